"""What students have typed, how often they have checked it, and which variants they have practised on."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from epura.gradebook.online.store import Store
from epura.gradebook.records.database import now


@dataclass(frozen=True)
class Draft:
    answers: Mapping[str, str] = field(default_factory=dict)
    """By question. None is blank."""
    time: str = ""
    """When the answers last changed."""
    checks: int = 0
    checked: Mapping[str, str] = field(default_factory=dict)
    """The answers as they were at the last check."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The unit that stood beside each answer when it was typed. The problem may ask in another by now."""

    def with_changes(self, changes: Mapping[str, str], units: Mapping[str, str]) -> "Draft":
        answers = {question: text for question, text in {**self.answers, **changes}.items() if text}
        kept = {key: unit for key in answers if (unit := (units if key in changes else self.units).get(key))}
        is_same = (answers, kept) == (self.answers, self.units)
        return self if is_same else replace(self, answers=answers, units=kept, time=now())


class Drafts:
    """One student's, in one assignment. Both go by their stamps, and a task by the fingerprint of its numbers."""

    def __init__(self, store: Store, assignment: str, student: str) -> None:
        self._store, self._work = store, (assignment, student)

    def all(self) -> dict[str, Draft]:
        query = f"SELECT task, {_COLUMNS} FROM drafts WHERE assignment = ? AND student = ?"
        return {task: _draft(*rest) for task, *rest in self._store.rows(query, *self._work)}

    def save(
        self, task: str, changes: Mapping[str, str], units: Mapping[str, str], *, check_within: float = 0
    ) -> Draft:
        """Also counts a check of the answers, if they are new since the last, and fewer were made than the limit."""
        with self._store.changing(is_draft=True):
            query = f"SELECT {_COLUMNS} FROM drafts WHERE assignment = ? AND student = ? AND task = ?"
            before = next((_draft(*row) for row in self._store.rows(query, *self._work, task)), Draft())
            draft = before.with_changes(changes, units)
            if draft.answers and draft.answers != draft.checked and draft.checks < check_within:
                draft = replace(draft, checks=draft.checks + 1, checked=draft.answers)
            if draft != before:
                typed = {key: [text, draft.units.get(key, "")] for key, text in draft.answers.items()}
                row = (json.dumps(typed), draft.time, draft.checks, json.dumps(draft.checked))
                self._store.rows("REPLACE INTO drafts VALUES (?, ?, ?, ?, ?, ?, ?)", *self._work, task, *row)
        return draft

    def practised(self, slot: str) -> list[str]:
        """The variants, with the present one last."""
        query = "SELECT variant FROM practice WHERE assignment = ? AND student = ? AND slot = ? ORDER BY time"
        return [variant for (variant,) in self._store.rows(query, *self._work, slot)]

    def practise(self, slot: str, variant: str, problem: str, task: str) -> None:
        """Starts on a variant, with nothing typed."""
        with self._store.changing():
            self._store.rows("DELETE FROM drafts WHERE assignment = ? AND student = ? AND task = ?", *self._work, task)
            self._store.rows(
                "REPLACE INTO practice VALUES (?, ?, ?, ?, ?, ?)", *self._work, slot, variant, problem, now()
            )


_COLUMNS = "answers, time, checks, checked"


def _draft(answers: Any, time: str, checks: int, checked: Any) -> Draft:
    """An answer is stored with its unit, or as its text alone."""
    typed = {key: [each, ""] if isinstance(each, str) else each for key, each in json.loads(answers).items()}
    units = {key: unit for key, (_, unit) in typed.items() if unit}
    return Draft({key: text for key, (text, _) in typed.items()}, time, checks, json.loads(checked), units)


def class_drafts(store: Store, assignment: str) -> dict[str, dict[str, Draft]]:
    """By student and task."""
    found: dict[str, dict[str, Draft]] = {}
    for student, task, *rest in store.rows(
        f"SELECT student, task, {_COLUMNS} FROM drafts WHERE assignment = ?", assignment
    ):
        found.setdefault(student, {})[task] = _draft(*rest)
    return found


def practised_variants(store: Store, problem: str) -> set[str]:
    return {variant for (variant,) in store.rows("SELECT DISTINCT variant FROM practice WHERE problem = ?", problem)}
