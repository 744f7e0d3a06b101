"""What students have handed in and hold a receipt for. The records take it from here, once."""

import hashlib
import json
import os
import secrets
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from epura.atomic import replacing
from epura.gradebook.online.store import Store
from epura.gradebook.records.attachments import attachment_path

Kind = Literal["answers", "workbook", "picture"]
_UNMISTAKABLE = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_COLUMNS = "receipt, place, assignment, student, time, kind, file, digest, size"


class Item(NamedTuple):
    """Something to hand in."""

    kind: Kind
    file: str
    content: bytes

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


class Typed(NamedTuple):
    """The content of an item of the kind `answers`."""

    stamp: str
    """As a workbook with these numbers has it."""
    rows: Sequence[Sequence[str]]
    """The question, the answer, and the unit that stood beside it."""

    def content(self) -> bytes:
        return json.dumps(self, ensure_ascii=False).encode()

    @classmethod
    def parse(cls, content: bytes) -> "Typed":
        return cls(*json.loads(content))


class HandIn(NamedTuple):
    receipt: str
    place: int
    """Among the files of its receipt."""
    assignment: str
    student: str
    time: str
    kind: Kind
    file: str
    digest: str
    size: int

    @property
    def name(self) -> str:
        """What the records know it by."""
        return f"receipt/{self.receipt}/{self.place}"


def hand_ins(store: Store, students: Collection[str] | None = None) -> list[HandIn]:
    """Everyone's, or those under these stamps. The oldest come first."""
    only = "" if students is None else f"WHERE student IN ({', '.join('?' * len(students))})"
    query = f"SELECT {_COLUMNS} FROM hand_ins {only} ORDER BY time, receipt, place"
    return [HandIn(*row) for row in store.rows(query, *(students or ()))]


def content_of(store: Store, hand_in: HandIn) -> bytes | None:
    """None if a picture has been deleted from attachments/."""
    if hand_in.kind == "picture":
        return next(map(Path.read_bytes, (store.folder / "attachments").glob(f"{hand_in.digest}.*")), None)
    return bytes(store.rows("SELECT content FROM hand_ins WHERE receipt = ? AND place = ?", *hand_in[:2])[0][0])


def keep_pictures(store: Store, items: Sequence[Item]) -> None:
    """Where the records will look for them. This is slow, so it is done before the store is locked."""
    for item in items:
        if item.kind == "picture" and not (path := attachment_path(store.folder, item.content)).is_file():
            with replacing(path) as draft, draft.open("wb") as file:
                file.write(item.content)
                file.flush()
                os.fsync(file.fileno())


def add_hand_in(store: Store, assignment: str, student: str, time: str, items: Sequence[Item]) -> str:
    """Within `store.changing`, and after `keep_pictures`. Returns the receipt's code."""
    receipt = "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(5)) for _ in range(2))
    for place, item in enumerate(items):
        row = HandIn(receipt, place, assignment, student, time, item.kind, item.file, item.digest, len(item.content))
        content = b"" if item.kind == "picture" else item.content
        store.rows(f"INSERT INTO hand_ins VALUES ({', '.join('?' * 10)})", *row, content)
    return receipt
