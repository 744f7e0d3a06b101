"""The manual's own files and commands, run as they are printed."""

import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from epura.authoring.catalog import library_names
from tests.classroom import Classroom, pdf_text, read_csv, run_epura

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`(?P<file>[\w/.]+)`:\n\n)?```(?P<kind>\w*)\n(?P<text>.*?)```", re.DOTALL)


def blocks(page):
    return list(BLOCK.finditer((ROOT / "docs" / page).read_text("utf-8")))


def follow(page, folder):
    """Saves each block that is introduced by a file's name, and runs each command. Returns all that was printed."""
    printed = ""
    for block in blocks(page):
        if block["file"]:
            Classroom(folder).write(block["file"], block["text"])
        for program, *arguments in map(shlex.split, block["text"].splitlines() if block["kind"] == "sh" else ()):
            if program == "cd":
                folder /= arguments[0]
            else:
                done = run_epura(*arguments, cwd=folder)
                assert (program, done.returncode) == ("epura", 0), done.stderr
                printed += done.stdout
    return printed


def test_the_tutorial(tmp_path):
    assert "no faults in 260 variant" in follow("tutorial.md", tmp_path)
    assert [row["score"] for row in read_csv(tmp_path / "circuits/grades.csv")] == ["6", "4", "", "", ""]
    assert "resistors in parallel" in pdf_text(tmp_path / "circuits/out/lab1/feedback/s02.pdf")


def test_the_toml_example(tmp_path):
    assert "bolts: no faults" in follow("toml-problems.md", tmp_path)
    assert "240 MPa" in pdf_text(tmp_path / "bolts.pdf")


@pytest.mark.tex
def test_the_commands(tmp_path):
    follow("commands.md", tmp_path)
    assert (tmp_path / "my-course/grades.xlsx").is_file()


@pytest.mark.parametrize("language", ["uk", "ru"])
def test_a_quick_start_names_what_the_page_shows(language):
    files = [*(ROOT / "epura/web").rglob("phrases.toml"), ROOT / "epura/templates/phrases.toml"]
    shown = {phrase[language] for path in files for phrase in tomllib.loads(path.read_text("utf-8")).values()}
    named = set(re.findall(r"\*\*(.+?)\*\*", (ROOT / f"docs/quick-start.{language}.md").read_text("utf-8")))
    assert len(named) > 10 and named <= shown


def test_the_templates(room):
    follow("templates.md", room.folder)
    assert "Department of Mechanics" in pdf_text(room.folder / "specimen.pdf").split("\f")[1]


def test_the_assignment(tmp_path):
    (assignment,) = (block["text"] for block in blocks("course.md") if block["kind"] == "toml")
    room = Classroom.create(tmp_path, roster="id,name,group\ns02,Simulated Two,MT-22\ns04,Simulated Four,MT-22\n")
    room.write("assignments/hw1.toml", assignment)
    room.issue()
    assert [question for question in room.key("s02") if question.startswith("1.")] == [
        "1.M0",
        "1.order",
        "1.T_max",
        "1.d",
    ]


def test_the_python_example(tmp_path):
    (example,) = blocks("python-api.md")
    done = subprocess.run(
        [sys.executable, "-c", example["text"]], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert done.stdout.startswith("s01 30.0 30.0\n")


def test_the_gallery_has_every_problem():
    assert sorted(re.findall(r"^\| `([\w-]+)`", (ROOT / "docs/gallery.md").read_text("utf-8"), re.M)) == library_names()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], path
