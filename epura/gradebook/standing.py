"""One assignment across the class."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from epura.gradebook.records.attachments import Attachment
from epura.gradebook.records.submissions import SetAside
from epura.grader.marks import Flag, Mark, Result
from epura.handout.policy import Policy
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
    attachments: Mapping[str, Sequence[Attachment]] = field(default_factory=dict)
    """By student id."""
    untyped: Sequence[Student] = ()
    """Those who sent photos or PDFs, and no answers."""
    policy: Policy = field(default_factory=Policy)

    def state(self, student: str) -> State:
        if student in self.excused:
            return "excused"
        if student in self._undecided or (student in self.results and self.results[student].ungiven):
            return "review"
        return "marked" if student in self.results else "missing"

    def shown_state(self, student: str) -> str:
        """The state, told apart further: accepted, returned, or waiting only for the points of a part."""
        state, result = self.state(student), self.counted(student)
        if result is None or student in self._undecided:
            return state
        return result.outcome or ("by_hand" if result.ungiven else state)

    def counted(self, student: str) -> Result | None:
        return None if student in self.excused else self.results.get(student)

    @cached_property
    def ordered(self) -> list[Result]:
        return [result for student in self.students if (result := self.counted(student.id))]

    @cached_property
    def reviews(self) -> list[tuple[Result, Mark]]:
        return [(result, mark) for result in self.ordered for mark in result.unreadable]

    @cached_property
    def flags(self) -> list[tuple[Result, Flag]]:
        return [(result, flag) for result in self.ordered for flag in result.flags]

    @cached_property
    def flag_items(self) -> list[FlagItem]:
        return flag_items(self.ordered)

    @cached_property
    def flags_to_look_at(self) -> list[FlagItem]:
        """Lateness is a fact, which the student's own page explains."""
        return [item for item in self.flag_items if item.flag.kind != "late"]

    @property
    def open_reviews(self) -> int:
        untyped = {student.id for student in self.untyped}
        answers = sum(result.id not in untyped for result, _ in self.reviews)
        return answers + len(untyped) + len(self.set_aside) + sum(flag.kind in _UNDECIDED for _, flag in self.flags)

    @cached_property
    def awaiting_parts(self) -> list[Result]:
        """Work that was returned comes to the instructor's hand only once it is mended."""
        return [result for result in self.ordered if result.ungiven and result.outcome != "returned"]

    @cached_property
    def _undecided(self) -> set[str]:
        flagged = {result.id for result, flag in self.flags if flag.kind in _UNDECIDED}
        return {result.id for result, _ in self.reviews} | flagged | {student.id for student in self.untyped}
