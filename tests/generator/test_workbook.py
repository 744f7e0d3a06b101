"""The workbook on a phone."""

import openpyxl


def test_the_released_columns_fit_a_narrow_screen(pulleys):
    sheet = openpyxl.load_workbook(pulleys.out / "students/s1/answers.xlsx").active
    # A width counts digits of Calibri 11, of 7 pixels each. The row numbers take up to 40.
    assert 40 + sum(7 * sheet.column_dimensions[letter].width for letter in "ABCD") <= 360
    assert [cell.value for cell in sheet[5]] == ["Question", "Quantity", "Unit", "Answer"]
    assert sheet.cell(sheet.max_row, 1).value.startswith("epura/1/")
    for key, words, *_ in sheet.iter_rows(min_row=6, max_row=sheet.max_row - 2):
        lines = len(words.value) / 20
        assert words.alignment.wrap_text
        assert sheet.row_dimensions[key.row].height >= 13 * lines
