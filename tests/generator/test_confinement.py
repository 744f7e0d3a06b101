"""The guard at the place where files are opened. These documents are given to the press with no earlier screening."""

import shutil
import subprocess
from pathlib import Path

import pikepdf
import pytest
from PIL import Image

from epura.generator.documents import Documents
from epura.generator.press import Document, Press
from epura.generator.xdv import requests
from epura.handout.tasks import Cover
from epura.templates import Templates
from tests.classroom import pdf_text


@pytest.fixture
def course(tmp_path, monkeypatch):
    """Harmless marker files lie outside the course's templates."""
    outside, templates = tmp_path / "outside", tmp_path / "Опір (2)" / "templates"
    outside.mkdir()
    templates.mkdir(parents=True)
    (outside / "marker.txt").write_text("MARKER")
    for path in (outside / "marker.png", outside / "marker.pdf", templates / "logo.png", templates / "герб 1.pdf"):
        Image.new("RGB", (20, 20), "navy").save(path)
    (templates / "link.txt").symlink_to(outside / "marker.txt")
    (templates / "link.png").symlink_to(outside / "marker.png")
    # TeX's own limit on reading does not see through a variable, and some installations have no such limit.
    monkeypatch.setenv("OUTSIDE", str(outside))
    return templates.parent


def typeset(course, *bodies):
    documents = [Document(f"Document {n}", course / f"{n}.pdf", lambda b=b: b) for n, b in enumerate(bodies)]
    preamble = Documents(Cover("", "", "", "", "en"), Templates(course / "templates")).preamble([])
    with Press(preamble, [course / "templates"]) as press:
        return press.typeset([documents], lambda *_: None)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (r"\special{pdf:fstream @m (HERE/marker.txt)}", "marker.txt, which is outside"),
        (r"\csname tex_special:D\endcsname{ pdf: fstream @m (../../marker.txt)}", "marker.txt, which is outside"),
        (r"\special{pdf:fstream @m (\string$OUTSIDE/marker.txt)}", "marker.txt, which is outside"),
        (r"\special{pdf:fstream @m (\string\056\string\056/marker.txt)}", "marker.txt, which is outside"),
        (r"\special{pdf:fstream @m <2e2e2f6d>}", "could open any file: pdf:fstream"),
        (r"\special{pdf:fstream @m (link.txt)}", "link.txt, which is outside"),
        (r"\special{pdf:mapfile HERE/marker.txt}", "could open any file: pdf:mapfile"),
        (r"\special{dvipdfmx:config i HERE/marker.txt}", "could open any file: dvipdfmx:config"),
        (r'\special{PSfile="HERE/marker.pdf" urx=9 ury=9}', "marker.pdf, which is outside"),
        (r'\XeTeXpicfile "HERE/marker.png"', "marker.png, which is outside"),
        (r'\XeTeXpdffile "HERE/marker.pdf"', "marker.pdf, which is outside"),
        (r"\includegraphics{link.png}", "link.png, which is outside"),
        (r"\csname @@input\endcsname $OUTSIDE/marker.txt ", "marker.txt, which is outside"),
        (r"\openin5=$OUTSIDE/marker.txt \read5 to\line \line", "marker.txt, which is outside"),
        (r"\filedump length 6 {$OUTSIDE/marker.txt}", "marker.txt, which is outside"),
        (r"\filedump length 99 {source.tex}", "source.tex, which is outside"),
    ],
)
def test_a_document_that_reaches_outside_is_refused(course, body, cause):
    outcome = typeset(course, "First", "x" + body.replace("HERE", str(course.parent / "outside")), "Last")
    (failure,) = outcome.failures
    assert failure.startswith("Document 1 was refused")
    assert cause in failure
    assert list(course.glob("*.pdf")) == []


def test_a_font_file_must_be_installed_or_among_the_templates(course):
    found = subprocess.run(["kpsewhich", "cmunrm.ttf", "cmunrm.otf"], capture_output=True, text=True, check=False)
    font = Path(found.stdout.splitlines()[0])
    own, foreign = (shutil.copy(font, folder) for folder in (course / "templates", course.parent / "outside"))
    assert typeset(course, rf'\font\x="[{own}]" \x Text').failures == []
    assert f"{foreign}, which is outside" in typeset(course, rf'\font\x="[{foreign}]" \x Text').failures[0]


@pytest.mark.parametrize("name", [".job.fls", ".job.xdv", ".driver/dvipdfmx.cfg"])
def test_a_document_cannot_write_over_what_is_examined(course, name):
    (failure,) = typeset(course, rf"x\immediate\openout5={name} ").failures
    assert "can't write on file" in failure


def test_what_one_run_writes_is_not_read_by_the_next(course):
    writes = r"x\immediate\openout5=amsmath.sty \immediate\write5{\string\nosuchcommand}\immediate\closeout5 "
    outcome = typeset(course, writes, r"\unknown", "Last")
    assert [failure.partition(".")[0] for failure in outcome.failures] == ["Document 1 was not made"]
    assert len(outcome.made) == 2


def test_an_instructors_packages_and_files_pass(course):
    (course / "templates" / "motto.txt").write_text("Motto")
    (course / "templates" / "packages.tex").write_text(r"\usepackage{color}\pagecolor{white}")
    body = r"""\input{motto.txt} \includegraphics[angle=90]{logo} \scalebox{2}{\includegraphics{герб 1.pdf}}
    \XeTeXpicfile "logo.png" \textcolor{red}{Red} {\ttfamily a} {\Huge$\mathcal A$}
    \immediate\openout5=\jobname.tmp \immediate\write5{Again}\immediate\closeout5 \input{\jobname.tmp}"""
    assert typeset(course, body).failures == []
    assert {"Motto", "Red", "Again"} <= set(pdf_text(course / "0.pdf").split())
    with pikepdf.open(course / "0.pdf") as pdf:
        assert sum(isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image" for o in pdf.objects) >= 2


@pytest.mark.tex
def test_the_xdv_reader_keeps_its_place_through_every_kind_of_text(tmp_path):
    long = "y" * 300
    source = rf"""\documentclass{{article}}\usepackage{{fontspec}}\begin{{document}}\special{{one}}
    {"w" * 40} $a^2$ \rule{{1mm}}{{1mm}} \newpage \XeTeXgenerateactualtext=1
    \font\x="[lmroman10-regular.otf]:color=FF0000;slant=0.2;embolden=2;extend=1.1" \x office \special{{{long}}}
    \end{{document}}"""
    (tmp_path / "a.tex").write_text(source)
    subprocess.run(["xelatex", "-no-pdf", "-halt-on-error", "a.tex"], cwd=tmp_path, capture_output=True, check=True)
    xdv = (tmp_path / "a.xdv").read_bytes()
    assert {(0, "special", b"one"), (0, "metrics", b"cmmi10"), (1, "special", long.encode())} <= set(requests(xdv))
    with pytest.raises(ValueError, match="cut short"):
        list(requests(xdv[: xdv.index(long.encode())]))
