"""The kinds of crack, and how a strip's edges raise the stress intensity at each."""

import math
from collections.abc import Callable
from dataclasses import dataclass

_EDGE = (1.12, -0.231, 10.55, -21.72, 30.39)


@dataclass(frozen=True)
class Shape:
    tips: int
    """The crack is this many times `l` long."""
    formula: str
    """The factor Y as the solution writes it, of `ratio` = l / b."""
    factor: Callable[[float], float]
    """The same for plotting."""
    longest: float
    """The greatest ratio that it is good for."""


SHAPES = {
    "central": Shape(2, "1 / sqrt(cos(pi * ratio))", lambda ratio: math.cos(math.pi * ratio) ** -0.5, 0.45),
    "edge": Shape(
        1,
        "{} {:+} * ratio {:+} * ratio**2 {:+} * ratio**3 {:+} * ratio**4".format(*_EDGE),
        lambda ratio: sum(term * ratio**power for power, term in enumerate(_EDGE)),
        0.6,
    ),
}
