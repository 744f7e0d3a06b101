"""The class, deadlines, new numbers, mail, renaming and the archive, from the page."""

import io
import tomllib
from datetime import datetime

import pytest

from tests.classroom import Classroom, document, pdf_text, read_csv, scores
from tests.course.handing_out.test_mail import PASSWORD
from tests.course.handing_out.test_mail import serve as mail_server  # noqa: F401
from tests.web.visitor import Visitor

DEADLINES = "/assignments/hw1/deadlines"


def settings(room, name="assignments/hw1.toml"):
    return tomllib.loads((room.folder / name).read_text("utf-8"))


def test_the_class_is_changed(issued):
    page = Visitor(issued)
    further = (io.BytesIO(b"id,name\ns2,Simulated Two\ns5,Simulated Five\n"), "more.csv")
    assert "New students: 1" in page.post("/roster", {"add": "", "files": further})["done"]
    page.post("/roster/add", {"id": "s4", "name": "Simulated Four"})
    page.post("/roster/edit", page.fields("/roster?edit=s1") | {"id": "a1"})
    page.post("/roster/remove", {"student": "s3"})
    assert "Simulated Two has it" in page.post("/roster/add", {"id": "S2", "name": "Simulated Six"})["error"]
    assert [(each.id, each.group) for each in issued.course.students()] == [
        ("a1", "G1"),
        ("s2", "G1"),
        ("s5", ""),
        ("s4", ""),
    ]


def test_deadlines_change_marks_and_sheets_at_once(room):
    room.set_assignment("due = 2027-03-01T12:00:30  # noon\nlate_penalty = 0.5")
    room.issue(pdf=True)
    room.submit("s3", submitted_at=datetime(2027, 3, 2))
    page = Visitor(room)
    typed = {"day:group:G2": "2027-03-05", "day:student:s1": "2027-03-09", "time:student:s1": "10:00", "excused:s2": ""}
    assert page.post(DEADLINES, page.fields(DEADLINES) | typed)["done"].startswith("Saved. The marks and the sheets")
    saved = settings(room)
    assert saved["groups"] == {"G2": {"due": datetime(2027, 3, 5, 23, 59)}}
    assert (saved["extensions"], saved["excused"]) == ({"s1": datetime(2027, 3, 9, 10)}, ["s2"])
    assert "12:00:30  # noon" in (room.folder / "assignments/hw1.toml").read_text()
    assert room.course.status("hw1").results["s3"].score == 9
    assert "2027-03-05" in pdf_text(room.out / "students/s3/problems.pdf")


def test_deadlines_are_taken_away_however_the_file_spells_them_and_nothing_is_issued(issued):
    issued.set_assignment(
        "excused = ['S2']\ngroups = { g-2.due = 2027-03-05 }\n[extensions]\n'Simulated One' = 2027-03-09"
    )
    issued.course.add_student("Simulated Four", id="s4")
    page = Visitor(issued)
    shown = page.fields(DEADLINES)
    assert "has no day" in page.post(DEADLINES, shown | {"time:student:s3": "10:00"})["error"]
    del shown["excused:s2"]
    assert "do not yet" in page.post(DEADLINES, shown | {"day:group:G2": "", "day:student:s1": ""})["warning"]
    assert settings(issued).keys() == {"title", "task"}
    assert not (issued.out / "students/s4").exists()


def test_an_extension_given_before_issuing_survives_a_new_list(room):
    page = Visitor(room)
    page.post(DEADLINES, page.fields(DEADLINES) | {"day:student:s3": "2027-03-09", "day:group:G2": "2027-03-05"})
    room.course.replace_students(room.write("../new.csv", "id,name\ns1,Simulated One\n"))
    assert room.issue().students == 1


