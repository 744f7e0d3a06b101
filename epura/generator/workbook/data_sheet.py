"""The sheet with a student's long series, so that they need not be typed in."""

from collections.abc import Sequence
from html import escape
from itertools import zip_longest

from epura.handout.tasks import Handout
from epura.problem.formula import Composite
from epura.problem.text import plain
from epura.templates import say

_FEWEST = 6
Column = Sequence[str | float]


def data_columns(handout: Handout, language: str) -> list[Column]:
    columns: list[Column] = []
    for task in handout.tasks:
        series = [given.name for given in task.task.problem.givens if given.listed and (given.series or given.formula)]
        heading = plain(say("task", number=task.issued.number), language).rstrip(".")
        for given in filter(None, map(task.worked().solution.givens.get, series)):
            shown = given.shown
            if isinstance(shown, Composite) and len(shown.shape) == 1 and len(shown.data) >= _FEWEST:
                title = ", ".join(filter(None, (given.name, given.unit.name(language))))
                columns.append([heading, title, *(str(n) if isinstance(n, complex) else n for n in shown.data)])
                heading = ""
    return columns


def sheet_xml(columns: Sequence[Column]) -> str:
    """Written by hand, as laying a workbook out again for each student would take most of the time."""
    rows = "".join(f"<row>{''.join(map(_cell, row))}</row>" for row in zip_longest(*columns, fillvalue=""))
    return (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<sheetFormatPr defaultColWidth="12" defaultRowHeight="15"/><sheetData>{rows}</sheetData></worksheet>'
    )


def _cell(content: str | float) -> str:
    if isinstance(content, str):
        return f'<c t="inlineStr"><is><t>{escape(content, quote=False)}</t></is></c>' if content else "<c/>"
    return f"<c><v>{content:.12g}</v></c>"
