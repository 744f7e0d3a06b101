"""What any tabular file becomes: sheets of cells."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache

from epura.errors import EpuraError
from epura.messages import msg

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]"
)

DASHES = ("-", "–", "—", "−")


class UnreadableFileError(EpuraError):
    """Why a file is no table. The message leaves the file's name to the caller."""


@dataclass(frozen=True)
class Fault:
    """A cell that holds something, but no value: an error, or a formula that was never calculated."""

    shown: str
    cause: str


class Formatted(float):
    """A stored number whose format changes what it says: 0.85 as `85%`, 246 as `00246`, 30 as `30 kN`."""

    shown: str
    """With all its digits, even those that the format rounds off."""
    amount: float
    unit: str

    @classmethod
    def of(cls, stored: float, shown: str, amount: float, unit: str) -> "Formatted":
        number = cls(stored)
        number.shown, number.amount, number.unit = shown, amount, unit
        return number


Cell = str | float | datetime | Fault


@dataclass(frozen=True)
class Sheet:
    name: str
    """Empty for a text file."""
    rows: Sequence[Sequence[Cell]]
    """Hidden ones too. A merged cell's value stands in its first column, in each row that holds anything else."""
    notes: Sequence[str] = ()
    """What was guessed in reading it, to be shown as warnings."""
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    """For each cell that a merged one covers, the row and column where that one starts."""

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""

    def text(self, row: int, column: int | None) -> str:
        return cell_text(self.cell(row, column))

    def origin(self, row: int, column: int) -> tuple[int, int]:
        return self.merged.get((row, column), (row, column))

    def place(self, row: int, column: int) -> str:
        return _place(self.name, row, column)

    def passed_over(self, hidden_rows: Iterable[int]) -> list[str]:
        """The note for a caller that leaves out these hidden rows, if there are any."""
        runs: list[list[int]] = []
        for row in sorted(hidden_rows):
            if runs and runs[-1][-1] == row:
                runs[-1][1:] = [row + 1]
            else:
                runs.append([row + 1])
        if runs:
            return [
                msg(
                    "Hidden or filtered rows of sheet '{sheet}' were passed over: {rows}. Show them to have them read.",
                    sheet=self.name,
                    rows=", ".join("–".join(map(str, run)) for run in runs),
                )
            ]
        return []

    def read_though_hidden(self, titles: Mapping[int, str]) -> list[str]:
        """Notes on those of these columns that are hidden. People hide ids to print a list, so a caller reads them."""
        return [
            msg(
                "The hidden column '{title}' of sheet '{sheet}' was read. Delete it if it is out of date.",
                title=title,
                sheet=self.name,
            )
            for column, title in titles.items()
            if column in self.hidden_columns
        ]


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
        return cell.shown if isinstance(cell, Formatted) else f"{cell:.15g}"
    return cell.shown if isinstance(cell, Fault) else cell.isoformat(" ").removesuffix(" 00:00:00")
