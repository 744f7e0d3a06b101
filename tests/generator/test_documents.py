import io
import os
import re
import subprocess

import openpyxl
import pikepdf
import pytest

from epura.generator import xelatex
from epura.generator.documents import Documents
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover
from epura.tabular.writer import csv_bytes
from epura.templates import Templates
from tests.classroom import IS_WINDOWS, PULLEY_TASK, ROD_TASK, Classroom, but_for_tex, pdf_text

NAMES = ["O'Brien & Sons_50% #1", "Ґудзь Мар’яна", "Lưu Thị Hồng", r"\input{x} $a^b$ ~--", "=1+1", "<b>"]


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    roster = csv_bytes([("id", "name"), *((f"id{n}x", name) for n, name in enumerate(NAMES))])
    room = Classroom.create(tmp_path_factory.mktemp("awkward"), PULLEY_TASK + ROD_TASK, roster, "uk")
    assert but_for_tex(room.issue(pdf=True, jobs=1).warnings) == []
    return room


@pytest.mark.parametrize("number", range(len(NAMES)))
def test_names_stay_text(awkward, number):
    folder = awkward.out / "students" / f"id{number}x"
    assert NAMES[number].replace("~", "") in pdf_text(folder / "problems.pdf").replace("˜", "").replace("~", "")
    cell = openpyxl.load_workbook(folder / "answers.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (f"{NAMES[number]}, id{number}x", "s")


def test_a_sheet_has_the_students_own_data_in_their_language_and_no_answer(awkward):
    text = " ".join(pdf_text(awkward.out / "students" / "id1x" / "problems.pdf").split())
    givens = {
        row["name"]: row["value"]
        for row in awkward.table("givens.csv")
        if (row["student"], row["task"]) == ("id1x", "1")
    }
    assert f"n = {givens['n']} об/хв" in text
    assert f"N1 = {givens['N1'].replace('.', ',')} кВт" in text
    assert "з точністю до 3%" in text
    key = awkward.key("id1x")
    solution = pdf_text(awkward.out / "instructor" / "solutions" / "id1x.pdf")
    for secret in (key["1.order"], f"{float(key['1.d_strength']):.4g}".replace(".", ",")):
        assert secret in solution
        assert secret not in text


def test_only_the_answer_cells_are_open_and_they_are_empty_text(awkward):
    book = openpyxl.load_workbook(awkward.out / "students" / "id1x" / "answers.xlsx")
    (sheet,) = book.worksheets
    open_cells = [cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked]
    assert sheet.protection.sheet
    assert [sheet.cell(cell.row, 1).value for cell in open_cells] == list(awkward.key("id1x"))
    assert {(cell.column_letter, cell.number_format, cell.value) for cell in open_cells} == {("D", "@", None)}
    assert sheet.cell(open_cells[0].row, 3).value == "Н·м"


def test_the_print_file_starts_each_sheet_on_a_fresh_leaf(awkward):
    pages = pdf_text(awkward.out / "instructor" / "print.pdf").split("\f")
    starts = [next(i for i, page in enumerate(pages) if f"id{n}x" in page) for n in range(len(NAMES))]
    assert starts == sorted(starts)
    assert all(start % 2 == 0 for start in starts)


def test_a_document_from_a_batch_is_the_same_as_alone_and_has_nothing_of_others(awkward, tmp_path):
    paths = ["students/id3x/problems.pdf", "instructor/solutions/id3x.pdf"]
    alone = Classroom.create(tmp_path, PULLEY_TASK + ROD_TASK, csv_bytes([("id", "name"), ("id3x", NAMES[3])]), "uk")
    alone.write("records.sqlite", (awkward.folder / "records.sqlite").read_bytes())
    alone.issue(pdf=True)
    for path in paths:
        text = pdf_text(awkward.out / path)
        assert text == pdf_text(alone.out / path)
        pages = text.split("\f")[:-1]
        assert [page.split()[-1] for page in pages] == [str(number + 1) for number in range(len(pages))]
        assert set(re.findall(r"id\dx", text)) == {"id3x"}
        # No page of a classmate's may ride along unseen, either.
        with pikepdf.open(awkward.out / path) as batched, pikepdf.open(alone.out / path) as single:
            assert count_objects(batched) == count_objects(single)


def count_objects(pdf):
    pages = sum(isinstance(each, pikepdf.Dictionary) and each.get("/Type") == "/Page" for each in pdf.objects)
    return pages, sum(isinstance(each, pikepdf.Stream) for each in pdf.objects)


def typeset(tmp_path, bodies):
    documents = [
        Document(f"Document {n}", tmp_path / f"{n}.pdf", lambda body=body: body) for n, body in enumerate(bodies)
    ]
    with Press(Documents(Cover("", "", "", "", "en"), Templates()).preamble([])) as press:
        return press.typeset([documents], lambda *_: None)


def test_faulty_documents_are_named_and_the_rest_are_made(tmp_path, monkeypatch):
    monkeypatch.setattr(xelatex, "SECONDS_PER_DOCUMENT", 3.0)
    outcome = typeset(tmp_path, ["First", r"\nosuchcommand", r"{\bfseries open", r"\def\x{\x}\x", "Last"])
    assert sorted(path.name for path in outcome.made) == ["0.pdf", "4.pdf"]
    causes = ["Undefined control sequence", "left open", "took more than 3 seconds"]
    for number, (failure, cause) in enumerate(zip(sorted(outcome.failures), causes, strict=True), 1):
        assert failure.startswith(f"Document {number} was not made")
        assert cause in failure
    assert "Last" in pdf_text(tmp_path / "4.pdf")


def test_the_shortcuts_of_the_stock_templates_change_no_page(tmp_path):
    (tmp_path / "packages.tex").write_text("")
    body = r"Office Ґанок $x_{\text{доп}}$ \textbf{bold \emph{both}} \emph{it} \textsl{sl} {\large\bfseries -- ``a''}"
    body += r"\Step{d=\sqrt[3]{\frac{16}{\pi}}+\frac{\sqrt[4]{\frac12}}{x^{\sqrt[3]{y_{\text{т}}}}}}{1.1}"
    pictures = []
    for name, templates in (("stock", Templates()), ("own", Templates(tmp_path))):
        preamble, pdf = Documents(Cover("", "", "", "", "uk"), templates).preamble([]), tmp_path / f"{name}.pdf"
        assert ("{fontspec}" in preamble) == (name == "own")
        with Press(preamble) as press:
            assert press.typeset([[Document("", pdf, lambda: body)]], lambda *_: None).failures == []
        pictures.append(subprocess.run(["pdftoppm", "-gray", "-r", "100", pdf], capture_output=True, check=True).stdout)
    assert pictures[0] == pictures[1]


def test_tex_runs_no_commands_and_reads_nothing_outside(tmp_path):
    (tmp_path / "secret.tex").write_text("secret")
    outcome = typeset(tmp_path, [rf"x\immediate\write18{{touch {tmp_path}/ran}}", rf"\input{{{tmp_path}/secret.tex}}"])
    assert not (tmp_path / "ran").exists()
    assert [path.name for path in outcome.made] == ["0.pdf"]


@pytest.mark.tex
def test_a_character_that_the_font_lacks_is_reported(room):
    room.edit("roster.csv", "Simulated Two", "Simulated 李")
    warnings = room.issue(pdf=True).warnings
    assert len(warnings) == 2
    assert all("(s2)" in warning and "U+674E" in warning for warning in warnings)


def test_without_tex_everything_else_is_written(room):
    done = room.run("generate", "hw1", env={**os.environ, "PATH": ""})
    assert done.returncode == 1
    assert "epura doctor --install" in done.stderr
    assert ("MiKTeX" if IS_WINDOWS else "texlive-xetex") in done.stderr
    assert len(list(room.out.rglob("answers.xlsx"))) == 3
    assert len(room.table("key.csv")) == 9
    assert room.run("doctor", env={**os.environ, "PATH": ""}).returncode == 1


def test_an_instructors_templates_pictures_and_tikz(room):
    from PIL import Image

    logo = io.BytesIO()
    Image.new("RGB", (1200, 300), "navy").save(logo, "PNG")
    room.write("templates/logo.png", logo.getvalue())
    room.write("templates/letterhead.tex", r"\includegraphics[height=8mm]{logo.png} Faculty of \VAR{student.group}\par")
    room.write("templates/titlepage.tex", r"{\Huge\VAR{student.name}}\newpage")
    room.write("templates/paper.tex", r"\documentclass{article}\usepackage[letterpaper,margin=20mm]{geometry}")
    rod = (room.folder / "problems/rod.toml").read_text()
    room.write("problems/my rod_50%.png", logo.getvalue())
    room.write("problems/drawn.toml", "picture = 'my rod_50%.png'\n" + rod)
    room.write("problems/rod.toml", r"tikz = '\draw (0,0) -- (\NUM{l},0) node[right] {Length \VAR{l}};'" + rod)
    room.set_assignment(tasks=ROD_TASK + ROD_TASK.replace("rod", "drawn"))
    assert room.issue(pdf=True).warnings == []
    sheet = room.out / "students" / "s3" / "problems.pdf"
    title_page, first, *_ = pdf_text(sheet).split("\f")
    assert title_page.split()[:2] == ["Simulated", "Three"]
    assert "Faculty of G2" in first
    assert re.search(r"Length [\d.]+ m", first)
    with pikepdf.open(sheet) as pdf:
        assert [float(side) for side in pdf.pages[0].mediabox[2:]] == [612, 792]
        assert sum(len(page.get_images()) for page in pdf.pages) >= 2


@pytest.mark.parametrize("template", [r"\VAR{student.nmae}", r"\VAR{student.__class__.__init__.__globals__}"])
@pytest.mark.tex
def test_a_faulty_or_prying_template_is_named(room, template):
    room.write("templates/letterhead.tex", f"\n{template}")
    failures = room.course.generate("hw1").failures
    assert len(failures) == 6
    assert all("letterhead.tex, line 2" in failure for failure in failures)
