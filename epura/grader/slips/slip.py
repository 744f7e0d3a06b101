"""One way in which a student may have left the road."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from epura.problem.steps import Mistake

Kind = Literal[
    "declared",
    "sign",
    "power_of_ten",
    "degrees_for_radians",
    "radius_for_diameter",
    "factor",
    "other_value",
    "left_out",
    "neighbour",
    "swap",
    "term_left_out",
    "term_sign",
    "term_factor",
    "sine_for_cosine",
    "upside_down",
    "root_left_out",
]


@dataclass(frozen=True, slots=True)
class Slip:
    kind: Kind
    chance: float
    """That a sheet has this very slip."""
    subjects: tuple[str, ...] = ()
    """The quantities that it is in. There are several if it recurs."""
    others: tuple[str, ...] = ()
    """What was taken instead, or what stands in the faulty term."""
    factors: Mapping[str, float] = field(default_factory=dict)
    """Givens and steps that came out wrong."""
    uses: Mapping[str, float] = field(default_factory=dict)
    """Quantities that were right, but went into later formulas wrong."""
    copies: Mapping[str, float] = field(default_factory=dict)
    """Answers that were right and were gone on with, but were written down wrong."""
    mistake: Mistake | None = None
    """It is made in the subjects, or everywhere if there are none. With `factors` it only names them."""
    slope: float | None = None
    """If its factor was fitted to an answer: how many per cent that answer moves for one per cent of the factor."""

    @property
    def factor(self) -> float:
        """That of its first subject."""
        return {**self.copies, **self.uses, **self.factors}[self.subjects[0]]
