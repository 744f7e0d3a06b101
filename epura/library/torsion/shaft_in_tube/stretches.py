"""The lengths that the solution divides the shaft and the tube into."""

from functools import cache
from typing import NamedTuple

from epura.library.kit.shafts.scheme import Scheme
from epura.library.torsion.shaft_in_tube.schemes import SPANS, STATIONS

PRIMES = {"shaft": "'", "tube": "''"}


class Stretch(NamedTuple):
    """A length of one member with one section and one torque."""

    member: str
    section: str
    start: int
    end: int

    def step(self, letter: str) -> str:
        return f"{letter}_{self.member}{self.end}"

    def length(self, scheme: Scheme) -> str:
        return f"({' + '.join(scheme.lengths[self.start : self.end])})"

    def symbol(self, letter: str) -> str:
        return f"{letter}{PRIMES[self.member]}_{{{STATIONS[self.start]}{STATIONS[self.end]}}}"


@cache
def stretches(scheme: Scheme, only: str | None = None) -> list[Stretch]:
    """Those of the shaft, then those of the tube, each from the wall; or `only` those of one member."""
    found = []
    for member, sections in (("shaft", scheme.sections), ("tube", ("tube",) * len(SPANS))):
        loaded, start = {load.station for load in scheme.loads_on(member)}, 0
        for end in SPANS:
            if end == SPANS[-1] or end in loaded or sections[end] != sections[start]:
                found.append(Stretch(member, sections[start], start, end))
                start = end
    return [each for each in found if only in (None, each.member)]
