"""Rounding as it is done on paper: halves go up, whatever the binary float says."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache


@lru_cache(maxsize=16384)
def significant(value: float, figures: int) -> float:
    """`value` rounded to so many significant figures."""
    if value == 0 or not math.isfinite(value):
        return value
    exact = Decimal(f"{value:.13g}")
    return float(exact.quantize(Decimal(1).scaleb(exact.adjusted() - figures + 1), ROUND_HALF_UP))


def to_places(value: float, places: int) -> float:
    """`value` rounded to so many decimal places, or to tens and hundreds if they are negative."""
    exact = Decimal(f"{value:.13g}")
    if not math.isfinite(value) or exact.adjusted() + places > 13:
        return value
    return float(exact.quantize(Decimal(1).scaleb(min(-places, 400)), ROUND_HALF_UP)) + 0.0


def hundredths(points: Fraction) -> float:
    """Exact points as they are shown."""
    return (200 * points.numerator + points.denominator) // (2 * points.denominator) / 100


@dataclass(frozen=True)
class SizeSeries:
    """Standard sizes, in the unit of the step that uses them.

    The ascending `sizes` repeat with `period` added (2, 5, 8, 10, then 12, 15, ...) if there is one.
    """

    sizes: Sequence[float]
    period: float | None = None
    names: Sequence[str] = ()
    """Of the sizes, such as the numbers of profiles. A student may answer with either."""

    def at_least(self, least: float) -> float:
        """The size to take: `least` is rounded to three figures first, so 65.007 gives 65. NaN if there is none."""
        least = float(significant(least, 3))
        return min(filter(least.__le__, self._around(least)), default=math.nan) if least > 0 else math.nan

    def below(self, size: float) -> float:
        """The next smaller size, or NaN."""
        return max((other for other in self._around(size) if other < size * (1 - 1e-9)), default=math.nan)

    def _around(self, value: float) -> Sequence[float]:
        if self.period is None or not math.isfinite(value):
            return self.sizes
        turn = int(value // self.period)
        return [float(size + self.period * k) for k in range(max(turn - 2, 0), turn + 2) for size in self.sizes]
