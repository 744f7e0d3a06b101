"""Finding a table's header row, and its columns by the names that people give them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from epura.messages import msg
from epura.tabular.sheet import Sheet, UnreadableFileError

HEADER_ROWS = 40
"""How far down a sheet a header is looked for."""

# Within a column's names the earlier win: a Canvas export has both `SIS User ID` and `ID`. New names go last.
COLUMN_NAMES: dict[str, str] = {
    "id": "student id|sis user id|id number|orgdefinedid|student number|student no|id|user id|"
    "№ залікової книжки|номер залікової книжки|№ залікової|залікова книжка|заліковка|№ зачетной книжки|"
    "номер зачетной книжки|№ зачетки|зачетная книжка|зачетка|ідентифікатор|идентификатор|ідентифікаційний номер|"
    "номер заліковки|№ заліковки|номер залікової|номер зачетки|студентський квиток|студенческий билет|"
    "индивидуальный номер|код|ід|ид|індивідуальний номер|идентификационный номер|id номер|identifier|student code|"
    "matriculation number|matric no|registration number|reg no|record book|record book number|student card|"
    "student card number|залікова|№ зал книжки|№ зал кн|№ залік книжки|зал книжка|№ зк|шифр залікової книжки|"
    "№ зач книжки|№ зач кн|зач книжка|шифр зачетной книжки|№ студентського квитка|№ студентського|№ студ квитка|"
    "студ квиток|№ студенческого билета|№ студенческого|№ студ билета|студ билет|№ інп|інп|"
    "№ індивідуального навчального плану|№ індивідуального плану|особовий номер|личный номер|№ особової справи|"
    "№ личного дела",
    "name": "name|full name|student name|student|піб|фио|піп|піб студента|фио студента|прізвище ім'я по батькові|"
    "прізвище ім'я та по батькові|прізвище та ім'я|прізвище ім'я|фамилия имя отчество|фамилия и имя|фамилия имя|"
    "повне ім'я|полное имя|студент|повна назва|ваше ім'я|ваше имя|ім'я та прізвище|имя и фамилия|"
    "прізвище та ініціали|фамилия и инициалы|фамилия и о|прізвище і б|прізвище і п|фи|name and surname|"
    "surname and name|first and last name|first name and last name|last name and first name|first name and surname|"
    "surname and first name|surname and initials|names|students|студенти|студенты|здобувач|здобувач освіти|"
    "здобувач вищої освіти|обучающийся|учащийся|курсант|слухач|слушатель",
    "first_name": "first name|given name|forename|ім'я|имя|ваше ім'я|ваше имя|first names|given names",
    "last_name": "last name|surname|family name|прізвище|фамилия",
    "middle_name": "middle name|patronymic|по батькові|отчество|отчество или второе имя",
    "group": "group|groups|section|class|група|группа|групи|группы|академічна група|навчальна група|академгрупа|"
    "шифр групи|назва групи|код групи|№ групи|учебная группа|академическая группа|шифр группы|название группы|"
    "код группы|№ группы|group name|group no|study group|гр",
    "email": "email|email address|mail|електронна пошта|електронна адреса|адреса електронної пошти|ел пошта|пошта|"
    "электронная почта|адрес электронной почты|эл почта|почта|ел адреса|е пошта|електронну пошту|електронну адресу|"
    "email адреса|емейл|імейл|корпоративна пошта|электронный адрес|эл адрес|электронную почту|email адрес|"
    "корпоративная почта|university email",
    "username": "username|sis login id|login|логін|логин|ім'я входу|ім'я користувача|имя пользователя|login id",
    # These two are Epura's own, in a roster that it writes.
    "made_up": "epura id",
    "canvas_account": "canvas id",
    "variant": "variant|variant no|варіант|вариант|№ варіанта|№ варіанту|№ варианта|номер варіанта|номер варианта|шифр|"
    "variant number|номер варіанту|№ вар|вар|варіант №|вариант №|варіант завдання|вариант задания",
    "question": "question|key|питання|запитання|вопрос",
    "value": "value|answer|your answer|відповідь|ответ|значення|значение",
    "unit": "unit|units|одиниця|одиниці|одиниця виміру|единица|единицы|единица измерения|ед изм",
    "time": "last modified (submission)|остання зміна (відповідь)|последнее изменение (ответ)|submitted|submitted at|"
    "timestamp|completion time|time|час|время|надіслано|отправлено|час здачі|время сдачи|дата здачі|дата "
    "сдачи|позначка часу|отметка времени|час завершення|"
    "время выполнения|время завершения|востаннє змінювалося (здача)|последнее изменение работы",
}
# These are also found under a wordier title: `Вкажіть ваше прізвище, ім'я (повністю)`.
_ABOUT_A_PERSON = ("id", "name", "first_name", "last_name", "middle_name", "group", "email", "username")
_PADDING = re.compile(
    r"\b(your|please|enter|what is|student['’]?s|student|of|the|and|ваш[аеіиу]?|сво[єеюї]|свій|свой|введіть|вкажіть|"
    r"введите|укажите|та|и(?= )|повністю|полностью|студент(а|ів|ов|ки)|здобувач(а|ів)|вищої|освіти|обучающ(егося|ихся)|"
    r"курсанта|слухача|слушателя)\b"
)
_AS_CYRILLIC = str.maketrans("aceiopxy", "асеіорху")
_PARTICIPANT = re.compile(r"(participant|учасник|участник) ?\d+", re.IGNORECASE)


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


@lru_cache(maxsize=4096)
def header_key(title: str) -> str:
    """A title without its case, spaces and punctuation."""
    return re.sub(r"[\W_ʼ]+", "", title.casefold().replace("ё", "е").replace("№", "no"))


@lru_cache(maxsize=4096)
def _gist(title: str) -> str:
    """A title's key without polite words and remarks in brackets, and whatever alphabet its letters were typed in."""
    title = re.sub(r"\b(номер|number)\b", "№", title.casefold())
    # A remark changes what a short title means: `Код (спеціальності)`.
    title = re.sub(r"^(?!(?:код|id) ?\()(.+?)\(.*\)", r"\1", title)
    gist = header_key(_PADDING.sub("", title))
    return "" if gist == "no" else gist.translate(_AS_CYRILLIC)


