"""What the page refuses."""

import http.client
import io
import mimetypes
import re
import socket
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from epura.web import app as web_app
from tests.portal.phone import Host


def status_of(address, path=None, **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.netloc, timeout=30)
    connection.request("GET", parts.path if path is None else path, headers=headers)
    return connection.getresponse().status


def test_it_needs_its_own_token_host_and_origin(room, serve):
    address = serve(room.folder)
    port = urlsplit(address).port
    assert status_of(address) == 200
    assert [status_of(address, path) for path in ("/", "/wrong/", "/roster", "/static/page.js")] == [403] * 4
    assert status_of(address, Host=f"example.edu:{port}") == 403
    assert status_of(address, Origin="https://example.edu") == 403
    assert "cannot be used" in room.run("serve", "--port", port, "--no-browser", timeout=60).stderr


def test_it_listens_on_loopback(room, serve):
    port = urlsplit(serve(room.folder)).port
    sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
    listening = [local for _, local, _, state, *_ in sockets if state == "0A" and local.endswith(f":{port:04X}")]
    assert [socket.inet_ntoa(bytes.fromhex(local[:8])[::-1]) for local in listening] == ["127.0.0.1"]


@pytest.fixture
def client(issued):
    client = web_app.create_app(issued.folder).test_client()
    client.token = re.search(r'name="form_token" value="([^"]+)"', client.get("/roster").text)[1]
    return client


def test_a_form_from_elsewhere_changes_nothing(client, issued):
    for token in ({}, {"form_token": "guess"}):
        reply = client.post("/settings", data={"title": "Taken", "language": "en", **token})
        assert (reply.status_code, "nothing was changed" in reply.text) == (403, True)
    assert "Taken" not in (issued.folder / "course.toml").read_text()


def test_only_output_is_served(client, issued):
    assert client.get("/files/hw1/instructor/key.csv").status_code == 200
    for path in (
        "../course.toml",
        "..%2frecords.sqlite",
        "..%5ccourse.toml",
        "hw1/instructor/.made.json",
        "hw1",
        "a%00",
    ):
        assert client.get(f"/files/{path}").status_code == 404


def test_a_link_leads_nowhere_else(client, issued):
    (issued.out / "link").symlink_to(issued.folder / "course.toml")
    assert client.get("/files/hw1/link").status_code == 404


def test_scripts_keep_their_type_whatever_the_registry_says(issued, monkeypatch):
    mimetypes.init()
    for create, address in ((web_app.create_app, "page"), (lambda _: Host(issued).app, "answers")):
        monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
        assert mimetypes.guess_type("a.js")[0] == "text/plain"
        assert create(issued.folder).test_client().get(f"/static/{address}.js").mimetype == "text/javascript"


def test_an_upload_is_never_a_problem_and_has_a_limit(client, issued):
    code = b"open('ran', 'w')"
    client.post("/roster", data={"form_token": client.token, "files": (io.BytesIO(code), "../problems/own.py")})
    assert list(issued.folder.rglob("*.py")) == []
    assert "Simulated One" in client.get("/roster").text
    client.application.config["MAX_CONTENT_LENGTH"] = 1000
    reply = client.post("/roster", data={"form_token": client.token, "files": (io.BytesIO(b"x" * 2000), "a.csv")})
    assert (reply.status_code, "too much at once" in reply.text) == (413, True)


def test_what_students_send_stays_text(client, issued):
    markup = "<script>alert(1)</script>"
    issued.submit("s1", {"1.A": markup})
    report = issued.course.grade("hw1", issued.write("inbox/report.html", markup))
    for screen in ("review", "student?id=s1", "report"):
        text = client.get(f"/assignments/hw1/{screen}").text
        assert (markup in text, "&lt;script&gt;" in text) == (False, True)
    sent = client.get(f"/assignments/hw1/submitted/{report.set_aside[0].code}")
    assert (sent.text, sent.mimetype) == (markup, "application/octet-stream")
    assert sent.headers["Content-Disposition"].startswith("attachment")


def test_a_broken_file_is_a_sentence(client, issued):
    issued.edit("assignments/hw1.toml", "points", "pionts")
    for address in ("/", "/assignments/hw1/marks"):
        assert "Did you mean &#39;points&#39;?" in client.get(address).text
