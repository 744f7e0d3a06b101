"""attempts = "rework", on two rod tasks whose six answers are worth 3 points each."""

from datetime import datetime
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.classroom import ROD_TASK, Classroom, flags, pdf_text, read_csv

IN_TIME, A_DAY_LATE, TWO_DAYS_LATE = (datetime(2027, 3, day, 12) for day in (1, 2, 3))
LATE = 'due = 2027-03-01\nlate_penalty_per_day = "10%"\n'
WRONG = {"A": 1234.5, "sigma": 7.77, "dl": 55.5}


class Student:
    def __init__(self, folder, terms=""):
        self.room, self._files = Classroom.create(folder), count()
        self.room.set_assignment(f'attempts = "rework"\n{terms}', ROD_TASK * 2)
        self.room.issue()

    def right(self, *starts):
        return {key: value for key, value in self.room.key("s1").items() if key.startswith(starts)}

    def send(self, answers, at=None):
        path = self.room.write(f"inbox/{next(self._files)}/answers.xlsx", self.room.workbook("s1", answers=answers))
        self.report = self.room.course.grade("hw1", path, submitted_at=at)
        return self.report.students[0]

    def override(self, what, points):
        return self.room.course.override("hw1", "s1", what, points, why="Seen on paper")


def wrong(task):
    return {f"{task}.{name}": value for name, value in WRONG.items()}


@pytest.fixture
def student(tmp_path):
    return Student(tmp_path)


def test_one_task_and_then_the_other_earn_both(student):
    assert student.send(student.right("1.")).score == 9
    assert (student.send(student.right("2.")).score, flags(student.report)) == (18, {})


def test_a_blank_or_a_dash_keeps_the_earlier_answer(student):
    assert student.send(student.right("1.") | {"1.dl": 55.5}).score == 6
    assert student.send(student.right("1.dl") | {"1.A": "-"}).score == 9


def test_a_task_that_got_worse_keeps_its_best(student):
    student.send(student.right("1.") | wrong(2))
    result = student.send(wrong(1) | student.right("2."))
    assert [mark.verdict for mark in result.answers] == ["correct"] * 6
    assert [float(attempt.points) for attempt in result.history] == [9, 18]


def test_answers_cannot_be_tried_one_by_one_across_attempts(student):
    student.send(wrong(1) | student.right("1.A"))
    assert student.send(wrong(1) | student.right("1.dl")).score == 3


def test_lateness_costs_only_what_was_gained_late(tmp_path):
    student = Student(tmp_path, LATE)
    student.send(student.right("1."), IN_TIME)
    assert student.send(student.right("1.", "2.A"), A_DAY_LATE).score == 9 + 3 * 0.9
    assert student.send(student.right("1.", "2."), TWO_DAYS_LATE).score == 9 + 3 * 0.9 + 6 * 0.8
    student.room.course.feedback("hw1")
    feedback = " ".join(pdf_text(student.room.out / "feedback/s1.pdf").split())
    assert (
        "Attempt 3 was sent on 2027-03-03, 12:00, after the deadline of 2027-03-01, 23:59. So 20% of the points that "
        "it gained (6) was taken off: 1.2." in feedback
    )


def test_a_late_attempt_that_gains_nothing_costs_nothing(tmp_path):
    student = Student(tmp_path, LATE)
    student.send(student.right("1."), IN_TIME)
    assert (student.send(wrong(1), TWO_DAYS_LATE).score, flags(student.report)) == (9, {})


def test_the_sheet_states_the_terms(tmp_path):
    terms = f'{LATE}late_penalty = "5%"\npass_mark = "60%"\n[[part]]\nname = "talk"\ntitle = "Talk & 100%"\npoints = 2'
    room = Student(tmp_path, terms).room
    room.issue(pdf=True)
    sheet = " ".join(pdf_text(room.out / "students/s1/problems.pdf").split())
    for words in (
        "at its best",
        "lose 5%, and also 10% for each day begun",
        "accepted at 60%",
        "“Talk & 100%”, out of 2",
    ):
        assert words in sheet


