import io

import openpyxl
import pytest

from epura.errors import EpuraError
from epura.problem import Cipher, Given, Problem, Table
from epura.variants.table import read_table, table_notes
from tests.classroom import Classroom, libreoffice, saved

GIVENS = [Given("F", "kN"), Given("a", "m"), Given("b", "m"), Given("eta", "percent"), Given("k", "")]


def notes_on(source):
    return table_notes(Problem(name="p", title="", statement="", givens=GIVENS, solve=print, variants=[source]))


def test_a_printed_table_in_each_format(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Варіант", "F"])
    book.active.sheet_state = "hidden"
    sheet = book.create_sheet("new")
    book.active = sheet
    for row in (
        ["Варіанти завдання"],
        ["Варіант", "F", "Розміри", None, "eta", "k", "чернетка"],
        [None, "N", "a, cm", "b, cm"],
        [1, 2, 3, 4, 5, 6],
        [1, 500, 20, None, 0.855, 0.85, "x"],
        [2, None, 30, 40, 0.9, 0.5],
        [3, 1, 1, 1, 1, 1],
        [4, 7, 10, 60, 70, 2],
    ):
        sheet.append(row)
    for cells in ("A1:F1", "A2:A3", "C2:D2", "E2:E3", "B5:B6", "C5:D5"):
        sheet.merge_cells(cells)
    for cell in ("E5", "E6", "F5"):
        sheet[cell].number_format = "0%"
    sheet["B8"].number_format, sheet["A8"].number_format = '0.0 "kN"', "00"
    sheet.row_dimensions[7].hidden = sheet.column_dimensions["G"].hidden = True
    source = tmp_path / "t.xlsx"
    book.save(source)
    for path in [source, *(libreoffice(kind, [source], tmp_path / kind)[0] for kind in ("xlsx", "xls", "ods"))]:
        assert read_table(path, "variant", GIVENS, "uk") == {
            "1": pytest.approx({"F": 0.5, "a": 0.2, "b": 0.2, "eta": 85.5, "k": 0.85}),
            "2": pytest.approx({"F": 0.5, "a": 0.3, "b": 0.4, "eta": 90, "k": 0.5}),
            "4": pytest.approx({"F": 7, "a": 0.1, "b": 0.6, "eta": 70, "k": 2}),
        }, path
        hidden_row, hidden_sheet = notes_on(Table(path))
        assert "passed over: 7." in hidden_row and "'Sheet'" in hidden_sheet


def test_a_first_variant_may_be_1_2_3(tmp_path):
    (tmp_path / "t.csv").write_text("variant,a,b\n1,2,3\n2,4,5\n")
    assert read_table(tmp_path / "t.csv", "variant", GIVENS, "en")["1"] == {"a": 2, "b": 3}
    assert notes_on(Table(tmp_path / "t.csv")) == []


def test_a_filtered_cipher_keeps_its_digits(tmp_path):
    book = openpyxl.Workbook()
    for row in (["digit", "a"], *([digit, digit + 1] for digit in range(10)), [0, 99]):
        book.active.append(row)
    book.active.row_dimensions.group(11, 12, hidden=True)
    book.save(tmp_path / "t.xlsx")
    assert read_table(tmp_path / "t.xlsx", "digit", GIVENS, "en") == {str(n): {"a": n + 1} for n in range(10)}
    assert "passed over: 12." in notes_on(Cipher(tmp_path / "t.xlsx", [["a"]]))[0]


def test_a_hidden_row_and_a_unit_in_the_format_cost_a_student_nothing(tmp_path):
    room = Classroom.create(tmp_path)
    room.issue()
    book = openpyxl.load_workbook(io.BytesIO(room.workbook("s1")))
    (row,) = [row for row in book.active.iter_rows() if row[0].value == "1.dl"]
    row[3].value, row[3].number_format = float(row[3].value) / 10, '0.0 "cm"'
    book.active.row_dimensions[row[0].row].hidden = True
    room.course.grade("hw1", [room.write("inbox/s1.xlsx", saved(book))])
    assert "9.00 / 9" in room.run("status", "hw1").stdout


@pytest.mark.parametrize("corner", ["", "-", "unit"])
def test_a_row_of_units(tmp_path, corner):
    (tmp_path / "t.csv").write_text(f"variant,a,k\n{corner},cm,-\n1,20,3\n")
    assert read_table(tmp_path / "t.csv", "variant", GIVENS, "en") == {"1": {"a": 0.2, "k": 3}}


def test_two_units_for_one_column_are_refused(tmp_path):
    (tmp_path / "t.csv").write_text("variant,a [m]\n,cm\n1,20\n")
    with pytest.raises(EpuraError, match="cm"):
        read_table(tmp_path / "t.csv", "variant", GIVENS, "en")


def test_a_unit_in_a_common_title_holds_for_the_columns_that_it_fits(tmp_path):
    (tmp_path / "t.csv").write_text("Варіант;Довжини, м;;Навантаження, Н;\n;l;a;F;q\n1;2;0,5;3000;4\n", "utf-8")
    givens = [Given("l", "mm"), Given("a", "cm"), Given("F", "kN"), Given("q", "kN/m")]
    assert read_table(tmp_path / "t.csv", "variant", givens, "uk") == {"1": {"l": 2000, "a": 50, "F": 3, "q": 4}}
