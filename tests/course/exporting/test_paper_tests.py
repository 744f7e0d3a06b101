"""The compact layout with boxes for the answers."""

import re

import pytest

from epura import EpuraError
from tests.classroom import PULLEY_TASK, ROD_TASK, Classroom, pdf_text


def sides(room, **options):
    report = room.course.export("hw1", format="paper-test", output=room.folder.parent / "test.pdf", **options)
    return [" ".join(side.split()) for side in pdf_text(report.output).split("\f")[:-1]], report.warnings


@pytest.mark.parametrize(("language", "unit"), [("en", "MPa"), ("uk", "МПа"), ("ru", "МПа")])
def test_a_short_test_takes_one_side_and_each_student_a_leaf(language, unit, tmp_path):
    room = Classroom.create(tmp_path / "course", ROD_TASK + '[[task]]\nproblem = "shaft-power"\n', language=language)
    room.issue()
    (first, back, second, last), warnings = sides(room, group="G1")
    assert (back, last, warnings) == ("", "", [])
    for student, name, side in ("s1", "One", first), ("s2", "Two", second):
        assert set(re.findall(r"Simulated (\w+)", side)) == {name}
        key = room.key(student)
        assert re.findall(r"\b[12]\.[A-Za-z]\w*", side)[-len(key) :] == list(key)
        (force,) = (row["value"] for row in room.table("givens.csv") if (row["student"], row["name"]) == (student, "F"))
        assert f"F = {force} " in side
        assert unit in side
        assert "xlsx" not in side
        assert key["1.A"][:5] not in side.replace(",", ".")


def test_two_long_tasks_get_a_side_each_and_more_bring_a_warning(tmp_path):
    room = Classroom.create(tmp_path / "course", 2 * PULLEY_TASK)
    room.issue()
    (front, back), warnings = sides(room, group="G2")
    assert ("Continued on the next page" in front, "Continued" in back, warnings) == (True, False, [])
    assert back.startswith("Task 2.")
    assert "Simulated Three" in back
    room.set_assignment('excused = ["s2"]', 4 * PULLEY_TASK)
    with pytest.raises(EpuraError, match="epura generate hw1"):
        sides(room)
    room.issue()
    found, warnings = sides(room)
    assert [place for place, side in enumerate(found) if "Task 1." in side] == [0, 4]
    assert len(warnings) == 1
    assert warnings[0].startswith("The tests of 2 students, such as Simulated One (s1), run past one leaf.")


@pytest.mark.tex
def test_nothing_is_written_if_one_students_test_fails(issued, tmp_path):
    issued.write("templates/letterhead.tex", r'\BLOCK{ if student.id == "s2" }\nonsense\BLOCK{ endif }')
    issued.issue()
    done = issued.run("export", "hw1", "--format", "paper-test", "-o", tmp_path / "test.pdf")
    assert (done.returncode, (tmp_path / "test.pdf").exists()) == (1, False)
    assert "Simulated Two" in done.stderr


def test_a_long_formula_is_not_squeezed_beside_the_drawing(room):
    formula = "abcdefghijklmnopqrstuvwxyz" * 3
    room.edit(
        "problems/rod.toml", "statement = '", r"tikz = '\draw (0,0) rectangle (14,6);'" + f"\nstatement = '${formula}$ "
    )
    room.issue()
    sides(room, group="G2")
    lines = pdf_text(room.folder.parent / "test.pdf").splitlines()
    assert any("xyz A rod of diameter" in " ".join(line.split()) for line in lines)
