"""The student's page, as the instructor runs it: its address, the switch, the links, and each assignment on it."""

from contextlib import suppress
from typing import Any

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.handing_out.links import links_csv
from epura.course.hosting.terms import terms_of
from epura.course.views.arrivals import Arrival, arrivals, lacking_sheets
from epura.course.views.overview import overview
from epura.errors import EpuraError
from epura.generator.qr_code import qr_runs
from epura.messages import at
from epura.problem.text import plain
from epura.settings.course import checked_address, read_settings
from epura.web import forms
from epura.web.desk import course, desk, language
from epura.web.routes.assignments import tell_of_files
from epura.web.routes.roster import students_or_fault
from epura.web.switch import LOOPBACK, USUAL_PORT, own_addresses
from epura.web.words import say

pages = Blueprint("hosting", __name__)


def link_address() -> str | None:
    return desk().switch.address or read_settings(desk().folder).address


@pages.get("/student-page")
def show() -> ResponseReturnValue:
    students, address, opened = students_or_fault(), link_address(), course()
    links = opened.links(address) if students and address else {}
    desk().tell("warning", opened.warnings)
    return render_template(
        "course/hosting.html",
        students=students,
        links=links,
        address=address,
        settings=read_settings(desk().folder),
        hosts=own_addresses(),
        loopback=LOOPBACK,
        port=USUAL_PORT,
    )


@pages.post("/student-page")
def change() -> ResponseReturnValue:
    page = desk()
    match forms.text("change"):
        case "address":
            try:
                address = checked_address(forms.text("address")) if forms.text("address") else None
            except ValueError as error:
                raise EpuraError(at(forms.text("address"), error)) from error
            editing.edit_course(page.folder, {"address": address})
            page.tell("done", [say("saved")])
        case "on" if forms.text("host") in own_addresses():
            page.switch.turn_on(page.folder, forms.text("host"), _whole("port", USUAL_PORT))
        case "off":
            page.switch.turn_off()
        case "revoke":
            page.tell("done", [say("link_revoked", name=course().revoke_link(forms.text("student")).name)])
        case _:
            abort(404)
    return redirect(url_for(".show"), 303)


@pages.get("/student-page/links.csv")
def table() -> ResponseReturnValue:
    content = links_csv(course().links(link_address()))
    return Response(content, mimetype="text/csv", headers={"Content-Disposition": "attachment; filename=links.csv"})


@pages.get("/student-page/slips")
def slips() -> ResponseReturnValue:
    opened, only = course(), request.args.get("student")
    links = opened.links(link_address())
    found = [(s, links[s.id], *qr_runs(links[s.id])) for s in opened.students() if only in (None, s.id)]
    return render_template("course/slips.html", slips=found, title=read_settings(desk().folder).title)


@pages.route("/assignments/<name>/online", methods=["GET", "POST"])
def online(name: str) -> ResponseReturnValue:
    page, opened = desk(), course()
    if request.method == "POST":
        return _save(name)
    view, terms = overview(page.folder, name), opened.put_online(name)
    page.tell("warning", opened.warnings)
    rows, lacking = list[Arrival](), 0
    if terms.online != "hidden":
        snapshot = page.switch.site(page.folder).snapshot()
        rows, lacking = arrivals(snapshot, name), lacking_sheets(snapshot, name)
    return render_template(
        "assignment/online.html", view=view, terms=terms, rows=rows, lacking=lacking, name=name, address=link_address()
    )


@pages.get("/assignments/<name>/online/arrivals")
def arriving(name: str) -> ResponseReturnValue:
    with suppress(EpuraError):
        rows = arrivals(desk().switch.site(desk().folder).snapshot(), name)
        return render_template("assignment/arrivals.html", rows=rows, name=name)
    return "", 503


def _save(name: str) -> ResponseReturnValue:
    page, back = desk(), url_for(".online", name=name)
    if "take_drafts" in request.form:
        page.tell("done", [say("drafts_taken", count=len(course().take_drafts(name)))])
        return redirect(back, 303)
    view = overview(page.folder, name)
    before = terms_of(read_settings(page.folder), view.assignment)
    typed: dict[str, Any] = {key: forms.text(key) for key in ("online", "release")}
    typed |= {key: key in request.form for key in ("practice", "qr_code")} | {"checks": _whole("checks", 0)}
    changes = {key: value for key, value in typed.items() if value != getattr(before, key)}
    course().put_online(name, **changes)
    page.tell("done", [say("saved")])
    if "qr_code" not in changes or not view.issued:
        return redirect(back, 303)

    def refresh(course: Course) -> None:
        if report := course.refresh(name):
            tell_of_files(page, report)

    return page.start(refresh, back)


def _whole(name: str, default: int) -> int:
    number = forms.number(name)
    if number is not None and not number.is_integer():
        raise EpuraError(plain(say("not_a_number", text=forms.text(name)), language()))
    return default if number is None else int(number)
