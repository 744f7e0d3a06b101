import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from epura.errors import EpuraError
from tests.classroom import PULLEY_TASK, Classroom, flags, libreoffice, saved, scores, zipped

WRONG = {"1.dl": "999"}


def verdicts(report):
    return [mark.verdict for mark in report.students[0].answers]


@pytest.mark.parametrize("language", ["en", "uk"])
def test_the_key_earns_full_marks_whatever_the_ids(tmp_path, language):
    room = Classroom.create(tmp_path, PULLEY_TASK, "id,name\n00246,A\nКН-21/07,B\n=1+1,C\n../x,D\n", language)
    room.issue()
    report = room.course.grade("hw1", room.out / "instructor" / "key.csv")
    assert scores(report) == dict.fromkeys(["00246", "КН-21/07", "=1+1", "../x"], 23)
    assert flags(report) == {}
    assert len(room.course.grade("hw1", room.out / "students").students) == 4


def test_workbooks_saved_again_by_libreoffice(tmp_path):
    room = Classroom.create(tmp_path / "course", PULLEY_TASK, "id,name\n001,A\n002,B\n003,C\n004,D\n", "uk")
    room.issue()
    kinds = ["xlsx", "xls", "ods", "csv:Text - txt - csv (StarCalc):59,34,76"]
    for student, kind in zip(["001", "002", "003", "004"], kinds, strict=True):
        typed = {question: value.replace(".", ",") for question, value in room.key(student).items()}
        source = room.write("typed/answers.xlsx", room.workbook(student, {"1.phi": "5.12"}, typed))
        libreoffice(kind, [source], tmp_path / "inbox")
    report = room.course.grade("hw1", tmp_path / "inbox")
    assert list(scores(report).values()) == [22] * 4
    assert {result.answers[-1].value for result in report.students} == {5.12}


def test_a_rearranged_workbook(issued):
    book = openpyxl.load_workbook(io.BytesIO(issued.workbook("s1")))
    rows = [[cell.value for cell in row] for row in book.active.iter_rows()]
    fresh = openpyxl.Workbook()
    fresh.active.append(["my rough work", 12])
    sheet = fresh.create_sheet()
    for key, description, unit, answer in [
        ["Title", *[None] * 3],
        *rows[:5],
        rows[7],
        [None] * 4,
        rows[6],
        rows[5],
        *rows[8:],
    ]:
        sheet.append([None, key, description, None, unit, answer])
    assert scores(issued.course.grade("hw1", issued.write("renamed.dat", saved(fresh)))) == {"s1": 9}


def test_dates_formulas_and_errors_go_to_review_with_their_cell(issued):
    report = issued.submit("s1", {"1.A": datetime(2027, 12, 5), "1.sigma": "=D6*2", "1.dl": "#DIV/0!"})
    assert verdicts(report) == ["review"] * 3
    assert "cell D6 of sheet 'Answers'" in report.students[0].answers[0].remark
    assert "5.12" in report.students[0].answers[0].remark


def test_a_table_with_doubles_strays_units_and_split_numbers(issued):
    key = issued.key("s1")
    lines = [
        "student,question,value,unit",
        f"S1,1.А,{float(key['1.A']) / 100},cm^2",
        "s1,1.sigma,50,",
        "s1,1.sigma,60,",
    ]
    report = issued.course.grade(
        "hw1", issued.write("t.csv", "\n".join([*lines, "s1,1.dl,0,52,mm", "s1,1.x,1,", "s9,1.A,1,"]))
    )
    assert verdicts(report) == ["correct", "review", "review"]
    assert "cell C3 and cell C4" in report.students[0].answers[1].remark
    assert flags(report) == {"s1": ["unknown_question"]}
    assert "'s9', who is not on the roster" in report.set_aside[0].reason


def test_bad_files_are_set_aside_and_litter_is_ignored(issued, tmp_path):
    other = Classroom.create(tmp_path / "other")
    other.edit("course.toml", '"test"', '"else"')
    other.issue()
    issued.set_assignment(name="hw2")
    issued.issue("hw2")
    reasons = {
        "scan.pdf": (b"%PDF-1.4", "a PDF"),
        "cut.xlsx": (issued.workbook("s2")[:3000], "cut short"),
        "hw2.xlsx": ((issued.folder / "out/hw2/students/s2/answers.xlsx").read_bytes(), "assignment 'hw2'"),
        "course.xlsx": (other.workbook("s2"), "another course"),
        "notes.txt": (b"hello", "No answers were found"),
    }
    files = {name: content for name, (content, _) in reasons.items()} | {"deep/er/answers.xlsx": issued.workbook("s1")}
    for name, content in {**files, "~$a.xlsx": b"x", ".DS_Store": b"x", "__MACOSX/a.xlsx": b"x"}.items():
        issued.write(f"inbox/{name}", content)
    report = issued.course.grade("hw1", issued.folder / "inbox")
    assert scores(report) == {"s1": 9}
    assert {item.file: reasons[item.file][1] in item.reason for item in report.set_aside} == dict.fromkeys(
        reasons, True
    )
    issued.course.export("hw1", format="submissions-zip", output=tmp_path / "all.zip")
    with zipfile.ZipFile(tmp_path / "all.zip") as archive:
        assert sorted(map(archive.read, archive.namelist())) == sorted(files.values())


def typed_list(room, student):
    return "question,answer\n" + "".join(f"{question},{value}\n" for question, value in room.key(student).items())


