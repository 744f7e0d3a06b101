"""A workbook as cells: what each holds or showed when it was saved, and the formula behind it."""

import io
import math
import time
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import openpyxl
from openpyxl.packaging.relationship import get_dependents
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table
from openpyxl.xml.constants import REL_NS
from openpyxl.xml.functions import fromstring

from epura.errors import EpuraError
from epura.messages import msg
from epura.tabular import limits
from epura.tabular.layout import DAMAGED
from epura.tabular.reader import read_sheets, zipped_kind
from epura.tabular.sheet import Cell, Sheet

_MOST_CELLS, _MOST_FORMULAS, _MOST_SECONDS = 100_000, 10_000, 30


class NotCarriedError(EpuraError):
    """Why a cell cannot become part of the problem."""


class Place(NamedTuple):
    """Counted from 0."""

    sheet: int
    row: int
    column: int

    def moved(self, step: tuple[int, int], times: int = 1) -> "Place":
        return Place(self.sheet, self.row + step[0] * times, self.column + step[1] * times)


DOWN, RIGHT = (1, 0), (0, 1)


@dataclass(frozen=True)
class Area:
    sheet: int
    rows: range
    columns: range

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    @property
    def first(self) -> Place:
        return Place(self.sheet, self.rows.start, self.columns.start)

    def __iter__(self) -> Iterator[Place]:
        return (Place(self.sheet, row, column) for row, column in product(self.rows, self.columns))


class Source(NamedTuple):
    text: str
    origin: Place | None = None
    """Where an array formula starts. Each of its cells has the same text."""


@dataclass
class Book:
    sheets: list[Sheet]
    values: dict[Place, Cell] = field(default_factory=dict)
    """Without the empty ones."""
    formulas: dict[Place, Source] = field(default_factory=dict)
    names: dict[tuple[int | None, str], tuple[str, str]] = field(default_factory=dict)
    """By its sheet, if it has one, and its name in lower case: each defined name as it is spelt, and its formula."""
    tables: dict[str, tuple[Area, list[str]]] = field(default_factory=dict)
    """The body and the columns' titles of each named table. Names and titles are in lower case."""
    started: float = field(default_factory=time.thread_time)

    def check_time(self) -> None:
        """Ranges and arrays can multiply one another's work in more ways than are worth counting."""
        if time.thread_time() - self.started > _MOST_SECONDS:
            raise EpuraError(
                msg(
                    "Its formulas take more than {limit} seconds to follow. Copy one problem's cells into a workbook "
                    "of their own.",
                    limit=_MOST_SECONDS,
                )
            )

    def address(self, place: Place) -> str:
        cell = f"{get_column_letter(place.column + 1)}{place.row + 1}"
        return f"{self.sheets[place.sheet].name}!{cell}" if len(self.sheets) > 1 else cell

    def text(self, place: Place) -> str:
        """What was typed into the cell, or into the merged one that covers it, if that is not a number."""
        origin = Place(place.sheet, *self.sheets[place.sheet].origin(place.row, place.column))
        value = self.values.get(origin)
        return value if isinstance(value, str) and origin not in self.formulas else ""

    def is_filled(self, place: Place) -> bool:
        return place in self.values or place in self.formulas

    def is_saved(self, place: Place) -> bool:
        return isinstance(self.values.get(place), str | float)

    def has_number(self, place: Place) -> bool:
        return place in self.formulas or isinstance(self.values.get(place), float)


def read_book(content: bytes) -> Book:
    sheets = read_sheets(content)
    if not content.startswith(b"PK") or zipped_kind(zipfile.ZipFile(io.BytesIO(content)).namelist()) != "xlsx":
        raise EpuraError(
            msg(
                "Formulas can be read only from an xlsx or xlsm file. Open it in Excel or LibreOffice, and save it "
                "as an Excel Workbook (.xlsx)."
            )
        )
    book = Book(sheets)
    for number, sheet in enumerate(sheets):
        for row, cells in enumerate(sheet.rows):
            for column, cell in enumerate(cells):
                if cell != "" and (row, column) not in sheet.merged:
                    book.values[Place(number, row, column)] = cell
            _check_size(book)
    try:
        with warnings.catch_warnings(action="ignore"):
            _read_formulas(book, content)
    except EpuraError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a malformed part.
        raise EpuraError(DAMAGED) from error
    # Programs that write workbooks and cannot calculate leave a zero in each formula's cell.
    if not any(isinstance(saved := book.values.get(place), str | float) and saved for place in book.formulas):
        book.values = {place: value for place, value in book.values.items() if place not in book.formulas}
    book.values = {
        place: value for place, value in book.values.items() if not isinstance(value, float) or math.isfinite(value)
    }
    return book


def _check_size(book: Book, more: int = 0) -> None:
    if len(book.values) > _MOST_CELLS or len(book.formulas) + more > _MOST_FORMULAS:
        raise EpuraError(
            msg(
                "It has more than {cells:,} filled cells or {formulas:,} formulas. Copy the calculation into a "
                "workbook of its own.",
                cells=_MOST_CELLS,
                formulas=_MOST_FORMULAS,
            )
        )


def _read_formulas(book: Book, content: bytes) -> None:
    workbook: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
    scopes, seen = {None: workbook} | {n: workbook[sheet.name] for n, sheet in enumerate(book.sheets)}, 0
    for number, scope in scopes.items():
        for name, defined in scope.defined_names.items():
            book.names[number, name.casefold()] = name, f"={defined.attr_text}"
        if number is None:
            continue
        folder, _, part = scope._worksheet_path.rpartition("/")
        _read_tables(book, number, zipfile.ZipFile(io.BytesIO(content)), f"{folder}/_rels/{part}.rels")
        # The size that a sheet states for itself may be wrong.
        scope.reset_dimensions()
        for cells in scope.iter_rows():
            if (seen := seen + len(cells) + 1) > limits.CELLS:
                raise EpuraError(
                    msg("It has formatted cells far beyond its data. Copy the cells into a fresh workbook.")
                )
            for cell in cells:
                if cell.data_type == "f":
                    _add_formula(book, Place(number, cell.row - 1, cell.column - 1), cell.value)


def _read_tables(book: Book, sheet: int, archive: zipfile.ZipFile, links: str) -> None:
    """openpyxl passes them over when it only reads."""
    for link in get_dependents(archive, links).find(f"{REL_NS}/table") if links in archive.namelist() else ():
        tree: Any = fromstring(archive.read(link.target))
        table: Any = Table.from_tree(tree)
        whole = _area(sheet, table.ref)
        rows = whole.rows[table.headerRowCount != 0 : len(whole.rows) - (table.totalsRowCount or 0)]
        titles = [column.name.casefold() for column in table.tableColumns]
        book.tables[table.displayName.casefold()] = Area(sheet, rows, whole.columns), titles[: len(whole.columns)]


def _area(sheet: int, text: str) -> Area:
    left, top, right, bottom = (bound or 1 for bound in range_boundaries(text))
    return Area(sheet, range(top - 1, bottom), range(left - 1, right))


def _add_formula(book: Book, place: Place, formula: object) -> None:
    _check_size(book, 1)
    if not isinstance(formula, ArrayFormula):
        book.formulas.setdefault(place, Source(formula if isinstance(formula, str) else "=TABLE()"))
        return
    area = _area(place.sheet, formula.ref)
    _check_size(book, area.size)
    book.formulas |= dict.fromkeys(area, Source(formula.text or "=", place))
