"""Sharing the search for a problem's variants among the cores, with the same outcome as on one."""

import math
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import chain, islice

from epura.handout.tasks import Task
from epura.parallel import Advance, Crew
from epura.problem.formula import effort
from epura.variants.space import Variant, VariantSpace

_TRIALS, _LEAST_VARIANTS = 30, 200
SECONDS_WORTH_SHARING = 1.5
"""Other processes take about a third of that to start."""
_LEAST_ROUND, _LARGEST_ROUND = 400, 50_000
_Tried = tuple[Variant | None, int] | None
"""The variant if it is allowed, and the effort spent on it. None if it failed."""


def is_worth_sharing(space: VariantSpace, most: int) -> bool:
    """Judged by timing a few combinations, the second time round, when their formulas are compiled."""
    if min(most, space.size) < _LEAST_VARIANTS:
        return False
    numbers = list(islice(space.sample_order(most), _TRIALS))
    # Whatever fails here is reported in its turn.
    with suppress(Exception):
        for _ in range(2):
            # On Windows, processor time ticks too slowly for this.
            start = time.perf_counter()
            found = list(filter(None, map(space.variant, numbers)))
            for variant in found:
                space.problem.solution(variant.givens, diagrams=True)
        rounds = min(most / max(len(found), 1), space.size / _TRIALS)
        # Inspecting a solution takes about as long as making it.
        return 2 * rounds * (time.perf_counter() - start) > SECONDS_WORTH_SHARING
    return False


def shared_sample(task: Task, language: str, space: VariantSpace, most: int, crew: Crew) -> list[Variant]:
    """What `space.sample(most)` gives."""

    def outcomes() -> Iterator[Variant | None]:
        order, tried, found = space.sample_order(most), 0, 0
        # These tell how many are allowed, while the other processes start.
        for variant in map(space.variant, islice(order, _LEAST_ROUND)):
            tried, found = tried + 1, found + (variant is not None)
            yield variant
        while numbers := list(islice(order, _round(most - found, tried, found))):
            # Neighbours go the same way, which then only one process has to learn.
            batches = crew.batches(ordered := sorted(numbers), len(numbers) // 24 + 100)
            made = crew.map(partial(_try, task, language), batches, lambda *_: None, joins_in=True)
            done = dict(zip(ordered, chain.from_iterable(made), strict=True))
            for number in numbers:
                variant, spent = done[number] or (space.variant(number), 0)
                effort.spend(spent)
                tried, found = tried + 1, found + (variant is not None)
                yield variant

    crew.muster(crew.jobs - 1)
    return list(islice(space.allowed(outcomes()), most))


def _round(lacking: int, tried: int, found: int) -> int:
    """How many combinations should yield the variants that are lacking."""
    return min(max(math.ceil(lacking * (tried + 1) / (found + 1)), _LEAST_ROUND), _LARGEST_ROUND if found else 5000)


def _try(task: Task, language: str, numbers: Sequence[int], advance: Advance) -> list[_Tried]:
    space, tried = _space(task, language), list[_Tried]()
    for done, number in enumerate(numbers):
        advance(done)
        start = effort.spent()
        try:
            tried.append((space.variant(number), effort.spent() - start))
        except Exception:
            return tried + [None] * (len(numbers) - done)
    return tried


@lru_cache(maxsize=1)
def _space(task: Task, language: str) -> VariantSpace:
    return VariantSpace(task.problem, language)
