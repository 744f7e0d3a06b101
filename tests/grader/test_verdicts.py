"""Marking the worked example of pulley-shaft. The students' numbers are worked out here, from the formulas."""

import math
from fractions import Fraction

import pytest

from epura.authoring.catalog import find_problem
from epura.grader.answer_files import Entry
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.problem import Band, Given, Problem, Rules, Tolerance
from epura.problem.rules import RulesInForce
from epura.variants.roster import Student
from tests.library.torsion.test_pulley_shaft import EXAMPLE, EXPECTED


def marks_for(answers, problem=None, givens=EXAMPLE, **rules):
    task = Task(problem or find_problem("pulley-shaft", None), Fraction(23), RulesInForce(**rules))
    handout = Handout(Student("s", ""), [PersonalTask(task, Issued("", 1, "", givens, {}))])
    entries = [
        Entry(f"1.{name}", a if isinstance(a, str) else float(a), "", "here")
        for name, a in answers.items()
        if a is not None
    ]
    return {mark.question[2:]: mark for mark in mark_sheet(handout, entries, "en")[0]}


def not_correct(changes, **rules):
    marks = marks_for(EXPECTED | changes, **rules)
    return {name: mark.verdict for name, mark in marks.items() if mark.verdict != "correct"}


def following_from(d, torques=(499.4, 1298.5, -1398.4, -399.6), big_d=65):
    """The answers that depend on the solid shaft's diameter and on the torques in its spans."""
    stresses = {f"tau{i}": abs(torque) * 16e3 / (math.pi * d**3) for i, torque in enumerate(torques, 1)}
    twist = sum(t * span for t, span in zip(torques, (0.5, 0.4, 0.2, 0.3), strict=True)) * 32 / (80e-3 * math.pi * d**4)
    ratios = {"layout_ratio": (65 / d) ** 2, "tube_ratio": d**2 / (big_d**2 * 0.36)}
    return {"d": d, **stresses, **ratios, "phi": abs(math.degrees(twist))}


AFTER_D = ["tau1", "tau2", "tau3", "tau4", "layout_ratio", "tube_ratio", "phi"]


def test_the_key_is_right_and_adds_up_exactly():
    assert sum(mark.points for mark in marks_for(EXPECTED).values()) == 23


def test_the_textbooks_shortcut_crosses_a_standard_size_and_loses_nothing():
    assert not_correct({"d_strength": 51.9, **following_from(52)}) == {}


def test_a_size_that_follows_from_nothing_costs_once():
    assert not_correct(following_from(58)) == {"d": "wrong", **dict.fromkeys(AFTER_D, "carried")}


def test_a_miscopied_answer_does_not_spoil_right_ones_after_it():
    assert not_correct({"T_max": 1938}) == {"T_max": "wrong"}


def test_stresses_are_marked_for_the_students_own_layout():
    assert not_correct({"order": "1-4-0-3-2", **following_from(55, (399.6, 1398.4, -1298.5, -499.4))}) == {}
    assert not_correct({"order": "1-4-0-3-2"}).keys() == {"tau1", "tau2", "tau3", "tau4", "phi"}


@pytest.mark.parametrize("typed", ["2 3 0 4 1", "2,3,0,4,1", "2–3–0–4–1", "23041", 23041, "2 → 3 → 0 → 4 → 1"])
def test_ways_to_type_an_order(typed):
    assert not_correct({"order": typed}) == {}


def test_a_share_of_pi_is_not_taken_for_degrees():
    assert not_correct({"phi": "π/600"}) == {"phi": "review"}


def test_blank_unreadable_and_misdimensioned_answers_do_not_stop_the_rest():
    changes = {
        "d_strength": None,
        "M1": "400 or 410",
        "order": "2-3-0-4",
        "D": "65 kg",
        "M2": "-",
        "M3": "-0,7991 кН·м",
    }
    assert not_correct(changes) == {
        "d_strength": "blank",
        "M1": "review",
        "order": "review",
        "D": "wrong",
        "M2": "blank",
    }


@pytest.mark.parametrize("breaking", [0, -55, 1e99])
def test_a_value_that_breaks_a_formula_earns_nothing_downstream(breaking):
    assert not_correct({"d": breaking, "tau1": 0, "phi": 0}) == {"d": "wrong", "tau1": "wrong", "phi": "wrong"}


