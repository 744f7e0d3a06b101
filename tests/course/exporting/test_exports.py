import csv
import re
import zipfile

import numpy
import openpyxl
import pytest

from epura.errors import EpuraError
from epura.gradebook.statistics import question_statistics
from tests.classroom import ROD_TASK, Classroom, document, read_csv, simulated_roster, zipped


@pytest.fixture
def marked(issued):
    """s1 has 9 of 9, s2 has 6, and s3 sent nothing."""
    issued.submit("s1")
    issued.submit("s2", {"1.dl": "999"})
    return issued


def exported(room, kind, download=None, assignment="hw1", **options):
    into = download and room.write("download.csv", download)
    output = room.folder / "grades.csv"
    report = room.course.export(assignment, format=kind, output=output, into=into, **options)
    return list(csv.reader(output.read_text("utf-8").splitlines())), report.warnings


def test_missing_work_is_not_zero(marked):
    rows, warnings = exported(marked, "csv")
    assert [row[4:8] for row in rows] == [
        ["score", "max_score", "status", "percent"],
        ["9", "9", "marked", "100"],
        ["6", "9", "marked", "66.67"],
        ["", "9", "missing", ""],
    ]
    assert warnings == []


def test_the_whole_course_with_weights_and_a_scale(marked):
    marked.edit("course.toml", "seed", "grade_scale = 'ects'\nseed")
    marked.set_assignment("weight = 3")
    marked.set_assignment("weight = 1\nexcused = ['s2']", name="hw2")
    marked.set_assignment(name="not-yet-issued")
    marked.issue("hw2")

    def totals():
        return [row[4:] for row in exported(marked, "csv", assignment=None)[0][1:]]

    assert totals() == [["9", "", "75", "", "1"], ["6", "", "66.67", "D", "0"], ["", "", "", "", "2"]]
    marked.edit("course.toml", "seed", "missing_counts_as_zero = true\nseed")
    assert totals() == [["9", "0", "75", "C", "1"], ["6", "", "66.67", "D", "0"], ["0", "0", "0", "F", "2"]]


def test_no_outdated_mark_is_exported_and_open_reviews_are_warned_of(marked):
    marked.submit("s3", {"1.A": "1 or 2"})
    marked.set_assignment(tasks=ROD_TASK.replace("9", "18"))
    rows, warnings = exported(marked, "csv")
    assert [row[4] for row in rows[1:]] == ["18", "12", "12"]
    assert "s1 moved from 9 to 18" in warnings[0]
    assert "1 open review" in warnings[-1]


def test_users_text_stays_text_in_the_workbook_the_csv_and_the_report(issued):
    issued.edit("roster.csv", "Simulated One", "=1+1 <script>")
    issued.edit("course.toml", '"en"', '"uk"')
    issued.course.grade("hw1", issued.write("t.csv", "student,question,value\ns1,1.A,=SUM(A1) <img>\n"))
    issued.course.export("hw1", format="xlsx", output=issued.folder / "g.xlsx")
    book = openpyxl.load_workbook(issued.folder / "g.xlsx")
    assert book.sheetnames == ["Підсумок", "Відповіді", "Статистика"]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=1+1 <script>", "=SUM(A1) <img>"} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    assert [row[3].value for row in book.worksheets[0].iter_rows(min_row=2)] == [0, None, None]
    issued.course.export("hw1", format="csv", output=issued.folder / "g.csv")
    assert read_csv(issued.folder / "g.csv")[0]["name"] == "'=1+1 <script>"
    page = (issued.out / "instructor" / "report.html").read_text("utf-8")
    assert "=SUM(A1) &lt;img&gt;" in page
    assert not re.search("<script|<img|<link|src=|href=", page)


def test_an_export_cannot_overwrite_the_courses_own_files(marked):
    with pytest.raises(EpuraError, match="course's own files"):
        marked.course.export("hw1", format="csv", output=marked.folder / "roster.csv")


def test_difficulty_and_discrimination_agree_with_numpy(tmp_path):
    room = Classroom.create(tmp_path, roster=simulated_roster(6))
    room.issue()
    right = numpy.array([[1, 1, 1], [1, 1, 0], [1, 0, 0], [0, 0, 1], [1, 1, 1], [0, 0, 0]])
    rows = zip(room.table("key.csv"), right.flat, strict=True)
    table = "".join(f"{row['student']},{row['question']},{row['value'] * bool(is_right)}\n" for row, is_right in rows)
    report = room.course.grade("hw1", room.write("t.csv", "student,question,value\n" + table))
    for column, found in zip(right.T, question_statistics(report.students), strict=True):
        assert found.difficulty == pytest.approx(column.mean())
        assert found.discrimination == pytest.approx(numpy.corrcoef(column, right.sum(axis=1) - column)[0, 1])


def test_moodle_grade_import(marked):
    assert exported(marked, "moodle")[0] == [
        ["ID number", "Email address", "Full name", "Homework"],
        ["s1", "s1@example.edu", "Simulated One", "9"],
        ["s2", "s2@example.edu", "Simulated Two", "6"],
    ]


