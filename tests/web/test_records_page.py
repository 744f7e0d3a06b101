"""Looking after the records from the page."""

import pytest
from playwright.sync_api import expect

from tests.classroom import Classroom, scores
from tests.web.test_cycle import press

RENUMBERED = b"id,name\ns1,Simulated Two\ns2,Simulated One\ns3,Simulated Three\n"


@pytest.fixture
def marked(issued):
    issued.submit("s1")
    return issued


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def test_a_renumbered_list_takes_the_marks_along(page, serve, marked):
    page.goto(serve(marked.folder))
    go_to(page, "Students")
    page.get_by_text("Add or replace a list").click()
    page.get_by_label("replace this one").set_input_files(marked.write("../class.csv", RENUMBERED))
    press(page, "Follow the names")
    expect(page.locator(".message.done")).to_be_visible()
    assert scores(marked.course.grade("hw1")) == {"s2": 9}


def test_lost_records_are_brought_back(page, serve, marked):
    (marked.folder / "records.sqlite").unlink()
    page.goto(serve(marked.folder))
    go_to(page, "Records")
    page.get_by_role("button", name="Bring back").first.click()
    expect(page.locator(".message.done")).to_be_visible()
    assert scores(marked.course.grade("hw1")) == {"s1": 9}


def test_an_assignment_is_renamed_and_a_new_term_starts(page, serve, marked):
    page.goto(serve(marked.folder))
    go_to(page, "Records")
    page.get_by_label("New name").fill("rods")
    press(page, "Rename")
    expect(page.locator(".message.done")).to_be_visible()
    go_to(page, "Records")
    page.get_by_label("Name its folder").fill("next")
    press(page, "Start a new term")
    expect(page.locator(".message.done")).to_contain_text("new term")
    assert Classroom(marked.folder.with_name("next")).course.assignments() == ["rods"]
    assert scores(marked.course.grade("rods")) == {"s1": 9}