@cache
def _keys(column: str) -> list[str]:
    return [header_key(name) for name in COLUMN_NAMES[column].split("|")]


@cache
def _gists() -> dict[str, str]:
    """The column by the gist of each of its names. `Ім'я` is a first name, though `Ваше ім'я` may be a whole one."""
    return {gist: column for column in _ABOUT_A_PERSON for n in COLUMN_NAMES[column].split("|") if (gist := _gist(n))}


def _titles(sheet: Sheet, row: int) -> dict[int, str]:
    """The cells of a row that may be titles. Moodle's `Ідентифікатор` is none: it only labels participants."""
    below = sheet.rows[row + 1] if row + 1 < len(sheet.rows) else ()
    is_worksheet = bool(below) and isinstance(below[0], str) and _PARTICIPANT.fullmatch(below[0])
    return {
        index: cell
        for index, cell in enumerate(sheet.rows[row])
        if cell and isinstance(cell, str) and len(cell) < 90
        if not (is_worksheet and header_key(cell) in ("identifier", "ідентифікатор", "идентификатор"))
    }


def named_columns(sheet: Sheet, row: int, wanted: Sequence[str]) -> dict[str, list[int]]:
    """For each wanted column that this row names, where its best name stands."""
    exact: dict[str, list[int]] = {}
    wordy: dict[str | None, list[int]] = {}
    for index, title in _titles(sheet, row).items():
        exact.setdefault(header_key(title), []).append(index)
        wordy.setdefault(_gists().get(_gist(title)), [index])
    found = {}
    for column in wanted:
        if indexes := next((exact[key] for key in _keys(column) if key in exact), None) or wordy.get(column):
            found[column] = indexes
    if "name" in found and found["name"] == found.get("first_name"):
        del found["name" if "last_name" in wordy else "first_name"]
    return found


def columns_titled(sheet: Sheet, row: int, *wanted: str) -> list[int]:
    """Every column that has any name of the wanted ones."""
    keys = {key for column in wanted for key in _keys(column)}
    titles = _titles(sheet, row).items()
    return [index for index, title in titles if header_key(title) in keys or _gists().get(_gist(title)) in wanted]


def find_header(sheet: Sheet, wanted: Sequence[str], suffices: Callable[[set[str]], bool]) -> Header | None:
    """The first row that names enough of the wanted columns."""
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        columns = named_columns(sheet, row, wanted)
        if suffices(set(columns)):
            return header_at(sheet, row, columns)
    return None


def header_at(sheet: Sheet, row: int, named: Mapping[str, Sequence[int]]) -> Header:
    """The header with these of `named_columns`. A hidden column yields to a shown one with the same title."""
    columns = {}
    for column, indexes in named.items():
        columns[column], *others = [index for index in indexes if index not in sheet.hidden_columns] or indexes
        if others:
            raise UnreadableFileError(
                msg(
                    "The column '{title}' stands twice, in {first} and {second}. Delete or rename one.",
                    title=sheet.text(row, columns[column]),
                    first=sheet.place(row, columns[column]),
                    second=sheet.place(row, others[0]),
                )
            )
    return Header(sheet, row, columns)
