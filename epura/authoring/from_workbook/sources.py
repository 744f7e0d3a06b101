"""All formulas of a workbook, parsed, and which cells are the calculation's own and which only stand in its tables."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache

from epura.authoring.from_workbook.book import DOWN, RIGHT, Area, Book, NotCarriedError, Place
from epura.authoring.from_workbook.parsing import Call, Node, Reference, parse, references

_TABLES = {"VLOOKUP": (1,), "HLOOKUP": (1,), "LOOKUP": (1, 2), "XLOOKUP": (1, 2), "INDEX": (0,)}
_TABLES |= {"MATCH": (1,), "XMATCH": (1,), "OFFSET": (0,)}
"""The arguments that are looked through."""


class Sources:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.trees: dict[Place, Node] = {}
        self.faults: dict[Place, str] = {}
        self.roots: list[Place] = []
        """The formulas that are to become steps."""
        self.direct: set[Place] = set()
        """Those, and all that they use other than through a lookup."""
        self._filled = lru_cache(maxsize=256)(self._find_filled)
        for place, source in sorted(book.formulas.items()):
            book.check_time()
            try:
                self.trees[place] = _plainer(_without_offsets(parse(book, place, source.text), book))
            except NotCarriedError as error:
                self.faults[place] = str(error)

    def start(self, passed_over: Collection[Place], varying: Collection[Place]) -> None:
        formulas = [place for place in sorted(self.book.formulas) if place not in passed_over]
        tables = {area for place in formulas for area, is_table in areas(self.trees.get(place)) if is_table}
        in_tables = {place for area in tables for place in self.filled(area)}
        self.roots = [place for place in formulas if place not in in_tables]
        self.direct, waiting = {*self.roots, *varying}, list(self.roots)
        while waiting:
            for area, is_table in areas(self.trees.get(waiting.pop())):
                new = set() if is_table else self.filled(area) - self.direct
                self.direct |= new
                waiting += new

    def inputs(self, place: Place) -> set[Place]:
        return {cell for each in references(self.trees.get(place)) for cell in self.filled(each.area)}

    def is_tabular(self, places: Collection[Place]) -> bool:
        """Whether these cells keep their values whatever the givens are."""
        seen, waiting = set(places), list(places)
        while waiting:
            place = waiting.pop()
            if place in self.direct or (place in self.book.formulas and self._is_uncertain(place)):
                return False
            waiting += (new := self.inputs(place) - seen)
            seen |= new
        return True

    def _is_uncertain(self, place: Place) -> bool:
        """A formula's value is not known, or neither are all the cells that it depends on."""
        is_roundabout = re.search(r"INDIRECT\(|OFFSET\(", self.book.formulas[place].text, re.IGNORECASE)
        return bool(is_roundabout) or place in self.faults or place not in self.book.values

    def filled(self, area: Area) -> frozenset[Place]:
        self.book.check_time()
        return self._filled(area)

    def _find_filled(self, area: Area) -> frozenset[Place]:
        book = self.book
        if area.size <= len(book.values):
            return frozenset(filter(book.is_filled, area))
        cells = (*book.values, *book.formulas)
        return frozenset(p for p in cells if p.sheet == area.sheet and p.row in area.rows and p.column in area.columns)


def areas(node: Node, is_table: bool = False) -> Iterator[tuple[Area, bool]]:
    if isinstance(node, Reference):
        yield node.area, is_table
    elif isinstance(node, Call):
        for place, argument in enumerate(node.arguments):
            yield from areas(argument, place in _TABLES.get(node.name, ()))


def _without_offsets(node: Node, book: Book) -> Node:
    """A few cells some way along a column or a row, as an array of INDEX."""
    if not isinstance(node, Call):
        return node
    node = Call(node.name, tuple(_without_offsets(each, book) for each in node.arguments))
    match node:
        case Call("OFFSET", (Reference(area), down, right, *sizes)) if len(sizes) < 3 and not (down and right):
            own = (float(len(area.rows)), float(len(area.columns)))
            height, width = (size or usual for size, usual in zip((*sizes, None, None), own, strict=False))
            direction, shift, count, across = (RIGHT, right, width, height) if right else (DOWN, down, height, width)
            if across == 1 and isinstance(count, float) and 1 <= count <= 10:
                last = area.first
                while book.is_filled(last.moved(direction)):
                    last = last.moved(direction)
                line = Area(area.sheet, range(area.first.row, last.row + 1), range(area.first.column, last.column + 1))
                cells = tuple(Call("INDEX", (Reference(line), _plus(shift, n + 1.0))) for n in range(int(count)))
                return Call("{", (Call(",", cells),) if right else tuple(Call(",", (cell,)) for cell in cells))
    return node


def _plus(node: Node, number: float) -> Node:
    match node:
        case Call("-", (rest, float() as less)) if less <= number:
            return rest if less == number else Call("+", (rest, number - less))
    return Call("+", (node, number))


def _plainer(node: Node) -> Node:
    """The idioms for "the first that is large enough", as the lookups that they are."""
    match node:
        case Call("MATCH", (True, Call("INDEX", (Call(">=" | "<=") as test, 0.0 | None, *_)), 0.0 | False)):
            return _plainer(Call("MATCH", (True, test, 0.0)))
        case Call("MATCH", (True, Call(">=", (Reference() as keys, value)), 0.0 | False)) if keys.area.size > 1:
            return Call("XMATCH", (_plainer(value), keys, 1.0, 2.0))
        case Call("MATCH", (True, Call("<=", (value, Reference() as keys)), 0.0 | False)) if keys.area.size > 1:
            return Call("XMATCH", (_plainer(value), keys, 1.0, 2.0))
        case Call("MINIFS", (Reference() as keys, same, Call("&", (">=", value)))) if keys == same:
            return Call("XLOOKUP", (_plainer(value), keys, keys, None, 1.0))
        case Call(name, arguments):
            return Call(name, tuple(map(_plainer, arguments)))
    return node
