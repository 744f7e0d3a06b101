"""The flag for a sheet that fits a classmate's variant and not its own.

In a large class any one wrong number is near somebody's key. So a sheet is flagged only if chance is unlikely to
have given its fit, or if it is digit for digit the classmate's own sheet.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from epura.grader.marks import Flag, Mark, Result
from epura.grader.neighbours import Neighbours, Vector
from epura.grader.reading import Reading
from epura.grader.verdicts import mark_task
from epura.handout.tasks import Handout, PersonalTask
from epura.messages import joined, msg, one_of, plural, sentences

_CHANCE = 2e-4
"""The most that chance may have to explain."""
_NEAR = 0.025
_IDENTICAL_ANSWERS = 5
Marks = Mapping[str, Mark]
"""One task's readable answers, by step name."""


@dataclass
class _Match:
    task: PersonalTask
    marks: Marks
    holders: Sequence[str]
    evidence: list[tuple[Mark, float]]
    """Answers that are wrong for the student, each with the classmate's key that it fits."""
    chance: float
    rivals: int
    is_identical: bool = False


@dataclass
class _TaskIndex:
    """One task across the class."""

    known_keys: Mapping[str, Vector]
    tasks: dict[str, PersonalTask] = field(default_factory=dict)
    sheets: dict[tuple[object, ...], list[str]] = field(default_factory=dict)
    keys: list[Vector] = field(default_factory=list)
    holders: list[list[str]] = field(default_factory=list)
    key_of: dict[str, int] = field(default_factory=dict)
    neighbours: Neighbours | None = None

    def build(self) -> Neighbours:
        distinct: dict[tuple[object, ...], int] = {}
        solved: dict[str, int] = {}
        for student, task in self.tasks.items():
            if task.issued.fingerprint not in solved:
                key = self.known_keys.get(task.issued.fingerprint) or key_numbers(task)
                index = distinct.setdefault(tuple(key.items()), len(self.keys))
                if index == len(self.keys):
                    self.keys.append(key)
                    self.holders.append([])
                solved[task.issued.fingerprint] = index
            self.key_of[student] = solved[task.issued.fingerprint]
            self.holders[self.key_of[student]].append(student)
        self.neighbours = Neighbours(self.keys)
        return self.neighbours


def key_numbers(task: PersonalTask) -> Vector:
    steps = task.worked().solution.questions.values()
    return {s.name: shown if s.signed else abs(shown) for s in steps if isinstance(shown := s.shown, float)}


def other_variant_flags(
    handouts: Mapping[str, Handout], results: Sequence[Result], keys: Mapping[str, Vector] | None = None
) -> Iterator[tuple[str, Flag]]:
    """`keys` are those already worked out, by fingerprint."""
    indexes: dict[str, _TaskIndex] = {}
    for student, handout in handouts.items():
        for task in handout.tasks:
            indexes.setdefault(task.issued.slot, _TaskIndex(keys or {})).tasks[student] = task
    for result in results:
        for task, marks in _by_task(handouts[result.id], result):
            if len(marks) >= _IDENTICAL_ANSWERS:
                indexes[task.issued.slot].sheets.setdefault(_digits(marks), []).append(result.id)
    for result in results:
        if any(mark.verdict == "wrong" for mark in result.answers):
            matches = [
                match
                for task, marks in _by_task(handouts[result.id], result)
                for match in _matches(result.id, task, marks, indexes[task.issued.slot])
            ]
            if flag := _flag(matches, handouts, indexes):
                yield result.id, flag


def _by_task(handout: Handout, result: Result) -> Iterator[tuple[PersonalTask, Marks]]:
    marks: dict[str, dict[str, Mark]] = {}
    for mark in result.answers:
        if mark.value is not None:
            number, _, name = mark.question.partition(".")
            marks.setdefault(number, {})[name] = mark
    return ((task, marks.get(str(task.issued.number), {})) for task in handout.tasks)


def _digits(marks: Marks) -> tuple[object, ...]:
    return tuple(mark.value for mark in marks.values())


