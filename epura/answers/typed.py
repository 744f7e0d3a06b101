"""What a student has typed for one question."""

from typing import Protocol

from epura.tabular.numbers import NumberError
from epura.tabular.sheet import Cell, Fault, cell_text

_AS_LATIN = str.maketrans("АВСЕНКМОРТХаеосрх", "ABCEHKMOPTXaeocpx")


class Typed(Protocol):
    @property
    def cell(self) -> Cell: ...

    @property
    def stated_unit(self) -> str: ...

    @property
    def labels(self) -> list[str]: ...


def text_in(cell: Cell) -> str:
    if isinstance(cell, Fault):
        raise NumberError(cell.cause)
    return cell_text(cell)


def latin_key(key: str) -> str:
    """With Latin letters in place of Cyrillic look-alikes."""
    return key.translate(_AS_LATIN)
