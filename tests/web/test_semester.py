"""Three simulated groups through two assignments with rework, in a real browser at 1366x768."""

import re
import tomllib

from playwright.sync_api import expect

from tests.classroom import ROD_TASK, Classroom, pdf_text, photo, read_csv, zipped
from tests.web.test_cycle import downloaded, drop, press, tab

GROUPS = {"A": "MT-21", "B": "MT-22", "C": "MT-23"}
STUDENTS = [f"{letter}{number}" for letter in GROUPS for number in range(1, 8)]


def moodle(room, assignment, work):
    """`work` gives each student's tasks that are right, or any other file of theirs."""
    files = {}
    for student, sent in work.items():
        folder = f"Simulated {student}_{500 + STUDENTS.index(student)}_assignsubmission_file"
        for each in sent:
            if isinstance(each, bytes):
                files[f"{folder}/diagram.jpg"] = each
            else:
                files[f"{folder}/answers.xlsx"] = room.workbook(student, answers=each, assignment=assignment)
    return {"moodle.zip": zipped(files)}


def row(page, student):
    return page.get_by_role("row").filter(has_text=f"Simulated {student}")


def the_class_fills_the_screen(page):
    assert row(page, "A1").bounding_box()["y"] < 768 * 0.4
    assert page.evaluate("document.documentElement.scrollWidth") <= 1366


def test_a_semester(page, serve, tmp_path):
    roster = "id,name,group\n" + "".join(f"{s},Simulated {s},{GROUPS[s[0]]}\n" for s in STUDENTS)
    room = Classroom.create(tmp_path / "course", roster=roster)
    room.write("assignments/hw1.toml", f'title = "Rods"\n{ROD_TASK * 2}')
    room.write("assignments/hw2.toml", f'title = "Test"\nattempts = "rework"\n{ROD_TASK}')
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(home := serve(room.folder))

    def right(student, *tasks, assignment="hw1"):
        return {key: value for key, value in room.key(student, assignment).items() if key.startswith(tasks)}

    def do_next(title, step):
        page.goto(home)
        page.get_by_role("row").filter(has_text=title).get_by_role("link", name=step).click()

    page.get_by_role("link", name="Rods").click()
    page.get_by_label("When work is sent again").select_option("rework")
    fields = {"Deadline": "2021-03-01T23:59", "Accepted from": "60", "Penalty for being late": "50"}
    for label, text in (fields | {"What you mark": "Defence", "Its worth": "2"}).items():
        page.get_by_label(label).fill(text)
    press(page, "Save")
    expect(page.locator(".message.done")).to_have_text("Saved.")
    settings = tomllib.loads((room.folder / "assignments/hw1.toml").read_text("utf-8"))
    assert (settings["pass_mark"], settings["part"]) == (0.6, [{"name": "part1", "title": "Defence", "points": 2}])
    tab(page, "Deadlines")
    page.get_by_label(re.compile("MT-23")).first.fill("2021-03-08")
    press(page, "Save")
    expect(page.locator(".message.done")).to_be_visible()
    for title in ("Rods", "Test"):
        do_next(title, "Hand out: 21")
        press(page, "Generate")
        expect(page.locator(".message.done")).to_contain_text("Students: 21")
    the_class_fills_the_screen(page)

    # In time: a whole sheet with a diagram, one task each from three groups, a doubt, and a photo alone.
    unclear = right("A3", "1.", "2.") | {"1.A": f"{float(right('A3', '1.')['1.A']):.1f}".replace(".", "·")}
    first = {"A1": [right("A1", "1.", "2."), photo()], "A3": [unclear], "B2": [photo()]}
    do_next("Rods", "Drop in the work")
    drop(page, moodle(room, "hw1", first | {s: [right(s, "1.")] for s in ("A2", "B1", "C1")}))
    expect(page.locator(".message.warning")).to_contain_text("When was it sent?")
    the_class_fills_the_screen(page)
    press(page, "In time")
    expect(row(page, "A2")).to_contain_text("returned")

    do_next("Rods", "Review: 2")
    expect(page.locator(".item").first).to_contain_text(re.compile(r"Area of the section, mm².*Key: \d", re.S))
    page.keyboard.press("Enter")
    expect(page.locator(".item.settled")).to_have_text("Simulated A3 now has 18 of 20.")
    page.keyboard.press("Enter")
    expect(page.locator(".pictures img")).to_have_js_property("naturalWidth", 900)
    page.keyboard.type("".join(f"{float(value):.4g}\n" for value in right("B2", "1.", "2.").values()) + "\n")
    expect(page.locator("h2")).to_contain_text("Simulated B3")

    # The other task, after the deadline of the first two groups and before the third's.
    tab(page, "Marks")
    drop(page, moodle(room, "hw1", {s: [right(s, "2.")] for s in ("A2", "C1")}))
    page.get_by_label("Sent", exact=True).fill("2021-03-05T10:00")
    press(page, "At this time")
    expect(row(page, "A2")).to_contain_text("late −4.5")
    page.get_by_role("link", name="Simulated A2").click()
    expect(page.locator(".attempts")).to_contain_text(re.compile(r"2021-03-05, 10:00.*18", re.S))
    expect(page.locator(".message.warning")).to_contain_text("50% of the points that it gained (9)")

    do_next("Rods", "Give your points: 5")
    the_class_fills_the_screen(page)
    page.get_by_label("Group").select_option("MT-21")
    page.get_by_label("Defence: Simulated A1").focus()
    page.keyboard.type("2\n1,5\n0\n")
    page.once("dialog", lambda dialog: dialog.dismiss())
    tab(page, "Marks")
    press(page, "Save")
    expect(row(page, "A2")).to_contain_text("accepted")
    expect(row(page, "B1")).to_be_hidden()
    page.get_by_label("Group").select_option("")

    do_next("Test", "Drop in the work")
    for attempt in (right("A1", "1.A", assignment="hw2"), right("A1", "1.sigma", "1.dl", assignment="hw2")):
        other = {"B1": [right("B1", "1.", assignment="hw2")]}
        with page.expect_navigation(url=re.compile("marks$")):
            drop(page, moodle(room, "hw2", {"A1": [attempt]} | other))
    page.get_by_role("link", name="Simulated B1").click()
    page.get_by_text("Points for the whole sheet").click()
    page.locator("details[open]").get_by_label("Points").fill("0")
    page.keyboard.press("Tab")
    page.keyboard.type("No working shown\n")
    expect(page.locator(".message.done")).to_have_text("Simulated B1 now has 0 of 9.")

    page.get_by_role("link", name="Journal").click()
    the_class_fills_the_screen(page)
    expect(row(page, "C1")).to_contain_text("awaits your points")
    rows = read_csv(downloaded(page, page.get_by_role("button", name="CSV")))
    assert {each["id"]: (each["hw1"], each["hw2"]) for each in rows if each["hw1"]} == {
        "A1": ("20", "9"),
        "A2": ("15", ""),
        "A3": ("18", ""),
        "B1": ("9", "0"),
        "B2": ("18", ""),
        "C1": ("18", ""),
    }
    assert "Due 2021-03-08" in pdf_text(room.out / "students/C1/problems.pdf")
