"""The record of what was mailed to whom."""

from typing import Literal, cast

from epura.gradebook.records.database import Records, now

State = Literal["sending", "sent", "refused"]
"""A mail that is left as `sending` may or may not have gone."""


class MailLog:
    def __init__(self, records: Records, assignment: str, what: str) -> None:
        self._records, self._assignment, self._what = records, assignment, what

    def state(self, student: str, version: str) -> State | None:
        query = "SELECT state FROM mail WHERE assignment = ? AND student = ? AND what = ? AND version = ?"
        row = self._records.connection.execute(query, (self._assignment, student, self._what, version)).fetchone()
        return cast(State, row[0]) if row else None

    def set(self, student: str, version: str, state: State) -> None:
        row = (self._assignment, student, self._what, version, state, now())
        self._records.connection.execute("REPLACE INTO mail VALUES (?, ?, ?, ?, ?, ?)", row)
        self._records.commit()
