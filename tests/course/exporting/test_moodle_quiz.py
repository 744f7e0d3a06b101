"""The Moodle quiz, marked by a reader of Moodle's rules against values worked out here."""

import html
import math
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

import epura
from epura import EpuraError
from tests.classroom import PULLEY_TASK, Classroom
from tests.moodle_reader import read_quiz

EXAMPLES = Path(epura.__file__).parent / "authoring" / "examples"
KINDS = r"""
title = "Every kind / of <answer>"
statement = 'Text {1:SA:=x} {#1} @@PLUGINFILE@@/a \(x\) \$\$ ]]> stays text.'

[given]
a = { value = 100 }

[table.rows]
title = "Rows"
columns = ["name", "x"]
rows = [['%100%<b>\', 1], ['=50% ~ a#b} &', 200], ["0", 300]]

[[step]]
name = "signed"
formula = "-2 * a"
ask = "Signed"
weight = 1.5
partial = [{ within = 0.2, credit = 0.25 }, { within = 0.1, credit = 0.5 }]

[[step]]
name = "size"
formula = "-a / 8e6"
signed = false
ask = "Unsigned"

[[step]]
name = "gap"
formula = "a + 50 - 1.5 * a"
ask = "A small difference"

[[step]]
name = "angle"
formula = "3 * a * 1[deg]"
unit = "deg"
modulo = 360
ask = "An angle"

[[step]]
name = "pick"
table = "rows"
row = "x >= a"
ask = "A choice"

[[step]]
name = "many"
option = [{ say = "p", right = true }, { say = "q", right = true }, { say = "r" }, { say = "s" }]
several = true
shuffle = false
ask = "Several"

[[step]]
name = "word"
text = ["з'єднання", 'a*b}#~']
ask = "A word"

[[step]]
name = "lettered"
option = [{ say = "$x^2$" }, { say = "y", right = true }]
shuffle = false
ask = "Lettered"

[[step]]
name = "worded"
option = [{ name = "up", say = "upwards", right = true }, { name = "down", say = "downwards" }]
ask = "Worded"

[[step]]
name = "law"
expression = "a * x"
variables = ["x"]
ask = "An expression"
"""


def quiz(room, **options):
    report = room.course.export("hw1", format="moodle-quiz", output=room.folder.parent / "quiz.xml", **options)
    questions = read_quiz(report.output)
    assert report.questions == len(questions)
    return questions, report.warnings


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def variants(questions):
    return [re.search(r"Variant (.*)\)", question.name)[1] for question in questions]


def with_problem(folder, source, settings=""):
    room = Classroom.create(folder / "course")
    room.write("problems/own.toml", source)
    room.set_assignment(settings, '[[task]]\nproblem = "own"\n')
    return room


@pytest.fixture(scope="module")
def kinds(tmp_path_factory):
    (question, *_), warnings = quiz(with_problem(tmp_path_factory.mktemp("kinds"), KINDS), variants=1)
    return question, warnings


def test_each_variant_is_marked_by_its_own_numbers_with_no_roster_and_no_follow_through(room):
    (room.folder / "roster.csv").unlink()
    questions, warnings = quiz(room, variants=8)
    assert {tuple(question.category) for question in questions} == {("top", "Homework", "Task 1. Rod in tension")}
    assert sorted(name[0] for name in set(variants(questions))) == list("11223344")
    for question in questions:
        d, length, force = map(
            float, re.search(r"(\S+) mm and length (\S+) m carries (\S+) kN", words(question.text)).groups()
        )
        area = math.pi * d**2 / 4
        stress = force * 1000 / area
        assert question.mark(area * 1.029, stress * 0.971, stress * length / 200) == 1
        assert question.mark(area * 1.031, stress * 0.969, stress * length / 200) == pytest.approx(1 / 3)
        assert question.mark(2 * area, stress / 2, stress * length / 400) == 0
        assert f"{area:.4g} mm" in words(question.feedback)
        assert f"{area:.4g}" not in question.text
        assert "follows from an earlier wrong one earns nothing" in question.text
    assert [warning[:30] for warning in warnings] == ["Nobody has been given hw1 yet."]


@pytest.mark.parametrize(
    ("place", "marks"),
    [
        (0, {-200: 1, -206: 1, "-194,0": 1, -207: 0.5, -181: 0.5, -221: 0.25, -241: 0, 200: 0}),
        (1, {"1.25e-5": 1, "-0.0000128": 1, "1.3e-5": 0, 0: 0}),
        # Its terms add up to 300, and it is judged against a third of that.
        (2, {0: 1, 2.9: 1, -2.9: 1, 3.1: 0}),
        (3, {300: 1, -60: 1, -68: 1, 660: 1, 60: 0, 120: 0, -70: 0}),
        (4, {"=50% ~ a#b} &": 1, "%100%<b>\\": 0, "0": 0}),
        (5, {"AB": 1, "A": 0.5, "ABC": 0.5, "ABCD": 0, "C": 0}),
        (6, {"З’ЄДНАННЯ ": 1, "a*b}#~": 1, "axb}#~": 0, "-" * 24: 0}),
        (7, {"A": 0, "B": 1}),
        (8, {"upwards": 1, "downwards": 0}),
    ],
)
def test_each_kind_of_answer(kinds, place, marks):
    assert {response: kinds[0].boxes[place].mark(response) for response in marks} == marks


