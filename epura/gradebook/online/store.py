"""Opening portal.sqlite, from any number of threads and processes at once, and keeping its backup."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from epura.atomic import replacing
from epura.errors import EpuraError
from epura.gradebook.online.schema import IRREPLACEABLE, MIGRATIONS, TABLES
from epura.gradebook.records.address import address_of
from epura.gradebook.records.history import is_whole
from epura.messages import msg, sentences

PORTAL = "portal.sqlite"
_SECONDS_TO_WAIT = 20
_RESTORE = msg("Put it back if you have it, or run 'epura restore portal' to fill it from its backup.").on_page(
    "Put it back if you have it, or restore its backup on the “Records” page."
)


class StoreError(EpuraError):
    """Nothing was stored. The cause is for the instructor, and not for students."""


def backup_of(folder: Path) -> Path:
    return folder / "backups" / "portal" / PORTAL


def is_in_use(folder: Path) -> bool:
    return (folder / PORTAL).exists() or backup_of(folder).exists()


class Store:
    def __init__(self, folder: Path, *, is_chosen: bool = False) -> None:
        """`is_chosen` says that the instructor knows of what the file has lost."""
        self.folder, self._path, self._turn = folder, folder / PORTAL, threading.RLock()
        self._identity: os.stat_result | None
        self._is_hasty = False
        self._connection, self._identity = self._open(is_chosen)

    def close(self) -> None:
        with self._turn:
            self._connection.close()

    def rows(self, query: str, *values: object) -> list[Any]:
        with self._turn, self._explained():
            return self._connection.execute(query, values).fetchall()

    @contextmanager
    def changing(self, *, is_draft: bool = False) -> Iterator[None]:
        """All that the block stores is on the disk when it is left, or else none of it is.

        A draft is left to the system to write. That outlives a killed process but not a power cut, and a slow disk
        then sets no limit to how fast a class can type.
        """
        with self._turn:
            self.follow_file()
            if self._is_hasty != is_draft:
                self.rows(f"PRAGMA synchronous = {'NORMAL' if is_draft else 'FULL'}")
                self._is_hasty = is_draft
            self.rows("BEGIN IMMEDIATE")
            try:
                yield
                self.rows("COMMIT")
            except BaseException:
                self._connection.rollback()
                raise

    def follow_file(self) -> None:
        """What is written to a file that has been deleted or replaced would be lost without a word."""
        with suppress(OSError):
            if self._identity and os.path.samestat(self._path.stat(), self._identity):
                return
        with self._turn:
            self._connection.close()
            self._identity, self._is_hasty = None, False
            self._connection, self._identity = self._open(is_chosen=False)

    def changes(self) -> int:
        """Grows with each change that is made through this object."""
        with self._turn, self._explained():
            return self._connection.total_changes

    def back_up(self) -> None:
        """Through a connection of its own, so that nobody waits."""
        with self._explained(), closing(self._open(is_chosen=False)[0]) as source:  # noqa: SIM117
            with replacing(backup_of(self.folder)) as draft, closing(_connect(draft)) as copy:
                source.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")

    def _open(self, is_chosen: bool) -> tuple[sqlite3.Connection, os.stat_result]:
        backup = backup_of(self.folder)
        if not is_chosen and backup.exists() and not self._path.exists():
            fault = msg("{path} is gone, with the students' links and what they last handed in.", path=self._path)
            raise StoreError(sentences(fault, _RESTORE))
        with self._explained():
            # Before the file is looked at, so that a backup which is made meanwhile is not taken for a later state.
            backed_up = [] if is_chosen else _backed_up_counts(backup)
            connection = _connect(self._path)
            try:
                connection.execute("PRAGMA journal_mode = WAL")
                connection.execute("PRAGMA synchronous = FULL")
                _migrate(connection, self._path)
                if any(kept > own for kept, own in zip(backed_up, _counts(connection), strict=False)):
                    raise StoreError(sentences(msg("{path} is older than its backup.", path=self._path), _RESTORE))
                return connection, self._path.stat()
            except BaseException:
                connection.close()
                raise

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.OperationalError, OSError) as error:
            advice = msg("Check that the disk has room, and that the folder is writable and is on this computer.")
            fault = msg("{path} cannot be used ({cause}).", path=self._path, cause=error)
            raise StoreError(sentences(fault, advice)) from error
        except sqlite3.DatabaseError as error:
            fault = msg("{path} cannot be used ({cause}).", path=self._path, cause=error)
            raise StoreError(sentences(fault, _RESTORE)) from error


def fill_from_backup(folder: Path) -> None:
    """Adds what the file lacks and takes nothing away, so no revoked link comes back. A damaged file is put aside."""
    path, backup = folder / PORTAL, backup_of(folder)
    if not path.exists() or not is_whole(path):
        for each in folder.glob(f"{PORTAL}*"):
            if each.name in (PORTAL, f"{PORTAL}-wal", f"{PORTAL}-shm"):
                backup.parent.mkdir(parents=True, exist_ok=True)
                each.rename(backup.with_name(f"replaced-{datetime.now():%Y-%m-%d-%H%M%S}-{each.name}"))
    with closing(Store(folder, is_chosen=True)) as store:
        if backup.exists():
            store.rows("ATTACH ? AS backup", str(backup))
            with store.changing():
                for table in TABLES:
                    store.rows(f"INSERT OR IGNORE INTO main.{table} SELECT * FROM backup.{table}")


def backed_up_hand_ins(folder: Path) -> int:
    return dict(zip(IRREPLACEABLE, _backed_up_counts(backup_of(folder)), strict=False)).get("hand_ins", 0)


def _connect(path: Path) -> sqlite3.Connection:
    if not path.exists():
        # The links in it are as good as passwords.
        path.touch(0o600)
    return sqlite3.connect(path, timeout=_SECONDS_TO_WAIT, isolation_level=None, check_same_thread=False)


def _counts(connection: sqlite3.Connection) -> list[int]:
    return [connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for table in IRREPLACEABLE]


def _backed_up_counts(backup: Path) -> list[int]:
    with suppress(sqlite3.Error), closing(sqlite3.connect(address_of(backup.resolve(), "ro"), uri=True)) as copy:
        return _counts(copy)
    return []


def _migrate(connection: sqlite3.Connection, path: Path) -> None:
    def version() -> int:
        return int(connection.execute("PRAGMA user_version").fetchone()[0])

    if version() > len(MIGRATIONS):
        raise StoreError(
            msg(
                "{path}: a newer Epura wrote these records (format {version}). Upgrade Epura to open them.",
                path=path,
                version=version(),
            )
        )
    while (done := version()) < len(MIGRATIONS):
        try:
            connection.executescript(f"BEGIN IMMEDIATE; {MIGRATIONS[done]} PRAGMA user_version = {done + 1}; COMMIT;")
        except sqlite3.OperationalError:
            connection.rollback()
            # Another process may have been first.
            if version() == done:
                raise
