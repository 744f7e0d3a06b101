"""Finding room in a figure, so that no line runs through a label."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from epura.library.kit.drawing.polar import polar
from epura.problem import Figure, Pen, Point, Words, significant

Box = tuple[float, float, float, float, int]
"""Left, bottom, right, top; then 0 if it is solid, or 1 or -1 if only its rising or falling diagonal is there."""
HALF_HEIGHT = 1.7
_MARGIN, _ASTRAY, _REACH = 0.2, 3.5, 30.0
_AROUND = [(-1, -1), (1, -1), (-1, 1), (1, 1), (0, -1), (0, 1), (-1, 0), (1, 0)]
_TURNS = (0, 25, -25, 50, -50, 80, -80, 110, -110, 145, -145, 180)
_TRIES = sorted(
    ((gap, turn) for gap in (0.7, 1.7, 3, 4.5, 6.5, 8.5) for turn in _TURNS), key=lambda t: t[0] + abs(t[1]) / 50
)


class Room:
    """Keeps track of what is drawn in a figure. Each label keeps clear of that, and of the labels before it."""

    def __init__(self, figure: Figure, *, from_now: bool = False) -> None:
        """`from_now` leaves out what the figure has already."""
        self._figure, self._seen = figure, len(figure.shapes) if from_now else 0
        self._boxes: list[Box] = []
        self._labels: list[Box] = []

    @property
    def boxes(self) -> list[Box]:
        for shape in self._figure.shapes[self._seen :]:
            self._boxes += (_stroke(*ends) for outline in _outlines(shape) for ends in pairwise(outline))
        self._seen = len(self._figure.shapes)
        return self._boxes

    def take(self, box: Box) -> None:
        self._boxes.append(box)

    def extent(self) -> tuple[float, float, float, float]:
        lefts, bottoms, rights, tops, _ = zip(*self.boxes, strict=True)
        return min(lefts), min(bottoms), max(rights), max(tops)

    def near(self, point: Point, reach: float) -> list[Box]:
        return _overlapping(self.boxes, _box(point, reach, reach))

    def at(self, point: Point, content: Words | float, towards: float) -> None:
        """A short label beside a point, in the direction `towards` (degrees) or as near to it as there is room."""
        self._beside([(point, gap, towards + turn) for gap, turn in _TRIES], content)

    def along(self, start: Point, end: Point, content: Words | float, *, on_left: bool = True) -> None:
        """A short label beside a line, as near its middle as there is room."""
        angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) + (90 if on_left else -90)
        points = [between(start, end, share) for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
        tries = [(point, gap, angle + turn) for gap in (0.8, 2, 3.5) for point in points for turn in (0, 180)]
        self._beside([*tries, *((end, gap, angle + turn) for gap, turn in _TRIES)], content)

    def _beside(self, tries: Sequence[tuple[Point, float, float]], content: Words | float) -> None:
        width = width_of(content) + 0.5

        def centre(point: Point, gap: float, angle: float) -> Point:
            cos, sin = (max(abs(each(math.radians(angle))), 1e-9) for each in (math.cos, math.sin))
            return polar(point, gap + min((width / 2 + _MARGIN) / cos, (HALF_HEIGHT + _MARGIN) / sin) - 0.4, angle)

        self.put(content, width, (centre(*each) for each in tries))

    def put(self, content: Words | float, width: float, centres: Iterable[Point], owner: Point | None = None) -> None:
        """A label at the first of these centres that is free, or else at the least crowded.

        If that is far from the point that is its `owner`, a thin line leads there.
        """
        nearby: list[Box] | None = None
        crowding = {}
        for centre in centres:
            nearby = self.near(centre, _REACH + width) if nearby is None else nearby
            crowding[centre] = len(meeting(nearby, centre, width / 2 + _MARGIN, HALF_HEIGHT + _MARGIN))
            if ends := _leader(owner, _box(centre, width / 2, HALF_HEIGHT)):
                crowding[centre] += sum(len(_meeting([_stroke(*ends)], label)) for label in self._labels)
            if not crowding[centre]:
                break
        centre = min(crowding, key=crowding.__getitem__)
        self._figure.label(centre, content, opaque=bool(crowding[centre]))
        self._labels.append(box := _box(centre, width / 2, HALF_HEIGHT))
        # Two numbers side by side must not read as one.
        self.take(_box(centre, width / 2 + 1.2, HALF_HEIGHT))
        # An unseen outline holds its place in the figure's bounds, which leave out the widths of labels.
        self._figure.polygon([box[:2], box[2:4]], pen=None)
        if ends := _leader(owner, box):
            self._figure.line(*ends, pen=Pen.THIN)
            self._figure.circle(ends[0], 0.4, pen=None, fill=0)


def _leader(owner: Point | None, box: Box) -> list[Point]:
    if owner is None:
        return []
    nearest = min(max(owner[0], box[0] - 0.4), box[2] + 0.4), min(max(owner[1], box[1] - 0.3), box[3] + 0.3)
    return [owner, nearest] if math.dist(owner, nearest) > _ASTRAY else []


def around(point: Point, width: float, first: Point | None = None) -> list[Point]:
    """Centres for a label beside a point, from the nearest on."""
    directions: list[Point] = list(_AROUND)
    if first:
        directions.sort(key=lambda each: -(each[0] * first[0] + each[1] * first[1]) / math.hypot(*each))
    return [
        (point[0] + dx * (width / 2 + gap), point[1] + dy * (HALF_HEIGHT + min(gap, most)))
        for gap, most in ((0.7, 0.7), (2, 0.7), (3.2, 0.7), (2, 2), (4.8, 0.7), (3.5, 3.5), (6, 0.7), (5.8, 5.8))
        for dx, dy in directions
    ]


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def width_of(content: Words | float) -> float:
    """An estimate, for a number or a short symbol."""
    if isinstance(content, int | float):
        return sum({"-": 2.5, ".": 0.9}.get(each, 1.62) for each in f"{significant(content, 4):g}")
    content = re.sub(r"\\(max|min)", r"\1", str(content))
    main, _, index = re.sub(r"\\[A-Za-z]+|[${} ]", lambda found: "x" * (len(found[0]) > 1), content).partition("_")
    return sum(2.6 if each.isupper() else 1.8 for each in main) + sum(2.4 if each.isupper() else 1.6 for each in index)


def crossings(boxes: Sequence[Box], points: Iterable[Point], margin: float) -> int:
    """How many of the points are in a box. All count as solid here, as the inside of a support is no free place."""
    return sum(bool(_overlapping(boxes, _box(point, margin, margin))) for point in points)


def box_round(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys), 0


def meeting(boxes: Iterable[Box], centre: Point, half_width: float, half_height: float) -> list[Box]:
    """Those that touch the rectangle with this centre."""
    return _meeting(boxes, _box(centre, half_width, half_height))


def _meeting(boxes: Iterable[Box], solid: Box) -> list[Box]:
    return [each for each in _overlapping(boxes, solid) if not each[4] or _cuts(each, solid)]


def _overlapping(boxes: Iterable[Box], solid: Box) -> list[Box]:
    left, bottom, right, top, _ = solid
    return [each for each in boxes if each[0] < right and left < each[2] and each[1] < top and bottom < each[3]]


def _cuts(stroke: Box, solid: Box) -> bool:
    """Whether the box has corners on both sides of the stroke's line."""
    left, bottom, right, top, slant = stroke
    start = bottom if slant > 0 else top
    sides = [
        (y - start) * (right - left) - (x - left) * (top - bottom) * slant for x in solid[0:3:2] for y in solid[1:4:2]
    ]
    return min(sides) <= 0 <= max(sides)


def _box(centre: Point, half_width: float, half_height: float) -> Box:
    return centre[0] - half_width, centre[1] - half_height, centre[0] + half_width, centre[1] + half_height, 0


def _stroke(start: Point, end: Point) -> Box:
    (x0, y0), (x1, y1) = start, end
    rise = (x1 - x0) * (y1 - y0)
    left, right = (x0, x1) if x0 < x1 else (x1, x0)
    bottom, top = (y0, y1) if y0 < y1 else (y1, y0)
    return left, bottom, right, top, (rise > 0) - (rise < 0)


def _outlines(shape: Any) -> Iterator[Sequence[Point]]:
    yield from ([*outline, outline[0]] for outline in getattr(shape, "outlines", ()))
    if points := getattr(shape, "points", ()):
        yield [*points, *points[: getattr(shape, "closed", False)]]
    if centre := getattr(shape, "centre", None):
        yield [polar(centre, shape.radius, turn) for turn in range(0, 361, 10 if shape.radius > 4 else 90)]
