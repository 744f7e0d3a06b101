"""Noticing that the records have lost something: they were deleted, rolled back, or changed in two places."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from epura.errors import EpuraError
from epura.gradebook.records.backups import Backups
from epura.messages import msg, sentences

RESTORE = msg("Run 'epura restore' to see what can be brought back.").on_page(
    "The “Records” page shows what can be brought back."
)


class Contents(NamedTuple):
    assignments: int
    submissions: int
    decisions: int
    token: str
    """Of the last revision. Empty in format version 1."""


def last_token(connection: sqlite3.Connection) -> str:
    if not connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'revisions'").fetchone():
        return ""
    row = connection.execute("SELECT token FROM revisions ORDER BY id DESC LIMIT 1").fetchone()
    return str(row[0]) if row else ""


def contents_of(path: Path) -> Contents | None:
    """What a copy of the records holds, or None if it is damaged."""
    counts = ("count(DISTINCT assignment) FROM issued", "count(*) FROM submissions", "count(*) FROM decisions")
    try:
        with closing(sqlite3.connect(path)) as copy:
            assignments, submissions, decisions = (copy.execute(f"SELECT {each}").fetchone()[0] for each in counts)
            return Contents(assignments, submissions, decisions, last_token(copy))
    except sqlite3.Error:
        return None


def is_whole(path: Path) -> bool:
    with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as copy:
        return bool(copy.execute("PRAGMA quick_check").fetchall() == [("ok",)])
    return False


def conflict_copies(records: Path) -> list[Path]:
    """As sync services name them: `records (conflicted copy).sqlite`, `records-LAPTOP.sqlite`, `records 2.sqlite`."""
    return sorted({*records.parent.glob("records?*.sqlite"), *records.parent.glob("records.sqlite*[Cc]onflict*")})


def check_history(connection: sqlite3.Connection, path: Path, backups: Backups) -> Iterator[str]:
    """Raises if going on would lose work, and otherwise yields warnings."""
    own = last_token(connection)

    def has(token: str) -> bool:
        return bool(own and connection.execute("SELECT 1 FROM revisions WHERE token = ?", (token,)).fetchone())

    if not all(map(has, backups.latest_tokens())):
        fault = msg("{path} is older than its last backup, as when a sync service puts back an old copy.", path=path)
        if not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            fault = msg("{path} is gone or empty, though this course had records.", path=path)
        raise EpuraError(sentences(fault, msg("Nothing was changed."), RESTORE))
    for copy in conflict_copies(path):
        contents = contents_of(copy)
        if contents and contents.token and not has(contents.token):
            fault = msg(
                "{copy} is a conflict copy of the records, and has work that {path} lacks.", copy=copy, path=path
            )
            raise EpuraError(sentences(fault, msg("Nothing was changed."), RESTORE))
        yield sentences(
            msg("{copy} looks like a conflict copy of the records. Epura does not use it.", copy=copy),
            msg("It has nothing new, and can be deleted.") if contents and contents.token else RESTORE,
        )
