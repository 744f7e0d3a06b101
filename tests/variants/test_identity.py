import pytest

from epura.errors import EpuraError
from tests.classroom import scores

LIST = "№,ПІБ,Група\n1,Змодельований Перший,А\n2,Змодельована Друга,А\n1,Змодельований Перший,Б\n"


@pytest.fixture
def ids(room):
    room.write("roster.csv", LIST)
    before = [student.id for student in room.course.students()]
    room.issue()
    assert [student.id for student in room.course.students()] == before
    assert len(set(before)) == 3
    return before


def test_made_up_ids_stay_through_sorting_a_corrected_name_and_a_new_group(room, ids):
    room.write(
        "roster.csv",
        "ПІБ,Група\nЗмодельований Перший,Б\nЗмодельована Друґа Іванівна,В\nНова Студентка,А\nЗмодельований Перший,А\n",
    )
    now = [student.id for student in room.course.students()]
    assert (now[:2] + now[3:], now[2] in ids, room.issue().newly_issued) == (ids[::-1], False, 1)


def test_a_list_that_gains_real_ids_is_followed_by_name(room, ids):
    workbook = room.write("answers.xlsx", room.workbook(ids[2]))
    room.write(
        "roster.csv", "id,ПІБ,Група\nк1,Змодельований Перший,А\nк2,Змодельована Друга,А\nк3,Змодельований Перший,Б\n"
    )
    with pytest.raises(EpuraError, match="--follow-names"):
        room.issue()
    room.course.follow_names()
    assert (room.issue().newly_issued, scores(room.course.grade("hw1", workbook))) == (0, {"к3": 9})


def test_namesakes_whom_nothing_tells_apart_are_refused(room):
    room.write("roster.csv", LIST.replace("Б\n", "А\n"))
    with pytest.raises(EpuraError, match="Змодельований Перший stands twice"):
        room.issue()


def test_an_email_that_served_as_the_id_stays_it(room):
    room.write("roster.csv", "name,email\nSimulated One,one@example.edu\n")
    room.issue()
    room.write("roster.csv", "name,email,Індивідуальний номер\nSimulated One,one@example.edu,240101\n")
    assert [student.id for student in room.course.students()] == ["one@example.edu"]
