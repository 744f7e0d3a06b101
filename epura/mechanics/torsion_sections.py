"""The torsion constant and the torsion modulus of a section."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple


class TorsionSection(NamedTuple):
    constant: float
    """The twist per unit length is T / (G * constant)."""
    modulus: float
    """The largest shear stress is T / modulus."""


class RectangleCoefficients(NamedTuple):
    """For sides h >= b the modulus is alpha h b^2 and the constant is beta h b^3.

    The stress is largest at the middle of a long side, and is gamma times that at the middle of a short one.
    """

    alpha: float
    beta: float
    gamma: float


# By h / b, to the three decimals that textbooks print and students therefore use.
RECTANGLE_TABLE = {
    1.00: RectangleCoefficients(0.208, 0.141, 1.000),
    1.05: RectangleCoefficients(0.211, 0.147, 0.981),
    1.10: RectangleCoefficients(0.214, 0.154, 0.963),
    1.15: RectangleCoefficients(0.217, 0.160, 0.946),
    1.20: RectangleCoefficients(0.219, 0.166, 0.931),
    1.25: RectangleCoefficients(0.221, 0.172, 0.916),
    1.30: RectangleCoefficients(0.223, 0.177, 0.903),
    1.35: RectangleCoefficients(0.225, 0.182, 0.891),
    1.40: RectangleCoefficients(0.227, 0.187, 0.879),
    1.45: RectangleCoefficients(0.229, 0.191, 0.869),
    1.50: RectangleCoefficients(0.231, 0.196, 0.859),
    1.55: RectangleCoefficients(0.233, 0.200, 0.850),
    1.60: RectangleCoefficients(0.234, 0.204, 0.842),
    1.65: RectangleCoefficients(0.236, 0.207, 0.834),
    1.70: RectangleCoefficients(0.237, 0.211, 0.827),
    1.75: RectangleCoefficients(0.239, 0.214, 0.821),
    1.80: RectangleCoefficients(0.240, 0.217, 0.815),
    1.85: RectangleCoefficients(0.242, 0.220, 0.809),
    1.90: RectangleCoefficients(0.243, 0.223, 0.804),
    1.95: RectangleCoefficients(0.245, 0.226, 0.800),
    2.00: RectangleCoefficients(0.246, 0.229, 0.795),
    2.50: RectangleCoefficients(0.258, 0.249, 0.766),
    3.00: RectangleCoefficients(0.267, 0.263, 0.753),
    4.00: RectangleCoefficients(0.282, 0.281, 0.745),
    5.00: RectangleCoefficients(0.292, 0.291, 0.743),
    6.00: RectangleCoefficients(0.298, 0.298, 0.743),
    7.00: RectangleCoefficients(0.303, 0.303, 0.743),
    8.00: RectangleCoefficients(0.307, 0.307, 0.743),
    9.00: RectangleCoefficients(0.310, 0.310, 0.743),
    10.00: RectangleCoefficients(0.313, 0.313, 0.743),
    math.inf: RectangleCoefficients(0.333, 0.333, 0.743),
}
_RATIOS = list(RECTANGLE_TABLE)


def rectangle_coefficients(ratio: float) -> RectangleCoefficients:
    """Interpolated linearly in `ratio` = h / b, and beyond the last finite row in b / h."""
    if not ratio >= 1:
        raise ValueError("The ratio of a rectangle's long side to its short one is at least 1.")
    row = min(bisect_right(_RATIOS, ratio), len(_RATIOS) - 1)
    low, high = _RATIOS[row - 1], _RATIOS[row]
    share = 1 - low / ratio if math.isinf(high) else (ratio - low) / (high - low)
    pairs = zip(RECTANGLE_TABLE[low], RECTANGLE_TABLE[high], strict=True)
    return RectangleCoefficients(*(first + share * (second - first) for first, second in pairs))


def circle(diameter: float) -> TorsionSection:
    return tube(diameter, 0.0)


def tube(diameter: float, bore: float) -> TorsionSection:
    if not 0 <= bore < diameter:
        raise ValueError("A tube's bore must be smaller than its outer diameter.")
    constant = math.pi * (diameter**4 - bore**4) / 32
    return TorsionSection(constant, 2 * constant / diameter)


def rectangle(side: float, other_side: float) -> TorsionSection:
    short, long = sorted((side, other_side))
    alpha, beta, _ = rectangle_coefficients(long / short)
    return TorsionSection(beta * long * short**3, alpha * long * short**2)


def square(side: float) -> TorsionSection:
    return rectangle(side, side)


def ellipse(semi_axis: float, other_semi_axis: float) -> TorsionSection:
    minor, major = sorted((semi_axis, other_semi_axis))
    return TorsionSection(math.pi * major**3 * minor**3 / (major**2 + minor**2), math.pi * major * minor**2 / 2)


def thin_open(walls: Sequence[tuple[float, float]]) -> TorsionSection:
    """Each wall is its length along the midline and its thickness. The thickest is the most stressed."""
    constant = sum(length * thickness**3 for length, thickness in walls) / 3
    return TorsionSection(constant, constant / max(thickness for _, thickness in walls))


def thin_closed(enclosed_area: float, walls: Sequence[tuple[float, float]]) -> TorsionSection:
    """Bredt's formulas for one cell, whose midline encloses the area. The thinnest wall is the most stressed."""
    constant = 4 * enclosed_area**2 / sum(length / thickness for length, thickness in walls)
    return TorsionSection(constant, 2 * enclosed_area * min(thickness for _, thickness in walls))
