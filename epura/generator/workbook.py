"""The answer workbook."""

import io
import math
import re
import zipfile
from functools import lru_cache
from xml.sax.saxutils import escape

from epura.handout.stamp import Stamp
from epura.handout.tasks import Cover, Handout
from epura.messages import at
from epura.problem.text import plain
from epura.tabular.sheet import tidy
from epura.tabular.writer import put
from epura.templates import say

_WIDTHS = {"A": 17, "B": 66, "C": 11, "D": 22}
_HEADER_ROW = 5
_STUDENT, _STAMP = "\u2063student\u2063", "\u2063stamp\u2063"
_BLANKS = re.compile(f"{_STUDENT}|{_STAMP}")
Row = tuple[str, str, str]


def stamp_of(cover: Cover, handout: Handout) -> Stamp:
    return Stamp(
        cover.course_tag,
        cover.stamped_as or cover.assignment,
        handout.stamped_as or handout.student.id,
        handout.fingerprints,
    )


def answer_workbook(cover: Cover, handout: Handout) -> bytes:
    """A blank is laid out once for each list of questions; a student's copy only has two cells filled in."""
    language, student = cover.language, handout.student
    rows = tuple(
        (question.key, plain(question.step.wording(), language), question.step.unit.name(language))
        for question in handout.questions()
    )
    shared, personal = _blank(at(cover.course, plain(cover.title, language)), language, rows)
    fields = {
        _STUDENT: tidy(", ".join(filter(None, (student.name, student.id, student.group)))),
        _STAMP: str(stamp_of(cover, handout)),
    }
    content = io.BytesIO(shared)
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in personal.items():
            archive.writestr(name, _BLANKS.sub(lambda match: escape(fields[match[0]]), xml))
    return content.getvalue()


@lru_cache(maxsize=64)
def _blank(title: str, language: str, rows: tuple[Row, ...]) -> tuple[bytes, dict[str, str]]:
    """The zip of the parts that all copies share, and the parts with blanks in them."""
    shared, personal = io.BytesIO(), {}
    with zipfile.ZipFile(_lay_out(title, language, rows)) as whole, zipfile.ZipFile(shared, "w") as archive:
        for member in whole.infolist():
            xml = whole.read(member).decode().replace("&#8291;", "\u2063")
            if _BLANKS.search(xml):
                personal[member.filename] = xml
            else:
                archive.writestr(member, xml)
    return shared.getvalue(), personal


def _lay_out(title: str, language: str, rows: tuple[Row, ...]) -> io.BytesIO:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side

    workbook = Workbook()
    workbook.properties.creator = "Epura"
    sheet = workbook.worksheets[0]
    sheet.title = plain(say("answers"), language)
    wrapped = Alignment(vertical="center", wrap_text=True)
    line = Side(style="thin", color="B4BAC2")
    last = _HEADER_ROW + len(rows)
    banners = [
        (1, title, Font(name="Calibri", size=14, bold=True), 24 * math.ceil(len(title) / 80)),
        (2, _STUDENT, Font(name="Calibri", size=12), 20),
        (3, plain(say("workbook_help"), language), Font(name="Calibri", size=10, color="555555"), 32),
        (last + 2, _STAMP, Font(name="Calibri", size=8, color="808080"), 24),
    ]
    for row, text, font, height in banners:
        cell = put(sheet, row, 1, text)
        cell.font, cell.alignment = font, wrapped
        sheet.merge_cells(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = height
    titles = [plain(say(key), language) for key in ("question", "description", "unit", "answer")]
    for row, texts in enumerate([titles, *rows], _HEADER_ROW):
        sheet.row_dimensions[row].height = 4 + 15 * max(math.ceil(len(texts[1]) / (_WIDTHS["B"] - 4)), 1)
        for column, text in enumerate([*texts, ""][:4], 1):
            cell = put(sheet, row, column, text or None)
            cell.number_format, cell.alignment, cell.border = "@", wrapped, Border(line, line, line, line)
            if row == _HEADER_ROW:
                cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
                cell.fill = PatternFill("solid", fgColor="34495E")
            elif column == 4:
                cell.protection, cell.fill = Protection(locked=False), PatternFill("solid", fgColor="FFF9DB")
    for letter, width in _WIDTHS.items():
        sheet.column_dimensions[letter].width = width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = f"D{_HEADER_ROW + 1}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    sheet.page_setup.fitToHeight = 0
    sheet.protection.sheet = True
    sheet.protection.formatColumns = sheet.protection.formatRows = False
    content = io.BytesIO()
    workbook.save(content)
    return content
