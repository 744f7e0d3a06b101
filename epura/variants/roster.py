"""The class list."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import at, msg
from epura.tabular.headers import Header, find_header, header_key
from epura.tabular.reader import read_limited, read_sheets
from epura.tabular.sheet import Fault, UnreadableFileError

_COLUMNS = ("id", "name", "first_name", "last_name", "middle_name", "group", "email", "username", "variant")
_CANVAS_FILLER = ("Points Possible", "Student, Test", "Test Student")
_TOTALS = ("total", "всього", "усього", "разом", "всего", "итого")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST_CELL = 200


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    group: str = ""
    email: str = ""
    variant: str = ""
    """The variant that the roster pins."""
    accounts: Mapping[str, str] = field(default_factory=dict, compare=False)
    """What a learning platform calls them: `username`, `canvas`."""

    @property
    def folder(self) -> str:
        """A file name that is safe everywhere and is theirs alone: the id itself, if it can be."""
        safe = re.sub(r"[^\w@.-]+|\.{2,}", "_", self.id)[:50].strip(".")
        if safe == self.id and not _WINDOWS_DEVICE.fullmatch(safe):
            return safe
        return f"{safe.replace('.', '_')}~{hashlib.sha256(self.id.encode()).hexdigest()[:8]}"

    def __str__(self) -> str:
        return f"{self.name} ({self.id})"


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    warnings: list[str]


def read_roster(path: Path, called: str = "") -> Roster:
    """`called` names the file in messages, in place of its path."""
    try:
        sheets = read_sheets(read_limited(path))
        headers = [header for sheet in sheets if (header := find_header(sheet, _COLUMNS, _is_roster))]
        if not headers:
            raise UnreadableFileError(
                msg(
                    "No row names the columns. Put 'id' and 'name' above the list; 'group', 'email' and 'variant' are "
                    "optional."
                )
            )
        students = _students(headers[0])
    except UnreadableFileError as error:
        raise EpuraError(at(called or path, error)) from error
    warnings: list[str] = [
        msg(
            "{path}: only sheet '{first}' was read. If sheet '{sheet}' lists students too, move them there.",
            path=path,
            first=headers[0].sheet.name,
            sheet=other.sheet.name,
        )
        for other in headers[1:]
    ]
    return Roster(students, warnings)


def _is_roster(columns: set[str]) -> bool:
    return bool(columns & {"id", "username", "email"}) and bool(columns & {"name", "first_name", "last_name"})


def _students(header: Header) -> list[Student]:
    titles = {header_key(header.sheet.text(header.row, i)): i for i in range(len(header.sheet.rows[header.row]))}
    canvas_column = titles.get("id") if "sisuserid" in titles else None
    rows = header.body()
    if canvas_column is not None:
        rows = [row for row in rows if header.sheet.text(row, canvas_column)]
        rows = [row for row in rows if header.text(row, "name") not in _CANVAS_FILLER]
    # A platform's export often leaves its id column empty for everyone.
    id_columns = [header.columns.get("id"), header.columns.get("username"), canvas_column, header.columns.get("email")]
    id_column = next((c for c in id_columns if c is not None and any(header.sheet.text(row, c) for row in rows)), None)
    if id_column is None:
        raise UnreadableFileError(msg("It lists no students. Add a row with an id and a name for each."))
    students: list[Student] = []
    places: dict[str, str] = {}
    for row in rows:
        cells = [
            text
            for column in sorted(header.columns, key=header.columns.__getitem__)
            if (text := header.text(row, column))
        ]
        if not cells or (header_key(cells[0]) in _TOTALS and not any(map(str.isalpha, "".join(cells[1:])))):
            continue
        student = _student(header, row, id_column, canvas_column)
        place = header.sheet.place(row, id_column)
        # Ids that differ only in case would share a folder on Windows and macOS.
        if (first := places.setdefault(student.id.casefold(), place)) != place:
            raise UnreadableFileError(
                msg(
                    "The id '{id}' stands in {first} and in {place}. Give each their own.",
                    id=student.id,
                    first=first,
                    place=place,
                )
            )
        students.append(student)
    return students


def _student(header: Header, row: int, id_column: int, canvas_column: int | None) -> Student:
    sheet = header.sheet
    place, identifier = sheet.place(row, id_column), sheet.text(row, id_column)
    if header.overflows(row):
        raise UnreadableFileError(
            msg("Row {row} has more cells than the header. Put quotes round a name with a comma.", row=row + 1)
        )
    for column in {id_column, *header.columns.values()}:
        if len(sheet.text(row, column)) > _LONGEST_CELL:
            raise UnreadableFileError(
                msg(
                    "{place} has over {limit} characters. Shorten it.",
                    place=sheet.place(row, column),
                    limit=_LONGEST_CELL,
                )
            )
    if isinstance(sheet.cell(row, id_column), datetime | Fault) or re.fullmatch(r"\d([.,]\d+)?[Ee]\+\d+", identifier):
        raise UnreadableFileError(
            msg(
                "The spreadsheet turned the id in {place} into '{identifier}'. Format the column as text and type it "
                "again.",
                place=place,
                identifier=identifier,
            )
        )
    name = _name(header, row)
    if not identifier or not name:
        raise UnreadableFileError(
            msg("Row {row} has no name. Fill it in, or delete the row.", row=row + 1)
            if identifier
            else msg("Row {row} has no id in {place}. Fill it in, or delete the row.", row=row + 1, place=place)
        )
    accounts = {"username": header.text(row, "username").lstrip("#"), "canvas": sheet.text(row, canvas_column)}
    return Student(
        # Brightspace puts # before its ids.
        identifier.removeprefix("#") or identifier,
        name,
        header.text(row, "group"),
        header.text(row, "email"),
        header.text(row, "variant"),
        {platform: account for platform, account in accounts.items() if account},
    )


def _name(header: Header, row: int) -> str:
    columns = header.columns
    if "name" in columns and ("last_name" not in columns or "first_name" in columns):
        return header.text(row, "name")
    parts = sorted(columns.keys() & {"name", "first_name", "last_name", "middle_name"}, key=columns.__getitem__)
    return " ".join(filter(None, (header.text(row, part) for part in parts)))
