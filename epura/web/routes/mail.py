"""Mailing sheets, feedback or links: the server, who gets what, and sending."""

from collections.abc import Callable

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.handing_out.mail import SendReport, is_sender
from epura.course.handing_out.parcels import What
from epura.course.views.overview import overview
from epura.errors import EpuraError
from epura.problem.text import plain
from epura.settings.course import read_settings
from epura.web import forms
from epura.web.desk import course, desk, language
from epura.web.words import say

pages = Blueprint("mail", __name__)
_OF_ASSIGNMENT, _OF_LINKS = (
    "/assignments/<name>/mail/<any(sheets, feedback):what>",
    "/student-page/mail/<any(links):what>",
)


def _sending(name: str | None, what: What) -> Callable[..., SendReport]:
    """Takes the course, and then the options. With no assignment it is the links that go."""
    if name:
        return lambda course, **options: course.send(name, what, **options)
    address = read_settings(desk().folder).address or desk().switch.address
    return lambda course, **options: course.send_links(address, **options)


@pages.get(_OF_ASSIGNMENT)
@pages.get(_OF_LINKS)
def preview(what: What, name: str | None = None) -> ResponseReturnValue:
    view, server = name and overview(desk().folder, name), read_settings(desk().folder).mail
    report, obstacle = None, ""
    try:
        report = _sending(name, what)(course())
        desk().tell("warning", _beyond_the_table(report))
    except EpuraError as error:
        obstacle = str(error)
    return render_template(
        "assignment/mail.html", view=view, what=what, server=server, report=report, obstacle=obstacle
    )


def _beyond_the_table(report: SendReport) -> list[str]:
    """The warnings, but for those that each student's row shows."""
    shown = {letter.warning for letter in report.letters}
    return [warning for warning in report.warnings if warning not in shown]


@pages.post(f"{_OF_ASSIGNMENT}/server")
@pages.post(f"{_OF_LINKS}/server")
def save_server(what: What, name: str | None = None) -> ResponseReturnValue:
    if not is_sender(forms.text("sender")):
        raise EpuraError(plain(say("not_a_sender", text=forms.text("sender")), language()))
    texts = {key: forms.text(key) or None for key in ("host", "security", "sender", "user", "ca_file")}
    editing.edit_mail(desk().folder, {**texts, "port": forms.number("port")})
    desk().tell("done", [say("saved")])
    return redirect(url_for(".preview", name=name, what=what), 303)


@pages.post(_OF_ASSIGNMENT)
@pages.post(_OF_LINKS)
def send(what: What, name: str | None = None) -> ResponseReturnValue:
    page, password, again = desk(), request.form.get("password", ""), request.form.getlist("again")
    server, sending = read_settings(page.folder).mail, _sending(name, what)
    if server and server.user and not password:
        raise EpuraError(plain(say("no_password"), language()))

    def deliver(course: Course) -> None:
        report = sending(course, really=True, password=password, again=again)
        course.warnings = _beyond_the_table(report)
        page.tell("done", [say("mails_sent", count=len(report.recipients))])
        page.tell("error", report.failures)

    return page.start(deliver, url_for(".preview", name=name, what=what))
