"""Lists as dean's offices make them. Everyone here is simulated."""

import openpyxl
import pytest

from epura.errors import EpuraError
from epura.variants.roster import read_roster
from tests.classroom import libreoffice

ONE, TWO, THREE = "Змодельований Іван Петрович", "Змодельована Олена Іванівна", "Вигаданий Андрій Олегович"


def saved_book(path, sheets, adjust=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if adjust:
        adjust(book)
    book.save(path)
    return path


def read(tmp_path, source, adjust=None):
    if isinstance(source, str):
        (tmp_path / "roster.csv").write_text(source, "utf-8")
        return read_roster(tmp_path / "roster.csv")
    return read_roster(saved_book(tmp_path / "roster.xlsx", source, adjust))


def people(roster):
    return [(student.id, student.name, student.group) for student in roster.students]


def test_a_deans_workbook_in_each_format(tmp_path):
    first = [
        ["Список студентів"],
        ["№ з/п", "Студент", None, "№ залікової книжки", "Група"],
        [None, "Прізвище", "Ім'я"],
        [1, 2, 3, 4, 5],
        [1, "Змодельований", "Іван", 246, "МТ-21"],
        [2, "Відрахований", "Петро", 247],
        [3, "Змодельована", "Олена", 248],
        ["Всього: 2"],
        ["Декан факультету", None, "І. І. Вигаданий"],
    ]
    second = [
        ["№", "ПІБ", "Заліковка"],
        ["Група МТ-22"],
        [1, THREE, 7],
        [None, None, None],
        ["Група МТ-23"],
        [1, TWO, 8],
    ]

    def adjust(book):
        for cells in ("A1:E1", "A2:A3", "B2:C2", "D2:D3", "E2:E3", "E5:E7", "A8:E8", "A9:B9"):
            book["Лист1"].merge_cells(cells)
        for cells in ("A2:C2", "A3:A4", "B3:B4", "C3:C4", "A5:C5"):
            book["Лист2"].merge_cells(cells)
        for row in (5, 6, 7):
            book["Лист1"].cell(row, 4).number_format = "00000"
        for row in (3, 6):
            book["Лист2"].cell(row, 3).number_format = '"КН-"000'
        book["Лист1"].row_dimensions[6].hidden = True
        book["2025"].sheet_state = "hidden"

    sheets = {"Лист1": first, "2025": [["id", "name"], [1, "Торішній Студент"]], "Лист2": second}
    source = saved_book(tmp_path / "list.xlsx", sheets, adjust)
    for path in [source, *(libreoffice(kind, [source], tmp_path / kind)[0] for kind in ("xlsx", "xls", "ods"))]:
        roster = read_roster(path)
        assert people(roster) == [
            ("00246", "Змодельований Іван", "МТ-21"),
            ("00248", "Змодельована Олена", "МТ-21"),
            ("КН-007", THREE, "МТ-22"),
            ("КН-008", TWO, "МТ-23"),
        ], path
        hidden_sheet, hidden_row = roster.warnings
        assert "'2025'" in hidden_sheet and "passed over: 6." in hidden_row
        assert roster.aliases[2] == ["7"]


@pytest.mark.parametrize(
    "text",
    [
        f"№ з/п;ПІБ;Група\n1;{ONE};МТ-21\n2;{TWO};МТ-21\n1;{THREE};МТ-22\n",
        f"Список студентів групи МТ-21\n№;П.І.Б.\n1.;{ONE}\n2.;{TWO}\n;Всього 2\nГрупа МТ-22\n№;П.І.Б.\n1.;{THREE}\n",
        f"Група:;МТ-21\n№;ПІБ;Підпис\n1;2;3\n1;{ONE}\n2;{TWO}\nСтароста;Вигадана О. О.\n\n"
        f";гр. МТ-22\nПІБ;№\n{THREE};1\nДекан ______ І. Вигаданий\n",
        f"Студенти\n\nПІБ;\nМТ-21;\n1. {ONE};\n2. {TWO};\nМТ-22;\n1. {THREE};\nРазом;3\n",
        f"№;Прізвище, ім'я;Група\nз/п;по батькові;\n;;МТ-21\n1;{ONE};\n;{TWO};\n"
        f"Група;МТ-22;\n1;{THREE};\n;Декан;Вигаданий\n",
        f"№;ПІБ;№ залікової книжки;Група\n1;{ONE};;МТ-21\n2;{TWO};;МТ-21\n3;{THREE};;МТ-22\n4;;;\n",
    ],
    ids=range(6),
)
def test_lists_without_ids(tmp_path, text):
    roster = read(tmp_path, text)
    assert people(roster) == [("", ONE, "МТ-21"), ("", TWO, "МТ-21"), ("", THREE, "МТ-22")]
    assert roster.warnings == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ПІБ;Група\nДекан Іван;А\nСтароста Олена Іванівна;А\n", [("", "Декан Іван"), ("", "Староста Олена Іванівна")]),
        ("№;ПІБ\n1;Декан І. І.\n", [("", "Декан І. І.")]),
        (
            "id,name\ndean,Dean Simulated\n7,Dean S.\ns8,Student\n",
            [("dean", "Dean Simulated"), ("7", "Dean S."), ("s8", "Student")],
        ),
        ("id,name\n1,A\n2,B\nTotal,2\n", [("1", "A"), ("2", "B")]),
        ("id,name\nG-1,Group 5\nG-2,Group 6\n", [("G-1", "Group 5"), ("G-2", "Group 6")]),
        ("name,email\nSim One,one@example.edu\nSim Two,\n", [("one@example.edu", "Sim One"), ("", "Sim Two")]),
        ("name,id\nDean J.,dj\n1,1\n", [("dj", "Dean J."), ("1", "1")]),
        (f"ПІБ\n{ONE}\nГрупа 2\nПІБ\n{TWO}\n", [("", ONE), ("", TWO)]),
        (f"№;ПІБ;Заліковка\n1;{ONE};2301\nВсього оцінок;Сума балів;ECTS\n;90-100;A\n", [("2301", ONE)]),
        ("Ідентифікатор,ПІБ\n17,Sim One\n", [("17", "Sim One")]),
    ],
)
def test_who_is_a_student(tmp_path, text, expected):
    assert [person[:2] for person in people(read(tmp_path, text))] == expected


