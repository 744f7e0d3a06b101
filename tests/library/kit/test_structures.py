"""What the problems with generated structures have in common."""

import hashlib
from itertools import pairwise

import pytest

from epura.authoring.catalog import find_problem
from epura.handout.tasks import Task
from epura.handout.traps import trap_preference
from epura.problem import Work
from epura.problem.figure import Label, Path
from epura.problem.steps import Drawing
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import VariantSpace
from tests.generated_structures import cases

generated = pytest.mark.parametrize("name", ["hinged-beam", "determinate-frame", "beam-check"])


@generated
def test_a_class_of_100_gets_100_layouts_with_the_same_questions(name):
    problem = find_problem(name, None)
    students = [Student(f"s{n}", "Simulated") for n in range(100)]
    dealt = deal(VariantSpace(problem), students, [], "seed", prefer=trap_preference(Task(problem))).variants.values()

    def layout(given):
        """Where things stand, whichever way they act and whatever the lengths."""
        places = [word.split(":")[1] for word in given["loads"].split()]
        supports = given["supports"] if "shape" in given else given["supports"].replace("pin", "roller")
        return given.get("shape"), supports, *places

    assert len({layout(variant.givens) for variant in dealt}) == 100
    assert len({frozenset(problem.solution(variant.givens).questions) for variant in dealt}) == 1
    assert max(len(variant.name) for variant in dealt) <= 8


@pytest.mark.parametrize(
    ("name", "count", "digest"),
    [("hinged-beam", 200, "e70842d0"), ("determinate-frame", 200, "5cf31b55"), ("beam-check", 160, "91735125")],
)
def test_the_rows_that_name_variants_have_not_changed(name, count, digest):
    """Rows may be added at the end."""
    rows = find_problem(name, None).variants[0].path.read_text(encoding="utf-8").splitlines()[: count + 1]
    assert hashlib.sha256("\n".join(rows).encode()).hexdigest()[:8] == digest


@pytest.mark.parametrize("name", ["hinged-beam", "determinate-frame", "beam-check", "frame"])
def test_no_line_runs_through_a_label(name):
    """Through the box of one character, which is the least that a label takes."""
    for given, solution in cases(name, 25)[:10]:
        figures = [entry.draw() for entry in solution.entries if isinstance(entry, Drawing)]
        for figure in [solution.problem.sketch(Work(solution.givens)), *figures]:
            paths = [shape for shape in figure.shapes if isinstance(shape, Path) and shape.pen]
            lines = [line for path in paths for line in pairwise(path.points)]
            for label in (each for each in figure.shapes if isinstance(each, Label) and each.side == "centre"):
                assert label.opaque or not any(crosses(label.at, *line) for line in lines), (given, label)
            (left, _), (right, _) = figure.bounds()
            assert right - left <= 165, given


def test_a_joints_check_names_each_bar_and_its_moments_stand_clear_of_the_stem():
    """The girder BCE has the moments 84 and 34 at C, from where the bar CD hangs."""
    problem = find_problem("determinate-frame", None)
    solution = problem.solution(VariantSpace(problem).named("200-R228").givens)
    steps = {step.name: step for step in solution.steps}
    assert {steps[name].symbol for name in steps["sumM_B"].formula.names} == {"M_{BA}", "M_{BC}"}
    figures = [entry.draw() for entry in solution.entries if isinstance(entry, Drawing)]
    labels = [each for figure in figures for each in figure.shapes if isinstance(each, Label)]
    heights = {round(each.content): each.at[1] for each in labels if isinstance(each.content, float)}
    assert heights[84] == heights[34] > heights[50]


def crosses(centre, start, end, half=1.1):
    low, high = 0, 1
    for middle, first, last in zip(centre, start, end, strict=True):
        if first == last:
            high = high if abs(first - middle) < half else -1
        else:
            near, far = sorted((middle + side - first) / (last - first) for side in (-half, half))
            low, high = max(low, near), min(high, far)
    return low < high