def test_weights_are_whole_and_what_moodle_cannot_mark_is_said(kinds):
    question, warnings = kinds
    assert [box.weight for box in question.boxes] == [3] + [2] * 8
    assert "This is not marked here" in question.text.partition("An expression")[2]
    assert any("cannot mark an expression" in warning and "1.10 (law)" in warning for warning in warnings)
    assert any("1.7 (word)" in warning for warning in warnings)


def test_an_authors_text_is_not_obeyed(kinds):
    question, _ = kinds
    assert r"Text {1:SA:=x} {#1} @@PLUGINFILE@@/a \(x\) $$ ]]> stays text." in words(question.text)
    assert not re.search(r"\\\(|\$\$|@@", question.text)
    assert question.category[2:] == ["Task 1. Every kind ∕ of <answer>"]


def test_the_width_of_a_box_does_not_give_away_a_zero(kinds):
    widths = {max(len(text.partition(":")[0]) for _, text in box.alternatives) for box in kinds[0].boxes[:4]}
    assert len(widths) == 1


def test_variants_that_students_hold_are_kept_out_or_owned_up_to(room):
    room.edit("problems/rod.toml", "range = [10, 50], step = 2", "value = 10")
    room.edit("problems/rod.toml", "choices = [12, 16, 20]", "value = 12")
    room.issue()
    held = {row["variant"] for row in room.table("key.csv")}
    questions, warnings = quiz(room)
    assert variants(questions) == list({"1", "2", "3", "4"} - held)
    assert warnings == ["Task 1 has only 1 variant in the quiz, since students have the others as homework."]
    for number in range(2, 6):
        room.set_assignment(name=f"hw{number}")
        room.issue(f"hw{number}")
    questions, (warning,) = quiz(room)
    assert len(questions) == 4
    assert "solutions of variants that students have as homework" in warning


def test_the_key_of_a_library_problem_passes_with_its_drawings_and_any_right_order(tmp_path):
    room = Classroom.create(tmp_path / "course", PULLEY_TASK)
    for question, name in zip(questions := quiz(room, variants=3)[0], variants(questions), strict=True):
        key = [answer.value for answer in epura.solve("pulley-shaft", name).answers.values()]
        boxes = list(zip(question.boxes, key, strict=True))
        assert all(box.mark(value) == 1 for box, value in boxes if box.kind != "MULTICHOICE")
        ((order, right),) = ((box, value) for box, value in boxes if box.kind == "SHORTANSWER")
        assert order.mark(", ".join(reversed(right.split("-")))) == 1
        assert {ElementTree.fromstring(file).tag for file in question.files.values()} == {
            "{http://www.w3.org/2000/svg}svg"
        }
        assert "<svg" not in question.text + question.feedback


def test_a_tables_row_a_picture_and_diagrams(tmp_path):
    room = Classroom.create(tmp_path / "course")
    shutil.copytree(EXAMPLES, room.folder / "problems", dirs_exist_ok=True, ignore=shutil.ignore_patterns("_*"))
    room.set_assignment("diagrams = true", '[[task]]\nproblem = "beam-schemes"\n[[task]]\nproblem = "beam"\n')
    (rolled, beam), warnings = quiz(room, variants=1)
    (rows,) = (box for box in rolled.boxes if box.kind == "MULTICHOICE")
    right = epura.solve("beam-schemes", variants([rolled])[0], folder=room.folder).answers["beam"].value
    assert [label for label in rows.labels if rows.mark(label)] == [right]
    assert [file[:4] for file in rolled.files.values()] == [b"\x89PNG"]
    assert "This is not marked here" in beam.text
    assert any(warning.startswith("Moodle cannot mark diagrams. In task 2") for warning in warnings)


def test_what_cannot_be_exported_is_refused_and_nothing_is_written(tmp_path):
    only_an_expression = KINDS[: KINDS.index("[[step]]")] + KINDS[KINDS.rindex("[[step]]") :]
    room = with_problem(tmp_path, only_an_expression)
    with pytest.raises(EpuraError, match="Moodle can mark none of the answers of hw1"):
        quiz(room)
    with pytest.raises(EpuraError, match="from 1 to 500"):
        quiz(room, variants=0)
    with pytest.raises(EpuraError, match="only for moodle-quiz"):
        room.course.export("hw1", format="csv", output=tmp_path / "marks.csv", variants=3)
    assert not (tmp_path / "quiz.xml").exists()


def test_from_the_command_line(room, tmp_path):
    done = room.run("export", "hw1", "--format", "moodle-quiz", "--variants", "2", "--output", tmp_path / "q.xml")
    assert "with 2 questions" in " ".join(done.stdout.split())
    assert len(read_quiz(tmp_path / "q.xml")) == 2


def test_a_tolerance_of_each_variant_and_the_words_for_a_wrong_option_are_carried_over(tmp_path):
    source = r"""
title = "T"
statement = "S"
given = { l = { unit = "m", value = 2 }, room = { unit = "cm", choices = [1, 30] } }
[[step]]
name = "x"
formula = "2 * l"
unit = "mm"
within = "room"
ask = "Twice"
[[step]]
name = "way"
option = [{ name = "up", right = true }, { name = "down", why = 'Not #2, see $x^2$ at \VAR{l}' }]
ask = "Which way"
"""
    questions, _ = quiz(with_problem(tmp_path, source))
    marks = sorted([question.boxes[0].mark(x) for x in (4009, 4011, 4299, 4301)] for question in questions)
    assert marks == [[1, 0, 0, 0], [1, 1, 1, 0]]
    ((option, said),) = questions[0].boxes[1].feedback.items()
    assert (option, words(said)) == ("down", "Not #2, see x2 at 2 m")
