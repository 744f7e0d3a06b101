import socket

from benchmarks.portal import measure
from tests.portal.phone import rod_answers
from tests.web.visitor import Visitor


def test_the_page_sets_the_address_and_the_terms_and_shows_what_arrives(room, host):
    visitor, tab = Visitor(room), "/assignments/hw1/online"
    assert "in full" in visitor.post("/student-page", {"change": "address", "address": "example.edu"})["error"]
    visitor.post("/student-page", {"change": "address", "address": "https://example.edu/"})
    links = room.course.links()
    assert links["s2"].startswith("https://example.edu/s/")
    assert f"s2,{links['s2']}" in visitor.get("/student-page/links.csv")
    assert [link in visitor.get("/student-page/slips?student=s2") for link in links.values()] == [False, True, False]
    server = {"host": "127.0.0.1", "sender": "i@example.edu", "security": "tls"}
    assert list(visitor.post("/student-page/mail/links/server", server)) == ["done"]
    assert links["s1"] in visitor.get("/student-page/mail/links")
    visitor.post(tab, {"online": "open", "release": "nothing", "checks": "7", "practice": "on"})
    assert "Checks left: 7" in host.phone("s1").read("hw1/task/1")
    host.phone("s1").save(rod_answers(room, "s1"))
    assert "Draft not handed in" in visitor.get(f"{tab}/arrivals")
    assert visitor.post(tab, {"take_drafts": ""})["done"] == "Drafts taken in: 1."
    assert "9 / 9" in visitor.get(tab) and "Draft not" not in visitor.get(tab)


def test_a_port_that_is_taken_is_named(room):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        form = {"change": "on", "host": "127.0.0.1", "port": taken.getsockname()[1]}
        assert f"port {form['port']}" in Visitor(room).post("/student-page", form)["error"]


def test_the_benchmark_loses_nothing(tmp_path):
    times, lost = measure(tmp_path, 8, 4)
    assert (lost, len(times["check"])) == (0, 16)
