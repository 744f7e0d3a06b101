"""Cells that go back where they came from, with their line breaks, spaces and signs as they were."""

import csv
import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import product

from epura.tabular.encoding import decode
from epura.tabular.sheet import Sheet, cell_text, tidy


def verbatim_rows(content: bytes, sheet: Sheet, header_row: int) -> list[list[str]]:
    """The text of a sheet that was read from `content`, before the reader tidied it."""
    tidied = [[cell_text(cell) for cell in row] for row in sheet.rows]
    if sheet.name:
        return _from_workbook(content, sheet.name, tidied)
    text = decode(content)
    for skips_spaces, separator in product((False, True), ",;\t|"):
        with suppress(csv.Error):
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=skips_spaces))
            if list(map(len, rows[header_row:])) == list(map(len, tidied[header_row:])):
                return rows
    return tidied


def _from_workbook(content: bytes, name: str, tidied: list[list[str]]) -> list[list[str]]:
    from python_calamine import CalamineWorkbook

    stored = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name)
    for row, cells in zip(tidied, stored.to_python(skip_empty_area=False), strict=False):
        for column, cell in enumerate(cells[: len(row)]):
            if isinstance(cell, str) and tidy(cell) == row[column]:
                row[column] = cell
    return tidied


def verbatim_csv(rows: Iterable[Sequence[str | float | None]], *, quote_all: bool = False) -> bytes:
    """For a program to read: an apostrophe that guards a cell from Excel would become a part of it."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows([f"{cell:.10g}" if isinstance(cell, float) else cell for cell in row] for row in rows)
    return text.getvalue().encode()
