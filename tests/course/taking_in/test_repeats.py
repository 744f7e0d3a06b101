"""File A, then B, then A again."""

import pytest

from tests.classroom import scores, zipped

ONE, TWO, THREE = (
    f"Simulated {name}_50{n}_assignsubmission_file/answers.xlsx" for n, name in enumerate(["One", "Two", "Three"])
)


@pytest.fixture
def files(issued):
    """A earns 9 and B earns 6. X and Y are classmates' work."""
    return issued.workbook("s1"), issued.workbook("s1", {"1.dl": "999"}), issued.workbook("s2"), issued.workbook("s3")


def score_after(room, name, content):
    return scores(room.course.grade("hw1", room.write(name, content)))["s1"]


@pytest.mark.parametrize(
    "names", [("a.xlsx", "b.xlsx", "c.xlsx"), ("mon/a.xlsx", "tue/a.xlsx", "wed/a.xlsx"), ("a.xlsx",) * 3]
)
def test_a_file_that_is_sent_again_counts(issued, files, names):
    a, b, *_ = files
    assert [score_after(issued, name, content) for name, content in zip(names, (a, b, a), strict=True)] == [9, 6, 9]
    (result,) = issued.course.grade("hw1", issued.folder / names[-1]).students
    assert (result.score, result.attempts) == (9, 3)


def test_a_fresh_download_counts_and_an_old_one_does_not(issued, files):
    a, b, x, y = files
    first, second, third = (zipped(each) for each in ({ONE: a, TWO: x}, {ONE: b, TWO: x}, {ONE: a, TWO: x, THREE: y}))
    steps = [("d.zip", first), ("d.zip", second), ("copy.zip", first), ("d.zip", third), ("again.zip", second)]
    assert [score_after(issued, name, content) for name, content in steps] == [9, 6, 6, 9, 9]


def test_a_correction_by_mail_outlasts_what_has_stayed_on_the_platform_or_in_the_folder(issued, files):
    a, b, x, y = files
    score_after(issued, "d.zip", zipped({ONE: a}))
    issued.course.grade("hw1", issued.write("inbox/a.xlsx", a).parent)
    assert score_after(issued, "mail.xlsx", b) == 6
    assert score_after(issued, "d.zip", zipped({ONE: a, TWO: x})) == 6
    assert scores(issued.course.grade("hw1", issued.write("inbox/y.xlsx", y).parent))["s1"] == 6


def test_a_growing_folder_adds_no_attempts(issued, files):
    a, b, x, y = files
    for name, content in [(f"week1/{ONE}", a), (f"week2/{ONE}", b), (f"week3/{TWO}", x), (f"week4/{THREE}", y)]:
        issued.write(f"inbox/{name}", content)
        report = issued.course.grade("hw1", issued.folder / "inbox")
    assert (report.students[0].score, report.students[0].attempts) == (6, 2)
