"""What workbooks call each student and each assignment: at first their own name, and the same after any renaming."""

from collections.abc import Iterable
from itertools import count
from typing import Literal

from epura.gradebook.records.database import Records


class Stamps:
    def __init__(self, records: Records, kind: Literal["student", "assignment"]) -> None:
        self._connection, self._kind = records.connection, kind
        rows = self._connection.execute("SELECT stamp, owner FROM stamps WHERE kind = ? ORDER BY rowid DESC", (kind,))
        self._owners: dict[str, str] = dict(rows)
        self._stamps = {owner: stamp for stamp, owner in self._owners.items()}

    def owner(self, stamp: str) -> str:
        return self._owners.get(stamp, stamp)

    def knows(self, stamp: str) -> bool:
        return stamp in self._owners

    def all_of(self, owner: str) -> list[str]:
        """Several, if two sets of records were joined."""
        return [stamp for stamp, each in self._owners.items() if each == owner]

    def of(self, owner: str) -> str:
        """Someone who takes over a name that is in workbooks already gets a stamp such as `7~2`."""
        if owner in self._stamps:
            return self._stamps[owner]
        return next(stamp for n in count(1) if (stamp := owner + f"~{n}" * (n > 1)) not in self._owners)

    def enter(self, owners: Iterable[str]) -> None:
        for owner in owners:
            if owner not in self._stamps:
                self.give(self.of(owner), owner)

    def give(self, stamp: str, owner: str) -> None:
        self._stamps.setdefault(owner, stamp)
        self._owners[stamp] = owner
        self._connection.execute("INSERT INTO stamps VALUES (?, ?, ?)", (self._kind, stamp, owner))
