"""A course's own table of I-beams, and a profile's number as the answer. The students are simulated."""

import io

import pytest

from benchmarks.fairness import handout_for
from epura.authoring.catalog import find_problem
from epura.course.folder.workspace import open_workspace
from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.grader.answer_files import Entry
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Cover, Issued, PersonalTask, Task
from epura.templates import Templates, escape
from epura.variants.space import VariantSpace
from tests.classroom import Classroom
from tests.web.visitor import Visitor

# GOST 8239-89, as a Ukrainian spreadsheet saves it.
LATER = """№;s, мм;A, см2;Ix, см4;Wx, см3;ix, см;Sx, см3;iy, см;mass
20;5,2;26,8;1840;184;8,28;104;2,07;21
30;6,5;46,5;7080;472;12,3;268;2,69;36,5
40;8,3;72,6;19062;953;16,2;545;3,03;57
50;10;100;39727;1589;19,9;919;3,23;78,5
"""
SETTING = 'tables = { i_beams = { file = "later.csv", title = "GOST 8239-89 & 5% $" } }'
BEAM = '[[task]]\nproblem = "beam"\n'
OLD, NEW = {109, 143, 184, 232, 289, 371, 472, 597, 743, 947, 1220, 1570, 2000}, {184, 472, 953, 1589}


@pytest.fixture
def room(tmp_path):
    room = Classroom.create(tmp_path, BEAM)
    room.write("later.csv", LATER)
    return room


def sheet(room, student="s1"):
    with open_workspace(room.folder) as workspace:
        assignment = workspace.assignment("hw1")
        editions = workspace.issued(assignment)[student]
        return workspace.documents(assignment).sheet(workspace.handout(assignment, student, editions[max(editions)]))


def chosen(room, moduli):
    keys = [room.key(student) for student in ("s1", "s2", "s3")]
    return all(float(key["1.Wx"]) == min(size for size in moduli if size >= float(key["1.W_min"])) for key in keys)


def test_keys_sheets_and_look_ups_follow_the_table_and_it_is_printed_once(room):
    room.write("course.toml", f'title = "Course"\nseed = "test"\n{SETTING}\n')
    others = "".join(f'[[task]]\nproblem = "{name}"\n' for name in ("continuous-beam", "buckling"))
    room.set_assignment(tasks=BEAM + others)
    room.issue()
    assert chosen(room, NEW)
    assert room.key("s1")["3.number"] in ("30", "40", "50")
    text = sheet(room)
    assert (text.count("39727"), text.count("3.23"), text.count("39290")) == (1, 1, 0)
    assert escape("GOST 8239-89 & 5% $") in text


def test_the_standard_table_is_named_and_printed_once_for_all_tasks():
    tasks = [Task(find_problem(name, None)) for name in ("beam", "frame", "buckling")]
    variants = [VariantSpace(task.problem).named(None) for task in tasks]
    handout = handout_for(tasks[0], variants[0])
    for number, (task, variant) in enumerate(zip(tasks[1:], variants[1:], strict=True), 2):
        handout.tasks.append(PersonalTask(task, Issued("", number, variant.name, variant.givens, {})))
    text = Documents(Cover("", "", "", "", "en"), Templates()).sheet(handout)
    assert (
        text.count(r"\Table{I")
        == text.count(escape("GOST 8239-56")) - 2
        == text.count("39290")
        == text.count("2.54")
        == 1
    )


def test_a_problem_that_prints_one_row_takes_it_from_the_table(room):
    rows = "".join(f"{number},{number}00,{number}1,{number}\n" for number in (18, 20, 22, 24, 27, 30))
    room.write("own.csv", f"No,Ix,Wx,mass\n{rows}")
    room.set_assignment('tables = { i_beams = "own.csv" }', '[[task]]\nproblem = "vibration-impact"\n')
    with open_workspace(room.folder) as workspace:
        givens = VariantSpace(workspace.assignment("hw1").tasks["vibration-impact"].problem).named(None).givens
    assert (givens["Ix"], givens["Wx"]) == (100 * int(givens["number"]), 10 * int(givens["number"]) + 1)


