"""Diagrams through a whole course. The students are simulated."""

import io
import subprocess
import zipfile
from itertools import pairwise

import openpyxl
import pytest

from epura.course.folder.editing import add_assignment
from epura.generator.workbook import answer_workbook
from epura.grader.answer_files import read_answers
from epura.handout.tasks import Cover
from tests.classroom import Classroom, filled, libreoffice, scores
from tests.simple_beam import KEY, handout
from tests.web.visitor import Visitor

BEAM = """[[task]]
problem = "beam"
set = { scheme = 3, a = 2, b = 1.5, c = 2, d = 1.5, q = 16, F = 30, M = 45, sense = "clockwise" }
"""
ONE_STUDENT = "id,name\ns1,Simulated One\n"
COVER = Cover("Course", "tag", "hw1", "Homework", "uk")


def beam_course(folder, settings):
    room = Classroom.create(folder, roster=ONE_STUDENT)
    room.set_assignment(settings, BEAM)
    room.issue()
    return room


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    """On supports A and K, with F at B, q on BD and the couple at D. So R_A = 41 kN, and Q is 11 kN just right of B."""
    room = beam_course(tmp_path_factory.mktemp("diagrams") / "course", "diagrams = true")
    room.submit("s1", {"1.Q_AB_B": "11", "1.M_BC_shape": "bulges to minus"})
    return room


def feedback_text(room, **options):
    assert room.course.feedback("hw1", **options).failures == []
    [path] = (room.out / "feedback").glob("*.pdf")
    return " ".join(
        subprocess.run(["pdftotext", path, "-"], capture_output=True, encoding="utf-8", check=True).stdout.split()
    )


def test_the_beam_has_the_diagrams_worked_by_hand(room):
    key = room.key("s1")
    assert [float(key[f"1.{name}"]) for name in ("Q_AB_A", "Q_AB_B", "Q_B", "Q_BC_C", "Q_DK_K")] == [
        41,
        41,
        11,
        -13,
        -45,
    ]
    assert [float(key[f"1.M_{name}"]) for name in ("BC_x", "BC_ext", "D", "DK_D")] == [
        11 / 16,
        82 + 121 / 32,
        22.5,
        67.5,
    ]
    assert [key[f"1.M_{part}_shape"] for part in ("AB", "BC", "CD", "DK")] == ["straight", "plus", "plus", "straight"]


def test_feedback_draws_the_right_diagram_only_with_the_key(room):
    text = feedback_text(room)
    assert text.count("your diagram, with its faults numbered") == 2
    assert "Yours has no jump" in text
    assert "the right diagram" not in text
    assert "bulges to plus" not in text
    assert feedback_text(room, key=True).count("the right diagram") == 2


def test_the_students_page_folds_the_right_answers_of_a_diagram(room):
    page = Visitor(room).get("/assignments/hw1/student?id=s1")
    shown = [row for row in page.split("<tr")[1:] if "folded" not in row.partition(">")[0]]
    assert [key for key in ("1.Q_AB_A", "1.Q_AB_B", "1.M_BC_shape") if any(key in row for row in shown)] == [
        "1.Q_AB_B",
        "1.M_BC_shape",
    ]


def test_the_page_sets_diagrams_and_work_that_is_out_gains_none(tmp_path):
    room = beam_course(tmp_path / "course", "")
    before, visitor = room.key("s1"), Visitor(room)
    visitor.post("/assignments/hw1/", {**visitor.fields("/assignments/hw1/"), "diagrams": "yes"})
    assert "diagrams = true" in (room.folder / "assignments" / "hw1.toml").read_text("utf-8")
    assert "1.diagram_Q, 1.diagram_M: added after" in " ".join(room.issue().warnings)
    assert room.key("s1") == before
    assert scores(room.submit("s1")) == {"s1": 10}


def test_a_new_assignment_asks_for_diagrams(tmp_path):
    room = Classroom.create(tmp_path / "course", roster=ONE_STUDENT)
    name = add_assignment(room.folder, "Bar", ["axial-bar"])
    room.issue(name)
    assert room.key("s1", name)["1.u_at_3"] == "0"


def test_the_workbook_charts_what_is_typed_and_is_read_back_whole(tmp_path):
    words = {"straight": "пряма", "plus": "опукла до плюса"}
    typed = {
        f"1.{name}": words.get(value) or str(value).replace(".", ",").replace("-", "−") for name, value in KEY.items()
    }
    blank = answer_workbook(COVER, handout())
    assert read_answers(blank)[0].entries == []
    (tmp_path / "typed.xlsx").write_bytes(filled(blank, typed))
    [saved] = libreoffice("xlsx", [tmp_path / "typed.xlsx"], tmp_path / "saved")
    assert {entry.question: entry.cell for entry in read_answers(saved.read_bytes())[0].entries} == typed

    book = openpyxl.load_workbook(io.BytesIO(blank))
    values = openpyxl.load_workbook(saved, data_only=True).worksheets[1]
    shear, moment = (
        list(
            zip(
                *([c.value for (c,) in values[each.numRef.f.partition("!")[2]]] for each in (s.xVal, s.yVal)),
                strict=True,
            )
        )
        for s in (chart.series[0] for chart in book.worksheets[0]._charts)
    )
    assert {(0, 15), (0.25, 15), (0.25, 7), (0.5, 7), (1, -33)} <= set(shear)
    curve = [(8 * share - 4, value) for share, value in moment if 0.5 < share < 1]
    assert len(curve) > 6
    assert all(left[0] < right[0] for left, right in pairwise(curve))
    assert [value for _, value in curve] == pytest.approx([52 + 7 * x - 5 * x**2 for x, _ in curve])


def test_workbooks_differ_only_in_their_owners_and_their_lengths():
    def parts(**givens):
        with zipfile.ZipFile(io.BytesIO(answer_workbook(COVER, handout(givens=givens)))) as archive:
            return {name: archive.read(name) for name in archive.namelist() if "sheet1" not in name}

    assert parts(F=0, C=0) == parts(F=200)
    assert b"2500000" in b"".join(parts(a=2.5).values())


def test_the_questions_do_not_tell_where_the_diagrams_jump(room):
    [path] = (room.out / "students").glob("*/answers.xlsx")
    labels = {key: label for key, label, *_ in openpyxl.load_workbook(path).worksheets[0].values}
    # Q jumps at B only, and M at D only.
    marks = [labels[f"1.{name}"].split()[1][-1].replace("−", "-") for name in ("Q_B", "Q_D", "M_B", "M_C", "M_D")]
    assert marks == ["+", "-", "-", "-", "-"]


def test_feedback_breaks_a_long_number_and_gives_a_profiles_number_no_unit(tmp_path):
    room = beam_course(tmp_path / "course", "")
    room.submit("s1", {"1.Wx": "33", "1.y": "12345678901234567890"})
    text = feedback_text(room)
    assert "33" in text.split()
    assert "33 cm" not in text
    assert "1234567890" in text
    assert "12345678901234567890" not in text
