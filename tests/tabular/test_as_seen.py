import pickle

import openpyxl
import pytest

from epura.tabular.numbers import DecimalHabit, read_number
from epura.tabular.reader import read_sheets
from epura.tabular.sheet import UnreadableFileError
from tests.classroom import libreoffice, saved

FORMATS = [
    (0.85, "0%", "85%", (85, "%")),
    (0.12345, "0.00%", "12.345%", (12.345, "%")),
    (-0.07, "0.0 %;[Red]-0.0 %", "-7 %", (-7, "%")),
    (85, '0"%"', "85%", (85, "%")),
    (246, "00000", "00246", (246, "")),
    (7, '"КН-"000', "КН-007", (7, "")),
    (1246, "00-000", "01-246", (1246, "")),
    (21007, '00"/"000', "21/007", (21007, "")),
    (1234567, "000", "1234567", (1234567, "")),
    (30.25, '0.0 "kN"', "30.25 kN", (30.25, "kN")),
    (30, 'General" кН·м"', "30 кН·м", (30, "кН·м")),
    (52, "0\\ \\m\\m", "52 mm", (52, "mm")),
    (30500, '0.0," kN"', "30.5 kN", (30.5, "kN")),
    (2e11, '0.0E+00" Pa"', "200000000000 Pa", (2e11, "Pa")),
    (5551234, "[<=9999999]000-0000;000-000-0000", "555-1234", (5551234, "")),
    (1398.456, "#,##0.00", "1398.456", (1398.456, "")),
    (1398, "# ##0", "1398", (1398, "")),
    (-5, '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-', "-5", (-5, "")),
    (5.5, "# ?/?", "5.5", (5.5, "")),
    (0.5, "0.00E+00", "0.5", (0.5, "")),
    ("246", "00000", "246", (246, "")),
]


@pytest.fixture(scope="module", params=["as written", "xlsx", "xls", "ods"])
def sheets(request, tmp_path_factory):
    book = openpyxl.Workbook()
    for row, (number, code, _, _) in enumerate(FORMATS, 1):
        for column in (1, 2, 3):
            book.active.cell(row, column, number).number_format = code
    sheet = book.create_sheet("layout")
    for row in (["title"], ["a", 1, "x"], [None, 2, "x"], [None, 3, "x"], [], ["end"]):
        sheet.append(row)
    sheet.merge_cells("A1:C1")
    sheet.merge_cells("A2:A5")
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["C"].hidden = True
    book.create_sheet("old").sheet_state = "hidden"
    folder = tmp_path_factory.mktemp("seen")
    path = folder / "book.xlsx"
    book.save(path)
    if request.param != "as written":
        (path,) = libreoffice(request.param, [path], folder / "saved")
    return read_sheets(path.read_bytes())


def test_numbers_say_what_their_format_shows(sheets):
    for row, (_, code, shown, amount) in enumerate(FORMATS):
        assert [sheets[0].text(row, column) for column in range(3)] == [shown] * 3, code
        # Workers hand cells over in pickles.
        assert read_number(pickle.loads(pickle.dumps(sheets[0].cell(row, 2))), DecimalHabit(",")) == amount, code


def test_merged_and_hidden_cells(sheets):
    sheet = sheets[1]
    assert sheet.rows[:5] == [["title", "", ""], ["a", 1, "x"], ["a", 2, "x"], ["a", 3, "x"], ["", "", ""]]
    assert sheet.origin(0, 2) == (0, 0)
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({1}, {2})
    assert [each.is_hidden for each in sheets] == [False, False, True]


def test_vast_merges_are_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["Z30000"] = 1
    book.active.merged_cells.add("A1:Y30000")
    with pytest.raises(UnreadableFileError, match="Unmerge"):
        read_sheets(saved(book))
