"""A copy of the records in memory, taken without the course's lock. Whatever is done to it stays there."""

import sqlite3
from collections.abc import Collection
from pathlib import Path

from epura.errors import EpuraError
from epura.gradebook.records.address import address_of
from epura.gradebook.records.backups import Backups
from epura.gradebook.records.database import Records
from epura.gradebook.records.history import check_history
from epura.gradebook.records.schema import MIGRATIONS
from epura.messages import msg

_WHOLE = ("facts", "students", "stamps", "revisions", "issued", "seen")
_BY_ASSIGNMENT = ("submissions", "set_aside", "decisions", "results")


class RecordsBusyError(EpuraError):
    """A command is writing to them at this moment."""


def records_in_memory(path: Path, assignments: Collection[str], seconds_to_wait: float) -> Records:
    """With the work of these assignments only, and without the bytes of files."""
    copy = sqlite3.connect("file::memory:", timeout=seconds_to_wait, uri=True, check_same_thread=False)
    copy.executescript("".join(MIGRATIONS))
    try:
        if path.exists():
            copy.execute("ATTACH ? AS stored", (address_of(path.resolve(), "rw"),))
            if copy.execute("PRAGMA stored.user_version").fetchone()[0] not in (0, len(MIGRATIONS)):
                raise EpuraError(msg("{path} is in the format of another version of Epura.", path=path))
            if copy.execute("SELECT 1 FROM stored.sqlite_master").fetchall():
                _copy_tables(copy, assignments)
            copy.execute("DETACH stored")
        list(check_history(copy, path, Backups(path)))
    except (sqlite3.Error, EpuraError) as error:
        # An open copy would keep its hold on the file, and no command could write.
        copy.close()
        if isinstance(error, EpuraError):
            raise
        kind = RecordsBusyError if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_BUSY else EpuraError
        raise kind(msg("{path} cannot be used ({cause}).", path=path, cause=error)) from error
    return Records(copy)


def _copy_tables(copy: sqlite3.Connection, assignments: Collection[str]) -> None:
    """In one transaction, so that they are of one moment."""
    for table in _WHOLE:
        copy.execute(f"INSERT INTO main.{table} SELECT * FROM stored.{table} ORDER BY rowid")
    for table in _BY_ASSIGNMENT:
        query = f"INSERT INTO main.{table} SELECT * FROM stored.{table} WHERE assignment = ?"
        copy.executemany(query, [(name,) for name in assignments])
    copy.commit()
