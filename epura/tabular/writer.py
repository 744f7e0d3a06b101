"""Writing cells so that a spreadsheet takes users' text as text."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from epura.tabular.sheet import tidy

if TYPE_CHECKING:
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

Content = str | float | None


def csv_bytes(rows: Iterable[Sequence[Content]], *, for_excel: bool = True, quote_all: bool = False) -> bytes:
    """UTF-8, with a byte-order mark where Excel would otherwise garble the text."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel and not text.getvalue().isascii() else "utf-8")


def _csv_cell(content: Content) -> str:
    if isinstance(content, str):
        is_formula = content.lstrip().startswith(("=", "+", "-", "@")) and content.strip("-0123456789.,")
        return f"'{content}" if is_formula else content
    return "" if content is None else f"{content:.10g}"


def put(sheet: "Worksheet", row: int, column: int, content: Content) -> "Cell":
    """Fills a cell, counted from 1. Text that starts with = stays text."""
    cell: Cell = sheet.cell(row, column, tidy(content) if isinstance(content, str) else content)
    if isinstance(content, str):
        cell.data_type = "s"
    return cell
