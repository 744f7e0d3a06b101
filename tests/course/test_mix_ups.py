"""Ordinary mix-ups, none of which may cost a student their mark unnoticed."""

from datetime import datetime

import pytest

from epura.errors import EpuraError
from tests.classroom import ROD_TASK, filled, flags, scores, zipped


def test_a_workbook_sent_again_by_a_classmate_whose_name_fits_nobody(issued):
    own = {"Odyn Symulovanyi_501_assignsubmission_file/answers.xlsx": issued.workbook("s1")}
    other = {"Dva Symulovanyi_502_assignsubmission_file/answers.xlsx": issued.workbook("s1", answers=issued.key("s2"))}
    issued.course.grade("hw1", issued.write("first.zip", zipped(own)))
    report = issued.course.grade("hw1", issued.write("second.zip", zipped(other)))
    assert (scores(report), flags(report)) == ({"s1": 9}, {"s1": ["identity_mismatch"] * 2})
    issued.course.assign("hw1", report.students[0].flags[1].file, "s2")
    report = issued.course.grade("hw1")
    assert (scores(report), flags(report)) == ({"s1": 9, "s2": 9}, {})


def test_a_file_that_was_on_time_stays_on_time(issued):
    issued.set_assignment("due = 2027-03-01\nlate_penalty = 0.5")
    path = issued.write("answers.xlsx", issued.workbook("s1"))
    for day, score in (("03-09", 4.5), ("02-28", 9), ("03-15", 9)):
        times = issued.write("times.csv", f"student,submitted\ns1,2027-{day} 10:00\n")
        report = issued.course.grade("hw1", path, times=times)
        assert scores(report) == {"s1": score}
    assert "keeps the earlier time 2027-02-28" in report.warnings[0]


def test_grading_the_output_folder_takes_only_filled_workbooks(issued):
    issued.write("out/hw1/students/s2/answers.xlsx", issued.workbook("s2", {"1.dl": "999"}))
    issued.write("out/hw1/students/s2/problems.pdf", b"%PDF")
    report = issued.course.grade("hw1", issued.out)
    assert (scores(report), report.set_aside) == ({"s2": 6}, [])


def test_a_one_row_correction_is_flagged_and_can_be_taken_back(issued):
    issued.submit("s1")
    report = issued.course.grade("hw1", issued.write("fix.csv", "student,question,value\ns1,1.dl,999\n"))
    assert (flags(report), issued.course.status("hw1").state("s1")) == ({"s1": ["fewer_answers"]}, "review")
    issued.course.assign("hw1", "fix.csv", None)
    assert scores(issued.course.grade("hw1")) == {"s1": 9}


def form(room, name, rows, task=1):
    questions = [question for question in room.key("s1") if question.startswith(f"{task}.")]
    lines = [",".join([time, who, *map(room.key(student).get, questions)]) for time, who, student in rows]
    return room.write(name, "\n".join([",".join(["Timestamp", "Email", *questions]), *lines]))


def test_a_form_for_each_task_makes_one_attempt(room):
    room.set_assignment("max_attempts = 1", ROD_TASK * 2)
    room.issue()
    forms = [form(room, f"{n}.csv", [(f"2027-03-0{n} 10:00", "s1@example.edu", "s1")], n) for n in (1, 2)]
    report = room.course.grade("hw1", forms)
    assert (scores(report), flags(report)) == ({"s1": 18}, {})


def test_an_assigned_response_is_not_set_aside_by_the_next_export(issued):
    rows = [("2027-03-01 10:00", "private@example.org", "s1"), ("2027-03-02 10:00", "s2@example.edu", "s2")]
    (stray,) = issued.course.grade("hw1", form(issued, "form.csv", rows[:1])).set_aside
    issued.course.assign("hw1", stray.code, "s1")
    report = issued.course.grade("hw1", form(issued, "form.csv", rows))
    assert (scores(report), report.set_aside) == ({"s1": 9, "s2": 9}, [])


