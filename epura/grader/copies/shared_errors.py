"""The flag for sheets with the same unusual wrong values. Values are hashed, so no pairs are compared."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import permutations

from epura.grader.copies.notes import Notes
from epura.grader.copies.own_work import has_one_cause, marks_by_task
from epura.grader.copies.resemblance import resolution
from epura.grader.marks import Flag, Mark, Result
from epura.handout.tasks import Handout
from epura.messages import joined, msg, plural

_MOST_SHARERS = 8
"""A wrong value that more students have is a common mistake."""
_CHANCE = 1e-4
_SHOWN_VALUES = 5
_SIMPLE_FACTORS = [
    factor**power for factor in (2, 3, 4, 6, 8, 1.5, 9.81, 60, math.pi, math.sqrt(2)) for power in (1, -1)
]
_Shared = dict[str, dict[str, list[Mark]]]
"""For each student and classmate, the student's marks whose values the classmate has too."""


def shared_error_flags(
    handouts: Mapping[str, Handout], results: Sequence[Result], copiers: Collection[str], notes: Notes
) -> Iterator[tuple[str, Flag]]:
    """A flag for each student and each classmate whom they share with. The flags of one group say so."""
    by_id = {result.id: result for result in results}
    shared = _beyond_chance(handouts, by_id, copiers, notes)
    for group in _groups(shared):
        members = [result for result in results if result.id in group]
        marks = {
            (m.question, m.value): m for one in members for found in shared.get(one.id, {}).values() for m in found
        }
        summary = msg(
            "{students} share unusual wrong values: {values}.",
            students=", ".join(f"{member.name} ({member.id})" for member in members),
            values=_listed(list(marks.values())),
        )
        for member in members:
            for other, found in shared.get(member.id, {}).items():
                detail = plural(
                    "{count} unusual wrong value is the same as that of {name} ({id}): {values}.",
                    "{count} unusual wrong values are the same as those of {name} ({id}): {values}.",
                    len(found),
                    name=by_id[other].name,
                    id=other,
                    values=_listed(found),
                )
                yield member.id, Flag("shared_errors", detail, group=summary)


def _listed(marks: Sequence[Mark]) -> str:
    return joined("; ", (msg("{key} = {entered}", key=m.question, entered=m.entered) for m in marks[:_SHOWN_VALUES]))


def _beyond_chance(
    handouts: Mapping[str, Handout], results: Mapping[str, Result], copiers: Collection[str], notes: Notes
) -> _Shared:
    sharers: dict[tuple[str, float], list[tuple[str, Mark]]] = {}
    wrong_counts: Counter[str] = Counter()
    for student, result in results.items():
        for mark in result.answers:
            if mark.is_off and isinstance(mark.value, float) and resolution(mark.value) < 0.01:
                sharers.setdefault((mark.question, mark.value), []).append((student, mark))
                wrong_counts[mark.question] += 1
    # How many different values are off by the same factor: one misunderstanding, met in several variants.
    factors = Counter(_factor(group[0][1]) for group in sharers.values())
    pairs: dict[tuple[str, str], list[Mark]] = {}
    for group in sharers.values():
        for (one, mark), (other, theirs) in permutations(group, 2) if len(group) <= _MOST_SHARERS else ():
            is_usual = mark.diagnosis or factors[_factor(mark)] > 2 or _is_simple(mark)
            if not (is_usual and _factor(mark) == _factor(theirs)):
                pairs.setdefault((one, other), []).append(mark)

    @cache
    def tasks_with_one_cause(student: str) -> set[str]:
        return {
            str(task.issued.number)
            for task, marks in marks_by_task(handouts[student], results[student])
            if notes.recall(student, task, "one cause, with diagrams", partial(has_one_cause, task, marks))
        }

    shared: _Shared = {}
    for (one, other), marks in pairs.items():
        # Two who copied from different classmates share whatever those variants have in common.
        if one in copiers and other in copiers and not _is_one_sheet(results[one], results[other], marks):
            continue
        # The first test is the quick one.
        if (
            _chance(marks, wrong_counts, ()) <= _CHANCE
            and _chance(marks, wrong_counts, tasks_with_one_cause(one) & tasks_with_one_cause(other)) <= _CHANCE
        ):
            shared.setdefault(one, {})[other] = marks
    return shared


def _is_one_sheet(one: Result, other: Result, shared: Sequence[Mark]) -> bool:
    """In some task where they share a value."""

    def values(result: Result, task: str) -> list[object]:
        return [mark.value for mark in result.answers if mark.question.startswith(f"{task}.")]

    return any(values(one, task) == values(other, task) for task in {m.task for m in shared})


def _groups(shared: _Shared) -> list[frozenset[str]]:
    """Those who share with one another, directly or through a third."""
    group_of: dict[str, frozenset[str]] = {}
    for student, classmates in shared.items():
        group = frozenset().union(*(group_of.get(each, {each}) for each in (student, *classmates)))
        group_of |= dict.fromkeys(group, group)
    return list(dict.fromkeys(group_of.values()))


def _factor(mark: Mark) -> tuple[str, int]:
    ratio = float(mark.key) / float(mark.value or 1)
    return mark.question, round(math.log(abs(ratio)) / 0.004) if ratio else 0


def _is_simple(mark: Mark) -> bool:
    ratio = abs(float(mark.key) / float(mark.value or 1))
    return any(math.isclose(ratio, factor, rel_tol=0.025) for factor in _SIMPLE_FACTORS)


def _chance(marks: Sequence[Mark], wrong_counts: Counter[str], one_cause: Collection[str]) -> float:
    """That some classmate has all these values by accident. Values with one factor or one cause count once."""
    independent: dict[object, Mark] = {}
    for mark in marks:
        task = mark.task
        independent[task if task in one_cause else _factor(mark)[1] // 3] = mark
    rivals = min(wrong_counts[mark.question] for mark in marks) - 1
    return rivals * math.prod(resolution(float(mark.value or 0)) for mark in independent.values())
