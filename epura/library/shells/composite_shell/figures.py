"""The two vessels, and an element of the cylinder's wall."""

import math

from epura.library.kit.drawing.axis import centre_line
from epura.library.kit.drawing.hatching import box, ring
from epura.library.kit.drawing.polar import arc, polar
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_RADIUS, _WALL, _LENGTH, _CUT = 15.0, 1.4, 56.0, 32.0
_SKETCHED_ANGLE = 50.0


def sketch(_: Work) -> Figure:
    figure = Figure(say("sketch"))
    _draw_cylinder(figure)
    centre = (118.0, 0.0)
    figure.hatch(ring(centre, _RADIUS), ring(centre, _RADIUS - _WALL), spacing=0.8)
    figure.circle(centre, _RADIUS)
    figure.circle(centre, _RADIUS - _WALL)
    for angle in range(75, 375, 30):
        figure.arrow(polar(centre, _RADIUS - 6, angle), polar(centre, _RADIUS - _WALL, angle))
    figure.arrow(centre, polar(centre, _RADIUS - _WALL / 2, 35))
    figure.label(polar(centre, 6, 62), "$R$")
    figure.label(polar(centre, 6, 225), "$q$")
    return figure


def element_figure(work: Work) -> Figure:
    figure, angle, half = Figure(say("element_figure")), math.degrees(work["phi"]), 11.0
    square = box(-half, -half, half, half)
    for side in (1, -1):
        figure.hatch(square, angle=side * angle, spacing=2.4)
    figure.polygon(square)
    for direction in (0.0, 90.0, 180.0, 270.0):
        figure.arrow(polar((0, 0), half, direction), polar((0, 0), half + 8, direction))
    figure.label((half + 8, 0), r"$\sigma_x = \VAR{sigma_x}$", "right")
    figure.label((0, half + 8), r"$\sigma_t = \VAR{sigma_t}$", "above")

    centre = (76.0, 0.0)
    ply = [polar(centre, 11, angle + corner) for corner in (30, 150, 210, 330)]
    figure.hatch(ply, angle=angle, spacing=1.6)
    figure.polygon(ply)
    for direction in (angle, angle + 180):
        figure.arrow(polar(centre, 9.5, direction), polar(centre, 23, direction))
    figure.label(polar(centre, 23, angle), r"$\sigma_1 = \VAR{sigma_1}$", "above")
    _draw_angle(figure, centre, 15, angle)
    figure.label(polar(centre, 15.5, angle / 2), r"$\varphi = \VAR{phi}$", "right")
    figure.polygon([(centre[0] + 40, 0)], pen=None)
    return figure


def _draw_cylinder(figure: Figure) -> None:
    inner = _RADIUS - _WALL
    outline = [*arc((0, 0), _RADIUS, 90, 270), *arc((_LENGTH, 0), _RADIUS, -90, 90)]
    for side in (1, -1):
        figure.hatch(box(0, -_RADIUS, _CUT, _RADIUS), angle=side * _SKETCHED_ANGLE, spacing=4)
    wall = [(_CUT, -_RADIUS), *arc((_LENGTH, 0), _RADIUS, -90, 90), (_CUT, _RADIUS)]
    wall += [(_CUT, inner), *arc((_LENGTH, 0), inner, 90, -90), (_CUT, -inner)]
    figure.hatch(wall, spacing=0.8)
    figure.polygon(wall)
    figure.polygon(outline)
    for x in (0, _CUT):
        figure.line((x, -_RADIUS), (x, _RADIUS), pen=Pen.THIN)
    centre_line(figure, (-_RADIUS, 0), (_LENGTH + _RADIUS, 0))
    for x, direction in ((0.0, 180), (_LENGTH, 0)):
        figure.arrow(polar((x, 0), _RADIUS, direction), polar((x, 0), _RADIUS + 11, direction))
        figure.label(polar((x, 0), _RADIUS + 8, direction), "$F$", "above")
    for angle in range(-90, 91, 36):
        figure.arrow(polar((_LENGTH, 0), _RADIUS - 6, angle), polar((_LENGTH, 0), inner, angle))
    figure.label((_LENGTH + 3, 4), "$q$")
    figure.arrow((38, 0), (38, _RADIUS - _WALL / 2))
    figure.label((38, 6), "$R$", "right")
    figure.arrow((47, _RADIUS + 5), (47, _RADIUS))
    figure.arrow((47, inner - 4), (47, inner))
    figure.label((47, _RADIUS + 3.5), "$h$", "right")
    figure.line((8, 0), polar((8, 0), _RADIUS / math.sin(math.radians(_SKETCHED_ANGLE)), _SKETCHED_ANGLE))
    _draw_angle(figure, (8, 0), 8, _SKETCHED_ANGLE)
    figure.label(polar((8, 0), 11.5, _SKETCHED_ANGLE / 2), r"$\varphi$", opaque=True)


def _draw_angle(figure: Figure, vertex: Point, radius: float, angle: float) -> None:
    figure.line(vertex, polar(vertex, radius + 3, 0), pen=Pen.THIN)
    figure.line(*arc(vertex, radius, 0, angle), pen=Pen.THIN)
