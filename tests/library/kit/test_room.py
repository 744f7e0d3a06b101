"""Labels that find their own place."""

import pytest

from epura.authoring.catalog import find_problem
from epura.library.kit.drawing.room import Room
from epura.problem import Figure, Work
from epura.problem.figure import Label
from epura.problem.steps import Drawing
from epura.variants.space import VariantSpace


def labels_of(figure):
    return [shape for shape in figure.shapes if isinstance(shape, Label)]


def test_a_label_steps_aside_from_a_line_and_from_another_label():
    figure = Figure()
    figure.line((0, 0), (0, 30))
    labels = Room(figure)
    for _ in range(2):
        labels.at((0, 0), 12.5, towards=90)
    (x0, y0), (x1, y1) = (label.at for label in labels_of(figure))
    # The number is 5.8 mm wide and 3 mm high.
    assert all(abs(x) > 2.9 or y < -1.5 for x, y in ((x0, y0), (x1, y1)))
    assert abs(x1 - x0) > 5.8 or abs(y1 - y0) > 3


def test_a_label_with_no_room_hides_the_lines_behind_it():
    figure = Figure()
    for x in range(-40, 40):
        figure.line((x, -40), (x, 40))
    Room(figure).at((0, 0), "$A$", towards=0)
    assert [label.opaque for label in labels_of(figure)] == [True]


@pytest.mark.parametrize("name", ["rod-system", "truss", "spatial-bar"])
def test_each_label_finds_room_and_the_figure_fits_the_page(name):
    problem = find_problem(name, None)
    for variant in VariantSpace(problem).sample(30):
        solution = problem.solution(variant.givens)
        drawn = (entry.draw() for entry in solution.entries if isinstance(entry, Drawing))
        for figure in (problem.sketch(Work(solution.givens)), *drawn):
            (left, _), (right, _) = figure.bounds()
            assert right - left <= 165, variant.name
            assert not any(label.opaque for label in labels_of(figure)), variant.name
