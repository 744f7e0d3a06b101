"""What solving a problem leaves behind: quantities, steps, and the words and figures between them."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Literal, NamedTuple

from epura.problem.figure import Figure
from epura.problem.formula import Formula
from epura.problem.rounding import SizeSeries
from epura.problem.rules import Rules
from epura.problem.text import Text, Words, as_text
from epura.problem.units import Unit

Value = float | str
Kind = Literal["number", "size", "count", "choice", "order", "constant"]
# A value below this share of its terms' sum is a small difference of large terms, and is judged against that share.
# Rounding each term to three figures then stays inside 3%; any other value gets no extra room.
SMALL_DIFFERENCE = 1 / 3


class Mistake(NamedTuple):
    """A common mistake: the formula that a student would use in a step's place, and what to tell them."""

    name: str
    formula: str
    explanation: Words

    @staticmethod
    def explained_by(phrases: Callable[[str], Words]) -> Callable[[str, str], "Mistake"]:
        """Makes mistakes from a name and a formula, each explained by the phrase of that name."""
        return lambda name, formula: Mistake(name, formula, phrases(name))


@dataclass(slots=True)
class Quantity:
    name: str
    symbol: Words | None
    unit: Unit
    value: Value
    """In SI, if it is a number."""
    scale: float
    """What the value would be if none of its terms cancelled another."""

    @property
    def shown(self) -> Value:
        """The value in the declared unit."""
        return self.value if isinstance(self.value, str) else self.value / self.unit.factor


@dataclass(slots=True)
class Step(Quantity):
    kind: Kind
    ask: Words | None
    rules: Rules | None
    formula: Formula | None = None
    mistakes: Sequence[Mistake] = ()
    signed: bool = True
    also: Sequence[str] = ()
    """Other formulas that are equally right."""
    bounds: tuple[float, float] | None = None
    """In the declared unit. A variant whose value falls outside is a fault of the problem."""
    series: SizeSeries | None = None
    least: float = 0.0
    """What the formula of a standard size or a count gave, or what a table has for a constant, in SI."""
    options: Sequence[tuple[str, Words]] = ()
    """What a choice chooses from, or what an order arranges: each name with its words."""
    accepted: Collection[str] = ()

    def copy(self) -> "Step":
        return Step(*_STEP_FIELDS(self))

    def rounded_up(self, least: float) -> float:
        """The standard size or the count for what its formula gives."""
        if self.series:
            return self.series.at_least(least / self.unit.factor) * self.unit.factor
        return float(math.ceil(least - 1e-9 * abs(least))) if math.isfinite(least) else least

    def wording(self) -> Words:
        """The question as it is put: a choice lists its options."""
        if self.kind != "choice":
            return self.ask or self.name
        fields = {f"option{i}": as_text(words) for i, (_, words) in enumerate(self.options)}
        options = " / ".join(rf"\VAR{{{name}}}" for name in fields)
        return Text({"en": rf"\VAR{{ask}} ({options})"}, fields | {"ask": as_text(self.ask or self.name)})


_STEP_FIELDS = attrgetter(*(field.name for field in fields(Step)))


@dataclass(slots=True)
class Heading:
    words: Words


@dataclass(slots=True)
class Note:
    words: Words


@dataclass(slots=True)
class Comparison:
    name: str
    limit: str
    holds: bool


@dataclass(slots=True)
class Drawing:
    draw: Callable[[], Figure]
    """Called only when a document is made, so marking never draws."""


Entry = Step | Heading | Note | Comparison | Drawing
