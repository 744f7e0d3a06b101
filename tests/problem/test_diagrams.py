from dataclasses import replace
from fractions import Fraction

import pytest

from epura.authoring.catalog import find_problem
from epura.authoring.checking import check_task
from epura.errors import EpuraError
from epura.handout.listing import listed_questions
from epura.handout.tasks import Task
from epura.problem import Diagram, Rules, Segment
from epura.problem.rules import RulesInForce
from epura.problem.steps import Step
from epura.problem.text import plain
from tests.simple_beam import KEY, PROBLEM, handout

PLAIN = ["R", "M_B", "M_max", "W"]


def answers(given):
    return {question.key[2:]: question.step.shown for question in given.questions()}


def with_diagram(diagram, *segments, slope=None):
    def solve(w):
        w.step("V", "q * c", "kN", ask="Load")
        w.diagram(diagram, segments, slope=slope)

    return handout(replace(PROBLEM, solve=solve, crux=()))


def test_the_key_is_the_one_worked_by_hand():
    assert answers(handout()) == pytest.approx(KEY)


def test_without_the_setting_no_diagram_is_asked():
    assert list(answers(handout(diagrams=False))) == PLAIN


def test_the_worked_solution_is_the_same_with_diagrams():
    def printed(given):
        entries = given.tasks[0].worked().solution.entries
        return [(entry.name, entry.formula.text, entry.value) for entry in entries if isinstance(entry, Step)]

    assert printed(handout()) == printed(handout(diagrams=False))


def test_the_questions_do_not_tell_where_jumps_and_extrema_are():
    def seen(givens):
        questions = handout(givens=givens).questions()
        return [(q.key, q.step.kind, plain(q.step.wording(), "en"), q.step.symbol, q.rules) for q in questions]

    assert answers(handout(givens={"F": 60, "C": 0}))["M_CD_ext"] != KEY["M_CD_ext"]
    assert seen({}) == seen({"F": 200, "C": 0}) == seen({"F": 0, "q": 0})


@pytest.mark.parametrize("weights", ["equal", "work"])
def test_work_that_is_out_keeps_its_questions_and_points(weights):
    before = handout(diagrams=False, weights=weights).questions()
    after = handout(questions=tuple(PLAIN), weights=weights).tasks[0]
    assert [(q.key, q.points) for q in after.worked().questions] == [(q.key, q.points) for q in before]
    assert (after.diagrams(), after.worked().added) == ([], ["1.diagram_Q", "1.diagram_M"])


def test_diagrams_leave_the_crux_its_share_and_never_outweigh_the_other_answers():
    by_work = {q.key: q.points for q in handout(weights="work").questions()}
    assert (by_work["1.R"], sum(by_work.values())) == (6, 10)
    equally = handout().questions()
    assert float(sum(q.points for q in equally if q.diagram)) == pytest.approx(5, abs=0.01)
    assert by_work["1.M_CD_shape"] == by_work["1.M_CD_C"] == 5 * by_work["1.M_AB_A"] == 5 * by_work["1.M_BC_B"]


def test_a_diagram_may_be_the_crux_or_be_weighted_or_be_the_only_one_asked():
    def share(given, name):
        return sum((q.points for q in given.questions() if q.diagram == name), Fraction())

    assert share(handout(replace(PROBLEM, crux=["diagram_M"]), weights="work"), "M") == 6
    assert share(handout(step_rules={"diagram_Q": Rules(weight=0)}), "Q") == 0
    only = handout(replace(PROBLEM, asked={"R", "diagram_M"}))
    assert [plot.diagram.name for plot in only.tasks[0].diagrams()] == ["M"]
    assert answers(only)["M_CD_shape"] == "plus"
    assert answers(only)["M_AB_B"] == pytest.approx(30)


def test_a_front_end_gets_places_and_keys_but_no_answers():
    shear, moment = handout().tasks[0].diagrams()
    assert [(s.name, s.position, s.length) for s in shear.spans] == [("AB", 0, 2), ("BC", 2, 2), ("CD", 4, 4)]
    assert moment.spans[0].answers == ["1.M_AB_A", "1.M_B", "1.M_AB_shape", "1.M_AB_x", "1.M_AB_ext"]
    assert (moment.bulges, moment.slope) == ((), None)
    for share, value in moment.spans[2].outline(
        {f"1.{name}": v if isinstance(v, str) else float(v) for name, v in KEY.items()}, 1
    ):
        assert value == pytest.approx(52 + 7 * 4 * share - 5 * (4 * share) ** 2)


