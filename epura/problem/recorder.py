"""Recording a solution's steps and decisions, and making each formula ready to be evaluated."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, TypeVar

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.calculator import Calculator, Decision, Detour, has_nan
from epura.problem.conditions import Condition, parse_condition
from epura.problem.formula import Formula, parse_formula
from epura.problem.formula.branches import branch_taken
from epura.problem.formula.conversions import in_kelvins, in_stated_units
from epura.problem.handbook import Handbook, table_named
from epura.problem.steps import Entry, Quantity, Step
from epura.problem.units import unit

Outcome = TypeVar("Outcome")


class NoValueError(EpuraError):
    """A formula has none for these data."""


def no_value(step: Step, least: float) -> NoValueError:
    """`least` is what the formula of a standard size gave."""
    formula = step.detail.written or step.formula
    fields = {"step": step.name, "formula": formula and formula.text}
    if step.series and math.isfinite(least):
        return NoValueError(
            msg("Step '{step}' is beyond its standard sizes for these data: {formula}. Check the givens.", **fields)
        )
    return NoValueError(msg("Step '{step}' has no finite value for these data: {formula}. Check the givens.", **fields))


class Recorder:
    def __init__(self, givens: Mapping[str, Quantity], detour: Detour | None, tables: Sequence[Handbook]) -> None:
        self.givens, self.is_reference, self._tables = givens, detour is None, tables
        self.calculator = Calculator(givens, detour)
        self.entries: list[Entry] = []
        self.tape: list[Step | Decision] = []
        self.read_givens: set[str] = set()
        self.is_replayable = True
        self.rows: dict[str, Handbook] = {}
        """The table of each step that picks a row."""
        self._temperatures = {name for name, given in givens.items() if given.unit.is_celsius}
        self._is_groundless = False

    def table(self, name: str) -> Handbook:
        return table_named(name, self._tables, self.rows)

    def decide(self, function: Callable[..., Outcome], names: Sequence[str]) -> Outcome:
        values = [self.calculator.values[name] for name in names]
        outcome = function(*values)
        if all(map(self.givens.__contains__, names)):
            self.read_givens.update(names)
        else:
            self.tape.append(Decision(function, names, outcome, is_groundless := has_nan(values)))
            self._is_groundless |= is_groundless
        return outcome

    def require(self, name: str) -> None:
        if name not in (known := self.calculator.values):
            if "." in name:
                return self._bring(name)
            hint = suggestion(name, known)
            raise EpuraError(
                msg("No given or earlier step is named '{name}'. {suggestion}", name=name, suggestion=hint)
            )
        return None

    def require_number(self, name: str) -> None:
        if not isinstance(self.calculator.values.get(name), float):
            self.require(name)
            if not isinstance(self.calculator.values[name], float):
                raise EpuraError(msg("'{name}' is not a number, so it cannot be calculated with.", name=name))

    def _bring(self, name: str) -> None:
        """A table's column, or its cell in the row that a step has picked."""
        source, _, column = name.partition(".")
        table = self.rows.get(source) or self.table(source)
        whole = table.column(column)
        step = Step(name, whole.symbol, whole.unit, whole.value, 0.0, "column", None, None)
        if source in self.rows:
            step.value = table.cell(table.labels.index(self.decide(str, (source,))), column)
            if isinstance(step.value, float):
                step.kind, step.least = "constant", step.value
        self.record(step)

    def condition(self, text: str, own_names: Collection[str] = ()) -> Condition:
        """With all that it names made ready. A name that it does not come to may be missing."""
        names = [name for name in parse_condition(text).names if name not in own_names]
        for name in names:
            if "." in name:
                self.require(name)
        return parse_condition(text, frozenset(self._temperatures.intersection(names)))

    def holds(self, condition: Condition) -> bool | None:
        known = [name for name in condition.names if name in self.calculator.values]
        try:
            return self.decide(partial(_holds, condition, known), known)
        except KeyError as error:
            self.require(error.args[0])
            raise

    def set_formula(self, step: Step, text: str, is_empirical: bool) -> None:
        """The step gets the branch that is taken, in the units that it has to be evaluated in."""
        step.formula = parse_formula(text)
        has_usual_units = not (is_empirical or self._temperatures or step.unit.is_celsius)
        others = [*step.also, *(mistake.formula for mistake in step.mistakes)] if step.mistakes else step.also
        # Parsing is put off, as most steps' other formulas are never needed.
        if has_usual_units and step.formula.is_bare and not (others and any(map(_may_need_preparing, others))):
            return
        reasons: list[tuple[Condition, bool]] = []
        written, step.formula, is_celsius = self._prepared(step, text, is_empirical, reasons)
        step.also = [self._prepared(step, each, is_empirical, [])[1].text for each in step.also]
        step.mistakes = [
            m._replace(formula=self._prepared(step, m.formula, is_empirical, [])[1].text) for m in step.mistakes
        ]
        step.detail = replace(step.detail, written=written if is_empirical else None, reasons=reasons)
        if step.unit.is_celsius and not is_celsius:
            step.unit = unit("delta_degC")

    def _prepared(
        self, step: Step, text: str, is_empirical: bool, reasons: list[tuple[Condition, bool]]
    ) -> tuple[Formula, Formula, bool]:
        """The branch as it is written and as it is evaluated, and whether it gives a temperature in °C."""
        written = self.branch(parse_formula(text), reasons, is_empirical=is_empirical)
        for name in written.names:
            self.require(name)
        if is_empirical:
            units = tuple(quantity.unit for quantity in written.pick(self.calculator.quantities))
            return written, in_stated_units(written, units, step.unit), step.unit.is_celsius
        temperatures = frozenset(self._temperatures.intersection(written.names))
        if not (temperatures or step.unit.is_celsius or "[" in text):
            return written, written, False
        return written, *in_kelvins(written, temperatures, step.unit.is_celsius)

    def branch(
        self,
        formula: Formula,
        reasons: list[tuple[Condition, bool]],
        *,
        is_empirical: bool = False,
        variables: Collection[str] = (),
    ) -> Formula:
        """The one that is taken. The conditions that were tested on the way are added to `reasons`."""

        def holds(test: str) -> bool | None:
            condition = self.condition(test)
            if any(name in variables for name in condition.names):
                raise EpuraError(msg("An expression cannot have cases by its own variable. Ask one for each range."))
            if is_empirical:
                units = {name: each.unit for name, each in self.calculator.quantities.items()}
                condition = condition.in_stated_units(units)
            if (outcome := self.holds(condition)) is not None:
                reasons.append((condition, outcome))
            return outcome

        return formula if formula.is_plain else branch_taken(formula, holds)

    def work_out(self, step: Step) -> None:
        if step.name in self.calculator.values:
            raise EpuraError(msg("The name '{step}' is used twice. Give each step a name of its own.", step=step.name))
        if self._is_groundless:
            # No choice follows from a value that broke a formula.
            step.accepted = ()
        try:
            self.calculator.work_out(step)
        except (KeyError, TypeError):
            for name in step.formula.names if step.formula else ():
                self.require_number(name)
            if step.formula and step.kind != "number":
                raise EpuraError(msg("Step '{step}' must come to one real number.", step=step.name)) from None
            raise

    def record(self, step: Step, *, is_worked_out: bool = False) -> None:
        if not is_worked_out:
            self.work_out(step)
        if step.kind != "column":
            self.entries.append(step)
        self.tape.append(step)
        if step.unit.is_celsius:
            self._temperatures.add(step.name)
        if self.is_reference and step.formula and isinstance(step.value, float) and math.isnan(step.value):
            raise no_value(step, step.least)

    def forget(self, name: str) -> None:
        del self.calculator.values[name]


@lru_cache(maxsize=8192)
def _may_need_preparing(text: str) -> bool:
    return "if" in text or "[" in text or ("." in text and not parse_formula(text).is_bare)


def _holds(condition: Condition, names: Sequence[str], *values: Any) -> bool | None:
    return condition.holds(dict(zip(names, values, strict=True)).__getitem__)
