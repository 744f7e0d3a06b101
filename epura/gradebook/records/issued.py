"""The record of who was given which numbers, and was asked which questions."""

import hashlib
import json
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from epura.gradebook.records.database import Records, now
from epura.handout.tasks import Issued

Editions = dict[int, dict[str, Issued]]
"""One student's numbers, by edition and then by slot."""
_TABLES = "(tables)"
"""Beside the givens' units, it names the fact that holds the instructor's own reference tables."""


def issued_numbers(records: Records, assignment: str, only: str | None = None) -> dict[str, Editions]:
    """By student: everyone's, or `only` one's."""
    students: dict[str, Editions] = {}
    query = "SELECT student, edition, slot, number, variant, givens, units, questions FROM issued WHERE assignment = ?"
    rows = records.connection.execute(f"{query} AND student = coalesce(?, student)", (assignment, only))
    tables = cache(lambda fact: tuple(json.loads(records.fact(fact) or "[]")))
    for student, edition, slot, *rest in rows:
        issued = _issued(slot, *rest)
        if fact := issued.units.get(_TABLES):
            units = {name: unit for name, unit in issued.units.items() if name != _TABLES}
            issued = replace(issued, units=units, tables=tables(fact))
        students.setdefault(student, {}).setdefault(edition, {})[slot] = issued
    return students


def issued_students(records: Records, assignment: str) -> set[str]:
    query = "SELECT DISTINCT student FROM issued WHERE assignment = ?"
    return {student for (student,) in records.connection.execute(query, (assignment,))}


def issued_assignments(records: Records) -> set[str]:
    return {name for (name,) in records.connection.execute("SELECT DISTINCT assignment FROM issued")}


@lru_cache(maxsize=16384)
def _issued(slot: str, number: int, variant: str, givens: str, units: str, questions: str | None) -> Issued:
    values = {sys.intern(name): value for name, value in json.loads(givens).items()}
    return Issued(sys.intern(slot), number, variant, values, *_terms(units, questions), ())


@lru_cache(maxsize=1024)
def _terms(units: str, questions: str | None) -> tuple[dict[str, str], tuple[str, ...] | None]:
    """Most of a class has the same."""
    return json.loads(units), None if questions is None else tuple(json.loads(questions))


def record_issue(records: Records, assignment: str, rows: Iterable[tuple[str, int, Issued]]) -> None:
    time = now()

    @cache
    def kept(tables: tuple[str, ...]) -> str:
        text = json.dumps(tables)
        records.set_fact(fact := f"tables/{hashlib.sha256(text.encode()).hexdigest()[:16]}", text)
        return fact

    def units(issued: Issued) -> str:
        return json.dumps({**issued.units, _TABLES: kept(issued.tables)} if issued.tables else issued.units)

    records.connection.executemany(
        "INSERT INTO issued VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)",
        [
            (assignment, student, edition, i.slot, i.number, i.variant, json.dumps(i.givens), units(i), time)
            for student, edition, i in rows
        ],
    )


def record_questions(records: Records, assignment: str, rows: Iterable[tuple[str, int, str, Sequence[str]]]) -> None:
    """The steps that are asked, for a student, an edition and a slot. What is recorded already stays."""
    records.connection.executemany(
        "UPDATE issued SET questions = ? WHERE assignment = ? AND student = ? AND edition = ? AND slot = ? AND "
        "questions IS NULL",
        ((json.dumps(names), assignment, student, edition, slot) for student, edition, slot, names in rows),
    )
