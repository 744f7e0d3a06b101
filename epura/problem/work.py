"""The sheet of paper that a problem writes its solution on."""

import math
import operator
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeVar

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.calculator import Calculator, Decision, Detour, has_nan
from epura.problem.diagrams.declaration import Diagram, Segment
from epura.problem.diagrams.plotter import Plotter
from epura.problem.figure import Figure
from epura.problem.formula import parse_formula
from epura.problem.rounding import SizeSeries
from epura.problem.rules import Rules
from epura.problem.steps import Comparison, Drawing, Entry, Heading, Mistake, Note, Quantity, Step
from epura.problem.text import Words
from epura.problem.units import unit as parse_unit

Outcome = TypeVar("Outcome")


class Work:
    """Records a solution from top to bottom. Numbers are in SI; a step with `ask` is a question to the student."""

    def __init__(
        self,
        givens: Mapping[str, Quantity],
        asked: Collection[str] | None = None,
        detour: Detour | None = None,
        withheld: Collection[str] = (),
        plotter: Plotter | None = None,
    ) -> None:
        self._givens, self._asked, self._is_reference = givens, asked, detour is None
        self._withheld, self._plotter = withheld, plotter
        self._calculator = Calculator(givens, detour)
        self._is_groundless = False
        self._entries: list[Entry] = []
        self._tape: list[Step | Decision] = []
        self._read_givens: set[str] = set()

    def __getitem__(self, name: str) -> float:
        """The SI value of a given or of an earlier step. To branch on a step, `decide` is much faster to mark."""
        return self.decide(float, name)

    def __contains__(self, name: str) -> bool:
        return name in self._calculator.values

    def text(self, name: str) -> str:
        """The value of a given or an earlier step that is not a number."""
        self._require(name)
        return self._decide(str, (name,))

    def decide(self, function: Callable[..., Outcome], *names: str) -> Outcome:
        """`function` of these SI values. It must depend on nothing else but the givens."""
        for name in names:
            self._require_number(name)
        return self._decide(function, names)

    def largest(self, *names: str) -> str:
        """The name of the value that is greatest in magnitude; of equal ones, the first."""
        return names[self.decide(_index_of_largest, *names)]

    def compare(self, name: str, limit: str) -> bool:
        """Prints a quantity beside its limit, and returns whether it is within it."""
        holds: bool = self.decide(operator.le, name, limit)
        self._entries.append(Comparison(name, limit, holds))
        return holds

    def heading(self, words: Words) -> None:
        self._entries.append(Heading(words))

    def note(self, words: Words) -> None:
        self._entries.append(Note(words))

    def figure(self, draw: Callable[[], Figure]) -> None:
        """`draw` is called after the whole solution, and only when a document is made."""
        self._entries.append(Drawing(draw))

    @property
    def has_diagrams(self) -> bool:
        """Whether diagrams are answers in this assignment."""
        return self._plotter is not None

    def diagram(self, diagram: Diagram, segments: Sequence[Segment], *, slope: Diagram | None = None) -> None:
        """Asks for a diagram, if diagrams are answers. `slope` is an earlier one that is its derivative."""
        if self._plotter:
            self._plotter.add(self, diagram, segments, slope)

    def step(
        self,
        name: str,
        formula: str,
        unit: str = "",
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        signed: bool = True,
        also: Sequence[str] = (),
        mistakes: Sequence[Mistake] = (),
        bounds: tuple[float, float] | None = None,
        rules: Rules | None = None,
    ) -> None:
        """A number. With `signed=False` the student's sign is ignored.

        `also` lists other right ways to the same number, for following a student who took one. The n-th ways of all
        steps are followed together.
        """
        declared, parsed = parse_unit(unit), parse_formula(formula)
        self._record(
            Step(name, symbol, declared, 0.0, 0.0, "number", ask, rules, parsed, mistakes, signed, also, bounds)
        )

    def size(
        self,
        name: str,
        formula: str,
        unit: str,
        series: SizeSeries,
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        mistakes: Sequence[Mistake] = (),
        rules: Rules | None = None,
    ) -> None:
        """The standard size for the least size that `formula` gives."""
        declared, parsed = parse_unit(unit), parse_formula(formula)
        self._record(Step(name, symbol, declared, 0.0, 0.0, "size", ask, rules, parsed, mistakes, series=series))

    def count(
        self,
        name: str,
        formula: str,
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        mistakes: Sequence[Mistake] = (),
        rules: Rules | None = None,
    ) -> None:
        """The least whole number that is not below what `formula` gives."""
        self._record(
            Step(name, symbol, parse_unit(""), 0.0, 0.0, "count", ask, rules, parse_formula(formula), mistakes)
        )

    def constant(self, name: str, value: float, unit: str = "", *, symbol: Words | None = None) -> None:
        """A value looked up in a table, in `unit`."""
        declared = parse_unit(unit)
        number = value * declared.factor
        self._record(Step(name, symbol, declared, number, abs(number), "constant", None, None, least=number))

    def choice(
        self,
        name: str,
        right: Sequence[str],
        options: Mapping[str, Words],
        *,
        ask: Words | None = None,
        rules: Rules | None = None,
    ) -> str:
        """One of `options`. Each of `right` is accepted; the first is the key. Returns the one to go on with."""
        listed = tuple(options.items())
        self._record(
            Step(name, None, parse_unit(""), right[0], 0.0, "choice", ask, rules, options=listed, accepted=right)
        )
        return self.text(name)

    def order(self, name: str, right: Sequence[str], *, ask: Words | None = None, rules: Rules | None = None) -> str:
        """An arrangement of items, such as `2-0-1`. Otherwise as `choice`."""
        items = tuple((item, item) for item in sorted(right[0].split("-")))
        self._record(
            Step(name, None, parse_unit(""), right[0], 0.0, "order", ask, rules, options=items, accepted=right)
        )
        return self.text(name)

    def _decide(self, function: Callable[..., Outcome], names: Sequence[str]) -> Outcome:
        values = [self._calculator.values[name] for name in names]
        outcome = function(*values)
        if any(name not in self._givens for name in names):
            self._tape.append(Decision(function, names, outcome, has_nan(values)))
            self._is_groundless |= has_nan(values)
        else:
            self._read_givens.update(names)
        return outcome

    def _require(self, name: str) -> None:
        if name not in self._calculator.values:
            known = self._calculator.values
            raise EpuraError(
                msg(
                    "No given or earlier step is named '{name}'. {suggestion}",
                    name=name,
                    suggestion=suggestion(name, known),
                )
            )

    def _require_number(self, name: str) -> None:
        if not isinstance(self._calculator.values.get(name), float):
            self._require(name)
            raise EpuraError(msg("'{name}' is not a number, so it cannot be calculated with.", name=name))

    def _record(self, step: Step) -> None:
        if step.name in self._calculator.values:
            raise EpuraError(msg("The name '{step}' is used twice. Give each step a name of its own.", step=step.name))
        if self._plotter:
            step = self._plotter.before(self, step)
        if self._is_groundless:
            # No choice follows from a value that broke a formula.
            step.accepted = ()
        if self._asked is not None:
            step.ask = (step.ask or step.name) if step.name in self._asked else None
        elif step.name in self._withheld:
            step.ask = None
        try:
            self._calculator.work_out(step)
        except (KeyError, TypeError):
            for name in step.formula.names if step.formula else ():
                self._require_number(name)
            raise
        self._entries.append(step)
        self._tape.append(step)
        if self._is_reference and step.formula and math.isnan(float(step.value)):
            fields = {"step": step.name, "formula": step.formula.text}
            if step.series and math.isfinite(step.least):
                raise EpuraError(
                    msg(
                        "Step '{step}' is beyond its standard sizes for these data: {formula}. Check the givens.",
                        **fields,
                    )
                )
            raise EpuraError(
                msg("Step '{step}' has no finite value for these data: {formula}. Check the givens.", **fields)
            )


def _index_of_largest(*values: float) -> int:
    sizes = [abs(value) for value in values]
    top = max(sizes) * (1 - 1e-9)
    return next((index for index, size in enumerate(sizes) if size >= top), 0)
