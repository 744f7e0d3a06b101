"""What any tabular file becomes: sheets of cells."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from epura.errors import EpuraError
from epura.messages import msg

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]"
)


class UnreadableFileError(EpuraError):
    """Why a file is no table. The message leaves the file's name to the caller."""


@dataclass(frozen=True)
class Fault:
    """A cell that holds something, but no value: an error, or a formula that was never calculated."""

    shown: str
    cause: str


Cell = str | float | datetime | Fault


@dataclass(frozen=True)
class Sheet:
    name: str
    """Empty for a text file."""
    rows: Sequence[Sequence[Cell]]

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""

    def text(self, row: int, column: int | None) -> str:
        return cell_text(self.cell(row, column))

    def place(self, row: int, column: int) -> str:
        return _place(self.name, row, column)


@lru_cache(maxsize=4096)
def _place(sheet: str, row: int, column: int) -> str:
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    cell = f"{letters}{row + 1}"
    return msg("cell {cell} of sheet '{sheet}'", cell=cell, sheet=sheet) if sheet else msg("cell {cell}", cell=cell)


def tidy(text: str) -> str:
    """Text without invisible characters, and with every kind of space made a single plain one."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def cell_text(cell: Cell) -> str:
    """A cell as text: the number 246.0 is `246`."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.shown if isinstance(cell, Fault) else cell.isoformat(" ").removesuffix(" 00:00:00")
