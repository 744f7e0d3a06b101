"""The bar and its diagrams, in isometry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from epura.library.combined.spatial_bar.scheme import AXES, JOINTS, LENGTHS, MEMBERS, Direction, Scheme, build
from epura.library.kit.drawing.beam import draw_bar, draw_force
from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.room import Room, between
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

BENDING = {
    (0, 1): ("0", "T_BC"),
    (0, 2): ("0", "M_B"),
    (1, 0): ("0", "M_C"),
    (1, 2): ("M_B", "T_CD"),
    (2, 0): ("M_C", "M_D1"),
    (2, 1): ("T_BC", "M_D2"),
}
"""The moments at a member's two ends, by that member and the one that their axis is parallel to."""
_ANGLES = {"x": 210, "y": 330, "z": 90}
_TALLEST, _HATCH_SPACING, _PANEL = 9.0, 1.4, 51.0


@dataclass(frozen=True)
class _Ordinates:
    member: int
    first: float
    last: float
    towards: Direction
    """Of positive values."""
    power: int = 1


def scheme_of(work: Work) -> Scheme:
    return build(work.text("shape"), work.text("senses"), work.text("spread"))


def sketch(work: Work) -> Figure:
    scheme = scheme_of(work)
    loads = {
        scheme.name(i): say(f"{'plus' if sign > 0 else 'minus'}_{axis}") for i, (sign, axis) in enumerate(scheme.loads)
    }
    figure, joints = Figure(say("sketch", **loads)), _joints(work, scheme, 44, 0)
    _draw_bar(figure, scheme, joints, wall=6)
    for i in (1, 2):
        back, on = _angle(scheme.members[i - 1]) + 180, _angle(scheme.members[i])
        figure.line(
            polar(joints[i], 3, back), polar(polar(joints[i], 3, back), 3, on), polar(joints[i], 3, on), pen=Pen.THIN
        )
    marks = [_draw_spread(figure, scheme, joints)]
    for load, joint in ((3 - scheme.spread, joints[0]), (0, joints[1])):
        ray = scheme.members[load] if load == 0 else _inwards(scheme, load)
        direction = polar((0, 0), 1, _angle(scheme.loads[load]))
        draw_force(figure, joint, direction, "", length=13, pulls=scheme.loads[load] == ray)
        marks.append((polar(joint, 13, _angle(ray)), f"$F_{scheme.name(load)[1]}$", _angle(ray)))
    (_, bottom), (right, top) = figure.bounds()
    origin = right + 28, (bottom + top) / 2
    for axis, angle in _ANGLES.items():
        figure.arrow(origin, polar(origin, 11, angle))
        marks.append((polar(origin, 11, angle), f"${axis}$", angle))
    labels = Room(figure)
    for mark in marks:
        labels.at(*mark)
    _name_joints(labels, scheme, joints, wall=6)
    for i, name in enumerate(LENGTHS):
        labels.along(joints[i], joints[i + 1], f"${name}$")
    return figure


def bending_figure(work: Work) -> Figure:
    figure, scheme = Figure(say("bending_figure")), scheme_of(work)
    panels = {}
    for axis in AXES:
        panels[rf"$M_{axis}$, \UNIT{{kN*m}}"] = spans = list[_Ordinates]()
        for (member, about), names in BENDING.items():
            if scheme.members[about].axis == axis:
                across = scheme.members[3 - member - about].axis
                stretched = Direction(Direction(1, axis).turn(scheme.members[member]), across)
                first, last = (0.0 if name == "0" else work[name] / 1e3 for name in names)
                spans.append(_Ordinates(member, first, last, stretched, 1 + (member == 0 and about != scheme.spread)))
    _draw_panels(figure, work, list(panels.items()))
    return figure


def torque_figure(work: Work) -> Figure:
    figure, scheme, panels = Figure(say("torque_figure")), scheme_of(work), []
    for letter, unit in (("T", "kN*m"), ("N", "kN")):
        values = {i: work[f"{letter}_{MEMBERS[i]}"] / 1e3 for i in (1, 2)}
        # Each goes on the outer side of the corner C, whatever its sign.
        sides = {1: scheme.members[2].times(-1), 2: scheme.members[1]}
        spans = [_Ordinates(i, v, v, sides[i].times(1 if v > 0 else -1)) for i, v in values.items()]
        panels.append((rf"${letter}$, \UNIT{{{unit}}}", spans))
    _draw_panels(figure, work, panels)
    return figure


