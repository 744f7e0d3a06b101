"""What a workbook says about its cells besides their values, and what looking that up has in common in all formats."""

import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from epura.messages import msg
from epura.tabular import limits
from epura.tabular.sheet import Fault, UnreadableFileError

ERROR, UNCALCULATED = msg("the cell holds a spreadsheet error"), msg("the cell holds a formula with no saved value")
DAMAGED = msg("The workbook is damaged, encrypted or was cut short. Get it again.")
CHART_SHEET = "epura-charts"
"""The name of the hidden sheet that an answer workbook's charts are drawn from. It is never read."""


@dataclass
class Layout:
    faults: dict[tuple[int, int], Fault] = field(default_factory=dict)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """The format codes that change what a number says."""
    merges: list[tuple[range, range]] = field(default_factory=list)
    """Rows and columns."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


Layouts = defaultdict[int, Layout]
"""By the sheet's number."""


def check_extent(cells: int) -> None:
    if cells > limits.CELLS:
        raise UnreadableFileError(
            msg(
                "Its sheets span more than {limit:,} cells. Press Ctrl+End to find a stray cell, and delete it.",
                limit=limits.CELLS,
            )
        )


def closed_elements(archive: zipfile.ZipFile, name: str) -> Iterator[ElementTree.Element]:
    try:
        with archive.open(name) as stream:
            yield from (element for _, element in ElementTree.iterparse(stream))
    except (ElementTree.ParseError, LookupError) as error:
        raise UnreadableFileError(DAMAGED) from error
