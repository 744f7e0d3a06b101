"""A class list's header, which may take two rows, and may stand again above each group."""

from dataclasses import replace

from epura.tabular.headers import HEADER_ROWS, Header, header_at, header_key, named_columns
from epura.tabular.sheet import Sheet
from epura.variants.class_list.wording import could_be_name

NAME_PARTS = ("name", "first_name", "last_name", "middle_name")
_COLUMNS = ("id", *NAME_PARTS, "group", "email", "username", "variant", "made_up", "canvas_account")


def first_header(sheet: Sheet) -> Header | None:
    """A header with ids outranks one with names alone, and any outranks a title such as `Students`."""
    best = None
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        if (best and row <= best.row) or not (header := list_header(sheet, row)):
            continue
        if header.columns.keys() & {"id", "username", "email"}:
            return header
        if best is None or _is_a_caption(best, row):
            best = header
    return best


def list_header(sheet: Sheet, row: int) -> Header | None:
    """The header that starts in this row, if it names the students."""
    if not (named := named_columns(sheet, row, _COLUMNS)):
        return None
    if titles := _two_rows(sheet, row, [column for columns in named.values() for column in columns]):
        sheet, row = replace(sheet, rows=[*sheet.rows[: row + 1], titles, *sheet.rows[row + 2 :]]), row + 1
        named = named_columns(sheet, row, _COLUMNS)
    return header_at(sheet, row, named) if named.keys() & {"name", "first_name", "last_name"} else None


def titled(header: Header, *titles: str) -> int | None:
    return next((column for column, title in _titles(header).items() if header_key(title) in titles), None)


def is_title(text: str) -> bool:
    return bool(named_columns(Sheet("", [[text]]), 0, _COLUMNS))


def _is_a_caption(header: Header, next_header: int) -> bool:
    """Whether it is a lone word with nobody listed between it and the next header."""
    between = (header.sheet.text(row, min(header.columns.values())) for row in range(header.row + 1, next_header))
    return len(_titles(header)) == 1 and not any(
        could_be_name(text) and not is_title(text) and text.split()[-1][0].isupper() for text in between
    )


def _titles(header: Header) -> dict[int, str]:
    columns = range(len(header.sheet.rows[header.row]))
    return {column: title for column in columns if (title := header.sheet.text(header.row, column))}


def _two_rows(sheet: Sheet, row: int, named: list[int]) -> list[str]:
    """The titles that this row and the next make together; none if the next is not a part of the header."""
    if row + 1 == len(sheet.rows):
        return []
    titles, adds_a_title = [], False
    for column in range(max(len(sheet.rows[row]), len(sheet.rows[row + 1]))):
        upper, lower = sheet.text(*sheet.origin(row, column)), sheet.text(row + 1, column)
        if not lower or sheet.origin(row + 1, column)[0] <= row:
            titles.append(sheet.text(row, column))
            continue
        wordings = (lower, f"{upper} {lower}", f"{lower} {upper}")
        # `Прізвище, ім'я` over `по батькові` is one title, and `Student` over `Last name` only heads it.
        is_broken = lower[0].islower() and sheet.origin(row, column + 1) == (row, column + 1)
        title = next(filter(is_title, (wordings[1], lower) if is_broken else wordings), None)
        if title is None and column in named:
            return []
        adds_a_title = adds_a_title or title is not None
        titles.append(title or lower)
    return titles if adds_a_title else []
