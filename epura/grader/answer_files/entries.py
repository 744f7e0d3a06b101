"""What every kind of answer file becomes."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from epura.handout.stamp import Stamp
from epura.messages import msg
from epura.tabular.sheet import Cell, Fault, Sheet, cell_text

KEY = re.compile(r"\d{1,3}\.[^\W\d]\w*")
_LONGEST_KEPT = 200


class Entry(NamedTuple):
    question: str
    cell: Cell
    unit: str
    """The cell in a column of units. Each further line is a label, since the records keep the two as one text."""
    place: str

    @property
    def stated_unit(self) -> str:
        return self.unit.partition("\n")[0]

    @property
    def labels(self) -> list[str]:
        """Texts near the answer that may name its unit, nearest first: the next cell, the column's title."""
        return self.unit.split("\n")[1:]


class LazyEntries(Sequence[Entry]):
    """Loaded only when they are first needed, and by the process that needs them."""

    def __init__(self, load: Callable[[], list[Entry]]) -> None:
        self._load = load

    @cached_property
    def _entries(self) -> list[Entry]:
        return self._load()

    def __getitem__(self, index: Any) -> Any:
        return self._entries[index]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._entries == list(other)

    def __repr__(self) -> str:
        return repr(self._entries)


@dataclass
class AnswerSet:
    """One student's answers in one file."""

    part: str = ""
    """Tells it from the file's other sets."""
    entries: list[Entry] = field(default_factory=list)
    stamp: Stamp | None = None
    claims: Sequence[str] = ()
    """What the file's own cells call the student: ids, emails, names."""
    time: datetime | None = None
    time_text: str = ""
    notes: list[str] = field(default_factory=list)
    """Warnings about its sheet as a whole, so the sheet's other sets have the same."""


def is_response(part: str) -> bool:
    """A form's row is an attempt of its own. A table's rows for one student are one attempt together."""
    return bool(re.fullmatch(r"row \d+( of .*)?", part))


def entry(question: str, cell: Cell, unit: str, place: str, *labels: str) -> Entry:
    units = "\n".join([unit[:40], *(label[-_LONGEST_KEPT:] for label in labels if label)])
    return Entry(question[:_LONGEST_KEPT], cell[:_LONGEST_KEPT] if isinstance(cell, str) else cell, units, place)


def split_number(sheet: Sheet, row: int, column: int) -> Fault:
    typed = ",".join(map(cell_text, sheet.rows[row][column:]))
    return Fault(typed, msg("its row has more cells than the header, as when a decimal comma splits a number"))
