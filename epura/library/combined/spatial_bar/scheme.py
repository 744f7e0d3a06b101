"""The bar's three members, each along another axis, and its loads."""

from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

AXES, JOINTS, LENGTHS = "xyz", "ABCD", "abc"
MEMBERS = ("AB", "BC", "CD")
SHAPES = [
    f"{first}{axes[0]}{second}{axes[1]}{third}{axes[2]}"
    for axes in permutations(AXES)
    for (first, second), third in product(permutations("+-"), "+-")
]
"""The directions from A to B, to C and to D. The first two differ in sign, which opens the drawing's corner at B."""
SENSES = ["".join(signs) for signs in product("+-", repeat=3)]
"""Of the loads that are parallel to AB, BC and CD, along their axes."""


class Direction(NamedTuple):
    sign: int
    axis: str

    def turn(self, other: "Direction") -> int:
        """The sign of their vector product, along the third axis."""
        return self.sign * other.sign * (1 if self.axis + other.axis in "xyzx" else -1)

    def times(self, sign: int) -> "Direction":
        return Direction(self.sign * sign, self.axis)


@dataclass(frozen=True)
class Scheme:
    members: tuple[Direction, ...]
    loads: tuple[Direction, ...]
    """One is parallel to each member. The first is F2, at B."""
    spread: int
    """Which of the other two is q, on AB. The remaining one is F1, at A."""

    def name(self, load: int) -> str:
        return "q" if load == self.spread else "F1" if load else "F2"

    def moment(self, member: int, load: int) -> int:
        """The sign of the moment that a load gains along a member."""
        return -self.members[member].turn(self.loads[load])

    def tension(self, member: int) -> int:
        return -self.members[member].sign * self.loads[member].sign


@cache
def build(shape: str, senses: str, spread: str) -> Scheme:
    members = tuple(Direction(int(f"{sign}1"), axis) for sign, axis in zip(shape[::2], shape[1::2], strict=True))
    loads = tuple(Direction(int(f"{sign}1"), member.axis) for sign, member in zip(senses, members, strict=True))
    return Scheme(members, loads, MEMBERS.index(spread))
