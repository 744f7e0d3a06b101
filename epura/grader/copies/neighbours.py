"""Finding the sets of numbers that lie near a sheet's answers without comparing all pairs."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

Vector = Mapping[str, float]

_FINE_CELL = 0.01
_REACH = 12
"""In fine cells: how far a disguise may have moved a value."""


class Neighbours:
    """Each vector is one bit of an integer, so that one operation counts a vote for all of them."""

    def __init__(self) -> None:
        self._count = 0
        self._members: dict[tuple[str, ...], dict[int, int]] = {}

    def __len__(self) -> int:
        return self._count

    def add(self, vector: Vector) -> None:
        bit = 1 << self._count
        self._count += 1
        for feature, cell in _features(vector):
            members = self._members.setdefault(feature, {})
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


def _features(vector: Vector) -> Iterator[tuple[tuple[str, ...], int]]:
    """Each value, and its ratio to the one before, which scaling a sheet does not change."""
    places = {name: math.log(abs(value)) / _FINE_CELL for name, value in vector.items() if 0 < abs(value) < math.inf}
    for name, place in places.items():
        yield (name,), math.floor(place)
    for before, name in pairwise(places):
        yield (before, name), math.floor(places[name] - places[before])
