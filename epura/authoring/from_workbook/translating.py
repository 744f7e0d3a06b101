"""From cells to givens and steps. A cell that cannot be carried over takes all that depends on it along."""

import ast
import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import count

from epura.authoring.from_workbook import functions
from epura.authoring.from_workbook.book import Area, NotCarriedError, Place
from epura.authoring.from_workbook.lookups import LOOKUPS, Lookups
from epura.authoring.from_workbook.model import Item, Model, follows_from, value_of
from epura.authoring.from_workbook.parsing import Call, Node, Reference, references
from epura.authoring.from_workbook.sources import Sources
from epura.authoring.from_workbook.terms import (
    BLANK,
    FALSE,
    NO_VALUE,
    TOO_LONG,
    TRUE,
    Grid,
    Term,
    all_of,
    any_of,
    as_number,
    as_test,
    cases,
    compared,
    is_test,
    is_text,
    limited,
    literal,
    negated,
)
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.rounding import significant
from epura.problem.steps import Value
from epura.tabular.sheet import Fault, cell_text, tidy

_MOST_ITEMS, _LARGEST_RANGE = 900, 2500
NOTHING = "—"
"""The option for which the cell stays empty."""
_TYPED_NUMBER = re.compile(r"-?\d{1,15}([.,]\d+)?")
_AS_PLAIN_TEXT = str.maketrans({'"': "”", "\\": "/", "|": "/", "$": "＄"})


class _NotYetError(Exception):
    """This cell has to be translated first. Chains of cells are too long to follow by recursion."""


