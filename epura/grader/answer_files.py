"""Finding the answers in a file: a workbook, a table for many students, or a form's export."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from epura.handout.stamp import Stamp
from epura.messages import msg
from epura.tabular.headers import HEADER_ROWS, Header, columns_titled, find_header, named_columns
from epura.tabular.reader import read_sheets
from epura.tabular.sheet import Cell, Fault, Sheet, UnreadableFileError, cell_text
from epura.tabular.times import read_times

_KEY = re.compile(r"\d{1,3}\.[^\W\d]\w*")
_AS_LATIN = str.maketrans("АВСЕНКМОРТХаеосрх", "ABCEHKMOPTXaeocpx")
_WHO = ("id", "email", "username", "name")
_LONGEST_KEPT = 200


class Entry(NamedTuple):
    question: str
    cell: Cell
    unit: str
    place: str


@dataclass
class AnswerSet:
    """One student's answers in one file."""

    part: str = ""
    """Tells it from the file's other sets."""
    entries: list[Entry] = field(default_factory=list)
    stamp: Stamp | None = None
    claims: Sequence[str] = ()
    """What the file's own cells call the student: ids, emails, names."""
    time: datetime | None = None
    time_text: str = ""


def is_response(part: str) -> bool:
    """A form's row is an attempt of its own. A table's rows for one student are one attempt together."""
    return bool(re.fullmatch(r"row \d+( of .*)?", part))


def latin_key(key: str) -> str:
    """A question's key with Cyrillic look-alikes replaced."""
    return key.translate(_AS_LATIN)


def read_answers(content: bytes) -> list[AnswerSet]:
    sheets = read_sheets(content)
    stamps = [_stamp(sheet) for sheet in sheets]
    if len(set(filter(None, stamps))) > 1:
        raise UnreadableFileError(msg("It holds the sheets of several workbooks. Save each as a file of its own."))
    if stamp := next(filter(None, stamps), None):
        stamped = [sheet for sheet, found in zip(sheets, stamps, strict=True) if found]
        entries = [entry for sheet in stamped for entry in _workbook_entries(sheet)]
        if not entries and any(
            cell != "" for sheet in sheets if sheet not in stamped for r in sheet.rows for cell in r
        ):
            raise UnreadableFileError(
                msg("Its answer cells are empty, though another sheet is not. Look at it yourself.")
            )
        return [AnswerSet(entries=entries, stamp=stamp)]
    found = [sets for sheet in sheets if (sets := _sets_in(sheet)) is not None]
    if not found:
        raise UnreadableFileError(
            msg(
                "No answers were found in it. It should be the student's answers.xlsx, a table with the columns "
                "student, question, value, or a form's export whose column titles begin with question keys such as "
                "1.d."
            )
        )
    merged: dict[str, AnswerSet] = {}
    for answers in (answers for sets in found for answers in sets):
        if merged.setdefault(answers.part, answers) is not answers:
            merged[answers.part].entries += answers.entries
    if not merged:
        raise UnreadableFileError(msg("It has a header but no rows of answers. Get the filled-in file."))
    return list(merged.values())


def _stamp(sheet: Sheet) -> Stamp | None:
    for row in reversed(sheet.rows):
        for cell in row:
            if isinstance(cell, str) and cell.startswith("epura/") and (stamp := Stamp.parse(cell)):
                return stamp
    return None


def _answer_header(sheet: Sheet) -> Header | None:
    columns = ("question", "value", "unit", "time", *_WHO)
    return find_header(sheet, columns, lambda found: found >= {"question", "value"})


def _workbook_entries(sheet: Sheet) -> Iterator[Entry]:
    header = _answer_header(sheet)
    rows = [(row, column) for row, cells in enumerate(sheet.rows) if (column := _key_column(cells)) is not None]
    if not rows:
        raise UnreadableFileError(msg("The workbook's column of question keys is gone. Fill in a fresh copy."))
    for row, column in rows:
        value_column = header.columns["value"] if header else column + 3
        unit_column = header.columns.get("unit") if header else column + 2
        cell = sheet.cell(row, value_column)
        if beside := [other for other in sheet.rows[row][value_column + 1 :] if other != ""]:
            if cell == "":
                cell = Fault(cell_text(beside[0]), msg("it stands beside the answer cell, not in it"))
            elif not sheet.name and cell_text(beside[0]).isdigit():
                cell = _split_number(sheet, row, value_column)
        if cell != "":
            # Saving as csv in a western code page turns our own Cyrillic unit into question marks.
            unit = "" if "?" in sheet.text(row, unit_column) else sheet.text(row, unit_column)
            yield _entry(sheet.text(row, column), cell, unit, sheet.place(row, value_column))


