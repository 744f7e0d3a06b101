"""The two plates in plan and in section, and their moment diagrams."""

import math
from collections.abc import Callable

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.shaft import METAL, draw_wall
from epura.problem import Figure, Pen, Phrases, Words, Work

say = Phrases.beside(__file__)

_HALF_THICKNESS, _LOAD_HEIGHT, _DIAGRAM_WIDTH = 1.0, 7.0, 100.0
_STATIONS = [i / 24 for i in range(25)]


def sketch(work: Work) -> Figure:
    figure, width, depth, bottom = Figure(say(f"{work.text('edge')}_sketch")), 44.0, 30.0, 22.0
    if work["a"] < work["b"]:
        width, depth = 30.0, 40.0
    _draw_section(figure, 0, width, _half_wave, "$q_0$", is_clamped=False)
    dimension_chain(figure, [0, width], -12, [("$a$", "")], reach=-6)
    figure.rectangle((0, bottom), (width, bottom + depth), fill=METAL)
    figure.arrow((0, bottom), (width + 13, bottom))
    figure.label((width + 13, bottom), "$x$", "right")
    figure.arrow((0, bottom), (0, bottom + depth + 6))
    figure.label((0, bottom + depth + 5), "$y$", "left")
    figure.line((width, bottom + depth), (width + 7.5, bottom + depth), pen=Pen.THIN)
    figure.arrow((width + 6, bottom), (width + 6, bottom + depth), both_ends=True)
    figure.label((width + 6, bottom + depth / 2), "$b$", "right")

    left, radius = 82.0, 19.0
    centre = (left + radius, 18 + radius)
    _draw_section(figure, left, 2 * radius, _uniform, "$q$", is_clamped=work.text("edge") == "clamped")
    dimension_chain(figure, [left, left + 2 * radius], -12, [("$2R$", "")], reach=-6)
    figure.circle(centre, radius, fill=METAL)
    for angle in (0, 90):
        centre_line(figure, polar(centre, radius + 2, angle), polar(centre, radius + 2, angle + 180))
    figure.arrow(centre, polar(centre, radius, 35))
    figure.label(polar(centre, 11, 52), "$R$")
    return figure


def rectangle_figure(work: Work) -> Figure:
    figure = Figure(say("rectangle_figure"))
    _draw_section(figure, 0, _DIAGRAM_WIDTH, _half_wave, "$q_0$", is_clamped=False)
    for name in ("M_x", "M_y"):
        height = 18 * work[name] / max(work["M_x"], work["M_y"])
        _draw_moments(figure, name, [work[name] * _half_wave(station) for station in _STATIONS], height)
    return figure


def circle_figure(work: Work) -> Figure:
    figure, is_clamped = Figure(say("circle_figure")), work.text("edge") == "clamped"
    _draw_section(figure, 0, _DIAGRAM_WIDTH, _uniform, "$q$", is_clamped=is_clamped)
    centre = work["M_centre"]
    for symbol, edge in (("M_r", work["M_radial"] if is_clamped else 0.0), (r"M_\theta", work["M_hoop"])):
        _draw_moments(figure, symbol, [centre + (edge - centre) * (2 * station - 1) ** 2 for station in _STATIONS])
    return figure


def _half_wave(station: float) -> float:
    return math.sin(math.pi * station)


def _uniform(_: float) -> float:
    return 1.0


def _draw_moments(figure: Figure, symbol: str, moments: list[float], height: float = 15) -> None:
    draw_diagram(figure, [0, _DIAGRAM_WIDTH], [moments], rf"${symbol}$, \UNIT{{N*m/m}}", height=height, upwards=False)


def _draw_section(
    figure: Figure, left: float, width: float, load: Callable[[float], float], label: Words, *, is_clamped: bool
) -> None:
    figure.rectangle((left, -_HALF_THICKNESS), (left + width, _HALF_THICKNESS), fill=METAL)
    tops = [(left + width * station, _HALF_THICKNESS + _LOAD_HEIGHT * load(station)) for station in _STATIONS]
    figure.line(*tops, pen=Pen.THIN)
    for x, y in tops[::2]:
        if y > _HALF_THICKNESS + 2:
            figure.arrow((x, y), (x, _HALF_THICKNESS))
    figure.label(tops[len(tops) // 2], label, "above")
    for x in (left, left + width):
        if is_clamped:
            draw_wall(figure, x, 4.5, on_left=x == left)
        else:
            figure.polygon([(x, -_HALF_THICKNESS), (x - 1.8, -4), (x + 1.8, -4)])
            figure.line((x - 3, -4), (x + 3, -4))
            figure.hatch(box(x - 3, -5.5, x + 3, -4), spacing=0.9)
