"""Straight beams of constant section: on rigid supports, or endless on an elastic foundation.

Shear is positive when it turns an element clockwise, a moment when it sags, and a deflection downwards.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

COUPLE, FORCE, SPREAD = 0, 1, 2
_SHEAR, _MOMENT, _SLOPE, _DEFLECTION = -1, 0, 1, 2


class Action(NamedTuple):
    """A clockwise couple, an upward force, or an upward uniform load that runs from `x` to the right without end."""

    kind: int
    x: float
    size: float = 1.0

    def integral(self, times: int, x: float) -> float:
        """Its bending moment at `x`, integrated so many times along the beam."""
        power = self.kind + times
        return self.size * (x - self.x) ** power / math.factorial(power) if power >= 0 and x >= self.x else 0.0


@dataclass(frozen=True)
class BentBeam:
    """Where an action makes a value jump, the value is that on its right unless `on_left` is set."""

    actions: Sequence[Action]
    """The loads, and then the reactions."""
    first_deflection: float
    first_slope: float

    def shear(self, x: float, *, on_left: bool = False) -> float:
        return self._sum(_SHEAR, x, on_left)

    def moment(self, x: float, *, on_left: bool = False) -> float:
        return self._sum(_MOMENT, x, on_left)

    def deflection(self, x: float) -> float:
        """Times the stiffness EI."""
        return self.first_deflection + self.first_slope * x - self._sum(_DEFLECTION, x, False)

    def _sum(self, times: int, x: float, on_left: bool) -> float:
        return sum(action.integral(times, x) for action in self.actions if not (on_left and action.x == x))


def bend(loads: Sequence[Action], hinges: Sequence[float], clamps: Sequence[float] = ()) -> BentBeam:
    """Solves a beam that starts at x = 0, determinate or not, by the method of initial parameters."""
    reactions = [Action(FORCE, x) for x in (*hinges, *clamps)] + [Action(COUPLE, x) for x in clamps]
    end = max(action.x for action in (*loads, *reactions))
    # Each condition: what vanishes, where, and how the initial deflection and slope enter it.
    conditions = [(_SHEAR, end, 0.0, 0.0), (_MOMENT, end, 0.0, 0.0)]
    conditions += [(_DEFLECTION, x, -1.0, -x) for x in (*hinges, *clamps)] + [(_SLOPE, x, 0.0, -1.0) for x in clamps]
    rows = [
        [*(each.integral(times, x) for each in reactions), *initial, -sum(each.integral(times, x) for each in loads)]
        for times, x, *initial in conditions
    ]
    *sizes, deflection, slope = _solve_linear(rows)
    found = [reaction._replace(size=size) for reaction, size in zip(reactions, sizes, strict=True)]
    return BentBeam([*loads, *found], deflection, slope)


def _solve_linear(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination. Each row ends with its right-hand side."""
    for i in range(len(rows)):
        _, best = max((abs(rows[j][i]), j) for j in range(i, len(rows)))
        rows[i], rows[best] = rows[best], rows[i]
        pivot = [cell / rows[i][i] for cell in rows[i]]
        rows = [[cell - row[i] * above for cell, above in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]


@dataclass(frozen=True)
class BeddedBeam:
    """An endless beam on Winkler's foundation."""

    forces: Sequence[tuple[float, float]]
    """The place and the size of each downward force."""
    bedding: float
    """The foundation's reaction on a unit of length, for a unit of deflection."""
    decay: float
    """The fourth root of the bedding over 4EI."""

    def shear(self, x: float, *, on_left: bool = False) -> float:
        sides = [1 if x < at or (x == at and on_left) else -1 for at, _ in self.forces]
        return sum(side * cos for side, (cos, _) in zip(sides, self._waves(x), strict=True)) / 2

    def moment(self, x: float) -> float:
        return sum(cos - sin for cos, sin in self._waves(x)) / (4 * self.decay)

    def deflection(self, x: float) -> float:
        return sum(cos + sin for cos, sin in self._waves(x)) * self.decay / (2 * self.bedding)

    def _waves(self, x: float) -> list[tuple[float, float]]:
        phases = [(self.decay * abs(x - at), size) for at, size in self.forces]
        return [(size * math.exp(-z) * math.cos(z), size * math.exp(-z) * math.sin(z)) for z, size in phases]
