"""Finding the sets of numbers that lie near a sheet's answers without comparing all pairs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import reduce
from operator import or_

Vector = Mapping[str, float]

_FINE_CELL = 0.01
_REACH = 12
"""In fine cells: how far a disguise may have moved a value."""


class Neighbours:
    """Each vector is one bit of an integer, so that one operation counts a vote for all of them."""

    def __init__(self) -> None:
        self._count = 0
        self._by_value: dict[str, dict[int, int]] = defaultdict(dict)
        self._by_ratio: dict[tuple[str, str], dict[int, int]] = defaultdict(dict)
        """Of each value to the one before, which scaling a sheet does not change."""

    def __len__(self) -> int:
        return self._count

    def add(self, vector: Vector) -> None:
        bit = 1 << self._count
        self._count += 1
        before, last = None, 0.0
        for name, place in _places(vector):
            members, cell = self._by_value[name], math.floor(place)
            members[cell] = members.get(cell, 0) | bit
            if before is not None:
                members, cell = self._by_ratio[before, name], math.floor(place - last)
                members[cell] = members.get(cell, 0) | bit
            before, last = name, place

    def nearest(self, answers: Vector, most: int) -> list[int]:
        """The vectors, by the order in which they were added, that agree with `answers` in the most ways."""
        digits: list[int] = []
        """Each vector's count of votes in binary, the lowest digit first."""
        for voters in self._votes(answers):
            carry = voters
            for place, digit in enumerate(digits):
                digits[place], carry = digit ^ carry, digit & carry
            if carry:
                digits.append(carry)
        found: list[int] = []
        left = (1 << self._count) - 1
        while left and len(found) < most:
            best = left
            for digit in reversed(digits):
                best = best & digit or best
            found.append(best.bit_length() - 1)
            left ^= 1 << found[-1]
        return found

    def _votes(self, answers: Vector) -> Iterator[int]:
        before, last = None, 0.0
        for name, place in _places(answers):
            voters, cell = self._by_value[name].get, math.floor(place)
            yield voters(cell - 1, 0) | voters(cell, 0) | voters(cell + 1, 0)
            yield self._within_reach(name, cell)
            if before is not None:
                voters, cell = self._by_ratio[before, name].get, math.floor(place - last)
                yield voters(cell - 1, 0) | voters(cell, 0) | voters(cell + 1, 0)
            before, last = name, place

    def _within_reach(self, name: str, cell: int) -> int:
        return reduce(or_, filter(None, map(self._by_value[name].get, range(cell - _REACH, cell + _REACH + 1))), 0)


def _places(vector: Vector) -> list[tuple[str, float]]:
    """In fine cells."""
    return [
        (name, math.log(size) / _FINE_CELL) for name, value in vector.items() if 0 < (size := abs(value)) < math.inf
    ]
