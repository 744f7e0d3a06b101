"""A look at the records of an old binary xls workbook, for its size and layout."""

import io
import struct

from epura.messages import msg
from epura.tabular.formats import BUILT_IN, changes_meaning
from epura.tabular.layout import ERROR, Layout, Layouts, check_extent
from epura.tabular.sheet import Fault, UnreadableFileError

_BEGIN, _END, _FORMULA, _BOOLEAN_OR_ERROR, _NUMBER_RUN, _PASSWORD = 0x0809, 0x000A, 0x0006, 0x0205, 0x00BD, 0x002F
_FORMAT, _STYLE, _ROW, _COLUMNS = 0x041E, 0x00E0, 0x0208, 0x007D
_VALUE_RECORDS = {_FORMULA, _BOOLEAN_OR_ERROR, _NUMBER_RUN, 0x0203, 0x0204, 0x027E, 0x00FD, 0x00D6}


def scan_xls(content: bytes) -> Layouts:
    stream = _workbook_stream(content)
    layouts, codes = Layouts(Layout), dict(BUILT_IN)
    styles: list[str] = []
    position = depth = cells = height = width = 0
    sheet = -2  # The workbook's own records come before the first sheet's.
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        record = stream[position + 4 : position + 4 + length]
        position += 4 + length
        if kind == _PASSWORD:
            raise UnreadableFileError(msg("The workbook is encrypted. Save it again without a password."))
        if kind == _BEGIN:
            if depth == 0:
                sheet, cells, height, width = sheet + 1, cells + height * width, 0, 0
            depth += 1
        elif kind == _END:
            depth -= 1
        elif kind == _FORMAT and len(record) > 5:
            codes[int.from_bytes(record[:2], "little")] = _format_code(record)
        elif kind == _STYLE:
            styles.append(codes.get(int.from_bytes(record[2:4], "little"), ""))
        elif kind == _ROW and len(record) > 12 and record[12] & 0x20:
            row = int.from_bytes(record[:2], "little")
            layouts[sheet].hidden_rows.append(range(row, row + 1))
        elif kind == _COLUMNS and len(record) > 8 and record[8] & 1:
            column, last = struct.unpack_from("<HH", record)
            layouts[sheet].hidden_columns.append(range(column, last + 1))
        elif kind in _VALUE_RECORDS and len(record) >= 8:
            row, column = struct.unpack_from("<HH", record)
            last = struct.unpack("<H", record[-2:])[0] if kind == _NUMBER_RUN else column
            height, width = max(height, row + 1), max(width, last + 1)
            if (kind == _BOOLEAN_OR_ERROR and record[7] == 1) or (
                kind == _FORMULA and record[6] == 2 and record[12:14] == b"\xff\xff"
            ):
                layouts[sheet].faults[row, column] = Fault("#ERROR", ERROR)
            # A run has a style and a number, in six bytes, for each of its cells.
            for step, offset in enumerate(range(4, len(record) - 2, 6) if kind == _NUMBER_RUN else [4]):
                style = int.from_bytes(record[offset : offset + 2], "little")
                if style < len(styles) and changes_meaning(styles[style]):
                    layouts[sheet].formats[row, column + step] = styles[style]
    check_extent(cells + height * width)
    return layouts


def _format_code(record: bytes) -> str:
    if record[3] > 1:  # Excel 95 gives the length in one byte, and then text in the computer's own code page.
        return record[3:].decode() if record[3:].isascii() else ""
    return record[5:].decode("utf-16-le" if record[4] & 1 else "latin-1", "replace")


def _workbook_stream(content: bytes) -> bytes:
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(content)) as container:
            for name in ("Workbook", "Book"):
                if container.exists(name):
                    return bytes(container.openstream(name).read())
    except Exception as error:  # olefile lets all sorts of errors through on a broken file.
        raise UnreadableFileError(msg("The workbook is damaged or was cut short. Get it again.")) from error
    raise UnreadableFileError(msg("This is an Office document, but not a workbook. Get the workbook instead."))
