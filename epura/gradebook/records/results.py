"""The record of marks, and of the instructor's decisions about them."""

import json
from collections.abc import Iterator
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from epura.gradebook.records.database import Records, now
from epura.grader.marks import Flag, Mark, Result
from epura.messages import decoded, encoded

Kind = Literal["points", "reading", "dismissal"]
_fraction = lru_cache(maxsize=4096)(Fraction)


class Decision(NamedTuple):
    value: str
    entered: str
    """What the student had typed when it was made."""
    why: str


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
        row = (self._assignment, student, kind, subject, *decision, now())
        self._run("INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", row)

    def decisions(self, kind: Kind) -> dict[str, dict[str, Decision]]:
        """Those that hold, by student and subject."""
        query = (
            "SELECT student, subject, value, entered, why FROM decisions WHERE assignment = ? AND kind = ? ORDER BY id"
        )
        last = {
            (student, subject): Decision(*rest)
            for student, subject, *rest in self._run(query, (self._assignment, kind))
        }
        holding: dict[str, dict[str, Decision]] = {}
        for (student, subject), decision in last.items():
            if decision.value:
                holding.setdefault(student, {})[subject] = decision
        return holding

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
    marks = [mark._replace(remark=encoded(mark.remark)) if mark.remark else mark for mark in result.answers]
    flags = [flag._replace(detail=encoded(flag.detail), group=encoded(flag.group)) for flag in result.flags]
    return json.dumps([about, marks, flags], default=str, ensure_ascii=False, separators=(",", ":"))


def _result(stored: str) -> Result:
    (student, name, file, attempts, submitted, penalty, edition, code), marks, flags = json.loads(stored)
    answers = [
        Mark(
            question,
            verdict,
            _fraction(points),
            _fraction(most),
            entered,
            value,
            key,
            diagnosis,
            remark and decoded(remark),
            manual and _fraction(manual),
            *texts,
        )
        for question, verdict, points, most, entered, value, key, diagnosis, remark, manual, *texts in marks
    ]
    time = submitted and datetime.fromisoformat(submitted)
    return Result(
        student,
        name,
        answers,
        [Flag(kind, decoded(detail), about, *map(decoded, group)) for kind, detail, about, *group in flags],
        file,
        attempts,
        time,
        _fraction(penalty),
        edition,
        code,
    )
