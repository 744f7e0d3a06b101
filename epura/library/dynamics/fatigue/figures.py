"""The shaft at its fillet, its stress cycles, and its diagram of limit amplitudes."""

import math

from epura.library.kit.drawing.axis import centre_line
from epura.library.kit.drawing.chart import Chart
from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.polar import arc
from epura.library.kit.drawing.shaft import METAL, draw_torque
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_THICK, _THIN, _FILLET, _HALF_LENGTH = 10.5, 7.0, 2.5, 36.0


def sketch(_: Work) -> Figure:
    figure = Figure(say("sketch"))
    upper = [(-_HALF_LENGTH, _THICK), (0, _THICK), *arc((_FILLET, _THIN + _FILLET), _FILLET, 180, 270)]
    upper.append((_HALF_LENGTH, _THIN))
    figure.polygon([*upper, *((x, -y) for x, y in reversed(upper))], fill=METAL)
    figure.line((0, -_THICK), (0, _THICK))
    centre_line(figure, (-_HALF_LENGTH - 2, 0), (_HALF_LENGTH + 2, 0))
    figure.arrow((16, -_THIN), (16, _THIN), both_ends=True)
    figure.label((16, 2.6), "$d$", "right")
    for side, radius in ((-1, _THICK), (1, _THIN)):
        draw_torque(figure, side * (_HALF_LENGTH - 6), radius, side > 0, "$T$")
        bend = [(side * x, y) for x, y in arc((_HALF_LENGTH - 4, 0), 12, -50, 50)]
        figure.line(*bend[:-6], pen=Pen.THIN)
        figure.arrow(bend[-7], bend[-1])
        figure.label((side * (_HALF_LENGTH + 11.5), 0), "$M$")
    return figure


def cycles_figure(work: Work) -> Figure:
    figure, top = Figure(say("cycles_figure")), max(work["sigma_max"], work["tau_max"]) / 1e6
    for left, stress in ((0, "sigma"), (80, "tau")):
        mean, amplitude = work[f"{stress}_m"] / 1e6, work[f"{stress}_a"] / 1e6
        chart = Chart(figure, (left, 0), 24, 17 / top)
        chart.axes(2.3, 1.3 * top, "$t$", rf"$\{stress}$, \UNIT{{MPa}}", bottom=min(mean - 1.2 * amplitude, 0))
        chart.curve((i / 40, mean + amplitude * math.sin(math.pi * i / 20)) for i in range(81))
        for level in (mean - amplitude, mean, mean + amplitude):
            chart.curve([(0, level), (2, level)], Pen.GUIDE)
        # A narrow cycle has no room for the mean between its extremes.
        for level in (mean - amplitude, mean + amplitude, *[mean] * (amplitude * chart.y_scale > 3.4)):
            figure.label(chart.at(0, level), round(level, 1), "left")
    figure.polygon([(-10, 0)], pen=None)
    return figure


def limit_figure(work: Work) -> Figure:
    figure = Figure(say("limit_figure"))
    mean, amplitude, yields = (work[name] / 1e6 for name in ("sigma_m", "sigma_a", "sigma_y"))
    start, slope = work["sigma_e"] / work["K_sigma"] / 1e6, work["psi_sigma"] / work["K_sigma"]
    limit = (mean * work["n_sigma"], amplitude * work["n_sigma"])
    right, top = max(yields, limit[0]), max(start, amplitude)
    chart = Chart(figure, (0, 0), 95 / right, 26 / top)
    chart.axes(1.1 * right, 1.25 * top, r"$\sigma_m$, \UNIT{MPa}", r"$\sigma_a$, \UNIT{MPa}")
    corner = min(max((yields - start) / (1 - slope), 0), yields)
    chart.curve([(0, start), (right, start - slope * right)], Pen.THIN)
    chart.curve([(0, min(start, yields)), (corner, yields - corner), (yields, 0)])
    chart.curve([(0, 0), max(limit, (mean, amplitude))], Pen.THIN)
    chart.point(mean, amplitude)
    chart.point(*limit)
    figure.label(chart.at(mean + 0.01 * right, amplitude - 0.05 * top), "$A$", "right")
    figure.label(chart.at(limit[0], limit[1] + 0.03 * top), "$B$", "above")
    figure.label(chart.at(0, 0), "$O$", "left")
    figure.label(chart.at(0, start), round(start, 1), "left")
    figure.label(chart.at(yields, 0), yields, "below")
    figure.polygon([(120, 0)], pen=None)
    move_labels_off_lines(figure)
    return figure
