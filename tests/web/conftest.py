import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.classroom import epura_command

_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def serve():
    """Starts `epura serve` on a folder, and returns the address that it prints."""
    started = []

    def start(folder):
        command = epura_command("serve", folder, "--no-browser")
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        return started[-1].stdout.readline().strip()

    yield start
    for process in started:
        process.terminate()
        assert "Traceback" not in process.communicate()[1]


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        assert program, "Chromium is missing. scripts/test installs it."
        yield playwright.chromium.launch(executable_path=program, args=_OFFLINE)


@pytest.fixture
def page(browser):
    """A tab that may load nothing from elsewhere, and whose scripts may not fail."""
    faults = []
    with browser.new_context(locale="en-GB") as context:
        context.set_default_timeout(60_000)
        context.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or faults.append(r.url))
        tab = context.new_page()
        tab.on("pageerror", faults.append)
        yield tab
    assert faults == []
