"""The shaft with its wheels, its scheme in each plane, and its diagrams."""

import math

from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import Axis, centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.polar import arc, polar
from epura.library.kit.drawing.shaft import METAL, draw_bearing
from epura.library.kit.symbols import in_mathematics, indexed
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_SHAFT_RADIUS, _LARGEST_WHEEL = 1.6, 12.0
_END_VIEW_RADIUS = 9.0
_SECTIONS = "ACBD"
AXES = {"v": "y", "h": "z"}


def sketch(work: Work) -> Figure:
    figure, xs = Figure(say("sketch")), _places(work)
    figure.rectangle((-4, -_SHAFT_RADIUS), (xs[-1] + 4, _SHAFT_RADIUS), fill=METAL)
    gear, pulley = (xs[1], xs[3]) if work.text("overhung") == "pulley" else (xs[3], xs[1])
    scale = _LARGEST_WHEEL / max(work["D_g"], work["D_p"])
    for x, name, half_width in ((gear, "D_g", 1.8), (pulley, "D_p", 2.8)):
        radius = work[name] * scale
        figure.rectangle((x - half_width, -radius), (x + half_width, radius), fill=0.82)
        figure.label((x, radius + 0.5), _symbol(work, name), "above")
        if name == "D_g":
            for y in (1.2 - radius, radius - 1.2):
                figure.line((x - half_width, y), (x + half_width, y), pen=Pen.THIN)
    for x, name in zip(xs, _SECTIONS, strict=True):
        if name in "AB":
            draw_bearing(figure, x, _SHAFT_RADIUS)
        figure.label((x, 4.4) if name in "AB" else (x + 5.2, 2), f"${name}$", "above")
    centre_line(figure, (-6, 0), (xs[-1] + 6, 0))
    dimension_chain(figure, xs, -18, [(f"${name}$", "") for name in "abc"], reach=-13)
    left, right = (0.25 * xs[-1], -44.0), (0.8 * xs[-1], -44.0)
    _gear_end(figure, left if gear < pulley else right)
    _pulley_end(figure, right if gear < pulley else left, math.degrees(work["theta"]))
    origin = (-4.0, -38.0)
    for tip, name in ((polar(origin, 9, 0), "$z$"), (polar(origin, 9, -90), "$y$")):
        figure.arrow(origin, tip)
        figure.label(tip, name, "right" if tip[1] == origin[1] else "below")
    return figure


def plane_figure(work: Work, plane: str, at_c: str, at_d: str) -> Figure:
    figure, xs = _bar(work, Figure(say("plane_figure")))
    for x, name in ((xs[1], at_c), (xs[3], at_d)):
        if work[name]:
            direction = beam.DOWN if work[name] > 0 else beam.UP
            beam.draw_force(figure, (x, 0), direction, _symbol(work, name), length=9, pulls=work[name] < 0)
    for x, name in ((xs[0], f"R_A{plane}"), (xs[2], f"R_B{plane}")):
        direction = beam.UP if work[name] > 0 else beam.DOWN
        beam.draw_force(figure, (x, 0), direction, _symbol(work, name), length=9, pulls=work[name] > 0)
    at_c_moment, at_b_moment = work[f"M_C{plane}"], work[f"M_B{plane}"]
    spans = [[0, at_c_moment], [at_c_moment, at_b_moment], [at_b_moment, 0]]
    draw_diagram(figure, xs, spans, say(f"title_{plane}"), height=17, upwards=False)
    return figure


def resultant_figure(work: Work) -> Figure:
    figure, xs = _bar(work, Figure(say("resultant_figure")))
    at_c, at_b = (complex(work[f"M_{at}v"], work[f"M_{at}h"]) for at in "CB")
    between = [abs(at_c + (at_b - at_c) * i / 160) for i in range(161)]
    draw_diagram(figure, xs, [[0, abs(at_c)], between, [abs(at_b), 0]], r"$M$, \UNIT{N*m}", sparse=True)
    draw_diagram(figure, [xs[0], xs[1], xs[3]], [[0], [work["T"]]], r"$T$, \UNIT{N*m}", height=11)
    return figure


def _places(work: Work) -> list[float]:
    return list(Axis.of([work[name] for name in "abc"], width=120, narrowest=16).xs)


def _symbol(work: Work, name: str) -> Words:
    return in_mathematics(work.quantity(name).symbol or name)


def _bar(work: Work, figure: Figure) -> tuple[Figure, list[float]]:
    xs = _places(work)
    beam.draw_bar(figure, (0, 0), (xs[-1], 0))
    beam.draw_pin(figure, (0, 0))
    beam.draw_roller(figure, (xs[2], 0))
    for x, name in zip(xs, _SECTIONS, strict=True):
        figure.line((x, -1), (x, 0))
        figure.label((x - 3.4, -2.8), f"${name}$")
    return figure, xs


def _wheel_end(figure: Figure, centre: Point, rim: list[Point]) -> None:
    figure.polygon(rim, fill=METAL)
    figure.circle(centre, _SHAFT_RADIUS, fill=1)


def _gear_end(figure: Figure, centre: Point) -> None:
    tooth = ((-0.7, -5.5), (0.7, -2.5), (0.7, 2.5), (-0.7, 5.5))
    rim = [polar(centre, _END_VIEW_RADIUS + rise, 18 * i + turn) for i in range(20) for rise, turn in tooth]
    _wheel_end(figure, centre, rim)
    mesh = polar(centre, _END_VIEW_RADIUS + 0.7, 180)
    beam.draw_force(figure, mesh, beam.RIGHT, "$F_r$", length=8)
    beam.draw_force(figure, mesh, beam.DOWN, "$F_t$", length=14)


def _pulley_end(figure: Figure, centre: Point, theta: float) -> None:
    """The angle runs from the horizontal axis towards the vertical one, which points down."""
    _wheel_end(figure, centre, [polar(centre, _END_VIEW_RADIUS, 6 * i) for i in range(60)])
    for side in (90, -90):
        touch = polar(centre, _END_VIEW_RADIUS, side - theta)
        figure.line(touch, polar(touch, 13, -theta))
    beam.draw_force(figure, centre, polar((0, 0), 1, -theta), indexed("$F_#$", "belt"), length=16, pulls=True)
    figure.line(centre, polar(centre, _END_VIEW_RADIUS, 0), pen=Pen.THIN)
    turn = arc(centre, 4.2, 0, -theta)
    figure.line(*turn, pen=Pen.THIN)
    head = polar(centre, 4.2, 24 - theta)
    figure.polygon([turn[-1], polar(head, 0.4, 24 - theta), polar(head, -0.4, 24 - theta)], pen=None, fill=0)
    figure.label(polar(centre, 6.7, -theta / 2), r"$\theta$")
