"""Classes large enough to be spread over processes."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from epura.errors import EpuraError
from epura.parallel import LEAST_FOR_PROCESSES
from tests.classroom import Classroom, pdf_text, simulated_roster, start_epura, stop_when

CLASS = LEAST_FOR_PROCESSES + 4
TALKATIVE = """
import os, pathlib
from epura.problem import Choices, Given, Problem

def solve(w):
    print("solving")
    pathlib.Path(__file__).parents[1].joinpath(f"pid-{os.getpid()}").touch()
    w.step("y", "2 * x", ask="Twice x")

PROBLEM = Problem(name="own", title="Own", statement="", givens=[Given("x")], solve=solve,
                  variants=[Choices.between("x", 1, 200, 1)])
"""


@pytest.fixture
def room(tmp_path):
    return Classroom.create(tmp_path / "course", roster=simulated_roster(CLASS))


def test_files_and_marks_are_the_same_on_one_core_and_on_three(tmp_path):
    outcomes = []
    for jobs in (1, 3):
        room = Classroom.create(tmp_path / str(jobs), roster=simulated_roster(CLASS))
        room.issue(pdf=True, jobs=jobs)
        for number in range(1, CLASS + 1):
            room.write(f"inbox/s{number}.xlsx", room.workbook(f"s{number}", {"1.dl": "7"} if number % 2 else {}))
        room.write("inbox/s2.xlsx", b"PK\x03\x04 cut short")
        report = room.course.grade("hw1", room.folder / "inbox", jobs=jobs)
        assert [result.score for result in report.students[:3]] == [6, 6, 9]
        assert [item.file for item in report.set_aside] == ["s2.xlsx"]
        assert room.course.feedback("hw1", jobs=jobs).written == CLASS - 1
        files = ["instructor/print.pdf", f"instructor/solutions/s{CLASS}.pdf", "feedback/s33.pdf"]
        marks = [(result.id, result.answers, result.flags) for result in report.students]
        outcomes.append((marks, room.table("key.csv"), [pdf_text(room.out / name) for name in files]))
    assert outcomes[0] == outcomes[1]


def test_a_script_needs_no_main_guard_and_a_problem_may_print(room):
    room.write("problems/own.py", TALKATIVE)
    room.set_assignment(tasks='[[task]]\nproblem = "own"\n')
    call = f"epura.Course({str(room.folder)!r}).generate('hw1', pdf=False, jobs=2)"
    script = room.write("script.py", f"import epura\nprint('started')\nassert not {call}.failures")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert done.stdout.count("started") == 1
    assert len(list(room.folder.glob("pid-*"))) == 3
    given = {row["student"]: float(row["value"]) for row in room.table("givens.csv")}
    assert {row["student"]: float(row["value"]) / 2 for row in room.table("key.csv")} == given


def test_a_fault_in_another_process_is_the_same_sentence(room):
    room.issue()
    room.edit("problems/rod.toml", "F / A", "F / (A - A)")
    with pytest.raises(EpuraError, match=r"Simulated Student 1 \(s1\).*'sigma' has no finite value"):
        room.issue(jobs=2)


def processes_using(scratch):
    found = []
    for environment in Path("/proc").glob("[0-9]*/environ"):
        try:
            found += [environment] * (f"TMPDIR={scratch}".encode() in environment.read_bytes())
        except OSError:
            continue
    return found


@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
@pytest.mark.tex
def test_no_worker_outlives_ctrl_c_or_a_kill(room, how):
    process, scratch = start_epura(room, "generate", "hw1", "--jobs", "2"), room.folder.parent / "scratch"
    most = []

    def is_typesetting():
        most.append(len(processes_using(scratch)))
        return any(scratch.glob("*/*.log"))

    assert "Traceback" not in stop_when(process, is_typesetting, how)
    assert max(most) >= 3
    deadline = time.monotonic() + 10
    while processes_using(scratch) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert processes_using(scratch) == []
    assert how == "SIGKILL" or list(scratch.iterdir()) == []
    room.issue(pdf=True, jobs=2)
    assert len(list(room.out.rglob("*.pdf"))) == 2 * CLASS + 1
