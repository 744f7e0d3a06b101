"""One student's answers: the workbook that they were given, or a list that they typed."""

import re
from collections.abc import Iterator, Sequence

from epura.grader.answer_files.columns import WHO
from epura.grader.answer_files.entries import KEY, Entry, entry, split_number
from epura.handout.stamp import Stamp
from epura.messages import msg
from epura.tabular.headers import Header, find_header
from epura.tabular.sheet import Cell, Fault, Sheet, UnreadableFileError, cell_text


def stamp_in(sheet: Sheet) -> Stamp | None:
    for row in reversed(sheet.rows):
        for cell in row:
            if isinstance(cell, str) and cell.startswith("epura/") and (stamp := Stamp.parse(cell)):
                return stamp
    return None


def answer_header(sheet: Sheet) -> Header | None:
    columns = ("question", "value", "unit", "time", *WHO)
    return find_header(sheet, columns, lambda found: found >= {"question", "value"})


def has_key_column(sheet: Sheet) -> bool:
    return sum(_key_column(cells) == 0 and len(cells) > 3 for cells in sheet.rows) > 1


def workbook_entries(sheet: Sheet) -> Iterator[Entry]:
    header = answer_header(sheet)
    rows = [(row, column) for row, cells in enumerate(sheet.rows) if (column := _key_column(cells)) is not None]
    if not rows:
        raise UnreadableFileError(msg("The workbook's column of question keys is gone. Fill in a fresh copy."))
    for row, column in rows:
        value_column = header.columns["value"] if header else column + 3
        unit_column = header.columns.get("unit") if header else column + 2
        cell = sheet.cell(row, value_column)
        after = range(value_column + 1, len(sheet.rows[row]))
        beside = next((text for other in after if other != unit_column and (text := sheet.text(row, other))), "")
        if beside and cell == "":
            cell = Fault(beside, msg("it stands beside the answer cell, not in it"))
        elif beside and not sheet.name and _may_continue(cell_text(cell), beside):
            cell = split_number(sheet, row, value_column)
        if cell != "":
            # Saving as csv in a western code page turns our own Cyrillic unit into question marks.
            unit = "" if "?" in sheet.text(row, unit_column) else sheet.text(row, unit_column)
            yield entry(sheet.text(row, column), cell, unit, sheet.place(row, value_column), beside)


def _may_continue(answer: str, beside: str) -> bool:
    """Whether a decimal comma may have cut one answer into these two cells."""
    return beside.isdigit() or bool(re.fullmatch(r"[^.,]*\d", answer) and beside[0].isdigit())


def _key_column(cells: Sequence[Cell]) -> int | None:
    for column, cell in enumerate(cells[:10]):
        if isinstance(cell, str) and KEY.fullmatch(cell):
            return column
    return None
