"""Students, all simulated, who sign a file or a form with less than their whole name."""

import io
import zipfile

import pytest

from tests.classroom import Classroom, flags, photo, scores, zipped

ROSTER = """id,name,group,email
s1,Петренко Ольга Іванівна,МТ-21,
s2,Коваль Андрій Іванович,МТ-21,akoval@example.edu
s3,Мороз Ігор Петрович,МТ-22,
s4,Мороз Юлія Петрівна,МТ-21,
s5,José Müller,МТ-22,
"""


@pytest.fixture
def room(tmp_path):
    room = Classroom.create(tmp_path, roster=ROSTER)
    room.issue()
    return room


@pytest.mark.parametrize(
    "name",
    [
        "Коваль А.І..xlsx",
        "Коваль_МТ-21.xlsx",
        "Koval Andriy.xlsx",
        "akoval.xlsx",
        "Коваль/answers.xlsx",
        "КовальАндрій.xlsx",
    ],
)
def test_a_classmates_workbook_under_a_short_name_does_not_touch_her_mark(room, name):
    room.submit("s1")
    room.write(f"later/{name}", room.workbook("s1", answers=room.key("s2")))
    report = room.course.grade("hw1", room.folder / "later")
    assert (scores(report), flags(report)) == ({"s1": 9, "s2": 9}, {"s2": ["identity_mismatch"]})


def test_a_folder_named_after_the_instructor_or_a_shared_surname_misleads_nobody(room):
    files = {"Коваль/Петренко Ольга.xlsx": room.workbook("s1"), "Мороз.xlsx": room.workbook("s4")}
    report = room.course.grade("hw1", room.write("all.zip", zipped(files)))
    assert (scores(report), flags(report)) == ({"s1": 9, "s4": 9}, {})


def test_short_names_in_a_table(room):
    names = {"s1": "Петренко О.І.", "s2": "коваль", "s3": "Мороз МТ-22", "s4": "Мороз", "s5": "Коваль Олег"}
    rows = "".join(f"{name},1.A,{room.key(student)['1.A']}\n" for student, name in names.items())
    report = room.course.grade("hw1", room.write("t.csv", f"student,question,value\n{rows}"))
    assert scores(report) == {"s1": 3, "s2": 3, "s3": 3}
    assert ["several students" in item.reason for item in report.set_aside] == [True, False]


def test_names_in_two_dos_code_pages(room):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("Jos# M%ller.csv", f"question,value\n1.A,{room.key('s5')['1.A']}\n")
        archive.writestr("#" * 10 + ".csv", f"question,value\n1.A,{room.key('s3')['1.A']}\n")
    packed = content.getvalue().replace(b"Jos# M%ller", "José Müller".encode("cp850"))
    packed = packed.replace(b"#" * 10, "Мороз Игор".encode("cp866"))
    assert scores(room.course.grade("hw1", room.write("z.zip", packed))) == {"s3": 3, "s5": 3}


def test_someone_who_sent_only_online_text_is_named(room):
    files = {"Мороз Ігор_7_assignsubmission_onlinetext/onlinetext.html": b"<p>A = 113</p>"}
    (warning,) = room.course.grade("hw1", room.write("moodle.zip", zipped(files))).warnings
    assert warning.startswith("Мороз Ігор Петрович (s3) sent only online text")


def test_a_tables_answers_to_numbers_that_were_issued_anew(room):
    rows = "".join(f"s1,{question},{value}\n" for question, value in room.key("s1").items())
    room.issue(reissue=True)
    report = room.course.grade("hw1", room.write("t.csv", f"student,question,value\n{rows}"))
    assert (scores(report), flags(report)) == ({"s1": 9}, {"s1": ["earlier_numbers"]})


def test_a_backup_from_before_a_renaming_says_what_to_do(room):
    room.submit("s1")
    before = room.course.backups()[1].name
    room.course.rename_assignment("hw1", "rods")
    (course := room.course).restore(before)
    assert ["epura rename assignment hw1" in warning for warning in course.warnings] == [True]
    course.rename_assignment("hw1", "rods")
    assert (scores(course.grade("rods")), (room.folder / "out/rods/students/s1").is_dir()) == ({"s1": 9}, True)


def test_an_id_tells_namesakes_apart_and_a_sheet_that_comes_back_is_no_attachment(tmp_path):
    room = Classroom.create(tmp_path, roster="id,name\n25103,Коваль Олена\n25104,Коваль Олена\n25105,Бойко Іван\n")
    room.issue()
    sheet = room.write("out/hw1/students/25105/problems.pdf", photo("PDF")).read_bytes()
    files = {"Коваль Олена (25104) - РГР 1.jpg": photo(), "Бойко Іван - РГР 1.pdf": sheet}
    report = room.course.grade("hw1", room.write("group.zip", zipped(files)))
    assert ([each.student for each in report.attached], report.set_aside) == (["25104"], [])
