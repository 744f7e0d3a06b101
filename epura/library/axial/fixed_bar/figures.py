"""The bar between its walls, and its diagrams."""

import math

from epura.library.kit.drawing.axis import Axis, centre_line, dimension_chain
from epura.library.kit.drawing.beam import LEFT, RIGHT, draw_force
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.shaft import METAL, draw_wall
from epura.library.kit.drawing.sizes import dimension_from_outside
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

PARTS, SECTIONS = (1, 2, 3), "ACDB"
_HALF_DEPTH, _GAP, _COPPER = 6.0, 2.5, 0.78


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    axis, wall = _draw_bar(figure, work), _HALF_DEPTH + 2
    end = axis.xs[-1]
    draw_wall(figure, 0, wall, on_left=True)
    draw_wall(figure, end + _GAP * bool(work["gap"]), wall, on_left=False)
    if work["gap"]:
        dimension_from_outside(figure, (end, wall), (end + _GAP, wall), wall + 3, r"$\Delta$")
        figure.line((end, 0), (end, wall), pen=Pen.THIN)
    for i, (left, right) in zip(PARTS, axis.spans, strict=True):
        metal = say("copper" if str(i) == work.text("copper") else "steel", part=i)
        figure.label(((left + right) / 2, -_HALF_DEPTH - 0.6), metal, "below")
    dimension_chain(figure, axis.xs, -17, [(f"$l_{i}$", "") for i in PARTS], reach=0)
    for x, name in zip(axis.xs, SECTIONS, strict=True):
        figure.label((x, -18.7), f"${name}$", "below")
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure = Figure(say("diagrams_figure"))
    xs = _draw_bar(figure, work).xs
    for x, name, outwards in ((xs[0], "R_A", -1), (xs[-1], "R_B", 1)):
        if reaction := work[name]:
            draw_force(figure, (x, 0), RIGHT if reaction > 0 else LEFT, "", length=10, pulls=reaction * outwards > 0)
            figure.label((x + 6.5 * outwards, 1), f"${name}$" if reaction > 0 else f"$|{name}|$", "above")
    for x, name in zip(xs, SECTIONS, strict=True):
        figure.label((x, -_HALF_DEPTH - 0.5), f"${name}$", "below")
    ends = [0.0, *(1e3 * work[f"u_{at}"] for at in SECTIONS[1:])]
    for title, spans in (
        (r"$N$, \UNIT{kN}", [[work[f"N{i}"] / 1e3] for i in PARTS]),
        (r"$\sigma$, \UNIT{MPa}", [[work[f"sigma{i}"] / 1e6] for i in PARTS]),
        (r"$u$, \UNIT{mm}", [ends[i - 1 : i + 1] for i in PARTS]),
    ):
        draw_diagram(figure, xs, spans, title)
    return figure


def _draw_bar(figure: Figure, work: Work) -> Axis:
    axis = Axis.of([work[f"l{i}"] for i in PARTS], width=120, narrowest=27)
    largest = max(work[f"A{i}"] for i in PARTS)
    halves = {i: _HALF_DEPTH * math.sqrt(work[f"A{i}"] / largest) for i in PARTS}
    for (i, half), (left, right) in zip(halves.items(), axis.spans, strict=True):
        figure.rectangle((left, -half), (right, half), fill=_COPPER if str(i) == work.text("copper") else METAL)
    centre_line(figure, (0, 0), (axis.xs[-1], 0))
    for i in (1, 2):
        if force := work[f"F{i}"]:
            draw_force(figure, (axis.xs[i], 0), RIGHT if force > 0 else LEFT, "", length=11, pulls=True)
            figure.circle((axis.xs[i], 0), 0.6, fill=0)
            label = f"$F_{i}$" if force > 0 else f"$|F_{i}|$"
            figure.label((axis.xs[i] + math.copysign(7, force), halves[i + (force > 0)] + 0.5), label, "above")
    return axis
