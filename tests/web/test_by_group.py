"""One group's downloads, in a real browser."""

import zipfile

from tests.classroom import ROSTER, Classroom, pdf_text


def test_one_groups_sheets_tests_and_feedback(page, serve, tmp_path):
    room = Classroom.create(tmp_path / "course", roster=ROSTER + "s4,Simulated Four,,\n")
    room.issue(pdf=True)
    room.submit("s1")
    room.submit("s3")
    room.course.feedback("hw1")
    address = serve(room.folder).rstrip("/")

    def download(tab, group, button):
        page.goto(f"{address}/assignments/hw1/{tab}")
        page.locator(".by-group select").select_option(label=group)
        with page.expect_download() as started:
            page.get_by_role("button", name=button).click()
        started.value.save_as(path := tmp_path / started.value.suggested_filename)
        return path

    with zipfile.ZipFile(download("hand-out", "No group", "By surname (zip)")) as archive:
        assert archive.namelist() == [f"No group/Simulated Four - Homework.{ending}" for ending in ("pdf", "xlsx")]
    with zipfile.ZipFile(download("hand-out", "All groups", "By surname (zip)")) as archive:
        assert len(archive.namelist()) == 8
    test = download("hand-out", "G2", "Test on paper (PDF)")
    assert test.name == "hw1-paper-test-G2.pdf"
    assert ["Simulated Three" in side for side in pdf_text(test).split("\f")[:-1]] == [True, False]
    with zipfile.ZipFile(download("results", "G1", "Feedback by surname (zip)")) as archive:
        assert archive.namelist() == ["G1/Simulated One - Homework (feedback).pdf"]
