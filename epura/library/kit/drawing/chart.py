"""A graph of one quantity against another."""

from collections.abc import Iterable
from dataclasses import dataclass

from epura.problem import Figure, Pen, Point, Words


@dataclass(frozen=True)
class Chart:
    """Puts values on the page. The scales are millimetres per unit."""

    figure: Figure
    origin: Point
    x_scale: float
    y_scale: float

    def at(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.x_scale, self.origin[1] + y * self.y_scale

    def axes(self, right: float, top: float, x_title: Words, y_title: Words, *, bottom: float = 0.0) -> None:
        self.figure.arrow(self.origin, self.at(right, 0))
        self.figure.arrow(self.at(0, bottom), self.at(0, top))
        self.figure.label(self.at(right, 0), x_title, "right")
        self.figure.label(self.at(0, top), y_title, "above")

    def curve(self, values: Iterable[Point], pen: Pen = Pen.OUTLINE) -> None:
        self.figure.line(*(self.at(x, y) for x, y in values), pen=pen)

    def point(self, x: float, y: float) -> None:
        """A dot, with guides to both axes."""
        self.curve([(x, 0), (x, y), (0, y)], Pen.GUIDE)
        self.figure.circle(self.at(x, y), 0.7, fill=0)