def test_an_anonymous_form_that_asks_for_the_name(issued):
    text = "ID,Completion time,Email,Name,ПІБ,1.A\n1,2027-03-01 10:00,anonymous,,Simulated Two,"
    assert scores(issued.course.grade("hw1", issued.write("form.csv", text + issued.key("s2")["1.A"]))) == {"s2": 3}


def test_new_numbers_answered_in_the_old_workbook(issued):
    old = (issued.out / "students" / "s1" / "answers.xlsx").read_bytes()
    issued.issue(reissue=["s1"])
    report = issued.course.grade("hw1", issued.write("old.xlsx", filled(old, issued.key("s1"))))
    assert (scores(report), flags(report)) == ({"s1": 9}, {})


def test_a_known_file_says_why_it_changed_nothing(issued):
    first = issued.write("first.xlsx", issued.workbook("s1"))
    issued.course.grade("hw1", first)
    assert "given no time" in issued.course.grade("hw1", first, submitted_at=datetime(2027, 3, 1)).warnings[0]
    issued.submit("s1", {"1.dl": "999"}, "second.xlsx")
    assert "'second.xlsx' is still the later" in issued.course.grade("hw1", first).warnings[0]


def test_a_renamed_assignment_and_a_changed_id_are_pointed_out(issued):
    issued.edit("roster.csv", "s3,", "s33,")
    assert "Simulated Three (s3) has left" in issued.issue().warnings[0]
    (issued.folder / "assignments" / "hw1.toml").rename(issued.folder / "assignments" / "dz1.toml")
    assert "no assignments/hw1.toml" in issued.issue("dz1").warnings[0]


def test_a_deans_list_with_a_total(room):
    room.write("roster.csv", "Номер заліковки,ПІБ,Email\n007,Симульований Один,a@example.edu\nВсього:,1,\n")
    assert [student.id for student in room.course.students()] == ["007"]


def test_a_workbook_saved_as_csv_without_cyrillic(issued):
    rows = "".join(f"{question},????,??,{value}\n" for question, value in issued.key("s1").items())
    assert scores(issued.course.grade("hw1", issued.write("s1.csv", rows))) == {"s1": 9}


def test_a_mistyped_time_can_be_moved_back(issued):
    issued.set_assignment("due = 2027-03-01\nlate_penalty = 0.5")
    path = issued.write("late.xlsx", issued.workbook("s1"))
    for day, score in ((5, 4.5), (1, 9), (9, 9)):
        assert scores(issued.course.grade("hw1", path, submitted_at=datetime(2027, 3, day))) == {"s1": score}


def test_a_question_added_after_handing_out_is_pointed_out(issued):
    issued.edit(
        "problems/rod.toml", '"Elongation"', '"Elongation"\n[[step]]\nname = "e"\nformula = "dl / l"\nask = "Strain"'
    )
    assert "Nobody answered 1.e." in issued.course.grade("hw1", issued.out / "instructor" / "key.csv").warnings[0]
    issued.edit("problems/rod.toml", '"Strain"', '"Strain"\nweight = 0')
    report = issued.course.grade("hw1")
    assert (set(scores(report).values()), report.warnings) == ({9}, [])


def test_a_renamed_problem_zeroes_nobody(issued):
    issued.submit("s1")
    (issued.folder / "problems" / "rod.toml").rename(issued.folder / "problems" / "bar.toml")
    issued.edit("assignments/hw1.toml", '"rod"', '"bar"')
    with pytest.raises(EpuraError, match='give the task id = "rod"'):
        issued.course.grade("hw1")
    issued.edit("assignments/hw1.toml", '"bar"', '"bar"\nid = "rod"')
    assert scores(issued.course.grade("hw1")) == {"s1": 9}


def test_a_constant_changed_after_handing_out_is_pointed_out(issued):
    issued.edit("problems/rod.toml", "value = 200", "value = 210")
    assert "whatever 'E' says now" in issued.issue().warnings[0]
