"""A value that is more than one real number: a series, a matrix, a complex number, or a table's column."""

import math
import re
from typing import Any

from epura.errors import EpuraError
from epura.messages import msg

MOST_NUMBERS = 2500


class TooLargeError(EpuraError):
    """Work past a stated size."""


class Composite(str):
    """To all but formulas and printing it is text, so records, comparisons and the search for slips need not know it.

    `data` is a complex number, a tuple, or a tuple of a matrix's rows. The text is as in `1; 2 | 3; 4` or `3+4j`.
    """

    data: Any
    scale: Any
    """For each number, what it would be if no term cancelled another. None where that is its size."""

    @classmethod
    def of(cls, data: Any, scale: Any = None) -> "Composite":
        composite = cls(_text(data))
        composite.data, composite.scale = _mapped(data, lambda each: each), scale
        return composite

    @classmethod
    def parse(cls, text: str) -> "Composite":
        """Numbers are parted by semicolons, or else by spaces, and a matrix's rows by | or by lines."""
        try:
            rows = [[_number(cell) for cell in _cells(row)] for row in re.split(r"[|\n]", text.strip())]
        except ValueError:
            rows = []
        if not (rows and rows[0] and all(len(row) == len(rows[0]) for row in rows)):
            raise EpuraError(
                msg("'{text}' is not a series such as 1; 2,5; 3, nor a matrix such as 1; 2 | 3; 4.", text=text[:60])
            )
        check_size(len(rows) * len(rows[0]))
        if len(rows) > 1:
            return cls.of(rows)
        return cls.of(rows[0][0] if len(rows[0]) == 1 and isinstance(rows[0][0], complex) else rows[0])

    @property
    def shape(self) -> tuple[int, ...]:
        if not isinstance(self.data, tuple):
            return ()
        return (len(self.data), len(self.data[0])) if isinstance(self.data[0], tuple) else (len(self.data),)

    @property
    def elements(self) -> list[Any]:
        """Row by row."""
        rows = self.data if len(self.shape) == 2 else [self.data] if self.shape else [[self.data]]
        return [each for row in rows for each in row]

    def each(self, change: Any) -> "Composite":
        """With a function applied to each real number, and to both parts of a complex one."""

        def changed(value: Any) -> Any:
            if isinstance(value, complex):
                return complex(change(value.real), change(value.imag))
            return value if isinstance(value, str) else change(value)

        return Composite.of(_mapped(self.data, changed))


def check_size(count: float) -> None:
    if count > MOST_NUMBERS:
        raise TooLargeError(msg("A series or a matrix may hold up to {limit:,} numbers.", limit=MOST_NUMBERS))


def _cells(row: str) -> list[str]:
    return row.split(";") if ";" in row else re.split(r",?\s+", row.strip())


def _number(text: str) -> float | complex:
    text = text.strip().replace(",", ".").replace("−", "-")
    value = complex(text) if text.endswith("j") else float(text)
    if not math.isfinite(abs(value)):
        raise ValueError(text)
    return value


def _mapped(data: Any, change: Any) -> Any:
    return tuple(_mapped(each, change) for each in data) if isinstance(data, list | tuple) else change(data)


def _text(data: Any) -> str:
    if isinstance(data, list | tuple):
        return (" | " if isinstance(data[0], list | tuple) else "; ").join(map(_text, data))
    if isinstance(data, complex):
        return f"{data.real + 0.0:.12g}{data.imag + 0.0:+.12g}j"
    return data if isinstance(data, str) else f"{data + 0.0:.12g}"
