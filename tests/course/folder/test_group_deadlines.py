from datetime import datetime

import pytest

from epura.errors import EpuraError
from tests.classroom import ROSTER, Classroom, flags, scores, zipped

LATE = "due = 2027-03-01\nlate_penalty = 0.5\n"


@pytest.fixture
def room(tmp_path):
    return Classroom.create(tmp_path / "course", roster=ROSTER.replace("G1", "МТ-21").replace("G2", "МТ-22"))


def submit_all(room):
    return room.course.grade("hw1", room.out / "instructor/key.csv", submitted_at=datetime(2027, 3, 4))


@pytest.mark.parametrize("name", ["МТ-21", "MT-21", "мт – 21", "mt21"])
def test_an_extension_beats_the_group_and_the_group_the_assignment(issued, name):
    issued.set_assignment(f"{LATE}[groups.'{name}']\ndue = 2027-03-05\n[extensions]\ns2 = 2027-03-02")
    assert scores(submit_all(issued)) == {"s1": 9, "s2": 4.5, "s3": 4.5}


@pytest.mark.parametrize(
    ("groups", "fault"),
    [
        ("[groups.'МТ-2-1']\ndue = 2027-03-05", "in groups: There is no group 'МТ-2-1' in the class. Did you mean"),
        ("[groups.'МТ-21']\ndue = 2027-03-05\n[groups.mt-21]\ndue = 2027-03-06", "are one group"),
        ("[groups.'МТ-21']\ndeu = 2027-03-05", "Did you mean 'due'"),
    ],
)
def test_a_faulty_group_is_named(room, groups, fault):
    room.set_assignment(groups)
    with pytest.raises(EpuraError, match=fault):
        room.issue()


def test_marks_follow_a_change_of_group_and_an_emptied_group_locks_nothing(issued):
    issued.set_assignment(f"{LATE}[groups.'МТ-22']\ndue = 2027-03-05")
    assert scores(submit_all(issued))["s3"] == 9
    issued.course.edit_student("s3", group="МТ-21")
    assert issued.course.status("hw1").results["s3"].score == 4.5
    assert "Nobody is in the group МТ-22" in issued.issue().warnings[0]


def test_canvas_knows_only_the_assignments_deadline(issued):
    issued.set_assignment(f"{LATE}[groups.'МТ-21']\ndue = 2027-03-01\n[groups.'МТ-22']\ndue = 2027-03-05")
    files = {
        "onesimulated_LATE_901_7_a.xlsx": issued.workbook("s1"),
        "threesimulated_LATE_903_8_a.xlsx": issued.workbook("s3"),
    }
    report = issued.course.grade("hw1", issued.write("inbox/submissions.zip", zipped(files)))
    assert (scores(report), flags(report)) == ({"s1": 4.5, "s3": 9}, {"s1": ["late"], "s3": ["time_unclear"]})


def test_a_new_term_drops_them(room, tmp_path):
    room.set_assignment("[groups.'МТ-22']\ndue = 2027-03-05")
    room.course.new_term(tmp_path / "next")
    assert "2027" not in (tmp_path / "next/assignments/hw1.toml").read_text("utf-8")
