"""A course of simulated students as format version 1 stored it. The fixture is never made again."""

import shutil
from pathlib import Path

import pytest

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