def test_moodle_and_canvas_zips(issued):
    moodle = {
        "Simulated One_501_assignsubmission_file/my work.zip": zipped({"answers.xlsx": issued.workbook("s1")}),
        "Two Simulated_502_assignsubmission_file_/list.csv": typed_list(issued, "s2"),
        "Simulated Three_503_assignsubmission_file_list.csv": typed_list(issued, "s3"),
    }
    assert scores(issued.course.grade("hw1", issued.write("moodle.zip", zipped(moodle)))) == {"s1": 9, "s2": 9, "s3": 9}
    issued.set_assignment("due = 2027-03-01\nlate_penalty_per_day = '10%'")
    canvas = {"twosimulated_LATE_902_77_list.csv": typed_list(issued, "s2").rpartition("1.dl")[0]}
    report = issued.course.grade("hw1", issued.write("canvas.zip", zipped(canvas)))
    assert (scores(report)["s2"], flags(report)) == (5.4, {"s2": ["late"]})


def test_a_classmates_workbook_overwrites_nobody(issued):
    issued.submit("s1")
    issued.submit("s3")
    borrowed = issued.workbook("s1", answers=issued.key("s2"))
    files = {f"Simulated {name}_assignsubmission_file/answers.xlsx": borrowed for name in ("Two_502", "Three_503")}
    path = issued.write("moodle.zip", zipped(files))
    report = issued.course.grade("hw1", path)
    assert scores(report) == {"s1": 9, "s2": 9, "s3": 9}
    assert flags(report) == {"s2": ["identity_mismatch"], "s3": ["identity_mismatch"]}
    assert "Simulated One (s1)" in report.students[1].flags[0].detail
    assert issued.course.status("hw1").open_reviews == 2
    issued.course.assign("hw1", report.students[1].flags[0].file, "s2")
    issued.course.assign("hw1", "Simulated Three_503_assignsubmission_file/answers.xlsx", None)
    report = issued.course.grade("hw1", path)
    assert (scores(report), flags(report)) == ({"s1": 9, "s2": 9, "s3": 9}, {})


def test_set_aside_files_can_be_assigned(issued):
    issued.write("inbox/list.csv", typed_list(issued, "s2"))
    issued.write("inbox/photo.jpg", b"\xff\xd8\xff\xe0")
    assert len(issued.course.grade("hw1", issued.folder / "inbox").set_aside) == 2
    assert issued.course.assign("hw1", "inbox/list.csv", "s2").score == 9
    with pytest.raises(EpuraError, match="would displace"):
        issued.course.assign("hw1", "photo.jpg", "s2")
    assert [mark.verdict for mark in issued.course.assign("hw1", "photo.jpg", "s3").answers] == ["review"] * 3
    assert issued.course.interpret("hw1", "s3", "1.A", issued.key("s3")["1.A"]).score == 3
    report = issued.course.grade("hw1", issued.folder / "inbox")
    assert (scores(report), report.set_aside) == ({"s2": 9, "s3": 3}, [])


def test_a_late_joiners_file_is_taken_up_once_they_are_on_the_roster(issued):
    assert len(issued.course.grade("hw1", issued.write("t.csv", "student,question,value\ns4,1.A,1\n")).set_aside) == 1
    issued.edit("roster.csv", "s3,", "s4,Simulated Four,,\ns3,")
    issued.issue()
    report = issued.course.grade("hw1")
    assert (scores(report), report.set_aside, issued.course.status("hw1").set_aside) == ({"s4": 0}, [], [])


def test_a_forms_export_downloaded_twice(issued):
    issued.set_assignment("due = 2027-03-01T23:59:00\nlate_penalty = 0.5")
    header = "Timestamp,Email Address,1.A Area (mm²),1.sigma: stress,1.dl\n"

    def response(time, student, changes=None):
        return f"{time},{student.upper()}@example.edu,{','.join((issued.key(student) | (changes or {})).values())}\n"

    first = header + response("2027/02/27 9:00:00", "s1", WRONG) + response("2027/03/01 11:59:40 PM", "s1")
    issued.course.grade("hw1", issued.write("form.csv", first))
    report = issued.course.grade("hw1", issued.write("form.csv", first + response("2027/03/02 0:00:10", "s2")))
    assert (scores(report), flags(report)) == ({"s1": 9, "s2": 4.5}, {"s2": ["late"]})
    assert [result.attempts for result in report.students] == [2, 1]


def test_a_microsoft_form_whose_id_only_counts_responses(room):
    room.write("roster.csv", "id,name,email\n1,A,a@example.edu\n2,B,b@example.edu\n")
    room.issue()
    book = openpyxl.Workbook()
    book.active.append(["ID", "Start time", "Completion time", "Email", "Name", "1.A", "1.sigma", "1.dl"])
    book.active.append([1, datetime(2027, 1, 1), datetime(2027, 1, 2), "b@example.edu", "B", *room.key("2").values()])
    (result,) = room.course.grade("hw1", room.write("form.xlsx", saved(book))).students
    assert (result.id, result.score, result.submitted) == ("2", 9, datetime(2027, 1, 2))


def test_a_key_in_another_case_counts_unless_it_could_be_another_quantity(pulleys):
    key = pulleys.key("s1")
    rows = [f"s1,1.PHI,{key['1.phi']}", "s1,1.TAU1,1 or 2", f"s1,1.D_STRENGTH,{key['1.d_strength']}"]
    report = pulleys.course.grade("hw1", pulleys.write("t.csv", "\n".join(["student,question,value", *rows])))
    marks = {mark.question: mark.verdict for mark in report.students[0].answers if mark.verdict != "blank"}
    assert (marks, flags(report)) == ({"1.phi": "correct", "1.tau1": "review"}, {"s1": ["unknown_question"]})
    assert pulleys.course.interpret("hw1", "s1", "1.tau1", key["1.tau1"]).score == 2
