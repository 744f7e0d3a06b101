"""The record of what came back: each file's bytes, and the answers found in it."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from epura.gradebook.records.database import Records
from epura.grader.answer_files import Entry
from epura.grader.attempts import Submission, file_code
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

    @classmethod
    def of(cls, submission: Submission) -> "SetAside":
        s = submission
        return cls(s.file, msg("The instructor decided whose it is."), s.digest, s.part, s.received, s.submitted)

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

    def content(self, digest: str) -> bytes:
        return bytes(self._run("SELECT content FROM files WHERE digest = ?", (digest,)).fetchone()[0])

    def add(self, s: Submission, *, is_decision: bool = False) -> bool:
        """Whether it is new. The instructor's decision replaces what was recorded of the same file."""
        entries = json.dumps(
            [(e.question, _stored(e.cell), e.unit, encoded(e.place)) for e in s.entries], ensure_ascii=False
        )
        identity = (self._assignment, s.student, s.digest, s.part)
        added = self._run(
            "INSERT OR IGNORE INTO submissions (assignment, student, digest, part, file, entries, edition, received, "
            "submitted, time_text, marked_late, owner) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                *identity,
                s.file,
                entries,
                s.edition,
                s.received,
                _time(s.submitted),
                s.time_text,
                s.is_marked_late,
                s.owner,
            ),
        )
        if is_decision:
            self._run(f"UPDATE submissions SET owner = '', withdrawn = 0 WHERE {_ONE}", identity)
        return added.rowcount > 0

    def withdraw(self, submission: Submission) -> None:
        self._run(f"UPDATE submissions SET withdrawn = 1 WHERE {_ONE}", self._identity(submission))

    def set_time(self, submission: Submission, time: datetime) -> None:
        self._run(f"UPDATE submissions SET submitted = ? WHERE {_ONE}", (_time(time), *self._identity(submission)))

    def set_score(self, submission: Submission, score: float) -> None:
        query = f"UPDATE submissions SET score = ? WHERE {_ONE} AND score IS NOT ?"
        self._run(query, (score, *self._identity(submission), score))

    def students(self) -> set[str]:
        query = "SELECT DISTINCT student FROM submissions WHERE assignment = ? AND NOT withdrawn"
        return {student for (student,) in self._run(query, (self._assignment,))}

    def of(self, student: str) -> list[Submission]:
        """In the order they were taken in."""
        return list(self._select("student = ? ORDER BY received, id", student))

    def has_response(self, time_text: str, entries: Sequence[Entry]) -> bool:
        answers = [entry[:2] for entry in entries]
        return any(
            [entry[:2] for entry in each.entries] == answers for each in self._select("time_text = ?", time_text)
        )

    def files(self) -> list[SetAside]:
        """All that ever came in, whether it counts or not."""
        columns = "SELECT file, '', digest, part, received, submitted FROM {} WHERE assignment = ?1"
        return self._items(f"{columns.format('submissions')} UNION ALL {columns.format('set_aside')}")

    def named(self, file: str) -> list[Submission]:
        """Those whose path is, or ends in, `file`."""
        return list(self._select("substr('/' || file, -length(?2) - 1) = '/' || ?2", file))

    def set_aside(self, item: SetAside) -> bool:
        """Whether it still waits for the instructor."""
        (settled,) = self._run(
            "INSERT INTO set_aside (assignment, file, digest, part, reason, received, submitted) "
            "VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (assignment, file, digest, part) "
            "DO UPDATE SET reason = excluded.reason RETURNING settled",
            (
                self._assignment,
                item.file,
                item.digest,
                item.part,
                encoded(item.reason),
                item.received,
                _time(item.submitted),
            ),
        ).fetchall()[0]
        return not settled

    def settle(self, item: SetAside) -> None:
        """Records that the instructor has dealt with this file, so that taking it in again changes nothing."""
        self.set_aside(item)
        self._run(f"UPDATE set_aside SET settled = 1 WHERE {_ONE_FILE}", self._place(item))

    def is_settled(self, item: SetAside) -> bool:
        return bool(self._run(f"SELECT 1 FROM set_aside WHERE {_ONE_FILE} AND settled", self._place(item)).fetchone())

    def release(self, item: SetAside) -> None:
        """Takes a file that has now been read off the list."""
        self._run(f"DELETE FROM set_aside WHERE {_ONE_FILE}", self._place(item))

    def _place(self, item: SetAside) -> tuple[str, ...]:
        return self._assignment, item.file, item.digest, item.part

    def waiting(self) -> list[SetAside]:
        columns = "file, reason, digest, part, received, submitted"
        return self._items(f"SELECT {columns} FROM set_aside WHERE assignment = ? AND NOT settled ORDER BY id")

    def _items(self, query: str) -> list[SetAside]:
        return [
            SetAside(file, decoded(reason), digest, part, received, submitted and datetime.fromisoformat(submitted))
            for file, reason, digest, part, received, submitted in self._run(query, (self._assignment,))
        ]

    def _identity(self, submission: Submission) -> tuple[str, ...]:
        return self._assignment, submission.student, submission.digest, submission.part

    def _select(self, condition: str, value: str) -> Iterator[Submission]:
        rows = self._run(
            "SELECT student, file, digest, part, entries, edition, received, submitted, time_text, marked_late, owner "
            f"FROM submissions WHERE assignment = ?1 AND NOT withdrawn AND {condition}",
            (self._assignment, value),
        )
        for student, file, digest, part, stored, edition, received, time, time_text, late, owner in rows.fetchall():
            entries = [
                Entry(question, _cell(cell), unit, decoded(place)) for question, cell, unit, place in json.loads(stored)
            ]
            submitted = time and datetime.fromisoformat(time)
            yield Submission(
                student, file, digest, part, entries, edition, received, submitted, time_text, bool(late), owner
            )


_ONE = "assignment = ? AND student = ? AND digest = ? AND part = ?"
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
