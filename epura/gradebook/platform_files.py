"""A file downloaded from a learning platform, which alone has the platform's own ids."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from epura.errors import EpuraError
from epura.gradebook.records.database import Records
from epura.messages import at, msg
from epura.tabular.headers import Header, find_header, header_key
from epura.tabular.reader import read_file
from epura.tabular.sheet import UnreadableFileError
from epura.variants.directory import Directory
from epura.variants.roster import Student

_WHO = ("id", "email", "username", "name", "first_name", "last_name")
_PARTICIPANT = re.compile(r"[^\W\d]+ ?(\d+)")


class Download:
    def __init__(self, path: Path, directory: Directory) -> None:
        self.path, self._directory = path, directory
        sheet = read_file(path)[0]
        try:
            header = find_header(sheet, _WHO, bool)
        except UnreadableFileError as error:
            raise EpuraError(at(path, error)) from error
        if header is None:
            raise EpuraError(
                msg("{path}: no column names the students. Give the file just as the platform made it.", path=path)
            )
        self.header: Header = header
        self.titles = [sheet.text(header.row, column) for column in range(len(sheet.rows[header.row]))]

    def cells(self, row: int) -> list[str]:
        return [self.header.sheet.text(row, column) for column in range(len(self.titles))]

    def column(self, *names: str) -> int | None:
        keys = [header_key(name) for name in names]
        return next((i for i, title in enumerate(self.titles) if header_key(title) in keys), None)

    @cached_property
    def students(self) -> dict[int, Student]:
        """By row. An id, an email or a user name outranks a name, and nobody is found in two rows."""
        sure, by_name = {}, {}
        for row in self.header.body():
            if student := next(filter(None, self._candidates(row)), None):
                sure[row] = student
            elif student := self._directory.by_name(self.name(row)):
                by_name[row] = student
        taken = {student.id for student in sure.values()}
        found = sure | {row: student for row, student in by_name.items() if student.id not in taken}
        counts = Counter(student.id for student in found.values())
        return {row: student for row, student in found.items() if counts[student.id] == 1}

    def name(self, row: int) -> str:
        text = self.header.text
        return text(row, "name") or f"{text(row, 'first_name')} {text(row, 'last_name')}".strip()

    def _candidates(self, row: int) -> Iterator[Student | None]:
        text = self.header.text
        if self.column("sis user id") is not None:
            yield self._directory.by_canvas_id(self.header.sheet.text(row, self.column("id")))
        for column in ("email", "id", "username"):
            if text(row, column):
                yield self._directory.by_account(text(row, column))


def remember_moodle_name(records: Records, assignment: str, student: str, prefix: str) -> None:
    records.connection.execute("REPLACE INTO moodle_names VALUES (?, ?, ?)", (assignment, student, prefix))


def moodle_names(records: Records, assignment: str, worksheet: Download | None) -> dict[str, str]:
    """`Full name_N` by student, from submissions seen and from a grading worksheet."""
    for row, student in worksheet.students.items() if worksheet else ():
        if worksheet and (participant := _PARTICIPANT.fullmatch(worksheet.cells(row)[0])):
            # Moodle splits the folder's name at underscores, and reads only the number.
            name = " ".join(re.sub(r'[_/\\:*?"<>|.~]', " ", student.name).split()) or "Student"
            remember_moodle_name(records, assignment, student.id, f"{name}_{participant[1]}")
    return dict(
        records.connection.execute("SELECT student, prefix FROM moodle_names WHERE assignment = ?", (assignment,))
    )
