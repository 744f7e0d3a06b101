"""How answers are marked, as a course, an assignment, a task or a step sets it."""

import math
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

# Lets 1.03 pass against 1, which binary floats alone would not.
_FLOAT_SLACK = 1e-9
_MOST_FIGURES = 12


@dataclass(frozen=True)
class Tolerance:
    """How far an answer may be from the expected value. The widest of the parts that are set holds; none is exact."""

    relative: float = 0.0
    absolute: float = 0.0
    """In the unit that the question is asked in."""
    figures: int | None = None
    """Half a unit of this significant figure."""

    def accepts(self, answer: float, expected: float, size: float = 0.0) -> bool:
        """Whether `answer` passes. `size` stands in for an expected value that is smaller than it."""
        return math.isfinite(expected) and abs(answer - expected) <= self.room(max(abs(expected), size))

    def room(self, size: float) -> float:
        """On either side of a value of this size."""
        room = max(self.relative * size, self.absolute)
        if self.figures and 0 < size < math.inf:
            room = max(room, 0.5 * 10.0 ** (math.floor(math.log10(size) + _FLOAT_SLACK) - self.figures + 1))
        return room + _FLOAT_SLACK * size

    def figures_for(self, value: float) -> int:
        """So many that the last one is no coarser than this tolerance."""
        size = abs(value) or 1.0
        room = max(self.relative * size, self.absolute, _FLOAT_SLACK * size)
        figures = math.floor(math.log10(size)) - math.floor(math.log10(room) + _FLOAT_SLACK) + 1
        return min(figures, (self.figures or _MOST_FIGURES) + 1)


@dataclass(frozen=True)
class Band:
    """Partial credit for a wrong answer that is at least this near."""

    within: Tolerance
    credit: float


@dataclass(frozen=True)
class Rules:
    """Marking settings. None leaves a setting to the level above."""

    tolerance: Tolerance | None = None
    follow_through: float | None = None
    partial: tuple[Band, ...] | None = None
    weight: float | None = None

    def under(self, nearer: "Rules") -> "Rules":
        return replace(self, **nearer.settings())

    def settings(self) -> dict[str, Any]:
        return {each.name: value for each in fields(self) if (value := getattr(self, each.name)) is not None}


@dataclass(frozen=True)
class RulesInForce:
    tolerance: Tolerance = Tolerance(relative=0.03)
    follow_through: float = 1.0
    partial: tuple[Band, ...] = ()
    weight: float = 1.0
    weights: Literal["equal", "work"] = "equal"
    """How a task's points are shared, before any step's own `weight`."""
    diagrams: bool = False
    """Whether a task's diagrams are answers."""

    def under(self, nearer: Rules | None) -> "RulesInForce":
        """These rules, with whatever the nearer level sets in their place."""
        return self if nearer is None else replace(self, **nearer.settings())
