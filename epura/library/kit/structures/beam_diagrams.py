"""A beam with the diagrams of its shear force and its bending moment."""

from epura.library.kit import beams
from epura.library.kit.beams.figures import MOMENT_TITLE, SHEAR_TITLE
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.structures.figures import BEAM_SIZE, draw_scheme, points_of
from epura.library.kit.structures.frame_diagram import curves_of
from epura.library.kit.structures.model import Structure
from epura.library.kit.structures.ordinates import Names
from epura.problem import Figure, Work


def beam_forces_figure(work: Work, structure: Structure, names: Names) -> Figure:
    figure, points = Figure(beams.say("forces_figure")), points_of(work, structure, BEAM_SIZE)
    draw_scheme(figure, structure, points)
    xs = [x for x, _ in points.values()]
    shears, moments = (
        [[curve(each) for each in curve.fractions()] for curve in curves_of(work, structure, names, letter).values()]
        for letter in "QM"
    )
    draw_diagram(figure, xs, shears, SHEAR_TITLE)
    draw_diagram(figure, xs, moments, MOMENT_TITLE, height=24, upwards=False)
    return figure
