"""A mark follows the person."""

import tomllib
from datetime import datetime

import pytest

from epura.errors import EpuraError
from tests.classroom import ROSTER, Classroom, filled, flags, scores

NAMES = ["Simulated Adams", "Simulated Clark", "Simulated Evans"]


def numbered(names):
    return "id,name\n" + "".join(f"{number},{name}\n" for number, name in enumerate(names, 1))


def by_name(room):
    standing = room.course.status("hw1")
    return {student.name: result.score for student in standing.students if (result := standing.results.get(student.id))}


@pytest.fixture
def marked(room):
    """Adams has 9, and Clark 7 with an override. Evans has an extension, and has not handed in."""
    room.write("roster.csv", numbered(NAMES))
    room.set_assignment("due = 2027-03-01\nlate_penalty = 0.5\n[extensions]\n3 = 2027-03-09  # ill")
    room.issue()
    room.submit("1", name="a.xlsx")
    room.submit("2", {"1.dl": "999"}, "c.xlsx")
    room.course.override("hw1", "2", "1.dl", 1, why="Oral")
    return room


@pytest.mark.parametrize(
    "names",
    [
        [NAMES[0], "Simulated Baker", *NAMES[1:]],
        [NAMES[1], NAMES[0], NAMES[2]],
        [NAMES[2], "Simulated Clarke"],
    ],
    ids=["inserted", "swapped", "one left"],
)
def test_a_renumbered_list_stops_everything_until_the_names_are_followed(marked, names):
    evans = marked.write("e.xlsx", marked.workbook("3"))
    numbers = marked.key("3")
    marked.write("roster.csv", numbered(names))
    for call in (
        marked.issue,
        lambda: marked.course.grade("hw1"),
        lambda: marked.course.export(format="csv", output=marked.out / "g.csv"),
    ):
        with pytest.raises(EpuraError, match=r"(?s)Simulated \w+ \(\d\) is now Simulated.*--follow-names"):
            call()
    assert marked.run("roster", "--follow-names").returncode == 0
    new_id = str(names.index(NAMES[2]) + 1)
    untouched = (marked.out / "students" / new_id / "answers.xlsx").read_bytes()
    assert marked.issue().newly_issued == ("Simulated Baker" in names)
    assert marked.key(new_id) == numbers
    report = marked.course.grade(
        "hw1", [evans, marked.write("moved.xlsx", filled(untouched, numbers))], submitted_at=datetime(2027, 3, 5)
    )
    clark = next(name for name in names if "Clark" in name)
    assert (by_name(marked), flags(report)) == ({NAMES[0]: 9, clark: 7, NAMES[2]: 9}, {})
    assert "# ill" in (marked.folder / "assignments/hw1.toml").read_text("utf-8")


def test_a_newcomer_with_a_classmates_old_id_has_a_workbook_of_their_own(marked):
    marked.write("roster.csv", numbered([NAMES[0], "Simulated Baker", *NAMES[1:]]))
    assert marked.course.follow_names() == {"2": "3", "3": "4"}
    marked.issue()
    marked.submit("2", name="b.xlsx")
    assert by_name(marked) == {NAMES[0]: 9, "Simulated Baker": 9, NAMES[1]: 7}


def test_a_corrected_spelling_passes_and_a_new_name_is_asked_about(marked):
    marked.write("roster.csv", numbered(["Adams Simulated J.", "Simulated Clarke", NAMES[2]]))
    assert by_name(marked) == {"Adams Simulated J.": 9, "Simulated Clarke": 7}
    marked.edit("roster.csv", "Clarke", "Married")
    with pytest.raises(EpuraError, match="--keep-ids"):
        by_name(marked)
    marked.course.keep_ids()
    assert by_name(marked)["Simulated Married"] == 7


def test_namesakes_who_swap_ids_are_noticed(room):
    room.write("roster.csv", "id,name,group\n1,Simulated Twin,A\n2,Simulated Twin,B\n")
    room.issue()
    room.write("roster.csv", "id,name,group\n1,Simulated Twin,B\n2,Simulated Twin,A\n")
    assert room.course.follow_names() == {"1": "2", "2": "1"}


