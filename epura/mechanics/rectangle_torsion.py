"""How the shear stress varies inside a twisted rectangle, by Saint-Venant's series."""

import math
from collections.abc import Sequence

_TERMS = range(1, 200, 2)


def stress_along_axis(ratio: float, places: Sequence[float]) -> list[float]:
    """On the line from the centre (place 0) to the middle of a side (place 1), as shares of the stress there.

    `ratio` is the length of that side over the length of the other one.
    """

    def stress(place: float) -> float:
        # 1 / cosh is written with a falling exponential, which cannot overflow.
        decays = ((n, math.exp(-n * math.pi * ratio / 2)) for n in _TERMS)
        terms = ((-1) ** (n // 2) * math.sin(n * math.pi * place / 2) * 2 * e / (1 + e * e) / n**2 for n, e in decays)
        return place - 8 / math.pi**2 * math.fsum(terms)

    at_side = stress(1)
    return [stress(place) / at_side for place in places]
