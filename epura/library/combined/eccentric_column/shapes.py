"""Sections that are symmetric about y: a middle rectangle (1) of width b between two parts (2) of width a."""

from dataclasses import dataclass

from epura.problem import Point

_HEIGHTS = {"0": 0.0, "h / 3": 1 / 3, "h / 2": 1 / 2, "h": 1.0}


@dataclass(frozen=True)
class Shape:
    """Heights are formulas. All parts stand on the base."""

    middle: str
    side: str
    is_triangular: bool = False

    @property
    def corners(self) -> list[tuple[bool, str]]:
        """Of the right half, from the base: whether each is on the outer edge, and its height."""
        shoulder = [] if self.is_triangular else [(True, self.side)]
        inner = [(False, height) for height in dict.fromkeys([self.side, self.middle])]
        return [(True, "0"), *shoulder, *inner]

    def outline(self, a: float, b: float, h: float) -> list[Point]:
        """Anticlockwise from the base's right end: the corners, and then their mirror images in reverse."""
        right = [(b / 2 + a * is_outer, h * _HEIGHTS[height]) for is_outer, height in self.corners]
        return right + [(-x, y) for x, y in reversed(right)]


SHAPES = {
    "trapezium": Shape("h", "h", is_triangular=True),
    "tee": Shape("h", "h / 3"),
    "trough": Shape("h / 3", "h"),
    "buttressed": Shape("h", "h / 2", is_triangular=True),
}
