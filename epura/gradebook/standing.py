"""One assignment across the class."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from epura.gradebook.records.submissions import SetAside
from epura.grader.marks import Flag, Mark, Result
from epura.variants.roster import Student

State = Literal["marked", "review", "missing", "excused"]
# These flags leave it open whether the right work was marked.
_UNDECIDED = ("identity_mismatch", "several_files", "fewer_answers", "override_outdated", "unknown_question")


class FlagItem(NamedTuple):
    """One thing to look into: a student's flag, or all the flags of a group."""

    results: list[Result]
    flag: Flag
    """The first student's. Dismissing it dismisses the item."""

    @property
    def evidence(self) -> str:
        return self.flag.group or self.flag.detail


def flag_items(results: Sequence[Result]) -> list[FlagItem]:
    items: dict[object, FlagItem] = {}
    for result in results:
        for flag in result.flags:
            members = items.setdefault(flag.group or len(items), FlagItem([], flag)).results
            if not members or members[-1] is not result:
                members.append(result)
    return list(items.values())


@dataclass(frozen=True)
class Standing:
    assignment: str
    title: str
    points: Fraction
    weight: Fraction
    students: Sequence[Student]
    results: Mapping[str, Result]
    """By student id. Missing work has no result, which is not the same as a result of zero."""
    excused: Collection[str]
    set_aside: Sequence[SetAside]

    def state(self, student: str) -> State:
        if student in self.excused:
            return "excused"
        if student not in self.results:
            return "missing"
        return "review" if student in self._undecided else "marked"

    def counted(self, student: str) -> Result | None:
        return None if student in self.excused else self.results.get(student)

    @cached_property
    def ordered(self) -> list[Result]:
        return [result for student in self.students if (result := self.counted(student.id))]

    @cached_property
    def reviews(self) -> list[tuple[Result, Mark]]:
        return [(result, mark) for result in self.ordered for mark in result.answers if mark.awaits_review]

    @cached_property
    def flags(self) -> list[tuple[Result, Flag]]:
        return [(result, flag) for result in self.ordered for flag in result.flags]

    @cached_property
    def flag_items(self) -> list[FlagItem]:
        return flag_items(self.ordered)

    @property
    def open_reviews(self) -> int:
        return len(self.reviews) + len(self.set_aside) + sum(flag.kind in _UNDECIDED for _, flag in self.flags)

    @cached_property
    def _undecided(self) -> set[str]:
        return {r.id for r, _ in self.reviews} | {r.id for r, flag in self.flags if flag.kind in _UNDECIDED}
