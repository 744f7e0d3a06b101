"""Reference tables and long series, in pieces that each have their header and fit a page."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from epura.generator import notation
from epura.generator.prose import prose
from epura.problem.formula import Composite
from epura.problem.handbook import Handbook, joined_excerpts
from epura.problem.steps import Quantity, Value
from epura.problem.text import Words
from epura.templates import escape

_LINE, _LONGEST_PIECE = 96, 30
"""In digits, and in rows."""
_UNSEEN = re.compile(r"\\[A-Za-z]+|\\,|[{}^_$]")
_WORD = re.compile(r"\{?\\(mathit|text)\{\w{3}")
Columns = Sequence[Sequence[str]]
"""Each with its title first."""


@lru_cache(maxsize=64)
def as_printed(table: Handbook, on_sheet: tuple[Handbook, ...]) -> Handbook:
    """With all that the sheet's other tasks need of it."""
    for other in on_sheet:
        table = joined_excerpts(table, other) or table
    return table


def handbook_table(table: Handbook, language: str) -> str:
    first, *rest = _pieces(handbook_columns(table, language))
    title = prose(table.title, language)
    return rf"\Table{{{title}}}{{{first}}}" + "".join(rf"\Table{{}}{{{piece}}}" for piece in rest)


def series_table(series: Sequence[Quantity], language: str) -> str:
    return r"\endgraf ".join(
        rf"\leavevmode\Tabulated{{{piece}}}" for piece in _pieces(series_columns(series, language))
    )


def handbook_columns(table: Handbook, language: str) -> Columns:
    return [_column(table.column(each.name), language, each.title) for each in table.columns]


def series_columns(series: Sequence[Quantity], language: str) -> Columns:
    """Series of one length, each number beside its place."""
    columns = [_column(each, language) for each in series]
    return [["$i$", *map(str, range(1, len(columns[0])))], *columns]


def _column(quantity: Quantity, language: str, words: Words = "") -> list[str]:
    shown, symbol = quantity.shown, notation.symbol(quantity, language)
    assert isinstance(shown, Composite)
    is_symbol = words == quantity.name and not _WORD.match(symbol)
    title = (
        f"${symbol}$" if is_symbol or not words else escape(words) if isinstance(words, str) else prose(words, language)
    )
    unit = notation.unit_name(quantity.unit, language)
    cells = [_cell(each, language) for each in shown.data]
    return [f"{title}, {unit}" if unit else title, *cells]


def _cell(value: Value, language: str) -> str:
    if isinstance(value, str):
        return escape(value)
    return "—" if math.isnan(value) else f"${notation.number(value, language, 10)}$"


def _pieces(columns: Columns) -> Iterator[str]:
    """Lying on its side if that takes fewer lines."""
    count, widths = len(columns[0]) - 1, [[len(_UNSEEN.sub("", cell)) + 2 for cell in column] for column in columns]
    across = max((_LINE - max(each[0] for each in widths)) // max(max(each[1:]) for each in widths), 1)
    if sum(map(max, zip(*widths, strict=True))) <= _LINE:
        across = count
    is_lying = math.ceil(count / across) * (len(columns) + 1) <= count + 1 or count <= across
    size = math.ceil(count / math.ceil(count / (across if is_lying else _LONGEST_PIECE)))
    for start in range(1, count + 1, size):
        piece = [[column[0], *column[start : start + size]] for column in columns]
        head, *rows = piece if is_lying else list(zip(*piece, strict=True))
        body = r"\\\relax ".join("&".join(row) for row in rows)
        lines = rf"\hline {'&'.join(head)}\\\hline " + (rf"{body}\\\hline" if rows else "")
        yield rf"\begin{{tabular}}[t]{{l|{'r' * (len(head) - 1)}}}{lines}\end{{tabular}}"
