"""Attempts, deadlines, overrides, marking again and feedback."""

import os
import sqlite3
from contextlib import closing
from datetime import datetime

import pytest

from epura.errors import EpuraError
from tests.classroom import ROD_TASK, flags, pdf_text, scores

ONE_WRONG, TWO_WRONG = {"1.dl": "999"}, {"1.dl": "999", "1.A": "1"}


def dump(room):
    with closing(sqlite3.connect(room.folder / "records.sqlite")) as connection:
        return list(connection.iterdump())


def test_the_same_file_twice_changes_nothing(issued):
    issued.submit("s1", ONE_WRONG, "first.xlsx")
    issued.submit("s1", name="second.xlsx")
    before = sorted(dump(issued))
    assert scores(issued.course.grade("hw1", issued.folder / "inbox" / "first.xlsx")) == {"s1": 9}
    assert sorted(dump(issued)) == before


@pytest.mark.parametrize(
    ("settings", "score", "flagged"),
    [
        ("", 3, {}),
        ("attempts = 'best'", 9, {}),
        ("max_attempts = 1", 6, {"s1": ["attempt_limit"]}),
        ("max_attempts = 3", 3, {}),
    ],
)
def test_attempts(issued, settings, score, flagged):
    issued.set_assignment(settings)
    for number, changes in enumerate([ONE_WRONG, ONE_WRONG, {}, TWO_WRONG]):
        issued.submit("s1", changes, f"{number}.xlsx")
    report = issued.course.grade("hw1", issued.out / "students" / "s1")
    assert (scores(report), flags(report)) == ({"s1": score}, flagged)


def test_two_files_at_once_are_flagged(issued):
    issued.write("inbox/answers.xlsx", issued.workbook("s1", ONE_WRONG))
    issued.write("inbox/answers (1).xlsx", issued.workbook("s1"))
    report = issued.course.grade("hw1", issued.folder / "inbox")
    assert (scores(report), flags(report)) == ({"s1": 9}, {"s1": ["several_files"]})


def test_lateness_extensions_and_excusals(issued):
    late = "due = 2020-03-01T12:00:00\nlate_penalty = 0.1\nlate_penalty_per_day = 0.2\ngrace_minutes = 10\n"
    issued.set_assignment(late + "excused = ['s3']\n[extensions]\ns2 = 2020-03-02")
    path = issued.write("inbox/s1.xlsx", issued.workbook("s1"))
    os.utime(path, (2e9, 2e9))
    assert scores(issued.course.grade("hw1", path)) == {"s1": 9}
    assert scores(issued.submit("s2", submitted_at=datetime(2020, 3, 3, 0, 5)))["s2"] == 9
    worksheet = (
        'Identifier,Full name,Last modified (submission)\nParticipant 1,Simulated One,"Monday, 2 March 2020, 1:00 PM"\n'
    )
    report = issued.course.grade("hw1", times=issued.write("sheet.csv", worksheet))
    assert (scores(report), report.missing) == ({"s1": 4.5, "s2": 9}, 0)
    assert issued.course.status("hw1").state("s3") == "excused"


@pytest.mark.parametrize(
    ("course", "assignment", "task", "score"),
    [
        ("", "", "", 6),
        ("tolerance = 0.05", "", "", 9),
        ("tolerance = 0.05", "tolerance = '1%'", "", 6),
        ("", "tolerance = 'exact'", "tolerance = { relative = 0.05 }", 9),
        ("", "", "tolerance = 0.05\n[task.step.dl]\ntolerance = { figures = 3 }", 6),
        ("", "", "[task.step.dl]\ntolerance = { absolute = 1 }", 9),
        ("partial = [{ within = '10%', credit = 0.5 }]", "", "", 7.5),
        ("", "", "[task.step.dl]\nweight = 5", 2.57),
    ],
)
def test_the_nearest_setting_wins(issued, course, assignment, task, score):
    issued.edit("course.toml", "seed", f"{course}\nseed")
    issued.set_assignment(assignment, ROD_TASK + task)
    assert scores(issued.submit("s1", {"1.dl": float(issued.key("s1")["1.dl"]) * 1.04})) == {"s1": score}


def test_an_override_stands_beside_the_automatic_mark_and_survives(issued):
    issued.submit("s1", ONE_WRONG)
    assert issued.course.override("hw1", "s1", "1.dl", 2, why="Right method").score == 8
    answer = issued.course.grade("hw1").as_json()["students"][0]["answers"][2]
    assert [answer[key] for key in ("verdict", "points", "automatic_points", "override_reason")] == [
        "wrong",
        2,
        0,
        "Right method",
    ]
    report = issued.submit("s1", name="again.xlsx")
    assert (scores(report), flags(report)) == ({"s1": 8}, {"s1": ["override_outdated"]})
    assert issued.course.override("hw1", "s1", "1.dl", None, why="").score == 9
    assert issued.course.override("hw1", "s2", "1.A", 3, why="On paper").score == 3
    for question, points, message in [
        ("1.dl", 4, "from 0 to 3"),
        ("1.dl", float("nan"), "from 0 to 3"),
        ("1.a", 1, "Did you mean '1.A'"),
    ]:
        with pytest.raises(EpuraError, match=message):
            issued.course.override("hw1", "s1", question, points, why="x")


def test_saying_what_an_answer_meant_carries_through(issued):
    key = {question: float(value) for question, value in issued.key("s1").items()}
    issued.submit("s1", {"1.sigma": "about so", "1.dl": key["1.dl"] * 1.5})
    with pytest.raises(EpuraError, match="cannot be read either"):
        issued.course.interpret("hw1", "s1", "1.sigma", "1 or 2")
    assert issued.course.status("hw1").open_reviews == 1
    issued.course.interpret("hw1", "s1", "1.sigma", str(key["1.sigma"] * 1.5))
    assert [mark.verdict for mark in issued.course.grade("hw1").students[0].answers] == ["correct", "wrong", "carried"]


def test_marking_again_lists_whose_marks_moved(room):
    room.edit("problems/rod.toml", "sigma * l / E", "2 * sigma * l / E")
    room.issue()
    room.submit("s1", {"1.dl": float(room.key("s1")["1.dl"]) / 2})
    room.submit("s2", ONE_WRONG)
    room.edit("problems/rod.toml", "2 * sigma", "sigma")
    course = room.course
    course.status("hw1")
    assert "Run 'epura grade hw1'" in course.warnings[0]
    assert course.grade("hw1").moved == [("s1", 6, 9, ["1.dl"])]
    assert course.grade("hw1").moved == []


def test_feedback_gives_nothing_away_unless_asked(issued):
    key = {question: float(value) for question, value in issued.key("s1").items()}
    issued.submit("s1", {"1.A": key["1.A"] * 1000, "1.sigma": r"\input{x} 50% & <b>", "1.dl": ""})
    issued.course.override("hw1", "s1", "1.dl", 1, why="Shown in $ class_")
    path, secret = issued.out / "feedback" / "s1.pdf", f"{key['1.sigma']:.4g}"
    assert issued.course.feedback("hw1").failures == []
    text = " ".join(pdf_text(path).split())
    for expected in ("Score: 1 of 9", "power of ten", "Under review", r"\input{x} 50%", "Shown in $ class_"):
        assert expected in text
    assert secret not in text
    assert [file.name for file in path.parent.iterdir()] == ["s1.pdf"]
    issued.course.feedback("hw1", key=True)
    assert (secret in pdf_text(path), "Worked solution" in pdf_text(path)) == (True, False)
    issued.course.feedback("hw1", solution=True)
    assert "Worked solution" in pdf_text(path)
