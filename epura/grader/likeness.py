"""How many variants cannot be told apart, because one's key would earn full marks on another."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from epura.problem.rules import Tolerance
from epura.problem.steps import Step, Value

Key = tuple[Value, ...]
_HASHED_ANSWERS = 4


class Likeness:
    def __init__(self) -> None:
        self._groups: dict[tuple[tuple[str, Tolerance], ...], dict[Key, int]] = {}

    def add(self, answers: Sequence[tuple[Step, Tolerance]]) -> None:
        keys = self._groups.setdefault(tuple((step.name, tolerance) for step, tolerance in answers), {})
        values = ((step.shown, step.signed) for step, _ in answers)
        key = tuple(v if isinstance(v, str) else float(f"{v if signed else abs(v):.9g}") for v, signed in values)
        keys[key] = keys.get(key, 0) + 1

    def merge(self, later: "Likeness") -> None:
        for shape, more in later._groups.items():
            keys = self._groups.setdefault(shape, {})
            for key, count in more.items():
                keys[key] = keys.get(key, 0) + count

    def count(self) -> tuple[int, int]:
        """The variants that have a look-alike, and the size of a set of variants with none in it."""
        counts = [_count(keys, [tolerance for _, tolerance in shape]) for shape, keys in self._groups.items()]
        return sum(alike for alike, _ in counts), sum(apart for _, apart in counts)


def _count(keys: dict[Key, int], tolerances: list[Tolerance]) -> tuple[int, int]:
    places_of = {key: [*map(_places, key, tolerances)] for key in keys}
    hashed = sorted(range(len(tolerances)), key=lambda i: -len({each[i][0] for each in places_of.values()}))
    places = {key: [each[i] for i in hashed[:_HASHED_ANSWERS]] for key, each in places_of.items()}

    def look_alikes(key: Key, cells: dict[Key, list[Key]]) -> Iterator[Key]:
        for place in product(*places[key]):
            for other in cells.get(place, ()):
                if other is not key and all(map(_passes, other, key, tolerances)):
                    yield other

    everyone: dict[Key, list[Key]] = {}
    chosen: dict[Key, list[Key]] = {}
    for key in keys:
        place = tuple(own for own, *_ in places[key])
        everyone.setdefault(place, []).append(key)
        if not any(look_alikes(key, chosen)):
            chosen.setdefault(place, []).append(key)
    alike = sum(count for key, count in keys.items() if count > 1 or any(look_alikes(key, everyone)))
    return alike, sum(map(len, chosen.values()))


def _places(value: Value, tolerance: Tolerance) -> Key:
    """Its cell and the nearer neighbour, on a scale where a tolerance is at most half a cell wherever it lies."""
    if isinstance(value, str):
        return (value,)
    relative = max(tolerance.relative, 0.5 * 10.0 ** (1 - tolerance.figures) if tolerance.figures else 0) + 1e-8
    stretched = math.asinh(max(min(value, 1e250), -1e250) * relative / max(tolerance.absolute, 1e-30))
    position = stretched / (-2.001 * math.log1p(-min(relative, 0.999)))
    own = math.floor(position)
    return own, own + (1 if position - own > 0.5 else -1)


def _passes(answer: Value, key: Value, tolerance: Tolerance) -> bool:
    return answer == key if isinstance(answer, str) or isinstance(key, str) else tolerance.accepts(answer, key)
