"""The instructor's own points, in the place of the grader's."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from epura.grader.marks import Flag, Mark, exact_sum
from epura.messages import msg


class Override(NamedTuple):
    points: Fraction
    most: Fraction
    """What the question or part was worth then."""
    entered: str
    why: str
    time: str
    """Those of one action have the same."""

    def out_of(self, most: Fraction) -> Fraction:
        """If the worth has changed since, the override keeps its share of it."""
        return self.points * most / self.most if self.most else self.points

    def on(self, mark: Mark) -> Mark:
        return mark._replace(manual=self.out_of(mark.most), why=self.why)


def spread(points: Fraction, marks: Sequence[Mark]) -> list[Fraction]:
    """A raise goes to the answers that lack points, and a cut comes from those that have them."""
    earned, most = exact_sum([mark.automatic for mark in marks]), exact_sum([mark.most for mark in marks])
    if points <= earned:
        return [mark.automatic * points / (earned or 1) for mark in marks]
    return [mark.automatic + (mark.most - mark.automatic) * (points - earned) / (most - earned) for mark in marks]


def actions(marks: Sequence[Mark], overrides: Mapping[str, Override]) -> list[list[Mark]]:
    """The marks that are overridden, grouped as they were: singly, or a whole task at once."""
    grouped: dict[tuple[str, str], list[Mark]] = {}
    for mark in marks:
        if override := overrides.get(mark.question):
            grouped.setdefault((mark.task, override.time), []).append(mark)
    return list(grouped.values())


def overridden(marks: Sequence[Mark], overrides: Mapping[str, Override]) -> tuple[Sequence[Mark], list[Flag]]:
    """They hold whatever is sent later, with a flag if that is something else."""
    if not overrides:
        return marks, []
    flags = [
        Flag("override_outdated", _outdated(group, overrides[group[0].question]))
        for group in actions(marks, overrides)
        if any(overrides[mark.question].entered != mark.entered for mark in group)
    ]
    return [overrides[mark.question].on(mark) if mark.question in overrides else mark for mark in marks], flags


def _outdated(group: Sequence[Mark], override: Override) -> str:
    if len(group) > 1:
        return msg(
            "Task {task} has other answers than when you gave it points; the grader would give {points:.2f}. Yours "
            "still hold.",
            task=group[0].task,
            points=float(sum(mark.automatic for mark in group)),
        )
    return msg(
        "{question} was overridden when the answer was '{before}'; now it is '{after}'. The override still holds.",
        question=group[0].question,
        before=override.entered,
        after=group[0].entered,
    )
