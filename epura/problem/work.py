"""The sheet of paper that a problem writes its solution on."""

import operator
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem import cases
from epura.problem.calculator import Detour
from epura.problem.conditions import Condition, parse_condition
from epura.problem.diagrams.declaration import Diagram, Segment
from epura.problem.diagrams.plotter import Plotter
from epura.problem.elements import by_elements
from epura.problem.expressions import in_si, key_text
from epura.problem.fields import filled
from epura.problem.figure import Figure
from epura.problem.formula import Composite, parse_formula
from epura.problem.handbook import Handbook
from epura.problem.lettering import UnfitVariantError, letters
from epura.problem.recorder import NoValueError, Outcome, Recorder
from epura.problem.rounding import SizeSeries
from epura.problem.rules import Rules
from epura.problem.steps import (
    Comparison,
    Detail,
    Drawing,
    Heading,
    Illustration,
    Kind,
    Mistake,
    Naming,
    Note,
    Quantity,
    Step,
    Variable,
)
from epura.problem.text import Text, Words, as_text
from epura.problem.units import unit as parse_unit


class Work:
    """Records a solution from top to bottom. Numbers are in SI; a step with `ask` is a question to the student."""

    def __init__(
        self,
        givens: Mapping[str, Quantity],
        asked: Collection[str] | None = None,
        detour: Detour | None = None,
        withheld: Collection[str] = (),
        tables: Sequence[Handbook] = (),
        plotter: Plotter | None = None,
    ) -> None:
        self._asked, self._withheld, self._plotter = asked, withheld, plotter
        self._recorder = Recorder(givens, detour, tables)

    def __getitem__(self, name: str) -> float:
        """The SI value of a given or of an earlier step. To branch on a step, `decide` is much faster to mark."""
        return self.decide(float, name)

    def __contains__(self, name: str) -> bool:
        return name in self._recorder.calculator.values

    def text(self, name: str) -> str:
        """The value of a given or an earlier step that is not a number."""
        self._recorder.require(name)
        return self._recorder.decide(str, (name,))

    def quantity(self, name: str) -> Quantity:
        """A given or an earlier step, to fill a field of some words with."""
        self._recorder.require(name)
        return self._recorder.calculator.quantities[name]

    def table(self, name: str) -> Handbook:
        """The one in force, which a course may have replaced."""
        return self._recorder.table(name)

    def decide(self, function: Callable[..., Outcome], *names: str) -> Outcome:
        """`function` of these SI values. It must depend on nothing else but the givens."""
        for name in names:
            self._recorder.require_number(name)
        return self._recorder.decide(function, names)

    def holds(self, condition: str) -> bool:
        if (outcome := self._recorder.holds(self._recorder.condition(condition))) is None:
            raise EpuraError(msg("The condition '{text}' compares a series, and not one number.", text=condition))
        return outcome

    def settled(self, words: Words) -> Words:
        r"""With only those cases of each `\IF` that hold, and with the quantities that it names."""
        text = as_text(words)
        if any(cases.MARK in wording for wording in text.wordings.values()):
            words = text = Text(
                {key: cases.settled(each, self.holds) for key, each in text.wordings.items()}, text.fields
            )
        has_fields = self._recorder.is_reference and any(r"\VAR" in wording for wording in text.wordings.values())
        return filled(text, self._recorder.calculator.quantities) if has_fields else words

    def largest(self, *names: str) -> str:
        """The name of the value that is greatest in magnitude; of equal ones, the first."""
        return names[self.decide(_index_of_largest, *names)]

    def compare(self, name: str, limit: str) -> bool:
        """Prints a quantity beside its limit, and returns whether it is within it."""
        holds: bool = self.decide(operator.le, name, limit)
        self._recorder.entries.append(Comparison(name, limit, holds))
        return holds

    def heading(self, words: Words) -> None:
        self._recorder.entries.append(Heading(words))

    def note(self, words: Words) -> None:
        self._recorder.entries.append(Note(words))

    def figure(self, draw: Callable[[], Figure] | Path | str) -> None:
        """`draw` is called after the whole solution, and only when a document is made.

        In its place may stand one of the problem's `pictures`, or TikZ.
        """
        self._recorder.entries.append(Drawing(draw) if callable(draw) else Illustration(draw))

    @property
    def has_diagrams(self) -> bool:
        """Whether diagrams are answers in this assignment."""
        return self._plotter is not None

    def asks(self, diagram: Diagram) -> bool:
        """Whether this diagram is an answer: an assignment's `ask` may leave it out."""
        names, own = self._asked, f"{diagram.name}_"
        is_named = names is None or diagram.handle in names or any(name.startswith(own) for name in names)
        return self.has_diagrams and is_named

    def diagram(self, diagram: Diagram, segments: Sequence[Segment], *, slope: Diagram | None = None) -> None:
        """Asks for a diagram, if diagrams are answers. `slope` is an earlier one that is its derivative."""
        if self._plotter:
            self._plotter.add(self._recorder, self._asked, diagram, segments, slope)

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
        empirical: bool = False,
        modulo: float = 0.0,
        polar: bool = False,
        printed: bool = True,
    ) -> None:
        """A number. With `signed=False` the student's sign is ignored.

        `also` lists other right ways to the same number, for following a student who took one. The n-th ways of all
        steps are followed together. A series, a matrix or a complex number is asked element by element.
        """
        step = Step(
            name, symbol, parse_unit(unit), 0.0, 0.0, "number", ask, rules, None, mistakes, signed, also, bounds
        )
        if modulo or not printed:
            step.detail = Detail(modulo=modulo, is_printed=printed)
        self._recorder.set_formula(step, formula, empirical)
        self._set_question(step)
        if self._plotter:
            step = self._plotter.before(self._recorder, step)
        self._recorder.work_out(step)
        if type(step.value) is Composite and (step.ask or any(n.startswith(f"{name}_") for n in self._asked or ())):
            self._recorder.forget(name)
            whole, elements, together = by_elements(replace(step, ask=step.ask or ask), polar=polar)
            self._recorder.record(whole)
            for element in elements:
                self._record(element)
            self._recorder.record(together)
        else:
            self._recorder.record(step, is_worked_out=True)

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
        empirical: bool = False,
    ) -> None:
        """The standard size for the least size that `formula` gives."""
        step = Step(name, symbol, parse_unit(unit), 0.0, 0.0, "size", ask, rules, None, mistakes, series=series)
        self._recorder.set_formula(step, formula, empirical)
        self._record(step)

    def count(
        self,
        name: str,
        formula: str,
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        mistakes: Sequence[Mistake] = (),
        rules: Rules | None = None,
        empirical: bool = False,
    ) -> None:
        """The least whole number that is not below what `formula` gives."""
        step = Step(name, symbol, parse_unit(""), 0.0, 0.0, "count", ask, rules, None, mistakes)
        self._recorder.set_formula(step, formula, empirical)
        self._record(step)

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
        naming: Naming = "words",
        shuffle: str | None = None,
        objections: Mapping[str, Words] | None = None,
        because: str | None = None,
    ) -> str:
        """One of `options`. Each of `right` is accepted; the first is the key. Returns the one to go on with.

        With `naming="letters"` they stand in the order of the given `shuffle`, if there is one. `objections` are
        told to a student who picks one of those wrongly. The solution prints the condition `because` as the reason.
        """
        shown = {option: option for option in options}
        if naming == "letters":
            shown, right = self._lettered(name, right, options, shuffle)
            options, objections = (
                {letter: options[each] for letter, each in shown.items()},
                _by_letter(objections, shown),
            )
        chosen = self._select(name, "choice", right, options, ask, rules, naming, objections)
        if because and isinstance(step := self.quantity(name), Step):
            step.detail = replace(step.detail, reasons=[(self._recorder.condition(because), True)])
        return shown.get(chosen, chosen)

    def several(
        self,
        name: str,
        right: Sequence[str],
        options: Mapping[str, Words],
        *,
        ask: Words | None = None,
        rules: Rules | None = None,
        shuffle: str | None = None,
        objections: Mapping[str, Words] | None = None,
    ) -> None:
        """All the right ones of some lettered options."""
        shown, right = self._lettered(name, right, options, shuffle)
        lettered = {letter: options[option] for letter, option in shown.items()}
        self._select(
            name, "several", [", ".join(right)], lettered, ask, rules, "letters", _by_letter(objections, shown)
        )

    def order(self, name: str, right: Sequence[str], *, ask: Words | None = None, rules: Rules | None = None) -> str:
        """An arrangement of items, such as `2-0-1`. Otherwise as `choice`."""
        return self._select(name, "order", right, {item: item for item in sorted(right[0].split("-"))}, ask, rules)

    def row(
        self,
        name: str,
        table: str,
        condition: str,
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        rules: Rules | None = None,
    ) -> str:
        """The first row of a table that meets a condition on its columns. Later formulas use `NAME.COLUMN`."""
        handbook = self.table(table)
        columns = handbook.columns_for(parse_condition(condition).names)
        test = self._recorder.condition(condition, columns)
        others = [each for each in test.names if each not in columns]
        for other in others:
            self._recorder.require(other)
        if (label := self._recorder.decide(partial(_first_row, handbook, test, others), others)) is None:
            raise NoValueError(
                msg(
                    "No row of {table} has {condition}. Add rows, or check the givens.",
                    table=table,
                    condition=condition,
                )
            )
        self._recorder.rows[name] = handbook
        detail = Detail(naming="none", reasons=[(test, True)], table=handbook)
        options = [(each, each) for each in handbook.labels]
        step = Step(name, symbol, parse_unit(""), label, 0.0, "choice", ask, rules, options=options, detail=detail)
        step.accepted = [label]
        self._record(step)
        return self.text(name)

    def expression(
        self,
        name: str,
        formula: str,
        variables: Sequence[Variable],
        unit: str = "",
        *,
        symbol: Words | None = None,
        ask: Words | None = None,
        rules: Rules | None = None,
        empirical: bool = False,
        plus_constant: bool = False,
    ) -> None:
        """A formula in the variables. Its other names are givens, earlier numbers and earlier expressions.

        With `plus_constant` it is right whatever constant is added, as an antiderivative is.
        """
        recorder, declared, own = self._recorder, parse_unit(unit), {variable.name for variable in variables}
        parsed = recorder.branch(parse_formula(formula), [], is_empirical=empirical, variables=own)
        inputs = {each: self.quantity(each) for each in parsed.names if each not in own}
        for each, quantity in inputs.items():
            if not (isinstance(quantity, Step) and quantity.kind == "expression"):
                recorder.require_number(each)
        units = {each: quantity.unit for each, quantity in inputs.items()}
        exact, declared = in_si(parsed, variables, declared, units, is_empirical=empirical)
        key = recorder.decide(partial(key_text, exact, variables, declared, units), list(units))
        if not key and recorder.is_reference:
            raise NoValueError(
                msg("The expression '{step}' has no value over most of its variables' ranges. Set them.", step=name)
            )
        numbers = {each: given for each, given in recorder.givens.items() if isinstance(given.value, float)}
        detail = Detail(variables=variables, written=parsed, numbers=numbers, plus_constant=plus_constant)
        self._record(
            Step(name, symbol, declared, key, 0.0, "expression", ask, rules, accepted=[key] * bool(key), detail=detail)
        )

    def _lettered(
        self, name: str, right: Sequence[str], options: Collection[str], shuffle: str | None
    ) -> tuple[dict[str, str], list[str]]:
        shown = letters(options, self.text(shuffle) if shuffle else None)
        if not (right := [letter for letter, option in shown.items() if option in right]):
            raise UnfitVariantError(msg("In step '{name}' none of the options that are shown is right.", name=name))
        return shown, right

    def _select(
        self,
        name: str,
        kind: Kind,
        right: Sequence[str],
        options: Mapping[str, Words],
        ask: Words | None,
        rules: Rules | None,
        naming: Naming = "words",
        objections: Mapping[str, Words] | None = None,
    ) -> str:
        step = Step(name, None, parse_unit(""), right[0], 0.0, kind, ask, rules, options=tuple(options.items()))
        step.accepted = right
        if naming != "words" or objections:
            step.detail = Detail(naming=naming, objections=objections or {})
        self._record(step)
        return self.text(name)

    def _record(self, step: Step) -> None:
        self._set_question(step)
        self._recorder.record(step)

    def _set_question(self, step: Step) -> None:
        if self._asked is not None:
            is_asked = step.name in self._asked or step.detail.part_of in self._asked
            step.ask = (step.ask or step.name) if is_asked else None
        elif step.name in self._withheld:
            step.ask = None


def _by_letter(words: Mapping[str, Words] | None, shown: Mapping[str, str]) -> dict[str, Words]:
    return {letter: words[option] for letter, option in shown.items() if words and option in words}


def _first_row(table: Handbook, condition: Condition, names: Sequence[str], *values: Any) -> str | None:
    known = dict(zip(names, values, strict=True))
    for row, label in enumerate(table.labels):
        cells = {name: table.cell(row, name.rpartition(".")[2]) for name in condition.names if name not in known}
        if condition.holds((known | cells).__getitem__):
            return label
    return None


def _index_of_largest(*values: float) -> int:
    sizes = [abs(value) for value in values]
    top = max(sizes) * (1 - 1e-9)
    return next((index for index, size in enumerate(sizes) if size >= top), 0)
