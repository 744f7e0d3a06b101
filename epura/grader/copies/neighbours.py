"""Finding the sets of numbers that lie near a sheet's answers without comparing all pairs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

Vector = Mapping[str, float]

_FINE_CELL = 0.01
_REACH = 12
"""In fine cells: how far a disguise may have moved a value."""


class Neighbours:
    """Each vector is one bit of an integer, so that one operation counts a vote for all of them."""

    def __init__(self) -> None:
        self._count = 0
        self._members: dict[tuple[str, ...], dict[int, int]] = defaultdict(dict)

    def __len__(self) -> int:
        return self._count

    def add(self, vector: Vector) -> None:
        bit = 1 << self._count
        self._count += 1
        for feature, cell in _features(vector):
            members = self._members[feature]
            members[cell] = members.get(cell, 0) | bit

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
        for feature, cell in _features(answers):
            members = self._members.get(feature, {})
            for reach in (1, _REACH) if len(feature) == 1 else (1,):
                voters = 0
                for near in range(cell - reach, cell + reach + 1):
                    voters |= members.get(near, 0)
                yield voters


def _features(vector: Vector) -> list[tuple[tuple[str, ...], int]]:
    """Each value, and its ratio to the one before, which scaling a sheet does not change."""
    features: list[tuple[tuple[str, ...], int]] = []
    before, last = None, 0.0
    for name, value in vector.items():
        if 0 < (size := abs(value)) < math.inf:
            place = math.log(size) / _FINE_CELL
            features.append(((name,), math.floor(place)))
            if before is not None:
                features.append(((before, name), math.floor(place - last)))
            before, last = name, place
    return features
