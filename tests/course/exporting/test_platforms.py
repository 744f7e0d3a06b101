"""What goes back to a platform: the right person's mark, and no harm to anything else."""

import csv
import io
import os
from dataclasses import replace

import openpyxl
import pytest

from epura.course.folder.workspace import Workspace
from epura.errors import EpuraError
from tests.classroom import ROSTER, Classroom, limited, saved

PLAIN = ("moodle", "canvas", "brightspace")
ITEMS = {
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,hw1 (1),hw2 (2)\nPoints Possible,,,,,9,9\n",
    "blackboard": "Last Name,First Name,Student ID,Username,Availability,hw1 [Total Pts: 9] |1,hw2 [Total Pts: 9] |2\n",
    "brightspace": "Last Name,First Name,OrgDefinedId,Username,Email,hw1 Points Grade,hw2 Points Grade\n",
}


@pytest.fixture
def marked(issued):
    """s1 has 9 of 9, s2 has 6, and s3 sent nothing."""
    issued.submit("s1")
    issued.submit("s2", {"1.dl": "999"})
    return issued


@pytest.fixture
def two_assignments(marked):
    """In hw2, only s1 has a mark: 3."""
    marked.set_assignment(name="hw2")
    marked.issue("hw2")
    answer = marked.key("s1", "hw2")["1.A"]
    marked.course.grade("hw2", marked.write("t.csv", f"student,question,value\ns1,1.A,{answer}\n"))
    return marked


@pytest.fixture
def made_up(monkeypatch):
    read = Workspace.roster.func
    roster = property(lambda self: [replace(s, accounts={**s.accounts, "made_up": "1"}) for s in read(self)])
    monkeypatch.setattr(Workspace, "roster", roster)


def exported(room, kind, download=None, assignment="hw1", **options):
    into, output = download and room.write("download", download), room.folder / "grades.csv"
    report = room.course.export(assignment, format=kind, output=output, into=into, **options)
    return list(csv.reader(io.StringIO(output.read_bytes().decode(), newline=""))), " ".join(report.warnings)