def test_a_doubtful_row_is_named(tmp_path):
    roster = read(tmp_path, f"№;ПІБ\n1;{ONE}\n;переведено з 1 вересня\n2;{TWO}\n")
    assert len(roster.students) == 2
    assert "'переведено з 1 вересня' in cell B3" in roster.warnings[0]


def numbered(*names):
    return [["№", "ПІБ"], *([number, name] for number, name in enumerate(names, 1))]


@pytest.mark.parametrize("summary", ["Зведена", "Аркуш3", "Курс"])
@pytest.mark.parametrize("is_first", [True, False])
def test_a_summary_repeats_people_and_namesakes_stay_two(tmp_path, summary, is_first):
    groups = {"МТ-21": numbered(ONE, TWO), "МТ-22": numbered(ONE, THREE)}
    everyone = {summary: numbered(ONE, ONE, "Змодельована О. І.", THREE)}
    roster = read(tmp_path, everyone | groups if is_first else groups | everyone)
    assert sorted(people(roster)) == sorted(
        [("", ONE, "МТ-21"), ("", TWO, "МТ-21"), ("", ONE, "МТ-22"), ("", THREE, "МТ-22")]
    )
    assert roster.warnings == []


@pytest.mark.parametrize(("title", "group"), [("МТ-21", "МТ-21"), ("Аркуш1", ""), ("Оцінки", ""), ("Fall 2027", "")])
def test_a_single_sheets_name(tmp_path, title, group):
    assert people(read(tmp_path, {title: numbered(ONE)})) == [("", ONE, group)]


def test_a_title_that_was_copied_with_its_sheet(tmp_path):
    sheets = {"МТ-21": [["Група МТ-21"], *numbered(ONE)], "МТ-22": [["Група МТ-21"], *numbered(TWO)]}
    assert people(read(tmp_path, sheets)) == [("", ONE, "МТ-21"), ("", TWO, "МТ-22")]


