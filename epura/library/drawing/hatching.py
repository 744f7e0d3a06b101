"""Parallel lines that fill a shape."""

import math
from collections.abc import Sequence

from epura.problem import Figure, Pen, Point


def hatch(figure: Figure, *outlines: Sequence[Point], angle: float = 45, spacing: float = 1.3) -> None:
    """Fills the closed outlines. One that lies inside another is a hole."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    crossings: dict[int, list[float]] = {}
    for outline in outlines:
        turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in outline]
        for (u0, v0), (u1, v1) in zip(turned, [*turned[1:], turned[0]], strict=True):
            for level in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                crossings.setdefault(level, []).append(u0 + (u1 - u0) * (level - v0) / (v1 - v0))
    for level, found in crossings.items():
        found.sort()
        x, y = -level * spacing * sin, level * spacing * cos
        for start, end in zip(found[::2], found[1::2], strict=False):
            figure.line((x + start * cos, y + start * sin), (x + end * cos, y + end * sin), pen=Pen.HATCH)


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def ring(centre: Point, radius: float) -> list[Point]:
    """A circle as an outline to hatch."""
    turns = (2 * math.pi * i / 40 for i in range(40))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]
