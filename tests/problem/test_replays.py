"""A problem's quick numbers, against solving it in full."""

from itertools import islice

import pytest

from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.problem import Given, Problem, SizeSeries
from epura.variants.space import VariantSpace

REPLAYED = ["beam", "bending-torsion", "continuous-beam", "determinate-frame", "frame", "hinged-beam"]


def outcome(solve, given):
    try:
        return solve(given)
    except EpuraError as error:
        return str(error)


@pytest.mark.parametrize("name", [*REPLAYED, "section-properties"])
def test_the_library_gets_the_numbers_that_solving_gives(name):
    problem = find_problem(name, None)
    space = VariantSpace(problem)
    seen = [each.givens for each in space.sample(6)]
    # Neighbours differ in their loads, and so share some ways and part at others.
    starts = [space.numbers_named(each.name).start for each in space.sample(6)]
    nearby = (each.givens for start in starts for each in islice(space.walk(range(start, space.size, 7)), 15))

    def solved(given):
        solution = problem.solution(given)
        return [(step.name, step.value, step.scale, step.ask is None) for step in solution.steps]

    def replayed(given):
        steps, values, scales = problem.numbers(given)
        return [(step.name, values[step.name], scales[step.name], step.ask is None) for step in steps]

    for given in [*seen, *nearby]:
        assert outcome(replayed, given) == outcome(solved, given)


def test_the_problem_runs_only_for_a_new_way_and_fails_as_it_would():
    runs = []

    def solve(w):
        runs.append(1)
        w.step("y", "2 * x" if w.text("kind") == "double" else "3 * x")
        w.size("d", "y", "", SizeSeries([10, 20, 40]))
        w.step("z", "d - 1" if w.decide(lambda d: d > 15, "d") else "d + 1")

    givens = [Given("kind", options=["double", "treble"]), Given("x")]
    problem = Problem(name="forks", title="", statement="", givens=givens, solve=solve)
    cases = [("double", 1, 11), ("double", 4, 11), ("double", 6, 19), ("double", 15, 39), ("treble", 4, 19)]
    assert [problem.numbers({"kind": kind, "x": x}).shown()["z"] for kind, x, _ in cases] == [z for *_, z in cases]
    with pytest.raises(EpuraError, match="Step 'd' is beyond its standard sizes"):
        problem.numbers({"kind": "double", "x": 21})
    assert len(runs) == 3
