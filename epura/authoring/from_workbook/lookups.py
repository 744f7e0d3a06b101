"""VLOOKUP and its kin. Cells that do not depend on the givens become a table; among others, a lookup is a branch."""

import ast
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from epura.authoring.from_workbook.book import DOWN, RIGHT, Area, NotCarriedError, Place
from epura.authoring.from_workbook.model import Item, Table
from epura.authoring.from_workbook.parsing import Call, Node, Reference
from epura.authoring.from_workbook.terms import (
    BLANK,
    NO_VALUE,
    Term,
    as_number,
    call,
    compared,
    constant,
    first_of,
    is_text,
    literal,
)
from epura.messages import msg
from epura.problem.formula.composite import MOST_NUMBERS
from epura.problem.steps import Value
from epura.tabular.sheet import DASHES

if TYPE_CHECKING:
    from epura.authoring.from_workbook.translating import Translator

LOOKUPS = ("VLOOKUP", "HLOOKUP", "LOOKUP", "XLOOKUP", "INDEX", "MATCH", "XMATCH")
_FUNCTIONS = {0: "lookup", -1: "lookup_below", 1: "lookup_above"}
_RELATIONS = {0: "=", -1: ">=", 1: "<="}
_LONGEST = 100_000


class _Line(NamedTuple):
    """A part of a row or of a column."""

    start: Place
    direction: tuple[int, int]
    length: int

    def at(self, index: int) -> Place:
        return self.start.moved(self.direction, index)


class _Search(NamedTuple):
    value: Term
    keys: _Line | None
    """Without them, the value is the position."""
    side: int = 0
    """Where the nearest key may lie, if none is equal."""
    order: int = 0
    """Whether Excel takes the keys to ascend or to descend."""


