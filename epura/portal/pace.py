"""Keeping one link from taking the whole server."""

import threading
import time

from epura.course.hosting import limits


class Pace:
    def __init__(self) -> None:
        self._turn, self._free_at = threading.Lock(), dict[str, float]()

    def seconds_to_wait(self, student: str, cost: int) -> float:
        """Zero admits the request, and counts it. One that is refused costs nothing."""
        with self._turn:
            now = time.monotonic()
            free_at = max(self._free_at.get(student, now), now) + cost / limits.PER_SECOND
            if (excess := free_at - now - limits.BURST / limits.PER_SECOND) > 0:
                return excess
            self._free_at[student] = free_at
            return 0