def _matches(student: str, task: PersonalTask, marks: Marks, index: _TaskIndex) -> Iterator[_Match]:
    answers = {name: mark.value for name, mark in marks.items() if isinstance(mark.value, float)}
    wrong = [name for name in answers if marks[name].verdict == "wrong"]
    # An ordinary mistake accounts for a lone wrong answer better than copying does.
    if not wrong or (len(wrong) == 1 and marks[wrong[0]].diagnosis):
        return
    twins = [other for other in index.sheets.get(_digits(marks), [])[:20] if other != student]
    neighbours = index.neighbours or index.build()
    candidates = [(index.key_of[twin], [twin], True) for twin in twins]
    if len(wrong) > 1 or len(answers) < _IDENTICAL_ANSWERS:
        candidates += [(key, index.holders[key], False) for key in neighbours.nearest(answers, wrong, 3)]
    for key, holders, is_identical in candidates:
        theirs = index.keys[key]
        evidence = [(marks[n], theirs[n]) for n in wrong if theirs.get(n) and abs(answers[n] / theirs[n] - 1) <= _NEAR]
        # A slip in the classmate's first answer leaves none that fits their key, but the digits still tell.
        if (evidence or (is_identical and _is_worked_out(answers))) and key != index.key_of[student]:
            yield _Match(task, marks, holders, evidence, _chance(evidence), len(index.keys), is_identical)


def _is_worked_out(answers: Mapping[str, float]) -> bool:
    """Unlike a sheet of zeros or of round guesses, which two students may well share."""
    return len({value for value in answers.values() if resolution(value) < 0.01}) >= 3


def _chance(evidence: Sequence[tuple[Mark, float]]) -> float:
    """That honest slips, spread over a factor of e, fall this near. One factor in several answers is one slip."""
    chance, factors = 1.0, list[float]()
    for mark, theirs in evidence:
        answer, own = float(mark.value or 0), float(mark.key)
        factor = own / answer
        if all(not math.isclose(factor, other, rel_tol=0.01) for other in factors):
            factors.append(factor)
            chance *= min(2 * max(abs(answer / theirs - 1), resolution(answer) / 2, 1e-6), 1)
    return chance


def resolution(value: float) -> float:
    """The last digit that was typed, as a share of the value."""
    digits = f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0")
    return 1 / int(digits) if digits else 1.0


def _flag(matches: Sequence[_Match], handouts: Mapping[str, Handout], indexes: Mapping[str, _TaskIndex]) -> Flag | None:
    by_classmate: dict[str, dict[str, _Match]] = {}
    for match in matches:
        for holder in match.holders:
            by_classmate.setdefault(holder, {}).setdefault(match.task.issued.slot, match)

    def chance(found: Sequence[_Match]) -> float:
        rivals = len(handouts) if len(found) > 1 else found[0].rivals
        return math.prod(match.chance for match in found) * rivals * (not any(m.is_identical for m in found))

    ranked = sorted((chance(list(found.values())), -len(found), other) for other, found in by_classmate.items())
    checked: set[tuple[int, ...]] = set()
    for likelihood, count, classmate in ranked:
        found = list(by_classmate[classmate].values())
        if likelihood > _CHANCE or len(checked) > 5:
            break
        if (identity := tuple(map(id, found))) in checked:
            continue
        checked.add(identity)
        better = [m for m in found if _fits_better(m, indexes[m.task.issued.slot].tasks[classmate])]
        if better and chance(better) <= _CHANCE:
            same = [other for p, n, other in ranked if (p, n) == (likelihood, count)]
            same = [other for other in same if list(by_classmate[other].values()) == found]
            return Flag("other_variant", _evidence(better, [str(handouts[other].student) for other in same]))
    return None


def _fits_better(match: _Match, theirs: PersonalTask) -> bool:
    worked = theirs.worked()
    own = {q.key: match.marks.get(q.step.name) for q in worked.questions}
    readings = {key: Reading(mark.entered, mark.value) if mark else Reading() for key, mark in own.items()}
    wrong = sum(mark.verdict == "wrong" for mark in mark_task(worked, readings, "en"))
    return wrong < sum(mark.verdict == "wrong" for mark in match.marks.values())


def _evidence(matches: Sequence[_Match], classmates: Sequence[str]) -> str:
    more = (
        [plural("{count} more with that key", "{count} more with that key", len(classmates) - 3)]
        if len(classmates) > 3
        else []
    )
    who = one_of([*classmates[:3], *more])
    pairs = [pair for match in matches for pair in match.evidence]
    if not pairs:
        return msg("The answers are those of {who}, digit for digit, and follow better from that variant.", who=who)
    shown = joined(
        "; ",
        (
            msg(
                "{question} = {entered} (own key {key:.4g}, theirs {theirs:.4g})",
                question=m.question,
                entered=m.entered,
                key=m.key,
                theirs=theirs,
            )
            for m, theirs in pairs[:4]
        ),
    )
    twin = msg("It is the same as their sheet, digit for digit.") if any(m.is_identical for m in matches) else ""
    fit = plural(
        "{count} wrong answer fits the variant of {who}: {shown}.",
        "{count} wrong answers fit the variant of {who}: {shown}.",
        len(pairs),
        who=who,
        shown=shown,
    )
    return sentences(fit, twin)
