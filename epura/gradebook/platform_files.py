"""A file downloaded from a learning platform, which alone has the platform's own ids."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from epura.errors import EpuraError
from epura.gradebook.records.database import Records
from epura.messages import at, msg
from epura.tabular.headers import Header, find_header, header_key
from epura.tabular.reader import read_limited, read_sheets
from epura.tabular.sheet import UnreadableFileError
from epura.tabular.verbatim import verbatim_rows
from epura.variants.directory import Directory
from epura.variants.roster import Student

_WHO = ("id", "email", "username", "name", "first_name", "last_name")
_PARTICIPANT = re.compile(r"[^\W\d]+ ?(\d+)")


def given_id(student: Student) -> str:
    """Empty if Epura made the id up, for then no platform knows it."""
    return "" if "made_up" in student.accounts else student.id


class Download:
    def __init__(self, path: Path, roster: Sequence[Student], leavers: Sequence[Student]) -> None:
        self.path, self._roster, self._leavers = path, Directory(roster), Directory(leavers)
        try:
            content = read_limited(path)
            sheet = read_sheets(content)[0]
            header = find_header(sheet, _WHO, bool)
            self._rows = verbatim_rows(content, sheet, header.row) if header else []
        except UnreadableFileError as error:
            raise EpuraError(at(path, error)) from error
        if header is None:
            raise EpuraError(
                msg("{path}: no column names the students. Give the file just as the platform made it.", path=path)
            )
        self.header: Header = header
        self.titles = [sheet.text(header.row, column) for column in range(len(sheet.rows[header.row]))]

    def cells(self, row: int) -> list[str]:
        """As they came, to be written back."""
        return (self._rows[row] + [""] * len(self.titles))[: len(self.titles)]

    def text(self, row: int, column: int | None) -> str:
        """Tidied, to be read."""
        return self.header.sheet.text(row, column)

    def column(self, *names: str) -> int | None:
        keys = [header_key(name) for name in names]
        return next((i for i, title in enumerate(self.titles) if header_key(title) in keys), None)

    @cached_property
    def students(self) -> dict[int, Student]:
        """By row. An id, an email or a user name outranks a name. A row or a student with two fits has none."""
        sure, by_name = {}, {}
        for row in self.header.body():
            name = self._name(row)
            owners, named = self._owners(row, self._roster), self._roster.by_name(name)
            # An account that stands beside a classmate's name is a coincidence or a slip.
            fits = [owner for owner in owners if not named or Directory([owner]).by_name(name)]
            if len(fits) == 1:
                sure[row] = fits[0]
            elif named and not owners and not self._is_a_namesake(row, named):
                by_name[row] = named
        taken = {student.id for student in sure.values()}
        found = sure | {row: student for row, student in by_name.items() if student.id not in taken}
        counts = Counter(student.id for student in found.values())
        return {row: student for row, student in found.items() if counts[student.id] == 1}

    def _name(self, row: int) -> str:
        text = self.header.text
        return text(row, "name") or f"{text(row, 'first_name')} {text(row, 'last_name')}".strip()

    def _owners(self, row: int, directory: Directory) -> list[Student]:
        """Everyone whom the row's accounts name."""
        found = [directory.by_canvas_id(self.text(row, self._canvas_column))]
        for column in (self._id_column, self.header.columns.get("email"), self.header.columns.get("username")):
            text = self.text(row, column)
            if text and (student := directory.by_account(text)) and (given_id(student) or not directory.by_id(text)):
                found.append(student)
        return list({student.id: student for student in found if student}.values())

    def _is_a_namesake(self, row: int, student: Student) -> bool:
        """Whether a row with this student's name, and none of their accounts, has someone else's."""
        has_other_id = self._has_roster_ids and given_id(student) and self.text(row, self._id_column)
        return bool(has_other_id or self._owners(row, self._leavers))

    @cached_property
    def _has_roster_ids(self) -> bool:
        """Whether most of the ids that it gives to people of the roster's names are the roster's."""
        ids = [(self.text(row, self._id_column), self._roster.by_name(self._name(row))) for row in self.header.body()]
        agree = [self._roster.by_id(text) == named for text, named in ids if text and named]
        return any(agree) and 2 * sum(agree) >= len(agree)

    @cached_property
    def _canvas_column(self) -> int | None:
        """Canvas's `ID` is its own count of users, which may equal some other student's id on the roster."""
        return None if self.column("SIS User ID", "SIS Login ID", "Section") is None else self.column("ID")

    @cached_property
    def _id_column(self) -> int | None:
        column = self.header.columns.get("id")
        return None if column == self._canvas_column else column


def remember_moodle_name(records: Records, assignment: str, student: str, prefix: str) -> None:
    records.connection.execute("REPLACE INTO moodle_names VALUES (?, ?, ?)", (assignment, student, prefix))


def moodle_names(records: Records, assignment: str, worksheet: Download | None) -> dict[str, str]:
    """`Full name_N` by student, from submissions seen and from a grading worksheet."""
    for row, student in worksheet.students.items() if worksheet else ():
        if worksheet and (participant := _PARTICIPANT.fullmatch(worksheet.text(row, 0))):
            # Moodle splits the folder's name at underscores, and reads only the number.
            name = " ".join(re.sub(r'[_/\\:*?"<>|.~]', " ", student.name).split()) or "Student"
            remember_moodle_name(records, assignment, student.id, f"{name}_{participant[1]}")
    return dict(
        records.connection.execute("SELECT student, prefix FROM moodle_names WHERE assignment = ?", (assignment,))
    )
