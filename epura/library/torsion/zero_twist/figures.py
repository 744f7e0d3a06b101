"""The two-step cantilever and its diagrams."""

import math
from collections.abc import Sequence
from itertools import pairwise

from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion import signed_torques
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)

_SPANS = range(1, 5)
_SYMBOLS = {"M1": "M_1", "M2": "M_2", "M3": "M_3", "X": "X"}


def sketch(work: Work) -> Figure:
    figure = Figure(signed_torques.say("sketch"))
    _draw_shaft(figure, work, [Torque(f"${symbol}$") for symbol in _SYMBOLS.values()])
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure = Figure(say("diagrams_figure"))
    axis = _draw_shaft(figure, work, [signed_torques.as_it_acts(work, *named) for named in _SYMBOLS.items()])
    draw_diagram(figure, axis.xs, [[work[f"T{i}"] / 1e3] for i in _SPANS], r"$T$, \UNIT{kN*m}")
    angles = [0.0, *(math.degrees(work[f"phi_{section}"]) for section in "BCDE")]
    draw_diagram(figure, axis.xs, list(pairwise(angles)), r"$\varphi$, \UNIT{deg}")
    return figure


def _draw_shaft(figure: Figure, work: Work, torques: Sequence[Torque]) -> Axis:
    sizes = [(1.0, "$d$")] * 2 + [(work["k"], "$kd$")] * 2
    parts = [
        Part(work[f"l{i}"], size, size_label=label, length_labels=(f"$l_{i}$", rf"\VAR{{l{i}}}"))
        for i, (size, label) in enumerate(sizes, 1)
    ]
    stations = [f"${name}$" for name in "ABCDE"]
    return draw_stepped_shaft(figure, parts, dict(enumerate(torques, 1)), left="wall", stations=stations, radius=5)