def test_zeros_do_not_carry():
    assert {mark.verdict for mark in marks_for(dict.fromkeys(EXPECTED, 0) | {"order": "0-1-2-3-4"}).values()} == {
        "wrong"
    }


def test_follow_through_and_bands_give_their_share():
    marks = marks_for(EXPECTED | following_from(58), follow_through=0.5)
    assert [marks[name].points for name in ("d", "tau1", "M1")] == [0, Fraction(1, 2), 1]
    bands = (Band(Tolerance(0.1), 0.4), Band(Tolerance(0.05), 0.7))
    marks = marks_for(EXPECTED | {"tau1": 15.9, "tau2": 43, "tau3": 50, "D": 68}, partial=bands)
    assert [marks[name].points for name in ("tau1", "tau2", "tau3", "D")] == [Fraction(7, 10), Fraction(2, 5), 0, 0]


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("d_strength", -52.2, "sign"),
        ("d_strength", 0.0522, "power_of_ten"),
        ("tau2", 39_750_000, "power_of_ten"),
        ("phi", 0.00514, "degrees_for_radians"),
        ("d_stiffness", 47.52 / 57.296**0.25, "degrees_for_radians"),
        ("d_strength", 26.1, "radius_for_diameter"),
        ("tau1", 15.29 * 8, "radius_for_diameter"),
        ("d", 52, "rounded_down"),
        ("d", 53, "not_standard"),
        ("d_strength", 52.23 * 2 ** (1 / 3), "bending_modulus"),
        ("tau3", 42.81 * 2, "bending_modulus"),
        ("M1", 20_000 / 478, "rpm_for_rad_per_s"),
        ("M1", 39.96, "power_of_ten"),
        ("D_strength", 52.2, "bore_left_out"),
        ("M1", "400 kg", "wrong_dimension"),
        ("tau1", 19.1, None),
    ],
)
def test_diagnoses(name, answer, diagnosis):
    mark = marks_for(EXPECTED | {name: answer})[name]
    assert (mark.verdict, mark.diagnosis) == ("wrong", diagnosis)


def small_problem(solve, **values):
    return Problem(name="p", title="", statement="", givens=[Given(n, value=v) for n, v in values.items()], solve=solve)


@pytest.mark.parametrize(
    ("a", "b", "answer", "verdict"),
    [
        (100, 100, 0, "correct"),
        (100, 100, 0.9, "correct"),
        (100, 100, 5, "wrong"),
        (100, 99, 1.5, "correct"),
        (100, 40, 62.5, "wrong"),
        (2e-9, 1e-9, 1e-10, "wrong"),
    ],
)
def test_a_small_difference_is_judged_against_its_terms(a, b, answer, verdict):
    problem = small_problem(lambda w: w.step("x", "a - b", ask="x"), a=a, b=b)
    assert marks_for({"x": answer}, problem, {})["x"].verdict == verdict


def test_counts_choices_branches_and_weights():
    def solve(w):
        w.step("x", "a / 2", ask="x", rules=Rules(weight=2))
        w.count("n", "x", ask="n")
        is_safe = w.compare("x", "limit")
        w.choice("safe", ["yes" if is_safe else "no"], {"yes": "it holds", "no": "it fails"}, ask="?")
        w.step("y", "x" if is_safe else "2 * x", ask="y", rules=Rules(weight=19))

    problem = small_problem(solve, a=201, limit=120)
    right = marks_for({"x": 100.5, "n": 101, "safe": "It holds.", "y": 100.5}, problem, {})
    assert [mark.points for mark in right.values()] == [2, 1, 1, 19]
    slipped = marks_for({"x": 150, "n": 150, "safe": "NO", "y": 300}, problem, {})
    assert [mark.verdict for mark in slipped.values()] == ["wrong", "carried", "carried", "carried"]
    sloppy = marks_for({"x": 100.5, "n": 100, "safe": "maybe"}, problem, {})
    assert (sloppy["n"].diagnosis, sloppy["safe"].verdict) == ("rounded_down", "review")