def test_next_years_class_in_the_same_folder_starts_a_new_term(issued, tmp_path):
    issued.set_assignment("due = 2027-03-01\nexcused = ['s3']\ntolerance = 0.05")
    last_years = issued.write("old.xlsx", issued.workbook("s1"))
    issued.course.grade("hw1", last_years)
    next_years = ROSTER.replace("One", "Four").replace("Two", "Five").replace("Three", "Six")
    issued.write("roster.csv", next_years)
    with pytest.raises(EpuraError, match="epura new-term"):
        issued.issue()
    assert issued.run("new-term", tmp_path / "next").returncode == 0
    new = Classroom(tmp_path / "next")
    assert (new.issue().newly_issued, new.course.students()[0].name) == (3, "Simulated Four")
    assert list(tomllib.loads((new.folder / "assignments/hw1.toml").read_text("utf-8"))) == [
        "title",
        "tolerance",
        "task",
    ]
    report = new.course.grade("hw1", last_years)
    assert (report.students, "another course" in report.set_aside[0].reason) == ([], True)
    assert by_name(issued) == {"Simulated One": 9}


def test_a_new_term_leaves_the_old_class_behind(issued, tmp_path):
    new = issued.course.new_term(tmp_path / "next")
    assert sorted(path.name for path in new.folder.iterdir()) == ["assignments", "course.toml", "problems"]
    assert (issued.folder / "roster.csv").read_text("utf-8") == ROSTER
    for place, cause in ((new.folder, "not an empty folder"), (issued.folder / "next", "inside this course")):
        with pytest.raises(EpuraError, match=cause):
            issued.course.new_term(place)


@pytest.mark.parametrize("is_issued_anew", [False, True])
def test_a_corrected_id_takes_its_records_along(marked, is_issued_anew):
    numbers = marked.key("2")
    with pytest.raises(EpuraError, match="still on the roster"):
        marked.course.rename_student("2", "1")
    marked.edit("roster.csv", "2,", "22,")
    if is_issued_anew:
        assert "epura rename student 2 22" in marked.issue().warnings[0]
        second = marked.write("second.xlsx", marked.workbook("22"))
    assert marked.run("rename", "student", "2", "22").returncode == 0
    assert {who: result.score for who, result in marked.course.status("hw1").results.items()} == {"1": 9, "22": 7}
    assert (marked.issue().newly_issued, marked.key("22")) == (0, numbers)
    if is_issued_anew:
        marked.course.override("hw1", "22", "1.dl", None, why="")
        assert scores(marked.course.grade("hw1", second))["22"] == 9


@pytest.mark.parametrize("by_hand", ["no", "renamed", "renamed and issued"])
def test_a_renamed_assignment_takes_its_records_along(marked, by_hand):
    evans, numbers = marked.write("e.xlsx", marked.workbook("3")), marked.key("3")
    if by_hand != "no":
        (marked.folder / "assignments/hw1.toml").rename(marked.folder / "assignments/dz1.toml")
    if "issued" in by_hand:
        marked.issue("dz1")
    marked.course.rename_assignment("hw1", "dz1")
    assert (marked.issue("dz1").warnings, marked.key("3", "dz1")) == ([], numbers)
    assert scores(marked.course.grade("dz1", evans)) == {"1": 9, "2": 7, "3": 9}
    marked.set_assignment()
    marked.issue()
    assert "assignment 'dz1'" in marked.course.grade("hw1", evans).set_aside[0].reason
    assert scores(marked.submit("1", name="new.xlsx")) == {"1": 9}


def test_a_rename_that_cannot_finish_changes_nothing(marked):
    (marked.out / "students" / "3.renamed" / "in the way").mkdir(parents=True)
    before = (marked.folder / "assignments/hw1.toml").read_bytes()
    marked.write("roster.csv", numbered(NAMES[::-1]))
    with pytest.raises(EpuraError, match="cannot be renamed"):
        marked.course.follow_names()
    marked.write("roster.csv", numbered(NAMES))
    assert (by_name(marked), marked.issue().written) == ({NAMES[0]: 9, NAMES[1]: 7}, 0)
    assert (marked.folder / "assignments/hw1.toml").read_bytes() == before
