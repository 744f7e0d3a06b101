"""Mailing sheets or feedback: the server, who gets what, and sending."""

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

pages = Blueprint("mail", __name__, url_prefix="/assignments/<name>/mail/<any(sheets, feedback):what>")


@pages.get("")
def preview(name: str, what: What) -> ResponseReturnValue:
    view, server = overview(desk().folder, name), read_settings(desk().folder).mail
    report, obstacle = None, ""
    try:
        report = course().send(name, what)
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


@pages.post("/server")
def save_server(name: str, what: What) -> ResponseReturnValue:
    if not is_sender(forms.text("sender")):
        raise EpuraError(plain(say("not_a_sender", text=forms.text("sender")), language()))
    texts = {key: forms.text(key) or None for key in ("host", "security", "sender", "user", "ca_file")}
    editing.edit_mail(desk().folder, {**texts, "port": forms.number("port")})
    desk().tell("done", [say("saved")])
    return redirect(url_for(".preview", name=name, what=what), 303)


@pages.post("")
def send(name: str, what: What) -> ResponseReturnValue:
    page, password, again = desk(), request.form.get("password", ""), request.form.getlist("again")
    server = read_settings(page.folder).mail
    if server and server.user and not password:
        raise EpuraError(plain(say("no_password"), language()))

    def deliver(course: Course) -> None:
        report = course.send(name, what, really=True, password=password, again=again)
        course.warnings = _beyond_the_table(report)
        page.tell("done", [say("mails_sent", count=len(report.recipients))])
        page.tell("error", report.failures)

    return page.start(deliver, url_for(".preview", name=name, what=what))
