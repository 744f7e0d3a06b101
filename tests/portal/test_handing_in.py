"""What has a receipt reaches the records, and is marked as a workbook is."""

import zipfile
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from epura import EpuraError
from epura.course.hosting import limits
from epura.course.views.work import student_work
from tests.classroom import flags, photo, read_csv, scores, zipped
from tests.portal.phone import rod_answers, words
from tests.web.visitor import Visitor

KYIV = ZoneInfo("Europe/Kyiv")


def sent(room, student="s1"):
    return [each.submission for each in student_work(room.folder, "hw1", student, []).sent]


def in_kyiv(**shift):
    return f"{datetime.now(KYIV) + timedelta(**shift):%Y-%m-%dT%H:%M:%S}"


def test_typed_answers_are_recorded_with_the_servers_time_and_the_links_owner(room, host):
    before, phone = datetime.now(UTC), host.phone("s1")
    receipt = phone.hand_in(rod_answers(room, "s1") | {"1.dl": "777"})
    assert room.course.status("hw1").results["s1"].score == 6
    (submission,) = sent(room)
    assert (submission.sender, submission.time_source) == ("student", "server")
    assert before <= submission.submitted <= datetime.now(UTC)
    assert f"{submission.submitted.astimezone(KYIV):%Y-%m-%d, %H:%M:%S}" in phone.read(receipt)
    assert submission.file == f"{receipt.rpartition('/')[2]}/answers.csv"


def _exported(room):
    room.course.export("hw1", format="csv", output=room.folder / "grades.csv")
    return float(read_csv(room.folder / "grades.csv")[0]["score"])


@pytest.mark.parametrize(
    "score_by",
    [
        lambda room: scores(room.course.grade("hw1"))["s1"],
        _exported,
        lambda room: room.course.override("hw1", "s1", "1.A", 3, why="Seen").score,
        lambda room: 9 * (">9\n" in Visitor(room).get("/assignments/hw1/marks")),
        lambda room: 9 * ("1 / 3" in Visitor(room).get("/")),
    ],
)
def test_whatever_the_instructor_opens_next_has_the_work_once(room, host, score_by):
    host.phone("s1").hand_in(rod_answers(room, "s1"))
    host.site.close()
    assert (score_by(room), len(sent(room))) == (9, 1)


def test_a_return_to_earlier_answers_counts_and_a_second_tap_does_not(room, host):
    phone, right = host.phone("s1"), rod_answers(room, "s1")
    first = phone.hand_in(right)
    assert phone.hand_in() == first
    phone.hand_in({"1.dl": "777"})
    phone.hand_in(right)
    result = room.course.status("hw1").results["s1"]
    assert (result.score, result.attempts) == (9, 3)


def test_a_late_rework_of_a_workbook_loses_only_on_its_gain(room, host):
    room.set_assignment(f'online = "open"\nattempts = "rework"\nlate_penalty = 0.5\ndue = {in_kyiv(minutes=-5)}')
    room.submit("s1", {"1.dl": "777"}, submitted_at=datetime.fromisoformat(in_kyiv(days=-1)))
    phone = host.phone("s1")
    assert "is late" in phone.read("hw1/hand-in")
    assert "after the deadline" in phone.read(phone.hand_in({"1.dl": rod_answers(room, "s1")["1.dl"]}))
    report = room.course.grade("hw1")
    assert (scores(report), flags(report), report.moved) == ({"s1": 6 + 1.5}, {"s1": ["late"]}, [])


def test_a_table_of_times_does_not_move_the_servers(room, host):
    room.set_assignment(f'online = "open"\nlate_penalty = 0.5\ndue = {in_kyiv(minutes=-5)}')
    host.phone("s1").hand_in(rod_answers(room, "s1"))
    times = room.write("times.csv", "student,submitted\ns1,2020-01-13 10:00\n")
    assert scores(room.course.grade("hw1", times=times)) == {"s1": 4.5}


def test_an_attempt_beyond_the_limit_is_kept_and_the_student_is_told(room, host):
    room.set_assignment('online = "open"\nmax_attempts = 1')
    room.submit("s1", {"1.dl": "777"})
    phone = host.phone("s1")
    assert "will not count" in phone.read("hw1/hand-in")
    assert "do not count" in phone.read(phone.hand_in(rod_answers(room, "s1")))
    report = room.course.grade("hw1")
    assert (scores(report), flags(report)) == ({"s1": 6}, {"s1": ["attempt_limit"]})


