"""Marking only what has changed gives what marking everyone gives. All people are simulated."""

import random
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime

import pytest

from epura.course.folder import workspace
from epura.course.marking import whole_class
from epura.course.marking.one_student import Case
from epura.course.taking_in import outlines, reading
from epura.course.views.arrivals import arrivals
from epura.errors import EpuraError
from tests.classroom import PULLEY_TASK, ROD_TASK, Classroom, flags, scores, simulated_roster, zipped
from tests.portal.phone import Host

STUDENTS = [f"s{n}" for n in range(1, 7)]
MEMOS = (".marked", ".read")
ODD = {"2.tau1": "77.31", "2.phi": "4.217"}
SETTINGS = 'online = "open"\ndue = 2027-03-01T12:00:00\nlate_penalty = 0.2\nattempts = "latest"\ntolerance = "1%"\n'


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued") / "course"
    room = Classroom.create(folder, roster=simulated_roster(len(STUDENTS)))
    room.set_assignment(SETTINGS + "[extensions]\n", ROD_TASK + PULLEY_TASK)
    room.issue()
    return folder


@pytest.fixture
def room(issued, tmp_path):
    return Classroom(shutil.copytree(issued, tmp_path / "course"))


@pytest.fixture
def no_spot_check(monkeypatch):
    """It would hide a change that the digests miss."""
    monkeypatch.setattr(whole_class, "pass_spot_check", lambda *_: True)


@pytest.fixture
def marked(monkeypatch, no_spot_check):
    """Who has been marked, in order."""
    students, mark = [], Case.mark

    def watched(case):
        students.append((outcome := mark(case)).result.id)
        return outcome

    monkeypatch.setattr(Case, "mark", watched)
    return students


def table(student, answers):
    return "student,question,value\n" + "".join(f"{student},{key},{value}\n" for key, value in answers.items())


def hand_in_all_but_last(room):
    for student in STUDENTS[:-1]:
        room.write(f"inbox/{student}.xlsx", room.workbook(student))
    room.course.grade("hw1", room.folder / "inbox")


@pytest.mark.parametrize("way", ["file", "folder", "zip", "paper", "page"])
def test_one_more_is_all_that_is_read_and_marked(room, marked, monkeypatch, way):
    hand_in_all_but_last(room)
    read, read_answers = [], reading.read_answers
    for module in (reading, outlines):
        monkeypatch.setattr(module, "read_answers", lambda content: read.append(content) or read_answers(content))
    marked.clear()
    last = room.write("inbox/s6.xlsx", room.workbook("s6", {"1.dl": "777"}))
    if way == "paper":
        room.course.enter("hw1", "s6", room.key("s6") | {"1.dl": "777"})
    elif way == "page":
        with closing((host := Host(room)).site):
            host.phone("s6").upload({"answers.xlsx": last.read_bytes()})
            room.course.status("hw1")
            assert [each.result.score for each in arrivals(host.site.snapshot(), "hw1") if each.result] == [29]
    else:
        download = room.write("all.zip", zipped({path.name: path.read_bytes() for path in last.parent.iterdir()}))
        room.course.grade("hw1", {"file": last, "folder": last.parent, "zip": download}[way])
    assert (marked, read) == (["s6"], [last.read_bytes()] * (way != "paper"))
    assert [result.score for result in room.course.status("hw1").ordered] == [32] * 5 + [29]
    room.course.grade("hw1")
    assert marked[1:] == STUDENTS


def test_an_earlier_file_that_is_sent_again_has_its_answers(room):
    first = table("s1", room.key("s1"))
    for folder, content in (("a", first), ("b", table("s1", {"1.A": "1"})), ("c", first)):
        report = room.course.grade("hw1", room.write(f"{folder}/s1.csv", content))
    assert (scores(report), report.students[0].attempts) == ({"s1": 32}, 3)


def test_a_flag_follows_a_classmate_who_submits_later(room, marked):
    assert flags(room.submit("s1", ODD)) == {}
    assert flags(room.submit("s2", ODD)) == {"s1": ["shared_errors"], "s2": ["shared_errors"]}
    assert flags(room.submit("s2", name="mended/s2.xlsx")) == {}
    assert marked == ["s1", "s2", "s2"]
    room.submit("s3", {"2.tau1": "77.31 or so", "2.phi": "4.217"})
    room.course.interpret("hw1", "s3", "2.tau1", "77.31")
    assert [result.id for result, _ in room.course.status("hw1").flags] == ["s1", "s3"]