@pytest.mark.parametrize(
    ("title", "rows", "cause"),
    [
        ("Торік", [["id", "name"], ["s1", TWO], ["s2", THREE]], "The id 's1' stands in cell A2 of sheet 'Sheet1'"),
        ("Теми", [["Name"], ["Кручення валів"]], "no ids"),
        ("Відраховані", [["id", "name"], ["s2", TWO]], "not the class"),
        ("Чернетка", [["id", "name"], ["s2", TWO], [None, THREE]], "Row 3 has no id"),
        ("Чернетка", [["name", "name"], [TWO, THREE]], "stands twice"),
    ],
)
def test_a_further_sheet_does_not_spoil_a_good_list(tmp_path, title, rows, cause):
    roster = read(tmp_path, {"Sheet1": [["id", "name"], ["s1", ONE]], title: rows})
    assert people(roster) == [("s1", ONE, "")]
    (warning,) = roster.warnings
    assert f"sheet '{title}' were left out" in warning and cause in warning


def test_hidden_ids_are_still_the_ids(tmp_path):
    def adjust(book):
        book.active.column_dimensions["A"].hidden = book.active.column_dimensions["C"].hidden = True

    roster = read(tmp_path, {"Sheet1": [["id", "name", "group", "group"], ["s1", ONE, "old", "new"]]}, adjust)
    assert people(roster) == [("s1", ONE, "new")]
    assert "hidden column 'id'" in roster.warnings[0]


def test_a_list_with_every_row_hidden_says_so(tmp_path):
    def adjust(book):
        book.active.row_dimensions.group(2, 3, hidden=True)

    with pytest.raises(EpuraError, match=r"no students.*passed over: 2–3"):
        read(tmp_path, {"Sheet1": numbered(ONE, TWO)}, adjust)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'Student,ID,SIS Login ID,Section,HW (5)\n  Points Possible,,,,10\n"One, Sim",877,sone,A,\n'
            '"Student, Test",9,f0,A,\n',
            ("sone", "One, Sim", "A"),
        ),
        (
            "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,HW (5)\n,,,,,,Manual Posting\n"
            "  Points Possible,,,,,,10\nOne,Sim,877,2401,sone,A,\nStudent,Test,9,,f0,A,\n",
            ("2401", "One Sim", "A"),
        ),
        ("Student,ID,Section\nPoints Possible,,\nSim One,877,A\nTest Student,9,A\n", ("877", "Sim One", "A")),
    ],
)
def test_canvas_exports(tmp_path, text, expected):
    roster = read(tmp_path, text)
    assert people(roster) == [expected]
    assert roster.students[0].accounts["canvas"] == "877"
    assert roster.warnings == []


def test_a_moodle_worksheet_keeps_what_its_students_were_known_by(tmp_path):
    text = (
        "Идентификатор,Полное имя,Индивидуальный номер,Адрес электронной почты\nУчастник5,Sim One,2401,a@example.edu\n"
    )
    roster = read(tmp_path, text)
    assert people(roster) == [("2401", "Sim One", "")]
    assert roster.aliases == [["Участник5", "a@example.edu"]]


def test_a_guessed_encoding_is_shown(tmp_path):
    (tmp_path / "roster.csv").write_bytes("id;name\ns1;Вымышленный Иван\n".encode("cp866"))
    roster = read_roster(tmp_path / "roster.csv")
    assert people(roster) == [("s1", "Вымышленный Иван", "")]
    assert "cp866, which gives 's1;Вымышленный Иван'" in roster.warnings[0]


def test_an_id_column_that_restarts_on_each_sheet_only_counts(tmp_path):
    roster = read(tmp_path, {"G1": [["ID", "Name"], [1, ONE], [2, TWO]], "G2": [["ID", "Name"], [1, THREE]]})
    assert people(roster) == [("1", ONE, "G1"), ("2", TWO, "G1"), ("", THREE, "G2")]
