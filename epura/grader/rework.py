"""Attempts that build on one another: a blank keeps the earlier answer, and each task counts at its best."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, chain, takewhile

from epura.grader.marks import NOTHING, Attempt, Flag, Mark, Result, exact_sum
from epura.grader.overrides import Override, actions
from epura.grader.submission import Submission
from epura.messages import msg, sentences
from epura.problem.rounding import hundredths
from epura.tabular.sheet import DASHES

Versions = Sequence[Sequence[Mark]]
"""One task's marks, in each attempt."""


def piled_up(attempts: Sequence[Submission]) -> list[Submission]:
    def on_top(earlier: Submission, later: Submission) -> Submission:
        given = [entry for entry in later.entries if entry.cell not in DASHES]
        questions = {entry.question for entry in given}
        return replace(later, entries=[*(e for e in earlier.entries if e.question not in questions), *given])

    return list(accumulate(attempts, on_top))


def reworked(
    attempts: Sequence[Submission], sheets: Sequence[Result], overrides: Mapping[str, Override]
) -> tuple[Result, Submission]:
    """`sheets` are the piled-up `attempts` as marked. Also returns the entries behind the answers that are shown."""
    answers, pending, flags = list[Mark](), dict[str, Mark](), list[Flag]()
    gains, sources = [NOTHING] * len(sheets), dict[str, int]()
    for task in dict.fromkeys(mark.task for mark in sheets[-1].answers):
        versions: Versions = [[mark for mark in sheet.answers if mark.task == task] for sheet in sheets]
        versions, lifted = _with_overrides(versions, attempts, overrides) if overrides else (versions, [])
        best, counted = NOTHING, 0
        for place, marks in enumerate(versions):
            if (points := exact_sum([mark.points for mark in marks])) >= best:
                gains[place] += points - best
                best, counted = points, place
        answers += versions[counted]
        flags += lifted
        sources |= dict.fromkeys((mark.question for mark in versions[counted]), counted)
        for place, mark in _pending(versions, counted, best):
            pending[mark.question], sources[mark.question] = mark, place
    history = [
        Attempt(attempt.number, attempt.submitted, points, sheet.penalty, gain)
        for attempt, sheet, points, gain in zip(attempts, sheets, accumulate(gains), gains, strict=True)
    ]
    lost, earned = sum(each.late_cost for each in history), history[-1].points
    result = replace(
        sheets[-1],
        answers=answers,
        pending=list(pending.values()),
        flags=list(dict.fromkeys([*chain.from_iterable(map(_flags, sheets, history)), *flags])),
        penalty=lost / earned if earned else NOTHING,
        history=history,
    )
    entries = [e for place, each in enumerate(attempts) for e in each.entries if sources.get(e.question) == place]
    return result, replace(attempts[-1], entries=entries)


def _with_overrides(
    versions: Versions, attempts: Sequence[Submission], overrides: Mapping[str, Override]
) -> tuple[Versions, list[Flag]]:
    """An override holds for all that had come in when it was made. A rework that earns more takes its place."""
    changed = [{mark.question: mark for mark in marks} for marks in versions]
    flags = []
    for group in actions(versions[-1], overrides):
        questions, time = {mark.question for mark in group}, overrides[group[0].question].time
        given = exact_sum([overrides[mark.question].out_of(mark.most) for mark in group])
        # An attempt that came later but is dated earlier changes all that is piled on it.
        seen = versions[: len(list(takewhile(time.__ge__, (attempt.received for attempt in attempts))))]
        known = {(mark.question, mark.entered) for marks in seen for mark in marks}
        known |= {(question, overrides[question].entered) for question in questions}
        best_seen = max(map(_automatic, seen), default=None)
        was_lowered = any(_automatic([m for m in marks if m.question in questions]) > given for marks in seen)
        for marks, shown in zip(versions, changed, strict=True):
            own = [mark for mark in marks if mark.question in questions]
            is_better = best_seen is not None and _automatic(marks) > best_seen
            is_new = is_better or any((mark.question, mark.entered) not in known for mark in own)
            if not (is_new and _at_most(own) > given):
                shown |= {mark.question: overrides[mark.question].on(mark) for mark in own}
            elif was_lowered and marks is versions[-1]:
                flags.append(_lifted(own, given))
    return [list(shown.values()) for shown in changed], flags


def _lifted(marks: Sequence[Mark], given: Fraction) -> Flag:
    what = marks[0].question if len(marks) == 1 else msg("task {task}", task=marks[0].task)
    detail = msg(
        "You lowered {what} to {given:g}. A later attempt earns {points:g} there, and that counts.",
        what=what,
        given=hundredths(given),
        points=hundredths(_automatic(marks)),
    )
    return Flag("override_outdated", detail)


def _automatic(marks: Sequence[Mark]) -> Fraction:
    return exact_sum([mark.automatic for mark in marks])


def _at_most(marks: Sequence[Mark]) -> Fraction:
    return exact_sum([mark.most if mark.awaits_review else mark.points for mark in marks])


def _pending(versions: Versions, counted: int, best: Fraction) -> Iterator[tuple[int, Mark]]:
    asked = {mark.question for mark in versions[counted] if mark.awaits_review}
    for place, marks in enumerate(versions):
        if place != counted and _at_most(marks) > best:
            yield from ((place, mark) for mark in marks if mark.awaits_review and mark.question not in asked)


def _flags(sheet: Result, attempt: Attempt) -> Iterator[Flag]:
    """The time of an attempt that gained nothing does not matter."""
    for flag in sheet.flags:
        if flag.kind == "late" and attempt.late_cost and attempt.charged < attempt.points:
            note = msg(
                "It applies only to the {points:g} that this attempt gained.", points=hundredths(attempt.charged)
            )
            yield flag._replace(detail=sentences(flag.detail, note))
        elif attempt.charged or flag.kind not in ("late", "time_unclear"):
            yield flag
