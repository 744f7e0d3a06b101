"""Whether work reaches the pass mark."""

from fractions import Fraction

from epura.grader.marks import Outcome, Result, exact_sum
from epura.problem.rounding import hundredths


def outcome_of(result: Result, pass_mark: Fraction | None) -> Outcome | None:
    """By all that is marked so far. The penalty is left out, or late work could never be mended enough."""
    has_work = result.attempts or any(mark.manual is not None for mark in result.answers)
    if pass_mark is None or not has_work:
        return None
    given = [part for part in result.parts if part.points is not None]
    points = exact_sum([*(mark.points for mark in result.answers), *(part.points or Fraction() for part in given)])
    needed = hundredths(pass_mark * (result.exact_most - exact_sum([part.most for part in result.ungiven])))
    if hundredths(points) >= needed:
        return None if result.ungiven else "accepted"
    return None if result.unreadable else "returned"
