"""Points and arcs about a centre. Angles are in degrees, anticlockwise from the right."""

import math

from epura.problem import Point


def polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * math.cos(math.radians(angle)), centre[1] + radius * math.sin(math.radians(angle))


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    return [polar(centre, radius, start + (end - start) * i / 30) for i in range(31)]
