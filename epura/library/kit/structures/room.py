"""Finding room in a figure, so that no line runs through a label."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from epura.problem import Figure, Pen, Point, Words

Box = tuple[float, float, float, float]
HALF_HEIGHT = 1.7
_PIECE, _ASTRAY = 1.5, 3.5
_AROUND = [(-1, -1), (1, -1), (-1, 1), (1, 1), (0, -1), (0, 1), (-1, 0), (1, 0)]


class Room:
    """Keeps track of what is drawn in a figure: from now on, or from its start."""

    def __init__(self, figure: Figure, *, from_start: bool = False) -> None:
        self._figure, self._seen = figure, 0 if from_start else len(figure.shapes)
        self._boxes: list[Box] = []
        self._labels: list[Box] = []

    @property
    def boxes(self) -> list[Box]:
        for shape in self._figure.shapes[self._seen :]:
            if hasattr(shape, "points"):
                points = shape.points
                self._boxes += [box_round(points)] if getattr(shape, "closed", False) else _pieces(points)
            elif hasattr(shape, "outlines"):
                self._boxes += map(box_round, shape.outlines)
            elif hasattr(shape, "centre") and hasattr(shape, "radius"):
                self._boxes.append(_box(shape.centre, shape.radius, shape.radius))
        self._seen = len(self._figure.shapes)
        return self._boxes

    def take(self, box: Box) -> None:
        self._boxes.append(box)

    def extent(self) -> Box:
        lefts, bottoms, rights, tops = zip(*self.boxes, strict=True)
        return min(lefts), min(bottoms), max(rights), max(tops)

    def near(self, point: Point, reach: float) -> list[Box]:
        return _meeting(self.boxes, _box(point, reach, reach))

    def put(self, content: Words | float, width: float, centres: Sequence[Point], owner: Point | None = None) -> None:
        """A label at the first of these centres that is free, or else at the least crowded.

        If that is far from the point that is its `owner`, a thin line leads there.
        """
        nearby = self.near(centres[0], 24)
        crowding = {}
        for centre in centres:
            crowding[centre] = len(_meeting(nearby, _box(centre, width / 2 + 0.2, HALF_HEIGHT + 0.2)))
            if not crowding[centre]:
                leader = _pieces(_leader(owner, _box(centre, width / 2, HALF_HEIGHT)))
                crowding[centre] = sum(len(_meeting(self._labels, piece)) for piece in leader)
            if not crowding[centre]:
                break
        centre = min(crowding, key=crowding.__getitem__)
        self._figure.label(centre, content, opaque=bool(crowding[centre]))
        self._labels.append(box := _box(centre, width / 2, HALF_HEIGHT))
        # Two numbers side by side must not read as one.
        self.take(_box(centre, width / 2 + 1.2, HALF_HEIGHT))
        # An unseen outline holds its place, here and in the figure's bounds, which leave out the widths of labels.
        self._figure.polygon([box[:2], box[2:]], pen=None)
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


def crossings(boxes: Sequence[Box], points: Iterable[Point], margin: float) -> int:
    return sum(bool(_meeting(boxes, _box(point, margin, margin))) for point in points)


def box_round(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _box(centre: Point, half_width: float, half_height: float) -> Box:
    return centre[0] - half_width, centre[1] - half_height, centre[0] + half_width, centre[1] + half_height


def _meeting(boxes: Iterable[Box], box: Box) -> list[Box]:
    left, bottom, right, top = box
    return [each for each in boxes if each[0] < right and left < each[2] and each[1] < top and bottom < each[3]]


def _pieces(points: Sequence[Point]) -> Iterator[Box]:
    """A slanting line is cut up, as one box round it would take far too much room."""
    for (x0, y0), (x1, y1) in pairwise(points):
        count = int(min(abs(x1 - x0), abs(y1 - y0)) / _PIECE) + 1
        dx, dy = (x1 - x0) / count, (y1 - y0) / count
        for i in range(count):
            x, y = x0 + i * dx, y0 + i * dy
            yield x + min(dx, 0), y + min(dy, 0), x + max(dx, 0), y + max(dy, 0)
