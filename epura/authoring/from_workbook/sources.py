"""All formulas of a workbook, parsed, and which cells are the calculation's own and which only stand in its tables."""

from collections.abc import Collection, Iterator
from functools import cache

from epura.authoring.from_workbook.book import Area, Book, NotCarriedError, Place
from epura.authoring.from_workbook.parsing import Call, Node, Reference, parse, references
from epura.errors import EpuraError
from epura.messages import msg

_TABLES = {"VLOOKUP": (1,), "HLOOKUP": (1,), "LOOKUP": (1, 2), "XLOOKUP": (1, 2), "INDEX": (0,)}
_TABLES |= {"MATCH": (1,), "XMATCH": (1,)}
"""The arguments that are looked through."""
_MOST_REFERRED = 3_000_000


class Sources:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.trees: dict[Place, Node] = {}
        self.faults: dict[Place, str] = {}
        self.roots: list[Place] = []
        """The formulas that are to become steps."""
        self.direct: set[Place] = set()
        """Those, and all that they use other than through a lookup."""
        self._spent = 0
        self.filled = cache(self._filled)
        for place, source in sorted(book.formulas.items()):
            try:
                self.trees[place] = _plainer(parse(book, place, source.text))
            except NotCarriedError as error:
                self.faults[place] = str(error)

    def start(self, passed_over: Collection[Place]) -> None:
        formulas = [place for place in sorted(self.book.formulas) if place not in passed_over]
        tables = {area for place in formulas for area, is_table in areas(self.trees.get(place)) if is_table}
        in_tables = {place for area in tables for place in self.filled(area)}
        self.roots = [place for place in formulas if place not in in_tables]
        self.direct, waiting = set(self.roots), list(self.roots)
        while waiting:
            for area, is_table in areas(self.trees.get(waiting.pop())):
                new = set() if is_table else self._counted(area) - self.direct
                self.direct |= new
                waiting += new

    def inputs(self, place: Place) -> set[Place]:
        return {cell for each in references(self.trees.get(place)) for cell in self._counted(each.area)}

    def is_tabular(self, places: Collection[Place]) -> bool:
        """Whether these cells keep their values whatever the givens are."""
        seen, waiting = set(places), list(places)
        while waiting:
            place = waiting.pop()
            if place in self.direct or (place in self.book.formulas and place not in self.book.values):
                return False
            waiting += (new := self.inputs(place) - seen)
            seen |= new
        return True

    def _counted(self, area: Area) -> frozenset[Place]:
        self._spend(len(cells := self.filled(area)))
        return cells

    def _filled(self, area: Area) -> frozenset[Place]:
        book = self.book
        self._spend(min(area.size, len(book.values) + len(book.formulas)))
        if area.size <= len(book.values):
            return frozenset(filter(book.is_filled, area))
        cells = (*book.values, *book.formulas)
        return frozenset(p for p in cells if p.sheet == area.sheet and p.row in area.rows and p.column in area.columns)

    def _spend(self, cells: int) -> None:
        self._spent += cells
        if self._spent > _MOST_REFERRED:
            raise EpuraError(
                msg(
                    "Its formulas refer to more than {limit:,} cells in all. Narrow their ranges.", limit=_MOST_REFERRED
                )
            )


def areas(node: Node, is_table: bool = False) -> Iterator[tuple[Area, bool]]:
    if isinstance(node, Reference):
        yield node.area, is_table
    elif isinstance(node, Call):
        for place, argument in enumerate(node.arguments):
            yield from areas(argument, place in _TABLES.get(node.name, ()))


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
