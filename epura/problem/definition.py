"""A problem: its givens, where their values come from, and the function that solves it."""

import glob
import random
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

from epura.errors import EpuraError, code_fault, suggestion
from epura.messages import msg
from epura.problem.calculator import Calculator, Detour, Tape, Trace
from epura.problem.diagrams.plot import Plot
from epura.problem.diagrams.plotter import Plotter
from epura.problem.fields import PICTURE_TYPES
from epura.problem.figure import Figure
from epura.problem.formula import Composite, effort
from epura.problem.givens import Given, Source
from epura.problem.handbook import Candidate, Handbook, table_named
from epura.problem.replays import Numbers, Replays
from epura.problem.steps import Entry, Quantity, Step, Value
from epura.problem.text import Words
from epura.problem.work import Work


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
    """Its name may differ by variant, as in `scheme-{scheme}.png`."""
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
    tables: Sequence[Handbook] = ()
    pictures: Sequence[Path] = ()
    """Those that its words or its solution show."""
    reworded: Collection[str] = ()
    """The steps that an instructor's file names in a library problem. `check` finds one that is misspelt."""
    has_tikz: bool = False
    """Whether its solution has some."""

    @cached_property
    def picture_files(self) -> list[Path]:
        """All that its documents may show."""
        files: list[Path] = []
        for path in filter(None, (self.picture, *self.pictures)):
            pattern = self._field.sub("*", glob.escape(path.name))
            found = [path] if pattern == glob.escape(path.name) else sorted(path.parent.glob(pattern))
            files += [each for each in found if each is path or each.suffix.lower() in PICTURE_TYPES]
        return list(dict.fromkeys(files))

    @cached_property
    def _field(self) -> re.Pattern[str]:
        return re.compile(rf"\{{({'|'.join(re.escape(given.name) for given in self.givens)})\}}")

    def picture_for(self, picture: Path, givens: Mapping[str, Quantity]) -> Path:
        def value(match: re.Match[str]) -> str:
            shown = givens[match[1]].shown if match[1] in givens else ""
            return shown if isinstance(shown, str) else f"{shown:.12g}"

        name = self._field.sub(value, picture.name)
        # A scanner writes PNG where the author wrote png.
        for is_same in (name.__eq__, lambda other: other.casefold() == name.casefold()):
            for path in self.picture_files:
                if path.parent == picture.parent and is_same(path.name):
                    return path
        raise EpuraError(msg("There is no picture {name} in {folder}. Put it there.", name=name, folder=picture.parent))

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

    def complete(self, values: Mapping[str, Value], seed: str = "") -> dict[str, Value]:
        """Every given that the variant has, checked and rounded, in its declared unit. `seed` is its name."""
        complete, waiting = {}, []
        for given in self.givens:
            value = values.get(given.name, given.value)
            if value is None or given.when:
                waiting.append((given, value))
            else:
                complete[given.name] = given.checked(value)
        if not waiting:
            return complete
        for given, _ in waiting:
            if not (given.when or given.formula or given.draw):
                raise self._lacks(given)
        with effort.limited():
            for given, value in waiting:
                if given.when is None or self.work(complete).holds(given.when):
                    complete[given.name] = given.checked(self._made(given, complete, seed) if value is None else value)
        return {given.name: complete[given.name] for given in self.givens if given.name in complete}

    def _made(self, given: Given, others: Mapping[str, Value], seed: str) -> Value:
        if given.draw:
            return given.draw(others, random.Random(f"{seed}/{given.name}"))
        if not given.formula:
            raise self._lacks(given)
        work = self.work(others)
        work.step(given.name, given.formula, given.unit, empirical=given.empirical)
        value = work.quantity(given.name).shown
        return value.each(given.rounded) if isinstance(value, Composite) else given.rounded(float(value))

    def _lacks(self, given: Given) -> EpuraError:
        return EpuraError(msg("{problem} needs a value for {given}.", problem=self.name, given=given.name))

    def work(self, values: Mapping[str, Value]) -> Work:
        """A blank sheet with these givens, which are in their declared units."""
        givens = {given.name: given.quantity(values[given.name]) for given in self.givens if given.name in values}
        return Work(givens, tables=values.tables if isinstance(values, Candidate) else self.tables)

    def table(self, name: str, values: Mapping[str, Value]) -> Handbook:
        """The one in force, for an `allows` that is given these values."""
        return table_named(name, values.tables if isinstance(values, Candidate) else self.tables)

    def solution(
        self, values: Mapping[str, Value], units: Mapping[str, str] | None = None, *, diagrams: bool = False
    ) -> "Solution":
        """The reference solution. `units` are those that the values were issued in, if the problem's differ."""
        if isinstance(values, Candidate) and values.tables is not self.tables:
            return replace(self, tables=values.tables).solution(values, units, diagrams=diagrams)
        complete, units = self.complete(values), units or {}
        present = (given for given in self.givens if given.name in complete)
        givens = {given.name: given.quantity(complete[given.name], units.get(given.name)) for given in present}
        work = Work(givens, self.asked, None, self.asked_for_work, self.tables, Plotter() if diagrams else None)
        try:
            self.solve(work)
        except EpuraError:
            raise
        except Exception as error:
            raise code_fault(error) from error
        done = work._recorder
        quantities, tape = done.calculator.quantities, tuple(done.tape)
        return Solution(
            self, givens, quantities, done.entries, tape, done.read_givens, work._plotter, done.is_replayable
        )

    def numbers(self, values: Mapping[str, Value]) -> Numbers:
        """The numbers of `solution(values)`, far sooner, for an `allows` that needs them.

        `solve` must look at values only through `w[name]`, `text`, `decide` and their like, and not through `quantity`.
        """
        tables = values.tables if isinstance(values, Candidate) else self.tables
        complete = values if isinstance(values, Candidate) else self.complete(values)
        replays = _replays(self, tuple(tables))
        if known := replays.numbers(*self.in_si(complete)):
            return known
        solution = self.solution(values)
        replays.learn(self.in_si(complete)[0], solution.read_givens, solution.tape, solution.steps)
        found = solution.quantities.items()
        return Numbers(solution.steps, {name: q.value for name, q in found}, {name: q.scale for name, q in found})

    def in_si(self, complete: Mapping[str, Value]) -> tuple[dict[str, Value], dict[str, float]]:
        """The values and the scales of a variant's givens."""
        values: dict[str, Value] = {}
        scales: dict[str, float] = {}
        for given, name, factor in self._factors:
            if isinstance(value := complete.get(name), str):
                values[name], scales[name] = given.quantity(value).value, 0.0
            elif value is not None:
                values[name], scales[name] = value * factor, abs(value) * factor
        return values, scales

    @cached_property
    def _factors(self) -> list[tuple[Given, str, float]]:
        return [(given, given.name, float(given.quantity(1.0).value)) for given in self.givens]


