"""A workbook's own variants: the same formulas in a row for each, or a cell whose number picks the data."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from epura.authoring.from_workbook.book import DOWN, RIGHT, Place
from epura.authoring.from_workbook.model import Item, Model, is_missing
from epura.authoring.from_workbook.parsing import Call, Node, Reference, references
from epura.authoring.from_workbook.sources import Sources, areas
from epura.authoring.from_workbook.surroundings import Surroundings
from epura.messages import msg
from epura.problem.formula.functions import LOOKUPS
from epura.problem.formula.syntax import called
from epura.problem.steps import Value
from epura.tabular.sheet import cell_text

_VARIANT = re.compile(r"(?i)вар[іи]ант|\bвар\b|variant|version|шифр|за списком|по списку|у журналі|в журнале")
_PERSON = re.compile(r"(?i)student|surname|студент|прізвище|фамилия|\bП\.?І\.?Б|\bФ\.?И\.?О")
_NUMBER = re.compile(r"(?i)^(№|no\b|#|номер|n$)")
_DIGIT, _LAST = re.compile(r"(?i)digit|цифр|шифр"), re.compile(r"(?i)(?<!to )\b(last|остан|послед)")
_FEWEST, _USUAL_COUNT, _MOST_TRIED = 3, 30, 100
Row = dict[str, Value]


@dataclass
class Lines:
    """Rows, or columns, that repeat one calculation."""

    direction: tuple[int, int] = DOWN
    cells: set[Place] = field(default_factory=set)
    """Those of the line that stands for all."""
    shifts: dict[str, int] = field(default_factory=dict)
    """How far from it each variant lies."""
    passed_over: set[Place] = field(default_factory=set)
    left_out: dict[Place, str] = field(default_factory=dict)
    numbering: Place | None = None

    def place_in(self, variant: str, place: Place) -> Place:
        return place.moved(self.direction, self.shifts[variant]) if place in self.cells else place


def find_lines(sources: Sources) -> Lines:
    found = (lines for direction in (DOWN, RIGHT) for lines in _Finder(sources, direction).candidates())
    best = max(found, key=lambda lines: len(lines.cells) * len(lines.shifts), default=Lines())
    for place in best.cells:
        if place in sources.book.values and _is_data(sources, place, best.direction):
            sources.book.formulas.pop(place, None)
            sources.trees.pop(place, None)
    return best


def _is_data(sources: Sources, place: Place, direction: tuple[int, int]) -> bool:
    """A constant, a random number, or the cell before it plus something."""
    others = (each.area for each in references(sources.trees.get(place)))
    return place not in sources.faults and all(a.size == 1 and a.first == place.moved(direction, -1) for a in others)


class _Finder:
    def __init__(self, sources: Sources, direction: tuple[int, int]) -> None:
        self._sources, self._book, self._direction, self._axis = sources, sources.book, direction, direction[1]
        self._shapes = {
            place: self._shape(sources.trees.get(place), place)
            for place in sources.book.formulas
            if not _is_data(sources, place, direction)
        }

    def candidates(self) -> Iterator[Lines]:
        keys = {place: (place.sheet, place[2 - self._axis], shape) for place, shape in self._shapes.items()}
        counts, lines = Counter(keys.values()), dict[tuple[int, int], list[Place]]()
        for place in sorted(keys):
            if counts[keys[place]] >= _FEWEST:
                lines.setdefault((place.sheet, self._line(place)), []).append(place)
        alike: dict[object, list[list[Place]]] = {}
        for places in lines.values():
            alike.setdefault(tuple(keys[place] for place in places), []).append(places)
        for group in sorted(alike.values(), key=len, reverse=True)[:10]:
            first, own = group[0], {keys[place] for place in group[0]}
            kin = [self._line(place) - self._line(first[0]) for place in keys if keys[place] in own]
            if len(group) >= _FEWEST and (found := self._lines(first, range(min(kin), max(kin) + 1))):
                yield found

    def _line(self, place: Place) -> int:
        return place[1 + self._axis]

    def _shape(self, node: Node, place: Place) -> object:
        """What stays the same when a formula is filled along."""
        if isinstance(node, Call):
            return node.name, *(self._shape(each, place) for each in node.arguments)
        if isinstance(node, Reference) and node.follows[self._axis]:
            return node.area.first.moved(self._direction, -self._line(place)), node.area.size
        return node

    def _moving(self, formulas: list[Place]) -> set[Place] | None:
        """With all that they use in their own line, on any sheet."""
        cells, waiting = set(formulas), list(formulas)
        while waiting:
            place = waiting.pop()
            for each in references(self._sources.trees.get(place) if place in self._shapes else None):
                if each.follows[self._axis]:
                    new = set(self._sources.filled(each.area)) - cells
                    cells |= new
                    waiting += new
        return cells if len({(p.sheet, self._line(p)) for p in cells}) == len({p.sheet for p in cells}) else None

    def _lines(self, formulas: list[Place], span: range) -> Lines | None:
        if not (cells := self._moving(formulas)) or not (data := sorted(cells - self._shapes.keys())):
            return None
        book, direction, around = self._book, self._direction, Surroundings(self._book, data)
        heads = [cell.moved(direction[::-1], -step) for cell in (data[0], formulas[0]) for step in range(40)]
        heads = sorted({head for head in heads if min(head) >= 0 and book.is_filled(head)})
        titles = {head: self._title(head, span.start) or around.title_of(head, direction) for head in heads}
        sure, weak = ([h for h in heads if pattern.search(titles[h])] for pattern in (_VARIANT, _NUMBER))
        is_sure = bool(sure) or any(map(_PERSON.search, titles.values()))
        lines = Lines(direction, cells, numbering=next(iter(sure + weak), None))
        own = {*cells, *(head for head in heads if _is_data(self._sources, head, direction))}
        block = {cell.moved(direction, shift) for cell in own for shift in span}
        for place in book.formulas.keys() - block:
            for area, is_table in areas(self._sources.trees.get(place)):
                if not block.isdisjoint(self._sources.filled(area)):
                    if is_table or not is_sure:
                        return None
                    lines.left_out[place] = msg("it uses the cells of particular variants")
        if not (is_sure or weak or len(data) > 1):
            return None
        lines.passed_over = (block - cells) | lines.left_out.keys()
        self._name_variants(lines, span)
        return lines if len(lines.shifts) >= _FEWEST else None

    def _title(self, head: Place, first: int) -> str:
        return self._book.text(head.moved(self._direction, first - 1))

    def _name_variants(self, lines: Lines, span: range) -> None:
        book, shifts = self._book, []
        for shift in span:
            pairs = [(cell, cell.moved(self._direction, shift)) for cell in sorted(lines.cells)]
            odd = [
                other
                for cell, other in pairs
                if self._shapes.get(cell) != self._shapes.get(other)
                or (cell not in self._shapes and not isinstance(book.values.get(other), str | float))
            ]
            if not odd:
                shifts.append(shift)
            elif any(other in book.values for cell, other in pairs if cell not in self._shapes):
                lines.left_out[odd[0]] = msg(
                    "it is empty or unlike the other variants' cells, so its variant is left out"
                )
        cells = [lines.numbering and book.values.get(lines.numbering.moved(self._direction, shift)) for shift in shifts]
        names = [cell_text(cell) if isinstance(cell, str | float) else "" for cell in cells]
        if not all(names) or len(set(names)) < len(names):
            names = [str(shift - span.start + 1) for shift in shifts]
        lines.shifts = dict(zip(names, shifts, strict=True))


def tabulate(model: Model, lines: Lines, rows: dict[str, Row]) -> None:
    """What only the variant's number decides becomes a given, with a column in the table of variants."""
    model.variants, columns = rows, dict(model.lookups())
    digits = [item for item in model.givens if item.key in columns and set(columns[item.key].cells) == set(range(10))]
    pickers = [item for item in model.givens if item.place == lines.numbering or _VARIANT.search(item.label)]
    if not rows and len(digits) > 1 and all(_DIGIT.search(item.label) for item in digits):
        pickers = sorted(digits, key=lambda item: bool(_LAST.search(item.label)))
        rows = {str(digit): {item.key: float(digit) for item in pickers} for digit in range(10)}
    elif len(pickers) != 1 or (rows and pickers[0].place != lines.numbering):
        return
    groups = [_data_of(picker, model) for picker in pickers]
    data = [item for group in groups for item in group]
    if not all(groups) or len(data) == len(model.steps):
        return
    tried = {name: model.values(row) for name, row in (rows or _numbered(pickers[0], model)).items()}
    tried = {name: values for name, values in tried.items() if not any(is_missing(values[each.key]) for each in data)}
    if len(pickers) > 1 and len(tried) < len(rows):
        return
    if not rows and pickers[0].key not in columns and len(tried) > _MOST_TRIED:
        tried = {str(number): tried[str(number)] for number in range(1, _USUAL_COUNT + 1) if str(number) in tried}
        model.remarks.append(
            (data[0].place, msg("any number gives a variant, so those up to {last} were taken", last=_USUAL_COUNT))
        )
    own, used = model.values(), {key for step in model.steps for key in step.inputs}
    for item in data:
        item.value, item.term, item.options, item.needs = own[item.key], None, {}, None
        item.is_shown = item.key not in used
    keys = {*(item.key for item in (*pickers, *data)), *next(iter(rows.values()), ())}
    model.variants = {name: {key: values[key] for key in keys} for name, values in tried.items()}
    if len(pickers) > 1:
        model.cipher = [[each.key for each in (picker, *group)] for picker, group in zip(pickers, groups, strict=True)]


def _data_of(picker: Item, model: Model) -> list[Item]:
    """A result that is worked out straight from the table stays a step."""
    data, digits, used = [], {picker.key}, {key for step in model.steps for key in step.inputs}
    for step in model.steps:
        cells = {key for key in step.inputs if not model.items[key].cells}
        has_table = len(cells) < len(step.inputs)
        is_datum = step.key in used or not step.term or called(step.term) in LOOKUPS
        if cells and cells <= digits and is_datum and (has_table or step.options or picker.key in cells):
            data.append(step)
            if step.is_helper or not (has_table or step.options or step.unit):
                digits.add(step.key)
    return data


def _numbered(picker: Item, model: Model) -> dict[str, Row]:
    column = dict(model.lookups()).get(picker.key)
    is_listed = column or isinstance(picker.value, str)
    numbers = model.alternatives(picker) if is_listed else [*map(float, range(_MOST_TRIED + 2))]
    return {cell_text(number): {picker.key: number} for number in numbers}