@pytest.mark.parametrize(("before", "after", "moduli"), [("", SETTING, NEW), (SETTING, "", OLD)])
def test_work_that_is_out_keeps_its_table_until_it_is_issued_anew(room, before, after, moduli):
    room.set_assignment(before, BEAM)
    room.issue()
    keys, text = room.table("key.csv"), sheet(room)
    sent = room.write("inbox/s1.xlsx", room.workbook("s1"))
    room.set_assignment(after, BEAM)
    assert "whatever 'tables' says now" in " ".join(room.issue().warnings)
    assert (room.table("key.csv"), sheet(room)) == (keys, text)
    assert room.course.grade("hw1", [sent]).students[0].score == 10
    room.issue(reissue=True)
    assert chosen(room, moduli)
    assert room.course.grade("hw1").students[0].score == 10


def test_work_is_marked_when_the_file_is_gone_and_a_misspelt_name_is_reported(room):
    room.set_assignment(SETTING.replace("} }", '}, i_beam = "later.csv" }'), BEAM)
    assert "No problem has a table 'i_beam'" in " ".join(room.issue().warnings)
    sent = room.write("inbox/s1.xlsx", room.workbook("s1"))
    (room.folder / "later.csv").unlink()
    assert room.course.grade("hw1", [sent]).students[0].score == 10
    with pytest.raises(EpuraError, match=r"there is no table .*later\.csv"):
        room.issue()


def test_the_page_takes_a_table_and_gives_it_up(room):
    visitor, address = Visitor(room), "/assignments/hw1/tables/i_beams"

    def upload(text):
        return visitor.post(address, {"files": (io.BytesIO(text.encode()), "book.csv"), "for_course": "on"})

    assert "book.csv: It needs one column 'Ix [cm^4]'" in upload(LATER.replace("Ix, см4", "J"))["error"]
    assert "two rows are named '30'" in upload(LATER.replace("\n40;", "\n30;"))["error"]
    assert "done" in upload(visitor.get(address).replace(",1570,", ",1589,"))
    assert "Reference table: book" in visitor.get("/assignments/hw1/")
    room.issue()
    assert "1589" in sheet(room)
    assert "keep the table that they were given" in visitor.post(address, {"restore": ""})["done"]
    assert "GOST 8239-56" in visitor.get("/assignments/hw1/")
    assert "tables/book.csv" in (room.folder / "course.toml").read_text("utf-8")


@pytest.fixture(scope="module")
def needs_no_27():
    problem = find_problem("beam", None)
    variants = VariantSpace(problem).sample(60)
    variant = next(v for v in variants if 289 < problem.solution(v.givens).questions["W_min"].shown < 371)
    return handout_for(Task(problem), variant)


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        *((each, "correct") for each in (27.0, "27", "№27", "двотавр 27", "Двутавр № 27", "I-beam No. 27", "I27")),
        *((each, "correct") for each in (371.0, "371 см3", "0.000371 m^3")),
        *((each, "wrong") for each in (30.0, "№ 24", "27 см3", 2.7, -27.0)),
        ("№ 26", "review"),
    ],
)
def test_a_profile_is_named_by_its_number_or_by_its_modulus(needs_no_27, typed, verdict):
    marks, _ = mark_sheet(needs_no_27, [Entry("1.Wx", typed, "", "C5")], "uk")
    assert next(mark.verdict for mark in marks if mark.question == "1.Wx") == verdict


def test_a_table_in_a_file_that_is_based_on_a_library_problem_is_kept_too(room):
    room.write("problems/later.csv", LATER)
    # Few variants, as all of an instructor's own are checked.
    numbers = "".join(
        f"{name} = {{ value = {value} }}\n" for name, value in zip("abcdFM", (2, 2, 2, 2, 30, 30), strict=True)
    )
    room.write("problems/mine.toml", f'based_on = "beam"\n[given]\n{numbers}[table.i_beams]\nfile = "later.csv"\n')
    room.set_assignment(tasks='[[task]]\nproblem = "mine"\n')
    room.issue()
    assert chosen(room, NEW)
    room.write("problems/later.csv", LATER.replace("39727", "40000"))
    assert "39727" in sheet(room)
