"""Opening records.sqlite, and what it says about the course as a whole."""

import secrets
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from itertools import product
from pathlib import Path

from epura.errors import EpuraError
from epura.gradebook.records.backups import Backups
from epura.gradebook.records.history import RESTORE, check_history, last_token
from epura.gradebook.records.schema import MIGRATIONS
from epura.messages import msg, sentences
from epura.variants.identity import MADE_UP
from epura.variants.roster import Student

_IRREPLACEABLE = ("students", "issued", "submissions", "set_aside", "attachments", "decisions", "mail")
"""The tables that cannot be worked out again."""


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


class Records:
    """Nothing is stored until `commit`, and then all of it is."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection, self._is_changed = connection, False
        self.token = last_token(connection)
        """Of the last revision that is stored."""
        connection.create_function("note_change", 0, self.note_change)
        for table, event in product(_IRREPLACEABLE, ("INSERT", "UPDATE", "DELETE")):
            connection.execute(
                f"CREATE TEMP TRIGGER {table}_{event} AFTER {event} ON {table} BEGIN SELECT note_change(); END"
            )

    def note_change(self) -> None:
        """Makes the next commit a revision, which gets a backup."""
        self._is_changed = True

    def commit(self) -> None:
        token = secrets.token_hex(6) if self._is_changed else self.token
        if self._is_changed:
            self.connection.execute("INSERT INTO revisions VALUES (NULL, ?)", (token,))
        self.connection.commit()
        self.token, self._is_changed = token, False

    def fact(self, name: str) -> str | None:
        row = self.connection.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        return str(row[0]) if row else None

    def set_fact(self, name: str, value: str) -> None:
        self.connection.execute("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def students(self) -> list[Student]:
        """Everyone who was ever issued anything."""
        rows = self.connection.execute("SELECT id, name, group_name, email, is_id_made_up FROM students ORDER BY rowid")
        return [
            Student(key, name, group, email, "", {MADE_UP: key} if is_made_up else {})
            for key, name, group, email, is_made_up in rows
        ]

    def remember(self, students: Iterable[Student]) -> None:
        def row(s: Student) -> tuple[object, ...]:
            return s.id, s.name, s.group, s.email, MADE_UP in s.accounts

        known = set(map(row, self.students()))
        changed = [each for each in map(row, students) if each not in known]
        self.connection.executemany("REPLACE INTO students VALUES (?, ?, ?, ?, ?)", changed)


@contextmanager
def open_records(path: Path, warnings: list[str], *, is_chosen: bool = False) -> Iterator[Records]:
    """Commits on leaving, unless by an exception, and backs up what was stored.

    `is_chosen` says that the instructor has chosen these records, even if they are not the newest.
    """
    backups, records = Backups(path), None
    try:
        with closing(sqlite3.connect(path, timeout=60)) as connection:
            version = _format_version(connection, path)
            if not is_chosen:
                warnings += check_history(connection, path, backups)
            if is_outdated := 0 < version < len(MIGRATIONS):
                backups.make(f"format-{version}")
            _migrate(connection, version)
            records = Records(connection)
            if is_chosen or is_outdated:
                records.note_change()
                records.commit()
            yield records
            records.commit()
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
        fault = msg(
            "{path}: the records cannot be read ({cause}). Restore the file from a backup.", path=path, cause=error
        )
        raise EpuraError(sentences(fault, RESTORE)) from error
    finally:
        if records and records.token and backups.latest_tokens() != {records.token}:
            try:
                backups.make(records.token)
            except (EpuraError, OSError) as error:
                warnings.append(sentences(msg("The records are saved, but have no new backup."), error))
            backups.rotate()


def _format_version(connection: sqlite3.Connection, path: Path) -> int:
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if version > len(MIGRATIONS):
        raise EpuraError(
            msg(
                "{path}: a newer Epura wrote these records (format {version}). Upgrade Epura to open them.",
                path=path,
                version=version,
            )
        )
    return int(version)


def _migrate(connection: sqlite3.Connection, version: int) -> None:
    for number, script in enumerate(MIGRATIONS[version:], version + 1):
        connection.executescript(f"BEGIN IMMEDIATE; {script} PRAGMA user_version = {number}; COMMIT;")
