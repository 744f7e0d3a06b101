"""A student's answers as they came in."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from epura.grader.answer_files import Entry

SenderKind = Literal["student", "account", "instructor", "assigned", "unrecorded"]
"""Who sent it: the student, going by a platform's account or by the name of a file or folder; an account that fits
nobody on the roster; the instructor, as nothing names another; the student, on the instructor's word; or whoever it
was, in format version 1."""
TimeSource = Literal["none", "platform", "table", "instructor", "list", "in_time", "server"]
"""Where its time is from: a platform's name for the file; a column of the instructor's table or of a form; the time
that the instructor gave with the file; or their list of times. With `in_time` they gave no time, and said only that it
was not late. `server` is the clock of the student's page."""


@dataclass(frozen=True)
class Submission:
    student: str
    file: str
    digest: str
    part: str
    entries: Sequence[Entry]
    edition: int
    received: str
    """When Epura first took the file in. It orders submissions, and never makes one late."""
    submitted: datetime | None = None
    """When the student sent it, on the word of anyone but the student."""
    time_text: str = ""
    is_marked_late: bool = False
    owner: str = ""
    """The classmate whose workbook or rows these are, until the instructor has decided."""
    sender: SenderKind = "instructor"
    account: str = ""
    """The sender's on a platform, such as `moodle/501`."""
    time_source: TimeSource = "none"
    folders: str = ""
    """Those above the path that was given, where they name its sender."""
    number: int = 0
    """Its place in the records."""

    @property
    def code(self) -> str:
        return file_code(self.file, self.digest, self.part)


def file_code(file: str, digest: str, part: str) -> str:
    """A short name that tells files of the same name apart."""
    return hashlib.sha256(f"{file}/{digest}/{part}".encode()).hexdigest()[:8]
