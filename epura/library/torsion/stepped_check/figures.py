"""The five spans of the shaft, and its diagrams."""

import math
from collections.abc import Sequence

from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion import signed_torques
from epura.library.torsion.stepped_check.spans import LOADED_STATIONS, SPANS
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_RADIUS = 7.0


def sketch(work: Work) -> Figure:
    figure = Figure(signed_torques.say("sketch"))
    _draw_shaft(figure, work, [Torque(f"$M_{i}$") for i in (1, 2, 3)])
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure = Figure(say("diagrams_figure"))
    axis = _draw_shaft(figure, work, [signed_torques.as_it_acts(work, f"M{i}", f"M_{i}") for i in (1, 2, 3)])
    draw_diagram(figure, axis.xs, [[work[span.torque] / 1e3] for span in SPANS.values()], r"$T$, \UNIT{kN*m}")
    stresses = [[math.copysign(work[f"tau{i}"], work[span.torque]) / 1e6] for i, span in SPANS.items()]
    draw_diagram(figure, axis.xs, stresses, r"$\tau$, \UNIT{MPa}")
    return figure


def _draw_shaft(figure: Figure, work: Work, torques: Sequence[Torque]) -> Axis:
    parts = [Part(1, work[f"d{span.diameter}"], size_label=f"$d_{span.diameter}$") for span in SPANS.values()]
    loads = dict(zip(LOADED_STATIONS.values(), torques, strict=True))
    stations = [f"${name}$" for name in "ABCDEF"]
    axis = draw_stepped_shaft(figure, parts, loads, right="wall", stations=stations, radius=_RADIUS, width=130)
    for number, (left, right) in zip(SPANS, axis.spans, strict=True):
        centre = ((left + right) / 2, _RADIUS + 4)
        figure.circle(centre, 2.3, pen=Pen.THIN)
        figure.label(centre, str(number))
    return axis
