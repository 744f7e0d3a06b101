"""A table with a row for each answer of each student."""

from datetime import datetime

from epura.grader.answer_files.columns import WHO, SplitName, unused_columns
from epura.grader.answer_files.entries import AnswerSet, entry, split_number
from epura.problem.typed_units import is_familiar_unit
from epura.tabular.headers import Header
from epura.tabular.times import read_times


def names_students(header: Header) -> bool:
    return bool(header.columns.keys() & WHO or "last_name" in SplitName(header.sheet, header.row).columns)


def table_sets(header: Header) -> list[AnswerSet]:
    sheet, rows, value_column = header.sheet, header.body(), header.columns["value"]
    titles = {sheet.text(header.row, column).casefold(): name for name, column in header.columns.items()}
    split_name = SplitName(sheet, header.row)
    name_parts = [] if "student" in titles else split_name.columns.values()
    # With a `student` column the others are ignored, whatever they are called.
    who = [titles["student"]] if "student" in titles else [column for column in WHO if column in header.columns]
    who = [column for column in who if header.columns[column] not in name_parts]
    used = {*header.columns.values(), *split_name.columns.values()}
    beside = None if value_column + 1 in used else value_column + 1
    times = read_times([sheet.cell(row, header.columns.get("time")) for row in rows])
    sets: dict[str, AnswerSet] = {}
    for row, time in zip(rows, times, strict=True):
        cell, label = sheet.cell(row, value_column), sheet.text(row, beside)
        claims = [text for column in who if (text := header.text(row, column))]
        claims += split_name.claims(sheet, row) if name_parts else []
        if not claims and cell == "":
            continue
        part = claims[0] if claims else "rows without a student"
        answers = sets.get(part) or sets.setdefault(part, AnswerSet(part, claims=claims or [""]))
        if time and (answers.time is None or _is_later(time, answers.time)):
            answers.time = time
        answers.time_text = answers.time_text or header.text(row, "time")
        has_unit = bool(label) and is_familiar_unit(label)
        if has_unit:
            used.add(value_column + 1)
        if header.overflows(row) and not (has_unit and not any(sheet.rows[row][value_column + 2 :])):
            cell = split_number(sheet, row, value_column)
        if cell != "":
            unit, place = header.text(row, "unit"), header.place(row, "value")
            answers.entries.append(entry(header.text(row, "question"), cell, unit, place, "" if unit else label))
    notes = unused_columns(header, used)
    for answers in sets.values():
        answers.notes = list(notes)
    return list(sets.values())


def _is_later(time: datetime, other: datetime) -> bool:
    return time > other if time.tzinfo and other.tzinfo else time.replace(tzinfo=None) > other.replace(tzinfo=None)