def test_only_the_chosen_get_new_numbers(issued):
    page, before = Visitor(issued), issued.table("givens.csv")
    assert "no student" in page.post("/assignments/hw1/reissue", {"student": ""})["error"]
    page.post("/assignments/hw1/reissue", {"student": "s2"})
    assert {row["student"] for row in issued.table("givens.csv") if row not in before} == {"s2"}
    assert "new numbers: 3" in page.post("/assignments/hw1/reissue", {"everyone": ""})["done"]


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:Requiring AUTH")
def test_mail_is_set_up_previewed_and_sent(room, mail_server):  # noqa: F811
    mailbox, page, address = mail_server(), Visitor(room), "/assignments/hw1/mail/sheets"
    server = settings(room, "course.toml")["mail"]
    room.write("course.toml", (room.folder / "course.toml").read_text().partition("[mail]")[0])
    assert "First fill in your server" in page.get(address)
    assert "not an email" in page.post(f"{address}/server", server | {"sender": "me"})["error"]
    page.post(f"{address}/server", server)
    assert settings(room, "course.toml")["mail"] == server
    assert (page.get(address).count("to be sent"), mailbox.mail) == (3, [])
    # The right password is in the environment, but the page goes by what is typed.
    assert "password first" in page.post(address)["error"]
    assert "refused the user name or the password" in page.post(address, {"password": "wrong"})["error"]
    mailbox.cut_off.add("s2@example.edu")
    assert "“Send again”" in page.post(address, {"password": PASSWORD})["error"]
    assert "may have gone" in page.get(address)
    mailbox.cut_off.clear()
    assert page.post(address, {"password": PASSWORD, "again": "s2"}) == {"done": "Mails sent: 1."}
    room.submit("s3")
    room.course.feedback("hw1")
    page.post("/assignments/hw1/mail/feedback", {"password": PASSWORD})
    assert [to[:2] for to, _ in mailbox.mail] == ["s1", "s2", "s3", "s2", "s3"]
    assert [part.get_filename() for part in mailbox.mail[-1][1].iter_attachments()] == [document("feedback")]
    assert PASSWORD not in page.get(address)
    assert not any(PASSWORD.encode() in path.read_bytes() for path in room.folder.rglob("*") if path.is_file())


def test_an_assignment_is_renamed_whole_or_not_at_all(issued):
    issued.submit("s1")
    issued.set_assignment(name="hw2")
    page = Visitor(issued)
    assert "already" in page.post("/assignments/hw1/rename", {"title": "Rods", "file": "hw2"})["error"]
    assert settings(issued)["title"] == "Homework"
    page.post("/assignments/hw1/rename", {"title": "РГР 1", "file": "ргр-1"})
    assert settings(issued, "assignments/ргр-1.toml")["title"] == "РГР 1"
    assert scores(issued.course.grade("ргр-1")) == {"s1": 9}


def test_an_archived_assignment_leaves_the_total_and_comes_back(issued, tmp_path):
    issued.set_assignment(name="hw2")
    issued.issue("hw2")
    issued.course.grade("hw2", issued.folder / "out/hw2/instructor/key.csv")
    issued.submit("s1", {"1.A": 1, "1.sigma": 1, "1.dl": 100})
    page = Visitor(issued)

    def total():
        return float(read_csv(issued.course.export(format="csv", output=tmp_path / "all.csv").output)[0]["percent"])

    page.post("/assignments/hw1/archive")
    assert (total(), issued.course.assignments(with_archived=False)) == (100, ["hw2"])
    assert "Bring back from the archive" in page.get("/assignments/hw1/")
    page.post("/assignments/hw1/archive", {"bring_back": ""})
    assert (total(), "archived" in settings(issued)) == (50, False)


@pytest.mark.parametrize(("language", "word"), [("uk", "Продовжено до"), ("ru", "Продлено до")])
def test_the_screens_speak_the_courses_language(language, word, tmp_path):
    page = Visitor(Classroom.create(tmp_path / "course", language=language))
    assert word in page.get(DEADLINES)
    for address in ("/roster?edit=s1", "/assignments/hw1/mail/feedback", "/assignments/hw1/"):
        assert page.client.get(address).status_code == 200