def _key_column(cells: Sequence[Cell]) -> int | None:
    for column, cell in enumerate(cells[:10]):
        if isinstance(cell, str) and _KEY.fullmatch(cell):
            return column
    return None


def _split_number(sheet: Sheet, row: int, column: int) -> Fault:
    typed = ",".join(map(cell_text, sheet.rows[row][column:]))
    return Fault(typed, msg("its row has more cells than the header, as when a decimal comma splits a number"))


def _entry(question: str, cell: Cell, unit: str, place: str) -> Entry:
    return Entry(question[:_LONGEST_KEPT], cell[:_LONGEST_KEPT] if isinstance(cell, str) else cell, unit[:40], place)


def _sets_in(sheet: Sheet) -> list[AnswerSet] | None:
    header = _answer_header(sheet)
    if header and header.columns.keys() & _WHO:
        return _long_table(header)
    if header is None and (responses := _form(sheet)) is not None:
        return responses
    # A workbook whose stamp was deleted, or a list that the student typed.
    if header or sum(_key_column(cells) == 0 and len(cells) > 3 for cells in sheet.rows) > 1:
        return [AnswerSet(entries=list(_workbook_entries(sheet)))]
    return None


def _long_table(header: Header) -> list[AnswerSet]:
    sheet, rows = header.sheet, header.body()
    titles = {sheet.text(header.row, column).casefold(): name for name, column in header.columns.items()}
    # With a `student` column the others are ignored, whatever they are called.
    who = [titles["student"]] if "student" in titles else [column for column in _WHO if column in header.columns]
    times = read_times([sheet.cell(row, header.columns.get("time")) for row in rows])
    sets: dict[str, AnswerSet] = {}
    for row, time in zip(rows, times, strict=True):
        cell = sheet.cell(row, header.columns["value"])
        claims = [text for column in who if (text := header.text(row, column))]
        if not claims and cell == "":
            continue
        part = claims[0] if claims else "rows without a student"
        answers = sets.get(part) or sets.setdefault(part, AnswerSet(part, claims=claims or [""]))
        if time and (answers.time is None or time.replace(tzinfo=None) > answers.time.replace(tzinfo=None)):
            answers.time = time
        answers.time_text = answers.time_text or header.text(row, "time")
        if header.overflows(row):
            cell = _split_number(sheet, row, header.columns["value"])
        if cell != "":
            place = header.place(row, "value")
            answers.entries.append(_entry(header.text(row, "question"), cell, header.text(row, "unit"), place))
    return list(sets.values())


def _form(sheet: Sheet) -> list[AnswerSet] | None:
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        titles = (_KEY.match(sheet.text(row, column)) for column in range(len(sheet.rows[row])))
        # A quiz adds columns of points and feedback whose titles begin with the same keys.
        keys = {column: key[0] for column, key in enumerate(titles) if key and not _is_quiz_column(key.string)}
        columns = named_columns(sheet, row, ("time", *_WHO)) if keys else {}
        if columns.keys() & _WHO:
            return _responses(Header(sheet, row, {name: found[0] for name, found in columns.items()}), keys)
    return None


def _is_quiz_column(title: str) -> bool:
    return bool(re.search(r"\[(score|feedback|оцінка|бали|відгук|баллы|количество баллов|отзыв)\]$", title.casefold()))


def _responses(header: Header, keys: dict[int, str]) -> list[AnswerSet]:
    sheet, rows = header.sheet, header.body()
    # Microsoft Forms opens with an `ID` that only counts the responses.
    counts_responses = "time" in header.columns and header.columns.get("id", 99) < header.columns["time"]
    who = [column for column in _WHO if not (column == "id" and counts_responses and "email" in header.columns)]
    # An anonymous form leaves its own Name empty, and asks for it in another column.
    naming = [header.columns[column] for column in who if column in header.columns]
    naming += [column for column in columns_titled(sheet, header.row, "name", "email") if column not in naming]
    times = read_times([sheet.cell(row, header.columns.get("time")) for row in rows])
    sets = []
    for row, time in zip(rows, times, strict=True):
        cells = {column: sheet.cell(row, column) for column in keys}
        if header.overflows(row):
            cells = {column: _split_number(sheet, row, column) for column in keys}
        entries = [_entry(keys[c], cell, "", sheet.place(row, c)) for c, cell in cells.items() if cell != ""]
        claims = [text for column in naming if (text := sheet.text(row, column))] or [""]
        part = f"row {row + 1}" + (f" of {sheet.name}" if sheet.name else "")
        sent = header.text(row, "time")
        sets.append(AnswerSet(part, entries, claims=claims, time=time, time_text=sent))
    return sets
