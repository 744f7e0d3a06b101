"""csv and tsv, in whatever encoding and with whatever separator they were saved."""

import csv
import io
import re
from collections import Counter
from functools import lru_cache
from itertools import islice

from epura.messages import msg
from epura.tabular import limits
from epura.tabular.encoding import decode_any
from epura.tabular.sheet import Sheet, UnreadableFileError, tidy

_SEPARATORS = "\t;,|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[;,\t]*(?=\r|\n)', re.IGNORECASE)
_GUARDED = re.compile(r"""^'(?=[=+\-@])(.*)|^="(.*)"$""")


def read_delimited(content: bytes) -> Sheet:
    text, _, notes = decode_any(content)
    if re.match(r"\s*<(!doctype|html|\?xml|table)", text, re.IGNORECASE):
        raise UnreadableFileError(msg("This is a web page or XML. Open it in a spreadsheet and save it as xlsx."))
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _regular_rows(text[:100_000], candidate))
    if text.count(separator) + max(text.count("\n"), text.count("\r")) > limits.CELLS:
        raise UnreadableFileError(
            msg("It has more than {limit:,} cells. Split it into smaller files.", limit=limits.CELLS)
        )
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for row in reader:
            # A quote that is never closed swallows the lines after it, with their separators, into one cell.
            if any(cell.count("\n") and cell.count(separator) >= max(len(row) - 1, 1) for cell in row[-1:]):
                _check_quotes(text, separator)
            rows.append([_unguarded(tidy(cell)) for cell in row])
    except csv.Error as error:
        raise UnreadableFileError(
            msg(
                "Line {line} cannot be split into cells ({cause}). Look for a stray quotation mark there.",
                line=len(rows) + 1,
                cause=error,
            )
        ) from error
    return Sheet("", rows, notes)


@lru_cache(maxsize=1)
def _check_quotes(text: str, separator: str) -> None:
    for _ in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True):
        pass


def _regular_rows(sample: str, separator: str) -> int:
    """How many rows this separator cuts into the same number of cells, two or more."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
    # Rows that leave off their empty last cells still speak for a separator, but less than regular ones.
    return max(widths.values(), default=0) + 2 * widths.total()


def _unguarded(cell: str) -> str:
    """Drops what exports add to keep a cell as text: a leading apostrophe, or ="..."."""
    match = _GUARDED.match(cell) if cell[:1] in "'=" else None
    return (match[1] or match[2] or "") if match else cell