class Translator:
    def __init__(self, sources: Sources, yes: str, no: str, left_out: Mapping[Place, str]) -> None:
        self.sources, self.book, self.model = sources, sources.book, Model(left_out=dict(left_out))
        self.place = Place(0, 0, 0)
        """The cell that is being translated."""
        self.constants: set[Place] = set()
        """The cells that formulas have used, even those that were not carried over."""
        self._quoted: list[tuple[Place, Item]] = []
        self._answers, self._numbers = (yes, no), count(1)
        self._terms: dict[Place, Term] = {}
        self._helpers: dict[str, ast.Name] = {}
        self._spellings: dict[str, str] = {}
        self._causes: dict[Place, Place] = {}
        self._lookups = Lookups(self)

    def translate(self) -> Model:
        for root in self.sources.roots:
            waiting = [root]
            while waiting:
                self.place = waiting[-1]
                try:
                    if self.place not in self._terms and self.place not in self.model.left_out:
                        self._terms[self.place] = self._formula()
                except _NotYetError as error:
                    if (needed := error.args[0]) not in waiting:
                        waiting.append(needed)
                        continue
                    for place in waiting[waiting.index(needed) :]:
                        self.model.left_out[place] = msg("it is part of a circular reference")
                except (NotCarriedError, RecursionError) as error:
                    self.model.left_out[self.place] = str(error) if isinstance(error, EpuraError) else TOO_LONG
                waiting.pop()
        drawn = [item for item in self.model.givens if item.place in self.sources.roots]
        self.model.prune()
        for given in drawn:
            if given.key not in self.model.items:
                self.model.left_out[given.place] = msg("it is a constant that no step uses")
        for given in self.model.givens:
            if given.place in self._lookups.in_tables:
                self.model.remarks.append((given.place, msg("it also stands in a table, which will not vary with it")))
        for place, given in self._quoted:
            if given.key in self.model.items:
                remark = msg(
                    "its words stay as they are now in {cell}, even if that given varies",
                    cell=self.book.address(given.place),
                )
                self.model.remarks.append((place, remark))
        return self.model

    def spelling(self, text: str) -> str:
        """Excel compares text in any case, and Epura does not, so each text keeps the first spelling that is met."""
        text = plain_text(text)
        return self._spellings.setdefault(text.casefold(), text)

    def remark(self, text: str) -> None:
        self.model.remarks.append((self.place, text))

    def cell(self, place: Place) -> Term:
        self.book.check_time()
        if place in self._terms:
            return self._terms[place]
        if place in self.model.left_out:
            self._causes[self.place] = cause = self._causes.get(place, place)
            raise NotCarriedError(follows_from(self.book.address(cause)))
        if place in self.book.formulas:
            raise _NotYetError(place)
        if (value := self.book.values.get(place)) is None:
            return BLANK
        if not isinstance(value, str | float):
            address = self.book.address(place)
            if isinstance(value, Fault) and value.shown.startswith("#"):
                raise NotCarriedError(msg("{cell} holds the error {error}", cell=address, error=value.shown))
            raise NotCarriedError(msg("{cell} holds a date or a time, and not a number", cell=address))
        self.constants.add(place)
        self._terms[place] = self._given(place, _as_meant(value))
        return self._terms[place]

    def datum(self, place: Place, like: Item) -> Value:
        """What another variant has in a given's place."""
        cell = self.book.values.get(place, "")
        if isinstance(like.value, str):
            return self.spelling(cell_text(cell))
        value = _as_meant(cell) if isinstance(cell, str | float) else ""
        return math.nan if isinstance(value, str) else float(value)

    def named(self, term: Term) -> Term:
        """As a step of its own, so that it is not written out again and again."""
        if isinstance(term, ast.Name | ast.Constant):
            return term
        if (shape := ast.dump(term)) not in self._helpers:
            self._helpers[shape] = self._step(term)
            self.model.items[self._helpers[shape].id].is_helper = True
        return self._helpers[shape]

    def scalar(self, node: Node) -> Term:
        return self._grid(node, is_array=False)[0][0]

    def _given(self, place: Place, value: Value, choices: Sequence[Value] = ()) -> ast.Name:
        is_words, value = isinstance(value, str), self.spelling(value) if isinstance(value, str) else float(value)
        return self._add(Item(self._key(is_words), place, value, list(choices)))

    def _key(self, is_words: bool) -> str:
        return f"{'s' if is_words else 'n'}{next(self._numbers)}"

    def _add(self, item: Item) -> ast.Name:
        if len(self.model.items) >= _MOST_ITEMS:
            raise EpuraError(
                msg(
                    "It has more than {limit} givens and steps. Copy one problem's cells into a workbook of their own.",
                    limit=_MOST_ITEMS,
                )
            )
        self.model.items[item.key] = item
        return ast.Name(item.key)

    def _formula(self) -> Term:
        place, origin = self.place, self.book.formulas[self.place].origin
        if place in self.sources.faults:
            raise NotCarriedError(self.sources.faults[place])
        tree = self.sources.trees[place]
        if not any(references(tree)) and not origin and (given := self._datum(tree)):
            return given
        grid = self._grid(tree, is_array=origin is not None)
        term = limited(_element(grid, place.row - (origin or place).row, place.column - (origin or place).column))
        if isinstance(term, ast.Name | ast.Constant) or term is TRUE or term is FALSE:
            return term
        name = self._step(term)
        return term if is_test(term) else name

    def _datum(self, tree: Node) -> Term | None:
        """The given that a formula such as =2*10^5 or =RANDBETWEEN(2,9)*10 stands for."""
        draws = [node for node in _calls(tree) if node.name == "RANDBETWEEN"]
        if not draws:
            value = self._number(tree)
            return self._given(self.place, value) if abs(significant(value, 6) - value) <= abs(value) * 1e-13 else None
        low, high = (*map(self._number, draws[0].arguments), 0.0, 0.0)[:2]
        if len(draws) > 1 or not 0 < high - low <= 1000:
            return None
        trees = (_replaced(tree, draws[0], float(n)) for n in range(round(low), round(high) + 1))
        if any(map(math.isnan, choices := sorted({significant(self._number(each), 13) for each in trees}))):
            return None
        saved = self.book.values.get(self.place)
        return self._given(self.place, saved if isinstance(saved, float) else choices[0], choices)

    def _number(self, tree: Node) -> float:
        value = value_of(Item("", self.place, term=self.scalar(tree)), {})
        return value if isinstance(value, float) else math.nan

    def _step(self, term: Term) -> ast.Name:
        if is_test(term) or all(is_test(leaf) for _, leaf in cases(term)):
            options = dict(zip(self._answers, (as_test(term), negated(as_test(term))), strict=True))
            return self._add(Item(self._key(True), self.place, options=options))
        if is_text(term):
            return self._add(Item(self._key(True), self.place, options=self._options(term)))
        worded = any_of(path for path, leaf in cases(term) if is_text(leaf))
        needs = None if worded is FALSE else negated(worded)
        return self._add(Item(self._key(False), self.place, term=as_number(term), needs=needs))

    def _options(self, term: Term) -> dict[str, Term]:
        paths: dict[str, list[Term]] = {}
        for path, leaf in cases(term):
            if isinstance(leaf, ast.Name) and (source := self.model.items[leaf.id]).options:
                for option in source.options:
                    paths.setdefault(option, []).append(all_of([path, compared(leaf, "=", ast.Constant(option))]))
            elif leaf is not NO_VALUE:
                words = source.value if isinstance(leaf, ast.Name) else getattr(leaf, "value", "")
                self._quoted += [(self.place, source)] if isinstance(leaf, ast.Name) else []
                paths.setdefault(str(words or NOTHING), []).append(path)
        return {words: limited(any_of(each)) for words, each in paths.items()}

    def _grid(self, node: Node, *, is_array: bool) -> Grid:
        self.book.check_time()
        match node:
            case Reference(area):
                return self._cells(area) if is_array and area.size > 1 else [[self._one_cell(area)]]
            case Call("{", rows):
                return [[*map(self.scalar, row.arguments)] for row in rows if isinstance(row, Call)]
            case Call():
                try:
                    found = self._call(node, is_array)
                except (TypeError, IndexError) as error:
                    raise NotCarriedError(msg("{function} is not known in this form", function=node.name)) from error
                return found if isinstance(found, list) else [[limited(found)]]
            case bool():
                return [[TRUE if node else FALSE]]
            case str():
                return [[ast.Constant(self.spelling(node))]]
        return [[BLANK if node is None else literal(node)]]

    def _cells(self, area: Area) -> Grid:
        if area.size > _LARGEST_RANGE:
            raise NotCarriedError(msg("it has a range of more than {limit:,} cells", limit=_LARGEST_RANGE))
        return [[self.cell(Place(area.sheet, row, column)) for column in area.columns] for row in area.rows]

    def _one_cell(self, area: Area) -> Term:
        """Of a range where one value is needed, Excel takes the cell in the formula's own row or column."""
        row = area.rows[0] if len(area.rows) == 1 else self.place.row
        column = area.columns[0] if len(area.columns) == 1 else self.place.column
        if row not in area.rows or column not in area.columns:
            raise NotCarriedError(msg("a range stands where one value is needed"))
        if (term := self.cell(place := Place(area.sheet, row, column))) is BLANK:
            self.remark(msg("it uses the empty cell {cell}, which counts as 0", cell=self.book.address(place)))
        return term

    def _call(self, node: Call, is_array: bool) -> Term | Grid:
        name, arguments = node.name, node.arguments
        if name in LOOKUPS:
            return self._lookups.term(node)
        if name in functions.OF_GRIDS:
            return functions.OF_GRIDS[name](*(self._grid(each, is_array=True) for each in arguments))
        if name in functions.OF_TESTS:
            tests = (term for each in arguments for row in self._grid(each, is_array=True) for term in row)
            return functions.OF_TESTS[name](as_test(term) for term in tests if term is not BLANK)
        if name in functions.OF_LISTS:
            return functions.OF_LISTS[name]([term for each in arguments for term in self._listed(each, is_array)])
        if name == "&" or name.startswith(("CONCAT", "TEXT")):
            raise NotCarriedError(msg("it only puts a text together"))
        function = functions.OF_ANYTHING.get(name)
        if not (function or name in functions.OF_NUMBERS):
            if name == "OFFSET":
                raise TypeError
            raise NotCarriedError(msg("Epura has nothing like the function {function}", function=name))
        if name in ("IFERROR", "IFNA"):
            self.remark(msg("with data for which {function} hides an error, it may have no value", function=name))
        grids = [self._grid(each, is_array=is_array) for each in arguments]
        return _by_elements(function or partial(_of_numbers, functions.OF_NUMBERS[name]), grids)

    def _listed(self, node: Node, is_array: bool) -> list[Term]:
        if isinstance(node, Reference):
            # A number that is stored as text does not count in a range.
            places = [place for place in sorted(self.sources.filled(node.area)) if not self.book.text(place)]
            terms = [self.cell(place) for place in places]
            return [as_number(term) for term in terms if functions.is_counted(term)]
        terms = [term for row in self._grid(node, is_array=is_array) for term in row]
        if len(terms) > 1 and any(is_test(leaf) or is_text(leaf) for term in terms for _, leaf in cases(term)):
            raise TypeError
        return [*map(as_number, terms)]


