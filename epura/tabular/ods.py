"""A look at the XML of an OpenDocument spreadsheet, for its size and layout."""

import zipfile
from bisect import bisect_right
from itertools import product
from xml.etree.ElementTree import Element

from epura.messages import msg
from epura.tabular.formats import changes_meaning
from epura.tabular.layout import ERROR, UNCALCULATED, Layout, Layouts, check_extent, closed_elements
from epura.tabular.sheet import Fault, UnreadableFileError

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DEEPEST_STYLE, _MOST_DIGITS = 20, 30


def scan_ods(archive: zipfile.ZipFile) -> Layouts:
    if not archive.read("mimetype").startswith(b"application/vnd.oasis.opendocument.spreadsheet"):
        raise UnreadableFileError(msg("This is an OpenDocument file, but not a spreadsheet. Get the workbook instead."))
    styles = _Styles()
    for element in closed_elements(archive, "styles.xml") if "styles.xml" in archive.namelist() else ():
        styles.add(element)
    layouts, table = Layouts(Layout), _Table(styles, 0)
    for element in closed_elements(archive, "content.xml"):
        if element.tag == f"{_TABLE}table":
            layouts[len(layouts)], table = table.layout, _Table(styles, table.cells)
        elif element.tag == f"{_TABLE}table-column":
            table.add_columns(element)
        elif element.tag == f"{_TABLE}table-row":
            table.add_rows(element)
            element.clear()
        else:
            styles.add(element)
    return layouts


class _Styles:
    """Cells' number formats, as the codes that Excel would have for them."""

    def __init__(self) -> None:
        self._cell_styles: dict[str | None, Element] = {}
        self._codes: dict[str | None, str] = {}

    def add(self, style: Element) -> None:
        if style.tag == f"{_STYLE}style" and style.get(f"{_STYLE}family") == "table-cell":
            self._cell_styles[style.get(f"{_STYLE}name")] = style
        elif style.tag in (f"{_NUMBER}number-style", f"{_NUMBER}percentage-style"):
            sections = [
                f"[{case.get(f'{_STYLE}condition', '').removeprefix('value()')}]"
                + self._codes.get(case.get(f"{_STYLE}apply-style-name"), "")[:255]
                for case in style.findall(f"{_STYLE}map")[:3]
            ]
            own = "".join(_code(part, style.tag == f"{_NUMBER}percentage-style") for part in style)
            self._codes[style.get(f"{_STYLE}name")] = ";".join([*sections, own])
        elif style.tag == f"{_NUMBER}text-style" and (case := style.find(f"{_STYLE}map")) is not None:
            # A format with a section for text is saved as that section, and points to the one for numbers.
            self._codes[style.get(f"{_STYLE}name")] = self._codes.get(case.get(f"{_STYLE}apply-style-name"), "")

    def code(self, name: str | None) -> str:
        for _ in range(_DEEPEST_STYLE):
            if (style := self._cell_styles.get(name)) is None:
                break
            if data_style := style.get(f"{_STYLE}data-style-name"):
                return self._codes.get(data_style, "")
            name = style.get(f"{_STYLE}parent-style-name")
        return ""


def _code(part: Element, is_percentage: bool) -> str:
    if part.tag == f"{_NUMBER}text":
        return _quoted(part.text).replace("%", '"%"') if is_percentage else _quoted(part.text)
    if part.tag == f"{_NUMBER}scientific-number":
        return "0.0E+0"
    if part.tag == f"{_NUMBER}fraction":
        return "?/?"
    if part.tag != f"{_NUMBER}number":
        return ""
    digits = ["0"] * min(int(part.get(f"{_NUMBER}min-integer-digits", 0)), _MOST_DIGITS)
    digits += ["#"] * (_MOST_DIGITS + 1 - len(digits))
    for embedded in part:
        digits[min(int(embedded.get(f"{_NUMBER}position", 0)), _MOST_DIGITS)] += _quoted(embedded.text)
    thousands = part.get(f"{_NUMBER}display-factor", "").count("000")
    return "".join(reversed(digits)) + ".0" * (part.get(f"{_NUMBER}decimal-places", "0") != "0") + "," * thousands


def _quoted(text: str | None) -> str:
    return '"' + (text or "").replace('"', "") + '"'


class _Table:
    def __init__(self, styles: _Styles, earlier_cells: int) -> None:
        self.layout, self._styles = Layout(), styles
        self.cells = self._earlier_cells = earlier_cells
        self._row = self._width = 0
        self._column_ends: list[int] = []
        self._column_styles: list[str | None] = [None]

    def add_columns(self, element: Element) -> None:
        columns = _span(self._column_ends[-1] if self._column_ends else 0, element, "columns-repeated")
        self._column_ends.append(columns.stop)
        self._column_styles.insert(-1, element.get(f"{_TABLE}default-cell-style-name"))
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.layout.hidden_columns.append(columns)

    def add_rows(self, element: Element) -> None:
        rows, columns = _span(self._row, element, "rows-repeated"), range(0)
        self._row = rows.stop
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.layout.hidden_rows.append(rows)
        for cell in element:
            columns = _span(columns.stop, cell, "columns-repeated")
            if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                self._width = max(self._width, columns.stop)
                self.cells = self._earlier_cells + rows.stop * self._width
                check_extent(self.cells)
                self._add_cells(cell, rows, columns, element.get(f"{_TABLE}default-cell-style-name"))

    def _add_cells(self, cell: Element, rows: range, columns: range, row_style: str | None) -> None:
        corner = (rows.start, columns.start)
        if cell.get(f"{_CALC}value-type") == "error":
            self.layout.faults[corner] = Fault("".join(cell.itertext()), ERROR)
        elif formula := cell.get(f"{_TABLE}formula"):
            self.layout.faults[corner] = Fault(formula.removeprefix("of:"), UNCALCULATED)
        merge = (_span(rows.start, cell, "rows-spanned"), _span(columns.start, cell, "columns-spanned"))
        if len(merge[0]) > 1 or len(merge[1]) > 1:
            self.layout.merges.append(merge)
        if (kind := cell.get(f"{_OFFICE}value-type")) in ("float", "percentage"):
            for row, column in product(rows, columns):
                column_style = self._column_styles[bisect_right(self._column_ends, column)]
                code = self._styles.code(cell.get(f"{_TABLE}style-name") or row_style or column_style)
                if changes_meaning(code := code or "0%" * (kind == "percentage")):
                    self.layout.formats[row, column] = code


def _span(start: int, element: Element, count: str) -> range:
    return range(start, start + min(int(element.get(f"{_TABLE}number-{count}", 1)), 2**31))
