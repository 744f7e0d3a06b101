"""A fresh Python process that takes calls over its standard streams.

It starts as multiprocessing's `spawn` does, so it works on every system, but it does not import the caller's script
again, which would need a `__main__` guard there. It stops when its input closes, so also when its parent is killed.
"""

import io
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any, TypeVar

from epura.errors import EpuraError
from epura.messages import msg
from epura.tuning import tune_own_process

Advance = Callable[[int], None]
"""Hears how many items of a batch are done. It raises if the work has been called off."""
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_SECONDS_BETWEEN_REPORTS = 0.1
_SECONDS_TO_STOP = 5
_START = "import sys; sys.path[:] = sys.argv[1:]; from epura.parallel.worker import serve; serve()"


class StoppedError(BaseException):
    """The work was called off."""


@dataclass(frozen=True)
class Shared:
    """Objects of one class that cannot be pickled, and so are built again in each process and sent by name."""

    kind: type
    objects: Mapping[str, object]
    rebuild: Callable[[], Mapping[str, object]]


_rebuilt: dict[str, object] = {}


def _named(name: str) -> object:
    return _rebuilt[name]


def _send(stream: IO[bytes], content: bytes) -> None:
    stream.write(len(content).to_bytes(8))
    stream.write(content)
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    size = int.from_bytes(stream.read(8))
    content = stream.read(size)
    return content if len(content) == size else b""


class Worker:
    def __init__(self, shared: Shared) -> None:
        self._shared = shared
        # In a group of its own, so that Ctrl-C reaches the parent alone, which then stops it in good order.
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self._process.stdin
        with suppress(OSError):
            _send(self._process.stdin, pickle.dumps(shared.rebuild))

    def call(
        self, function: Callable[[Sequence[Item], Advance], Outcome], batch: Sequence[Item], advance: Advance
    ) -> Outcome:
        assert self._process.stdin and self._process.stdout
        names = {id(value): name for name, value in self._shared.objects.items()}
        request = io.BytesIO()
        pickler = pickle.Pickler(request)
        pickler.dispatch_table = {self._shared.kind: lambda value: (_named, (names[id(value)],))}
        pickler.dump((function, batch))
        with suppress(OSError, ValueError):
            _send(self._process.stdin, request.getvalue())
        while reply := _receive(self._process.stdout):
            kind, content = pickle.loads(reply)
            if kind == "outcome":
                return content  # type: ignore[no-any-return]
            if kind == "error":
                raise content
            advance(content)
        raise EpuraError(
            msg("One of Epura's processes was stopped, perhaps for lack of memory. Try again with --jobs 1.").on_page(
                "One of Epura’s processes was stopped, perhaps for lack of memory. Close other programs and try again."
            )
        )

    def dismiss(self) -> None:
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()

    def wait(self) -> None:
        try:
            self._process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


def serve() -> None:
    tune_own_process(100_000)
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What an instructor's problem prints must not get among the replies.
    os.dup2(2, 1)
    # On Windows, loading numpy or scipy asks about standard input, and would wait for the listener's read to end.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    stop, reported = threading.Event(), 0.0

    def listen() -> None:
        while request := _receive(source):
            requests.put(request)
        stop.set()
        requests.put(b"")

    def advance(count: int) -> None:
        nonlocal reported
        if stop.is_set():
            raise StoppedError
        if time.monotonic() > reported + _SECONDS_BETWEEN_REPORTS:
            reported = time.monotonic()
            _send(sink, pickle.dumps(("progress", count)))

    threading.Thread(target=listen, daemon=True).start()
    with suppress(StoppedError, OSError):
        rebuild = requests.get()
        # What goes wrong here will do so again with the first call.
        with suppress(Exception):
            _rebuilt.update(pickle.loads(rebuild)())
        while rebuild and (request := requests.get()):
            _send(sink, pickle.dumps(_answer(rebuild, request, advance)))
    # Freeing every object one by one would only keep the parent waiting.
    os._exit(0)


def _answer(rebuild: bytes, request: bytes, advance: Advance) -> tuple[str, Any]:
    try:
        if not _rebuilt:
            _rebuilt.update(pickle.loads(rebuild)())
        function, batch = pickle.loads(request)
        return "outcome", function(batch, advance)
    except (EpuraError, OSError) as error:
        return "error", error
    except Exception:
        return "error", RuntimeError(traceback.format_exc())
