"""Links and hand-ins through kills, renaming, restoring and the next term."""

import shutil
import sqlite3
import urllib.request
from contextlib import closing
from pathlib import Path
from urllib.parse import urlencode

import pytest

from epura import EpuraError
from epura.course.folder.workspace import course_lock
from tests.classroom import ROSTER, Classroom, photo, scores
from tests.portal.phone import ADDRESS, Host, Phone, rod_answers, verdicts


def test_a_locked_course_holds_nobody_up_and_a_kill_loses_nothing(room, host, start_host):
    numbers, right = host.phone("s1").numbers(), rod_answers(room, "s1")
    host.site.close()

    def post(path, **form):
        return urllib.request.urlopen(link + path, urlencode(form).encode(), timeout=20).read().decode()

    with course_lock(room.folder):
        process, address = start_host(room.folder)
        link = host.links["s1"].replace(f"{ADDRESS}/", address)
        with closing(sqlite3.connect(room.folder / "records.sqlite")) as command:
            command.execute("BEGIN EXCLUSIVE")
            room.edit("assignments/hw1.toml", "Homework", "Rods")
            assert "Checks left: 2" in post("hw1/task/1", action="check", numbers=numbers, **right)
            assert "Your work was received" in post("hw1/hand-in")
            process.kill()
    assert link.split("/")[-2] not in "".join(process.communicate())
    assert room.course.status("hw1").results["s1"].score == 9
    assert "Checks left: 2" in Host(room).phone("s1").read("hw1/task/1")


def test_work_follows_the_person_when_ids_are_swapped_and_the_assignment_is_renamed(room, host):
    phone, right = host.phone("s1"), rod_answers(room, "s1")
    room.write("roster.csv", ROSTER.replace("\ns1,", "\nX,").replace("\ns2,", "\ns1,").replace("\nX,", "\ns2,"))
    assert "Simulated One" in phone.read()
    phone.hand_in(right)
    room.course.follow_names()
    room.course.rename_assignment("hw1", "rods")
    assert "Simulated One" in phone.read()
    assert set(verdicts(phone.check(right)).values()) == {"correct"}
    assert scores(room.course.grade("rods")) == {"s2": 9}
    assert room.course.links(ADDRESS)["s2"] == host.links["s1"]


def test_a_leavers_link_stops_and_their_work_stays(room, host):
    phone = host.phone("s1")
    phone.hand_in(rod_answers(room, "s1"))
    room.write("roster.csv", ROSTER.replace("s1,Simulated One,G1,s1@example.edu\n", ""))
    assert phone.get().status_code == 404
    assert room.course.status("hw1").results["s1"].score == 9
    room.write("roster.csv", ROSTER)
    assert "Handed in" in phone.read()


def test_restored_records_take_in_again_and_revive_no_link(room, host):
    early = room.course.backups()[1].name
    host.phone("s1").hand_in(rod_answers(room, "s1"))
    host.phone("s2").upload({"page.jpg": photo()})
    room.course.revoke_link("s1")
    assert scores(room.course.grade("hw1")) == {"s1": 9}
    room.course.restore(early)
    standing = room.course.status("hw1")
    assert (standing.results["s1"].score, standing.results["s1"].attempts, list(standing.attachments)) == (9, 1, ["s2"])
    assert host.phone("s1").get().status_code == 404


def test_a_link_never_passes_to_another_who_gets_the_id_after_a_restore(room, host):
    early = room.course.backups()[1].name
    room.course.add_student("Simulated Four", id="s4")
    room.issue()
    phone = Phone(host.app, room.course.links(ADDRESS)["s4"])
    phone.hand_in({"1.A": "1"})
    room.course.restore(early)
    assert [item.file[-11:] for item in room.course.status("hw1").set_aside] == ["answers.csv"]
    room.write("roster.csv", f"{ROSTER}s4,Quite Another Simulated,G2,other@example.edu\n")
    with pytest.raises(EpuraError, match="disagrees"):
        room.issue()
    assert "Another" not in phone.get().text


@pytest.mark.parametrize("mishap", ["gone", "older", "damaged"])
def test_a_lost_store_is_noticed_and_filled_from_its_backup(room, host, mishap):
    path, early = room.folder / "portal.sqlite", (room.folder / "backups/portal/portal.sqlite").read_bytes()
    host.phone("s1").hand_in(rod_answers(room, "s1"))
    host.site.store.back_up()
    host.site.close()
    path.unlink() if mishap == "gone" else path.write_bytes(early if mishap == "older" else b"?" * 5000)
    with pytest.raises(EpuraError, match="epura restore portal"):
        room.course.status("hw1")
    assert [copy.submissions for copy in room.course.backups() if copy.name == "portal"] == [1]
    room.course.restore("portal")
    assert (scores(room.course.grade("hw1")), room.course.links(ADDRESS)) == ({"s1": 9}, host.links)


@pytest.mark.posix
def test_no_receipt_is_given_for_what_would_go_into_a_deleted_file(room, host):
    """Windows does not let an open file be deleted."""
    phone = host.phone("s1")
    phone.save({"1.A": "1"})
    (room.folder / "portal.sqlite").unlink()
    response = phone.post("hw1/hand-in")
    assert response.status_code == 503 and "portal.sqlite" not in response.text


def test_a_new_term_starts_hidden_and_without_links(room, host, tmp_path):
    room.course.put_online("hw1", checks=7, release="solutions")
    terms = room.course.new_term(tmp_path / "next").put_online("hw1")
    assert (terms.online, terms.release, terms.checks) == ("hidden", "nothing", 7)
    assert not list((tmp_path / "next").rglob("portal*"))


def test_version_1_of_the_store_keeps_links_drafts_checks_and_hand_ins(tmp_path):
    """The fixture is never made again. None of its hand-ins is in the records yet, and s3's link was revoked."""
    room = Classroom(shutil.copytree(Path(__file__).parents[1] / "fixtures" / "portal-v1", tmp_path / "course"))
    host, links = Host(room), dict(line.split() for line in (room.folder / "links.txt").read_text().splitlines())
    standing = room.course.status("hw1")
    assert {student: result.score for student, result in standing.results.items()} == {"s1": 6, "s2": 9}
    assert list(standing.attachments) == ["s2"]
    page = Phone(host.app, links["s1"]).get("hw1/task/1").text
    assert 'value="777"' in page and "Checks left: 2" in page
    assert 'name="numbers"' in Phone(host.app, links["s1"]).get("hw1/practice/1").text
    assert Phone(host.app, links["s3"]).get().status_code == 404
