"""A beam's supports and loads, which stand at sections numbered from the left."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from epura.library.kit.beams import say
from epura.mechanics.beams import SPREAD, Action, BentBeam, bend
from epura.problem import Given, Work

SPREAD_LOAD = Given("q", "kN/m", say("spread_load"), above=0)
COUPLE_LOAD = Given("M", "kN*m", say("couple"), above=0)
SENSE = Given("sense", options=["clockwise", "anticlockwise"], listed=False)


@dataclass(frozen=True)
class Load:
    kind: int
    name: str
    sign: int
    """Positive upwards or clockwise."""
    at: int
    to: int = 0
    """Where a distributed load ends."""


@dataclass(frozen=True)
class Scheme:
    hinges: tuple[int, ...]
    clamps: tuple[int, ...]
    loads: tuple[Load, ...]

    def __hash__(self) -> int:
        """Every solution looks up its formulas by it, many times."""
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.hinges, self.clamps, self.loads))

    def is_spread_on(self, segment: int) -> bool:
        return any(load.kind == SPREAD and load.at <= segment < load.to for load in self.loads)

    def bent(self, work: Work, places: Sequence[float]) -> BentBeam:
        actions = [Action(load.kind, places[load.at], load.sign * work[load.name]) for load in self.loads]
        ends = [load for load in self.loads if load.kind == SPREAD]
        actions += [Action(SPREAD, places[load.to], -load.sign * work[load.name]) for load in ends]
        return bend(actions, [places[i] for i in self.hinges], [places[i] for i in self.clamps])


def couple_sign(work: Work) -> int:
    return 1 if work.text("sense") == "clockwise" else -1
