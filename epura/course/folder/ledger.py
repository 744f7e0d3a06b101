"""What each output file was made from, so that only what has changed is made again.

It is only a cache: without it, or with a file that was touched since, the file is made anew.
"""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from epura.atomic import DRAFTS, write_atomically
from epura.errors import EpuraError
from epura.handout.tasks import Handout


def recipe(digest: str, handout: Handout, *more: object) -> str:
    """Stands for all that goes into one student's files."""
    student = handout.student
    facts = (digest, student.id, student.name, student.group, student.email, handout.due, handout.link, more)
    variants = [(task.issued.variant, task.issued.fingerprint, task.issued.tables) for task in handout.tasks]
    return hashlib.sha256(repr((facts, variants)).encode()).hexdigest()[:16]


class Ledger:
    def __init__(self, out: Path) -> None:
        self._path = out / "instructor" / ".made.json"
        self._busy = out / "instructor" / ".busy"
        self._prefix = len(str(out)) + 1
        self._out = out
        self._entries: dict[str, Any] = {}
        self._is_changed = False
        with suppress(OSError, ValueError, TypeError):
            self._entries = dict(json.loads(self._path.read_bytes()))

    def note_of(self, path: Path) -> Any:
        """What was noted of this file, or None if it is gone or is no longer as it was made."""
        entry = self._entries.get(str(path)[self._prefix :])
        return entry[1] if entry and entry[0] == _signature(path) else None

    def is_fresh(self, path: Path, made_from: str) -> bool:
        return bool(self.note_of(path) == made_from)

    def parts(self, path: Path, recipes: Mapping[str, str]) -> dict[str, range]:
        """Where the students whose recipe is unchanged lie in a file that is for the whole class."""
        parts = self.note_of(path) or {}
        return {student: range(*part[1:]) for student, part in parts.items() if recipes.get(student) == part[0]}

    def is_whole(self, path: Path, recipes: Mapping[str, str]) -> bool:
        return [(student, part[0]) for student, part in (self.note_of(path) or {}).items()] == list(recipes.items())

    def note(self, path: Path, note: str | Mapping[str, Any]) -> None:
        self._entries[str(path)[self._prefix :]] = [_signature(path), note]
        self._is_changed = True

    def note_parts(self, path: Path, recipes: Mapping[str, str], places: list[range]) -> None:
        self.note(path, {s: [made, at.start, at.stop] for (s, made), at in zip(recipes.items(), places, strict=True)})

    def __enter__(self) -> "Ledger":
        # A marker left behind means that a run was killed, and may have left drafts.
        if self._busy.exists():
            for draft in self._out.rglob(DRAFTS):
                draft.unlink(missing_ok=True)
        with suppress(OSError):
            self._busy.parent.mkdir(parents=True, exist_ok=True)
            self._busy.touch()
        return self

    def __exit__(self, *exception: object) -> None:
        with suppress(OSError, EpuraError):
            if self._is_changed:
                write_atomically(self._path, json.dumps(self._entries).encode())
            self._busy.unlink()


def _signature(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]
