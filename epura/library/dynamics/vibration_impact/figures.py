"""The beam with its machine, its unit diagram, and the curve of resonance."""

from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.chart import Chart
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.shaft import METAL
from epura.library.kit.symbols import indexed
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

RESONANCE = (0.75, 1.25)
_SPAN, _SECOND, _MACHINE_TOP = 62.0, 82.0, 8.0
_TOP_FACTOR = 4.0
_LABEL_WIDTH = 19.5


def sketch(_: Work) -> Figure:
    figure = Figure(say("sketch"))
    for left in (0, _SECOND):
        middle, right = left + _SPAN / 2, left + _SPAN
        beam.draw_bar(figure, (left, 0), (right, 0))
        figure.rectangle((middle - 5.5, beam.HALF_DEPTH), (middle + 5.5, _MACHINE_TOP), fill=METAL)
        figure.circle((middle, 4.2), 2.6, fill=1)
        figure.circle((middle + 1, 5.2), 0.7, fill=0)
        figure.label((middle - 6, 4.2), "$m$", "left")
        dimension_chain(figure, [left, middle, right], -18, [("$l/2$", "")] * 2, reach=-13.5)
    _draw_supports(figure, _SPAN)
    beam.draw_force(figure, (_SPAN / 2, _MACHINE_TOP), beam.DOWN, r"$F\sin\Omega t$")
    for x in (_SECOND, _SECOND + _SPAN):
        coils = [(x + 1.8 * (-1) ** i, -3 - i) for i in range(7)]
        figure.line((x, -1), (x, -2.5), *coils, (x, -9.5), (x, -11))
        beam.draw_clamp(figure, (x, -11), beam.DOWN)
        beam.draw_hinge(figure, (x, -1))
        figure.label((x + 2.4, -6), "$C$", "right")
    middle, bottom = _SECOND + _SPAN / 2, _MACHINE_TOP + 11
    figure.rectangle((middle - 3.5, bottom), (middle + 3.5, bottom + 6), fill=0.82)
    figure.label((middle, bottom + 3), "$G$")
    figure.arrow((middle, bottom), (middle, bottom - 6))
    for y in (_MACHINE_TOP, bottom):
        figure.line((middle + 3.5, y), (middle + 12, y), pen=Pen.THIN)
    figure.arrow((middle + 10.5, _MACHINE_TOP), (middle + 10.5, bottom), both_ends=True)
    figure.label((middle + 11, (_MACHINE_TOP + bottom) / 2), "$H$", "right")
    return figure


def unit_figure(work: Work) -> Figure:
    figure, span, peak = Figure(say("unit_figure")), 90.0, work["l"] / 4
    beam.draw_bar(figure, (0, 0), (span, 0))
    _draw_supports(figure, span)
    figure.circle((span / 2, 0), 2.2, fill=0.55)
    figure.label((span / 2 + 2.5, 3), "$M$", "right")
    beam.draw_force(figure, (span / 2, 2), beam.DOWN, "$1$", length=9)
    spans = [[0, peak], [peak, 0]]
    draw_diagram(figure, [0, span / 2, span], spans, r"$\overline{M}$, \UNIT{m}", height=14, upwards=False)
    return figure


def resonance_figure(work: Work) -> Figure:
    figure = Figure(say("resonance_figure"))
    right = max(work["r"], work["r_s"], 2) + 0.3
    chart = Chart(figure, (0, 0), 110 / right, 10)
    figure.polygon(box(*chart.at(RESONANCE[0], 0), *chart.at(RESONANCE[1], _TOP_FACTOR)), pen=None, fill=0.9)
    chart.curve([(1, 0), (1, _TOP_FACTOR)], Pen.GUIDE)
    chart.axes(right + 0.1, _TOP_FACTOR + 0.3, r"$\Omega/\omega$", indexed("$k_#$", "vibration"))
    for start, end in ((0, (1 - 1 / _TOP_FACTOR) ** 0.5), ((1 + 1 / _TOP_FACTOR) ** 0.5, right)):
        ratios = (start + (end - start) * i / 60 for i in range(61))
        chart.curve((ratio, 1 / abs(1 - ratio**2)) for ratio in ratios)
    figure.label(chart.at(1, -0.05), 1.0, "below")
    figure.label(chart.at(-0.01, 1), 1.0, "left")
    for suffix, symbol in (("", "k_#"), ("_s", "k'_#")):
        ratio, factor = work[f"r{suffix}"], work[f"k_v{suffix}"]
        if factor < _TOP_FACTOR:
            x, y = chart.at(ratio, factor)
            chart.curve([(ratio, 0), (ratio, factor)], Pen.THIN)
            figure.circle((x, y), 0.7, fill=0)
            figure.label((x, -0.5), ratio, "below")
            if ratio < 1:
                # Its label must fit between the axis and the rising curve.
                clear = max(ratio, _LABEL_WIDTH / chart.x_scale)
                x, y = chart.at(clear, 1 / (1 - min(clear, 0.85) ** 2))
            label = indexed(rf"${symbol} = \VAR{{k_v{suffix}}}$", "vibration")
            figure.label((x, y + 3), label, "left" if ratio < 1 else "right")
    return figure


def _draw_supports(figure: Figure, span: float) -> None:
    beam.draw_pin(figure, (0, 0))
    beam.draw_roller(figure, (span, 0))
