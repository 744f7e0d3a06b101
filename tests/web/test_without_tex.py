"""A term on a computer that has no TeX, and installing it. Every installer here is a stand-in."""

import platform
import sys
import zipfile

import pytest

from epura.generator import doctor, installation
from epura.generator.installation import as_typed, install_commands
from tests.classroom import IS_WINDOWS, zipped
from tests.portal.phone import rod_answers, words
from tests.web.visitor import Visitor

STAND_IN = """
import os, pathlib, shutil, sys
name, *arguments = sys.argv[1:]
root = pathlib.Path(__file__).parent
with open(root / "calls", "a") as calls:
    print(name, *arguments, file=calls)
if (root / f"{name} fails").exists():
    sys.exit("No route to the mirror")
if name == "winget":
    shutil.copytree(root / "setup", pathlib.Path(os.environ["LOCALAPPDATA"], "Programs/MiKTeX/miktex/bin/x64"))
"""
PACKAGES = "fontspec cm-unicode geometry amsmath graphics pgf"


@pytest.fixture(autouse=True)
def computer(tmp_path, monkeypatch):
    """Windows with nothing but a winget, which brings a MiKTeX whose programs only note how they were called."""
    root = tmp_path / "computer"
    for folder, names in {"bin": ["winget"], "setup": ["miktex", "initexmf", "xelatex"]}.items():
        (root / folder).mkdir(parents=True)
        for name in names:
            call = f'"{sys.executable}" -S "{root / "stand_in.py"}" {name}'
            path = root / folder / (f"{name}.bat" if IS_WINDOWS else name)
            path.write_text(f"@{call} %*\n" if IS_WINDOWS else f'#!/bin/sh\nexec {call} "$@"\n')
            path.chmod(0o755)
    (root / "stand_in.py").write_text(STAND_IN)
    (root / "calls").touch()
    for variable, folder in {"PATH": "bin", "LOCALAPPDATA": "Simulated User", "PROGRAMFILES": "shared"}.items():
        monkeypatch.setenv(variable, str(root / folder))
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    return root


def calls(computer):
    return (computer / "calls").read_text().splitlines()


