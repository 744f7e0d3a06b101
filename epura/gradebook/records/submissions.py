"""The record of what came back: each file's bytes, and the answers found in it."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Any

from epura.gradebook.records.database import Records
from epura.grader.answer_files import Entry, LazyEntries
from epura.grader.submission import Submission, TimeSource, file_code
from epura.messages import decoded, encoded, msg
from epura.tabular.sheet import Cell, Fault, Formatted


@dataclass(frozen=True)
class SetAside:
    file: str
    reason: str
    digest: str = ""
    part: str = ""
    received: str = ""
    submitted: datetime | None = None
    folders: str = ""
    """Those above the path that was given, where they name its sender; or the link that it came through."""

    @classmethod
    def of(cls, submission: Submission) -> "SetAside":
        s = submission
        return cls(
            s.file,
            msg("The instructor decided whose it is."),
            s.digest,
            s.part,
            s.received,
            s.submitted if s.time_source in ("instructor", "list", "server") else None,
            s.folders,
        )

    @property
    def code(self) -> str:
        return file_code(self.file, self.digest, self.part)

    @property
    def safe_name(self) -> str:
        return f"{self.code}-" + re.sub(r"[^\w.-]+", "_", self.file)[-80:].rstrip(".")


class Submissions:
    def __init__(self, records: Records, assignment: str) -> None:
        self._run, self._assignment = records.connection.execute, assignment

    def keep(self, content: bytes) -> str:
        digest = hashlib.sha256(content).hexdigest()
        self._run("INSERT OR IGNORE INTO files VALUES (?, ?)", (digest, content))
        return digest

    def is_kept(self, digest: str) -> bool:
        return bool(self._run("SELECT 1 FROM files WHERE digest = ?", (digest,)).fetchone())

    def content(self, digest: str) -> bytes:
        return bytes(self._run("SELECT content FROM files WHERE digest = ?", (digest,)).fetchone()[0])

    def add(self, s: Submission) -> None:
        stored = [(e.question, _stored(e.cell), e.unit, encoded(e.place)) for e in s.entries]
        entries, when = (
            json.dumps(stored, ensure_ascii=False),
            (s.received, _time(s.submitted), s.time_text, s.is_marked_late),
        )
        origin = (s.owner, s.sender, s.account, s.time_source, s.folders)
        self._run(
            f"INSERT INTO submissions (assignment, {_COLUMNS}) VALUES ({', '.join('?' * 16)})",
            (self._assignment, s.student, s.file, s.digest, s.part, entries, s.edition, *when, *origin),
        )

    def has(self, s: Submission) -> bool:
        """Whether this student's file is recorded already, from as sure a sender and with the same time in it."""
        rows = self._run(
            "SELECT sender, account, time_text FROM submissions WHERE assignment = ? AND student = ? AND digest = ? "
            "AND part = ?",
            (self._assignment, s.student, s.digest, s.part),
        )
        return any(
            sender in ("unrecorded", "assigned")
            or (time_text == s.time_text and ("account" not in (sender, s.sender) or account == s.account))
            for sender, account, time_text in rows
        )

    def names_of(self, s: Submission) -> list[str]:
        """Those under which this student's file is recorded."""
        query = "SELECT file FROM submissions WHERE assignment = ? AND student = ? AND digest = ?"
        return [file for (file,) in self._run(query, (self._assignment, s.student, s.digest))]

    def confirm(self, s: Submission) -> None:
        """Records the instructor's word that the file is this student's. A time that it had there stays."""
        query = (
            "UPDATE submissions SET owner = '', withdrawn = 0, sender = 'assigned' "
            "WHERE assignment = ? AND student = ? AND digest = ? AND part = ?"
        )
        if not self._run(query, (self._assignment, s.student, s.digest, s.part)).rowcount:
            self.add(replace(s, sender="assigned"))

    def withdraw(self, submission: Submission) -> None:
        self._run("UPDATE submissions SET withdrawn = 1 WHERE id = ?", (submission.number,))

    def set_time(self, number: int, time: datetime | None, source: TimeSource) -> None:
        query = "UPDATE submissions SET submitted = ?1, time_source = ?2 WHERE id = ?3 AND assignment = ?4"
        self._run(f"{query} AND (submitted IS NOT ?1 OR ?1 IS NULL)", (_time(time), source, number, self._assignment))

    def timeless(self) -> list[tuple[int, str, str]]:
        """The number, the student and the time of taking in, of each whose time nobody has said anything about."""
        query = (
            "SELECT id, student, received FROM submissions WHERE assignment = ? AND NOT withdrawn AND entries != '[]' "
            "AND time_source = 'none' AND time_text = '' AND NOT marked_late ORDER BY id"
        )
        return self._run(query, (self._assignment,)).fetchall()

    def set_score(self, submission: Submission, score: float) -> None:
        self._run("UPDATE submissions SET score = ?1 WHERE id = ?2 AND score IS NOT ?1", (score, submission.number))

    def complete_accounts(self, account_in: Callable[[str], str]) -> None:
        """Format version 1 kept a sender's account only in the file's name."""
        query = "SELECT id, file FROM submissions WHERE assignment = ? AND account IS NULL"
        for number, file in self._run(query, (self._assignment,)).fetchall():
            self._run("UPDATE submissions SET account = ? WHERE id = ?", (account_in(file), number))

    def see(self, what: str) -> bool:
        """Notes a download or a file's name, and returns whether it is new."""
        return self._run("INSERT OR IGNORE INTO seen VALUES (?, ?)", (self._assignment, what)).rowcount > 0

    def has_seen(self, what: str) -> bool:
        return bool(
            self._run("SELECT 1 FROM seen WHERE assignment = ? AND what = ?", (self._assignment, what)).fetchone()
        )

    def students_of_account(self, account: str) -> set[str]:
        query = "SELECT student FROM submissions WHERE assignment = ? AND account = ? AND NOT withdrawn"
        return {student for (student,) in self._run(query, (self._assignment, account))}

    def students(self) -> set[str]:
        query = "SELECT DISTINCT student FROM submissions WHERE assignment = ? AND NOT withdrawn"
        return {student for (student,) in self._run(query, (self._assignment,))}

    def of(self, student: str) -> list[Submission]:
        """In the order they were taken in."""
        return list(self._select("student = ? ORDER BY received, id", student))

    def digests(self, students: Iterable[str]) -> dict[str, str]:
        """Of all that `of` gives for each, without the time that it takes to decode the answers."""
        columns = "CAST(entries AS BLOB), id, " + _COLUMNS.replace("entries, ", "")
        query = f"SELECT {columns} FROM submissions WHERE assignment = ? AND student = ? AND NOT withdrawn ORDER BY id"
        digests = {}
        for student in students:
            rows = self._run(query, (self._assignment, student))
            content = b"".join(entries + repr(rest).encode() for entries, *rest in rows)
            digests[student] = hashlib.sha256(content).hexdigest()
        return digests

    def has_response(self, time_text: str, entries: Sequence[Entry]) -> bool:
        answers = [entry[:2] for entry in entries]
        return any(
            [entry[:2] for entry in each.entries] == answers for each in self._select("time_text = ?", time_text)
        )

    def files(self) -> list[SetAside]:
        """All that ever came in, whether it counts or not."""
        columns = "SELECT file, '', digest, part, received, submitted, folders FROM {} WHERE assignment = ?1"
        return self._items(f"{columns.format('submissions')} UNION ALL {columns.format('set_aside')}")

    def named(self, file: str) -> list[Submission]:
        """Those whose path is, or ends in, `file`."""
        return list(self._select("substr('/' || file, -length(?2) - 1) = '/' || ?2", file))

    def set_aside(self, item: SetAside) -> bool:
        """Whether it still waits for the instructor."""
        self._run(
            "INSERT INTO set_aside (assignment, file, digest, part, reason, received, submitted, folders) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (assignment, file, digest, part) "
            "DO UPDATE SET reason = excluded.reason WHERE reason != excluded.reason",
            (*self._place(item), encoded(item.reason), item.received, _time(item.submitted), item.folders),
        )
        return not self.is_settled(item)

    def settle(self, item: SetAside) -> None:
        """Records that the instructor has dealt with this file, so that taking it in again changes nothing."""
        self.set_aside(item)
        self._run(f"UPDATE set_aside SET settled = 1 WHERE {_ONE_FILE}", self._place(item))

    def is_settled(self, item: SetAside) -> bool:
        return bool(self._run(f"SELECT 1 FROM set_aside WHERE {_ONE_FILE} AND settled", self._place(item)).fetchone())

    def release_waiting(self, item: SetAside) -> None:
        """Takes a file that has now been read off the list."""
        self._run(f"DELETE FROM set_aside WHERE {_ONE_FILE} AND NOT settled", self._place(item))

    def _place(self, item: SetAside) -> tuple[str, ...]:
        return self._assignment, item.file, item.digest, item.part

    def waiting(self) -> list[SetAside]:
        columns = "file, reason, digest, part, received, submitted, folders"
        return self._items(f"SELECT {columns} FROM set_aside WHERE assignment = ? AND NOT settled ORDER BY id")

    def _items(self, query: str) -> list[SetAside]:
        return [
            SetAside(
                file, decoded(reason), digest, part, received, submitted and datetime.fromisoformat(submitted), folders
            )
            for file, reason, digest, part, received, submitted, folders in self._run(query, (self._assignment,))
        ]

    def _select(self, condition: str, value: str) -> Iterator[Submission]:
        query = f"SELECT {_COLUMNS}, id FROM submissions WHERE assignment = ?1 AND NOT withdrawn AND {condition}"
        for student, file, digest, part, stored, edition, received, time, text, late, *rest in self._run(
            query, (self._assignment, value)
        ).fetchall():
            entries, submitted = LazyEntries(partial(_entries, stored)), time and datetime.fromisoformat(time)
            yield Submission(
                student, file, digest, part, entries, edition, received, submitted, text, bool(late), *rest
            )


_COLUMNS = (
    "student, file, digest, part, entries, edition, received, submitted, time_text, marked_late, owner, sender, "
    "account, time_source, folders"
)
_ONE_FILE = "assignment = ? AND file = ? AND digest = ? AND part = ?"


def _time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None


def _stored(cell: Cell) -> object:
    if isinstance(cell, Fault):
        return {"shown": cell.shown, "cause": encoded(cell.cause)}
    if isinstance(cell, Formatted):
        return [float(cell), cell.shown, cell.amount, cell.unit]
    return {"date": cell.isoformat()} if isinstance(cell, datetime) else cell


def _cell(stored: str | float | dict[str, str] | list[Any]) -> Cell:
    if isinstance(stored, list):
        return Formatted.of(*stored)
    if isinstance(stored, dict):
        return (
            datetime.fromisoformat(stored["date"])
            if "date" in stored
            else Fault(stored["shown"], decoded(stored["cause"]))
        )
    return stored


def _entries(stored: str) -> list[Entry]:
    return [Entry(question, _cell(cell), unit, decoded(place)) for question, cell, unit, place in json.loads(stored)]
