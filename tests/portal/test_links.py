"""A link reaches its own student's data, and nothing else."""

import logging
import re
from urllib.parse import urljoin

import pypdfium2
import pytest
import zxingcpp

from epura import EpuraError
from epura.course.hosting import limits
from epura.portal.server import log_without_links
from tests.classroom import pdf_text, read_csv
from tests.portal.phone import ADDRESS, Host, Phone, rod_answers

PAGES = ["", "hw1/", "hw1/task/1", "hw1/hand-in", "hw1/upload"]


def test_the_commands_write_the_links_and_revoke_one(room, host):
    host.phone("s2").save({"1.A": "123.4"})
    done = room.run("links", "--revoke", "s2", "--address", f"{ADDRESS}/", "--output", room.folder / "links.csv")
    rows = read_csv(room.folder / "links.csv")
    assert (done.returncode, list(rows[0])) == (0, ["student", "link"])
    assert [row["link"] == host.links[row["student"]] for row in rows] == [True, False, True]
    assert re.fullmatch(f"{ADDRESS}/s/[a-z2-7]{{26}}/", rows[1]["link"])
    assert host.phone("s2").get().status_code == 404
    assert "123.4" in Phone(host.app, rows[1]["link"]).get("hw1/task/1").text


@pytest.mark.parametrize("address", [None, "homework.example.edu", "https://a.example.edu/?x=1"])
def test_links_need_a_whole_address(room, address):
    with pytest.raises(EpuraError, match="https://homework"):
        room.course.links(address)


def test_an_assignment_appears_only_while_it_is_opened(room, host):
    phone = host.phone("s1")
    for settings, is_shown in [
        ("", False),
        ('online = "closed"', True),
        ('online = "open"\narchived = true', False),
        ('online = "open"\nexcused = ["s1"]', False),
        ('online = "open"', True),
        ('online = "open"\nchekcs = 5', True),
    ]:
        room.set_assignment(settings)
        assert ("Homework" in phone.read()) == is_shown
        assert {phone.get(f"hw1/{path}").status_code for path in ("", "task/1", "files/answers.xlsx")} == {
            200 if is_shown else 404
        }


def test_nothing_of_a_classmate_or_the_instructor_can_be_reached(room, host):
    receipt, phone = host.phone("s2").hand_in(rod_answers(room, "s2")), host.phone("s1")
    for path in [
        receipt,
        "hw1/marks",
        "hw1/solution/1",
        "hw1/task/2",
        "hw1/files/key.csv",
        "records/",
        "hw1/practice/1",
    ]:
        assert phone.get(path).status_code == 404, path
    for path in ["/records", "/assignments/hw1/marks", "/s/", "/s/s2/", phone.link[:-2] + "/"]:
        assert host.app.test_client().get(path).status_code == 404, path
    assert not re.search("Simulated T|s2", " ".join(map(phone.read, PAGES)))


def test_no_page_holds_its_link_or_hands_it_on(host):
    phone = host.phone("s1")
    token = phone.link.split("/")[2]
    for response in map(phone.get, [*PAGES, "nowhere/at/all", "hw1"]):
        assert token not in response.text + response.headers.get("Location", "")
        assert not re.search(r'(href|src|action)="(/|\w+://)', response.text)
        assert (response.headers["Referrer-Policy"], response.headers["Cache-Control"]) == ("no-referrer", "no-store")
    assert urljoin(phone.link[:-1], host.app.test_client().get(phone.link[:-1]).location) == phone.link


def test_a_failing_requests_path_is_logged_without_the_link(host, capsys, monkeypatch):
    monkeypatch.setattr(logging.root, "handlers", [])
    log_without_links(str)
    logging.getLogger("waitress").error("Exception while serving %s", f"{host.phone('s1').link}hw1/")
    assert capsys.readouterr().err.endswith("Exception while serving /s/.../hw1/\n")


def test_one_links_flood_leaves_its_classmates_at_the_same_address_alone(host, monkeypatch):
    monkeypatch.setattr(limits, "BURST", 5)
    monkeypatch.setattr(limits, "PER_SECOND", 0.01)
    responses = [host.phone("s1").get() for _ in range(7)]
    assert [each.status_code for each in responses] == [200] * 5 + [429] * 2
    assert 0 < int(responses[-1].headers["Retry-After"]) <= 100
    assert host.phone("s2").get().status_code == 200
    assert host.phone("s2").post("hw1/task/1", {"1.A": "1" * 300_000}).status_code == 413


def test_the_sheets_code_is_the_students_link_and_pdfs_are_served_only_as_they_were_made(room):
    with pytest.raises(EpuraError, match="need the address"):
        room.course.put_online("hw1", qr_code=True)
    room.edit("course.toml", "seed =", 'address = "https://homework.example.edu/rods"\nseed =')
    room.course.put_online("hw1", qr_code=True)
    room.issue(pdf=True)
    sheet, phone = room.out / "students/s2/problems.pdf", Host(room).phone("s2")
    (code,) = zxingcpp.read_barcodes(pypdfium2.PdfDocument(sheet)[0].render(scale=2).to_pil())
    assert code.text == room.course.links()["s2"] and "yours alone" in pdf_text(sheet)
    assert phone.get("hw1/files/problems.pdf").data == sheet.read_bytes()
    assert phone.get("hw1/files/solution.pdf").status_code == 404
    room.course.put_online("hw1", release="solutions")
    assert phone.get("hw1/files/solution.pdf").data == (room.out / "instructor/solutions/s2.pdf").read_bytes()
    sheet.write_bytes((room.out / "students/s1/problems.pdf").read_bytes())
    assert phone.get("hw1/files/problems.pdf").status_code == 404
