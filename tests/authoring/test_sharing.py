"""A check that is shared among processes, against the same check in one."""

from functools import partial

import pytest

from epura.authoring import sharing
from epura.authoring.catalog import find_problem
from epura.authoring.checking import check_task
from epura.course.checking import _task_again
from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.parallel import Crew, Shared

OWN = """
import os, pathlib
from epura.problem import Choices, Given, Mistake, Problem

pathlib.Path(__file__).parents[1].joinpath(f"pid-{os.getpid()}").touch()

def solve(w):
    w.step("y", "2 * x", ask="Twice x", mistakes=[Mistake("once", "x", "Twice.")], bounds=(0, LIMIT))
    w.step("same", "k", ask="The constant")
    if w["x"] > 700:
        w.step("turns", "pi * n", "rad/s", ask="Speed")

PROBLEM = Problem(name="rod", title="Own", statement="", solve=solve, trap="once", crux=["y"],
                  givens=[Given("x"), Given("k", value=3), Given("n", "rpm", value=5)],
                  variants=[Choices.between("x", 1, 900, 1)], allows=lambda given: given["x"] % 3 != 0)
"""


@pytest.fixture
def folder(room, monkeypatch):
    monkeypatch.setattr(sharing, "SECONDS_WORTH_SHARING", 0)
    (room.folder / "problems" / "rod.toml").unlink()
    return room.folder


@pytest.mark.parametrize(("limit", "most", "tried"), [(2000, 400, 400), (1780, 1000, 600)])
def test_the_report_is_the_same(folder, limit, most, tried):
    (folder / "problems" / "rod.py").write_text(OWN.replace("LIMIT", str(limit)))
    task = Task(find_problem("rod", folder))
    alone = check_task(task, most=most)
    with Crew(2, Shared(Task, {"rod": task}, partial(_task_again, "rod", folder, "rod"))) as crew:
        assert check_task(task, most=most, crew=crew) == alone
    assert len(list(folder.glob("pid-*"))) == 2
    assert (alone.tried, len(alone.specimens)) == (tried, 2)
    assert any("rpm is already converted" in doubt for doubt in alone.doubts)
    # Of 891 to 900, the multiples of three are refused.
    assert ["In variant 892 " in fault and "and 5 more" in fault for fault in alone.faults] == [True] * (limit < 1800)


def test_a_fault_in_the_last_variant_alone_stops_the_issue(room, folder):
    (folder / "problems" / "rod.py").write_text(OWN.replace("LIMIT", "1797"))
    with pytest.raises(EpuraError, match=r"(?s)outside its bounds.*In variant 899 .*Nothing was issued"):
        room.course.generate("hw1", jobs=2)
    assert not list(room.out.glob("students/*"))
