"""The geometry of a plane section under an eccentric force."""

from collections.abc import Sequence
from itertools import pairwise

Point = tuple[float, float]


def convex_hull(points: Sequence[Point]) -> list[Point]:
    """Anticlockwise, without the points that lie on a side."""
    hull: list[Point] = []
    for run in (sorted(points), sorted(points, reverse=True)):
        half: list[Point] = []
        for point in run:
            while len(half) > 1 and _turn(half[-2], half[-1], point) <= 0:
                half.pop()
            half.append(point)
        hull += half[:-1]
    return hull


def kern(corners: Sequence[Point], ix_squared: float, iy_squared: float) -> list[Point]:
    """The kern's corners: for each side of the hull, the force's place that makes it the neutral line.

    Points are in the principal central axes.
    """
    hull, found = convex_hull(corners), []
    for (x0, y0), (x1, y1) in pairwise([*hull, hull[0]]):
        moment = x0 * y1 - x1 * y0
        found.append((iy_squared * (y0 - y1) / moment, ix_squared * (x1 - x0) / moment))
    return found


def contains(outline: Sequence[Point], point: Point) -> bool:
    x, y = point
    sides = pairwise([*outline, outline[0]])
    crossings = (x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in sides if (y0 > y) != (y1 > y))
    return sum(crossing > x for crossing in crossings) % 2 == 1


def centroid_height(outline: Sequence[Point]) -> float:
    sides = [(x0 * y1 - x1 * y0, y0 + y1) for (x0, y0), (x1, y1) in pairwise([*outline, outline[0]])]
    return sum(cross * heights for cross, heights in sides) / (3 * sum(cross for cross, _ in sides))


def _turn(first: Point, second: Point, third: Point) -> float:
    return (second[0] - first[0]) * (third[1] - first[1]) - (second[1] - first[1]) * (third[0] - first[0])
