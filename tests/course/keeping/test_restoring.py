"""Records that were lost, rolled back or changed in two places."""

import shutil
from datetime import datetime, timedelta

import pytest

from epura.errors import EpuraError
from epura.gradebook.records import backups
from tests.classroom import Classroom, scores


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def marks(room):
    return {who: result.score for who, result in room.course.status("hw1").results.items()}


@pytest.mark.parametrize("loss", ["deleted", "emptied", "rolled back", "damaged"])
def test_a_loss_is_noticed_before_anything_is_overwritten_and_restore_mends_it(issued, loss):
    path = issued.folder / "records.sqlite"
    older = path.read_bytes()
    issued.submit("s1")
    issued.course.override("hw1", "s2", "1.A", 2, why="Oral")
    path.unlink()
    if loss != "deleted":
        path.write_bytes({"emptied": b"", "rolled back": older, "damaged": b"garbage" * 999}[loss])
    before = files_in(issued.out)
    for command in (["generate", "hw1"], ["status", "hw1"], ["grade", "hw1"]):
        done = issued.run(*command)
        assert (done.returncode, "epura restore" in done.stderr) == (1, True)
    assert files_in(issued.out) == before
    newest = next(line.split() for line in issued.run("restore").stdout.splitlines() if "a backup" in line)
    assert newest[3:6] == ["1", "1", "1"]
    assert issued.run("restore", newest[0]).returncode == 0
    assert (marks(issued), issued.issue().newly_issued) == ({"s1": 9, "s2": 2}, 0)


def test_without_backups_the_issued_files_show_the_loss(issued):
    older = (issued.folder / "records.sqlite").read_bytes()
    issued.edit("roster.csv", "s3,", "s4,Simulated Four,,\ns3,")
    issued.issue()
    shutil.rmtree(issued.folder / "backups")
    (issued.folder / "records.sqlite").unlink()
    with pytest.raises(EpuraError, match="the records know nothing of it"):
        issued.course.status("hw1")
    issued.write("records.sqlite", older)
    with pytest.raises(EpuraError, match=r"s4.answers\.xlsx was issued"):
        issued.issue()
    workbook = (issued.out / "students/s4/answers.xlsx").read_bytes()
    issued.course.restore("present")
    assert issued.issue().newly_issued == 1
    assert (issued.out / "instructor/kept/s4/answers.xlsx").read_bytes() == workbook


def test_a_restore_can_be_undone(issued):
    issued.submit("s1")
    issued.course.restore(1)
    assert marks(issued) == {}
    issued.course.restore(next(copy.name for copy in issued.course.backups() if copy.kind == "before a restore"))
    assert marks(issued) == {"s1": 9}


def test_a_conflict_copy(issued, tmp_path):
    elsewhere = Classroom(shutil.copytree(issued.folder, tmp_path / "laptop"))
    copy = issued.folder / "records (conflicted copy 2027-03-01).sqlite"
    shutil.copy(elsewhere.folder / "records.sqlite", copy)
    assert "nothing new" in issued.submit("s1").warnings[0]
    elsewhere.submit("s2")
    shutil.copy(elsewhere.folder / "records.sqlite", copy)
    with pytest.raises(EpuraError, match=r"has work that .*records\.sqlite lacks"):
        marks(issued)
    issued.course.restore(copy.name)
    assert (marks(issued), copy.exists()) == ({"s2": 9}, False)
    assert scores(issued.course.grade("hw1", issued.folder / "inbox")) == {"s1": 9, "s2": 9}


def test_only_a_change_makes_a_backup(issued):
    issued.submit("s1")
    before = files_in(issued.folder / "backups")
    issued.issue()
    issued.course.grade("hw1", issued.folder / "inbox" / "s1.xlsx")
    issued.course.export(format="csv", output=issued.out / "grades.csv")
    assert (len(before), files_in(issued.folder / "backups")) == (2, before)


def test_rotation_keeps_the_newest_and_one_a_day_within_its_room(tmp_path, monkeypatch):
    store = backups.Backups(tmp_path / "records.sqlite")
    store.folder.mkdir()
    for number in range(1, 201):
        time = datetime(2027, 1, 1) + timedelta(hours=6 * (number - 1))
        (store.folder / f"{number:04}_{time:%Y-%m-%d_%H%M}_{number:012x}.sqlite").write_bytes(bytes(100))

    def kept():
        store.rotate()
        return [backup.number for backup in store.newest_first()]

    assert kept() == [*range(200, 190, -1), *range(188, 80, -4)]
    monkeypatch.setattr(backups, "MOST_BYTES", 450)
    assert kept() == [200, 199, 198, 197]
    monkeypatch.setattr(backups, "MOST_BYTES", 10)
    assert kept() == [200, 199]


def test_a_backup_that_fails_is_only_a_warning(room):
    room.write("backups", "a file in the way")
    assert "have no new backup" in room.issue().warnings[0]
