"""How long work tells a front how far it has come."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how much is done, and how much there is. It may be called from any thread."""

Item = TypeVar("Item")


def silent(stage: str, done: int, total: int) -> None:
    """Shows nothing."""


def tracked(items: Collection[Item], stage: str, progress: Progress) -> Iterator[Item]:
    for done, item in enumerate(items):
        progress(stage, done, len(items))
        yield item
    if items:
        progress(stage, len(items), len(items))
