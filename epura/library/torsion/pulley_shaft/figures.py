"""The shaft with its pulleys, its diagrams, and its two sections."""

from collections.abc import Sequence

from epura.library.kit.drawing.axis import Axis, centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.round_section import draw_stressed_section
from epura.library.kit.drawing.shaft import METAL, draw_bearing, draw_pulley, draw_torque
from epura.problem import Figure, Phrases, Words, Work

say = Phrases.beside(__file__)

_SPANS = range(1, 5)
_SHAFT_RADIUS, _PULLEY_RADIUS, _OVERHANG = 1.6, 6.5, 8.0


def sketch(work: Work) -> Figure:
    figure, axis = _shaft(work, work.text("layout"), "", is_dimensioned=True)
    figure.caption = say("sketch_to_scale" if axis.is_to_scale else "sketch_not_to_scale")
    return figure


def torque_figure(work: Work, layout: str, torques: Sequence[str], caption: Words) -> Figure:
    figure, axis = _shaft(work, layout, caption, is_dimensioned=True)
    draw_diagram(figure, axis.xs, [[work[name]] for name in torques], r"$T$, \UNIT{N*m}")
    return figure


def stress_and_twist_figure(work: Work) -> Figure:
    figure, axis = _shaft(work, work.text("order"), say("stress_and_twist_figure"), is_dimensioned=False)
    stresses = [[work[f"T{i}"] / work["Wp"] / 1e6] for i in _SPANS]
    draw_diagram(figure, axis.xs, stresses, r"$\tau$, \UNIT{MPa}")
    angles = [sum(work[f"phi{i}"] for i in range(1, section + 1)) * 1e3 for section in range(5)]
    draw_diagram(figure, axis.xs, [angles[i - 1 : i + 1] for i in _SPANS], r"$\varphi$, \UNIT{mrad}")
    return figure


def sections_figure(work: Work) -> Figure:
    figure = Figure(say("sections_figure"))
    scale = 15 / max(work["D"], work["d"])
    stress_scale = 13 / max(work["tau_solid"], work["tau_tube"])
    sections = [(0, "d", 0.0, "tau_solid"), (80, "D", work["c"], "tau_tube")]
    for x, diameter, bore_ratio, stress in sections:
        radius = work[diameter] * scale
        draw_stressed_section(
            figure,
            (x, 0),
            radius,
            radius * bore_ratio,
            work[stress] / 1e6,
            work[stress] * stress_scale,
            rf"${diameter} = \VAR{{{diameter}}}$",
            r"$\tau$, \UNIT{MPa}",
        )
    return figure


def _shaft(work: Work, layout: str, caption: Words, *, is_dimensioned: bool) -> tuple[Figure, Axis]:
    figure, axis = Figure(caption), Axis.of([work[f"l{i}"] for i in _SPANS])
    left, right = -_OVERHANG, axis.xs[-1] + _OVERHANG
    figure.rectangle((left, -_SHAFT_RADIUS), (right, _SHAFT_RADIUS), fill=METAL)
    for x in (left + 2.8, right - 2.8):
        draw_bearing(figure, x, _SHAFT_RADIUS)
    for x, pulley in zip(axis.xs, layout.split("-"), strict=True):
        draw_pulley(figure, x, _PULLEY_RADIUS, is_driver=pulley == "0")
        draw_torque(figure, x, _PULLEY_RADIUS, pulley == "0", f"$M_{pulley}$", arm=3)
    centre_line(figure, (left - 2, 0), (right + 2, 0))
    if is_dimensioned:
        dimension_chain(figure, axis.xs, -17, [(f"$l_{i}$", rf"\VAR{{l{i}}}") for i in _SPANS], reach=-11)
    return figure, axis
