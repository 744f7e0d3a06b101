"""The record of photos and PDFs that students sent beside their answers."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from epura.atomic import write_atomically
from epura.errors import EpuraError
from epura.gradebook.records.database import Records
from epura.gradebook.records.submissions import SetAside
from epura.grader.submission import file_code
from epura.messages import msg
from epura.tabular.reader import picture_ending


class Attachment(NamedTuple):
    student: str
    file: str
    digest: str
    received: str

    @property
    def code(self) -> str:
        return file_code(self.file, self.digest, "")

    def as_file(self) -> SetAside:
        return SetAside(self.file, "", self.digest, received=self.received)


def attachment_path(course: Path, content: bytes) -> Path:
    return course / "attachments" / f"{hashlib.sha256(content).hexdigest()}.{picture_ending(content)}"


class Attachments:
    def __init__(self, records: Records, assignment: str, course: Path) -> None:
        self._run, self._assignment, self._folder = records.connection.execute, assignment, course / "attachments"

    def add(self, student: str, file: str, content: bytes, received: str) -> Attachment | None:
        """None if the student has had it before."""
        added = Attachment(student, file, hashlib.sha256(content).hexdigest(), received)
        if not (path := attachment_path(self._folder.parent, content)).is_file():
            write_atomically(path, content)
        query = "INSERT OR IGNORE INTO attachments VALUES (?, ?, ?, ?, ?, 0)"
        return added if self._run(query, (self._assignment, *added)).rowcount else None

    def give(self, file: SetAside, content: bytes, student: str | None) -> None:
        """The instructor's word on whose it is. It stays recorded under its sender, so that it does not come back."""
        query = "UPDATE attachments SET withdrawn = student IS NOT ?1 WHERE assignment = ?2 AND digest = ?3 AND "
        self._run(f"{query}(file = ?4 OR student = ?1)", (student, self._assignment, file.digest, file.file))
        if student:
            self.add(student, file.file, content, file.received)

    def all(self, *, withdrawn_too: bool = False) -> list[Attachment]:
        query = "SELECT student, file, digest, received FROM attachments WHERE assignment = ? AND withdrawn <= ?"
        return [Attachment(*row) for row in self._run(f"{query} ORDER BY rowid", (self._assignment, withdrawn_too))]

    def content(self, attachment: SetAside) -> bytes:
        for path in self._folder.glob(f"{attachment.digest}.*"):
            return path.read_bytes()
        raise EpuraError(
            msg(
                "'{file}' is no longer in {folder}. Put that folder back, or give Epura the file again.",
                file=attachment.file,
                folder=self._folder,
            )
        )