def test_a_sheet_lists_a_diagram_as_one_question():
    listed = listed_questions(handout().tasks[0].worked())
    assert [question.key for question in listed] == [*(f"1.{name}" for name in PLAIN), "1.Q_…", "1.M_…"]
    assert sum(question.points for question in listed) == 10


def test_a_bulge_gives_the_shape_and_the_extremum():
    # y = 8 - 24 x + 5 x² on 4 m, which is least at 2.4 m.
    diagram = Diagram("Y", "kN*m", "Moment", extrema=True)
    found = answers(with_diagram(diagram, Segment("0", "1", "c", "C", "-C", bulge="-q * c**2 / 8")))
    assert found == pytest.approx(
        {"V": 40, "Y_01_0": 8, "Y_01_1": -8, "Y_01_shape": "minus", "Y_01_x": 2.4, "Y_01_ext": -20.8}
    )


def test_members_that_meet_at_a_corner_are_not_joined():
    diagram = Diagram("N", "kN", "Force", ordinates="segments")
    segments = [Segment("A", "B", "a", "V"), Segment("B", "C", "b", "F"), Segment("C", "D", "c", "0", corner=True)]
    given = with_diagram(diagram, *segments, Segment("B", "E", "a", "-F"))
    assert answers(given) == pytest.approx({"V": 40, "N_on_BC": 8, "N_on_CD": 0, "N_on_BE": -8})
    assert [span.is_joined for span in given.tasks[0].diagrams()[0].spans] == [False, True, False, False]


FORCE = Diagram("N", "kN", "Force")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (with_diagram(FORCE), "at least one segment"),
        (with_diagram(FORCE, Segment("A", "B", "a", "V2")), "No given or earlier step is named 'V2'"),
        (with_diagram(FORCE, Segment("A", "B", "a - b", "V")), "length of AB"),
        (with_diagram(FORCE, Segment("A", "B", "a", "V"), slope=replace(FORCE, name="Q")), "must come before it"),
        (with_diagram(replace(FORCE, faults={"no_jumps": "x"}), Segment("A", "B", "a", "V")), "no_jump"),
        (with_diagram(replace(FORCE, ordinates="segments"), Segment("A", "B", "a", "V", "F")), "AB has two"),
        (
            with_diagram(
                replace(FORCE, ordinates="sections"), Segment("A", "B", "a", "V"), Segment("B", "C", "a", "F")
            ),
            "two values at B",
        ),
    ],
)
def test_a_faulty_diagram_is_explained(given, message):
    with pytest.raises(EpuraError, match=f"Diagram 'N'.*{message}"):
        given.questions()


def test_an_extremum_under_a_curved_slope_is_not_guessed():
    def solve(w):
        w.diagram(FORCE, [Segment("A", "B", "a", "F", "-F", bulge="F")])
        w.diagram(Diagram("M", "kN*m", "Moment", extrema=True), [Segment("A", "B", "a", "0", "C")], slope=FORCE)

    with pytest.raises(EpuraError, match="AB is no parabola"):
        handout(replace(PROBLEM, solve=solve)).questions()


def test_check_finds_an_ordinate_of_another_dimension_and_a_slope_that_does_not_fit():
    def faults(given):
        return " ".join(check_task(given.tasks[0].task).faults)

    def solve(w):
        w.diagram(FORCE, [Segment("A", "B", "a", "F")])
        w.diagram(Diagram("M", "kN*m", "Moment"), [Segment("A", "B", "a", "0", "F * a", rate="-1")], slope=FORCE)

    assert "N_AB_A" in faults(with_diagram(FORCE, Segment("A", "B", "a", "C")))
    assert "against its slope on AB" in faults(handout(replace(PROBLEM, solve=solve, crux=())))


@pytest.mark.parametrize("name", ["beam", "axial-bar"])
def test_the_library_passes_check_with_diagrams(name):
    report = check_task(Task(find_problem(name, None), rules=RulesInForce(diagrams=True)), most=12)
    assert (report.faults, report.warnings) == ([], [])
