"""The cracked strip, and its strength against the size of the crack."""

import math

from epura.library.fracture.crack.shapes import SHAPES
from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.chart import Chart
from epura.library.kit.drawing.shaft import METAL
from epura.library.kit.symbols import indexed
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_WIDTH, _HALF_HEIGHT, _OPENING = 50.0, 19.0, 0.8


def sketch(work: Work) -> Figure:
    figure, size = Figure(say(f"{work.text('crack')}_sketch")), _WIDTH * work["l"] / work["b"]
    figure.rectangle((0, -_HALF_HEIGHT), (_WIDTH, _HALF_HEIGHT), fill=METAL)
    is_central = work.text("crack") == "central"
    middle = _WIDTH / 2 if is_central else 0
    face = [(middle + size * i / 10, _OPENING * (1 - (i / 10) ** 2)) for i in range(-10 * is_central, 11)]
    figure.polygon([*face, *((x, -y) for x, y in reversed(face))], fill=0.2)
    dimension_chain(figure, [face[0][0], face[-1][0]], 5, [("$2l$" if is_central else "$l$", "")], reach=0.5)
    figure.arrow((0, -13), (_WIDTH, -13), both_ends=True)
    figure.label((_WIDTH / 2, -13), "$b$", "above")
    for direction in (1, -1):
        edge, tips = direction * _HALF_HEIGHT, direction * (_HALF_HEIGHT + 5)
        for i in range(13):
            figure.arrow((_WIDTH * i / 12, edge), (_WIDTH * i / 12, tips))
        figure.line((0, tips), (_WIDTH, tips), pen=Pen.THIN)
        figure.label((-0.5, (edge + tips) / 2), "$F$", "left")
    figure.rectangle((_WIDTH + 14, -_HALF_HEIGHT), (_WIDTH + 16, _HALF_HEIGHT), fill=METAL)
    figure.arrow((_WIDTH + 9, 0), (_WIDTH + 14, 0))
    figure.arrow((_WIDTH + 23, 0), (_WIDTH + 16, 0))
    figure.label((_WIDTH + 21, 0.3), "$t$", "above")
    return figure


def strength_figure(work: Work) -> Figure:
    figure, shape = Figure(say("strength_figure")), SHAPES[work.text("crack")]
    size, longest, top = work["l"], shape.longest * work["b"], 1.45 * work["sigma_G"]
    right = 1.08 * max(longest, size)
    chart = Chart(figure, (0, 0), 105 / right, 55 / top)
    chart.axes(right, top, r"$l$, \UNIT{mm}", r"$\sigma$")
    plate = [(x, work["K_c"] / math.sqrt(math.pi * x)) for x in (longest * i / 200 for i in range(1, 201))]
    strip = [(x, stress / shape.factor(x / work["b"])) for x, stress in plate]
    for curve, dashes in ((plate, (2.0, 1.0)), (strip, ())):
        figure.line(*(chart.at(x, stress) for x, stress in curve if stress < top), dashes=dashes)
    for name, symbol in (("sigma_G", r"\sigma_G"), ("sigma_c", r"\sigma_#"), ("sigma", r"\sigma")):
        chart.point(size, work[name])
        figure.label(chart.at(0, work[name]), indexed(rf"${symbol} = \VAR{{{name}}}$", "critical"), "left")
    figure.circle(chart.at(size, work["sigma"]), 0.8, pen=Pen.OUTLINE, fill=1)
    figure.label((chart.at(size, 0)[0], -0.6), size * 1e3, "below")
    return figure
