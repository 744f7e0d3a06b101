"""A stepped shaft, drawn from a description of its parts and loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from epura.library.kit.drawing.axis import WIDTH, Axis, centre_line, dimension_chain
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.shaft import METAL, draw_bearing, draw_torque, draw_wall
from epura.problem import Figure, Pen, Words

Support = Literal["wall", "bearing", "free"]
_OVERHANG = 8.0
_THINNEST_WALL = 0.9
_COUPLE_SPACING = 5.0


@dataclass(frozen=True)
class Torque:
    """A positive one's vector points to the right."""

    label: Words
    is_positive: bool = True


@dataclass(frozen=True)
class Part:
    """One span. Lengths may be in any one unit, and sizes across the shaft in any other."""

    length: float
    size: float = 1.0
    """The outer diameter, or a rectangle's height."""
    bore: float = 0.0
    is_rectangular: bool = False
    size_label: Words = ""
    """Printed under the part."""
    length_labels: tuple[Words, Words] = ("", "")
    """Printed above and below its dimension line."""
    distributed: Torque | None = None


def draw_stepped_shaft(
    figure: Figure,
    parts: Sequence[Part],
    torques: Mapping[int, Torque],
    *,
    left: Support = "free",
    right: Support = "free",
    stations: Sequence[Words] = (),
    radius: float = 6.0,
    narrowest: float = 14.0,
    width: float = WIDTH,
) -> Axis:
    """Draws the shaft along y = 0, its largest part with the given `radius`. Diagrams go under the axis returned.

    `torques` are keyed by station: 0 is the left end, and i the right end of the i-th part. One at a wall is drawn
    behind the wall, as its reaction. `stations` names the stations, under the dimension chain if there is one.
    """
    axis = Axis.of([part.length for part in parts], width, narrowest)
    scale = radius / max(part.size for part in parts)
    radii = [part.size * scale for part in parts]
    for part, (start, end), own in zip(parts, axis.spans, radii, strict=True):
        draw_part(figure, start, end, own, part.bore * scale, is_rectangular=part.is_rectangular)
    for x, neighbours in zip(axis.xs[1:], pairwise(parts), strict=False):
        narrow, wide = sorted(neighbours, key=lambda part: part.size)
        # A part that would pass through its neighbour's bore is joined to it by a plate.
        if narrow.size < wide.size and wide.bore > 0.95 * narrow.size:
            figure.rectangle((x - 0.6, -wide.size * scale), (x + 0.6, wide.size * scale), fill=METAL)
    places, reach = list(axis.xs), [axis.xs[0] - 2, axis.xs[-1] + 2]
    for index, support, outwards in ((0, left, -1), (-1, right, 1)):
        x = axis.xs[index]
        if support == "wall":
            draw_wall(figure, x, radius + 3, on_left=outwards < 0)
            places[index] += outwards * 5
        elif support == "bearing":
            journal = min(radii[index], 2.0)
            figure.rectangle((x, -journal), (x + outwards * _OVERHANG, journal), fill=METAL)
            draw_bearing(figure, x + outwards * (_OVERHANG - 2.8), journal)
            reach[index] += outwards * _OVERHANG
    centre_line(figure, (reach[0], 0), (reach[1], 0))
    for station, torque in torques.items():
        clear = max(radii[max(station - 1, 0) : station + 1]) if places[station] == axis.xs[station] else 0.0
        draw_torque(figure, places[station], clear, torque.is_positive, torque.label, arm=radius + 4 - clear)
    for part, (start, end), own in zip(parts, axis.spans, radii, strict=True):
        if part.distributed:
            draw_distributed_torque(figure, start, end, own, part.distributed)
        if part.size_label:
            figure.label(((start + end) / 2, -own - (4.6 if part.distributed else 0.6)), part.size_label, "below")
    if any(any(part.length_labels) for part in parts):
        level = min(figure.bounds()[0][1], -radius - 3) - 4.5
        dimension_chain(figure, axis.xs, level, [part.length_labels for part in parts], reach=-radius - 5.6)
        for station, x in enumerate(axis.xs):
            if station not in torques or places[station] != x:
                figure.line((x, -max(radii[max(station - 1, 0) : station + 1])), (x, -radius - 5.6), pen=Pen.THIN)
        names_at = level - 1.7
    else:
        names_at = figure.bounds()[0][1] - 0.3
    for x, name in zip(axis.xs, stations, strict=False):
        figure.label((x, names_at), name, "below", opaque=True)
    return axis


def draw_part(
    figure: Figure, start: float, end: float, radius: float, bore: float = 0.0, *, is_rectangular: bool = False
) -> None:
    """`radius` and `bore` are radii on the page. A tube is shown cut open, and a flat face by its diagonals."""
    if bore:
        bore = min(bore, radius - _THINNEST_WALL)
        figure.rectangle((start, -radius), (end, radius), fill=1)
        for side in (1, -1):
            figure.hatch(box(start, side * bore, end, side * radius), spacing=1.1)
            figure.line((start, side * bore), (end, side * bore))
        return
    figure.rectangle((start, -radius), (end, radius), fill=METAL)
    if is_rectangular:
        for side in (1, -1):
            figure.line((start, side * radius), (end, -side * radius), pen=Pen.THIN)


def draw_distributed_torque(figure: Figure, start: float, end: float, clear: float, torque: Torque) -> None:
    """A row of couples, lower than those of the point torques."""
    count = max(round((end - start) / _COUPLE_SPACING) - 1, 1)
    for i in range(1, count + 1):
        draw_torque(figure, start + (end - start) * i / (count + 1), clear, torque.is_positive, "", arm=2.6)
    figure.label(((start + end) / 2, clear + 4.2), torque.label, "above")
