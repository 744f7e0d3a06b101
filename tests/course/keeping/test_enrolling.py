"""Adding, editing and removing students."""

import openpyxl
import pytest

from epura.errors import EpuraError
from tests.classroom import ROSTER, Classroom, read_csv, saved, scores


def particulars(room):
    return [(s.id, s.name, s.group, s.email, s.variant, s.accounts) for s in room.course.students()]


@pytest.fixture
def deans(room):
    """A workbook with a sheet for each group, a pinned variant, and no ids."""
    book = openpyxl.Workbook()
    book.active.title = "МТ-21"
    for row in (["№ з/п", "ПІБ", "Варіант"], [1, "Симульований Іван Петрович", 2], [2, "Симульована Ганна Ігорівна"]):
        book.active.append(row)
    second = book.create_sheet("МТ-22")
    for row in (["№ з/п", "ПІБ"], [1, "Симульований Остап Якович"]):
        second.append(row)
    room.course.replace_students(room.write("../dean.xlsx", saved(book)))
    return room


def test_a_deans_list_keeps_all_that_was_read(deans):
    before, original = particulars(deans), (deans.folder / "roster.xlsx").read_bytes()
    deans.course.add_student("Симульована Леся", id="007", email="l@example.edu")
    deans.course.add_student("=Симульований Тарас", email="t@example.edu")
    assert particulars(deans)[:4] == [*before, ("007", "Симульована Леся", "", "l@example.edu", "", {})]
    assert [path.read_bytes() for path in deans.folder.glob("old-rosters/*.xlsx")] == [original]


def test_a_made_up_id_outlives_a_new_name_and_never_reaches_a_platform(deans, tmp_path):
    deans.issue()
    anna = deans.course.students()[1].id
    deans.submit(anna)
    deans.course.edit_student(anna, name="Одружена Ганна", email="h@example.edu")
    assert deans.course.status("hw1").results[anna].name == "Одружена Ганна"
    assert deans.issue().newly_issued == 0
    exported = deans.course.export("hw1", format="moodle", output=tmp_path / "m.csv").output.read_text("utf-8")
    assert ("h@example.edu" in exported, anna in exported) == (True, False)
    deans.course.edit_student(anna, id="2401")
    assert (scores(deans.course.grade("hw1")), deans.course.students()[1].accounts) == ({"2401": 9}, {})


def test_a_platforms_accounts_are_kept(tmp_path):
    canvas = 'Student,ID,SIS User ID,SIS Login ID,Section\nPoints Possible,,,,\n"One, Simulated",901,s1,one,G1\n'
    room = Classroom.create(tmp_path / "course", roster=canvas)
    room.course.add_student("Simulated Two", id="two")
    assert particulars(room) == [
        ("s1", "One, Simulated", "G1", "", "", {"username": "one", "canvas": "901"}),
        ("two", "Simulated Two", "", "", "", {}),
    ]


def test_a_new_id_and_name_keep_marks_workbooks_and_extensions(issued):
    issued.set_assignment("excused = ['s2@example.edu']\n[extensions]\n'Simulated One' = 2027-03-09")
    workbook = issued.write("inbox/sent.xlsx", issued.workbook("s1"))
    issued.submit("s1", {"1.dl": 1000})
    issued.course.edit_student("s1", id="n7", name="Wholly Different", email="")
    issued.course.edit_student("s2", email="new@example.edu")
    standing = issued.course.status("hw1")
    assert (standing.results["n7"].score, standing.state("s2")) == (6, "excused")
    assert "n7 = 2027-03-09" in (issued.folder / "assignments/hw1.toml").read_text()
    issued.course.add_student("Simulated Newcomer", id="s1")
    assert issued.issue().newly_issued == 1
    assert scores(issued.course.grade("hw1", workbook)) == {"n7": 9}


def test_a_removed_student_keeps_their_marks_and_their_id(issued, tmp_path):
    issued.submit("s3")
    issued.course.remove_student("Simulated Three")
    assert [student.id for student in issued.course.students()] == ["s1", "s2"]
    assert read_csv(issued.course.export("hw1", format="csv", output=tmp_path / "g.csv").output)[2]["score"] == "9"
    with pytest.raises(EpuraError, match="keep it for Simulated Three"):
        issued.course.edit_student("s1", id="s3")
    assert issued.course.add_student("Simulated Three").id == "s3"


def test_removing_an_excused_student_before_issuing_locks_nothing(room):
    room.set_assignment("excused = ['s3']")
    room.course.remove_student("s3")
    assert room.issue().students == 2


def test_an_added_list_doubles_nobody_and_fills_gaps(deans):
    deans.issue()
    ivan = deans.course.students()[0].id
    deans.submit(ivan)
    further = "id;ПІБ;Група;Email\n11;Іван Симульований;MT-21;i@example.edu\n12;Симульований Остап Якович;МТ-23;\n"
    course = deans.course
    assert [student.id for student in course.add_students(deans.write("../more.csv", further))] == ["12"]
    assert "namesake" in course.warnings[0]
    assert particulars(deans)[0] == ("11", "Симульований Іван Петрович", "МТ-21", "i@example.edu", "2", {})
    assert scores(course.grade("hw1")) == {"11": 9}
    assert (
        course.add_students(deans.folder.parent / "more.csv")
        == course.add_students(deans.folder.parent / "dean.xlsx")
        == []
    )


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda c: c.add_students(c.folder.parent / "clash.csv"), "Other Person cannot have the id S2: Simulated Two"),
        (lambda c: c.add_student("Two Simulated"), "in the class already"),
        (lambda c: c.add_student(" "), "needs a name"),
        (lambda c: c.add_student("Simulated Four", email="four"), "not an email"),
        (lambda c: c.add_student("Simulated Four", id="#4"), "would not be read"),
        (lambda c: c.edit_student("s1", id="s2"), "Simulated Two has it"),
        (lambda c: c.remove_student("s9"), "no student 's9'"),
    ],
)
def test_a_refused_change_changes_nothing(room, change, fault):
    room.write("../clash.csv", "id,name\ns7,Simulated Seven\nS2,Other Person\n")
    with pytest.raises(EpuraError, match=fault):
        change(room.course)
    assert (room.folder / "roster.csv").read_text() == ROSTER


def test_an_edit_that_cannot_be_written_moves_nothing(issued):
    issued.submit("s1")
    issued.write("old-rosters", "a file in the way")
    with pytest.raises(EpuraError, match="cannot be written"):
        issued.course.edit_student("s1", id="n7")
    assert (scores(issued.course.grade("hw1")), (issued.out / "students/s1").is_dir()) == ({"s1": 9}, True)


def test_by_command(room):
    room.run("roster", "add", "Simulated Four", "--id", "s4")
    room.run("roster", "edit", "s4", "--group", "G3")
    room.run("roster", "remove", "s1")
    assert "1 student was added" in room.run("roster", "import", room.write("../all.csv", ROSTER)).stdout
    assert [(s.id, s.group) for s in room.course.students()] == [("s2", "G1"), ("s3", "G2"), ("s4", "G3"), ("s1", "G1")]
