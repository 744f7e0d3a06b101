"""A student is marked on the terms that they were given."""

import pytest

from epura.errors import EpuraError
from tests.classroom import ROD_TASK, but_for_tex, read_csv, scores

STRAIN = '"Elongation"\n[[step]]\nname = "e"\nformula = "dl / l"\nask = "Strain"'


def test_a_question_added_later_is_asked_only_with_new_numbers(issued):
    issued.edit("problems/rod.toml", '"Elongation"', STRAIN)
    issued.edit("roster.csv", "s3,", "s4,Simulated Four,,\ns3,")
    assert issued.issue(reissue=["s2"]).warnings[0].startswith("1.e: added after")
    assert ["1.e" in issued.key(who) for who in ("s1", "s2", "s4")] == [False, True, True]
    issued.submit("s1")
    assert scores(issued.submit("s2", {"1.e": ""})) == {"s1": 9, "s2": 6.75}


def test_an_assignment_can_drop_a_question_but_not_add_one(room):
    room.set_assignment(tasks=ROD_TASK + 'ask = ["A", "sigma"]')
    room.issue()
    assert scores(room.submit("s1", {"1.sigma": "1"})) == {"s1": 4.5}
    for ask, score in (('["A", "sigma", "dl"]', 4.5), ('["A", "dl"]', 9)):
        room.set_assignment(tasks=f"{ROD_TASK}ask = {ask}")
        assert scores(room.course.grade("hw1")) == {"s1": score}
    room.set_assignment(tasks=ROD_TASK + 'ask = ["dl"]')
    with pytest.raises(EpuraError, match=r"None of the questions that were issued \(A, sigma\)"):
        room.course.grade("hw1")


@pytest.fixture
def gained(issued):
    """s1 was marked, and s2 had filled in their workbook, before the elongation gained a factor k."""
    issued.submit("s1")
    issued.write("s2.xlsx", issued.workbook("s2"))
    issued.edit("problems/rod.toml", "[given]", "[given]\nk = { choices = [2, 3] }")
    issued.edit("problems/rod.toml", "sigma * l / E", "k * sigma * l / E")
    return issued


def test_a_varying_given_added_later_says_what_to_do_and_reissue_works(gained):
    with pytest.raises(EpuraError, match=r"rod has gained the given k, which 3 students.*--reissue"):
        gained.issue()
    assert gained.issue(reissue=True).newly_issued == 3
    gained.submit("s3")
    report = gained.course.grade("hw1", gained.folder / "s2.xlsx")
    assert [mark.verdict for mark in report.students[1].answers] == ["correct", "correct", "review"]
    gained.course.export("hw1", format="csv", output=gained.out / "grades.csv")
    assert [row["score"] for row in read_csv(gained.out / "grades.csv")] == ["9", "6", "9"]
    assert but_for_tex(gained.course.feedback("hw1").failures) == []


def test_one_value_for_the_new_given_serves_those_who_have_numbers(gained):
    gained.set_assignment(tasks=ROD_TASK + "set = { k = 1 }")
    assert gained.issue().newly_issued == 0
    assert scores(gained.course.grade("hw1", gained.folder / "s2.xlsx")) == {"s1": 9, "s2": 9}


def test_a_problem_that_names_a_file_elsewhere_is_still_marked_but_not_typeset(issued):
    (issued.folder / "problems" / "rod.csv").rename(issued.folder / "rod.csv")
    issued.edit("problems/rod.toml", '"rod.csv"', '"../rod.csv"')
    assert scores(issued.submit("s1")) == {"s1": 9}
    for typeset in (issued.issue, lambda: issued.course.feedback("hw1")):
        with pytest.raises(EpuraError, match="leads outside problems/"):
            typeset()
