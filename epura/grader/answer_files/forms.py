"""A form's export: a row for each response, and a column for each question."""

import re
from collections import Counter

from epura.grader.answer_files.columns import WHO, SplitName, unused_columns
from epura.grader.answer_files.entries import KEY, AnswerSet, entry, split_number
from epura.messages import msg
from epura.problem.typed_units import is_familiar_unit
from epura.tabular.headers import HEADER_ROWS, Header, columns_titled, named_columns
from epura.tabular.sheet import Sheet, UnreadableFileError
from epura.tabular.times import read_times

_LEADING_KEY = re.compile(
    r"(?:\d{1,3}[.)] ?)?(?i:question|answer|task|q|(?:за)?питання|відповідь|завдання|задача|вопрос|ответ|задание)?"
    rf"[ №#:(\[-]*(?<!\d)({KEY.pattern})"
)
_KEY_WITHIN = re.compile(rf"(?<![\w.]){KEY.pattern}")
_QUIZ_WORDS = "score|points|feedback|оцінка|бали|відгук|баллы|количество баллов|отзыв"
# A quiz adds columns of points and feedback whose titles hold the same keys.
_QUIZ_COLUMN = re.compile(rf"\[({_QUIZ_WORDS})\]$|^({_QUIZ_WORDS}) [-–—] ", re.IGNORECASE)
# Forms number their questions, and Microsoft's tells a second `Name` from its own as `Name2`.
_NUMBERING = re.compile(r"^\d{1,3}[.)] |(?<=[^\W\d])\d$")


def form_responses(sheet: Sheet) -> list[AnswerSet] | None:
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        if keys := _keys(_titles(sheet, row)):
            form = _Form(sheet, row, keys)
            if form.naming or form.split_name.columns:
                return form.responses()
    return None


def refuse_nameless_form(sheet: Sheet) -> None:
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        if len(set((keys := _keys(_titles(sheet, row))).values())) > 1:
            raise UnreadableFileError(
                msg(
                    "Its columns are titled with questions, from {place} on, but none says whose the answers are. "
                    "Title that column 'name', 'email' or 'id'.",
                    place=sheet.place(row, min(keys)),
                )
            )


def _titles(sheet: Sheet, row: int) -> list[str]:
    return [sheet.text(row, column) for column in range(len(sheet.rows[row]))]


def _keys(titles: list[str]) -> dict[int, str]:
    """Each column's question. A key further on in a title counts only if nothing else could be meant."""
    asking = {column: title for column, title in enumerate(titles) if "." in title and not _QUIZ_COLUMN.search(title)}
    keys = {column: key[1] for column, title in asking.items() if (key := _LEADING_KEY.match(title))}
    within = {column: _KEY_WITHIN.findall(title) for column, title in asking.items() if column not in keys}
    mentions = Counter([*keys.values(), *(key for found in within.values() for key in found)])
    keys |= {column: found[0] for column, found in within.items() if len(found) == 1 and mentions[found[0]] == 1}
    return dict(sorted(keys.items()))


class _Form:
    def __init__(self, sheet: Sheet, row: int, keys: dict[int, str]) -> None:
        self._titles = _titles(sheet, row)
        # What each title says besides its key.
        self._wordings = [
            title.replace(keys[column], "", 1).strip() if column in keys else _NUMBERING.sub("", title)
            for column, title in enumerate(self._titles)
        ]
        others = Sheet("", [["" if column in keys else text for column, text in enumerate(self._wordings)]])
        columns = {name: found[0] for name, found in named_columns(others, 0, ("time", *WHO)).items()}
        self._header = Header(sheet, row, columns)
        self.split_name = SplitName(others, 0)
        self.naming = self._naming(others)
        titled_unit = columns_titled(Sheet("", [self._wordings]), 0, "unit")
        self._unit_columns = {
            column - 1: column
            for column in titled_unit
            if column - 1 in keys and keys.get(column, keys[column - 1]) == keys[column - 1]
        }
        self._keys = {column: key for column, key in keys.items() if column not in self._unit_columns.values()}

    def _naming(self, titles: Sheet) -> list[int]:
        columns = self._header.columns
        # Microsoft Forms opens with an `ID` that only counts the responses.
        counts_responses = "time" in columns and columns.get("id", 99) < columns["time"] and "email" in columns
        naming = [columns[name] for name in WHO if name in columns and not (name == "id" and counts_responses)]
        # An anonymous form leaves its own Name empty, and asks for it in another column.
        naming += [column for column in columns_titled(titles, 0, "name", "email") if column not in naming]
        return [column for column in naming if column not in self.split_name.columns.values()]

    def _holds_units(self, row: int) -> bool:
        """Whether the row is the header's second: it names nobody, and has a unit under some question."""
        sheet = self._header.sheet
        naming = [*self.naming, *self.split_name.columns.values()]
        # A title that is merged over both rows stands in both.
        is_nameless = all(sheet.text(row, column) in ("", sheet.text(self._header.row, column)) for column in naming)
        texts = [sheet.text(row, column) for column in self._keys if sheet.text(row, column) != self._titles[column]]
        return is_nameless and any(map(is_familiar_unit, texts)) and not any(re.match(r"-?\d(?!/)", t) for t in texts)

    def responses(self) -> list[AnswerSet]:
        header, sheet, rows = self._header, self._header.sheet, self._header.body()
        units_row = rows.pop(0) if rows and self._holds_units(rows[0]) else None
        untitled = [column + 1 for column in self._keys if not sheet.text(header.row, column + 1)]
        beside = {column for column in untitled if any(is_familiar_unit(sheet.text(row, column)) for row in rows)}
        quiz = [column for column, title in enumerate(self._titles) if _QUIZ_COLUMN.search(title)]
        named = [*header.columns.values(), *self.naming, *self.split_name.columns.values()]
        notes = unused_columns(header, {*self._keys, *self._unit_columns.values(), *beside, *quiz, *named})
        times = read_times([sheet.cell(row, header.columns.get("time")) for row in rows])
        sets = []
        for row, time in zip(rows, times, strict=True):
            entries, overflows = [], header.overflows(row)
            for column, key in self._keys.items():
                cell = split_number(sheet, row, column) if overflows else sheet.cell(row, column)
                if cell != "":
                    unit = sheet.text(row, self._unit_columns.get(column))
                    label = sheet.text(row, column + 1) if column + 1 in beside else ""
                    under_title = "" if units_row is None else sheet.text(units_row, column)
                    labels = () if unit else (label, under_title, self._wordings[column])
                    entries.append(entry(key, cell, unit, sheet.place(row, column), *labels))
            claims = [text for column in self.naming if (text := sheet.text(row, column))]
            claims += self.split_name.claims(sheet, row)
            part = f"row {row + 1}" + (f" of {sheet.name}" if sheet.name else "")
            sent = header.text(row, "time")
            sets.append(AnswerSet(part, entries, claims=claims or [""], time=time, time_text=sent, notes=list(notes)))
        return sets
