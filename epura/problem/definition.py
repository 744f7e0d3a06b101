"""A problem: its givens, where their values come from, and the function that solves it."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from epura.errors import EpuraError, code_fault, suggestion
from epura.messages import msg
from epura.problem.calculator import Calculator, Detour, Tape, Trace
from epura.problem.diagrams.plot import Plot
from epura.problem.diagrams.plotter import Plotter
from epura.problem.figure import Figure
from epura.problem.rounding import significant
from epura.problem.steps import Entry, Quantity, Step, Value
from epura.problem.text import Words
from epura.problem.units import unit
from epura.problem.work import Work

GIVEN_FIGURES = 6
_MOST_CHOICES = 100_000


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

    @property
    def is_text(self) -> bool:
        return self.text or bool(self.options)

    def checked(self, value: Value) -> Value:
        """The value as it is printed and used."""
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
        if isinstance(value, str) or not self.above < value < self.below:
            raise EpuraError(self._beyond_limits(value))
        return significant(float(value), GIVEN_FIGURES)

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
            return Quantity(self.name, self.symbol, declared, value, 0.0)
        return Quantity(self.name, self.symbol, declared, value * declared.factor, abs(value) * declared.factor)


@dataclass(frozen=True)
class Table:
    """A numbered table of variants: a `variant` column, and a column for each given that it sets."""

    path: Path


@dataclass(frozen=True)
class Cipher:
    """A table with a `digit` column from 0 to 9. Each digit of a variant picks the row for its own columns."""

    path: Path
    digits: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Lookup:
    """A table, such as one of steels, whose row is chosen by the given `key`. Its other columns set givens."""

    path: Path
    key: str


@dataclass(frozen=True)
class Choices:
    """Values of one given. A variant's name numbers them, so only ever add at the end.

    With a `prefix` they get a part of the name to themselves, as in `7-L42`; all the others share one number.
    """

    name: str
    values: Sequence[Value]
    prefix: str = ""

    @classmethod
    def between(cls, name: str, first: float, last: float, step: float) -> "Choices":
        """From `first` to `last` inclusive, in even steps."""
        if not (step > 0 and 0 <= (last - first) / step <= _MOST_CHOICES):
            raise EpuraError(
                msg(
                    "The range of {name} must run upwards, in at most {limit:,} positive steps.",
                    name=name,
                    limit=_MOST_CHOICES,
                )
            )
        count = math.floor((last - first) / step + 1e-9) + 1
        return cls(name, [round(first + i * step, 12 - math.floor(math.log10(step))) for i in range(count)])


Source = Table | Cipher | Lookup | Choices


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    name: str
    title: Words
    statement: Words
    givens: Sequence[Given]
    solve: Callable[[Work], None]
    topic: Words = ""
    variants: Sequence[Source] = ()
    """A variant takes one option from each. A table or a cipher comes first."""
    allows: Callable[[Mapping[str, Value]], bool] | None = None
    """Whether a combination, in the declared units, may be dealt."""
    sketch: Callable[[Work], Figure] | None = None
    """The drawing on the problem sheet. It sees the givens only."""
    sketch_in_working: bool = False
    """Whether the solution draws the scheme itself, under its diagrams, and so need not begin with the sketch."""
    picture: Path | None = None
    tikz: str | None = None
    conventions: Sequence[Words] = ()
    crux: Sequence[str] = ()
    """The answers that the problem is about, by name or by a pattern such as `R?`."""
    trap: str | None = None
    """The name of the mistake that the problem is set to catch."""
    asked_for_work: Collection[str] = ()
    """Questions that are asked only where points follow the work: other assignments have gone out without them."""
    fixed: Mapping[str, Value] = field(default_factory=dict)
    """Givens that an assignment sets for everyone, whatever the variant says."""
    asked: Collection[str] | None = None
    """The steps that an assignment asks, in place of the problem's own choice."""

    def given(self, name: str) -> Given:
        for given in self.givens:
            if given.name == name:
                return given
        known = (given.name for given in self.givens)
        raise EpuraError(
            msg(
                "{problem} has no given '{name}'. {suggestion}",
                problem=self.name,
                name=name,
                suggestion=suggestion(name, known),
            )
        )

    def complete(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Every given, checked and rounded, in its declared unit."""
        complete = {}
        for given in self.givens:
            value = values.get(given.name, given.value)
            if value is None:
                raise EpuraError(msg("{problem} needs a value for {given}.", problem=self.name, given=given.name))
            complete[given.name] = given.checked(value)
        return complete

    def solution(
        self, values: Mapping[str, Value], units: Mapping[str, str] | None = None, *, diagrams: bool = False
    ) -> "Solution":
        """The reference solution. `units` are those that the values were issued in, if the problem's differ."""
        complete, units = self.complete(values), units or {}
        givens = {given.name: given.quantity(complete[given.name], units.get(given.name)) for given in self.givens}
        work = Work(givens, self.asked, withheld=self.asked_for_work, plotter=Plotter() if diagrams else None)
        try:
            self.solve(work)
        except EpuraError:
            raise
        except Exception as error:
            raise code_fault(error) from error
        quantities, tape = work._calculator.quantities, tuple(work._tape)
        return Solution(self, givens, quantities, work._entries, tape, work._read_givens, work._plotter)


@dataclass(frozen=True, eq=False)
class Solution:
    problem: Problem
    givens: Mapping[str, Quantity]
    quantities: Mapping[str, Quantity]
    entries: Sequence[Entry]
    tape: Tape
    read_givens: Collection[str] = ()
    """Those that the problem's Python looks at. The tape holds only while they are as they were."""
    plotter: Plotter | None = None
    """None unless diagrams are answers."""

    @cached_property
    def steps(self) -> list[Step]:
        return [entry for entry in self.tape if isinstance(entry, Step)]

    @cached_property
    def plots(self) -> list[Plot]:
        """The diagrams that are asked."""
        plots = self.plotter.plots.values() if self.plotter else ()
        return [plot for plot in plots if all(name in self.questions for name in plot.answers)]

    @cached_property
    def questions(self) -> dict[str, Step]:
        return {step.name: step for step in self.steps if step.ask is not None}

    @cached_property
    def ordinary(self) -> dict[str, Step]:
        """The questions that are not asked only for a diagram."""
        own = {name for plot in self.plots for name in plot.own}
        return {name: step for name, step in self.questions.items() if name not in own} if own else self.questions

    @property
    def handles(self) -> list[str]:
        """What a crux and an assignment call the diagrams."""
        return [plot.diagram.handle for plot in self.plotter.plots.values()] if self.plotter else []

    def retrace(self, detour: Detour, tapes: list[Tape] | None = None) -> dict[str, Step]:
        """The asked steps as they come out along a detour. Those beyond a point where it breaks down are left out.

        Earlier ways through the problem are replayed where they still hold, which is several times faster than
        running it. `tapes` collects them, latest first. `adopt` may therefore see a step more than once.
        """
        return self.trace(detour, tapes).asked

    def trace(self, detour: Detour, tapes: list[Tape] | None = None) -> Trace:
        if detour.factors and not detour.factors.keys().isdisjoint(self.read_givens):
            tapes = None
        # A student's absurd value can upset the problem's own Python in any way; that only ends the detour.
        for tape in (tapes or [])[:2]:
            with suppress(Exception):
                calculator = Calculator(self.givens, detour)
                if (steps := calculator.replay(tape)) is not None:
                    return calculator.trace(steps, tape)
        plotter = self.plotter and self.plotter.for_detour()
        work = Work(self.givens, self.problem.asked, detour, self.problem.asked_for_work, plotter)
        with suppress(Exception):
            self.problem.solve(work)
            if tapes is not None:
                tapes.insert(0, work._tape)
        asked = {step.name: step for step in work._tape if isinstance(step, Step) and step.ask is not None}
        return work._calculator.trace(asked, work._tape)

    def vary(self, earlier: Trace, detour: Detour, touched: Collection[str]) -> Trace | None:
        """A detour that differs from an earlier one only in the `touched` quantities. None if it takes another way.

        It is many times faster than `trace`, but does not see what the problem's Python makes of a changed given.
        """
        with suppress(Exception):
            calculator = Calculator(self.givens, detour)
            if (steps := calculator.vary(earlier, touched)) is not None:
                return calculator.trace(steps, earlier.tape)
        return None
