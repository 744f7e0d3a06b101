"""The student's page in Chromium at a phone's size, beside the instructor's page that runs it."""

import re
from contextlib import closing, contextmanager
from threading import Thread

from playwright.sync_api import expect
from werkzeug.serving import make_server

from tests.classroom import Classroom, photo, scores
from tests.portal.phone import Host

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True, "locale": "en-GB"}
SETTINGS = 'attempts = "rework"\ndiagrams = true'
TASKS = '[[task]]\nproblem = "beam"\npoints = 10\n[[task]]\nproblem = "rod"\npoints = 9\n'


@contextmanager
def phone(browser, **options):
    """It may load nothing from elsewhere, break no rule of the page's policy, and send no Referer."""
    faults = []
    with browser.new_context(**PHONE, **options) as context:
        context.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or faults.append(r.url))
        context.on("request", lambda r: r.headers.get("referer") and faults.append(r.headers))
        tab = context.new_page()
        tab.on("pageerror", faults.append)
        tab.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        yield tab
    assert faults == []


def go(tab, name, role="link"):
    with tab.expect_navigation():
        tab.get_by_role(role, name=name).first.click()
    assert tab.evaluate("document.documentElement.scrollWidth") == 360


def field(tab, key):
    return tab.locator(f'[name="{key}"]')


def fill(tab, answers):
    for key, text in answers.items():
        if key.endswith("_shape"):
            tab.locator(f'[name="{key}"][data-option="{text}"]').check()
        elif not key.endswith(("_x", "_ext")) or float(text):
            if not field(tab, key).is_visible():
                tab.locator("details", has=field(tab, key)).locator("summary").click()
            field(tab, key).fill(text)


