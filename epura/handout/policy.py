"""An assignment's terms beyond its tasks: which attempt counts, what lateness costs, and what is marked by hand."""

from dataclasses import dataclass
from datetime import timedelta
from fractions import Fraction
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo


class Part(NamedTuple):
    name: str
    title: str
    most: Fraction
    points: Fraction | None = None
    """None until the instructor gives them."""
    why: str = ""


@dataclass(frozen=True)
class Policy:
    counts: Literal["latest", "best", "rework"] = "latest"
    limit: int | None = None
    late_penalty: Fraction = Fraction(0)
    late_penalty_per_day: Fraction = Fraction(0)
    grace: timedelta = timedelta()
    zone: ZoneInfo | None = None
    """That of every time which names none."""
    pass_mark: Fraction | None = None
    parts: tuple[Part, ...] = ()
