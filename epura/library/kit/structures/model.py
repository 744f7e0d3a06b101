"""A plane structure whose bars run along the lines of a grid, with no closed loop."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from epura.mechanics.beams import SPREAD

X, Y = 0, 1
Bar = tuple[str, str]
Direction = tuple[int, int]
End = tuple[str, str]
"""A joint, and then the far end of one of its bars."""


class Applied(NamedTuple):
    """A load or a reaction."""

    kind: int
    name: str
    sign: int
    """Positive along its axis, or clockwise."""
    joints: tuple[str, ...]
    """One, or all those under a distributed load."""
    axis: int = Y


class Support(NamedTuple):
    kind: str
    """`pin`, `roller` or `clamp`."""
    ground: Direction
    """From the joint to the ground. A roller's reaction lies along it."""


@dataclass(frozen=True, eq=False)
class Structure:
    """A bending moment is positive if it stretches the right-hand side of a bar, going from its start to its end."""

    joints: Mapping[str, tuple[int, int]]
    """The grid lines of each, counted from the left and from the bottom."""
    lengths: tuple[Sequence[str], Sequence[str]]
    """Between the grid lines, along each axis."""
    bars: Sequence[Bar]
    loads: Sequence[Applied]
    supports: Mapping[str, Support] = field(default_factory=dict)
    hinges: Collection[str] = ()
    reactions: Sequence[Applied] = ()
    hinge_forces: Mapping[End, Applied] = field(default_factory=dict)
    """What a hinge does to each bar that it joins, where the solution finds that."""
    symbols: Mapping[str, str] = field(default_factory=dict)
    """For the names that are not their own symbols."""

    @property
    def is_beam(self) -> bool:
        return not self.lengths[Y]

    @cached_property
    def forces(self) -> list[Applied]:
        """The reactions and the loads, in the order of the joints."""
        order = list(self.joints)
        return sorted([*self.reactions, *self.loads], key=lambda each: (order.index(each.joints[0]), each.kind))

    @cached_property
    def neighbours(self) -> dict[str, list[str]]:
        return {joint: [bar[bar[0] == joint] for bar in self.bars if joint in bar] for joint in self.joints}

    def direction(self, joint: str, other: str) -> Direction:
        (x0, y0), (x1, y1) = self.joints[joint], self.joints[other]
        return (x1 > x0) - (x1 < x0), (y1 > y0) - (y1 < y0)

    def axis(self, bar: Bar) -> int:
        return X if self.direction(*bar)[X] else Y

    def spans(self, bar: Bar) -> Sequence[str]:
        """The lengths between two joints of a straight member."""
        axis = self.axis(bar)
        low, high = sorted(self.joints[joint][axis] for joint in bar)
        return self.lengths[axis][low:high]

    def length(self, bar: Bar) -> str:
        """As a factor of a formula."""
        names = self.spans(bar)
        return f"({' + '.join(names)})" if len(names) > 1 else names[0]

    def spread_on(self, bar: Bar) -> Applied | None:
        return next((each for each in self.loads if each.kind == SPREAD and set(bar) <= set(each.joints)), None)

    def side(self, joint: str, away_from: str, *, to_hinges: bool = False) -> list[str]:
        """The joints that stay with `joint` when its bar to `away_from` is cut."""
        onward = [] if to_hinges and joint in self.hinges else self.neighbours[joint]
        beyond = (self.side(each, joint, to_hinges=to_hinges) for each in onward if each != away_from)
        return [joint, *(each for branch in beyond for each in branch)]

    def is_corner(self, joint: str) -> bool:
        """Whether a column and a girder meet here."""
        return len({self.axis((joint, other)) for other in self.neighbours[joint]}) > 1
