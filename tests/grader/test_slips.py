"""Slips that no answer shows. Each simulated student works from the textbook's formulas, to four figures."""

import math
import random
from fractions import Fraction

import pytest

from benchmarks import blind, fairness, slipping
from benchmarks.students import by_hand
from epura.authoring.catalog import find_problem
from epura.gradebook.statistics import common_mistakes
from epura.grader import verdicts
from epura.grader.marks import Result
from epura.handout.tasks import Task
from epura.problem.text import plain
from epura.templates import say
from epura.variants.space import VariantSpace
from tests.classroom import Classroom, pdf_text
from tests.grader.test_verdicts import marks_for

BEAM = r"""
title = "Cantilever"
statement = 'A cantilever of a rectangular section carries a force at its end and an even load.'

[given]
F = { unit = "kN", value = 4.2 }
q = { unit = "kN/m", value = 3.1 }
l = { unit = "m", range = [1.7, 1.9], step = 0.1 }
b = { unit = "mm", value = 70 }
h = { unit = "mm", value = 160 }
E = { unit = "GPa", value = 11 }

[[step]]
name = "I"
formula = "b * h**3 / 12"
unit = "cm^4"

[[step]]
name = "R"
formula = "F + q * l"
unit = "kN"
ask = "Reaction"

[[step]]
name = "M"
formula = "F * l + q * l**2 / 2"
unit = "kN*m"
ask = "Moment at the wall"
crux = true
bounds = [0, inf]
mistake = [{ name = "load_at_end", formula = "(F + q * l) * l", say = "The load acts at midspan.", trap = true }]

[[step]]
name = "sigma"
formula = "M * h / (2 * I)"
unit = "MPa"
ask = "Greatest stress"

[[step]]
name = "theta"
formula = "(F * l**2 / 2 + q * l**3 / 6) / (E * I)"
unit = "rad"
ask = "Slope at the end"

[[step]]
name = "v"
formula = "(F * l**3 / 3 + q * l**4 / 8) / (E * I)"
unit = "mm"
ask = "Deflection at the end"
"""


def on_paper(answers):
    return {name: float(f"{value:.4g}") for name, value in answers.items()}


def cantilever(force=4200, load=3.1, span=1700, b=70, h=160, twelve=12, moment=None):
    """In newtons and millimetres."""
    inertia = b * h**3 / twelve
    moment = moment * 1e6 if moment else force * span + load * span**2 / 2
    stiffness = 11e3 * inertia
    return on_paper(
        {
            "R": (force + load * span) / 1e3,
            "M": moment / 1e6,
            "sigma": moment * h / 2 / inertia,
            "theta": (force * span**2 / 2 + load * span**3 / 6) / stiffness,
            "v": (force * span**3 / 3 + load * span**4 / 8) / stiffness,
        }
    )


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    room = Classroom.create(tmp_path_factory.mktemp("course"), '[[task]]\nproblem = "cantilever"\npoints = 10\n')
    room.write("problems/cantilever.toml", BEAM)
    problem = find_problem("cantilever", room.folder)
    givens = {"F": 4.2, "q": 3.1, "l": 1.7, "b": 70, "h": 160, "E": 11}
    return lambda answers, **rules: marks_for(answers, problem, givens, **rules)


def off(marks):
    return {name: mark.verdict for name, mark in marks.items() if mark.verdict not in ("correct", "blank")}


def wrong(marks):
    return {name: mark.remark for name, mark in marks.items() if mark.verdict == "wrong"}


def test_the_student_with_no_slip_is_right(beam):
    assert off(beam(cantilever())) == {}


def test_a_misread_given_costs_once_and_is_named_with_what_was_used(beam):
    marks = beam(cantilever(force=2400))
    assert off(marks) == {"R": "wrong", **dict.fromkeys(["M", "sigma", "theta", "v"], "carried")}
    assert marks["R"].remark.startswith("You seem to have used F = 2.4 kN.")
    assert marks["v"].remark == "It comes from the same slip as 1.1 (1.R)."


def test_a_slip_in_a_step_that_is_not_asked_costs_once(beam):
    marks = beam(cantilever(twelve=6))
    assert off(marks) == {"sigma": "wrong", "theta": "carried", "v": "carried"}
    assert "I = 4780 cm⁴" in marks["sigma"].remark


def test_two_swapped_givens_cost_once(beam):
    assert wrong(beam(cantilever(b=160, h=70))) == {"sigma": "b and h seem to be swapped."}


def test_two_unrelated_slips_cost_two(beam):
    assert wrong(beam(cantilever(force=2400) | {"v": 31.7})).keys() == {"R", "v"}


def test_unrelated_wrong_numbers_explain_nothing(beam):
    marks = beam({"R": 11.3, "M": 8.47, "sigma": 61.9, "theta": 0.0213, "v": 57.1})
    assert [(mark.verdict, mark.diagnosis) for mark in marks.values()] == [("wrong", None)] * 5