def as_csv(rows, separator=",", encoding="utf-8-sig"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return saved(book)


UKRAINIAN = (
    "Ідентифікатор|Повна назва|Індивідуальний номер|Оцінка|Максимальна оцінка|Востаннє змінювалося (оцінка)|Коментар"
)
RUSSIAN = "Идентификатор|Полное имя|Индивидуальный номер|Оценка|Максимальная оценка|Последнее изменение (оценка)|Отзыв"


@pytest.mark.parametrize("save", [as_csv, lambda rows: as_csv(rows, ";", "cp1251"), as_xlsx])
@pytest.mark.parametrize(
    ("titles", "label", "date"),
    [
        (UKRAINIAN, "Учасник", "середа 3 березня 2027 14:05 PM"),
        (RUSSIAN, "Участник", "среда, 3 марта 2027, 14:05"),
    ],
)
def test_a_worksheet_changes_only_in_its_grades_and_their_dates(marked, titles, label, date, save):
    sheet = [
        titles.split("|"),
        [f"{label}501", "Перший  Умовний", "s1", "10,00", "100,00", date, '- рядок 1\n\n+ "рядок"  2,\xa0ще; '],
        [f"{label}502", "Другий Умовний", "s2", "", "100,00", "-", " @усім"],
        [f"{label}503", "Третій Умовний", "s3", "55,00", "100,00", date, "<p>а</p>\n<p>б</p>"],
    ]
    rows, warnings = exported(marked, "moodle-worksheet", save(sheet))
    sheet[1][3], sheet[1][5], sheet[2][3] = "100,00", "2027-03-03 14:05", "66,67"
    assert rows == sheet
    assert "tick" not in warnings


def test_a_worksheet_in_an_unknown_language(marked):
    sheet = "Nr,Email,Ocena,Maksimum,Zmieniono\nUczestnik 5,s2@example.edu,,1 800.00,środa 3 marca 2027 14:05\n"
    rows, warnings = exported(marked, "moodle-worksheet", sheet, column="Ocena")
    assert rows[1][2:] == ["1200", "1 800.00", "środa 3 marca 2027 14:05"]
    assert "tick 'Allow updating records" in warnings
    scale = 'Identifier,Email address,Grade,Scale\nParticipant 5,s2@example.edu,,"Fail,Pass"\n'
    assert "has no maximum grade" in exported(marked, "moodle-worksheet", scale)[1]


@pytest.mark.parametrize("names", ["Student", "LastName,FirstName"])
def test_the_id_of_canvas_is_not_the_rosters(tmp_path, names):
    room = Classroom.create(tmp_path, roster="id,name\n1001,Ann Simulated\n1002,Bob Simulated\n")
    room.issue()
    room.submit("1001")
    room.submit("1002", {"1.dl": "999"})
    people = [("Simulated", "Ann", "877"), ("Simulated", "Bob", "1001"), ("Student", "Test", "1002")]
    rows = [[*([f"{a}, {b}"] if names == "Student" else [a, b]), n, f"u{n}", "A", ""] for a, b, n in people]
    header = [*names.split(","), "ID", "SIS Login ID", "Section", "Homework (55)"]
    possible = ["    Points Possible", *[""] * (len(header) - 2), "9.00"]
    written, warnings = exported(room, "canvas", as_csv([header, possible, *rows]))
    assert (written[0], warnings) == (header, "")
    assert written[2:] == [[*rows[0][:-1], "9"], [*rows[1][:-1], "6"]]


@pytest.mark.parametrize("row", ["Two,Simulated,s9", "Three,Simulated,s2"], ids=["a namesake", "a slip"])
def test_a_row_whose_id_and_name_disagree_gets_no_mark(marked, row):
    download = ITEMS["blackboard"] + f"One,Simulated,s1,a,,,\n{row},b,,,\n"
    rows, warnings = exported(marked, "blackboard", download)
    assert rows[1:] == [["One", "Simulated", "s1", "a", "9"]]
    assert "Simulated Two (s2) has a mark, but no row" in warnings


@pytest.mark.parametrize("kind", ["moodle", "canvas"])
def test_no_blank_is_written_where_the_platforms_grades_are_unknown(two_assignments, kind):
    def marks(assignment):
        rows, warnings = exported(two_assignments, kind, assignment=assignment)
        cells = [[c for c in row if c.isdigit() or c in ("s1", "s2", "s3")] for row in rows]
        return [row for row in cells if row and row[0].startswith("s")], rows[0], warnings

    assert marks("hw1")[0] == [["s1", "9"], ["s2", "6"]]
    two_assignments.set_assignment(name="hw3")
    two_assignments.issue("hw3")
    rows, header, warnings = marks(None)
    assert rows == [["s1", "9", "3"]]
    assert "hw3" not in "".join(header)
    assert "left out: Simulated Two (s2)." in warnings


@pytest.mark.parametrize("kind", ITEMS)
def test_the_platforms_grade_stays_where_there_is_no_mark(two_assignments, kind):
    download = ITEMS[kind] + "A,1,s1,+a,,1,1\nB,2,s2,-b,,,7.50\nC,3,s3,c,,4,\n"
    rows = exported(two_assignments, kind, download, assignment=None)[0][1 + (kind == "canvas") :]
    assert [[cell for cell in row if cell not in ("", "#")][-4:] for row in rows] == [
        ["s1", "+a", "9", "3"],
        ["s2", "-b", "6", "7.50"],
    ]


@pytest.mark.parametrize("kind", [*PLAIN, "blackboard"])
def test_a_leaver_reaches_no_platform(marked, kind):
    marked.edit("roster.csv", "s2,Simulated Two,G1,s2@example.edu\n", "")
    download = ITEMS[kind] + "A,1,s1,a,,,\nB,2,s2,b,,,\n" if kind == "blackboard" else None
    rows, warnings = exported(marked, kind, download)
    assert {"s1", "s2"} & {cell for row in rows for cell in row} == {"s1"}
    assert warnings == "1 student is no longer on the roster, and was left out: Simulated Two (s2)."
    assert [row[0] for row in exported(marked, "csv")[0][1:]] == ["s1", "s3", "s2"]


@pytest.mark.parametrize("name", ["Simulated Two", "TWO Simulated", "Two Simulated Patronymic"])
def test_nobody_stands_twice(marked, name):
    marked.edit("roster.csv", "s2,Simulated Two", f"s22,{name}")
    rows, warnings = exported(marked, "csv")
    assert [row[0] for row in rows[1:]] == ["s1", "s22", "s3"]
    assert "epura rename student s2 s22" in warnings
    marked.course.export("hw1", format="xlsx", output=marked.folder / "g.xlsx")
    assert not any("s2" in row for sheet in openpyxl.load_workbook(marked.folder / "g.xlsx") for row in sheet.values)


def test_a_made_up_id_gives_way_to_the_email(marked, made_up):
    rows, warnings = exported(marked, "moodle")
    assert rows[1:] == [["", "s1@example.edu", "Simulated One", "9"], ["", "s2@example.edu", "Simulated Two", "6"]]
    assert "identify users by 'Email address'" in warnings
    assert exported(marked, "canvas")[0][2] == ["Simulated One", "", "", "s1@example.edu", "G1", "9"]
    marked.edit("roster.csv", "s1@example.edu", "")
    rows, warnings = exported(marked, "moodle")
    assert rows[1:] == [["", "s2@example.edu", "Simulated Two", "6"]]
    assert "left out: Simulated One (s1)" in warnings


def test_a_made_up_id_and_nothing_else(marked, made_up):
    marked.write("roster.csv", "".join(line.rpartition(",")[0] + "\n" for line in ROSTER.splitlines()))
    for kind in PLAIN:
        with pytest.raises(EpuraError, match=r"no id or other account.*--into"):
            exported(marked, kind)
    participants = "Ім'я,Прізвище,Індивідуальний номер,Групи\nSimulated,One,240101,A\nSimulated,Auditor,s2,A\n"
    rows, warnings = exported(marked, "moodle", participants)
    assert rows[1:] == [["240101", "", "Simulated One", "9"]]
    assert "Simulated Two (s2) has a mark, but no row" in warnings


def test_moodle_gets_no_column_of_accounts_with_a_gap(marked):
    marked.edit("roster.csv", "s2@example.edu", "")
    assert [row[:2] for row in exported(marked, "moodle")[0][1:]] == [["s1", ""], ["s2", ""]]


@pytest.mark.parametrize(
    ("room_for", "cause"), [(0, "temporary files"), (1000, "temporary files"), (7500, "g.xlsx: cannot be written")]
)
def test_a_full_disk_leaves_the_older_workbook_whole(marked, tmp_path, room_for, cause):
    output, scratch = marked.folder / "g.xlsx", tmp_path / "scratch"
    scratch.mkdir()
    marked.course.export("hw1", format="xlsx", output=output)
    older = output.read_bytes()
    done = marked.run(
        *("export", "hw1", "--output", output),
        env={**os.environ, "TMPDIR": str(scratch)},
        preexec_fn=limited(FSIZE=room_for),
    )
    assert (done.returncode, cause in " ".join(done.stderr.split())) == (1, True), done.stderr
    assert output.read_bytes() == older
    assert [*scratch.iterdir(), *marked.folder.glob("*.part")] == []
