"""Opening records.sqlite, and what it says about the course as a whole."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from epura.errors import EpuraError
from epura.gradebook.records.schema import MIGRATIONS
from epura.messages import msg
from epura.variants.roster import Student


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


class Records:
    """Nothing is stored until `commit`, and then all of it is."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection

    def commit(self) -> None:
        self.connection.commit()

    def fact(self, name: str) -> str | None:
        row = self.connection.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else None

    def set_fact(self, name: str, value: str) -> None:
        self.connection.execute("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def students(self) -> list[Student]:
        """Everyone who was ever issued anything."""
        return [Student(*row) for row in self.connection.execute("SELECT id, name, group_name, email FROM students")]

    def remember(self, students: Iterable[Student]) -> None:
        known = set(self.students())
        changed = (s for s in students if Student(s.id, s.name, s.group, s.email) not in known)
        rows = [(student.id, student.name, student.group, student.email) for student in changed]
        self.connection.executemany("REPLACE INTO students VALUES (?, ?, ?, ?)", rows)


@contextmanager
def open_records(path: Path) -> Iterator[Records]:
    """Commits on leaving, unless by an exception."""
    try:
        with closing(sqlite3.connect(path, timeout=60)) as connection:
            _migrate(connection, path)
            yield Records(connection)
            connection.commit()
    except sqlite3.OperationalError as error:
        raise EpuraError(
            msg(
                "{path}: {cause}. Nothing recorded earlier is lost. Check that the disk has room, that the folder is "
                "writable and that no other program has this file open, and run the command again.",
                path=path,
                cause=error,
            ).on_page(
                "{path}: {cause}. Nothing recorded earlier is lost. Check that the disk has room, that the folder is "
                "writable and that no other program has this file open, and try again."
            )
        ) from error
    except sqlite3.DatabaseError as error:
        raise EpuraError(
            msg("{path}: the records cannot be read ({cause}). Restore the file from a backup.", path=path, cause=error)
        ) from error


def _migrate(connection: sqlite3.Connection, path: Path) -> None:
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if version > len(MIGRATIONS):
        raise EpuraError(
            msg(
                "{path}: a newer Epura wrote these records (format {version}). Upgrade Epura to open them.",
                path=path,
                version=version,
            )
        )
    for number, script in enumerate(MIGRATIONS[version:], version + 1):
        connection.executescript(f"BEGIN IMMEDIATE; {script} PRAGMA user_version = {number}; COMMIT;")
