"""The shaft with its four pulleys, and its diagrams."""

import math
from collections.abc import Sequence
from itertools import pairwise

from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.shaft import draw_pulley
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion import signed_torques
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)

_SPANS, _PULLEYS = range(1, 4), range(1, 5)
_SHAFT_RADIUS, _PULLEY_RADIUS = 2.0, 4.2


def sketch(work: Work) -> Figure:
    figure = Figure(signed_torques.say("sketch"))
    _draw_shaft(figure, work, [Torque(f"$M_{i}$") for i in _PULLEYS])
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure = Figure(say("diagrams_figure"))
    axis = _draw_shaft(figure, work, [signed_torques.as_it_acts(work, f"M{i}", f"M_{i}") for i in _PULLEYS])
    draw_diagram(figure, axis.xs, [[work[f"T{i}"] / 1e3] for i in _SPANS], r"$T$, \UNIT{kN*m}")
    angles = [0.0, *(math.degrees(work[f"phi{i}"]) for i in _PULLEYS[1:])]
    draw_diagram(figure, axis.xs, list(pairwise(angles)), r"$\varphi$, \UNIT{deg}")
    return figure


def _draw_shaft(figure: Figure, work: Work, torques: Sequence[Torque]) -> Axis:
    parts = [Part(work[f"l{i}"], length_labels=(f"$l_{i}$", rf"\VAR{{l{i}}}")) for i in _SPANS]
    axis = draw_stepped_shaft(
        figure, parts, dict(enumerate(torques)), left="bearing", right="bearing", radius=_SHAFT_RADIUS, width=128
    )
    for x in axis.xs:
        draw_pulley(figure, x, _PULLEY_RADIUS, is_driver=False)
    return axis
