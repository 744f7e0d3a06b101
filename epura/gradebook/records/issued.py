"""The record of who was given which numbers, and was asked which questions."""

import json
from collections.abc import Iterable, Sequence
from functools import lru_cache

from epura.gradebook.records.database import Records, now
from epura.handout.tasks import Issued

Editions = dict[int, dict[str, Issued]]
"""One student's numbers, by edition and then by slot."""


def issued_numbers(records: Records, assignment: str, only: str | None = None) -> dict[str, Editions]:
    """By student: everyone's, or `only` one's."""
    students: dict[str, Editions] = {}
    query = "SELECT student, edition, slot, number, variant, givens, units, questions FROM issued WHERE assignment = ?"
    rows = records.connection.execute(f"{query} AND student = coalesce(?, student)", (assignment, only))
    for student, edition, slot, *rest in rows:
        students.setdefault(student, {}).setdefault(edition, {})[slot] = _issued(slot, *rest)
    return students


def issued_students(records: Records, assignment: str) -> set[str]:
    query = "SELECT DISTINCT student FROM issued WHERE assignment = ?"
    return {student for (student,) in records.connection.execute(query, (assignment,))}


def issued_assignments(records: Records) -> set[str]:
    return {name for (name,) in records.connection.execute("SELECT DISTINCT assignment FROM issued")}


@lru_cache(maxsize=16384)
def _issued(slot: str, number: int, variant: str, givens: str, units: str, questions: str | None) -> Issued:
    return Issued(slot, number, variant, json.loads(givens), *_terms(units, questions))


@lru_cache(maxsize=1024)
def _terms(units: str, questions: str | None) -> tuple[dict[str, str], tuple[str, ...] | None]:
    """Most of a class has the same."""
    return json.loads(units), None if questions is None else tuple(json.loads(questions))


def record_issue(records: Records, assignment: str, rows: Iterable[tuple[str, int, Issued]]) -> None:
    time = now()
    records.connection.executemany(
        "INSERT INTO issued VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)",
        (
            (assignment, student, edition, i.slot, i.number, i.variant, json.dumps(i.givens), json.dumps(i.units), time)
            for student, edition, i in rows
        ),
    )


def record_questions(records: Records, assignment: str, rows: Iterable[tuple[str, int, str, Sequence[str]]]) -> None:
    """The steps that are asked, for a student, an edition and a slot. What is recorded already stays."""
    records.connection.executemany(
        "UPDATE issued SET questions = ? WHERE assignment = ? AND student = ? AND edition = ? AND slot = ? AND "
        "questions IS NULL",
        ((json.dumps(names), assignment, student, edition, slot) for student, edition, slot, names in rows),
    )
