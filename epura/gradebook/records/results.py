"""The record of marks, and of the instructor's decisions about them."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from itertools import starmap
from typing import Any, Literal, NamedTuple

from pydantic_core import from_json

from epura.gradebook.records.database import Records, now
from epura.grader.marks import Attempt, Flag, Mark, Result
from epura.grader.overrides import Override
from epura.handout.policy import Part
from epura.messages import decoded, encoded

Kind = Literal["points", "reading", "dismissal"]
_fraction = lru_cache(maxsize=4096)(Fraction)


class Decision(NamedTuple):
    value: str
    entered: str
    """What the student had typed when it was made."""
    why: str
    time: str = ""


class Results:
    def __init__(self, records: Records, assignment: str) -> None:
        self._run, self._assignment = records.connection.execute, assignment

    def __iter__(self) -> Iterator[Result]:
        for (stored,) in self._run("SELECT result FROM results WHERE assignment = ?", (self._assignment,)):
            yield _result(stored)

    def of(self, student: str) -> Result | None:
        stored = self._stored(student)
        return _result(stored) if stored else None

    def students(self) -> set[str]:
        return {row[0] for row in self._run("SELECT student FROM results WHERE assignment = ?", (self._assignment,))}

    def digests(self, students: Iterable[str]) -> dict[str, str]:
        """Of each result as it is stored."""
        query = "SELECT CAST(result AS BLOB) FROM results WHERE assignment = ? AND student = ?"
        rows = ((student, row) for student in students for row in self._run(query, (self._assignment, student)))
        return {student: hashlib.sha256(stored).hexdigest()[:24] for student, (stored,) in rows}

    def save(self, result: Result) -> Result | None:
        """Returns the result that this one replaces, if there was a different one."""
        before, after = self._stored(result.id), _text(result)
        if before == after:
            return None
        self._run("REPLACE INTO results VALUES (?, ?, ?)", (self._assignment, result.id, after))
        return _result(before) if before else None

    def forget(self, student: str) -> None:
        self._run("DELETE FROM results WHERE assignment = ? AND student = ?", (self._assignment, student))

    def decide(self, student: str, kind: Kind, subject: str, decision: Decision) -> None:
        row = (self._assignment, student, kind, subject, *decision[:3], decision.time or now())
        self._run("INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", row)

    def decisions(self, kind: Kind) -> dict[str, dict[str, Decision]]:
        """Those that hold, by student and subject."""
        last = {(student, subject): decision for student, subject, decision in self._log(kind)}
        holding: dict[str, dict[str, Decision]] = {}
        for (student, subject), decision in last.items():
            if decision.value:
                holding.setdefault(student, {})[subject] = decision
        return holding

    def overrides(self) -> dict[str, dict[str, Override]]:
        def override(decision: Decision) -> Override:
            points, most = map(_fraction, decision.value.split(" of "))
            return Override(points, most, decision.entered, decision.why, decision.time)

        return {s: {name: override(each) for name, each in own.items()} for s, own in self.decisions("points").items()}

    def readings(self) -> dict[str, dict[tuple[str, str], str]]:
        """What each student meant, by the question and what they typed. Each attempt may need a reading of its own."""
        meant: dict[str, dict[tuple[str, str], str]] = {}
        for student, question, decision in self._log("reading"):
            meant.setdefault(student, {})[question, decision.entered] = decision.value
        return {student: {text: each for text, each in own.items() if each} for student, own in meant.items()}

    def _log(self, kind: Kind) -> Iterator[tuple[str, str, Decision]]:
        columns = "student, subject, value, entered, why, time"
        query = f"SELECT {columns} FROM decisions WHERE assignment = ? AND kind = ? ORDER BY id"
        for student, subject, *rest in self._run(query, (self._assignment, kind)):
            yield student, subject, Decision(*rest)

    def _stored(self, student: str) -> str | None:
        query = "SELECT result FROM results WHERE assignment = ? AND student = ?"
        row = self._run(query, (self._assignment, student)).fetchone()
        return str(row[0]) if row else None


def _text(result: Result) -> str:
    submitted = result.submitted and result.submitted.isoformat()
    about = [
        result.id,
        result.name,
        result.file,
        result.attempts,
        submitted,
        result.penalty,
        result.edition,
        result.code,
    ]
    flags = [flag._replace(detail=encoded(flag.detail), group=encoded(flag.group)) for flag in result.flags]
    more = [result.parts, _with_encoded_remarks(result.pending), result.history, result.outcome]
    stored = [about, _with_encoded_remarks(result.answers), flags, *more]
    return json.dumps(stored, default=str, ensure_ascii=False, separators=(",", ":"))


def _with_encoded_remarks(marks: Sequence[Mark]) -> list[Mark]:
    return [mark._replace(remark=encoded(mark.remark)) if mark.remark else mark for mark in marks]


def _result(stored: str) -> Result:
    (student, name, file, attempts, submitted, penalty, edition, code), marks, flags, *more = from_json(stored)
    parts, pending, history, outcome = more or ([], [], [], None)
    return Result(
        student,
        name,
        _marks(marks),
        [Flag(kind, decoded(detail), about, *map(decoded, group)) for kind, detail, about, *group in flags],
        file,
        attempts,
        submitted and datetime.fromisoformat(submitted),
        _fraction(penalty),
        edition,
        code,
        [Part(key, title, _fraction(most), given and _fraction(given), why) for key, title, most, given, why in parts],
        _marks(pending),
        [
            Attempt(
                n, time and datetime.fromisoformat(time), _fraction(points), _fraction(share), _fraction(of), counts
            )
            for n, time, points, share, of, counts in history
        ],
        outcome,
    )


def _marks(stored: Sequence[list[Any]]) -> list[Mark]:
    # In place, since a class has tens of thousands.
    for mark in stored:
        mark[2], mark[3] = _fraction(mark[2]), _fraction(mark[3])
        if mark[8] or mark[9]:
            mark[8], mark[9] = decoded(mark[8]), mark[9] and _fraction(mark[9])
    return list(starmap(Mark, stored))
