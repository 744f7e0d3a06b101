"""The calculation that a workbook holds, on its way to becoming a problem."""

import ast
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from epura.authoring.from_workbook.book import Place
from epura.authoring.from_workbook.terms import Term, written
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.conditions import parse_condition
from epura.problem.formula import Composite, parse_formula
from epura.problem.formula.branches import branch_taken
from epura.problem.formula.syntax import Rewritten, names_in
from epura.problem.steps import Value
from epura.tabular.sheet import cell_text


@dataclass(eq=False)
class Item:
    """A given, a step or a table's column. Its numbers are as the workbook stores them."""

    key: str
    """What the terms call it."""
    place: Place
    value: Value | None = None
    """Of a given."""
    choices: list[Value] = field(default_factory=list)
    """The values that a given is drawn from in the workbook."""
    term: Term | None = None
    options: dict[str, Term] = field(default_factory=dict)
    cells: list[Value] = field(default_factory=list)
    """Of a column."""
    needs: Term | None = None
    """Unless this holds, the cell shows words in place of its number."""
    is_helper: bool = False
    """It is a part of a cell's formula or counts a table's rows, and has no cell of its own."""

    is_shown: bool = False
    """Of a given: the sheet has it even if no step uses it, as with a scheme's number."""
    is_positive: bool = False
    """Of a given: a formula is right only while it stays above zero."""

    name: str = ""
    symbol: str = ""
    label: str = ""
    is_captioned: bool = False
    is_repeated: bool = False
    """It is one of a table of like values."""
    unit: str = ""
    is_unit_known: bool = False
    """Even if it has none."""
    scale: float = 1.0
    """A percentage is shown as 100 times what is stored."""
    si: Term | None = None
    """The term without its factors of conversion, if that is the same in SI."""

    @property
    def is_step(self) -> bool:
        return self.term is not None or bool(self.options)

    @property
    def inputs(self) -> list[str]:
        terms = [self.term] if self.term else self.options.values()
        return list(dict.fromkeys(name for term in terms for name in names_in(term)))


@dataclass(eq=False)
class Table:
    key: str
    sheet: int
    direction: tuple[int, int]
    """In which its columns run on the sheet."""
    columns: dict[object, Item] = field(default_factory=dict)
    name: str = ""
    title: str = ""


@dataclass
class Model:
    items: dict[str, Item] = field(default_factory=dict)
    """Each after those that it uses."""
    tables: dict[object, Table] = field(default_factory=dict)
    left_out: dict[Place, str] = field(default_factory=dict)
    remarks: list[tuple[Place, str]] = field(default_factory=list)
    inferred: list[Item] = field(default_factory=list)
    """The steps whose units were worked out."""
    variants: dict[str, dict[str, Value]] = field(default_factory=dict)
    """The givens that each row of the variant table sets."""
    cipher: list[list[str]] = field(default_factory=list)
    """If the rows are a cipher's digits, the givens that each digit picks."""

    @property
    def steps(self) -> list[Item]:
        return [item for item in self.items.values() if item.is_step]

    @property
    def givens(self) -> list[Item]:
        return sorted((item for item in self.items.values() if item.value is not None), key=lambda item: item.place)

    def columns_of(self, table: Table) -> list[Item]:
        """Words name the rows, so they stand first."""
        kept = [column for column in table.columns.values() if column.key in self.items]
        return sorted(kept, key=lambda item: (not isinstance(item.cells[0], str), not item.is_helper, item.place))

    def leave_out(self, item: Item, cause: str, address: str) -> None:
        """With all that follows from it."""
        gone = {item.key}
        self.left_out.setdefault(item.place, cause)
        for other in self.steps:
            if gone.intersection(other.inputs):
                gone.add(other.key)
                self.left_out.setdefault(other.place, follows_from(address))
        self.items = {key: other for key, other in self.items.items() if key not in gone}

    def prune(self) -> None:
        """Takes out what no cell's step uses. A table keeps the words that name its rows."""
        used = {item.key for item in self.givens if item.is_shown}
        for item in reversed(self.steps):
            if item.key in used or not item.is_helper:
                used |= {item.key, *item.inputs}
        for table in self.tables.values():
            if any(column.key in used for column in table.columns.values()):
                used.add(self.columns_of(table)[0].key)
        self.items = {key: item for key, item in self.items.items() if key in used}

    def values(self, givens: Mapping[str, Value] | None = None) -> dict[str, Any]:
        """As the workbook would calculate them with these givens. NaN where there is no value."""
        known: dict[str, Any] = {}
        for key, item in self.items.items():
            if item.is_step:
                known[key] = value_of(item, known)
            else:
                known[key] = Composite.of(item.cells) if item.cells else (givens or {}).get(key, item.value)
        return known

    def alternatives(self, given: Item) -> list[Value]:
        """The values that the formulas know it by, if they look it up or test it for equality."""
        column = dict(self.lookups()).get(given.key)
        found = list(column.cells) if column else []
        for node in () if column else self._nodes():
            match node:
                case ast.Compare(ast.Name(id=given.key), [ast.Eq()], [ast.Constant(str() | int() | float() as other)]):
                    found.append(other if isinstance(other, str) else float(other))
        if isinstance(given.value, str):
            return list(dict.fromkeys([*map(cell_text, found), given.value]))
        # A column of profiles has both 18 and 18a.
        numbers = [float(each) for each in found if re.fullmatch(r"-?\d+(\.\d+)?(e.\d+)?", str(each))]
        is_a_list = len(set(numbers)) > 1 or (numbers and given.value in (0, 1, 2))
        return list(dict.fromkeys([*numbers, given.value or 0.0])) if is_a_list else []

    def _nodes(self) -> Iterator[ast.AST]:
        terms = (term for step in self.steps for term in [step.term, *step.options.values()] if term)
        return (node for term in terms for node in ast.walk(term))

    def lookups(self) -> Iterator[tuple[str, Item]]:
        """Each name that must be one of a column's values, with that column."""
        for node in self._nodes():
            match node:
                case ast.Call(func=ast.Name(id="lookup"), args=[ast.Name(id=key), ast.Name(id=column), _]):
                    yield key, self.items[column]


def follows_from(cell: str) -> str:
    return msg("it depends on {cell}", cell=cell)


def value_of(step: Item, known: Mapping[str, Any]) -> Value:
    def holds(text: str) -> bool:
        condition = parse_condition(Rewritten(text))
        outcome, facts = condition.reasons(known.__getitem__)
        if any(is_missing(known[name]) for node, _ in facts for name in names_in(node)):
            raise ArithmeticError
        return outcome

    try:
        if step.term is None:
            return next((name for name, test in step.options.items() if holds(written(test))), math.nan)
        formula = branch_taken(parse_formula(Rewritten(written(step.term))), holds)
        inputs = formula.pick(known)
        value, _ = formula.evaluate(inputs, [0.0 if isinstance(each, str) else abs(each) for each in inputs])
    except (EpuraError, ArithmeticError):
        return math.nan
    return value if isinstance(value, float) else math.nan


def is_missing(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)
