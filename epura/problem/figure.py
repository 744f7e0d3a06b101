"""A drawing as plain geometry, in millimetres on the page, with y upwards. It knows no output format."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal

from epura.problem.text import Words

Point = tuple[float, float]
Side = Literal["centre", "above", "below", "left", "right"]
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 2.2, 0.42
LABEL_HEIGHT = 3.4
_BELOW_ITS_POINT = {"above": 0, "below": 1}


class Pen(Enum):
    """Line width in millimetres, and grey level (0 is black)."""

    OUTLINE = (0.32, 0.0)
    THIN = (0.15, 0.0)
    HATCH = (0.12, 0.3)
    GUIDE = (0.1, 0.62)


@dataclass(slots=True)
class Path:
    points: tuple[Point, ...]
    pen: Pen | None
    closed: bool = False
    fill: float | None = None
    dashes: Sequence[float] = ()


@dataclass(slots=True)
class Hatching:
    outlines: Sequence[Sequence[Point]]
    angle: float
    spacing: float

    def sweep(self) -> tuple[Point, Point, float]:
        """A path square across the lines, from one of them, and how long they must be to cover the outlines."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        along = [x * cos + y * sin for outline in self.outlines for x, y in outline]
        across = [y * cos - x * sin for outline in self.outlines for x, y in outline]
        middle = (min(along) + max(along)) / 2
        first = math.floor(min(across) / self.spacing) * self.spacing - Pen.HATCH.value[0] / 2
        start, end = ((middle * cos - v * sin, middle * sin + v * cos) for v in (first, max(across)))
        return start, end, max(along) - min(along)


@dataclass(slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen | None
    fill: float | None = None


@dataclass(slots=True)
class Label:
    at: Point
    content: Words | float
    side: Side
    opaque: bool


@dataclass
class Figure:
    """Shapes, painted in the order they are added. A `fill` is a grey level from 0 (black) to 1 (white)."""

    caption: Words = ""
    shapes: list[Path | Circle | Hatching | Label] = field(default_factory=list)
    _measured: tuple[int, tuple[Point, ...]] = field(default=(0, ()), init=False, repr=False, compare=False)
    """How many shapes `bounds` has seen, and their corners."""

    def line(self, *points: Point, pen: Pen = Pen.OUTLINE, dashes: Sequence[float] = ()) -> None:
        """`dashes` are the lengths of strokes and gaps in turn."""
        self.shapes.append(Path(points, pen, False, None, dashes))

    def hatch(self, *outlines: Sequence[Point], angle: float = 45, spacing: float = 1.3) -> None:
        """Fills the closed outlines with parallel lines. One that lies inside another is a hole."""
        self.shapes.append(Hatching([tuple(outline) for outline in outlines], angle, spacing))

    def polygon(self, points: Sequence[Point], *, pen: Pen | None = Pen.OUTLINE, fill: float | None = None) -> None:
        self.shapes.append(Path(tuple(points), pen, closed=True, fill=fill))

    def rectangle(self, corner: Point, opposite: Point, *, fill: float | None = None) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill=fill)

    def circle(self, centre: Point, radius: float, *, pen: Pen | None = Pen.OUTLINE, fill: float | None = None) -> None:
        self.shapes.append(Circle(centre, radius, pen, fill))

    def arrow(self, tail: Point, tip: Point, *, both_ends: bool = False) -> None:
        length = math.dist(tail, tip)
        if length == 0:
            return
        self.line(tail, tip, pen=Pen.THIN)
        head = min(_ARROW_LENGTH, length / 2)
        for (x0, y0), (x, y) in [(tail, tip), (tip, tail)][: 1 + both_ends]:
            dx, dy = (x - x0) / length, (y - y0) / length
            base_x, base_y, half = x - head * dx, y - head * dy, _ARROW_HALF_WIDTH
            corners = [(x, y), (base_x - half * dy, base_y + half * dx), (base_x + half * dy, base_y - half * dx)]
            self.polygon(corners, pen=None, fill=0)

    def label(self, at: Point, content: Words | float, side: Side = "centre", *, opaque: bool = False) -> None:
        """Words or a number on the given side of a point. An opaque label hides the lines behind it."""
        self.shapes.append(Label(at, content, side, opaque))

    def bounds(self) -> tuple[Point, Point]:
        """The lower left and upper right corners. Labels count with their height only."""
        seen, corners = self._measured
        points = list(corners)
        for shape in self.shapes[seen:]:
            if isinstance(shape, Path):
                points += shape.points
            elif isinstance(shape, Hatching):
                for outline in shape.outlines:
                    points += outline
            elif isinstance(shape, Circle):
                (x, y), radius = shape.centre, shape.radius
                points += [(x - radius, y - radius), (x + radius, y + radius)]
            else:
                x, y = shape.at
                bottom = y - LABEL_HEIGHT * _BELOW_ITS_POINT.get(shape.side, 0.5)
                points += [(x, bottom), (x, bottom + LABEL_HEIGHT)]
        if not points:
            return (0.0, 0.0), (0.0, 0.0)
        xs, ys = zip(*points, strict=True)
        corners = (min(xs), min(ys)), (max(xs), max(ys))
        self._measured = len(self.shapes), corners
        return corners
