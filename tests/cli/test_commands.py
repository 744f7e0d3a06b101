"""The command line as the design's users call it: its output, its streams and its exit status."""

import json
import os
import subprocess
import sys
from collections import Counter

import pytest

import epura
from epura.authoring.catalog import library_names
from epura.cli import _epura
from tests.classroom import Classroom, pdf_text, read_csv, run_epura


def test_the_demo_runs_the_whole_cycle(tmp_path):
    done = run_epura("demo", tmp_path / "demo")
    assert done.returncode == 0
    named = [line.split(":", 1)[1].strip() for line in done.stdout.partition("Open these:\n")[2].splitlines()]
    assert len(named) == 7
    assert all(map(os.path.isfile, named))
    assert "Task 3" in pdf_text(named[0])
    marks = json.loads(run_epura("-C", tmp_path / "demo", "grade", "torsion", "--json").stdout)
    verdicts = Counter(answer["verdict"] for student in marks["students"] for answer in student["answers"])
    assert verdicts.keys() == {"correct", "carried", "wrong", "blank", "review"}
    assert (len(marks["students"]), len(marks["set_aside"])) == (26, 1)
    assert sum(student["score"] == student["max_score"] == 30 for student in marks["students"]) >= 9
    assert [flag["kind"] for student in marks["students"] for flag in student["flags"]] == ["other_variant"]
    assert "1.M_" in pdf_text(tmp_path / "demo/out/beams/students/s01/problems.pdf")
    assert len(read_csv(tmp_path / "demo/links.csv")) == 30
    again = run_epura("demo", tmp_path / "demo")
    assert (again.returncode, "already exists" in again.stderr) == (1, True)


def test_from_init_to_export(tmp_path):
    course = tmp_path / "мій курс"
    assert run_epura("init", course, "--language", "uk").returncode == 0
    Classroom(course).edit("assignments/torsion.toml", 'weights = "work"', "")
    assert run_epura("generate", "torsion", "--no-pdf", cwd=course).returncode == 0
    graded = run_epura("-C", course, "grade", "torsion", course / "out/torsion/instructor/key.csv", "--json")
    assert [student["score"] for student in json.loads(graded.stdout)["students"]] == [30] * 5
    assert run_epura("-C", course, "override", "torsion", "s01", "1.d", "0", "--why", "Запізно").returncode == 0
    assert "Запізно" in run_epura("-C", course, "status", "torsion", "s01").stdout
    run_epura("-C", course, "export", "torsion", "--format", "csv", "--output", tmp_path / "grades.csv")
    # One of pulley-shaft's 23 answers is lost.
    assert [row["score"] for row in read_csv(tmp_path / "grades.csv")[:2]] == ["29.57", "30"]


def test_a_semester_has_every_topic_and_issues(tmp_path):
    run_epura("init", tmp_path, "--with", "semester")
    course = epura.Course(tmp_path)
    assert len(course.assignments()) == len({problem.topic for problem in epura.problems()})
    for name in course.assignments():
        folder = course.generate(name, pdf=False).folder
        assert all(r.score == r.max_score for r in course.grade(name, folder / "instructor" / "key.csv").students)


def test_solve_needs_no_course(tmp_path):
    givens = ["N1=20", "N2=25", "N3=40", "N4=50000 W", "n=478", "tau_adm=50", "theta_adm=2", "layout=0-1-2-3-4"]
    options = [part for given in givens for part in ("--set", given)]
    solved = json.loads(run_epura("solve", "pulley-shaft", *options, "--json", "--pdf", "s.pdf", cwd=tmp_path).stdout)
    assert solved["given"]["N4"] == {"value": 50, "unit": "kW"}
    assert solved["answers"]["d"] == {"value": 55, "unit": "mm"}
    assert "55 mm" in pdf_text(tmp_path / "s.pdf")


def test_problems_are_listed_under_their_topics(tmp_path):
    listing = run_epura("problems", cwd=tmp_path).stdout
    assert sorted(line.split()[0] for line in listing.splitlines() if line.startswith("  ")) == library_names()
    assert (
        listing.index("Tension") < listing.index("Torsion") < listing.index("pulley-shaft") < listing.index("Springs")
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["generate"], 2, "Missing argument"),
        (["export", "--output", "x.doc"], 2, "--format"),
        (["generate", "hw2"], 1, "Did you mean 'hw1'?"),
        (["grade", "hw1"], 1, "epura generate hw1"),
        (["solve", "puley-shaft"], 1, "Did you mean 'pulley-shaft'?"),
        (["solve", "rod", "--set", "F=soft"], 1, "soft"),
    ],
)
def test_faults_go_to_standard_error(room, arguments, status, message):
    done = room.run(*arguments)
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr


def test_without_tex_the_rest_is_written_and_the_install_command_is_given(room, tmp_path):
    bare = {"env": os.environ | {"PATH": str(tmp_path)}}
    for done in (room.run("generate", "hw1", **bare), room.run("doctor", **bare)):
        assert (done.returncode, "install" in done.stderr) == (1, True)
    assert (room.out / "students" / "s1" / "answers.xlsx").exists()


@pytest.mark.tex
def test_the_doctor_finds_tex(room):
    assert room.run("doctor").returncode == 0


def test_help_explains_each_command_and_loads_nothing_heavy():
    assert all(len(command.help.splitlines()) > 2 for command in _epura.commands.values())
    command = [sys.executable, "-X", "importtime", "-m", "epura", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in loaded
    assert loaded.isdisjoint({"pydantic", "pint", "jinja2", "openpyxl", "rich", "flask", "pikepdf"})
