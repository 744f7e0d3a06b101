"""Where the hinge, the two rods and the force stand on the bar."""

from dataclasses import dataclass
from functools import cache
from itertools import permutations, product

RODS, LENGTHS = (1, 2), "abc"
SCHEMES = [
    f"{''.join(order)}-{sides}-{inclined}"
    for order in permutations("O12F")
    if order.index("O") < 2
    for sides, inclined in product(("aa", "ab", "ba", "bb"), RODS)
]
"""What stands at the bar's four points from the left; whether each rod is above or below; and the inclined rod."""


@dataclass(frozen=True)
class Scheme:
    order: str
    sides: str
    inclined: int

    def place(self, what: object) -> int:
        return self.order.index(str(what))

    def spans(self, what: object) -> str:
        """The letters of the lengths between it and the hinge."""
        first, last = sorted((self.place("O"), self.place(what)))
        return LENGTHS[first:last]

    def is_above(self, rod: int) -> bool:
        return self.sides[rod - 1] == "a"

    def sinks(self, what: object) -> int:
        """1 if its point goes down when the force's does, and -1 if it goes up."""
        hinge = self.place("O")
        return 1 if (self.place(what) > hinge) == (self.place("F") > hinge) else -1

    def stretch(self, rod: int) -> int:
        """1 if the force stretches the rod, and -1 if it shortens it."""
        return self.sinks(rod) * (1 if self.is_above(rod) else -1)


@cache
def scheme_named(name: str) -> Scheme:
    order, sides, inclined = name.split("-")
    return Scheme(order, sides, int(inclined))
