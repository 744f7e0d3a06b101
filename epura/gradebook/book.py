"""The gradebook: assignments side by side, their weighted total, and its grade."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from epura.gradebook.standing import Standing
from epura.problem.rounding import hundredths
from epura.variants.roster import Student


class Total(NamedTuple):
    percent: float | None
    grade: str
    missing: int


@dataclass(frozen=True)
class Book:
    title: str
    standings: Sequence[Standing]
    scale: Mapping[str, float]
    """The least total for each grade."""
    missing_counts_as_zero: bool = False
    is_whole_course: bool = False

    @cached_property
    def students(self) -> list[Student]:
        return list({student.id: student for standing in self.standings for student in standing.students}.values())

    def of_only(self, students: Container[str]) -> "Book":
        kept = [replace(each, students=[s for s in each.students if s.id in students]) for each in self.standings]
        return replace(self, standings=kept)

    def score(self, standing: Standing, student: str, out_of: Fraction | None = None) -> float | None:
        """In the assignment's points, or scaled to a platform's maximum. None for excused or missing work."""
        if result := standing.counted(student):
            if out_of is None or not result.exact_most:
                return result.score
            return hundredths(result.exact_score * out_of / result.exact_most)
        return 0.0 if self.missing_counts_as_zero and standing.state(student) == "missing" else None

    def total(self, student: str) -> Total:
        """Excused work is left out. Missing work adds nothing, and holds the grade back until it counts as zero."""
        due = [standing for standing in self.standings if student not in standing.excused]
        marked = [(standing.weight, result) for standing in due if (result := standing.counted(student))]
        missing, weights = len(due) - len(marked), sum(standing.weight for standing in due)
        if not weights or not (marked or self.missing_counts_as_zero):
            return Total(None, "", missing)
        earned = sum((weight * r.exact_score / r.exact_most for weight, r in marked if r.exact_most), Fraction())
        percent = hundredths(100 * earned / weights)
        reached = [(least, grade) for grade, least in self.scale.items() if percent >= least]
        is_untyped = any(each.id == student for standing in due for each in standing.untyped)
        is_whole = not (missing or any(result.ungiven for _, result in marked))
        is_final = reached and not is_untyped and (is_whole or self.missing_counts_as_zero)
        return Total(percent, max(reached)[1] if is_final else "", missing)