class Lookups:
    def __init__(self, translator: "Translator") -> None:
        self._translator, self._book, self._model = translator, translator.book, translator.model
        self.in_tables: set[Place] = set()

    def term(self, node: Call) -> Term:
        """A form that is not known raises a TypeError."""
        match node.name, node.arguments:
            case "VLOOKUP" | "HLOOKUP", (value, table, index, *mode) if len(mode) < 2:
                is_near = bool(self._fixed(mode[0])) if mode else True
                if isinstance(table, Reference):
                    lines = _lines(table.area, DOWN if node.name == "VLOOKUP" else RIGHT)
                    return self._among(_Search(self._key(value), lines[0], -is_near, is_near), lines, index)
            case "LOOKUP", (value, Reference(area)):
                lines = _lines(area, RIGHT if len(area.columns) > len(area.rows) else DOWN)
                return self._found(_Search(self._key(value), lines[0], -1, 1), lines[-1])
            case "LOOKUP", (value, Call("{", (Call(_, keys),)), Call("{", (Call(_, results),))):
                key, scalar = self._key(value), self._translator.scalar
                pairs = [(compared(key, ">=", scalar(k)), scalar(r)) for k, r in zip(keys, results, strict=False)]
                return first_of(pairs[::-1])
            case "LOOKUP", (value, keys, results):
                return self._found(_Search(self._key(value), _line(keys), -1, 1), _line(results))
            case "XLOOKUP", (value, keys, results, *rest):
                if rest and rest[0] is not None:
                    self._translator.remark(msg("for a value that its table lacks, it has no value"))
                return self._found(self._search(Call("XMATCH", (value, keys, *rest[1:]))), _line(results))
            case "MATCH" | "XMATCH", _:
                return self._found(self._search(node), None)
            case "INDEX", (Reference(area) as whole, index) if 1 in (len(area.rows), len(area.columns)):
                return self._found(self._search(index), _line(whole))
            case "INDEX", (Reference(area), row, column):
                if len(area.rows) == 1 or (isinstance(row, float) and not isinstance(column, float)):
                    return self._among(self._search(column), _lines(area, RIGHT), row or 1.0)
                return self._among(self._search(row), _lines(area, DOWN), column or 1.0)
        raise TypeError

    def _key(self, node: Node) -> Term:
        term = self._translator.scalar(node)
        return self._translator.named(term) if is_text(term) else as_number(term)

    def _fixed(self, node: Node) -> float:
        if (value := constant(as_number(self._translator.scalar(node)))) is None:
            raise TypeError
        return value

    def _search(self, node: Node) -> _Search:
        match node:
            case Call("MATCH", (value, keys, *mode)) if len(mode) < 2:
                order = self._fixed(mode[0]) if mode else 1
                order = (order > 0) - (order < 0)
                return _Search(self._key(value), _line(keys), -order, order)
            case Call("XMATCH", (value, keys, *modes)):
                side, way = (*map(self._fixed, modes), 0, 0)[:2]
                if side not in _FUNCTIONS or way < 0:
                    raise TypeError
                return _Search(self._key(value), _line(keys), int(side), int(way == 2 and bool(side)))
        return _Search(self._translator.named(as_number(self._translator.scalar(node))), None)

    def _among(self, search: _Search, lines: Sequence[_Line], index: Node) -> Term:
        match index:
            case Call("COLUMN" | "ROW", ()):
                index = float(
                    (self._translator.place.column if index.name == "COLUMN" else self._translator.place.row) + 1
                )
            case Call("MATCH", (value, Reference(area) as keys, 0.0 | False)) if area.size == len(lines):
                # Naming the column by its title reads better than counting columns.
                key, titles = self._translator.named(self._key(value)), _line(keys)
                if self._translator.sources.is_tabular([*area]):
                    cells = [(self._fixed_cell(titles.at(n)), line) for n, line in enumerate(lines)]
                    kept = [(title, line) for title, line in cells if is_text(title) == is_text(key)]
                    kept = [(title, line) for title, line in kept if title is not BLANK and line != search.keys]
                    return first_of([(compared(key, "=", title), self._found(search, line)) for title, line in kept])
        number = self._translator.named(as_number(self._translator.scalar(index)))
        if (fixed := constant(number)) is not None:
            return self._found(search, lines[int(fixed) - 1]) if 1 <= fixed <= len(lines) else NO_VALUE
        kept_lines = [(n, line) for n, line in enumerate(lines, 1) if len(lines) == 1 or line != search.keys]
        return first_of([(compared(number, "=", n), self._found(search, line)) for n, line in kept_lines])

    def _found(self, search: _Search, results: _Line | None) -> Term:
        """Without `results`, the position at which it is found."""
        line = search.keys or results
        assert line
        self._book.check_time()
        if results and not search.keys and (fixed := constant(search.value)) is not None:
            return self._translator.cell(results.at(int(fixed) - 1)) if 1 <= fixed <= results.length else NO_VALUE
        rows = self._rows(line._replace(length=min(line.length, (results or line).length)))
        if search.side:
            search = self._checked(search, [self._book.values.get(line.at(row)) for row in rows])
        places = [each.at(row) for each in (search.keys, results) if each for row in rows]
        if not self._translator.sources.is_tabular(places):
            return self._branches(search, results, rows)
        self.in_tables.update(places)
        table = self._model.tables.setdefault(
            (line.start.sheet, line.direction, *(line.at(row)[1 + line.direction[1]] for row in rows)),
            Table(f"t{len(self._model.tables)}", line.start.sheet, line.direction),
        )
        keys, column = (self._column(table, each, line, rows) for each in (search.keys, results))
        if not isinstance(column.cells[0], str):
            return call(_FUNCTIONS[search.side], search.value, ast.Name(keys.key), ast.Name(column.key))
        value = search.value
        if search.side:
            keys = self._column(table, None, line, rows)
            value = self._found(search, None)
        value = self._translator.named(value)
        firsts = dict(reversed(list(zip(keys.cells, column.cells, strict=True))))
        pairs = [(compared(value, "=", _term(key)), _term(firsts[key])) for key in dict.fromkeys(keys.cells)]
        return call("pick", *(term for pair in pairs for term in pair))

    def _rows(self, line: _Line) -> list[int]:
        """Without empty ones, and without the titles that a range often takes in."""
        book, across = self._book, line.direction[::-1]
        rows = [row for row in range(min(line.length, _LONGEST)) if book.is_filled(line.at(row))]
        if not 0 < len(rows) <= MOST_NUMBERS:
            raise NotCarriedError(msg("the range that it looks through is empty, or too long"))
        with_numbers = (
            place
            for place, row in enumerate(rows[:4])
            if any(book.has_number(line.at(row).moved(across, step)) for step in (0, 1, 2))
        )
        return rows[next(with_numbers, 0) :]

    def _checked(self, search: _Search, keys: Sequence[object]) -> _Search:
        if is_text(search.value):
            self._translator.remark(
                msg("it looks for the nearest text, and the problem for the very same. Put FALSE last in the lookup")
            )
            return search._replace(side=0)
        numbers = [key for key in keys if isinstance(key, float)]
        gaps = [search.order * (later - earlier) for earlier, later in pairwise(numbers)]
        if len(numbers) < len(keys) or any(gap < 0 for gap in gaps):
            raise NotCarriedError(msg("it looks for the nearest value in a column that is not numbers in order"))
        # Among equal keys, Excel's searches stop at another one than Epura's.
        if len(set(numbers)) < len(numbers) and (search.side < 0) != (search.order > 0) and search.order != 1:
            raise NotCarriedError(msg("it looks for the nearest value in a column that has a value twice"))
        return search

    def _branches(self, search: _Search, results: _Line | None, rows: Sequence[int]) -> Term:
        if search.side and not search.order:
            raise TypeError
        value = self._translator.named(search.value)
        pairs = []
        for row in rows:
            key, result = (
                self._any_cell(each.at(row)) if each else literal(row + 1) for each in (search.keys, results)
            )
            pairs.append((compared(value, _RELATIONS[search.side], key), result))
        return first_of(pairs[::-1] if search.side * search.order < 0 else pairs)

    def _any_cell(self, place: Place) -> Term:
        is_fixed = self._translator.sources.is_tabular([place])
        return self._fixed_cell(place) if is_fixed else self._translator.cell(place)

    def _fixed_cell(self, place: Place) -> Term:
        value = self._value(place)
        return BLANK if value is None else _term(value)

    def _value(self, place: Place) -> Value | None:
        value = self._book.values.get(place)
        if isinstance(value, str):
            return None if value in DASHES else self._translator.spelling(value)
        return float(value) if isinstance(value, float) else None

    def _column(self, table: Table, line: _Line | None, leading: _Line, rows: Sequence[int]) -> Item:
        """Without a `line`, the one that numbers the rows."""
        identity = line.at(rows[0]) if line else rows[0]
        if identity not in table.columns:
            values = [self._value(line.at(row)) if line else row + 1.0 for row in rows]
            cells: list[Value] = [math.nan if value is None else value for value in values]
            if any(isinstance(value, str) for value in values):
                cells = [
                    value if isinstance(value, str) else "—" if value is None else f"{value:.12g}" for value in values
                ]
            key = f"{table.key}.c{len(table.columns)}"
            table.columns[identity] = Item(key, (line or leading).at(rows[0]), cells=cells, is_helper=not line)
            self._model.items[key] = table.columns[identity]
        return table.columns[identity]


def _term(value: Value) -> Term:
    return ast.Constant(value) if isinstance(value, str) else literal(value)


def _lines(area: Area, direction: tuple[int, int]) -> list[_Line]:
    length, count = (len(area.rows), len(area.columns))[:: 1 if direction == DOWN else -1]
    return [_Line(area.first.moved(direction[::-1], n), direction, length) for n in range(min(count, 200))]


def _line(node: Node) -> _Line:
    if not isinstance(node, Reference) or 1 not in (len(node.area.rows), len(node.area.columns)):
        raise TypeError
    return _lines(node.area, DOWN if len(node.area.columns) == 1 else RIGHT)[0]
