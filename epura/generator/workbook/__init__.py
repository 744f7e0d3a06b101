"""The answer workbook."""

import io
import re
import textwrap
import zipfile
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from html import escape
from typing import TYPE_CHECKING, Any

from epura.generator.diagrams.charts import LENGTH_SCALE, add_charts, length_blank
from epura.generator.diagrams.rows import Chart, arranged
from epura.generator.workbook.data_sheet import Column, data_columns, sheet_xml
from epura.generator.workbook.rows import Row, row_of
from epura.handout.stamp import Stamp
from epura.handout.tasks import Cover, Handout
from epura.messages import at
from epura.problem.text import plain
from epura.tabular.sheet import tidy
from epura.tabular.writer import put
from epura.templates import say

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_WIDTHS = {"A": 8, "B": 17.5, "C": 7, "D": 10.5}
"""At about 7 pixels each, and with the row numbers, they fit a phone that is 360 wide."""
_SIZES = (8, 10, 9, 11)
"""Of each column's type."""
_LEAST_HEIGHT = 28
"""Points, for a fingertip."""
_HEADER_ROW = 5
_STUDENT, _STAMP = "\u2063student\u2063", "\u2063stamp\u2063"
_BLANKS = re.compile("\u2063\\w+\u2063")


def stamp_of(cover: Cover, handout: Handout) -> Stamp:
    return Stamp(
        cover.course_tag,
        cover.stamped_as or cover.assignment,
        handout.stamped_as or handout.student.id,
        handout.fingerprints,
    )


def answer_workbook(cover: Cover, handout: Handout) -> bytes:
    return workbook_maker(cover, handout)()


def workbook_maker(cover: Cover, handout: Handout) -> Callable[[], bytes]:
    """Whatever a problem can get wrong comes to light here. The maker does the rest, which is slow the first time."""
    language, student = cover.language, handout.student
    questions, charts, lengths = arranged(handout, language)
    rows, data = tuple(row_of(question, language) for question in questions), data_columns(handout, language)
    title = at(cover.course, plain(cover.title, language))
    fields = {
        _STUDENT: tidy(", ".join(filter(None, (student.name, student.id, student.group)))),
        _STAMP: str(stamp_of(cover, handout)),
        **{length_blank(number): str(round(length * LENGTH_SCALE)) for number, length in enumerate(lengths)},
    }
    return partial(_filled, (title, language, rows, charts, bool(data)), fields, data)


def _filled(layout: tuple[Any, ...], fields: dict[str, str], data: Sequence[Column]) -> bytes:
    """A blank is laid out once for each list of questions; a student's copy only has two cells filled in."""
    shared, personal = _blank(*layout)
    content = io.BytesIO(shared)
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, xml in personal.items():
            if xml is None:
                archive.writestr(name, sheet_xml(data))
                continue
            archive.writestr(name, _BLANKS.sub(lambda match: escape(fields.get(match[0], match[0]), quote=False), xml))
    return content.getvalue()


@lru_cache(maxsize=64)
def _blank(
    title: str, language: str, rows: tuple[Row, ...], charts: tuple[Chart, ...], has_data: bool
) -> tuple[bytes, dict[str, str | None]]:
    """The zip of the parts that all copies share, and the parts with blanks in them. None is the sheet of data."""
    shared, personal = io.BytesIO(), dict[str, str | None]()
    data_sheet = f"xl/worksheets/sheet{2 + bool(charts)}.xml" if has_data else ""
    with (
        zipfile.ZipFile(_lay_out(title, language, rows, charts, has_data)) as whole,
        zipfile.ZipFile(shared, "w") as archive,
    ):
        for member in whole.infolist():
            xml = whole.read(member).decode().replace("&#8291;", "\u2063")
            if member.filename == data_sheet:
                personal[data_sheet] = None
            elif _BLANKS.search(xml):
                personal[member.filename] = xml
            else:
                archive.writestr(member, xml)
    return shared.getvalue(), personal


