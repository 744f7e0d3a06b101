"""A dean's list of simulated students, with no ids, as it changes over the years."""

import pytest

from epura import EpuraError
from tests.classroom import Classroom

LIST = """ПІБ,Група
Іваненко Іван Петрович,МТ-21
Петренко Марія Ігорівна,МТ-21
Коваль Андрій Ілліч,МТ-22
Іваненко Іван Петрович,МТ-22
Мороз Ігор Іванович,МТ-22
"""


@pytest.fixture
def room(tmp_path):
    """The first has 9 points, the second 6, and the first's namesake 3."""
    room = Classroom.create(tmp_path, roster=LIST)
    room.issue()
    for place, answers in ((0, 3), (1, 2), (3, 1)):
        student = room.course.students()[place].id
        room.course.enter("hw1", student, dict(list(room.key(student).items())[:answers]))
    return room


def marks(room):
    return list(room.course.gradebook("hw1")["score"].fillna(-1))


def test_namesakes_keep_their_marks_when_the_groups_are_renamed(room):
    room.write("roster.csv", LIST.replace("МТ-2", "МТ-3"))
    assert marks(room) == [9, 6, -1, 3, -1]


def test_a_namesake_in_next_years_class_inherits_nothing(room):
    room.write("roster.csv", "ПІБ,Група\nБойко Олег,МТ-11\nЛисенко Яна,МТ-11\nПетренко Марія Ігорівна,МТ-11\n")
    with pytest.raises(EpuraError, match=r"(?s)МТ-21 is now .*МТ-11.*new-term"):
        marks(room)


def test_a_respelt_name_is_mentioned_and_another_name_is_another_person(room):
    room.edit("roster.csv", "Петренко", "Петриченко")
    (course := room.course).students()
    assert (marks(room)[1], "is now spelt Петриченко" in course.warnings[0]) == (6, True)
    room.edit("roster.csv", "Петриченко Марія", "Петренко Дарія")
    assert marks(room)[1] == -1


def test_a_changed_surname_is_noticed_before_new_numbers_are_dealt(room):
    room.edit("roster.csv", "Петренко", "Бондар")
    assert any("epura rename student" in warning for warning in room.issue().warnings)


def test_keeping_the_ids_doubles_nobody_when_the_list_gains_real_ones(room):
    room.write("roster.csv", "".join(f"{n or 'id'},{row}\n" for n, row in enumerate(LIST.splitlines())))
    room.course.keep_ids()
    assert marks(room) == [9, 6, -1, 3, -1]


def test_a_group_written_once_the_expelled_and_a_dash_for_an_email(room):
    rows = "1,Бойко Олег,МТ-21,-\n2,Лисенко Яна,,-\n1,Савчук Лев,МТ-22,\n,Відраховані:,,\n1,Руденко Ія,,\n"
    course = Classroom.create(room.folder / "other", roster=f"№,ПІБ,Група,Email\n{rows}").course
    assert [(s.group, s.email, s.id[0]) for s in course.students()] == [("МТ-21", "", "s")] * 2 + [("МТ-22", "", "s")]
    assert "Руденко Ія stands under" in course.warnings[0]
