"""A problem's data, and the sources that their values come from."""

import math
import random
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.formula import Composite, effort
from epura.problem.lettering import drawn_order
from epura.problem.rounding import significant, to_places
from epura.problem.steps import Quantity, Value
from epura.problem.text import Words
from epura.problem.units import unit

GIVEN_FIGURES = 6
_COMPUTED_FIGURES = 4
MOST_CHOICES = 100_000


@dataclass(frozen=True)
class Given:
    """A datum of the problem: a number in `unit`, or one of `options`. Neighbours with one label share a line."""

    name: str
    unit: str = ""
    label: Words = ""
    symbol: Words | None = None
    value: Value | None = None
    """Its value where no variant sets one."""
    above: float = -math.inf
    below: float = math.inf
    options: Sequence[str] = ()
    text: bool = False
    """Whether it may be any text, such as a steel's grade."""
    listed: bool = True
    """Whether the sheet's table of data has it. A scheme's number, say, only selects a drawing."""
    formula: str | None = None
    """Computes it from other givens. It is then rounded to `figures` or `decimals`, and used as it is printed."""
    empirical: bool = False
    figures: int | None = None
    decimals: int | None = None
    draw: Callable[[Mapping[str, Value], random.Random], Value] | None = None
    """Draws it for each variant, given the other givens."""
    series: bool = False
    """Whether it is a series or a matrix, written as in `1; 2 | 3; 4`."""
    when: str | None = None
    """Only the variants that meet this condition have it."""
    column: str | None = None
    """Its title in a table, if that is not its name."""

    @classmethod
    def shuffle(
        cls, name: str, options: Sequence[str], show: int | None = None, right: Collection[str] = (), one: bool = False
    ) -> "Given":
        """The order of a choice's options. A variant may `show` only some: among them one of `right`, or just `one`."""
        count = show or len(options)
        return cls(name, text=True, listed=False, draw=lambda _, rng: drawn_order(options, count, right, one, rng))

    @property
    def is_text(self) -> bool:
        return self.text or bool(self.options)

    def checked(self, value: Value) -> Value:
        """The value as it is printed and used."""
        if type(value) is float and self.above < value < self.below and not (self.series or self.text or self.options):
            return _as_printed(value)
        if self.series or (self.formula and isinstance(value, str)):
            numbers = Composite.parse(str(value))
            effort.spend(3 * len(numbers.elements))
            return str(numbers.each(self._within_limits))
        if self.is_text:
            value = value if isinstance(value, str) else f"{value:g}"
            if self.options and value not in self.options:
                raise EpuraError(
                    msg(
                        "{name} cannot be '{value}'. {suggestion}",
                        name=self.name,
                        value=value,
                        suggestion=suggestion(value, self.options),
                    )
                )
            return value
        return self._within_limits(value)

    def rounded(self, value: float) -> float:
        """A value that was computed or drawn."""
        if self.decimals is not None:
            return to_places(value, self.decimals)
        is_short = math.isclose(_as_printed(value), value, rel_tol=1e-12)
        return significant(value, self.figures or (_COMPUTED_FIGURES if self.listed and not is_short else 13)) + 0.0

    def _within_limits(self, value: Value) -> float:
        if isinstance(value, str) or not self.above < value < self.below:
            raise EpuraError(self._beyond_limits(value))
        return _as_printed(float(value))

    def _beyond_limits(self, value: Value) -> str:
        fields = {"name": self.name, "low": float(self.above), "high": float(self.below), "value": repr(value)}
        if self.above > -math.inf and self.below < math.inf:
            return msg("{name} must be a number above {low:g} and below {high:g}, not {value}.", **fields)
        if self.above > -math.inf:
            return msg("{name} must be a number above {low:g}, not {value}.", **fields)
        if self.below < math.inf:
            return msg("{name} must be a number below {high:g}, not {value}.", **fields)
        return msg("{name} must be a number, not {value}.", **fields)

    def quantity(self, value: Value, in_unit: str | None = None) -> Quantity:
        declared = unit(self.unit if in_unit is None else in_unit)
        if isinstance(value, str):
            if self.series or self.formula:
                value = _in_si(value, declared.factor)
            return Quantity(self.name, self.symbol, declared, value, 0.0)
        return Quantity(self.name, self.symbol, declared, value * declared.factor, abs(value) * declared.factor)


@dataclass(frozen=True)
class Table:
    """A numbered table of variants: a `variant` column, and a column for each given that it sets."""

    path: Path
    ignored: Sequence[str] = ()
    """The titles of columns that set no given."""


@dataclass(frozen=True)
class Cipher:
    """A table with a `digit` column from 0 to 9. Each digit of a variant picks the row for its own columns."""

    path: Path
    digits: Sequence[Sequence[str]]
    ignored: Sequence[str] = ()


@dataclass(frozen=True)
class Lookup:
    """A table, such as one of steels, whose row is chosen by the given `key`. Its other columns set givens."""

    path: Path | str
    """A file, or the name of one of the problem's `tables`."""
    key: str


@dataclass(frozen=True)
class Choices:
    """Values of one given. A variant's name numbers them, so only ever add at the end.

    With a `prefix` they get a part of the name to themselves, as in `7-L42`; all the others share one number.
    First and `as_rows`, they are dealt like a table's rows: no value comes twice while another is unused.
    """

    name: str
    values: Sequence[Value]
    prefix: str = ""
    is_firm: bool = False
    """They hold even where the problem's table has a column for this given."""
    as_rows: bool = False

    @classmethod
    def between(cls, name: str, first: float, last: float, step: float) -> "Choices":
        """From `first` to `last` inclusive, in even steps."""
        if not (step > 0 and 0 <= (last - first) / step <= MOST_CHOICES):
            raise EpuraError(
                msg(
                    "The range of {name} must run upwards, in at most {limit:,} positive steps.",
                    name=name,
                    limit=MOST_CHOICES,
                )
            )
        count = math.floor((last - first) / step + 1e-9) + 1
        return cls(name, [round(first + i * step, 12 - math.floor(math.log10(step))) for i in range(count)])


Source = Table | Cipher | Lookup | Choices


@lru_cache(maxsize=256)
def _in_si(text: str, factor: float) -> Composite:
    """Each computed given starts from all the others."""
    return Composite.parse(text).each(lambda each: each * factor)


@lru_cache(maxsize=4096)
def _as_printed(value: float) -> float:
    """Six figures, but a sum of money keeps its cents."""
    short = significant(value, GIVEN_FIGURES)
    if short == value or not 1e4 < abs(value) < 1e11:
        return short
    return cents if math.isclose(cents := to_places(value, 2), value, rel_tol=1e-14) else short
