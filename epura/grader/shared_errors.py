"""The flag for two sheets with the same unusual wrong values. Values are hashed, so no pairs are compared."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from epura.grader.marks import Flag, Mark, Result
from epura.grader.other_variant import resolution
from epura.messages import plural

_MOST_SHARERS = 8
"""A wrong value that more students have is a common mistake."""
_CHANCE = 1e-4
_SIMPLE_FACTORS = [
    factor**power for factor in (2, 3, 4, 6, 8, 1.5, 9.81, 60, math.pi, math.sqrt(2)) for power in (1, -1)
]


def shared_error_flags(results: Sequence[Result]) -> Iterator[tuple[str, Flag]]:
    sharers: dict[tuple[str, float], list[tuple[Result, Mark]]] = {}
    wrong_counts: Counter[str] = Counter()
    for result in results:
        for mark in result.answers:
            if mark.verdict == "wrong" and isinstance(mark.value, float) and resolution(mark.value) < 0.01:
                sharers.setdefault((mark.question, mark.value), []).append((result, mark))
                wrong_counts[mark.question] += 1
    # How many different values are off by the same factor: one misunderstanding, met in several variants.
    factors = Counter(_factor(group[0][1]) for group in sharers.values())
    shared: dict[str, dict[str, tuple[Result, list[Mark]]]] = {}
    for group in sharers.values():
        for (one, mark), (other, theirs) in permutations(group, 2) if len(group) <= _MOST_SHARERS else ():
            is_usual = mark.diagnosis or factors[_factor(mark)] > 2 or _is_simple(mark)
            if not (is_usual and _factor(mark) == _factor(theirs)):
                shared.setdefault(one.id, {}).setdefault(other.id, (other, []))[1].append(mark)
    for student, classmates in shared.items():
        for other, marks in classmates.values():
            if _chance(marks, wrong_counts) <= _CHANCE:
                values = "; ".join(f"{mark.question} = {mark.entered}" for mark in marks[:5])
                detail = plural(
                    "{count} unusual wrong value is the same as that of {name} ({id}): {values}.",
                    "{count} unusual wrong values are the same as those of {name} ({id}): {values}.",
                    len(marks),
                    name=other.name,
                    id=other.id,
                    values=values,
                )
                yield student, Flag("shared_errors", detail)


def _factor(mark: Mark) -> tuple[str, int]:
    ratio = float(mark.key) / float(mark.value or 1)
    return mark.question, round(math.log(abs(ratio)) / 0.004) if ratio else 0


def _is_simple(mark: Mark) -> bool:
    ratio = abs(float(mark.key) / float(mark.value or 1))
    return any(math.isclose(ratio, factor, rel_tol=0.025) for factor in _SIMPLE_FACTORS)


def _chance(marks: Sequence[Mark], wrong_counts: Counter[str]) -> float:
    """That some classmate has all these values by accident. Values that are off by one factor count once."""
    independent = {_factor(mark)[1] // 3: mark for mark in marks}.values()
    rivals = min(wrong_counts[mark.question] for mark in marks) - 1
    return rivals * math.prod(resolution(float(mark.value or 0)) for mark in independent)
