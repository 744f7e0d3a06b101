"""Courses of simulated students, as each format version stored them. The fixtures are never made again."""

import shutil
from datetime import datetime
from pathlib import Path

import pytest

from epura.course.views.sent_files import pages_of
from tests.classroom import Classroom, scores


@pytest.fixture
def stored(tmp_path):
    return Classroom(shutil.copytree(Path(__file__).parents[2] / "fixtures" / "course-v1", tmp_path / "course"))


def test_marks_decisions_and_set_aside_files_are_all_there(stored):
    # Of 32 points, s1 loses half of an overridden 3 and an unreadable 1; s2 loses half of all for lateness.
    expected = {"s1": 29.5, "s2": 16}
    standing = stored.course.status("hw1")
    assert {student: result.score for student, result in standing.results.items()} == expected
    assert [item.file for item in standing.set_aside] == ["photo.jpg"]
    report = stored.course.grade("hw1")
    assert (scores(report), report.moved) == (expected, [])
    assert report.students[0].answers[2].why == "Пояснено усно"


def test_a_workbook_already_handed_out_is_marked(stored):
    assert scores(stored.course.grade("hw1", stored.write("returned.xlsx", stored.workbook("s3"))))["s3"] == 32


def test_generating_again_keeps_every_number(stored):
    givens = stored.table("givens.csv")
    assert stored.issue().newly_issued == 0
    assert stored.table("givens.csv") == givens


def test_every_library_problem_still_marks_what_it_issued(stored):
    report = stored.course.grade("library", stored.folder / "out" / "library" / "instructor" / "key.csv")
    assert [(result.score, result.flags) for result in report.students] == [(370, [])] * 3


def test_the_records_are_backed_up_before_they_are_migrated(stored):
    before = (stored.folder / "records.sqlite").read_bytes()
    stored.course.status("hw1")
    (backup,) = (copy for copy in stored.course.backups() if copy.kind == "before an upgrade")
    assert backup.path.read_bytes() == before
    stored.course.restore(backup.name)
    assert stored.course.status("hw1").results["s1"].score == 29.5


def test_a_question_added_before_the_upgrade_is_not_held_against_anyone(stored):
    returned = stored.write("returned.xlsx", stored.workbook("s3"))
    with (stored.folder / "problems" / "rod.toml").open("a", encoding="utf-8") as file:
        file.write('\n[[step]]\nname = "e"\nformula = "dl / l"\nask = "Strain"\n')
    assert scores(stored.course.grade("hw1", returned)) == {"s1": 29.5, "s2": 16, "s3": 32}


@pytest.fixture
def stored_2(tmp_path):
    return Classroom(shutil.copytree(Path(__file__).parents[2] / "fixtures" / "course-v2", tmp_path / "course"))


def test_version_2_keeps_reworks_parts_attachments_and_typed_work(stored_2):
    # s1 has 9 in time, half of 9 late, and 1.5 for the defence. s2's typed task was cut to 6.
    expected = {"s1": 15, "s2": 6}
    standing = stored_2.course.status("hw1")
    assert {student: result.score for student, result in standing.results.items()} == expected
    assert ([mark.entered for _, mark in standing.reviews], standing.results["s1"].outcome) == (["1 or 2"], "accepted")
    assert len(pages_of(stored_2.folder, "hw1", standing.attachments["s1"][0].code)) == 1
    report = stored_2.course.grade("hw1")
    assert (scores(report), report.moved, stored_2.issue().newly_issued) == (expected, [], 0)


def test_version_2_marks_a_workbook_from_before_its_student_and_assignment_were_renamed(stored_2):
    returned = stored_2.write("returned.xlsx", stored_2.workbook("s3", answers=stored_2.key("old3")))
    assert scores(stored_2.course.grade("hw1", returned, submitted_at=datetime(2027, 3, 5)))["s3"] == 18


def test_version_2_marks_what_was_issued_with_points_that_follow_the_work(stored_2):
    key = stored_2.write("key.csv", (stored_2.folder / "out/work/instructor/key.csv").read_text().replace("old3", "s3"))
    assert [(result.score, result.flags) for result in stored_2.course.grade("work", key).students] == [(20, [])] * 3