@lru_cache(maxsize=8)
def _replays(problem: Problem, tables: tuple[Handbook, ...]) -> Replays:
    return Replays()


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
    is_replayable: bool = False
    """Whether the problem's Python saw no value but those of `read_givens` and of the tape's decisions."""

    @cached_property
    def steps(self) -> list[Step]:
        """With diagrams, these are more than the worked solution prints."""
        recorded = self.tape if self.plotter else self.entries
        return [entry for entry in recorded if isinstance(entry, Step) and entry.kind != "column"]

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

    def blank(self) -> Work:
        """A sheet with only the givens on it."""
        return Work(self.givens, tables=self.problem.tables)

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
        problem, plotter = self.problem, self.plotter and self.plotter.for_detour()
        work = Work(self.givens, problem.asked, detour, problem.asked_for_work, problem.tables, plotter)
        tape = work._recorder.tape
        with suppress(Exception):
            self.problem.solve(work)
            if tapes is not None:
                tapes.insert(0, tape)
        asked = {step.name: step for step in tape if isinstance(step, Step) and step.ask is not None}
        return work._recorder.calculator.trace(asked, tape)

    def vary(self, earlier: Trace, detour: Detour, touched: Collection[str]) -> Trace | None:
        """A detour that differs from an earlier one only in the `touched` quantities. None if it takes another way.

        It is many times faster than `trace`, but does not see what the problem's Python makes of a changed given.
        """
        with suppress(Exception):
            calculator = Calculator(self.givens, detour)
            if (steps := calculator.vary(earlier, touched)) is not None:
                return calculator.trace(steps, earlier.tape)
        return None
