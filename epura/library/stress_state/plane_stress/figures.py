"""The element, Mohr's circle, and the element turned three ways."""

import math

from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.mohr_circle import draw_axes, draw_circle, mark_principal, stress_plane
from epura.library.kit.drawing.polar import arc, polar
from epura.library.kit.drawing.stress_element import HALF_SIDE, draw_element, draw_square, label_beyond
from epura.library.kit.symbols import indexed
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_PITCH = 54.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    normals = [(work["sigma_x"], r"$\sigma_x$"), (work["sigma_y"], r"$\sigma_y$")]
    draw_element(figure, (0, 0), normals, (work["tau_x"], r"$\tau_x$"))
    centre, alpha = (_PITCH, 0.0), math.degrees(work["alpha"])
    draw_square(figure, centre)
    reach = HALF_SIDE / max(abs(math.cos(work["alpha"])), abs(math.sin(work["alpha"])))
    ends = [polar(centre, side * reach, alpha + 90) for side in (1, -1)]
    behind = [polar(centre, side * (HALF_SIDE - 1), alpha + 90) for side in (1, -1)]
    figure.hatch([*behind, *(polar(end, -1.4, alpha) for end in reversed(behind))], angle=alpha + 45, spacing=0.9)
    figure.line(*ends)
    for angle, name in ((0.0, "$x$"), (90.0, "$y$"), (alpha, "$n$")):
        figure.arrow(centre, polar(centre, 20, angle))
        label_beyond(figure, polar(centre, 20, angle), angle, name)
    _draw_angle(figure, centre, 14.5, 0, alpha)
    figure.label(polar(centre, 17, alpha / 2), r"$\alpha$")
    return figure


def circle_figure(work: Work) -> Figure:
    figure = Figure(say("circle_figure"))
    least, greatest, middle = (work[name] / 1e6 for name in ("sigma_min", "sigma_max", "sigma_c"))
    chart = stress_plane(figure, least, greatest, 105, 56)
    draw_circle(chart, least, greatest)
    draw_axes(chart, least, greatest)
    centre, radius = chart.at(middle, 0), work["R"] / 1e6 * chart.x_scale
    start, turn = math.degrees(math.atan2(work["tau_x"], work["sigma_d"])), 2 * math.degrees(work["alpha"])
    for angle, name in ((start, "$D_x$"), (start + 180, "$D_y$"), (start + turn, r"$D_\alpha$")):
        point = polar(centre, radius, angle)
        figure.line(point, (point[0], 0), pen=Pen.GUIDE)
        figure.line(centre, point, pen=Pen.THIN)
        figure.circle(point, 0.6, fill=0)
        figure.label(polar(centre, radius + 4, angle), name, opaque=True)
    _draw_angle(figure, centre, 9, start, start + turn)
    figure.label(polar(centre, 13, _clear_of_axis(start, turn)), r"$2\alpha$", opaque=True)
    figure.circle(centre, 0.6, fill=1)
    figure.label(polar(centre, 3.6, _clear_of_axis(start, -math.copysign(180, turn))), "$C$", opaque=True)
    mark_principal(chart, least, r"$\sigma_{\min}$", on_left=True)
    mark_principal(chart, greatest, r"$\sigma_{\max}$", on_left=False)
    move_labels_off_lines(figure)
    return figure


def elements_figure(work: Work) -> Figure:
    figure = Figure(say("elements_figure"))
    alpha, principal = math.degrees(work["alpha"]), math.degrees(work["alpha_max"])
    inclined = [(work["sigma_alpha"], r"$\sigma_\alpha$"), (work["sigma_beta"], r"$\sigma_\beta$")]
    draw_element(figure, (0, 0), inclined, (work["tau_alpha"], r"$\tau_\alpha$"), alpha)
    extremes = [(work["sigma_max"], r"$\sigma_{\max}$"), (work["sigma_min"], r"$\sigma_{\min}$")]
    draw_element(figure, (_PITCH, 0), extremes, turn=principal)
    side = -1 if principal > 0 else 1
    sheared = principal + side * 45
    draw_element(
        figure,
        (2 * _PITCH, 0),
        [(work["sigma_c"], indexed(r"$\sigma_#$", "centre"))] * 2,
        (side * work["R"], "$R$"),
        sheared,
    )
    titles = [r"$\alpha = \VAR{alpha}$", r"$\alpha_{\max} = \VAR{alpha_max}$"]
    titles.append(rf"$\alpha_{{\max}} {'+' if side > 0 else '-'} 45^\circ$")
    for i, (turn, title) in enumerate(zip((alpha, principal, sheared), titles, strict=True)):
        centre = (i * _PITCH, 0.0)
        figure.line(polar(centre, 8, 0), centre, polar(centre, HALF_SIDE, turn), pen=Pen.THIN)
        _draw_angle(figure, centre, 6.5, 0, turn)
        figure.label((centre[0], -24), title, "below")
    move_labels_off_lines(figure)
    return figure


def _draw_angle(figure: Figure, centre: Point, radius: float, start: float, end: float) -> None:
    points = arc(centre, radius, start, end)
    figure.line(*points, pen=Pen.THIN)
    head = math.degrees(4 / radius)
    if abs(end - start) > head / 2:
        back = polar(centre, radius, end - math.copysign(head / 2, end - start))
        figure.arrow(back, points[-1])


def _clear_of_axis(start: float, turn: float) -> float:
    """A direction near the middle of an angle, for a label that the horizontal axis must not cross."""
    tries = (start + turn * share for share in (0.5, 0.3, 0.7))
    return max(tries, key=lambda angle: min(abs(math.sin(math.radians(angle))), 0.5))
