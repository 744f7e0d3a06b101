"""The strut with its tables, its buckled shape, and the critical stress against slenderness."""

import math
from collections.abc import Callable

from epura.library.kit.drawing import beam
from epura.library.kit.drawing.chart import Chart
from epura.library.kit.drawing.cross_section import draw_axis, draw_height
from epura.library.kit.profiles import I_BEAMS
from epura.library.kit.profiles.outlines import draw_profile
from epura.library.kit.symbols import indexed
from epura.problem import Figure, Pen, Phrases, Words, Work

say = Phrases.beside(__file__)

_HEIGHT = 44.0
_TAN_ROOT = 4.4934
"""The least positive root of tan x = x."""
_MODES: dict[str, Callable[[float], float]] = {
    "fixed-free": lambda s: 1 - math.cos(math.pi * s / 2),
    "pinned-pinned": lambda s: math.sin(math.pi * s),
    "fixed-pinned": lambda s: (1 - s - math.cos(_TAN_ROOT * s) + math.sin(_TAN_ROOT * s) / _TAN_ROOT) / 1.4,
    "fixed-fixed": lambda s: (1 - math.cos(math.tau * s)) / 2,
}


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    _draw_strut(figure, work.text("ends"), "$F$")
    draw_height(figure, -13, 0, _HEIGHT, "$l$", reach=-5)
    centre = (19, _HEIGHT / 2 - 2)
    draw_profile(figure, I_BEAMS["14"], centre, 0.13)
    draw_axis(figure, centre, 0, 6, 8, "$x$")
    draw_axis(figure, centre, 90, 11, 14, "$y$")
    return figure


def critical_figure(work: Work) -> Figure:
    figure, ends = Figure(say("critical_figure")), work.text("ends")
    _draw_strut(figure, ends, indexed("$F_#$", "critical"))
    figure.line(*((-6 * _MODES[ends](i / 40), _HEIGHT * i / 40) for i in range(41)), pen=Pen.THIN)
    chart = Chart(figure, (36, 0), 0.5, 0.17)
    chart.axes(210, 300, r"$\lambda$", indexed(r"$\sigma_#$, \UNIT{MPa}", "critical"))
    stocky, limit, yield_stress = work["lam_0"], work["lam_lim"], work["sigma_y"] / 1e6

    def euler(first: float, last: float) -> list[tuple[float, float]]:
        places = (first + (last - first) * i / 30 for i in range(31))
        return [(place, math.pi**2 * work["E"] / 1e6 / place**2) for place in places]

    chart.curve([(0, yield_stress), (stocky, yield_stress), *euler(limit, 200)])
    for place, stress, name in (
        (stocky, yield_stress, r"$\lambda_0$"),
        (*euler(limit, 200)[0], indexed(r"$\lambda_#$", "limiting")),
    ):
        chart.curve([(place, 0), (place, stress)], Pen.GUIDE)
        figure.label(chart.at(place, -2), name, "below")
    figure.label(chart.at(0, yield_stress + 6), indexed(r"$\sigma_#$", "yield"), "left")
    for suffix, name in (("", r"\lambda"), ("_other", r"\lambda^{*}")):
        place, stress = work[f"lam{suffix}"], work[f"sigma_cr{suffix}"] / 1e6
        chart.point(place, stress)
        figure.label(
            chart.at(place + 2, stress + 14), rf"${name}=\VAR{{lam{suffix}}}$; \VAR{{sigma_cr{suffix}}}", "right"
        )
    return figure


def _draw_strut(figure: Figure, ends: str, force: Words) -> None:
    foot, head = ends.split("-")
    top = (0.0, _HEIGHT)
    beam.draw_bar(figure, (0, 0), top)
    (beam.draw_clamp if foot == "fixed" else beam.draw_pin)(figure, (0, 0), beam.DOWN)
    if head == "pinned":
        beam.draw_roller(figure, top, beam.RIGHT)
    elif head == "fixed":
        # A block between guides: it slides down, but can neither turn nor move aside.
        figure.rectangle((-1.8, _HEIGHT), (1.8, _HEIGHT + 4), fill=0.75)
        for side in (beam.LEFT, beam.RIGHT):
            beam.draw_clamp(figure, (2.4 * side[0], _HEIGHT + 2), side, half_width=3)
        top = (0, _HEIGHT + 4)
    beam.draw_force(figure, top, beam.DOWN, force, length=9)
