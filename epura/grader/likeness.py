"""How many variants cannot be told apart, because one's key would earn full marks on another."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from epura.grader.copies.neighbours import cells_near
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

    def count(self) -> tuple[int, int]:
        """The variants that have a look-alike, and the size of a set of variants with none in it."""
        counts = [_count(keys, [tolerance for _, tolerance in shape]) for shape, keys in self._groups.items()]
        return sum(alike for alike, _ in counts), sum(apart for _, apart in counts)


def _count(keys: dict[Key, int], tolerances: list[Tolerance]) -> tuple[int, int]:
    # Only answers with a purely relative tolerance can be hashed by their logarithm.
    widths = {
        i: -2.001 * math.log(1 - tolerance.relative - 1e-6)
        for i, tolerance in enumerate(tolerances)
        if tolerance == Tolerance(tolerance.relative) and all(isinstance(key[i], float) for key in keys)
    }
    hashed = sorted(widths, key=lambda i: -len({cells_near(float(key[i]), max(widths[i], 0.06))[0] for key in keys}))
    hashed = hashed[:_HASHED_ANSWERS]
    places = {key: [cells_near(float(key[i]), widths[i]) for i in hashed] for key in keys}

    def look_alikes(key: Key, cells: dict[tuple[float, ...], list[Key]]) -> Iterator[Key]:
        for place in product(*places[key]):
            for other in cells.get(place, ()):
                if other is not key and all(map(_passes, other, key, tolerances)):
                    yield other

    everyone: dict[tuple[float, ...], list[Key]] = {}
    chosen: dict[tuple[float, ...], list[Key]] = {}
    for key in keys:
        place = tuple(own for own, _ in places[key])
        everyone.setdefault(place, []).append(key)
        if not any(look_alikes(key, chosen)):
            chosen.setdefault(place, []).append(key)
    alike = sum(count for key, count in keys.items() if count > 1 or any(look_alikes(key, everyone)))
    return alike, sum(map(len, chosen.values()))


def _passes(answer: Value, key: Value, tolerance: Tolerance) -> bool:
    return answer == key if isinstance(answer, str) or isinstance(key, str) else tolerance.accepts(answer, key)
