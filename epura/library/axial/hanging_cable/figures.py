"""The span, the equilibrium of its half, and its two sags."""

import math

from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.beam import DOWN, LEFT, RIGHT, UP, draw_clamp, draw_distributed, draw_force, draw_hinge
from epura.library.kit.drawing.hatching import ring
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_HALF_SPAN, _SAG = 50.0, 16.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    _draw_span(figure)
    figure.line(*_parabola(_SAG))
    _draw_sag(figure, 0, _SAG, "$f$")
    draw_distributed(figure, (-_HALF_SPAN, 3), (_HALF_SPAN, 3), DOWN, "$q$")
    dimension_chain(figure, [-_HALF_SPAN, _HALF_SPAN], -_SAG - 7, [(r"$l = \VAR{l}$", "")], reach=-5)
    _draw_iced_section(figure, work, (_HALF_SPAN + 27, -4))
    return figure


def half_span_figure() -> Figure:
    figure = Figure(say("half_span_figure"))
    figure.line(*(point for point in _parabola(_SAG) if point[0] >= 0))
    draw_distributed(figure, (0, 3), (_HALF_SPAN - 2, 3), DOWN, "$q_0$")
    draw_force(figure, (0, -_SAG), LEFT, "$H_0$", pulls=True)
    draw_force(figure, (_HALF_SPAN, 0), RIGHT, "$H_0$", pulls=True)
    draw_force(figure, (_HALF_SPAN, 0), UP, "$q_0 l/2$", pulls=True)
    figure.line((0, 0), (_HALF_SPAN, 0), pen=Pen.GUIDE)
    draw_hinge(figure, (_HALF_SPAN, 0))
    _draw_sag(figure, 0, _SAG, "$f_0$")
    dimension_chain(figure, [0, _HALF_SPAN], -_SAG - 6, [("$l/2$", "")], reach=-_SAG)
    figure.line((_HALF_SPAN, -1), (_HALF_SPAN, -_SAG), pen=Pen.THIN)
    return figure


def sags_figure(work: Work) -> Figure:
    figure = Figure(say("sags_figure"))
    _draw_span(figure)
    scale = 26 / max(work["f0"], work["f1"])
    for name, x, dashes in (("f0", -24, (2.0, 1.0)), ("f1", 2, ())):
        sag = work[name] * scale
        figure.line(*_parabola(sag), dashes=dashes)
        figure.line((x + math.copysign(1.5, x), -sag), (0, -sag), pen=Pen.THIN)
        _draw_sag(figure, x, sag, rf"$f_{name[1]} = \VAR{{{name}}}$")
    return figure


def _parabola(sag: float) -> list[Point]:
    return [(_HALF_SPAN * i / 20, sag * ((i / 20) ** 2 - 1)) for i in range(-20, 21)]


def _draw_span(figure: Figure) -> None:
    figure.line((-_HALF_SPAN, 0), (_HALF_SPAN, 0), pen=Pen.GUIDE)
    for ground in (LEFT, RIGHT):
        draw_clamp(figure, (ground[0] * (_HALF_SPAN + 1.3), 0), ground)
        draw_hinge(figure, (ground[0] * (_HALF_SPAN + 0.6), 0))


def _draw_sag(figure: Figure, x: float, sag: float, label: Words) -> None:
    figure.arrow((x, 0), (x, -sag), both_ends=True)
    figure.label((x + 0.3, -7), label, "right")


def _draw_iced_section(figure: Figure, work: Work, centre: Point) -> None:
    (x, y), outer = centre, 11.0
    inner = outer * work["d"] / (work["d"] + 2 * work["delta"])
    figure.hatch(ring(centre, outer), ring(centre, inner))
    figure.circle(centre, outer)
    figure.circle(centre, inner, fill=METAL)
    edges = [x - outer, x - inner, x + inner, x + outer]
    dimension_chain(figure, edges, y - outer - 3, [("", r"$\delta$"), ("", "$d$"), ("", r"$\delta$")], reach=y)
