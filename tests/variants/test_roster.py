import openpyxl
import pytest

from epura.errors import EpuraError
from epura.variants.directory import Directory
from epura.variants.roster import Student, read_roster


def students_in(tmp_path, text):
    (tmp_path / "roster.csv").write_text(text, "utf-8")
    return read_roster(tmp_path / "roster.csv").students


@pytest.mark.parametrize(
    "text",
    [
        "id,name,group,variant\n00246,Змодельована Студентка,КН-21,7\n",
        "Список групи\n\n;№;ПІБ; № залікової книжки ;ГРУПА;Варіант\n;;;;;\n;1;Змодельована  Студентка;00246;КН-21;7\n",
        "Фамилия\tИмя\tНомер зачётной книжки\tГруппа\tВариант\nЗмодельована\tСтудентка\t00246\tКН-21\t7\n",
        'First name,Last name,ID number,Groups,Variant\nЗмодельована,Студентка,="00246",КН-21,7\n',
    ],
)
def test_rosters_as_people_make_them(tmp_path, text):
    assert students_in(tmp_path, text) == [Student("00246", "Змодельована Студентка", "КН-21", "", "7")]


def test_a_canvas_export(tmp_path):
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework (55)\n,,,,,Manual Posting\n    Points Possible,,,,,10\n"
        '"One, Simulated",901,A17,sone,G1,\n"Student, Test",999,,abc,G1,\n'
    )
    (student,) = students_in(tmp_path, text)
    assert (student.id, student.name, student.accounts) == (
        "A17",
        "One, Simulated",
        {"username": "sone", "canvas": "901"},
    )


def test_a_workbook_with_number_cells_and_other_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    for title in ("G1", "G2"):
        sheet = book.create_sheet(title)
        sheet.append(["ID", "Name"])
        sheet.append([246.0, "Simulated One"])
    book.save(tmp_path / "roster.xlsx")
    roster = read_roster(tmp_path / "roster.xlsx")
    assert roster.students == [Student("246", "Simulated One", "G1")]
    assert "sheet 'G2'" in roster.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\na1,A\nb,B\nA1,C\n", "'A1' stands in cell A2 and in cell A4"),
        ("id,name\n1,A\n,B\n", "Row 3 has no id"),
        ("id,name\n1,\n", "Row 2 has no name"),
        ("id,name\n1,One, Simulated\n2,B\n", "Row 2 has more cells"),
        ("id,name\n1.23457E+11,A\n", "turned the id in cell A2"),
        ("1,A\n2,B\n", "No row names the columns"),
        ("id,name\n", "lists no students"),
        ("id,name,Name\n1,A,B\n", "stands twice"),
    ],
)
def test_faults_name_their_place(tmp_path, text, message):
    with pytest.raises(EpuraError, match=f"roster.csv: .*{message}"):
        students_in(tmp_path, text)


def test_any_id_gets_a_safe_folder_of_its_own():
    ids = ["КН-21/07", "КН-21_07", "КН-21\\07", "../x", "..", "CON", "a:b", "x.", "я" * 200]
    folders = [Student(each, "").folder for each in ids]
    assert len(set(folders)) == len(ids)
    assert not any(set("/\\:") & set(f) or f[0] == "." or f[-1] == "." or len(f.encode()) > 200 for f in folders)
    assert Student("00246", "").folder == "00246"


def test_dropped_zeros_match_only_if_that_is_certain():
    directory = Directory(Student(each, "") for each in ("00246", "017", "0017"))
    assert directory.by_id("246").id == "00246"
    assert directory.by_id("17") is None


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("hw1_A17", "A17"),
        ("Перший Змодельований дз", "A17"),
        ("one@example.edu_answers", "A17"),
        ("2", "2"),
        ("answers (2)", None),
        ("A17 and Simulated Two", None),
    ],
)
def test_a_student_in_a_file_name(name, found):
    students = [
        Student("A17", "Змодельований Перший Батькович", email="one@example.edu"),
        Student("2", "Simulated Two"),
    ]
    assert getattr(Directory(students).named_in(name), "id", None) == found
