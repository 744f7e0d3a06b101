"""How many variants cannot be told apart, because one's key would earn full marks on another."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import product

from epura.problem.rules import Tolerance
from epura.problem.steps import Value

Key = tuple[Value, ...]
_HASHED_ANSWERS, _TELLING_KEYS = 4, 200


class Likeness:
    def __init__(self) -> None:
        self._groups: dict[tuple[tuple[str, Tolerance], ...], Counter[Key]] = {}

    def keys_of(self, questions: Sequence[tuple[str, Tolerance]]) -> Counter[Key]:
        """How many variants with these questions have each key, for the caller to add to."""
        return self._groups.setdefault(tuple(questions), Counter())

    def merge(self, later: "Likeness") -> None:
        for shape, more in later._groups.items():
            self.keys_of(shape).update(more)

    def count(self) -> tuple[int, int]:
        """The variants that have a look-alike, and the size of a set of variants with none in it."""
        counts = [_count(keys, [tolerance for _, tolerance in shape]) for shape, keys in self._groups.items()]
        return sum(alike for alike, _ in counts), sum(apart for _, apart in counts)


def _count(keys: dict[Key, int], tolerances: list[Tolerance]) -> tuple[int, int]:
    # Hashing by the answers that vary most leaves the fewest to compare. Any others would give the same count.
    some = list(keys)[:: len(keys) // _TELLING_KEYS + 1]
    spread = [len({_places(key[i], tolerance)[0] for key in some}) for i, tolerance in enumerate(tolerances)]
    hashed = sorted(range(len(tolerances)), key=spread.__getitem__, reverse=True)[:_HASHED_ANSWERS]
    places = {key: [_places(key[i], tolerances[i]) for i in hashed] for key in keys}

    def has_look_alike(key: Key, cells: dict[Key, list[Key]]) -> bool:
        for others in filter(None, map(cells.get, product(*places[key]))):
            for other in others:
                if other is not key and all(map(_passes, other, key, tolerances)):
                    return True
        return False

    homes = {key: tuple([each[0] for each in own]) for key, own in places.items()}
    everyone: dict[Key, list[Key]] = {}
    chosen: dict[Key, list[Key]] = {}
    for key, home in homes.items():
        everyone.setdefault(home, []).append(key)
    alike = 0
    for key, home in homes.items():
        is_alike = has_look_alike(key, everyone)
        alike += keys[key] if is_alike or keys[key] > 1 else 0
        if not (is_alike and has_look_alike(key, chosen)):
            chosen.setdefault(home, []).append(key)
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