def test_a_file_speaks_for_the_links_owner_whatever_it_is_called(room, host):
    phone = host.phone("s1")
    phone.upload({"../s2.xlsx": room.workbook("s1"), "Simulated Three.jpg": photo()})
    receipt = host.phone("s3").upload({"s2.xlsx": room.workbook("s2")})
    page = host.phone("s3").read(receipt)
    assert "not the workbook that you were given" in page and "Simulated Two" not in page
    standing = room.course.status("hw1")
    assert (standing.results.keys(), standing.results["s1"].score) == ({"s1", "s3"}, 9)
    assert "identity_mismatch" in [flag.kind for flag in standing.results["s3"].flags]
    assert list(standing.attachments) == ["s1"]


def test_what_cannot_be_used_is_refused_at_once_and_nothing_is_taken(room, host):
    room.set_assignment(name="hw2")
    room.issue("hw2")
    phone = host.phone("s1")
    for content, reason in [
        (b"", "is empty"),
        (b"my answers are on paper", "not an answer workbook, a photo or a PDF"),
        (room.workbook("s1")[:900], "damaged"),
        (room.workbook("s1", answers={}), "no answers in it"),
        (room.workbook("s1", assignment="hw2"), "another assignment"),
        (b"student,question,value,submitted\ns2,1.A,1,2020-01-13\n", "not a workbook"),
        (zipped({"xl/workbook.xml": b" " * 6_000_000}), "too large"),
    ]:
        response = phone.send_files({"page.jpg": photo(), "answers.xlsx": content})
        assert response.status_code == 409 and reason in words(response)
    assert phone.post("hw1/hand-in").status_code == 409
    standing = room.course.status("hw1")
    assert (standing.results, standing.attachments, (room.folder / "attachments").exists()) == ({}, {}, False)


def test_photos_never_use_up_the_room_for_answers(room, host, monkeypatch):
    monkeypatch.setattr(limits, "PICTURES", 1)
    monkeypatch.setattr(limits, "HAND_INS", 1)
    phone = host.phone("s1")
    assert "Hand in your answers too" in phone.read(phone.upload({"1.jpg": photo()}))
    assert phone.send_files({"2.pdf": photo("PDF")}).status_code == 409
    assert len(list((room.folder / "attachments").iterdir())) == 1
    phone.hand_in({"1.A": "1"})
    phone.save({"1.A": "2"})
    assert phone.post("hw1/hand-in").status_code == 409
    host.phone("s2").hand_in({"1.A": "1"})


def test_answers_are_marked_against_the_numbers_that_were_shown(room, host):
    phone = host.phone("s1")
    old, right = phone.numbers(), rod_answers(room, "s1")
    phone.hand_in(right)
    room.issue(reissue=["s1"])
    assert phone.save(right, numbers=old).status_code == 409
    assert right["1.sigma"] not in (page := phone.get("hw1/task/1").text) and "You have new numbers" in page
    report = room.course.grade("hw1")
    assert (scores(report), flags(report)) == ({"s1": 9}, {"s1": ["earlier_numbers"]})


def test_a_decision_does_not_land_on_work_that_the_instructor_has_not_seen(room, host):
    phone = host.phone("s1")
    phone.hand_in({"1.A": "1 or 2"})
    room.course.status("hw1")
    phone.hand_in(rod_answers(room, "s1"))
    with pytest.raises(EpuraError, match="has just handed in new answers"):
        room.course.interpret("hw1", "s1", "1.A", "2")
    assert room.course.override("hw1", "s1", "1.A", 1, why="Seen").score == 7


def test_drafts_are_taken_in_only_of_those_who_sent_nothing(room, host):
    host.phone("s1").save(rod_answers(room, "s1"))
    host.phone("s2").hand_in(rod_answers(room, "s2"))
    host.phone("s2").save({"1.dl": "777"})
    typed = datetime.now(UTC)
    assert "Changes not handed in" in host.phone("s2").read()
    room.course.put_online("hw1", "closed")
    assert host.phone("s1").post("hw1/hand-in").status_code == 409
    assert [student.id for student in room.course.take_drafts("hw1")] == ["s1"]
    assert (scores(room.course.grade("hw1")), room.course.take_drafts("hw1")) == ({"s1": 9, "s2": 9}, [])
    assert sent(room)[0].submitted < typed


def test_typed_answers_come_back_as_a_file_that_reads_the_same(room, host):
    right = rod_answers(room, "s1")
    host.phone("s1").hand_in(right | {"1.A": f"={right['1.A']}*1", "1.dl": right["1.dl"].replace(".", ",")})
    room.course.export("hw1", format="submissions-zip", output=room.folder / "sent.zip")
    with zipfile.ZipFile(room.folder / "sent.zip") as archive:
        (content,) = map(archive.read, archive.namelist())
    room.course.assign("hw1", sent(room)[0].code, None)
    assert scores(room.course.grade("hw1", room.write("again.csv", content + b"\r\n"))) == {"s1": 9}
