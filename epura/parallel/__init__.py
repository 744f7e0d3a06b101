"""Spreading batches of work over the cores."""

import math
import os
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from typing import Self, TypeVar

from epura.parallel.worker import Advance, Shared, StoppedError, Worker

__all__ = ["LEAST_FOR_PROCESSES", "Advance", "Crew", "Shared", "available_cores"]
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
LEAST_FOR_PROCESSES = 60
"""Items. Fewer are done before a second Python has started."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _quick_turns() -> Iterator[None]:
    """A thread that feeds a process would wait 5 ms for a busy one, several times in each batch."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(0.0005)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


class Crew:
    """A thread for each core. Given `shared`, a thread hands large work on to a Python process of its own."""

    def __init__(self, jobs: int | None = None, shared: Shared | None = None) -> None:
        self.jobs, self._shared = jobs or available_cores(), shared
        self._workers: list[Worker] = []
        self._idle: list[Worker] = []
        self._lock, self._stop = threading.Lock(), threading.Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._dismiss()

    def muster(self, processes: int) -> None:
        """Has so many start meanwhile, for work that is to come."""
        if self._shared and self.jobs > 1:
            self._idle += [self._hire(self._shared) for _ in range(min(processes, self.jobs))]

    def batches(self, items: Sequence[Item], largest: int, smallest: int = 8) -> list[Sequence[Item]]:
        """Equal batches, a whole number of them for each core."""
        count = self.jobs * math.ceil(len(items) / (self.jobs * largest))
        count = min(count, math.ceil(len(items) / smallest))
        return [items[i * len(items) // count : (i + 1) * len(items) // count] for i in range(count)]

    def map(
        self,
        function: Callable[[Sequence[Item], Advance], Outcome],
        batches: Sequence[Sequence[Item]],
        progress: Callable[[int, int], None],
        *,
        in_process: bool = False,
        joins_in: bool = False,
    ) -> Generator[Outcome, None, None]:
        """The outcomes in order. `function` must call its `Advance` often: that is also where it is stopped.

        With `joins_in`, this process takes one core's batches, which saves starting and teaching another.
        """
        total, done = sum(map(len, batches)), [0] * len(batches)
        shared = self._shared if self.jobs > 1 and total >= LEAST_FOR_PROCESSES and not in_process else None
        own_core = threading.Lock()

        def work(index: int) -> Outcome:
            def advance(count: int) -> None:
                if self._stop.is_set():
                    raise StoppedError
                if count > done[index]:
                    with self._lock:
                        done[index] = count
                        progress(sum(done), total)

            advance(0)
            if joins_in and shared and own_core.acquire(blocking=False):
                try:
                    outcome = function(batches[index], advance)
                finally:
                    own_core.release()
            elif shared:
                worker = self._hire(shared)
                outcome = worker.call(function, batches[index], advance)
                self._idle.append(worker)
            else:
                outcome = function(batches[index], advance)
            advance(len(batches[index]))
            return outcome

        if total:
            progress(0, total)
        with ThreadPoolExecutor(self.jobs) as pool, _quick_turns() if joins_in else nullcontext():
            try:
                yield from pool.map(work, range(len(batches)))
            except BaseException:
                self._stop.set()
                self._dismiss()
                pool.shutdown(cancel_futures=True)
                raise

    def _hire(self, shared: Shared) -> Worker:
        with self._lock:
            if self._stop.is_set():
                raise StoppedError
            if self._idle:
                return self._idle.pop()
            self._workers.append(Worker(shared))
            return self._workers[-1]

    def _dismiss(self) -> None:
        with self._lock:
            workers, self._workers, self._idle = self._workers, [], []
        for worker in workers:
            worker.dismiss()
        for worker in workers:
            worker.wait()
