"""The instructor's page in a real browser."""

import io
import tomllib
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from epura.problem.text import plain
from epura.web.words import say
from tests.classroom import ROSTER, Classroom, pdf_text, read_csv


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def tab(page, name):
    page.locator(".tabs").get_by_text(name).click()


def drop(page, files):
    uploads = [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files.items()]
    page.locator("[data-sends]").set_input_files(uploads)


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path()


def linked_pdf(page, name, path):
    address = page.get_by_role("link", name=name, exact=True).first.evaluate("link => link.href")
    path.write_bytes(page.request.get(address).body())
    return pdf_text(path)


def test_from_an_empty_folder_to_the_gradebook(page, serve, tmp_path):
    room = Classroom(tmp_path / "course")
    page.goto(serve(room.folder))
    page.get_by_label("Title").fill("Mechanics <b>101</b>")
    press(page, "Start a course")

    drop(page, {"class.pdf": b"%PDF-1.4"})
    expect(page.locator(".message.error")).to_contain_text("class.pdf: This is a PDF")
    drop(page, {"class.csv": ROSTER.replace(",", ";").replace("Simulated Two", "Симульований Два").encode("cp1251")})
    expect(page.get_by_role("row").nth(2)).to_contain_text("Симульований Два")

    page.get_by_role("link", name="On to the assignments").click()
    expect(page.locator("h1")).to_have_text("Mechanics <b>101</b>")
    page.get_by_role("link", name="New assignment").click()
    page.get_by_label("Title").fill("Shafts")
    page.get_by_label("Shaft with five pulleys").check()
    press(page, "Create it from the ticked problems")
    assert "Shaft with five pulleys" in linked_pdf(page, "Sheet", tmp_path / "preview.pdf")

    settings = room.folder / "assignments" / "hw1.toml"
    room.edit("assignments/hw1.toml", "points = 10", "points = 10  # my own note")
    room.edit("assignments/hw1.toml", 'weights = "work"', "")
    page.get_by_label("Points").fill("23")
    page.get_by_label("Tolerance").fill("2,5")
    page.get_by_label("Deadline").fill("2027-03-01T23:59")
    press(page, "Save")
    expect(page.locator(".message.done")).to_have_text("Saved.")
    saved = tomllib.loads(settings.read_text("utf-8"))
    assert (saved["tolerance"], saved["task"][0]["points"], str(saved["due"])) == (0.025, 23, "2027-03-01 23:59:00")
    assert "# my own note" in settings.read_text("utf-8")

    tab(page, "Hand out")
    press(page, "Generate")
    expect(page.locator("progress")).to_be_visible()
    expect(page.locator(".message.done")).to_contain_text("Students: 3")
    with zipfile.ZipFile(downloaded(page, page.get_by_role("button", name="Download all (zip)"))) as archive:
        assert archive.namelist()[:2] == ["s1/problems.pdf", "s1/answers.xlsx"]
    assert "Simulated Three" in linked_pdf(page, "File for printing", tmp_path / "print.pdf")

    tab(page, "Marks")
    key = room.key("s1")
    slips = {"1.phi": "0.3 or 0.4", "1.tube_ratio": "?", "1.layout_ratio": str(10 * float(key["1.layout_ratio"]))}
    stray = "question,value\n" + "".join(f"{question},{value}\n" for question, value in room.key("s3").items())
    copied = room.workbook("s2", answers=key)
    drop(page, {"a.xlsx": room.workbook("s1", slips), "b.xlsx": copied, "mine.csv": stray.encode()})
    expect(page.get_by_role("row").nth(1)).to_contain_text("20")
    page.get_by_role("link", name="Simulated One").click()
    expect(page.get_by_role("row").filter(has_text="1.layout_ratio")).to_contain_text("power of ten")

    tab(page, "Review")
    expect(page.locator(".item")).to_have_count(4)
    # From here on, the keyboard alone: an override, a meaning, an owner and a dismissal.
    for keys in ("\t\t0.5\tExplained in class\n", f"{key['1.phi']}\n", "s3\n", "\n"):
        for character in keys:
            page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(character, character))
    expect(page.locator(".empty")).to_have_text("Nothing waits for review.")

    tab(page, "Download")
    rows = read_csv(downloaded(page, page.get_by_role("button", name="CSV")))
    assert [(row["score"], row["status"]) for row in rows[::2]] == [("21.5", "marked"), ("23", "marked")]
    book = downloaded(page, page.get_by_role("button", name="Excel workbook")).read_bytes()
    assert openpyxl.load_workbook(io.BytesIO(book)).sheetnames == ["Summary", "Answers", "Statistics"]
    for platform in ("moodle", "canvas", "brightspace"):
        page.get_by_label("Format").first.select_option(platform)
        grades = downloaded(page, page.get_by_role("button", name="Download", exact=True).first)
        assert "21.5" in grades.read_text("utf-8-sig")
    page.get_by_label("Format").first.select_option("blackboard")
    own = '"Last Name","First Name","Username","Student ID","Shafts [Total Pts: 23 Score] |7"\n"One","S","u1","s1",""\n'
    page.get_by_label("own file").first.set_input_files(room.write("../bb.csv", own))
    assert "21.5" in downloaded(page, page.get_by_role("button", name="Download", exact=True).first).read_text("utf-8")
    press(page, "Write feedback")
    with zipfile.ZipFile(downloaded(page, page.get_by_role("button", name="Download feedback (zip)"))) as archive:
        assert "Explained in class" in pdf_text(archive.extract("s1/feedback.pdf", tmp_path))


@pytest.mark.parametrize("language", ["uk", "ru"])
def test_every_screen_speaks_the_courses_language(language, page, serve, tmp_path):
    room = Classroom.create(tmp_path / "course", language=language)
    room.issue()
    room.submit("s1", {"1.A": "1 or 2"})
    room.course.grade("hw1", room.write("inbox/photo.jpg", b"\xff\xd8\xff"))
    address = serve(room.folder)
    for screen in ("", "hand-out", "marks", "student?id=s1", "results", "review"):
        assert page.goto(f"{address}assignments/hw1/{screen}").ok
        expect(page.locator(".tabs")).to_contain_text(plain(say("tab_review"), language))
    assert "photo or picture" not in page.content()
    assert "single number" not in page.content()
    expect(page.locator(".item")).to_have_count(2)
