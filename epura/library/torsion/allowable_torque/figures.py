"""The stepped cantilever and its diagrams."""

import math
from collections.abc import Sequence
from itertools import pairwise

from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion import signed_torques
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)

_SPANS = range(1, 4)


def sketch(work: Work) -> Figure:
    figure = Figure(signed_torques.say("sketch"))
    _draw_shaft(figure, work, [Torque(f"$m_{i} M$") for i in _SPANS])
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure, load = Figure(say("diagrams_figure")), work["M_adm"]
    axis = _draw_shaft(figure, work, [signed_torques.as_it_acts(work, f"m{i}", f"m_{i}", " M") for i in _SPANS])
    draw_diagram(figure, axis.xs, [[work[f"t{i}"]] for i in _SPANS], "$T/M$")
    stresses = [[work[f"t{i}"] * load / work[f"Wp{i}"] / 1e6] for i in _SPANS]
    draw_diagram(figure, axis.xs, stresses, r"$\tau$, \UNIT{MPa}")
    spans = [Span(work[f"l{i}"], work["G"] * work[f"Ip{i}"]) for i in _SPANS]
    shaft = solve_shaft(Shaft(spans, [*(work[f"m{i}"] * load for i in _SPANS), 0.0]), right_fixed=True)
    draw_diagram(figure, axis.xs, list(pairwise(map(math.degrees, shaft.rotations))), r"$\varphi$, \UNIT{deg}")
    return figure


def _draw_shaft(figure: Figure, work: Work, torques: Sequence[Torque]) -> Axis:
    parts = [
        Part(work[f"l{i}"], work[f"d{i}"], size_label=f"$d_{i}$", length_labels=(f"$l_{i}$", rf"\VAR{{l{i}}}"))
        for i in _SPANS
    ]
    stations = [f"${name}$" for name in "ABCD"]
    return draw_stepped_shaft(figure, parts, dict(enumerate(torques)), right="wall", stations=stations, width=130)
