"""The frame, and its diagrams."""

from epura.library.bending.determinate_frame.supports import frame_of
from epura.library.kit import structures
from epura.library.kit.structures.figures import draw_scheme, points_of
from epura.library.kit.structures.frame_diagram import draw_frame_forces
from epura.library.kit.structures.ordinates import Names
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)


def sketch(work: Work) -> Figure:
    figure, structure = Figure(say("sketch")), frame_of(work).structure
    draw_scheme(figure, structure, points_of(work, structure, (66, 40))).draw_dimensions()
    return figure


def forces_figure(work: Work, names: Names) -> Figure:
    figure = Figure(structures.say("frame_forces_figure"))
    draw_frame_forces(figure, work, frame_of(work).structure, names, (48, 42))
    return figure
