"""The cantilever shaft and its diagrams."""

import math

from epura.library.kit import shafts
from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion.stepped_cantilever.schemes import SCHEMES, STEPS
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.problem import Figure, Phrases, Words, Work

say = Phrases.beside(__file__)


def sketch(work: Work) -> Figure:
    figure = Figure()
    axis = _draw_shaft(figure, work)
    figure.caption = shafts.say("couples_to_scale" if axis.is_to_scale else "couples_not_to_scale")
    return figure


def diagrams(work: Work) -> Figure:
    figure = Figure(shafts.say("torque_stress_and_rotation"))
    axis = _draw_shaft(figure, work)
    draw_diagram(figure, axis.xs, [[work[f"T{i}"]] for i in STEPS], r"$T$, \UNIT{N*m}", height=17)
    draw_diagram(figure, axis.xs, [[work[f"tau{i}"] / 1e6] for i in STEPS], r"$\tau$, \UNIT{MPa}", height=17)
    spans = [Span(work[f"k_l{i}"] * work["l"], work["G"] * work[f"Ip{i}"]) for i in STEPS]
    shaft = Shaft(spans, [0.0, *(work[f"m{i}"] * work["M"] for i in STEPS)])
    angles = [math.degrees(rotation) for rotation in solve_shaft(shaft, left_fixed=True).rotations]
    draw_diagram(figure, axis.xs, [angles[i - 1 : i + 1] for i in STEPS], r"$\varphi$, \UNIT{deg}", height=17)
    return figure


def _draw_shaft(figure: Figure, work: Work) -> Axis:
    parts = []
    for i, (ratio, is_tube) in zip(STEPS, SCHEMES[work.text("scheme")], strict=True):
        size, bore = (1.0, work[ratio]) if is_tube else (work[ratio], 0.0)
        label = say("tube_size") if is_tube else say("times_d", index=int(ratio[-1]), factor=size)
        length = work[f"k_l{i}"]
        parts.append(Part(length, size, bore, size_label=label, length_labels=(_multiple(length, "l"), "")))
    factors = {i: work[f"m{i}"] for i in STEPS}
    torques = {i: Torque(_multiple(abs(factor), "M"), factor > 0) for i, factor in factors.items() if factor}
    stations = [f"${name}$" for name in "ABCD"]
    return draw_stepped_shaft(figure, parts, torques, left="wall", stations=stations, narrowest=30, width=130)


def _multiple(factor: float, symbol: str) -> Words:
    return f"${symbol}$" if factor == 1 else say(f"times_{symbol}", factor=factor)