def drag(tab, handle, down):
    """With a finger."""
    handle.scroll_into_view_if_needed()
    box, session = handle.locator("circle").bounding_box(), tab.context.new_cdp_session(tab)
    for kind, step in [("touchStart", 0), *(("touchMove", n / 4) for n in range(1, 5)), ("touchEnd", None)]:
        points = [] if step is None else [{"x": box["x"] + 7, "y": box["y"] + 7 + step * down}]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def test_the_whole_cycle(tmp_path, serve, page, browser):
    room = Classroom.create(tmp_path / "course")
    room.set_assignment(SETTINGS, TASKS)
    room.issue()
    page.goto(serve(room.folder))
    page.get_by_role("link", name="Student’s page").click()
    page.get_by_label("Network").select_option("127.0.0.1")
    page.get_by_label("Port").fill("0")
    page.get_by_role("button", name="Open to students").click()
    link, other = (page.get_by_role("link", name="Link", exact=True).nth(n).get_attribute("href") for n in (0, 1))
    hosting = page.url
    page.goto(hosting.replace("student-page", "assignments/hw1/online"))
    page.get_by_label("On the student’s page").select_option("open")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#counts")).to_contain_text("0 of 3")
    key = room.key("s1")

    with phone(browser) as tab:
        tab.goto(link)
        go(tab, "Homework")
        go(tab, "Task 1")
        assert tab.locator("math").count() and tab.locator("figure svg").count()
        # An empty chart reaches to 10, over 58 pixels.
        handle = tab.locator("[data-handle]").first
        ordinate = handle.get_attribute("data-handle")
        drag(tab, handle, 29)
        expect(field(tab, ordinate)).to_have_value("-5")
        handle.press("ArrowUp")
        expect(field(tab, ordinate)).to_have_value("-4")
        shape = tab.locator("[data-shape]").first
        shape.tap()
        shape.tap()
        expect(tab.locator(f'[name="{shape.get_attribute("data-shape")}"][data-option=plus]')).to_be_checked()
        fill(tab, {name: text for name, text in key.items() if name.startswith("1.")})
        go(tab, "Next task", "button")

        tab.context.set_offline(True)
        fill(tab, {"2.A": key["2.A"], "2.sigma": f"{key['2.sigma']}"})
        tab.get_by_role("button", name="Change the sign").nth(1).tap()
        expect(tab.locator("#status")).to_contain_text("Not saved")
        tab.context.set_offline(False)
        expect(tab.locator("#status")).to_have_text("Draft saved")
        tab.reload()
        expect(tab.locator('[data-note="2.sigma"]')).to_contain_text(re.compile(r"Read as −[\d.]+\sMPa"))
        tab.get_by_role("button", name="Check").tap()
        expect(tab.locator('[data-note="2.sigma"]')).to_contain_text("The size is right, but the sign is not.")
        expect(tab.locator("#checks")).to_have_text("Checks left: 2")
        fill(tab, {"2.sigma": key["2.sigma"]})
        go(tab, "Hand in", "button")
        go(tab, "Hand in", "button")
        receipt = tab.locator(".receipt code").inner_text()
        expect(page.locator('[data-student="s1"]')).to_contain_text(re.compile(rf"{receipt}\s+16 / 19"))

        go(tab, "Homework")
        with tab.expect_download() as download:
            tab.get_by_role("link", name="Workbook (XLSX)").tap()
        assert download.value.path().read_bytes().startswith(b"PK")
        go(tab, "Upload")
        files = [room.write("a.xlsx", room.workbook("s1", answers={"2.dl": key["2.dl"]})), room.write("a.jpg", photo())]
        tab.locator("[type=file]").set_input_files(files)
        go(tab, "Hand in these files", "button")

        with phone(browser, java_script_enabled=False) as plain:
            plain.goto(f"{other}hw1/task/1")
            answers = {name: text for name, text in room.key("s2").items() if name.startswith("1.")}
            fill(plain, answers)
            field(plain, next(iter(answers))).press("Enter")
            expect(plain.locator(".reading", has_text="Read as").first).to_be_visible()
            expect(plain.locator("#checks")).to_have_text("Checks left: 3")
            go(plain, "Check", "button")
            expect(plain.locator("#status")).to_have_text(re.compile(r"Correct: (\d+) of \1"))
            go(plain, "Next task", "button")
            go(plain, "Hand in", "button")
            go(plain, "Hand in", "button")

        page.get_by_label("Students see").select_option("solutions")
        page.get_by_role("button", name="Save").click()
        expect(page.locator("#counts")).to_contain_text("2 of 3")
        go(tab, "Homework")
        go(tab, "Score: 19 of 19")
        go(tab, "Solution")
        page.goto(hosting)
        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="Revoke").first.click()
        expect(page.locator("#messages")).to_contain_text("no longer works")
        assert tab.goto(link).status == 404
    page.get_by_role("button", name="Turn off").click()
    expect(page.get_by_role("button", name="Open to students")).to_be_visible()
    assert scores(room.course.grade("hw1")) == {"s1": 19, "s2": 10}


def test_typing_outlives_a_second_tab_and_a_tab_that_is_closed_offline(tmp_path, browser):
    room = Classroom.create(tmp_path / "course")
    room.set_assignment('online = "open"')
    room.issue()
    server = make_server("127.0.0.1", 0, (host := Host(room)).app, threaded=True)
    Thread(target=server.serve_forever, daemon=True).start()
    address = f"http://127.0.0.1:{server.port}{host.phone('s1').link}hw1/task/1"
    with closing(host.site), phone(browser) as tab:
        host.phone("s1").save({"1.A": "1"})
        tab.goto(address)
        host.phone("s1").save({"1.A": "2", "1.sigma": "3"})
        tab.get_by_role("button", name="Check").tap()
        expect(field(tab, "1.A")).to_have_value("2")
        expect(field(tab, "1.sigma")).to_have_value("3")

        # Playwright's own switch lets through the request that a closing tab sends.
        tab.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")
        fill(tab, {"1.A": "4", "1.dl": "5"})
        expect(tab.locator("#status")).to_contain_text("Not saved")
        tab.close()
        host.phone("s1").save({"1.A": "6"})
        (tab := tab.context.new_page()).goto(address)
        expect(tab.locator("#status")).to_have_text("Draft saved")
        assert host.phone("s1").save({}).json["texts"] == {"1.A": "6", "1.sigma": "3", "1.dl": "5"}
        assert tab.evaluate("localStorage.length") == 0
    server.shutdown()
