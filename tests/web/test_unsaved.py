"""What is typed is never lost in silence."""

from playwright.sync_api import expect

from tests.web.test_cycle import press, tab


def test_typed_text_is_guarded_and_comes_back(page, serve, room):
    asked, address = [], serve(room.folder)
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))

    page.goto(f"{address}new")
    page.get_by_label("Title").fill("Shafts")
    press(page, "Create it from the ticked problems")
    expect(page.locator(".message.error")).to_contain_text("at least one problem")
    page.get_by_label("Rod in tension").check()
    page.get_by_label("Search the problems").fill("PULLEYS five")
    page.keyboard.press("Enter")
    expect(page.locator(".card:visible")).to_have_count(2)
    page.get_by_label("Shaft with five pulleys").check()
    press(page, "Create it from the ticked problems")
    expect(page.locator("h1")).to_have_text("Shafts")
    expect(page.locator("td.thumb")).to_have_count(2)
    assert asked == []

    page.get_by_label("Tolerance").fill("a little")
    with page.expect_event("dialog"):
        page.locator(".tabs").get_by_text("Deadlines").click(no_wait_after=True)
    page.get_by_text("Rename or archive").click()
    press(page, "Rename")
    assert asked == ["beforeunload", "confirm"]
    press(page, "Save")
    expect(page.locator(".message.error")).to_contain_text("not a number")
    expect(page.get_by_label("Tolerance")).to_have_value("a little")

    page.get_by_label("Tolerance").fill("")
    tab(page, "Deadlines")
    page.get_by_label("Search").fill("two")
    page.get_by_role("link", name="Students").click()
    page.get_by_text("Add a student").click()
    page.locator("[name=id]").fill("s1")
    page.locator("input[name=name]").fill("Simulated Four")
    press(page, "Add")
    expect(page.locator(".message.error")).to_contain_text("Simulated One has it")
    expect(page.locator("input[name=name]")).to_have_value("Simulated Four")
    page.locator("[name=id]").fill("s4")
    press(page, "Add")
    expect(page.locator(".message.done")).to_be_visible()
    expect(page.locator("input[name=name]")).to_have_value("")
    assert asked == ["beforeunload", "confirm"]
