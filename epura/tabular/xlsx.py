"""A look at the XML of an xlsx workbook, for its size and layout."""

import re
import zipfile
from collections.abc import Iterator, Mapping
from functools import lru_cache
from xml.etree import ElementTree

from epura.tabular.formats import BUILT_IN, changes_meaning
from epura.tabular.layout import (
    CHART_SHEET,
    DAMAGED,
    ERROR,
    UNCALCULATED,
    Layout,
    Layouts,
    check_extent,
    closed_elements,
)
from epura.tabular.sheet import Fault, UnreadableFileError

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br\s*=\s*["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>(?!</)""")
_ROW = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\br\s*=\s*["'](\d{1,10})["'][^<>]*(?<!/)>(?=\s*<(?:\w+:)?c[\s>])""")
_CELL_WITHOUT_ADDRESS = re.compile(rb"<(?:\w+:)?c(?:>|\s(?![^<>]*\br\s*=))")
_FORMULA_OR_ERROR = re.compile(rb"""<(?:\w+:)?f[\s>/]|\bt=["']e["']""")
_HIDDEN = re.compile(rb"""hidden\s*=\s*["'][1t]""")
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_NO_PART = "xl/"


def scan_xlsx(archive: zipfile.ZipFile) -> Layouts:
    """calamine finds the merged cells, so an ordinary workbook's sheets need no parsing here."""
    cells, is_ordinary, plain = 0, True, set()
    formats: Mapping[str, str] = {}
    for member in archive.infolist():
        # Reading every part also proves that none is larger than the zip's directory claims.
        with archive.open(member) as stream:
            xml = stream.read(member.file_size + 1)
        if member.filename == "xl/styles.xml":
            formats = _formats(xml)
        elif b"sheetData" in xml:
            cells += _extent(xml)
            # Plain searches come first here and below: they are many times faster, and seldom find anything.
            has_signs = any(sign in xml for sign in (b"<f", b":f", b'"e"', b"'e'"))
            if (has_signs and _FORMULA_OR_ERROR.search(xml)) or _HIDDEN.search(xml):
                is_ordinary = False
            else:
                plain.add(member.filename)
    check_extent(cells)
    if is_ordinary and not formats:
        return Layouts(Layout)
    parts = (_NO_PART if part in plain and not formats else part for part in _sheet_parts(archive))
    return Layouts(Layout, enumerate(_layout(archive, part, formats) for part in parts))


@lru_cache(maxsize=2)  # A class's workbooks have the same styles.
def _formats(styles: bytes) -> Mapping[str, str]:
    """The codes that change what a number says, by the number of their style."""
    try:
        root = ElementTree.fromstring(styles)
    except (ElementTree.ParseError, LookupError) as error:
        raise UnreadableFileError(DAMAGED) from error
    codes = {str(number): code for number, code in BUILT_IN.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")}
    used = (codes.get(style.get("numFmtId", "0"), "") for style in root.iterfind("{*}cellXfs/{*}xf"))
    return {str(style): code for style, code in enumerate(used) if changes_meaning(code)}


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _extent(xml: bytes) -> int:
    addresses = _FILLED_CELL.findall(xml)
    height = max(map(int, {row for _, row in addresses}), default=0)
    width = max((_column_number(column.decode()) for column in {column for column, _ in addresses}), default=0)
    is_plain = b":c" not in xml and xml.count(b"<c") == xml.count(b"<c r=") + xml.count(b"<col")
    if not is_plain and _CELL_WITHOUT_ADDRESS.search(xml):
        rows = re.split(rb"</(?:\w+:)?row>", xml)
        height = max([height, *map(int, _ROW.findall(xml))]) + len(rows)
        width += max(len(_CELL_WITHOUT_ADDRESS.findall(row)) for row in rows)
    return height * width


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[str]:
    parts = {link.get("Id"): link.get("Target", "") for link in closed_elements(archive, "xl/_rels/workbook.xml.rels")}
    for sheet in closed_elements(archive, "xl/workbook.xml"):
        if sheet.tag.endswith("}sheet"):
            part = next((parts.get(value, "") for name, value in sheet.items() if name.endswith("}id")), "")
            part = "" if sheet.get("name") == CHART_SHEET else part
            yield part[1:] if part.startswith("/") else f"xl/{part}"


def _layout(archive: zipfile.ZipFile, part: str, formats: Mapping[str, str]) -> Layout:
    layout, row = Layout(), -1
    # A macro module is listed as a sheet, but has no part.
    for element in closed_elements(archive, part) if part != _NO_PART else ():
        is_hidden = element.get("hidden") in ("1", "true")
        if element.tag.endswith("}col") and is_hidden:
            layout.hidden_columns.append(range(int(element.get("min", 1)) - 1, int(element.get("max", 0))))
        elif element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            if is_hidden:
                layout.hidden_rows.append(range(row, row + 1))
            for cell in element:
                address = _ADDRESS.fullmatch(cell.get("r", ""))
                column = _column_number(address[1]) - 1 if address else column + 1
                place = (int(address[2]) - 1 if address else row, column)
                formula, value = cell.findtext("{*}f"), cell.findtext("{*}v")
                if cell.get("t") == "e":
                    layout.faults[place] = Fault(value or "#ERROR", ERROR)
                elif formula is not None and not value and cell.get("t") != "str":
                    layout.faults[place] = Fault(f"={formula}", UNCALCULATED)
                elif value and (code := formats.get(cell.get("s", "0"))):
                    layout.formats[place] = code
            element.clear()
    return layout
