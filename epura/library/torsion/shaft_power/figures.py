"""The measured length of the shaft, its diagrams and its section."""

import math

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.round_section import draw_stressed_section
from epura.library.kit.drawing.shaft import METAL, draw_torque
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_LENGTH, _OVERHANG, _RADIUS = 90.0, 10.0, 7.0
_DRAWN_TWIST = math.radians(35)


def sketch(work: Work) -> Figure:
    figure = _shaft(say("sketch"))
    # Seen from B, the reader's side of the shaft is on the left, and a positive twist carries it downwards.
    figure.line((0, 0), (_LENGTH, -_RADIUS * math.sin(_DRAWN_TWIST)), pen=Pen.THIN)
    x = _LENGTH + _OVERHANG + 26

    def polar(radius: float, angle: float) -> Point:
        return x - radius * math.cos(angle), -radius * math.sin(angle)

    figure.circle((x, 0), _RADIUS, fill=METAL)
    for angle in (0, _DRAWN_TWIST):
        figure.line((x, 0), polar(_RADIUS + 7, angle), pen=Pen.THIN)
    arc = [polar(_RADIUS + 5, _DRAWN_TWIST * i / 10) for i in range(11)]
    figure.line(*arc, pen=Pen.THIN)
    figure.arrow(arc[5], arc[-1])
    figure.label(polar(_RADIUS + 8, _DRAWN_TWIST / 2), r"$\varphi$")
    dimension_chain(figure, [x - _RADIUS, x + _RADIUS], _RADIUS + 4, [("$d$", "")], reach=0)
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure, ends = _shaft(say("diagrams_figure")), [0, _LENGTH]
    draw_diagram(figure, ends, [[work["T"] / 1e3]], r"$T$, \UNIT{kN*m}", height=12)
    draw_diagram(figure, ends, [[0, math.degrees(work["phi"])]], r"$\varphi$, \UNIT{deg}", height=14)
    return figure


def section_figure(work: Work) -> Figure:
    figure = Figure(say("section_figure"))
    draw_stressed_section(figure, (0, 0), 12, 0, work["tau_max"] / 1e6, 11, r"$d = \VAR{d}$", r"$\tau$, \UNIT{MPa}")
    return figure


def _shaft(caption: Words) -> Figure:
    figure, left, right = Figure(caption), -_OVERHANG, _LENGTH + _OVERHANG
    figure.rectangle((left, -_RADIUS), (right, _RADIUS), fill=METAL)
    centre_line(figure, (left - 2, 0), (right + 2, 0))
    for x in (left, right):
        draw_torque(figure, x, _RADIUS, x == right, "$T$")
    for x, letter in ((0.0, "A"), (_LENGTH, "B")):
        figure.line((x, -_RADIUS), (x, _RADIUS), pen=Pen.THIN)
        figure.label((x, _RADIUS + 0.5), letter, "above")
    dimension_chain(figure, [0, _LENGTH], -_RADIUS - 8, [(r"$l = \VAR{l}$", "")], reach=-_RADIUS)
    return figure
