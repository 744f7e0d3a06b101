"""The way in for students: a link's token leads to its owner's assignments, and to nothing else."""

import logging
import math
import socket
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from epura.course.folder.class_list import roster_files
from epura.course.folder.workspace import RECORDS
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NotThereError
from epura.course.hosting.snapshot import Snapshot
from epura.errors import EpuraError
from epura.gradebook.online.links import stamp_of_link
from epura.gradebook.online.store import Store
from epura.gradebook.records.memory import RecordsBusyError
from epura.messages import msg, sentences
from epura.settings.course import read_settings
from epura.variants.roster import Student

_log = logging.getLogger(__name__)
_SECONDS_AT_START, _SECONDS_LATER = 120, 0.05
"""How long to wait for a command that is writing to the records."""
_SECONDS_TO_RETRY = 10


@dataclass(frozen=True)
class Visit:
    snapshot: Snapshot
    student: Student
    stamp: str

    def homeworks(self) -> list[Homework]:
        return [found for name in self.snapshot.assignments if (found := self._homework(name))]

    def homework(self, stamp: str) -> Homework:
        """An assignment's stamp is the name that it was first issued under."""
        if found := self._homework(self.snapshot.workspace.assignment_stamps.owner(stamp)):
            return found
        raise NotThereError(msg("This assignment is not open."))

    def _homework(self, name: str) -> Homework | None:
        assignment = self.snapshot.assignments.get(name)
        if assignment is None or self.student.id in assignment.excused:
            return None
        handout = self.snapshot.handout(name, self.student.id)
        return Homework(self.snapshot, assignment, handout, self.stamp) if handout and handout.tasks else None


class Site:
    """Any thread may use it. It notices the instructor's edits, looking no more often than every `pause` seconds."""

    def __init__(self, folder: Path, pause: float = 0.2) -> None:
        read_settings(folder)
        self.folder, self.store, self._pause = folder, Store(folder), pause
        self._looking, self._next_look = threading.Lock(), -math.inf
        self._state = self._present_state()
        self._snapshot = Snapshot(folder, self.store, None, _SECONDS_AT_START)
        self._failed: tuple[object, float] = (None, 0)
        self._told: set[str] = set()
        self._tell(self._snapshot.faults)

    def close(self) -> None:
        self.store.close()

    @property
    def language(self) -> str:
        return self._snapshot.settings.language

    def visit(self, token: str) -> Visit:
        snapshot = self.snapshot()
        if (stamp := stamp_of_link(self.store, token)) and (student := snapshot.holder(stamp)):
            return Visit(snapshot, student, stamp)
        raise NotThereError(
            msg("This link does not work. Check that it is whole, or ask your instructor for a new one.")
        )

    def snapshot(self) -> Snapshot:
        """While one thread reads the course anew, the others go on with it as it was."""
        if (start := time.monotonic()) >= self._next_look and self._looking.acquire(blocking=False):
            try:
                self._look()
            finally:
                # A command that commits again and again, as mailing does, must not keep the host busy with looking.
                self._next_look = start + (self._pause and max(self._pause, 4 * (time.monotonic() - start)))
                self._looking.release()
        return self._snapshot

    def _look(self) -> None:
        self.store.follow_file()
        state, (failed, retry) = self._present_state(), self._failed
        if state == self._state or (state == failed and time.monotonic() < retry):
            return
        try:
            fresh = Snapshot(self.folder, self.store, self._snapshot, _SECONDS_LATER)
        except RecordsBusyError:
            return
        except Exception as error:
            # The fault may pass without any of these files changing, as when another program had one open.
            self._failed = state, time.monotonic() + _SECONDS_TO_RETRY
            return self._tell([str(error)])
        if state[0] == self._state[0]:
            fresh.keep_tasks_of(self._snapshot)
        self._snapshot, self._state = fresh, state
        self._tell(fresh.faults)

    def _present_state(self) -> tuple[list[object], list[object]]:
        """That of the files which define the tasks, and that of the rest."""
        folder = self.folder
        tables = [path for path in folder.iterdir() if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".ods")]
        defining = [folder / "course.toml", *tables, *folder.glob("assignments/*"), *folder.glob("problems/**/*")]
        others = [folder / RECORDS, *roster_files(folder), *folder.glob("templates/**/*")]
        return _signatures(defining), _signatures([*others, *folder.glob("out/*/instructor/.made.json")])

    def _tell(self, faults: Iterable[str]) -> None:
        for fault in (now := set(faults)) - self._told:
            _log.warning(sentences(fault, msg("Until that is mended, students see it as it last was.")))
        self._told = now


def check_port_is_free(host: str, port: int) -> None:
    """Raises OSError. Waitress asks to reuse the address, which on Windows lets it share a port with another server."""
    with suppress(socket.gaierror, UnicodeError):
        for family, *_, address in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM):
            socket.create_server(address, family=family).close()


def cannot_listen(host: str, port: int, cause: Exception) -> EpuraError:
    fault = msg("Epura cannot listen on {host}, port {port} ({cause}).", host=host, port=port, cause=cause)
    return EpuraError(sentences(fault, msg("It may be running there already.")))


def _signatures(paths: Iterable[Path]) -> list[object]:
    found: list[object] = []
    for path in paths:
        with suppress(OSError):
            status = path.stat()
            found.append((path, status.st_ino, status.st_size, status.st_mtime_ns))
    return found
