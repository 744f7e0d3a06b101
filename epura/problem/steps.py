"""What solving a problem leaves behind: quantities, steps, and the words and figures between them."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from epura.problem.conditions import Condition
from epura.problem.figure import Figure
from epura.problem.formula import Composite, Formula
from epura.problem.rounding import SizeSeries, significant
from epura.problem.rules import Rules
from epura.problem.text import DECIMAL_MARKS, Measure, Text, Words, as_text
from epura.problem.units import Unit

if TYPE_CHECKING:
    from epura.problem.handbook import Handbook

Value = float | str
"""The text may be a `Composite`, but never in a question."""
Kind = Literal["number", "size", "count", "choice", "several", "order", "expression", "constant", "column"]
Naming = Literal["words", "names", "letters", "none"]
"""How a question shows its options."""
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
class Quantity(Measure):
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
        if not isinstance(self.value, str):
            return self.value / self.unit.factor
        return (
            self.value.each(lambda each: each / self.unit.factor) if isinstance(self.value, Composite) else self.value
        )

    def in_words(self, language: str) -> str:
        rounded = partial(significant, figures=4 if isinstance(self, Step) else 12)
        shown = self.shown.each(rounded) if isinstance(self.shown, Composite) else self.shown
        text = shown if isinstance(shown, str) else f"{rounded(shown):.12g}"
        is_text = type(shown) is str
        return f"{text if is_text else text.replace('.', DECIMAL_MARKS[language])} {self.unit.name(language)}".strip()


class Variable(NamedTuple):
    """Of an expression. It is tried at values from `low` to `high`, in its unit."""

    name: str
    unit: str = ""
    low: float = 0.1
    high: float = 10.0


@dataclass(frozen=True, slots=True)
class Detail:
    """What few steps have. Marking copies steps by the million, so it is kept apart."""

    written: Formula | None = None
    """An empirical formula or an expression, as its author wrote it."""
    reasons: Sequence[tuple[Condition, bool]] = ()
    """The conditions that chose the formula."""
    modulo: float = 0.0
    """In the step's unit. Answers that differ by a multiple of it agree."""
    part_of: str = ""
    """The series, matrix or complex number that it is an element of."""
    is_printed: bool = True
    naming: Naming = "words"
    table: "Handbook | None" = None
    """The one whose row it picks."""
    variables: Sequence[Variable] = ()
    numbers: Mapping[str, Quantity] = field(default_factory=dict)
    """The givens, which a student's expression may name."""
    plus_constant: bool = False
    """Expressions that differ by a constant agree."""
    objections: Mapping[str, Words] = field(default_factory=dict)
    """What a student is told who picks this wrong option."""
    figures: int = 0
    """How many its value needs in print, where a tolerance is narrow."""


USUAL = Detail()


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
    detail: Detail = USUAL

    def copy(self) -> "Step":
        return Step(*_STEP_FIELDS(self))

    def rounded_up(self, least: float) -> float:
        """The standard size or the count for what its formula gives."""
        if self.series:
            return self.series.at_least(least / self.unit.factor) * self.unit.factor
        return float(math.ceil(least - 1e-9 * abs(least))) if math.isfinite(least) else least

    def wording(self) -> Words:
        """The question as it is put: a choice lists its options."""
        naming = self.detail.naming
        if self.kind not in ("choice", "several") or naming == "none":
            return self.ask or self.name
        fields: dict[str, object] = {"ask": as_text(self.ask or self.name)}
        options = []
        for place, (name, words) in enumerate(self.options):
            fields |= {f"name{place}": name, f"option{place}": as_text(words)}
            options.append(rf"\VAR{{name{place}}}) " * (naming != "words") + rf"\VAR{{option{place}}}")
        listed = f" ({' / '.join(options)})" if naming == "words" else "".join(f"\n\n{each}" for each in options)
        return Text({"en": rf"\VAR{{ask}}{listed}"}, fields)

    def nearest_turn(self, answer: float) -> float:
        """Of the angles that are the same as the answer, the nearest to the step's. Both are in its unit."""
        turn, gap = self.detail.modulo, answer - float(self.shown)
        return answer - turn * round(gap / turn) if turn and math.isfinite(gap) else answer


_STEP_FIELDS = attrgetter(*(each.name for each in fields(Step)))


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


@dataclass(slots=True)
class Illustration:
    """An author's own picture in the solution: a file, or TikZ."""

    source: Path | str


Entry = Step | Heading | Note | Comparison | Drawing | Illustration