def test_an_override_never_holds_a_better_rework_down(student):
    student.send(student.right("1.") | {"1.dl": 55.5})
    assert student.override("1.dl", 1).score == 7
    assert student.send({"1.dl": 44.4}).score == 7
    assert (student.send(student.right("1.dl")).score, flags(student.report)) == (9, {})


def test_points_for_a_whole_task_give_way_as_a_whole(student):
    student.send(wrong(1))
    assert student.override("1", 5).score == 5
    assert student.send(student.right("1.A")).score == 5
    assert student.send(student.right("1.sigma")).score == 6


def test_a_zero_holds_for_every_earlier_attempt_and_for_the_same_answers_again(student):
    rounded = {key: f"{float(value):.3g}" for key, value in student.right("1.").items()}
    student.send(rounded)
    student.send(student.right("1."))
    assert student.override("1", 0).score == 0
    assert student.send(rounded | student.right("2.")).score == 9


def test_the_instructor_hears_when_a_rework_lifts_points_that_they_took_away(student):
    student.send(student.right("1.A", "1.sigma"))
    student.override("all", 0)
    assert (student.send(student.right("1.dl")).score, flags(student.report)) == (9, {"s1": ["override_outdated"]})


def test_an_unreadable_rework_goes_to_review_and_lowers_nothing(student):
    student.send(student.right("1.A", "1.sigma"))
    assert student.send(student.right("1.dl") | {"1.A": "1 or 2"}).score == 6
    course = student.room.course
    assert [mark.entered for _, mark in course.status("hw1").reviews] == ["1 or 2"]
    assert course.interpret("hw1", "s1", "1.A", student.right("1.A")["1.A"]).score == 9
    student.send({"1.A": "3 or 4", "2.A": "5 or 6"})
    course.interpret("hw1", "s1", "2.A", "5")
    assert (course.status("hw1").reviews, course.status("hw1").results["s1"].score) == ([], 9)


def test_answers_to_earlier_numbers_are_not_mixed_with_new_ones(student):
    student.send(student.right("1."))
    student.room.issue(reissue=True)
    assert student.send(student.right("2.A")).score == 9
    assert (student.send(student.right("1.")).score, flags(student.report)) == (12, {})


def test_the_pass_mark_returns_and_then_accepts_whatever_the_penalty(tmp_path):
    student = Student(tmp_path, 'due = 2027-03-01\nlate_penalty = "90%"\npass_mark = "60%"')
    assert student.send(student.right("1."), IN_TIME).outcome == "returned"
    assert student.send({"2.A": "1 or 2"}, IN_TIME).outcome is None
    assert student.send(student.right("2.A"), A_DAY_LATE).outcome == "accepted"
    student.room.course.export("hw1", format="csv", output=tmp_path / "grades.csv")
    assert [(row["score"], row["outcome"]) for row in read_csv(tmp_path / "grades.csv")[:2]] == [
        ("9.3", "accepted"),
        ("", ""),
    ]


@settings(max_examples=6)
@given(st.lists(st.lists(st.sampled_from(["right", "wrong", "blank"]), min_size=6, max_size=6), min_size=3, max_size=3))
def test_no_further_attempt_lowers_the_score(tmp_path_factory, attempts):
    student, scores = Student(tmp_path_factory.mktemp("course"), LATE), []
    ways = {"right": student.right("1.", "2."), "wrong": wrong(1) | wrong(2), "blank": {}}
    for kinds, time in zip(attempts, (IN_TIME, A_DAY_LATE, TWO_DAYS_LATE), strict=True):
        answers = {key: ways[kind].get(key) for key, kind in zip(ways["right"], kinds, strict=True)}
        scores.append(student.send(answers, time).score)
    assert scores == sorted(scores)


def test_raising_the_whole_sheet_takes_nothing_from_a_task_that_is_right(student):
    student.send(student.right("2."))
    assert student.override("all", 13).score == 13
    assert student.send(student.right("1.")).score == 18


def test_an_override_does_not_cover_work_that_comes_later_but_is_dated_earlier(tmp_path):
    student = Student(tmp_path, LATE)
    student.send(student.right("1."), TWO_DAYS_LATE)
    student.override("all", 0)
    assert student.send(student.right("1.", "2."), IN_TIME).score == 9