WORKSHEET = """\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum grade",\
"Last modified (grade)","Feedback comments"
"Participant 502","Two_x Simulated",s2@example.edu,Submitted,,100.00,-,
"Participant 503","Simulated Three",s3@example.edu,"No submission",55.00,100.00,-,Earlier
"Participant 504","Simulated Auditor",a@example.edu,"No submission",,100.00,-,
"""


def test_moodle_worksheet(marked):
    rows, warnings = exported(marked, "moodle-worksheet", WORKSHEET)
    expected = list(csv.reader(WORKSHEET[1:].splitlines()))
    expected[1][4] = "66.67"
    assert rows == expected
    assert "Simulated One (s1) has a mark, but no row" in warnings[0]
    assert "scaled from 9 points to the platform's 100" in warnings[1]
    ukrainian = 'Ідентифікатор,Повне ім’я,Оцінка,Максимальна оцінка\nУчасник 502,Simulated Two,,"10,00"\n'
    assert exported(marked, "moodle-worksheet", ukrainian)[0][1][2] == "6,67"
    with pytest.raises(EpuraError, match="give it with --into"):
        exported(marked, "moodle-worksheet")


def test_moodle_feedback_zips(room):
    room.edit("roster.csv", "Simulated Two", "Simulated_Two")
    room.issue(pdf=True)
    room.course.grade(
        "hw1", room.write("in.zip", zipped({"Simulated One_501_assignsubmission_file/a.xlsx": room.workbook("s1")}))
    )
    room.course.feedback("hw1")

    def names(kind, **options):
        room.course.export("hw1", format=kind, output=room.folder / "out.zip", **options)
        with zipfile.ZipFile(room.folder / "out.zip") as archive:
            return archive.namelist()

    assert names("moodle-feedback") == [document("Simulated One_501_assignsubmission_file_/feedback")]
    folders = [f"Simulated {name}_assignsubmission_file_" for name in ("One_501", "Two_502", "Three_503")]
    assert names("moodle-sheets", into=room.write("w.csv", WORKSHEET)) == [
        f"{folder}/{file}" for folder in folders for file in (document("problems"), "answers.xlsx")
    ]
    room.course.override("hw1", "s1", "1.A", 0, why="x")
    with pytest.raises(EpuraError, match="outdated"):
        names("feedback-zip")


def test_canvas(marked):
    marked.set_assignment("excused = ['s3']")
    assert exported(marked, "canvas")[0] == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework"],
        ["Points Possible", "", "", "", "", "9"],
        ["Simulated One", "", "s1", "s1@example.edu", "G1", "9"],
        ["Simulated Two", "", "s2", "s2@example.edu", "G1", "6"],
        ["Simulated Three", "", "s3", "s3@example.edu", "G2", "EX"],
    ]
    download = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (11),Rods (12),Current Score\n,,,,,Manual Posting,,\n"
        '    Points Possible,,,,,5.00,18.00,(read only)\n"Two, Simulated",902,s2,two,G1,4.00,,80\n'
    )
    with pytest.raises(EpuraError, match="no single grade column called 'Homework'"):
        exported(marked, "canvas", download)
    assert exported(marked, "canvas", download, column="Rods")[0] == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Rods (12)"],
        ["Points Possible", "", "", "", "", "18.00"],
        ["Two, Simulated", "902", "s2", "two", "G1", "12"],
    ]
    moved = 'Rods (12),Section,ID,Student,SIS User ID,SIS Login ID\n18,,,Points Possible,,\n,G1,902,"Two, S",s2,two\n'
    assert exported(marked, "canvas", moved, column="Rods")[0][2] == ["Two, S", "902", "s2", "two", "G1", "12"]


def test_blackboard(marked):
    header = ["Last Name", "First Name", "Username", "Student ID", "Homework [Total Pts: 100 Score] |4711"]
    download = (
        "\t".join([*header[:4], "Total [Total Pts: up to 100 Score] |1", header[4]])
        + "\nTwo\tSimulated\ttwo\ts2\t0\t\n"
    )
    assert exported(marked, "blackboard", download.encode("utf-16"))[0] == [
        header,
        ["Two", "Simulated", "two", "s2", "66.67"],
    ]
    assert (marked.folder / "grades.csv").read_text().startswith('"Last Name","First Name"')


def test_brightspace(marked):
    assert exported(marked, "brightspace")[0] == [
        ["OrgDefinedId", "Homework Points Grade", "End-of-Line Indicator"],
        *(["s1", "9", "#"], ["s2", "6", "#"], ["s3", "", "#"]),
    ]
    item = "Homework Points Grade <Numeric MaxPoints:3 Weight:10>"
    download = f"OrgDefinedId,Username,Last Name,{item},End-of-Line Indicator\n#s2,#two,Two,,#\n"
    assert exported(marked, "brightspace", download)[0][1] == ["#s2", "#two", "2", "#"]
