"""What goes round a cross-section: axes, angles, heights, and the diagram of its normal stress."""

import math
from collections.abc import Callable, Sequence

from epura.library.kit.drawing.diagram import draw_sign
from epura.library.kit.drawing.polar import arc, polar
from epura.problem import Figure, Pen, Point, Words

_DIAGRAM_HEIGHT = 14.0


def draw_axis(figure: Figure, origin: Point, angle: float, behind: float, ahead: float, name: Words) -> None:
    """`angle` is in degrees, anticlockwise from the right."""
    figure.arrow(polar(origin, -behind, angle), polar(origin, ahead, angle))
    figure.label(polar(origin, ahead + 2.6, angle), name)


def draw_angle(figure: Figure, centre: Point, radius: float, start: float, end: float, name: Words) -> None:
    figure.line(*arc(centre, radius, start, end), pen=Pen.THIN)
    figure.label(polar(centre, radius + 2.4, (start + end) / 2), name)


def draw_height(figure: Figure, x: float, bottom: float, top: float, name: Words, *, reach: float) -> None:
    """An upright dimension line at `x`. Extension lines come from `reach`."""
    outwards = math.copysign(1, x - reach)
    for y in (bottom, top):
        figure.line((reach, y), (x + 1.5 * outwards, y), pen=Pen.THIN)
    figure.arrow((x, bottom), (x, top), both_ends=True)
    figure.label((x, (bottom + top) / 2), name, "right" if outwards > 0 else "left")


def draw_point(figure: Figure, point: Point, name: Words, towards: float = 45) -> None:
    figure.circle(point, 0.55, fill=0)
    figure.label(polar(point, 3.3, towards), name)


def draw_normal_stress(
    figure: Figure, corners: Sequence[Point], stress: Callable[[Point], float], *, gap: float = 20.0
) -> None:
    """The neutral line, and the diagram across it, `gap` beyond the section's right side.

    `stress` is in megapascals and linear over the page, and has both signs among the corners.
    """
    at_origin = stress((0, 0))
    slope = (stress((1, 0)) - at_origin, stress((0, 1)) - at_origin)
    steepness = math.hypot(*slope)
    across = (slope[0] / steepness, slope[1] / steepness)
    along = max((across[1], -across[0]), (-across[1], across[0]))

    def distance(point: Point) -> float:
        return point[0] * along[0] + point[1] * along[1]

    def at(value: float, forward: float) -> Point:
        aside = (value - at_origin) / steepness
        return aside * across[0] + forward * along[0], aside * across[1] + forward * along[1]

    extremes = min(corners, key=stress), max(corners, key=stress)
    scale = _DIAGRAM_HEIGHT / max(abs(stress(corner)) for corner in extremes)
    base, start = max(map(distance, corners)) + gap, min(map(distance, corners)) - 4
    figure.line(at(0, start), at(0, base))
    figure.label(at(0, start - 2), "$n$")
    figure.label(at(0, base + 4.5), "$n$")
    figure.line(at(0, base), at(0, base + 2.5))
    for corner in extremes:
        value = stress(corner)
        # The larger ordinate points away from the section.
        height = value * scale * (1 if sum(map(stress, extremes)) > -1e-9 * abs(value) else -1)
        figure.line(corner, at(value, base), pen=Pen.GUIDE)
        triangle = [at(0, base), at(value, base), at(value, base + height)]
        figure.hatch(triangle, angle=math.degrees(math.atan2(along[1], along[0])), spacing=1.2)
        figure.polygon(triangle)
        clear = math.copysign(steepness * (2.6 + 4.5 * abs(across[0])), value)
        figure.label(at(value + clear, base + height / 2), value, opaque=True)
        middle = at(0.74 * value, base + 0.36 * height)
        if min(abs(height), abs(value) / steepness) > 7:
            draw_sign(figure, middle, value > 0)
