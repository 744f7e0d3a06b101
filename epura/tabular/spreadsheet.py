"""xlsx, xls and ods through calamine, with the two things that it does not do.

It allocates the whole rectangle up to a sheet's last cell, and a failed allocation aborts the process, so sizes are
checked first. And it returns errors and uncalculated formulas as empty cells, so those are looked up separately.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum

from epura.messages import msg
from epura.tabular import limits
from epura.tabular.biff import scan_xls
from epura.tabular.sheet import Cell, Fault, Sheet, UnreadableFileError, tidy

Faults = dict[tuple[int, int, int], Fault]
"""By sheet, row and column."""

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br\s*=\s*["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>(?!</)""")
_ROW = re.compile(rb"""<(?:\w+:)?row\s[^<>]*?\br\s*=\s*["'](\d{1,10})["'][^<>]*(?<!/)>(?=\s*<(?:\w+:)?c[\s>])""")
_CELL_WITHOUT_ADDRESS = re.compile(rb"<(?:\w+:)?c(?:>|\s(?![^<>]*\br\s*=))")
_FORMULA_OR_ERROR = re.compile(rb"""<(?:\w+:)?f[\s>/]|\bt=["']e["']""")
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_ODS_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_ERROR, _UNCALCULATED = msg("the cell holds a spreadsheet error"), msg("the cell holds a formula with no saved value")
_DAMAGED = msg("The workbook is damaged, encrypted or was cut short. Get it again.")


def read_xlsx(content: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    cells, has_formulas = 0, False
    for member in archive.infolist():
        # Reading every part also proves that none is larger than the zip's directory claims.
        with archive.open(member) as stream:
            xml = stream.read(member.file_size + 1)
        if b"sheetData" in xml:
            cells += _xlsx_extent(xml)
            # Plain searches come first here and below: they are many times faster, and seldom find anything.
            if any(sign in xml for sign in (b"<f", b":f", b'"e"', b"'e'")):
                has_formulas = has_formulas or bool(_FORMULA_OR_ERROR.search(xml))
    _check_extent(cells)
    return _read(content, _xlsx_faults(archive) if has_formulas else {})


def read_ods(content: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    if not archive.read("mimetype").startswith(b"application/vnd.oasis.opendocument.spreadsheet"):
        raise UnreadableFileError(msg("This is an OpenDocument file, but not a spreadsheet. Get the workbook instead."))
    faults: Faults = {}
    cells = sheet = row = height = width = 0
    for element in _closed_elements(archive, "content.xml"):
        if element.tag == f"{_ODS_TABLE}table":
            cells, sheet, row, height, width = cells + height * width, sheet + 1, 0, 0, 0
        elif element.tag == f"{_ODS_TABLE}table-row":
            repeats, column = int(element.get(f"{_ODS_TABLE}number-rows-repeated", 1)), 0
            for cell in element:
                span = int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1))
                if len(cell) or cell.get(f"{_ODS_OFFICE}value-type") or cell.get(f"{_ODS_TABLE}formula"):
                    height, width = row + repeats, max(width, column + span)
                    _check_extent(cells + height * width)
                    if cell.get(f"{_ODS_CALC}value-type") == "error":
                        faults[sheet, row, column] = Fault("".join(cell.itertext()), _ERROR)
                    elif formula := cell.get(f"{_ODS_TABLE}formula"):
                        faults[sheet, row, column] = Fault(formula.removeprefix("of:"), _UNCALCULATED)
                column += span
            row += repeats
            element.clear()
    return _read(content, faults)


def read_xls(content: bytes) -> list[Sheet]:
    cells, errors = scan_xls(content)
    _check_extent(cells)
    return _read(content, {place: Fault("#ERROR", _ERROR) for place in errors})


def _check_extent(cells: int) -> None:
    if cells > limits.CELLS:
        raise UnreadableFileError(
            msg(
                "Its sheets span more than {limit:,} cells. Press Ctrl+End to find a stray cell, and delete it.",
                limit=limits.CELLS,
            )
        )


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _xlsx_extent(xml: bytes) -> int:
    addresses = _FILLED_CELL.findall(xml)
    height = max(map(int, {row for _, row in addresses}), default=0)
    width = max((_column_number(column.decode()) for column in {column for column, _ in addresses}), default=0)
    is_plain = b":c" not in xml and xml.count(b"<c") == xml.count(b"<c r=") + xml.count(b"<col")
    if not is_plain and _CELL_WITHOUT_ADDRESS.search(xml):
        rows = re.split(rb"</(?:\w+:)?row>", xml)
        height = max([height, *map(int, _ROW.findall(xml))]) + len(rows)
        width += max(len(_CELL_WITHOUT_ADDRESS.findall(row)) for row in rows)
    return height * width


def _closed_elements(archive: zipfile.ZipFile, name: str) -> Iterator[ElementTree.Element]:
    try:
        with archive.open(name) as stream:
            yield from (element for _, element in ElementTree.iterparse(stream))
    except (ElementTree.ParseError, LookupError) as error:
        raise UnreadableFileError(_DAMAGED) from error


def _xlsx_faults(archive: zipfile.ZipFile) -> Faults:
    parts = {link.get("Id"): link.get("Target", "") for link in _closed_elements(archive, "xl/_rels/workbook.xml.rels")}
    sheets = [element for element in _closed_elements(archive, "xl/workbook.xml") if element.tag.endswith("}sheet")]
    faults: Faults = {}
    for number, sheet in enumerate(sheets):
        part = next((parts.get(value, "") for name, value in sheet.items() if name.endswith("}id")), "")
        for cell in _closed_elements(archive, part[1:] if part.startswith("/") else f"xl/{part}"):
            if cell.tag.endswith("}row"):
                cell.clear()
            elif cell.tag.endswith("}c") and (address := re.fullmatch(r"([A-Z]{1,3})(\d{1,7})", cell.get("r", ""))):
                formula, value = cell.findtext("{*}f"), cell.findtext("{*}v")
                place = (number, int(address[2]) - 1, _column_number(address[1]) - 1)
                if cell.get("t") == "e":
                    faults[place] = Fault(value or "#ERROR", _ERROR)
                elif formula is not None and not value and cell.get("t") != "str":
                    faults[place] = Fault(f"={formula}", _UNCALCULATED)
    return faults


def _read(content: bytes, faults: Faults) -> list[Sheet]:
    grids: dict[int, tuple[str, list[list[Cell]]]] = {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for number, about in enumerate(workbook.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet:
                rows = workbook.get_sheet_by_index(number).to_python(skip_empty_area=False)
                grids[number] = (about.name, [[_cell(value) for value in row] for row in rows])
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust arrives as a BaseException.
        raise UnreadableFileError(_DAMAGED) from error
    for (number, row, column), fault in faults.items():
        grid = grids[number][1] if number in grids else []
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        if grid[row][column] == "" or fault.cause == _ERROR:
            grid[row][column] = fault
    return [Sheet(name, grid) for name, grid in grids.values()]


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value) if value else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    cause = msg("the spreadsheet shows it as a time of day")
    return Fault(str(value), cause) if isinstance(value, time | timedelta) else ""
