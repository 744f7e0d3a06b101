"""The Moodle quiz from the page, in a real browser."""

from tests.moodle_reader import read_quiz


def test_a_quiz_is_downloaded_before_anything_is_generated(page, serve, room):
    page.goto(f"{serve(room.folder).rstrip('/')}/assignments/hw1/hand-out")
    page.get_by_text("As a Moodle quiz").click()
    page.get_by_label("Variants of each task").fill("4")
    with page.expect_download() as started:
        page.locator("[value=moodle-quiz]").click()
    assert started.value.suggested_filename == "hw1-moodle-quiz.xml"
    assert len(read_quiz(started.value.path())) == 4
    assert "Nobody has been given hw1 yet" in page.content()
