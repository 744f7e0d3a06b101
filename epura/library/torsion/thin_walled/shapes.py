"""The midlines of the sections. Each is D high, and is symmetric about both of its axes."""

from typing import NamedTuple

THICK = 1.5
"""A thick wall, in t."""


class Shape(NamedTuple):
    width: float
    """In D."""
    is_rounded: bool
    """Whether its sides are half circles."""
    area: str
    thin_walls: str
    """The length of the midline where the wall is t thick."""
    thick_walls: str = ""
    """The length of the top and the bottom together, if they are thick."""


SHAPES = {
    "round": Shape(1, True, "pi * D**2 / 4", "pi * D"),
    "square": Shape(1, False, "D**2", "4 * D"),
    "oval": Shape(1.5, True, "pi * D**2 / 4 + 0.5 * D**2", "pi * D + D"),
    "box": Shape(1.5, False, "1.5 * D**2", "2 * D", "3 * D"),
    "narrow_box": Shape(0.75, False, "0.75 * D**2", "2 * D", "1.5 * D"),
}
