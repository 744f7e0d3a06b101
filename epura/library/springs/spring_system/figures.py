"""The springs between their plates, and the diagrams of force and displacement."""

from itertools import accumulate, pairwise

from epura.library.kit.drawing.axis import Axis, centre_line
from epura.library.kit.drawing.beam import RIGHT, draw_force
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.shaft import draw_wall
from epura.library.kit.drawing.spring import PLATE_THICKNESS, draw_plate, draw_spring
from epura.library.springs.spring_system.schemes import SCHEMES, SPRINGS
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_RADIUS = 11.0
_PLATE_RADIUS = _RADIUS + 2.5


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    _draw_system(figure, work)
    return figure


def diagrams(work: Work) -> Figure:
    scheme, figure = SCHEMES[work.text("scheme")], Figure(say("diagrams"))
    axis = _draw_system(figure, work)
    bays = [(bay, 1 if bay in scheme.left else -1) for bay in scheme.bays]
    forces = [[sign * sum(work[f"F{i}"] for i in bay)] for bay, sign in bays]
    draw_diagram(figure, axis.xs, forces, r"$N$, \UNIT{N}", height=16)
    stretches = (1e3 * sign * work[f"lambda{bay[0]}"] for bay, sign in bays)
    displacements = accumulate(stretches, initial=0.0 if scheme.left else 1e3 * work["u"])
    draw_diagram(figure, axis.xs, list(pairwise(displacements)), r"$u$, \UNIT{mm}", height=16)
    return figure


def _draw_system(figure: Figure, work: Work) -> Axis:
    scheme = SCHEMES[work.text("scheme")]
    scale = _RADIUS / max(work[f"D{i}"] for i in SPRINGS)
    lengths = [max(work[f"n{i}"] * work[f"d{i}"] for i in bay) for bay in scheme.bays]
    axis = Axis.of(lengths, width=40 * len(lengths) + 10, narrowest=24)
    plates = axis.xs[bool(scheme.left) : -1]
    for bay, (left, right) in zip(scheme.bays, axis.spans, strict=True):
        start, end = left + (left in plates) * PLATE_THICKNESS / 2, right - (right in plates) * PLATE_THICKNESS / 2
        for i in reversed(bay):
            is_inner = i != bay[-1]
            radius, wire = work[f"D{i}"] * scale, work[f"d{i}"] * scale
            centres = draw_spring(figure, start, end, radius, wire, work[f"n{i}"], fill=0.75 if is_inner else 0.95)
            below = centres[1::2]
            x, y = below[len(below) // 4 if is_inner else len(below) // 2]
            figure.line((x, y), (x + 2, -_PLATE_RADIUS - 1.5), pen=Pen.THIN)
            figure.label((x + 2, -_PLATE_RADIUS - 1.5), f"${i}$", "below")
    for x in plates:
        draw_plate(figure, x, _PLATE_RADIUS)
    if scheme.left:
        draw_wall(figure, 0, _PLATE_RADIUS, on_left=True)
    draw_wall(figure, axis.xs[-1], _PLATE_RADIUS, on_left=False)
    centre_line(figure, (-4, 0), (axis.xs[-1] + 4, 0))
    # The force acts along the axis; it is drawn on a leader, clear of the coils.
    loaded, level = axis.xs[len(scheme.left)], _PLATE_RADIUS + 3.5
    figure.line((loaded, _PLATE_RADIUS), (loaded, level), pen=Pen.THIN)
    draw_force(figure, (loaded - 0.4, level), RIGHT, "$F$", pulls=True)
    figure.label((loaded - 0.5, level), "$B$", "left")
    return axis
