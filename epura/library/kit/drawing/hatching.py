"""Outlines to hatch."""

import math

from epura.problem import Point


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def ring(centre: Point, radius: float) -> list[Point]:
    """A circle as an outline to hatch."""
    turns = (2 * math.pi * i / 40 for i in range(40))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]
