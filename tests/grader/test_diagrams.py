import pytest

from benchmarks.fairness import measure
from tests.simple_beam import KEY, handout, marked

# With R = 5 in place of 15, Q does not change sign, and M has no extremum.
FROM_WRONG_REACTION = {
    **{"R": 5, "Q_AB_A": 5, "Q_AB_B": 5, "Q_BC_B": -3, "Q_BC_C": -3, "Q_CD_C": -3, "Q_CD_D": -43},
    **{"M_B": 10, "M_BC_B": 10, "M_BC_C": 4, "M_CD_C": 12, "M_CD_x": None, "M_CD_ext": None, "M_max": 12, "W": 75},
}


def lost(marks):
    return {name: mark.diagnosis for name, mark in marks.items() if mark.points < mark.most}


def test_a_right_sheet_gets_everything():
    assert {mark.verdict for mark in marked().values()} == {"correct"}


@pytest.mark.parametrize("none", [None, "-", "0", "none", "Немає"])
def test_ways_to_say_that_there_is_no_extremum(none):
    assert lost(marked({"M_AB_x": none, "M_AB_ext": none, "M_BC_ext": None})) == {}


def test_an_untouched_diagram_earns_nothing():
    marks = marked(sheet={"R": 15})
    assert {name for name, mark in marks.items() if mark.verdict != "blank"} == {"R"}


def test_a_zero_may_keep_the_rounding_of_its_diagram():
    assert lost(marked({"M_CD_D": 0.1})) == {}
    assert lost(marked({"M_CD_D": 2})) == {"M_CD_D": "open_end"}


@pytest.mark.parametrize(
    ("changes", "fault", "words"),
    [
        ({"Q_AB_B": 7}, {"Q_AB_B": "no_jump"}, "A force acts across the bar at B"),
        ({"M_CD_C": 44}, {"M_CD_C": "no_jump"}, "A couple acts at C"),
        ({"M_CD_C": 36}, {"M_CD_C": "wrong_jump"}, "against the sense of the couple"),
        ({"M_BC_B": 38}, {"M_BC_B": "false_jump"}, "only at a couple"),
        ({"M_BC_C": 16}, {"M_BC_C": "slope"}, "On BC your M slopes against the sign of Q"),
        ({"Q_AB_A": 19}, {"Q_AB_A": "false_slope"}, "No load is distributed over AB"),
        ({"Q_CD_D": 7}, {"Q_CD_D": "no_slope"}, "Under the distributed load on CD"),
        ({"M_CD_shape": "minus"}, {"M_CD_shape": "wrong_way"}, "parabola bulges the wrong way"),
        ({"M_CD_shape": "straight"}, {"M_CD_shape": "no_curve"}, "a parabola under a uniform load"),
        ({"M_AB_shape": "bulges to plus"}, {"M_AB_shape": "false_curve"}, "straight line"),
        ({"M_BC_x": 1, "M_BC_ext": 50}, {"M_BC_x": None, "M_BC_ext": "false_extremum"}, "does not change sign"),
    ],
)
def test_a_fault_is_explained_in_the_terms_of_the_subject(changes, fault, words):
    marks = marked(changes)
    assert lost(marks) == fault
    assert words in marks[list(fault)[-1]].remark


def test_a_missing_jump_is_an_error_of_method():
    assert marked({"M_CD_C": 44}, given=handout(weights="work"))["M_CD_C"].points == 0


@pytest.mark.parametrize("weights", ["equal", "work"])
def test_diagrams_that_follow_from_a_wrong_reaction_are_carried(weights):
    marks = marked(FROM_WRONG_REACTION, given=handout(weights=weights))
    assert list(lost(marks)) == ["R"]
    assert marks["M_CD_ext"].verdict == "carried"


def test_a_moment_that_agrees_with_the_students_own_shear_is_carried():
    # No jump at B: Q stays 15 up to C, and M is built from its areas.
    shear = {"Q_BC_B": 15, "Q_BC_C": 15, "Q_CD_C": 15, "Q_CD_D": -25}
    moment = {"M_BC_C": 60, "M_CD_C": 68, "M_CD_x": 1.5, "M_CD_ext": 79.25, "M_max": 79.25, "W": 495.3}
    assert lost(marked(shear | moment)) == {"Q_BC_B": "no_jump"}


def test_a_shape_that_agrees_with_the_students_own_shear_is_carried():
    marks = marked({"Q_CD_D": 7, "M_CD_shape": "straight", "M_CD_x": None, "M_CD_ext": None, "M_max": 52, "W": 325})
    assert lost(marks) == {"Q_CD_D": "no_slope"}


def test_wrong_ordinates_that_agree_cost_one_and_never_none():
    assert len(lost(marked({"M_BC_C": 41, "M_CD_C": 49}))) == 1
    assert len(lost(marked({"M_BC_C": 41, "M_CD_C": 57}))) == 2


@pytest.mark.parametrize("weights", ["equal", "work"])
def test_a_mirrored_diagram_is_one_fault_with_its_curves(weights):
    mirrored = {name: -KEY[name] for name in ("M_B", "M_BC_B", "M_BC_C", "M_CD_C", "M_CD_ext")}
    marks = marked(mirrored | {"M_CD_shape": "minus"}, given=handout(weights=weights))
    assert lost(marks) == {"M_B": "mirrored"}
    assert "whole diagram has the opposite sign" in marks["M_B"].remark


def test_a_diagram_that_is_mirrored_in_part_still_pays_for_its_curve():
    marks = marked({"M_B": -30, "M_BC_B": -30, "M_CD_shape": "minus"})
    assert lost(marks) == {"M_B": "slope", "M_CD_shape": "wrong_way"}


def test_an_extremum_follows_from_the_students_own_ordinate_at_either_end():
    # From D: 10 + 33 * 3.3 / 2.
    assert lost(marked({"M_CD_D": 10, "M_CD_ext": 64.45, "M_max": 64.45, "W": 402.8})) == {"M_CD_D": "open_end"}
    assert set(lost(marked({"M_CD_D": 10, "M_CD_ext": 74, "M_max": 74, "W": 462.5}))) == {"M_CD_D", "M_CD_ext"}


def test_a_missed_extremum_does_not_cost_the_largest_moment_too():
    marks = marked({"M_CD_x": None, "M_CD_ext": None, "M_max": 52, "W": 325})
    assert lost(marks) == {"M_CD_x": None, "M_CD_ext": "no_extremum"}


def test_a_careless_diagram_does_not_spoil_the_other_answers():
    zeros = {name: 0 for name in KEY if name[:2] in ("Q_", "M_") and name.count("_") == 2 and "shape" not in name}
    marks = marked(FROM_WRONG_REACTION | zeros, given=handout(weights="work"))
    assert [marks[name].verdict for name in ("M_B", "M_max", "W")] == ["carried"] * 3


@pytest.mark.parametrize("number", [0, 1])
def test_one_number_and_straight_lines_earn_only_what_they_hit(number):
    sheet = {name: "straight" if isinstance(value, str) else number for name, value in KEY.items()}
    marks = marked(sheet=sheet, given=handout(weights="work"))
    assert {name for name, mark in marks.items() if mark.points} == {name for name in KEY if KEY[name] == sheet[name]}
    assert sum(mark.points for mark in marks.values()) < 1


@pytest.mark.parametrize("problem", ["beam", "axial-bar"])
def test_simulated_students_are_marked_fairly_with_diagrams(problem):
    measures = measure(problem, 5, 1, diagrams=True)
    assert not {"by_hand", "slip", "six_per_cent", "zeros", "ones", "random", "guessed"} & set(measures.missed())
