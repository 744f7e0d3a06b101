"""Reading a reference table: a header of names with their units, and rows of which the first cell is the row's name."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from epura.errors import EpuraError
from epura.messages import at, msg
from epura.problem.handbook import Column, Handbook
from epura.problem.steps import Value
from epura.problem.text import Words, as_text
from epura.problem.typed_units import converted, is_familiar_unit
from epura.problem.units import unit
from epura.tabular.headers import HEADER_ROWS
from epura.tabular.numbers import DecimalHabit, read_number
from epura.tabular.reader import read_file
from epura.tabular.sheet import DASHES, Cell, Sheet, cell_text
from epura.variants.table_body import given_named, shown_sheets, split_title

Rows = Sequence[Sequence[Cell]]
_Header = tuple[Sheet, int, dict[int, str]]
"""The sheet, the first row of values, and the title of each column."""


def read_handbook(path: Path, name: str, title: Words, like: Handbook | None = None, called: str = "") -> Handbook:
    """With `like`, it is to take that one's place, and needs all its columns. Messages name the file as `called`."""
    sheets = read_file(path)
    try:
        sheet, first, titles = _header(shown_sheets(sheets) or sheets, like)
        places = [row for row in range(first, len(sheet.rows)) if set(sheet.rows[row]) - {"", *DASHES}]
        while places and _is_footnote(sheet.rows[places[-1]]):
            places.pop()
        rows = [[sheet.cell(*sheet.origin(row, column)) for column in titles] for row in places]
        return handbook_of(
            name, title, [*titles.values()], rows, like, lambda row, column: sheet.place(places[row], [*titles][column])
        )
    except EpuraError as error:
        raise EpuraError(at(called or path, error)) from error


def _header(sheets: Sequence[Sheet], like: Handbook | None) -> _Header:
    """The first that has the wanted columns, as a printed table often has titles of groups above its own."""
    headers = list(_possible_headers(sheets))
    if not headers:
        raise EpuraError(msg("no row names the columns. A table needs at least two, each with a title."))
    if like:
        for sheet, first, titles in headers:
            with suppress(EpuraError):
                _places([split_title(title)[0] for title in titles.values()], like.columns)
                return sheet, first, titles
    return headers[0]


def _possible_headers(sheets: Sequence[Sheet]) -> Iterator[_Header]:
    """Each row with two titles, and any row of units under it."""
    for sheet in sheets:
        for row in range(min(len(sheet.rows), HEADER_ROWS)):
            titles = {column: text for column in range(len(sheet.rows[row])) if (text := sheet.text(row, column))}
            if len(set(titles.values())) > 1:
                below = (
                    [sheet.text(row + 1, column).strip("[]()") for column in titles] if sheet.rows[row + 1 :] else []
                )
                units = [text for text in below[1:] if text not in ("", *DASHES)]
                if units and all(map(is_familiar_unit, units)):
                    pairs = zip(titles.items(), below, strict=True)
                    yield sheet, row + 2, {n: f"{title} [{u}]" if u in units else title for (n, title), u in pairs}
                else:
                    yield sheet, row + 1, titles


def _is_footnote(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return len(filled) == 1 and isinstance(filled[0], str) and not filled[0][0].isdigit()


def handbook_of(
    name: str, title: Words, titles: Sequence[str], rows: Rows, like: Handbook | None, place: Callable[[int, int], str]
) -> Handbook:
    if any(len(row) != len(titles) for row in rows):
        raise EpuraError(msg("Each row needs one value for each column."))
    habit = DecimalHabit.of((cell for row in rows for cell in row), ".")
    names, units = zip(*map(split_title, titles), strict=True)
    if like:
        chosen = list(zip(_places(names, like.columns), like.columns, strict=True))
    else:
        chosen = list(enumerate(map(_column, titles)))
        if len({column.name for _, column in chosen}) < len(chosen):
            raise EpuraError(msg("Two columns have the same name. Give each its own."))
    columns: list[list[Any]] = []
    for index, column in chosen:
        typed_unit = units[index] if like else ""
        values = [_number(row[index], typed_unit, column, habit) for row in rows]
        unread = [row for row, value in enumerate(values) if value is None]
        is_text = 2 * len(unread) > len(rows) and not column.unit
        if like:
            is_text = any(isinstance(row[len(columns)], str) for row in like.rows)
        if unread and columns and not is_text:
            fields = {"place": place(unread[0], index), "text": cell_text(rows[unread[0]][index])}
            raise EpuraError(msg("{place}: '{text}' is not a number in the column's unit. Type it again.", **fields))
        columns.append([cell_text(row[index]) if unread else value for row, value in zip(rows, values, strict=True)])
    cells: list[list[Value]] = [list(row) for row in zip(*columns, strict=True)]
    if like:
        own = like.replaced(title, cells)
        if len(set(like.labels)) == len(like.labels):
            for row, label in enumerate(own.labels):
                if own.labels.index(label) != row:
                    fields = {"place": place(row, chosen[0][0]), "name": label}
                    raise EpuraError(msg("{place}: two rows are named '{name}'. Keep one of them.", **fields))
        return own
    return Handbook(name, title, [column for _, column in chosen], cells)


def _column(title: str) -> Column:
    name, own_unit = split_title(title)
    try:
        unit(own_unit)
    except EpuraError:
        name, own_unit = title, ""
    return Column(re.sub(r"\W+", "_", name.replace("№", "No")).strip("_") or "x", own_unit, title=name)


def _places(names: Sequence[str], columns: Sequence[Column]) -> list[int]:
    """The one that names the rows is the first, unless its title stands elsewhere."""
    naming, others = columns[0], [_place_of(column, names) for column in columns[1:]]
    titles = {naming.name, *as_text(naming.title).wordings.values()}
    for place in (*(place for place, name in enumerate(names) if name in titles), 0):
        if place not in others:
            return [place, *others]
    raise EpuraError(msg("It needs one column '{title}'.", title=naming.name))


def _place_of(column: Column, names: Sequence[str]) -> int:
    symbol = column.symbol if isinstance(column.symbol, str) else column.name
    exact = [place for place, name in enumerate(names) if name == column.name]
    exact = exact or [place for place, name in enumerate(names) if name in (symbol, column.title)]
    # In a symbol the case tells quantities apart, as in Ix and ix.
    alike = (name for name in names if len(column.name) > 2 or name[:1].isupper() == column.name[0].isupper())
    found = exact or [names.index(name) for name in alike if given_named(name, [column.name])]
    if len(found) == 1:
        return found[0]
    title = f"{column.name} [{column.unit}]" if column.unit else column.name
    raise EpuraError(msg("It needs one column '{title}'.", title=title))


def _number(cell: Cell, typed_unit: str, column: Column, habit: DecimalHabit) -> float | None:
    """NaN for a gap."""
    if cell in ("", *DASHES):
        return math.nan
    with suppress(EpuraError):
        number, own_unit = read_number(cell, habit)
        if column.unit or not own_unit:
            return float(f"{converted(number, own_unit or typed_unit, unit(column.unit)):.12g}")
    return None