def _draw_panels(figure: Figure, work: Work, panels: Sequence[tuple[Words, Sequence[_Ordinates]]]) -> None:
    scheme = scheme_of(work)
    xs = [x for x, _ in _joints(work, scheme, 1, 0)]
    longest = min(27, (_PANEL - 22) / (max(xs) - min(xs)))
    placed = []
    marks: dict[tuple[int, float], tuple[Point, float, float]] = {}
    for index, (_, spans) in enumerate(panels):
        placed.append(joints := _joints(work, scheme, longest, index * _PANEL))
        _draw_wall(figure, scheme, joints[-1], 2.5)
        scale = _TALLEST / (max(abs(value) for span in spans for value in (span.first, span.last)) or 1)
        for span in spans:
            # A value that two members share at a joint is printed once.
            marks |= {(index, place): mark for place, mark in _draw_ordinates(figure, joints, span, scale).items()}
        _draw_bar(figure, scheme, joints, wall=0)
    labels = Room(figure)
    for mark in marks.values():
        labels.at(*mark)
    for joints in placed:
        _name_joints(labels, scheme, joints, wall=2.5)
    level = figure.bounds()[0][1] - 1
    for (title, _), joints in zip(panels, placed, strict=True):
        figure.label(((min(joints)[0] + max(joints)[0]) / 2, level), title, "below")


def _draw_ordinates(
    figure: Figure, joints: Sequence[Point], span: _Ordinates, scale: float
) -> dict[float, tuple[Point, float, float]]:
    """Returns the values to print by their places along the bar, each with its point and its direction from the bar."""
    start, end, angle = joints[span.member], joints[span.member + 1], _angle(span.towards)

    def tip(share: float) -> Point:
        value = span.first + (span.last - span.first) * share**span.power
        return polar(between(start, end, share), value * scale, angle)

    count = round(math.dist(start, end) / _HATCH_SPACING)
    shares = [i / count for i in range(count + 1)]
    for share in shares:
        figure.line(between(start, end, share), tip(share), pen=Pen.HATCH)
    figure.line(start, *map(tip, shares if span.power > 1 else (0, 1)), end, pen=Pen.THIN)
    marked = [(0.5, span.first)] if span.first == span.last else [(0, span.first), (1, span.last)]
    return {span.member + share: (tip(share), value, angle + 180 * (value < 0)) for share, value in marked if value}


def _angle(direction: Direction) -> float:
    return _ANGLES[direction.axis] + 180 * (direction.sign < 0)


def _inwards(scheme: Scheme, member: int) -> Direction:
    """Parallel to this member, and on the page to the side of AB that BC is on."""
    first, second = scheme.members[:2]
    return second if member == 1 else Direction(first.sign, scheme.members[2].axis)


def _joints(work: Work, scheme: Scheme, longest: float, left: float) -> list[Point]:
    """A short member is drawn longer than to scale, to leave room for what is beside it."""
    points, most = [(left, 0.0)], max(work[name] for name in LENGTHS)
    for member, name in zip(scheme.members, LENGTHS, strict=True):
        points.append(polar(points[-1], longest * (0.55 + 0.45 * work[name] / most), _angle(member)))
    return points


def _draw_bar(figure: Figure, scheme: Scheme, joints: Sequence[Point], *, wall: float) -> None:
    if wall:
        _draw_wall(figure, scheme, joints[-1], wall)
    for i in range(3):
        draw_bar(figure, joints[i], joints[i + 1])


def _draw_wall(figure: Figure, scheme: Scheme, joint: Point, half: float) -> None:
    one, other = map(_angle, scheme.members[:2])
    corners = [polar(polar(joint, i * half, one), j * half, other) for i, j in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
    figure.polygon(corners, pen=Pen.THIN, fill=0.85)


def _draw_spread(figure: Figure, scheme: Scheme, joints: Sequence[Point]) -> tuple[Point, Words, float]:
    """On the outer side of AB, where it presses or pulls. Returns where its label goes."""
    outwards = _inwards(scheme, scheme.spread).times(-1)
    angle, count = _angle(outwards), round(math.dist(*joints[:2]) / 4)
    for i in range(count + 1):
        foot = between(joints[0], joints[1], i / count)
        ends = [polar(foot, 0.5, angle), polar(foot, 7, angle)]
        figure.arrow(*(ends if scheme.loads[scheme.spread] == outwards else ends[::-1]))
    figure.line(polar(joints[0], 7, angle), polar(joints[1], 7, angle), pen=Pen.THIN)
    return polar(between(joints[0], joints[1], 0.5), 7, angle), "$q$", angle


def _name_joints(labels: Room, scheme: Scheme, joints: Sequence[Point], *, wall: float) -> None:
    angles = [_angle(member) for member in scheme.members]
    labels.at(joints[0], "$A$", angles[0] + 180)
    for i in (1, 2):
        x, y = polar(polar((0, 0), 1, angles[i - 1]), -1, angles[i])
        labels.at(joints[i], f"${JOINTS[i]}$", math.degrees(math.atan2(y, x)))
    labels.at(polar(joints[3], wall, angles[2]), "$D$", angles[2])
