"""Real kills, a really full disk and really concurrent commands."""

import json
import sqlite3
import subprocess
import zipfile
from contextlib import closing

import pikepdf
import pytest

from epura.errors import EpuraError
from tests.classroom import (
    IS_WINDOWS,
    Classroom,
    filled,
    limited,
    pdf_text,
    scores,
    simulated_roster,
    start_epura,
    stop_when,
)

CLASS = 24


@pytest.fixture
def room(tmp_path):
    return Classroom.create(tmp_path / "course", roster=simulated_roster(CLASS))


def assert_every_file_is_whole(room):
    for path in room.out.rglob("*.pdf"):
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            assert len(pdf.pages) > 0
    for path in room.out.rglob("*.xlsx"):
        with zipfile.ZipFile(path) as archive:
            assert archive.testzip() is None
    with closing(sqlite3.connect(room.folder / "records.sqlite")) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def assert_the_next_run_completes(room):
    room.issue(pdf=True)
    assert_every_file_is_whole(room)
    assert len(list(room.out.rglob("*.pdf"))) == 2 * CLASS + 1
    assert pdf_text(room.out / "instructor" / "print.pdf").count("Individual assignment") == CLASS
    assert list(room.out.rglob("*.part")) == []


def test_generate_killed_at_each_stage(room):
    moments = ["records.sqlite", "out/hw1/students/s2/answers.xlsx", "out/hw1/instructor/solutions/s2.pdf"]
    handed_out = None
    for moment in moments:
        stop_when(start_epura(room, "generate", "hw1", "--jobs", "1"), (room.folder / moment).exists)
        assert_every_file_is_whole(room)
        if moment.endswith("xlsx"):
            handed_out = (room.folder / moment).read_bytes()
    assert_the_next_run_completes(room)
    assert scores(room.course.grade("hw1", room.write("early.xlsx", filled(handed_out, room.key("s2"))))) == {"s2": 9}


def test_ctrl_c_leaves_no_process_and_no_scratch(room):
    process = start_epura(room, "generate", "hw1")
    scratch = room.folder.parent / "scratch"
    errors = stop_when(process, lambda: any(scratch.glob("*/*.log")), "SIGINT")
    assert process.returncode == 1
    assert "Traceback" not in errors
    assert list(scratch.iterdir()) == []
    running = subprocess.run(["ps", "-o", "stat=", "-g", str(process.pid)], capture_output=True, text=True, check=False)
    assert [state for state in running.stdout.split() if not state.startswith("Z")] == []
    assert_the_next_run_completes(room)


def fill_inbox(room):
    room.issue()
    for number in range(1, CLASS + 1):
        room.write(f"inbox/s{number}.xlsx", room.workbook(f"s{number}"))
    return room.folder / "inbox"


def assert_all_marked_once(room, inbox):
    assert [(r.score, r.attempts) for r in room.course.grade("hw1", inbox).students] == [(9, 1)] * CLASS


def test_grade_killed_inside_a_transaction(room):
    inbox = fill_inbox(room)
    room.course.grade("hw1", inbox / "s1.xlsx")
    stop_when(start_epura(room, "grade", "hw1", inbox), (room.folder / "records.sqlite-journal").exists)
    assert_every_file_is_whole(room)
    assert room.course.status("hw1").results["s1"].score == 9
    assert_all_marked_once(room, inbox)


def test_a_full_disk(room):
    inbox = fill_inbox(room)
    size = (room.folder / "records.sqlite").stat().st_size
    done = room.run("grade", "hw1", inbox, preexec_fn=limited(FSIZE=size))
    assert (done.returncode, "disk has room" in done.stderr) == (1, True)
    room.edit("course.toml", "Course", "Renamed")
    done = room.run("generate", "hw1", preexec_fn=limited(FSIZE=3000))
    assert (done.returncode, "disk" in done.stderr) == (1, True)
    assert_every_file_is_whole(room)
    assert_all_marked_once(room, inbox)
    assert_the_next_run_completes(room)


def test_an_output_that_is_open_or_cannot_be_replaced(room):
    room.issue()
    held, blocked = (room.out / "students" / student / "answers.xlsx" for student in ("s1", "s2"))
    before = held.read_bytes()
    blocked.unlink()
    # Linux lets an open file be replaced. A folder in the way makes the system refuse, as Windows would.
    (blocked / "in the way").mkdir(parents=True)
    room.edit("course.toml", "Course", "Renamed")
    with held.open("rb") as reader:
        report = room.course.generate("hw1", pdf=False)
        assert reader.read() == before
    refused = [held, blocked] if IS_WINDOWS else [blocked]
    assert [failure.partition(": cannot be written")[0] for failure in report.failures] == list(map(str, refused))
    assert (held.read_bytes() == before) == IS_WINDOWS
    (blocked / "in the way").rmdir()
    blocked.rmdir()
    assert room.issue().written == len(refused)


def test_two_commands_at_once(room):
    runs = [start_epura(room, "generate", "hw1", "--no-pdf") for _ in range(2)]
    assert sorted(process.communicate()[0].split()[2] for process in runs) == ["0", str(CLASS)]
    inbox = fill_inbox(room)
    runs = [start_epura(room, "grade", "hw1", *paths, "--json") for paths in ([inbox], sorted(inbox.iterdir())[:5])]
    assert max(len(json.loads(process.communicate()[0])["students"]) for process in runs) == CLASS
    assert_all_marked_once(room, inbox)


def test_newer_or_damaged_records_are_left_alone(room):
    room.issue()
    with closing(sqlite3.connect(room.folder / "records.sqlite")) as connection:
        connection.execute("PRAGMA user_version = 99")
    with pytest.raises(EpuraError, match="a newer Epura"):
        room.issue()
    path = room.write("records.sqlite", b"not a database" * 100)
    with pytest.raises(EpuraError, match="Restore the file from a backup"):
        room.issue()
    assert path.read_bytes() == b"not a database" * 100
