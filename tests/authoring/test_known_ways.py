"""A check that replays most variants misses nothing that solving each would find."""

from dataclasses import replace
from functools import partial

import pytest

from epura.authoring import checking
from epura.authoring.catalog import find_problem
from epura.authoring.checking import check_task
from epura.authoring.inspection import Brief
from epura.handout.tasks import Task
from epura.problem import Choices, Given, Problem
from epura.problem.rules import RulesInForce


def checked(solve):
    variants = [Choices.between("x", 1, 1500, 1)]
    problem = Problem(name="own", title="Own", statement="", givens=[Given("x")], variants=variants, solve=solve)
    return check_task(Task(problem))


def test_most_variants_are_replayed_and_all_are_counted():
    runs = []

    def solve(w):
        runs.append(1)
        w.step("gap", "x - 1000")
        w.step("y", "3 * gap" if w.decide(lambda gap: gap == 239, "gap") else "gap / 1000", ask="y", signed=False)

    report = checked(solve)
    assert (report.tried, report.faults, len(runs) < 500) == (1500, [], True)
    assert report.ranges == {"y": (-0.999, 717, "")}
    # All but 0 and 717: without its sign, each of the others is within 3% of a neighbour or equal to its opposite.
    assert report.alike == 1498


@pytest.mark.parametrize(
    ("formula", "more", "fault"),
    [
        ("1 / (x - 1239)", {}, "has no finite value"),
        ("min(1, 1 / (x - 1239))", {}, "has no finite value"),
        ("abs(x - 1239)", {"bounds": (0.5, 2000)}, "outside its bounds"),
        ("2 + 1 / (x - 1238.999)**5", {}, "absurdly"),
        ("abs(x - 1239)", {"also": ["max(abs(x - 1239), 1)"]}, "gives another value"),
    ],
)
def test_a_fault_of_one_variant_is_found(formula, more, fault):
    (found,) = checked(lambda w: w.step("y", formula, ask="y", **more)).faults
    assert fault in found
    assert found.endswith("In variant 1239 (x = 1239).")


@pytest.mark.parametrize("read", [lambda w: w["x"], lambda w: w["same"], lambda w: w.quantity("same").value])
def test_python_that_computes_with_the_numbers_is_run_for_each(read):
    def solve(w):
        w.step("same", "x")
        w.constant("k", 5000 if read(w) == 1239 else 1)
        w.step("y", "k * x", ask="y")

    assert checked(solve).ranges == {"y": (1, 5000 * 1239, "")}


def test_a_library_problem_has_the_report_that_solving_each_variant_gives(monkeypatch):
    task = Task(replace(find_problem("beam", None), trap=None), rules=RulesInForce(diagrams=True))
    replayed = check_task(task, most=1000)
    monkeypatch.setattr(checking, "Brief", partial(Brief, replays=False))
    assert check_task(task, most=1000) == replayed
