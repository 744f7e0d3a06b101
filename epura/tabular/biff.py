"""A look at the records of an old binary xls workbook, for its size and its error cells."""

import io
import struct

from epura.messages import msg
from epura.tabular.sheet import UnreadableFileError

_BEGIN, _END, _FORMULA, _BOOLEAN_OR_ERROR, _NUMBER_RUN, _PASSWORD = 0x0809, 0x000A, 0x0006, 0x0205, 0x00BD, 0x002F
_VALUE_RECORDS = {_FORMULA, _BOOLEAN_OR_ERROR, _NUMBER_RUN, 0x0203, 0x0204, 0x027E, 0x00FD, 0x00D6}


def scan_xls(content: bytes) -> tuple[int, list[tuple[int, int, int]]]:
    """The cells that its sheets span, and the sheet, row and column of each error."""
    stream = _workbook_stream(content)
    errors = []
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
        elif kind in _VALUE_RECORDS and len(record) >= 8:
            row, column = struct.unpack_from("<HH", record)
            last = struct.unpack("<H", record[-2:])[0] if kind == _NUMBER_RUN else column
            height, width = max(height, row + 1), max(width, last + 1)
            if (kind == _BOOLEAN_OR_ERROR and record[7] == 1) or (
                kind == _FORMULA and record[6] == 2 and record[12:14] == b"\xff\xff"
            ):
                errors.append((sheet, row, column))
    return cells + height * width, errors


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
