"""Answers in files as they arrive. All the people are simulated."""

import io

import openpyxl
import pytest

from epura.grader.answer_files import read_answers
from epura.tabular.sheet import UnreadableFileError
from tests.classroom import saved

LEVER = """
title = "Lever"
statement = "A lever."
[given]
F = { unit = "kN", value = 12.5 }
l = { unit = "m", value = 2.4 }
[[step]]
name = "M"
formula = "F * l"
unit = "kN*m"
ask = "Moment"
[[step]]
name = "x"
formula = "l / 2"
unit = "mm"
ask = "Half of the arm"
"""


@pytest.fixture
def lever(room):
    room.write("problems/lever.toml", LEVER)
    room.set_assignment(tasks='[[task]]\nproblem = "lever"\npoints = 2\n')
    room.issue()
    return room


def verdicts(room, content):
    report = room.course.grade("hw1", room.write("sent", content))
    return [next(mark.verdict for mark in each.answers if mark.verdict != "blank") for each in report.students]


TITLES = {
    ("30000", "correct"): [
        *["1.M Moment [N*m]", "1.M (N·m)", "1.M Момент, Н·м", "1.M Moment in Nm", "1.M Момент (у Н·м, до цілих)"],
        *["1.M Moment at (A) [N m] (2 points)", "1.M N*m", "Moment (1.M), N*m", "1.M Moment N·m *"],
    ],
    ("30", "correct"): [
        *["Question 1.M", "3. 1.M", "Q1.M", "Питання №1.M", "1.M Moment (kN·m)", "1.M Moment (maximum)"],
        *[
            "1.M Moment (A)",
            "1.M (min)",
            "1.M Moment, see fig. 2",
            "1.M Moment due to 5 N*m",
            "1.M [required]",
            "1.M (second)",
        ],
    ],
    ("30 kN*m", "correct"): ["1.M Moment [N*m]"],
    ("30", "wrong"): ["1.M Moment [N*m]"],
    ("30", "review"): ["1.M Moment [kN]", "1.M (×10³ N·m)", "1.M (N*m) [kN*m]"],
    ("1200", "correct"): ["1.x Shift (rod)", "1.x Shift of the point (M)", "1.x Shift in the rod", "1.x (point)"],
    ("1.2", "correct"): ["1.x, м", "1.x Shift in m", "1.x (metres)"],
}


def test_a_forms_titles_give_the_question_and_the_unit(lever):
    for (typed, verdict), titles in TITLES.items():
        for title in titles:
            assert verdicts(lever, f"Email\t{title}\ns1@example.edu\t{typed}\n") == [verdict], title


@pytest.mark.parametrize(
    ("answer", "beside", "verdict"),
    [
        (30000, "N*m", "correct"),
        (30000, "(в Н·м)", "correct"),
        (30, "N*m", "wrong"),
        (30, "not sure", "correct"),
        (30, "= 30000 N*m", "correct"),
        ("30 kN*m", "N*m", "correct"),
        (30, "kg", "review"),
        (3, "*10^1", "review"),
    ],
)
def test_a_unit_beside_the_workbooks_answer(lever, answer, beside, verdict):
    book = openpyxl.load_workbook(io.BytesIO(lever.workbook("s1", answers={"1.M": answer})))
    book.active["E6"] = beside
    assert verdicts(lever, saved(book)) == [verdict]


@pytest.mark.parametrize(
    ("table", "verdict"),
    [
        ("student,question,value\ns1,1.M,30000,N*m", "correct"),
        ("student,question,value,\ns1,1.M,30000,N*m", "correct"),
        ("student,question,value,Розмірність\ns1,1.M,30000,Н·м", "correct"),
        ("student,question,value,remark\ns1,1.M,30,by hand", "correct"),
        ("student,question,value\ns1,1.M,30,5 kN*m", "review"),
        ("student,question,value\ns1,1.M,30,or so", "review"),
        ("name,1.M,1.M unit,1.x\ns1,30000,N*m,", "correct"),
        ("name,1.M,Unit,1.x\ns1,30000,N*m,", "correct"),
        ("name,1.M,1.x\n,N*m,mm\ns1,30000,", "correct"),
        ("name,1.M,,1.x\ns1,30000,N*m,", "correct"),
    ],
)
def test_a_unit_beside_a_tables_answer(lever, table, verdict):
    assert verdicts(lever, table) == [verdict]
    is_all_used = verdict == "correct" and "remark" not in table
    assert (read_answers(table.encode())[0].notes == []) == is_all_used


def test_a_list_with_its_units_last_may_have_blanks():
    (answers,) = read_answers(b"question,value,unit\n1.M,,kN*m\n1.x,5,mm\n")
    assert [entry[:3] for entry in answers.entries] == [("1.x", "5", "mm")]


@pytest.mark.parametrize(
    "table",
    [
        "First name,Last name,1.M\nSimulated,Two,30",
        "Name,Surname,1.M\nSimulated,Two,30",
        "Прізвище,Ім'я,По батькові,1.M\nTwo,Simulated,Patronymic,30",
        "Your name,1.M\nSimulated Two,30",
        "1. Your name,2. 1.M\nSimulated Two,30",
        "ID,Completion time,Email,Name,Name2,1.M\n1,2027-03-01 10:00,anonymous,,Simulated Two,30",
        "Last name,First name,question,value\nTwo,Simulated,1.M,30",
    ],
)
def test_ways_to_name_the_student(lever, table):
    (result,) = lever.course.grade("hw1", lever.write("t.csv", table)).students
    assert (result.id, result.score) == ("s2", 1)


def test_a_form_that_names_nobody_says_so():
    with pytest.raises(UnreadableFileError, match="from cell B1 on, but none says whose"):
        read_answers(b"Timestamp,1.M,1.x\n2027-03-01,30,1200\n")


def test_a_filled_column_that_is_not_used_is_named():
    titles = "Start time,Email,Group,Total points,1.M,Points - 1.M,1.M [Score],Comment on 1.M,Shift,Empty"
    (answers,) = read_answers(f"{titles}\n2027-03-01,s1@example.edu,G1,0,30,0,0,hard,1200,\n".encode())
    assert [entry[:2] for entry in answers.entries] == [("1.M", "30")]
    assert answers.notes == [
        "The column 'Comment on 1.M' (cell H1) is filled in, but was not used.",
        "The column 'Shift' (cell I1) is filled in, but was not used.",
    ]