def test_a_value_fitted_to_one_answer_needs_another_to_confirm_it(beam):
    assert wrong(beam({"R": cantilever(force=2730)["R"]})) == {"R": ""}


def test_no_remark_gives_a_right_value_away(beam):
    sheets = (cantilever(force=2400), cantilever(twelve=6), cantilever(span=1170), cantilever(load=31))
    remarks = " ".join(mark.remark for sheet in sheets for mark in beam(sheet).values())
    right = [*cantilever().values(), 70 * 160**3 / 12e4]
    assert "seem" in remarks
    assert [value for value in right if f"{float(f'{value:.3g}'):g}" in remarks] == []


def test_the_report_ranks_slips_by_cause_whatever_value_each_student_used(beam):
    sheets = [cantilever(b=160, h=70), cantilever(force=2400), cantilever(force=5700)]
    results = [Result(str(n), "", list(beam(sheet).values())) for n, sheet in enumerate(sheets)]
    first, second = common_mistakes(results)
    assert (first.students, second.students) == (2, 1)
    assert "F" in first.explanation
    assert not any(map(str.isdigit, first.explanation))


def library_marks(name, answers, **changes):
    problem = find_problem(name, None)
    return marks_for(on_paper(answers), problem, {**VariantSpace(problem).named(None).givens, **changes})


def plane_stress(x, y=20, shear=-50, degrees=-70):
    alpha = math.radians(degrees)
    centre, radius = (x + y) / 2, math.hypot((x - y) / 2, shear)
    first, third = centre + radius, centre - radius
    return {
        "sigma_alpha": x * math.cos(alpha) ** 2 + y * math.sin(alpha) ** 2 - shear * math.sin(2 * alpha),
        "tau_alpha": (x - y) / 2 * math.sin(2 * alpha) + shear * math.cos(2 * alpha),
        "sigma_max": first,
        "sigma_min": third,
        "alpha_max": math.degrees(math.atan((x - first) / shear)),
        "tau_max": radius,
    }


def test_the_sign_of_a_given_stress():
    givens = {"sigma_x": -70, "sigma_y": 20, "tau_x": -50, "alpha": -70}
    assert off(library_marks("plane-stress", plane_stress(-70), **givens)) == {}
    marks = library_marks("plane-stress", plane_stress(70), **givens)
    assert len(off(marks)) == 6
    assert wrong(marks) == {"sigma_alpha": "σ_x seems to have been taken with the wrong sign."}


def test_a_unit_that_is_wrong_in_every_stress():
    givens = {"F1": 10, "F2": 10, "F3": -10, "l1": 27, "l2": 18, "l3": 15, "A1": 6, "A2": 16, "A3": 25, "gamma": 77}
    sheet, force = {}, 0
    for n in (1, 2, 3):
        for end, load in (("low", givens[f"F{n}"]), ("top", 77e-4 * givens[f"A{n}"] * givens[f"l{n}"])):
            force += load
            sheet |= {f"N{n}_{end}": force, f"sigma{n}_{end}": force / givens[f"A{n}"]}
    marks = library_marks("axial-bar", sheet, **givens)
    assert len(off(marks)) == 6
    assert [mark.diagnosis for mark in marks.values() if mark.verdict == "wrong"] == ["power_of_ten"]


@pytest.mark.parametrize("name", ["buckling", "eccentric-column", "fixed-shaft"])
def test_a_declared_mistake_costs_once_even_if_it_changes_a_size_or_a_profile(name):
    task, costs = Task(find_problem(name, None)), []
    for variant in VariantSpace(task.problem).sample(4):
        handout = fairness.handout_for(task, variant)
        solution = handout.tasks[0].worked().solution
        for mistake in sorted({mistake.name for step in solution.steps for mistake in step.mistakes}):
            result = fairness.marked(handout, by_hand(solution, random.Random(0), mistake=mistake))
            costs.append(len(blind.lost(result)))
    assert sum(cost > 1 for cost in costs) <= len(costs) / 10 < costs.count(1)


@pytest.mark.parametrize("name", ["beam", "buckling", "frame", "pulley-shaft"])
def test_the_search_never_lowers_a_mark(name, monkeypatch):
    task, rng, sheets = Task(find_problem(name, None)), random.Random(name), []
    for variant in VariantSpace(task.problem).sample(8):
        handout = fairness.handout_for(task, variant)
        solution = handout.tasks[0].worked().solution
        slipped = filter(None, (slipping.one_slip(kind, solution, rng) for kind in slipping.KINDS))
        made = [*(each.sheet for each in slipped), slipping.inventing(solution, rng, is_absurd=False)]
        sheets += [(handout, sheet) for sheet in made]

    def points():
        return [mark.points for each in sheets for mark in fairness.marked(*each).answers]

    searched = points()
    monkeypatch.setattr(verdicts, "find_slips", lambda *_: [])
    gains = [now - before for now, before in zip(searched, points(), strict=True)]
    assert min(gains) == 0 < max(gains)