def plain_text(text: str) -> str:
    """Without the signs that mean something in a formula or an option's name."""
    return tidy(text).translate(_AS_PLAIN_TEXT)


def _of_numbers(function: Callable[..., Term], *terms: Term) -> Term:
    return function(*map(as_number, terms))


def _as_meant(value: Value) -> Value:
    if isinstance(value, str) and _TYPED_NUMBER.fullmatch(value):
        return float(value.replace(",", "."))
    return {"TRUE": 1.0, "FALSE": 0.0}.get(str(value), value)


def _element(grid: Grid, row: int, column: int) -> Term:
    """A single row or column is repeated."""
    row, column = row * (len(grid) > 1), column * (len(grid[0]) > 1)
    return grid[row][column] if row < len(grid) and column < len(grid[row]) else NO_VALUE


def _by_elements(function: Callable[..., Term], grids: Sequence[Grid]) -> Grid:
    height, width = max(map(len, grids), default=1), max((len(grid[0]) for grid in grids), default=1)
    if height * width > _LARGEST_RANGE:
        raise NotCarriedError(TOO_LONG)
    return [
        [limited(function(*(_element(grid, row, column) for grid in grids))) for column in range(width)]
        for row in range(height)
    ]


def _calls(node: Node) -> list[Call]:
    return [node, *(each for part in node.arguments for each in _calls(part))] if isinstance(node, Call) else []


def _replaced(node: Node, old: Call, new: Node) -> Node:
    if isinstance(node, Call):
        return new if node is old else Call(node.name, tuple(_replaced(each, old, new) for each in node.arguments))
    return node
