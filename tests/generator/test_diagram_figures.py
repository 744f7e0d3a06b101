import pytest

from epura.generator.diagrams.marked import diagram_figure
from epura.generator.picture import picture
from epura.problem.figure import Circle, Label
from tests.simple_beam import KEY, handout

MOMENT = handout().tasks[0].worked().solution.plots[1]
VALUES = {name: value if isinstance(value, str) else float(value) for name, value in KEY.items()}


def test_a_fault_is_ringed_on_its_own_side_of_the_section_and_of_the_axis():
    figure = diagram_figure(MOMENT, VALUES | {"M_BC_C": -44.0}, {"M_BC_C": 1, "M_CD_C": 2}, "")
    left, right = (shape.centre for shape in figure.shapes if isinstance(shape, Circle))
    [section] = [s.at[0] for s in figure.shapes if getattr(getattr(s, "content", ""), "fields", {}) == {"name": "C"}]
    assert left[0] < section < right[0]
    # Moments are plotted downwards.
    assert left[1] - right[1] > 12


@pytest.mark.parametrize("values", [{}, {"M_CD_C": 1e308, "M_CD_D": -1e308}, {"M_CD_C": 5e-324, "M_CD_D": 0.0}])
def test_any_answers_can_be_drawn(values):
    figure = diagram_figure(MOMENT, {"M_CD_shape": "plus", **values}, dict.fromkeys(MOMENT.answers, 1), "")
    (left, bottom), (right, top) = figure.bounds()
    assert right - left < 165
    assert top - bottom < 45
    assert any(isinstance(shape, Label) and shape.content == "?" for shape in figure.shapes)
    assert "nan" not in picture(figure, {}, "en")
