"""Finding a table's header row, and its columns by the names that people give them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from epura.messages import msg
from epura.tabular.sheet import Sheet, UnreadableFileError

HEADER_ROWS = 40
"""How far down a sheet a header is looked for."""

# Within a column's names the earlier win: a Canvas export has both `SIS User ID` and `ID`.
COLUMN_NAMES: dict[str, str] = {
    "id": "student id|sis user id|id number|orgdefinedid|student number|student no|id|user id|"
    "№ залікової книжки|номер залікової книжки|№ залікової|залікова книжка|заліковка|№ зачетной книжки|"
    "номер зачетной книжки|№ зачетки|зачетная книжка|зачетка|ідентифікатор|идентификатор|ідентифікаційний номер|"
    "номер заліковки|№ заліковки|номер залікової|номер зачетки|студентський квиток|студенческий билет|"
    "индивидуальный номер|код|ід|ид",
    "name": "name|full name|student name|student|піб|фио|піп|піб студента|фио студента|прізвище ім'я по батькові|"
    "прізвище ім'я та по батькові|прізвище та ім'я|прізвище ім'я|фамилия имя отчество|фамилия и имя|фамилия имя|"
    "повне ім'я|полное имя|студент",
    "first_name": "first name|given name|forename|ім'я|имя",
    "last_name": "last name|surname|family name|прізвище|фамилия",
    "middle_name": "middle name|patronymic|по батькові|отчество",
    "group": "group|groups|section|class|група|группа|групи|группы",
    "email": "email|email address|mail|електронна пошта|електронна адреса|адреса електронної пошти|ел пошта|пошта|"
    "электронная почта|адрес электронной почты|эл почта|почта",
    "username": "username|sis login id|login|логін|логин|ім'я входу|ім'я користувача|имя пользователя",
    "variant": "variant|variant no|варіант|вариант|№ варіанта|№ варіанту|№ варианта|номер варіанта|номер варианта|шифр",
    "question": "question|key|питання|запитання|вопрос",
    "value": "value|answer|your answer|відповідь|ответ|значення|значение",
    "unit": "unit|units|одиниця|одиниці|одиниця виміру|единица|единицы|единица измерения|ед изм",
    "time": "last modified (submission)|остання зміна (відповідь)|последнее изменение (ответ)|submitted|submitted at|"
    "timestamp|completion time|time|позначка часу|отметка времени|час завершення|"
    "время выполнения|время завершения",
}


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int
    columns: Mapping[str, int]

    def text(self, row: int, column: str) -> str:
        return self.sheet.text(row, self.columns.get(column))

    def place(self, row: int, column: str) -> str:
        return self.sheet.place(row, self.columns[column])

    def body(self) -> list[int]:
        """The rows under the header that are neither empty nor the header again."""
        rows, titles = self.sheet.rows, self.sheet.rows[self.row]
        return [
            row
            for row in range(self.row + 1, len(rows))
            if rows[row] != titles and any(cell != "" for cell in rows[row])
        ]

    def overflows(self, row: int) -> bool:
        """Whether a text file's row is longer than the header, as when a decimal comma has split a number."""
        cells, width = self.sheet.rows[row], len(self.sheet.rows[self.row])
        return not self.sheet.name and any(cell != "" for cell in cells[width:])


def header_key(title: str) -> str:
    """A title without its case, spaces and punctuation."""
    return re.sub(r"[\W_ʼ]+", "", title.casefold().replace("ё", "е").replace("№", "no"))


@cache
def _keys(column: str) -> list[str]:
    return [header_key(name) for name in COLUMN_NAMES[column].split("|")]


def named_columns(sheet: Sheet, row: int, wanted: Sequence[str]) -> dict[str, list[int]]:
    """For each wanted column that this row names, where its best name stands."""
    titles: dict[str, list[int]] = {}
    for index, cell in enumerate(sheet.rows[row]):
        if cell and isinstance(cell, str) and len(cell) < 60:
            titles.setdefault(header_key(cell), []).append(index)
    best = {column: next((key for key in _keys(column) if key in titles), None) for column in wanted}
    return {column: titles[key] for column, key in best.items() if key}


def columns_titled(sheet: Sheet, row: int, *wanted: str) -> list[int]:
    """Every column that has any name of the wanted ones."""
    keys = {key for column in wanted for key in _keys(column)}
    return [column for column in range(len(sheet.rows[row])) if header_key(sheet.text(row, column)) in keys]


def find_header(sheet: Sheet, wanted: Sequence[str], suffices: Callable[[set[str]], bool]) -> Header | None:
    """The first row that names enough of the wanted columns."""
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        columns = named_columns(sheet, row, wanted)
        if suffices(set(columns)):
            for first, *others in columns.values():
                if others:
                    raise UnreadableFileError(
                        msg(
                            "The column '{title}' stands twice, in {first} and {second}. Delete or rename one.",
                            title=sheet.text(row, first),
                            first=sheet.place(row, first),
                            second=sheet.place(row, others[0]),
                        )
                    )
            return Header(sheet, row, {column: indexes[0] for column, indexes in columns.items()})
    return None
