"""What the instructor reads of a copy. Dismissals are stored by these words, so they must not change lightly."""

from collections.abc import Sequence

from epura.grader.copies.matches import Match
from epura.grader.copies.resemblance import NEAR
from epura.grader.marks import Mark
from epura.messages import Message, joined, msg, one_of, plural, sentences

FIRST_WORDING = "first_wording"
"""A field that is not shown: what the first release, which knew no disguises, said of the same sheet."""
_SHOWN_ANSWERS, _SHOWN_NAMES = 4, 3
_Pairs = Sequence[tuple[Mark, float]]


def evidence(tasks: Sequence[Match], classmates: Sequence[str]) -> str:
    """With no `classmates`, it says that the source cannot be told."""
    who = _either(classmates) if classmates else msg("more than one classmate")
    tasks = [task for task in tasks if not _adds_nothing(task)] or tasks
    plain = [task for task in tasks if _is_undisguised(task) and (task.is_identical or _on_their_key(task))]
    others = [task for task in tasks if task not in plain]
    is_supposed = any(task.source.kind == "supposed" for task in others)
    text = sentences(
        _as_it_stands(plain, who) if plain else "",
        *(_in_disguise(task, who) for task in others),
        msg("They handed in nothing; their variant gives these values after one slip.") if is_supposed else "",
        "" if classmates else msg("Their numbers are too alike to say whose these are."),
    )
    near_key = [task for task in tasks if task.is_identical or _on_their_key(task)]
    if others and near_key and classmates:
        return Message(text.template, {**text.fields, FIRST_WORDING: _as_it_stands(near_key, who)})
    return text


def _adds_nothing(task: Match) -> bool:
    """An ordinary mistake accounts for a lone wrong answer as well."""
    first, *others = task.attempt.off.values()
    return not others and bool(first.diagnosis or (task.attempt.is_worked_out and not task.is_identical))


def _is_undisguised(task: Match) -> bool:
    return task.found.factor is not None and abs(task.found.factor - 1) <= NEAR


def _on_their_key(task: Match) -> _Pairs:
    pairs = ((mark, task.key.numbers.get(name, 0)) for name, mark in task.attempt.off.items())
    return [(mark, key) for mark, key in pairs if key and abs(float(mark.value or 0) / key - 1) <= NEAR]


def _either(classmates: Sequence[str]) -> str:
    more = len(classmates) - _SHOWN_NAMES
    rest = [plural("{count} more with that key", "{count} more with that key", more)] if more > 0 else []
    return one_of([*classmates[:_SHOWN_NAMES], *rest])


def _as_it_stands(tasks: Sequence[Match], who: str) -> str:
    pairs = [pair for task in tasks for pair in _on_their_key(task)]
    if not pairs:
        return msg("The answers are those of {who}, digit for digit, and follow better from that variant.", who=who)
    fit = plural(
        "{count} wrong answer fits the variant of {who}: {shown}.",
        "{count} wrong answers fit the variant of {who}: {shown}.",
        len(pairs),
        who=who,
        shown=_shown(pairs),
    )
    is_identical = any(task.is_identical for task in tasks)
    return sentences(fit, msg("It is the same as their sheet, digit for digit.") if is_identical else "")


def _in_disguise(task: Match, who: str) -> str:
    pairs = [(mark, task.source.numbers[name]) for name, mark in task.attempt.off.items() if name in task.found.gaps]
    if task.found.factor is None or _is_undisguised(task):
        return plural(
            "{count} wrong answer is within about 10% of that of {who}: {shown}.",
            "{count} wrong answers are within about 10% of those of {who}: {shown}.",
            len(pairs),
            who=who,
            shown=_shown(pairs),
        )
    return plural(
        "{count} wrong answer is that of {who} times {factor:.2f}: {shown}.",
        "{count} wrong answers are those of {who} times {factor:.2f}: {shown}.",
        len(pairs),
        who=who,
        factor=task.found.factor,
        shown=_shown(pairs),
    )


def _shown(pairs: _Pairs) -> str:
    return joined(
        "; ",
        (
            msg(
                "{question} = {entered} (own key {key:.4g}, theirs {theirs:.4g})",
                question=mark.question,
                entered=mark.entered,
                key=mark.key,
                theirs=theirs,
            )
            for mark, theirs in pairs[:_SHOWN_ANSWERS]
        ),
    )
