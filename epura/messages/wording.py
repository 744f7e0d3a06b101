"""Lists in words."""

from collections.abc import Iterable
from functools import reduce

from epura.messages.message import msg


def all_of(items: Iterable[object]) -> str:
    return reduce(lambda first, second: msg("{first} and {second}", first=first, second=second), _texts(items))


def one_of(items: Iterable[object]) -> str:
    return reduce(lambda first, second: msg("{first} or {second}", first=first, second=second), _texts(items))


def _texts(items: Iterable[object]) -> list[str]:
    return [item if isinstance(item, str) else str(item) for item in items]
