"""What marking gives. Points stay exact fractions until they are shown."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from epura.handout.policy import Part
from epura.problem.rounding import hundredths
from epura.problem.steps import Value

Verdict = Literal["correct", "carried", "wrong", "blank", "review"]
Outcome = Literal["accepted", "returned"]
NOTHING = Fraction(0)


class Mark(NamedTuple):
    question: str
    verdict: Verdict
    automatic: Fraction
    """The grader's own points."""
    most: Fraction
    entered: str
    value: Value | None
    """The answer as it was understood, in the question's unit."""
    key: Value
    """The right answer, given the student's own choices among equally right ones."""
    diagnosis: str | None = None
    remark: str = ""
    """The diagnosis in the course's language, or why the answer needs review."""
    manual: Fraction | None = None
    why: str = ""
    cause: str = ""
    """The slip that it comes from, in the course's language and without the student's own numbers."""

    @property
    def task(self) -> str:
        """Its number."""
        return self.question.partition(".")[0]

    @property
    def is_off(self) -> bool:
        """It follows neither from the student's numbers nor from their earlier answers, whatever explains that."""
        return self.verdict == "wrong" or (self.verdict == "carried" and bool(self.cause))

    @property
    def points(self) -> Fraction:
        return self.automatic if self.manual is None else self.manual

    @property
    def awaits_review(self) -> bool:
        return self.verdict == "review" and self.manual is None


class Flag(NamedTuple):
    """Something for the instructor to look at. It never changes a mark."""

    kind: str
    detail: str
    file: str = ""
    """The code of the file that it is about, if the instructor has to say whose that is."""
    group: str = ""
    """What all the flags of several students that make one item to review say together."""


class Attempt(NamedTuple):
    number: int
    """Its submission's, in the records."""
    submitted: datetime | None
    points: Fraction
    """Before any penalty. With rework, those of every task at its best so far."""
    penalty: Fraction
    charged: Fraction
    """The points that its penalty is a share of: all of them, or with rework those that it gained."""
    counts: bool = True

    @property
    def late_cost(self) -> Fraction:
        return self.penalty * self.charged


@dataclass
class Result:
    """One student's marked work."""

    id: str
    name: str
    answers: Sequence[Mark]
    flags: list[Flag] = field(default_factory=list)
    file: str = ""
    attempts: int = 1
    submitted: datetime | None = None
    penalty: Fraction = NOTHING
    """The share of the answers' points that lateness costs."""
    edition: int = 1
    """Which of the student's sets of numbers it was marked against."""
    code: str = ""
    """The short name of its file in the records."""
    parts: Sequence[Part] = ()
    pending: Sequence[Mark] = ()
    """Unreadable answers in a rework that does not count yet, but may once they are read."""
    history: Sequence[Attempt] = ()
    outcome: Outcome | None = None
    """None without a pass mark, or while it depends on something that waits."""

    @property
    def late_cost(self) -> Fraction:
        return self.penalty and self.penalty * exact_sum([mark.points for mark in self.answers])

    @property
    def unreadable(self) -> list[Mark]:
        return [mark for mark in (*self.answers, *self.pending) if mark.awaits_review]

    @property
    def ungiven(self) -> list[Part]:
        return [part for part in self.parts if part.points is None]

    @cached_property
    def exact_score(self) -> Fraction:
        by_hand = exact_sum([part.points for part in self.parts if part.points])
        return exact_sum([mark.points for mark in self.answers]) * (1 - self.penalty) + by_hand

    @cached_property
    def exact_most(self) -> Fraction:
        return exact_sum([*(mark.most for mark in self.answers), *(part.most for part in self.parts)])

    @property
    def score(self) -> float:
        return hundredths(self.exact_score)

    @property
    def max_score(self) -> float:
        return hundredths(self.exact_most)


def exact_sum(points: Sequence[Fraction]) -> Fraction:
    """As `sum`, but several times faster for the few denominators that a sheet has."""
    numerators: dict[int, int] = {}
    for each in points:
        numerator, denominator = each.as_integer_ratio()
        numerators[denominator] = numerators.get(denominator, 0) + numerator
    common = math.lcm(*numerators)
    return Fraction(sum(numerator * (common // denominator) for denominator, numerator in numerators.items()), common)