def unpacked(visitor, kind):
    visitor.post("/assignments/hw1/export", {"format": kind})
    with zipfile.ZipFile(visitor.desk.folder / "out" / "exports" / f"hw1-{kind.removesuffix('-zip')}.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_term(room):
    visitor = Visitor(room)
    assert "TeX is not installed" in visitor.get("/")
    assert "Rod in tension" in visitor.get("/preview/sheet?assignment=hw1")
    assert "error" not in visitor.post("/assignments/hw1/hand-out")
    files = unpacked(visitor, "sheets-zip")
    assert sorted(files)[:2] == ["s1/answers.xlsx", "s1/problems.html"]
    force = next(row["value"] for row in room.table("givens.csv") if (row["student"], row["name"]) == ("s1", "F"))
    sheet = words(visitor.client.get("/files/hw1/students/s1/problems.html"))
    assert all(text in sheet for text in ("Simulated One", f"F = {force} kN", "Elongation", "1.dl"))
    assert "Solution" not in sheet

    # A student sends back the whole folder.
    answers = rod_answers(room, "s1") | {"1.dl": "777"}
    sent = {"s1/answers.xlsx": room.workbook("s1", answers=answers), "s1/problems.html": files["s1/problems.html"]}
    report = room.course.grade("hw1", room.write("sent.zip", zipped(sent)))
    assert ([result.score for result in report.students], report.set_aside) == ([6], [])
    room.submit("s2", {"1.A": r"<b>$x$ \y 5%"})
    assert "error" not in visitor.post("/assignments/hw1/results", {"shows": "marks"})
    assert "feedback-zip" in visitor.get("/assignments/hw1/results")
    assert list(unpacked(visitor, "feedback-zip")) == ["s1/feedback.html", "s2/feedback.html"]
    assert r"<b>$x$ \y 5%" in words(visitor.client.get("/files/hw1/feedback/s2.html"))
    feedback = words(visitor.client.get("/files/hw1/feedback/s1.html"))
    assert ("Score: 6 of 9" in feedback, "777 mm" in feedback, "Key" in feedback) == (True, True, False)

    room.write(
        "course.toml", (room.folder / "course.toml").read_text() + '[mail]\nhost = "127.0.0.1"\nsender = "a@b.edu"'
    )
    assert room.course.send("hw1").letters[0].files == ["problems.html", "answers.xlsx"]


def test_a_page_with_other_numbers_or_without_its_drawing_is_not_left_to_hand_out(room):
    room.course.generate("hw1")
    room.issue(reissue=["s1"])
    assert sorted(path.parent.name for path in room.out.rglob("problems.html")) == ["s2", "s3"]
    room.edit("problems/rod.toml", "[given]", "tikz = '\\draw (0,0) -- (1,0);'\n[given]")
    assert "cannot be drawn without XeLaTeX" in room.course.generate("hw1").failures[-1]
    assert "missing, outdated" in Visitor(room).post("/assignments/hw1/export", {"format": "sheets-zip"})["error"]


@pytest.mark.tex
def test_pdfs_take_the_place_of_the_pages(room, monkeypatch):
    room.course.generate("hw1")
    monkeypatch.undo()
    room.issue(pdf=True)
    assert sorted(path.name for path in (room.out / "students" / "s1").iterdir()) == ["answers.xlsx", "problems.pdf"]
    assert list(room.out.rglob("*.html")) == []
    assert "TeX works" in Visitor(room).post("/tex")["done"]


def test_one_press_installs_miktex_and_then_its_packages(room, computer):
    visitor = Visitor(room)
    assert 'name="install"' in visitor.get("/tex")
    said = visitor.post("/tex", {"install": ""})
    winget, miktex, xelatex, *_ = calls(computer)
    assert winget.startswith("winget install --exact --id MiKTeX.MiKTeX --source winget --scope user")
    assert miktex == f"miktex packages require {PACKAGES}"
    assert xelatex.startswith("xelatex --miktex-enable-installer ")
    # The stand-in typesets nothing, and that must not pass for success.
    assert (list(said), "No PDF was made" in said["error"]) == (["error"], True)
    assert "TeX is not installed" not in visitor.get("/")


def test_progress_and_success(room, computer, monkeypatch):
    monkeypatch.setattr(doctor, "check_tex", list)
    heard = []
    assert doctor.install_tex(lambda stage, done, total: heard.append((stage.split()[1], done, total))) == []
    assert [step[1:] for step in heard] == [(0, 3), (1, 3), (2, 3)]
    assert heard[0][0] == "winget"


def test_a_failed_installer_is_quoted_and_can_be_tried_again(room, computer):
    visitor = Visitor(room)
    (computer / "miktex fails").touch()
    error = visitor.post("/tex", {"install": ""})["error"]
    assert all(text in error for text in (f"packages require {PACKAGES}' failed", "code 1", "No route to the mirror"))
    (computer / "miktex fails").unlink()
    visitor.post("/tex", {"install": ""})
    assert [name for call in calls(computer) if (name := call.split()[0]) != "xelatex"] == [
        "winget",
        "miktex",
        "miktex",
    ]


def test_a_path_with_a_space_is_quoted_for_command_prompt(computer):
    folder = computer / "Simulated User" / "Programs" / "MiKTeX" / "miktex" / "bin" / "x64"
    assert as_typed(install_commands()[1]) == f'"{folder / "miktex"}" packages require {PACKAGES}'


@pytest.mark.parametrize(
    ("system", "advice"), [("Darwin", "brew install --cask basictex"), ("Windows", "MiKTeX from miktex.org")]
)
def test_with_a_password_or_no_installer_there_are_only_the_commands(room, computer, monkeypatch, system, advice):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(installation, "_MAC_TEX", str(computer))
    monkeypatch.setenv("PATH", str(computer))
    visitor = Visitor(room)
    assert (advice in visitor.get("/tex"), 'name="install"' in visitor.get("/tex")) == (True, False)
    assert "still not found" in visitor.post("/tex", {"install": ""})["error"]
    assert calls(computer) == []
