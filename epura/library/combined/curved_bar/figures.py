"""The quarter ring, its diagrams along the arc, and the stress across its fixed end."""

import math
from collections.abc import Callable

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import arc, polar
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_RADIUS, _HALF_DEPTH, _FORCE = 34.0, 4.0, 13.0
_DIAGRAM_RADIUS, _DIAGRAM_HEIGHT = 24.0, 8.0
_CENTRE = (0.0, 0.0)


def sketch(work: Work) -> Figure:
    figure, inner, outer = Figure(say("sketch")), _RADIUS - _HALF_DEPTH, _RADIUS + _HALF_DEPTH
    figure.polygon([*arc(_CENTRE, inner, 0, 90), *arc(_CENTRE, outer, 90, 0)], fill=METAL)
    for start in range(0, 90, 15):
        figure.line(*arc(_CENTRE, _RADIUS, start, start + 10), pen=Pen.THIN)
        figure.line(*arc(_CENTRE, _RADIUS, start + 12, start + 13), pen=Pen.THIN)
    figure.hatch(box(inner - 4, -2.5, outer + 4, 0))
    figure.line((inner - 4, 0), (outer + 4, 0))
    for near, far in (((0, outer), (0, outer + _FORCE)), ((-_FORCE, _RADIUS), (0, _RADIUS))):
        figure.arrow(*((far, near) if work.text("sense") == "closing" else (near, far)))
    figure.label((0, outer + _FORCE - 4), "$F$", "right")
    figure.label((-_FORCE + 5, _RADIUS + 0.5), "$P$", "above")
    cut = 90 - math.degrees(work["alpha"])
    figure.line((0, inner), _CENTRE, polar(_CENTRE, inner, cut), pen=Pen.THIN)
    figure.line(polar(_CENTRE, inner, cut), polar(_CENTRE, outer, cut))
    figure.line(*arc(_CENTRE, 14, cut, 90), pen=Pen.THIN)
    figure.label(polar(_CENTRE, 17, (cut + 90) / 2), r"$\alpha$")
    figure.arrow(_CENTRE, polar(_CENTRE, _RADIUS, 10))
    figure.label(polar(_CENTRE, 20, 2), "$R$")
    figure.label((0, inner - 1), "$K$", "left")
    figure.label((outer + 0.5, 2.5), "$B$", "right")
    figure.label(polar(_CENTRE, outer + 3, cut), "$C$")

    figure.hatch(box(66, 14, 76, 34))
    figure.rectangle((66, 14), (76, 34))
    dimension_chain(figure, [66, 76], 8, [("$b$", "")], reach=14)
    for y in (14, 34):
        figure.line((76, y), (83.5, y), pen=Pen.THIN)
    figure.arrow((82, 14), (82, 34), both_ends=True)
    figure.label((82, 24), "$h$", "right")
    return figure


def forces_figure(work: Work) -> Figure:
    figure, sign = Figure(say("forces_figure")), 1 if work.text("sense") == "closing" else -1
    radial, tangential, radius = sign * work["F"] / 1e3, sign * work["P"] / 1e3, work["R"]
    diagrams: dict[str, Callable[[float], float]] = {
        r"$N$, \UNIT{kN}": lambda phi: tangential * math.cos(phi) - radial * math.sin(phi),
        r"$Q$, \UNIT{kN}": lambda phi: radial * math.cos(phi) + tangential * math.sin(phi),
        r"$M$, \UNIT{kN*m}": lambda phi: radius * (radial * math.sin(phi) + tangential * (1 - math.cos(phi))),
    }
    for i, (title, value_at) in enumerate(diagrams.items()):
        _draw_on_arc(figure, (52.0 * i, 0), value_at, title)
    figure.polygon([(-10, 0)], pen=None)
    return figure


def stress_figure(work: Work) -> Figure:
    figure, width, depth = Figure(say("stress_figure")), 70.0, work["h"]
    half = max(width * work["b"] / depth / 2, 5.0)
    figure.hatch(box(0, -half, width, half), spacing=2)
    figure.rectangle((0, -half), (width, half))
    centre_line(figure, (width / 2, -half - 2), (width / 2, half + 2))
    figure.label((0, 0), "1", "left")
    figure.label((width, 0), "2", "right")
    neutral, factor = work["R"] - work["e"], work["M_B"] / (work["A"] * work["e"])
    radii = [work["R_1"] + depth * i / 24 for i in range(25)]
    stresses = [(work["sigma_N"] + factor * (radius - neutral) / radius) / 1e6 for radius in radii]
    draw_diagram(figure, [0, width], [stresses], r"$\sigma$, \UNIT{MPa}", height=28)
    return figure


def _draw_on_arc(figure: Figure, centre: Point, value_at: Callable[[float], float], title: Words) -> None:
    """`value_at` takes the angle from the free end, in radians."""
    values = {90 - angle: value_at(math.radians(angle)) for angle in range(0, 91, 3)}
    scale = _DIAGRAM_HEIGHT / max(map(abs, values.values()))
    tips = {angle: polar(centre, _DIAGRAM_RADIUS + scale * value, angle) for angle, value in values.items()}
    for angle, tip in tips.items():
        figure.line(polar(centre, _DIAGRAM_RADIUS, angle), tip, pen=Pen.HATCH)
    figure.polygon([*tips.values(), *arc(centre, _DIAGRAM_RADIUS, 0, 90)], pen=Pen.THIN)
    figure.line(*arc(centre, _DIAGRAM_RADIUS, 0, 90))
    figure.label(tips[90], values[90], "left")
    figure.label((tips[0][0], -0.5), values[0], "below")
    peak = max(values, key=lambda angle: abs(values[angle]))
    if 0 < peak < 90:
        _mark_peak(figure, centre, peak, value_at, scale)
    figure.label((centre[0] + 14, -6), title, "below")


def _mark_peak(figure: Figure, centre: Point, angle: float, value_at: Callable[[float], float], scale: float) -> None:
    """Only the shear has a peak inside the arc. It is a sinusoid, whose amplitude follows from its two ends."""
    start, end = value_at(0), value_at(math.pi / 2)
    peak = math.copysign(math.hypot(start, end), start)
    figure.line(polar(centre, _DIAGRAM_RADIUS, angle), polar(centre, _DIAGRAM_RADIUS + scale * peak, angle))
    x, y = polar(centre, _DIAGRAM_RADIUS + max(scale * peak, 0) + 0.5, angle)
    figure.label((x + 2, y), peak, "above")