def _lay_out(title: str, language: str, rows: tuple[Row, ...], charts: tuple[Chart, ...], has_data: bool) -> io.BytesIO:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side

    workbook = Workbook()
    workbook.properties.creator = "Epura"
    sheet = workbook.worksheets[0]
    sheet.title = plain(say("answers"), language)
    wrapped = Alignment(vertical="center", wrap_text=True)
    centred = Alignment(horizontal="center", vertical="center", wrap_text=True)
    line = Side(style="thin", color="B4BAC2")
    last = _HEADER_ROW + len(rows)
    width, advice = sum(_WIDTHS.values()), plain(say("workbook_help"), language)
    banners = [
        (1, title, Font(name="Calibri", size=12, bold=True), _height(title, width, 12)),
        (2, _STUDENT, Font(name="Calibri", size=11), 32),
        (3, advice, Font(name="Calibri", size=9, color="555555"), _height(advice, width, 9)),
        (last + 2, _STAMP, Font(name="Calibri", size=8, color="808080"), 46),
    ]
    for row, text, font, height in banners:
        cell = put(sheet, row, 1, text)
        cell.font, cell.alignment = font, wrapped
        sheet.merge_cells(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = height
    titles = [plain(say(key), language) for key in ("question", "description", "unit", "answer")]
    for row, texts in enumerate([titles, *((each.key, each.text, each.unit) for each in rows)], _HEADER_ROW):
        heights = map(_height, texts, _WIDTHS.values(), _SIZES)
        sheet.row_dimensions[row].height = 18 if row == _HEADER_ROW else max(_LEAST_HEIGHT, *heights)
        for column, text in enumerate([*texts, ""][:4], 1):
            cell = put(sheet, row, column, text or None)
            cell.number_format, cell.border = "@", Border(line, line, line, line)
            cell.alignment = centred if column == 3 else wrapped
            cell.font = Font(name="Calibri", size=_SIZES[column - 1])
            if row == _HEADER_ROW:
                cell.font = Font(name="Calibri", size=8, bold=True, color="FFFFFF")
                cell.fill = PatternFill("solid", fgColor="34495E")
            elif column == 1:
                cell.font = Font(name="Calibri", size=_SIZES[0], color="808080")
            elif column == 4:
                cell.protection, cell.fill = Protection(locked=False), PatternFill("solid", fgColor="FFF9DB")
    _number_and_offer(sheet, rows)
    for letter, width in _WIDTHS.items():
        sheet.column_dimensions[letter].width = width
    sheet.row_dimensions[_HEADER_ROW - 1].height = 12
    sheet.sheet_view.showGridLines = False
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = f"D{_HEADER_ROW + 1}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    sheet.page_setup.fitToHeight = 0
    sheet.protection.sheet = True
    sheet.protection.formatColumns = sheet.protection.formatRows = False
    if charts:
        add_charts(workbook, charts, _HEADER_ROW + 1, language)
    if has_data:
        workbook.create_sheet(plain(say("data_sheet"), language))
    content = io.BytesIO()
    workbook.save(content)
    return content


def _number_and_offer(sheet: "Worksheet", rows: tuple[Row, ...]) -> None:
    """Each question's number and symbol in bold, and its drop-down, which also lets anything else be typed."""
    from openpyxl.worksheet.datavalidation import DataValidation

    lists: dict[str, DataValidation] = {}
    for place, row in enumerate(rows, _HEADER_ROW + 1):
        if row.number:
            sheet.cell(place, 2).value = row.rich_text(_SIZES[1])
        if row.suggestions:
            if row.suggestions not in lists:
                lists[row.suggestions] = DataValidation("list", f'"{tidy(row.suggestions)}"', allow_blank=True)
                sheet.add_data_validation(lists[row.suggestions])
            lists[row.suggestions].add(f"D{place}")


def _height(text: str, width: float, size: int) -> float:
    """In points. Not every viewer fits a row to its text. A width counts digits of size 11, and letters are wider."""
    return 4 + 1.3 * size * len(textwrap.wrap(text, int(width * 10 / size)))
