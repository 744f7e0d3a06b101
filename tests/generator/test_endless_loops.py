import os
import signal
import time
from contextlib import suppress
from pathlib import Path

import pytest

from epura.generator import xelatex
from epura.parallel.tether import tethered
from tests.classroom import Classroom, simulated_roster, start_epura


def looping_class(tmp_path, count):
    room = Classroom.create(tmp_path / "course", roster=simulated_roster(count))
    room.edit("problems/rod.toml", "A rod", r"$\def\x{\x}\x$")
    return room


def working_in(folder):
    """The command lines of the processes whose working folder is under this one, by their ids."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (process / "cwd").readlink().is_relative_to(folder):
                found[int(process.name)] = (process / "cmdline").read_bytes()
    return found


def survivors(folder):
    deadline = time.monotonic() + 5
    while working_in(folder) and time.monotonic() < deadline:
        time.sleep(0.02)
    left = working_in(folder)
    for process in left:
        os.kill(process, signal.SIGKILL)
    return left


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.tex
def test_a_loop_in_every_document_costs_one_wait(tmp_path, monkeypatch, jobs):
    monkeypatch.setattr(xelatex, "SECONDS_PER_DOCUMENT", 2.0)
    room, start = looping_class(tmp_path, 25), time.monotonic()
    failures = room.course.generate("hw1", jobs=jobs).failures
    assert time.monotonic() - start < 25, "fifty waits would take 100 seconds"
    assert len(failures) <= 2
    assert "endless loop" in failures[-1]
    assert len(list(room.out.rglob("answers.xlsx"))) == 25


@pytest.mark.parametrize(
    ("students", "jobs"), [(3, "1"), (3, "2"), (60, "2")], ids=["alone", "started early", "with workers"]
)
@pytest.mark.tex
def test_a_killed_epura_leaves_no_looping_tex(tmp_path, students, jobs):
    scratch = tmp_path / "scratch"
    with start_epura(looping_class(tmp_path, students), "generate", "hw1", "--jobs", jobs) as process:
        while not any(b"EPURA begin" in output.read_bytes() for output in scratch.glob("*/*.out")):
            assert process.poll() is None
            time.sleep(0.02)
        assert any(b"xelatex" in command for command in working_in(scratch).values())
        process.kill()
    assert survivors(scratch) == {}


def test_what_a_tethered_program_starts_ends_with_it(tmp_path):
    with tethered(["sh", "-c", "sleep 60 & wait"], cwd=tmp_path):
        while len(working_in(tmp_path)) < 2:
            time.sleep(0.01)
    assert survivors(tmp_path) == {}
