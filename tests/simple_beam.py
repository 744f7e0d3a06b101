"""A beam whose diagrams are worked out by hand, for the tests of diagrams as answers.

It lies on supports A and D. AB = 2 m, BC = 2 m, CD = 4 m. A force of 8 kN acts down at B, a clockwise couple of 8 kN m
at C, and 10 kN/m on CD. So R_A = (8*6 - 8 + 40*2) / 8 = 15 kN, and Q = 0 at 0.7 m from C.
"""

from epura.grader.answer_files import Entry
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.library.kit.diagrams import MOMENT, SHEAR
from epura.problem import Given, Problem, Segment
from epura.problem.rules import RulesInForce
from epura.variants.roster import Student

KEY = {
    "R": 15,
    **{"Q_AB_A": 15, "Q_AB_B": 15, "Q_BC_B": 7, "Q_BC_C": 7, "Q_CD_C": 7, "Q_CD_D": -33},
    **{"Q_AB_shape": "straight", "Q_BC_shape": "straight", "Q_CD_shape": "straight"},
    **{"M_AB_A": 0, "M_B": 30, "M_BC_B": 30, "M_BC_C": 44, "M_CD_C": 52, "M_CD_D": 0},
    **{"M_AB_shape": "straight", "M_BC_shape": "straight", "M_CD_shape": "plus"},
    **{"M_AB_x": 0, "M_AB_ext": 0, "M_BC_x": 0, "M_BC_ext": 0, "M_CD_x": 0.7, "M_CD_ext": 54.45},
    "M_max": 54.45,
    "W": 340.3125,
}


def solve(w):
    w.step("R", "(F * (b + c) - C + q * c**2 / 2) / (a + b + c)", "kN", ask="Reaction at A")
    w.step("Q1", "R", "kN")
    w.step("Q2", "R - F", "kN")
    w.step("Q3", "R - F - q * c", "kN")
    w.step("M_B", "R * a", "kN*m", ask="Moment left of B")
    w.step("M2", "R * (a + b) - F * b", "kN*m")
    w.step("M3", "R * (a + b) - F * b + C", "kN*m")
    peak = None
    if w.decide(lambda first, last: first * last < 0, "Q2", "Q3"):
        w.step("x0", "Q2 / q", "m")
        w.step("M0", "M3 + Q2 * x0 / 2", "kN*m")
        peak = ("x0", "M0")
    shears = [Segment("A", "B", "a", "Q1"), Segment("B", "C", "b", "Q2"), Segment("C", "D", "c", "Q2", "Q3")]
    w.diagram(SHEAR, shears)
    moments = [Segment("A", "B", "a", "0", "M_B"), Segment("B", "C", "b", "M_B", "M2")]
    w.diagram(MOMENT, [*moments, Segment("C", "D", "c", "M3", "0", peak=peak)], slope=SHEAR)
    w.step("M_max", f"max(abs(M_B), abs(M2), abs(M3){', abs(M0)' * bool(peak)})", "kN*m", ask="Largest moment")
    w.step("W", "M_max / sigma", "cm^3", ask="Section modulus")


GIVENS = {"a": (2, "m"), "b": (2, "m"), "c": (4, "m"), "F": (8, "kN"), "C": (8, "kN*m"), "q": (10, "kN/m")}
PROBLEM = Problem(
    name="simple-beam",
    title="Beam",
    statement="Draw the diagrams.",
    givens=[Given(name, unit, value=value) for name, (value, unit) in {**GIVENS, "sigma": (160, "MPa")}.items()],
    solve=solve,
    crux=["R"],
)


def handout(problem=PROBLEM, givens=None, questions=None, step_rules=None, **rules):
    task = Task(problem, rules=RulesInForce(**{"diagrams": True, **rules}), step_rules=step_rules or {})
    issued = Issued("beam", 1, "1", givens or {}, {}, questions)
    return Handout(Student("s", "Simulated Student"), [PersonalTask(task, issued)])


def marked(changes=None, sheet=KEY, given=None):
    """The marks by step name. None leaves an answer blank."""
    answers = {name: value for name, value in {**sheet, **(changes or {})}.items() if value is not None}
    entries = [Entry(f"1.{name}", str(value), "", "") for name, value in answers.items()]
    marks, flags = mark_sheet(given or handout(), entries, "en")
    assert flags == []
    return {mark.question[2:]: mark for mark in marks}
