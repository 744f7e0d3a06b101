"""What a question's row in the workbook says."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from epura.answers import kind_of
from epura.generator import notation
from epura.handout.tasks import Question
from epura.problem.steps import USUAL
from epura.problem.text import as_text, plain
from epura.tabular.sheet import tidy
from epura.templates import say

_SUBSCRIPT = re.compile(r"_(\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|.)")
_SPELT = {
    r"\circ": "°",
    r"\prime": "′",
    "^2": "²",
    "^3": "³",
    "^": "",
    r"\mskip1mu ": "",
    r"\arg ": "arg ",
    r"\sum": "Σ",
}
_LONGEST_LIST = 250
"""Excel takes no longer one for a drop-down."""


class Row(NamedTuple):
    """It has none of a student's numbers, so that a blank serves many."""

    key: str = ""
    description: str = ""
    unit: str = ""
    number: str = ""
    symbol: tuple[str, ...] = ()
    """Its runs: on the line and under it, in turn."""
    suggestions: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.number, "".join(self.symbol), self.description)))

    def rich_text(self, size: int) -> Any:
        from openpyxl.cell.rich_text import CellRichText, TextBlock
        from openpyxl.cell.text import InlineFont

        runs = [(f"{self.number} ", False), *((run, bool(place % 2)) for place, run in enumerate(self.symbol) if run)]
        bold = (
            TextBlock(InlineFont(rFont="Calibri", sz=size, b=True, vertAlign="subscript" if is_low else None), run)
            for run, is_low in runs
        )
        return CellRichText(
            *bold, TextBlock(InlineFont(rFont="Calibri", sz=size), " " * bool(self.symbol) + self.description)
        )


def row_of(question: Question | None, language: str) -> Row:
    if question is None:
        return Row()
    step, kind = question.step, kind_of(question.step)
    is_lettered = step.detail.naming == "letters"
    words = say(f"see_sheet_{step.kind}", ask=as_text(step.ask or step.name)) if is_lettered else kind.wording(step)
    # A diagram's later rows only leave out their options to be short.
    options = (
        kind.suggestions(replace(step, detail=USUAL) if question.diagram else step, language) if step.options else []
    )
    listed = ",".join(options)
    fits = len(listed) <= _LONGEST_LIST and not any(sign in option for option in options for sign in ',;"')
    row = Row(
        question.key,
        tidy(plain(words, language).replace("\n\n", "; ")),
        step.unit.name(language),
        suggestions=listed * fits,
    )
    if question.diagram:
        return row
    has_symbol = step.formula or step.kind == "expression"
    return row._replace(number=question.number, symbol=_runs(notation.symbol(step, language)) if has_symbol else ())


@lru_cache(maxsize=1024)
def _runs(symbol: str) -> tuple[str, ...]:
    symbol = re.sub(r"\\(?:bar|overline)[ {](\w)\}?", "\\1\N{COMBINING MACRON}", symbol)
    for command, sign in _SPELT.items():
        symbol = symbol.replace(command, sign)
    return tuple(tidy(plain(f"${run}$", "en")) if run else "" for run in _SUBSCRIPT.split(symbol))