def test_sheets_written_without_sight_of_the_steps():
    results = blind.mark_set("tuning")
    assert [blind.lost(result) for sheet, result in results if sheet["kind"] == "right"] == [[]] * 12
    assert sum(len(blind.lost(result)) == 1 for sheet, result in results if sheet["kind"] == "slip") >= 54


class TestPointsFollowTheWork:
    def share(self, marks, name=None):
        chosen = [marks[name]] if name else marks.values()
        return sum(mark.points for mark in chosen) / sum(mark.most for mark in chosen)

    def test_without_the_setting_answers_weigh_the_same_and_a_slip_costs_a_whole_one(self, beam):
        assert self.share(beam(cantilever(force=2400))) == Fraction(4, 5)
        assert self.share(beam(cantilever(moment=-3))) == Fraction(4, 5)

    def test_the_crux_has_most_of_the_points_and_a_longer_formula_has_more(self, beam):
        worth = {name: mark.most / 23 for name, mark in beam(cantilever(), weights="work").items()}
        assert sum(worth.values()) == 1
        assert worth["M"] == Fraction(3, 5)
        assert worth["R"] < worth["sigma"] < worth["v"]

    def test_a_slip_that_is_found_keeps_credit_for_its_method_and_a_guess_does_not(self, beam):
        assert self.share(beam(cantilever(force=2400), weights="work"), "R") == Fraction(3, 4)
        assert self.share(beam(cantilever(moment=8.47), weights="work")) == Fraction(2, 5)

    def test_the_trap_keeps_none(self, beam):
        marks = beam(cantilever(moment=(4.2 + 3.1 * 1.7) * 1.7), weights="work")
        assert (marks["M"].diagnosis, self.share(marks)) == ("load_at_end", Fraction(2, 5))

    @pytest.mark.parametrize("moment", [-3, 0.37, 413])
    def test_nothing_is_carried_from_an_absurd_value(self, beam, moment):
        marks = beam(cantilever(moment=moment), weights="work")
        assert [name for name, mark in marks.items() if not mark.points] == ["M", "sigma"]

    def test_the_sheet_says_what_each_answer_is_worth_and_feedback_names_the_slip(self, tmp_path):
        room = Classroom.create(tmp_path, roster="id,name\ns1,Simulated One\n")
        room.write("problems/cantilever.toml", BEAM)
        room.set_assignment('weights = "work"', '[[task]]\nproblem = "cantilever"\npoints = 10\nset = { l = 1.7 }\n')
        room.issue(pdf=True)
        sheet = " ".join(pdf_text(room.out / "students/s1/problems.pdf").split())
        assert "Moment at the wall kN·m 6 " in sheet
        assert "keeps 75%" in sheet
        room.submit("s1", {f"1.{name}": value for name, value in cantilever(force=2400).items()})
        room.course.feedback("hw1")
        feedback = " ".join(pdf_text(room.out / "feedback/s1.pdf").split())
        assert "F = 2.4 kN" in feedback
        assert "9.47" not in feedback


CIRCUIT = """
title = "Coil and resistor"
statement = "Find the current."
given = { U = { unit = "V", value = 127 }, R = { unit = "ohm", value = 35 }, r = { unit = "ohm", value = 10 }, X = { unit = "ohm", choices = [64, 70] } }
step = [
  { name = "Z", formula = "sqrt((R + r)**2 + X**2)", unit = "ohm", ask = "Impedance" },
  { name = "I", formula = "U / Z", unit = "A", ask = "Current" },
  { name = "phi", formula = "atan(X / (R + r))", unit = "deg", ask = "Phase" },
  { name = "U_r", formula = "I * r", unit = "V", ask = "Voltage on the coil's resistance" },
]
"""  # noqa: E501


def circuit(volts=127, resistance=45, power=0.5, tangent=1):
    impedance = (resistance**2 + 64**2) ** power
    phase = math.degrees(math.atan((64 / resistance) ** tangent))
    return on_paper({"Z": impedance, "I": volts / impedance, "phi": phase, "U_r": 10 * volts / impedance})


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (circuit(power=1), {"Z": "In Z, the root seems not to have been taken."}),
        (circuit(volts=172), {"I": "You seem to have used U = 172 V. Check it, and its unit, against your sheet."}),
        (circuit(resistance=35), {"Z": "In Z, the term with r seems to be left out."}),
        (circuit(tangent=-1), {"phi": "In φ, the ratio of X, R, r seems to be upside down."}),
        (
            circuit(power=1.13),
            {"Z": ""} | dict.fromkeys(["I", "U_r"], plain(say("diagnosis_from_absurd"), "en")),
        ),
    ],
)
def test_slips_in_another_subject(room, sheet, expected):
    room.write("problems/coil.toml", CIRCUIT)
    givens = {"U": 127, "R": 35, "r": 10, "X": 64}
    assert wrong(marks_for(sheet, find_problem("coil", room.folder), givens, weights="work")) == expected
