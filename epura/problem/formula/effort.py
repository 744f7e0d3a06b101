"""Counting a problem's work, so that too much is refused in the same way on every machine."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from epura.messages import msg
from epura.problem.formula.composite import TooLargeError

MOST_OF_A_VARIANT = 200_000


class _Meter(threading.local):
    spent = 0
    ceiling = math.inf


_meter = _Meter()


def spent() -> int:
    """Operations so far. Plain arithmetic is not counted, as a file's length already bounds it."""
    return _meter.spent


def spend(operations: int) -> None:
    _meter.spent += operations
    if _meter.spent > _meter.ceiling:
        raise TooLargeError(
            msg("One variant may take up to {limit:,} operations. Make the problem smaller.", limit=MOST_OF_A_VARIANT)
        )


@contextmanager
def limited() -> Iterator[None]:
    outer = _meter.ceiling
    _meter.ceiling = min(outer, _meter.spent + MOST_OF_A_VARIANT)
    try:
        yield
    finally:
        _meter.ceiling = outer
