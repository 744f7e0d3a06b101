"""The parts of a beam's or a frame's scheme: bars, supports, forces, couples and distributed loads.

Points are on the axis of the bar. A direction is a unit vector, such as `DOWN`.
"""

import math
from collections.abc import Callable

from epura.problem import Figure, Pen, Point, Side, Words

UP, DOWN, LEFT, RIGHT = (0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0)
HALF_DEPTH = 0.4
SUPPORT_DEPTH = 7.5
"""How far a pin or a roller reaches from the axis, with its ground."""
_HINGE_RADIUS = 0.7
_ARROW_SPACING = 3.2


def draw_bar(figure: Figure, start: Point, end: Point) -> None:
    length = math.dist(start, end)
    at = _axes(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))
    near, far = -HALF_DEPTH, length + HALF_DEPTH
    corners = [at(near, -HALF_DEPTH), at(far, -HALF_DEPTH), at(far, HALF_DEPTH), at(near, HALF_DEPTH)]
    figure.polygon(corners, pen=None, fill=0)


def draw_hinge(figure: Figure, point: Point) -> None:
    figure.circle(point, _HINGE_RADIUS, fill=1)


def draw_pin(figure: Figure, point: Point, ground: Point = DOWN) -> None:
    """A hinge that cannot move. `ground` is the direction from the bar to the ground."""
    at = _axes(point, ground)
    figure.polygon([at(1, 0), at(6, -2.6), at(6, 2.6)], fill=1)
    draw_clamp(figure, at(6, 0), ground)
    draw_hinge(figure, at(1, 0))


def draw_roller(figure: Figure, point: Point, ground: Point = DOWN) -> None:
    """A hinge that can move along the ground, drawn as a link."""
    at = _axes(point, ground)
    figure.line(at(1, 0), at(5.3, 0))
    draw_clamp(figure, at(6, 0), ground)
    draw_hinge(figure, at(1, 0))
    draw_hinge(figure, at(5.3, 0))


def draw_clamp(figure: Figure, point: Point, ground: Point, *, half_width: float = 4.0) -> None:
    """A built-in end, or any piece of ground."""
    at = _axes(point, ground)
    figure.hatch([at(0, -half_width), at(0, half_width), at(1.5, half_width), at(1.5, -half_width)], spacing=0.9)
    figure.line(at(0, -half_width), at(0, half_width))


def draw_force(
    figure: Figure, point: Point, direction: Point, label: Words, *, length: float = 12.0, pulls: bool = False
) -> None:
    """An arrow that ends at the point, or with `pulls` starts there. The label is at its far end."""
    outwards = direction if pulls else (-direction[0], -direction[1])
    at = _axes(point, outwards)
    near, far = at(HALF_DEPTH, 0), at(length, 0)
    tail, tip = (near, far) if pulls else (far, near)
    back = _axes(tip, (-direction[0], -direction[1]))
    figure.line(tail, back(2, 0))
    figure.polygon([tip, back(3, -0.7), back(3, 0.7)], pen=None, fill=0)
    if label:
        figure.label(at(length + 0.3, 0), label, _side(outwards))


def draw_couple(
    figure: Figure, point: Point, label: Words, *, clockwise: bool, towards: Point = UP, arm: float = 8.0
) -> None:
    """Two opposite arrows on a lever through the point. The label is at the end that lies `towards`."""
    at = _axes(point, towards)
    figure.line(at(-arm, 0), at(arm, 0))
    for end in (1, -1):
        figure.arrow(at(end * arm, 0), at(end * arm, end * (-5 if clockwise else 5)))
    if label:
        figure.label(at(arm + 0.6, 0), label, _side(towards))


def draw_moment(
    figure: Figure, point: Point, label: Words, *, clockwise: bool, towards: Point = UP, radius: float = 4.5
) -> None:
    """A couple as a curved arrow, on the side of the point that lies `towards`."""
    at, sense = _axes(point, towards), -1 if clockwise else 1
    turns = [sense * math.radians(degrees) for degrees in range(-70, 71, 10)]
    arc = [at(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]
    figure.line(*arc[:-2])
    beyond = sense * math.radians(50) + sense * 4.4 / radius / 2
    tip = at(radius * math.cos(beyond), radius * math.sin(beyond))
    reach = math.dist(arc[-3], tip)
    base = _axes(arc[-3], ((tip[0] - arc[-3][0]) / reach, (tip[1] - arc[-3][1]) / reach))
    figure.polygon([tip, base(0, -0.65), base(0, 0.65)], pen=None, fill=0)
    if label:
        figure.label(at(radius + 0.4, 0), label, _side(towards))


def draw_distributed(
    figure: Figure,
    start: Point,
    end: Point,
    direction: Point,
    label: Words,
    *,
    height: float = 5.0,
    label_at: float = 0.5,
) -> None:
    """A uniform load that presses on the bar. The label is at the fraction `label_at` of the way along it."""
    outwards = (-direction[0], -direction[1])

    def at(fraction: float, away: float) -> Point:
        on_axis = (start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction)
        return _axes(on_axis, outwards)(away, 0)

    gaps = max(round(math.dist(start, end) / _ARROW_SPACING), 2)
    for i in range(gaps + 1):
        figure.arrow(at(i / gaps, height), at(i / gaps, HALF_DEPTH))
    figure.line(at(0, height), at(1, height), pen=Pen.THIN)
    if label:
        figure.label(at(label_at, height + 0.2), label, _side(outwards))


def _axes(origin: Point, direction: Point) -> Callable[[float, float], Point]:
    """The point that lies so far along a direction and so far to the left of it."""
    (x, y), (dx, dy) = origin, direction
    return lambda along, left: (x + along * dx - left * dy, y + along * dy + left * dx)


def _side(direction: Point) -> Side:
    dx, dy = direction
    if abs(dx) > abs(dy):
        return "right" if dx > 0 else "left"
    return "above" if dy > 0 else "below"
