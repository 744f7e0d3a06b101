"""The bar on its rods, the forces on it, and how it turns."""

import math
from collections.abc import Sequence

from epura.library.axial.rod_system.scheme import LENGTHS, RODS, Scheme, scheme_named
from epura.library.kit.drawing.axis import Axis, dimension_chain
from epura.library.kit.drawing.beam import DOWN, RIGHT, UP, draw_clamp, draw_force, draw_hinge, draw_pin
from epura.library.kit.drawing.polar import arc, polar
from epura.library.kit.drawing.room import Room
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_POINTS = {"O": "O", "1": "B", "2": "C", "F": "K"}
_HALF_DEPTH, _LONGEST_ROD, _LARGEST_SHIFT = 1.1, 25.0, 24.0


def sketch(work: Work) -> Figure:
    figure, (scheme, xs) = Figure(), _laid_out(work)
    _draw_bar(figure, xs)
    lowest = dict.fromkeys(range(4), -_HALF_DEPTH) | {scheme.place("O"): -8.0}
    rods = {}
    for i in RODS:
        foot, angle = (xs[scheme.place(i)], 0.0), _direction(work, scheme, i)
        end = polar(foot, _LONGEST_ROD * max(work[f"l{i}"] / max(work["l1"], work["l2"]), 0.7), angle)
        figure.line(foot, end)
        draw_clamp(figure, polar(end, 0.7, angle), polar((0, 0), 1, angle), half_width=3)
        draw_hinge(figure, end)
        draw_hinge(figure, foot)
        rods[i] = foot, end
        if angle == -90:
            lowest[scheme.place(i)] = end[1] - 3
    draw_pin(figure, (xs[scheme.place("O")], 1))
    draw_force(figure, (xs[scheme.place("F")], _HALF_DEPTH), DOWN, "")
    mark = _draw_angle(figure, work, scheme, xs)
    level = min(figure.bounds()[0][1], -10) - 6
    for place, x in enumerate(xs):
        figure.line((x, lowest[place]), (x, level), pen=Pen.GUIDE)
    dimension_chain(figure, xs, level, [(f"${name}$", "") for name in LENGTHS], reach=level + 1)
    labels = Room(figure)
    labels.at(mark[0], r"$\theta$", mark[1])
    labels.at((xs[scheme.place("F")], 10), "$F$", 0)
    for i, (foot, end) in rods.items():
        labels.along(foot, end, f"${i}$", on_left=(end[0] > foot[0]) == (end[1] > 0))
    _name_points(labels, scheme, xs)
    return figure


def forces_figure(work: Work) -> Figure:
    figure, (scheme, xs) = Figure(say("forces_figure")), _laid_out(work)
    _draw_bar(figure, xs)
    tips = {}
    for i in RODS:
        foot, angle = (xs[scheme.place(i)], 0.0), _direction(work, scheme, i)
        draw_force(figure, foot, polar((0, 0), 1, angle), "", length=17, pulls=True)
        draw_hinge(figure, foot)
        tips[f"$N_{i}$"] = polar(foot, 17, angle), angle
    hinge, load = xs[scheme.place("O")], xs[scheme.place("F")]
    draw_force(figure, (load, _HALF_DEPTH), DOWN, "")
    draw_force(figure, (hinge, -_HALF_DEPTH), UP, "", length=10)
    draw_force(figure, (hinge - 0.7, 0), RIGHT, "", length=10)
    draw_hinge(figure, (hinge, 0))
    tips |= {"$F$": ((load, 10), 0), "$R_O$": ((hinge, -9), 0), "$H_O$": ((hinge - 8, _HALF_DEPTH), 90)}
    mark = _draw_angle(figure, work, scheme, xs)
    labels = Room(figure)
    labels.at(mark[0], r"$\theta$", mark[1])
    for name, (tip, angle) in tips.items():
        labels.at(tip, name, angle)
    _name_points(labels, scheme, xs)
    return figure


