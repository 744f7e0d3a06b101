"""A helical spring along y = 0, cut open along its axis, and the plates that it bears on."""

import math
from itertools import pairwise

from epura.problem import Figure, Pen, Point

PLATE_THICKNESS = 2.0


def draw_spring(
    figure: Figure, start: float, end: float, radius: float, wire: float, coils: float, *, fill: float = 0.93
) -> list[Point]:
    """`radius` is the coil's mean one and `wire` the wire's. Coils that would not fit are left out.

    Returns the centres of the wire's sections from the left: the even ones above the axis, the odd ones below.
    """
    reach = end - start - 2 * wire
    halves = 2 * max(min(round(coils), math.floor(reach / (2 * wire))), 1)
    centres = [(start + wire + reach * i / halves, radius * (-1) ** i) for i in range(halves + 1)]
    # Of each coil, only the half behind the cut is left.
    for (x0, y0), (x1, y1) in list(pairwise(centres))[::2]:
        length = math.hypot(x1 - x0, y1 - y0)
        dx, dy = wire * (y0 - y1) / length, wire * (x1 - x0) / length
        corners = [(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)]
        figure.polygon(corners, pen=Pen.THIN, fill=fill)
    for centre in centres:
        figure.circle(centre, wire, fill=0.45)
    return centres


def draw_plate(figure: Figure, x: float, half_height: float) -> None:
    """A rigid plate whose middle is at `x`."""
    figure.rectangle((x - PLATE_THICKNESS / 2, -half_height), (x + PLATE_THICKNESS / 2, half_height), fill=0.7)