def test_a_file_that_a_problem_reads_from_elsewhere_is_noticed(tmp_path):
    room = Classroom.create(tmp_path / "course", '[[task]]\nproblem = "scaled"\npoints = 1\n')
    (outside := tmp_path / "factor.txt").write_text("2")
    room.write("problems/scaled.py", SCALED.format(path=str(outside)))
    room.issue()
    assert scores(room.submit("s1")) == {"s1": 1}
    outside.write_text("3")
    assert scores(room.submit("s2")) == {"s1": 0, "s2": 0}


SCALED = """
from pathlib import Path
from epura.problem import Choices, Given, Problem

def solve(work):
    work.step("y", Path({path!r}).read_text() + " * x", "m", ask="Length")

PROBLEM = Problem(name="scaled", title="Scaled", statement="Scale it.", givens=[Given("x", "m", "Length")],
                  variants=[Choices("x", [1, 2, 3])], solve=solve)
"""


class Term:
    """Each method draws an event: something to do to a course, the same for each copy of it."""

    def __init__(self, room, rng, monkeypatch):
        self.room, self.rng, self.monkeypatch, self.files = room, rng, monkeypatch, []

    def student(self):
        return self.rng.choice(STUDENTS)

    def answers(self, student):
        """Their own, a classmate's key, or the sheet that a classmate who slips has sent or will send."""
        habit = self.rng.choice(["right", "slip", "slip", "odd", "odd", "unclear", "key", "sheet", "sheet"])
        source = self.rng.choice(STUDENTS[:2]) if habit in ("key", "sheet") else student
        key = self.room.key(source)
        slipped = {name: f"{float(key[name]) * 1.37:.4g}" for name in ("1.A", "2.tau1", "2.tau2", "2.phi")}
        near = {"1.dl": f"{float(key['1.dl']) * 1.02:.5g}"}
        unclear = ODD | {"2.tau1": "77.31 or so"}
        return key | near | {"slip": slipped, "sheet": slipped, "odd": ODD, "unclear": unclear}.get(habit, {})

    def send(self):
        student, sent = self.student(), self.rng.choice([None, datetime(2027, 3, 2)])
        answers, name = self.answers(student), f"{len(self.files)}/{student}"
        if self.rng.random() < 0.2:
            name, content = f"{name}.xlsx", self.room.workbook(student, answers=answers)
        else:
            name, content = f"{name}.csv", table(student, answers)
        self.files.append(name)
        path = self.room.write(f"../inbox/{name}", content)
        given = self.rng.choice([path, path.parents[1]])
        return lambda room: room.course.grade("hw1", given, submitted_at=sent)

    def type_in(self):
        answers = self.answers(student := self.student())
        return lambda room: room.course.enter("hw1", student, answers, corrects=True)

    def assign(self):
        file, student = self.rng.choice(self.files), self.rng.choice([None, self.student()])
        return lambda room: room.course.assign("hw1", file, student)

    def override(self):
        student, points = self.student(), self.rng.choice([None, 1, 2])
        return lambda room: room.course.override("hw1", student, "1.A", points, why="Seen on paper")

    def interpret(self):
        student, meaning = self.student(), self.rng.choice(["77.31", "77.31", ""])
        return lambda room: room.course.interpret("hw1", student, "2.tau1", meaning)

    def dismiss(self):
        raised = [(result.id, flag.kind) for result, flag in self.room.course.status("hw1").flags]
        student, kind = self.rng.choice(raised or [("s1", "late")])
        return lambda room: room.course.dismiss("hw1", student, kind)

    def _swap(self, name, one, other):
        old, new = (other, one) if other in (self.room.folder / name).read_text() else (one, other)
        return lambda room: room.edit(name, old, new)

    def problem(self):
        return self._swap("problems/rod.toml", "d**2 / 4", "d**2 / 2.92")

    def gain_given(self):
        return self._swap("problems/rod.toml", "[given]\nF", '[given]\nk = { unit = "m", choices = [1, 2] }\nF')

    def setting(self):
        choices = [('"1%"', '"3%"'), ('"latest"', '"rework"'), ("03-01T", "03-05T"), ("= 0.2", "= 0.5")]
        return self._swap("assignments/hw1.toml", *self.rng.choice(choices))

    def language(self):
        return self._swap("course.toml", '"en"', '"uk"')

    def extension(self):
        line = f"{self.student()} = 2027-04-01T12:00:00\n"
        is_given = line in (self.room.folder / "assignments/hw1.toml").read_text()
        change = (line, "") if is_given else ("[extensions]\n", f"[extensions]\n{line}")
        return lambda room: room.edit("assignments/hw1.toml", *change)

    def respell(self):
        number = self.rng.randint(1, 2)
        return self._swap("roster.csv", f"Simulated Student {number}", f"Simulated Studant {number}")

    def reissue(self):
        student = self.student()
        return lambda room: room.course.generate("hw1", pdf=False, reissue=student)

    def restore(self):
        backup = self.rng.choice(self.room.course.backups()[1:5]).name
        return lambda room: room.course.restore(backup)

    def upgrade(self):
        version = str(self.rng.random())
        self.monkeypatch.setattr(workspace, "_own_digest", lambda: version)
        return lambda room: None

    def damage(self):
        path = self.room.out / "instructor" / self.rng.choice(MEMOS)
        whole = path.read_bytes() if path.exists() else b""
        path.write_bytes(self.rng.choice([whole[: len(whole) // 2], whole[:70] + whole[70:].replace(b"1", b"2")]))
        return lambda room: None


MARKING = ["send"] * 9 + ["type_in", "assign", "assign"]
DECISIONS = ["override", "interpret", "dismiss"] * 2
CHANGES = ["problem", "gain_given", "setting", "setting", "language", "extension", "extension", "respell", "reissue"]
CHANGES += ["restore", "upgrade", "damage"]


def mark_class(room):
    with workspace.open_workspace(room.folder) as opened:
        assignment = opened.assignment("hw1")
        with opened.crew(assignment, 1) as crew:
            whole_class.mark_class(opened, assignment, opened.issued(assignment), crew)


def forget(room):
    for name in MEMOS:
        (room.out / "instructor" / name).unlink(missing_ok=True)


def outcome_of(event, room):
    try:
        outcome = event(room)
    except EpuraError:
        return "refused"
    return outcome.as_json() if isinstance(outcome, whole_class.GradeReport) else None


def stored(room):
    queries = [
        "SELECT student, result FROM results ORDER BY student",
        "SELECT student, file, digest, entries, edition, submitted, owner, withdrawn, score FROM submissions",
        "SELECT file, reason, settled FROM set_aside",
    ]
    with closing(sqlite3.connect(room.folder / "records.sqlite")) as records:
        return [records.execute(query).fetchall() for query in queries]


@pytest.mark.parametrize("seed", range(2))
def test_after_any_events_marks_and_flags_are_those_of_a_full_run(room, no_spot_check, monkeypatch, seed):
    rng = random.Random(seed)
    term, events = Term(room, rng, monkeypatch), [*MARKING, *DECISIONS, *CHANGES]
    is_pending, kinds = False, set()
    for place, name in enumerate(["send"] * 4 + rng.sample(events, len(events))):
        event = getattr(term, name)()
        twin = Classroom(shutil.copytree(room.folder, room.folder.with_name(f"twin-{place}")))
        forget(twin)
        outcome = outcome_of(event, room)
        assert outcome == outcome_of(event, twin), (place, name)
        is_pending = name in CHANGES or (is_pending and (name in DECISIONS or outcome == "refused"))
        # Changes also pile up before anything is marked.
        if is_pending and rng.random() < 0.3:
            continue
        if is_pending:
            mark_class(room)
        forget(twin)
        mark_class(twin)
        assert stored(room) == stored(twin), (place, name)
        if is_pending or outcome not in (None, "refused"):
            reports = [(each.out / "instructor" / "report.html").read_bytes() for each in (room, twin)]
            assert reports[0] == reports[1], (place, name)
        is_pending = False
        kinds |= {flag.kind for _, flag in room.course.status("hw1").flags}
    assert kinds >= {"other_variant", "shared_errors", "late"}