def displacements_figure(work: Work) -> Figure:
    """The bar turned as the force turns it. A point's shift, projected on its rod, is that rod's change in length."""
    figure, (scheme, xs) = Figure(say("displacements_figure")), _laid_out(work)
    hinge = xs[scheme.place("O")]
    slope = math.copysign(_LARGEST_SHIFT / max(xs[-1] - hinge, hinge), hinge - xs[scheme.place("F")])
    moved = [(x, slope * (x - hinge)) for x in xs]
    figure.line((xs[0], 0), (xs[-1], 0))
    figure.line(moved[0], moved[-1], dashes=(2, 1))
    shifts = {"$v_K$": ((xs[scheme.place("F")], 0.0), moved[scheme.place("F")])}
    for i in RODS:
        (x, shift), angle = moved[scheme.place(i)], _direction(work, scheme, i)
        shortening = shift * math.sin(math.radians(angle))
        reached = polar((x, 0), shortening, angle)
        figure.line((x, 0), polar((x, 0), max(11, shortening + 4), angle), pen=Pen.THIN)
        if i == scheme.inclined:
            figure.line((x, 0), (x, shift), reached, pen=Pen.THIN, dashes=(0.8, 0.6))
        shifts[rf"$\Delta l_{i}$"] = (x, 0.0), reached
    for start, end in shifts.values():
        figure.line(start, end)
        figure.arrow(start, end)
    draw_hinge(figure, (hinge, 0))
    labels = Room(figure)
    for name, (start, end) in shifts.items():
        labels.along(start, end, name, on_left=(end[0] > start[0]) == (end[1] > 0))
    for x, (_, shift), what in zip(xs, moved, scheme.order, strict=True):
        labels.at((x, 0), f"${_POINTS[what]}$", -90 if shift > 0 else 90)
    return figure


def _laid_out(work: Work) -> tuple[Scheme, Sequence[float]]:
    return scheme_named(work.text("scheme")), Axis.of([work[name] for name in LENGTHS], width=118, narrowest=31).xs


def _direction(work: Work, scheme: Scheme, rod: int) -> float:
    """From the bar along the rod, in degrees. The inclined rod leans away from the other one."""
    angle = math.degrees(work["theta"]) if rod == scheme.inclined else 90.0
    if scheme.place(rod) < scheme.place(3 - rod):
        angle = 180 - angle
    return angle if scheme.is_above(rod) else -angle


def _draw_bar(figure: Figure, xs: Sequence[float]) -> None:
    figure.rectangle((xs[0] - _HALF_DEPTH, -_HALF_DEPTH), (xs[-1] + _HALF_DEPTH, _HALF_DEPTH), fill=0.78)


def _draw_angle(figure: Figure, work: Work, scheme: Scheme, xs: Sequence[float]) -> tuple[Point, float]:
    """Between the inclined rod and the bar's line. Returns the middle of the arc, and the direction to it."""
    foot, angle = (xs[scheme.place(scheme.inclined)], 0.0), _direction(work, scheme, scheme.inclined)
    flat = math.copysign(180, angle) * (abs(angle) > 90)
    beyond = polar(foot, 13, flat)
    is_on_bar = xs[0] < beyond[0] < xs[-1]
    if not is_on_bar:
        figure.line(polar(foot, _HALF_DEPTH, flat), beyond, pen=Pen.THIN)
    start = flat + math.copysign(math.degrees(_HALF_DEPTH / 9), angle - flat) * is_on_bar
    figure.line(*arc(foot, 9, start, angle), pen=Pen.THIN)
    return polar(foot, 9, (start + angle) / 2), (start + angle) / 2


def _name_points(labels: Room, scheme: Scheme, xs: Sequence[float]) -> None:
    for x, what in zip(xs, scheme.order, strict=True):
        side = 1 if what == "O" or (what != "F" and not scheme.is_above(int(what))) else -1
        labels.at((x, side * _HALF_DEPTH), f"${_POINTS[what]}$", 90 * side)
