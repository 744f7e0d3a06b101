"""One student's work: their answers beside their photos, and typing in what is on paper."""

from pathlib import Path
from typing import Any

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.taking_in.pictures import MOST_PAGES
from epura.course.views.sent_files import pages_of
from epura.course.views.work import StudentWork, student_work
from epura.errors import EpuraError
from epura.gradebook.records.attachments import Attachment
from epura.web import forms
from epura.web.desk import course, desk, told_warnings
from epura.web.routes.marking import tell_of
from epura.web.words import say

pages = Blueprint("student", __name__, url_prefix="/assignments/<name>")


def _pictures(name: str, work: StudentWork) -> list[tuple[Attachment, list[Path]]]:
    """The newest first."""
    found = []
    for attachment in reversed(work.standing.attachments.get(work.student.id, ())):
        try:
            found.append((attachment, pages_of(desk().folder, name, attachment.code)))
        except EpuraError as error:
            desk().tell("error", [str(error)])
    return found


def _also_sent_by(work: StudentWork) -> dict[str, list[str]]:
    """Classmates who have the very same file, by its digest."""
    names, senders = {each.id: each.name for each in work.standing.students}, dict[str, list[str]]()
    for student, attachments in work.standing.attachments.items():
        for attachment in attachments if student != work.student.id else ():
            senders.setdefault(attachment.digest, []).append(names.get(student, student))
    return senders


def _context(name: str, *, to_type: bool) -> dict[str, Any]:
    with told_warnings() as warnings:
        work = student_work(desk().folder, name, request.args.get("id", ""), warnings, to_type=to_type)
    served = [student for student in work.standing.students if student.id in work.work.view.issued]
    place = next((n for n, student in enumerate(served) if student.id == work.student.id), len(served))
    waiting = {*(s.id for s in work.standing.untyped), *(r.id for r in work.standing.awaiting_parts)}
    around = served[place + 1 :] + served[:place]
    return {
        "view": work.work.view,
        "work": work,
        "pictures": _pictures(name, work),
        "also_sent_by": _also_sent_by(work),
        "most_pages": MOST_PAGES,
        "before": served[place - 1] if place else None,
        "after": next(iter(served[place + 1 :]), None),
        "waits": next((s for s in around if s.id in waiting or work.standing.shown_state(s.id) == "review"), None),
    }


@pages.get("/student")
def show(name: str) -> ResponseReturnValue:
    return render_template("assignment/student.html", **_context(name, to_type=False))


@pages.route("/type-in", methods=["GET", "POST"])
def type_in(name: str) -> ResponseReturnValue:
    if request.method == "GET":
        return render_template("assignment/type_in.html", **_context(name, to_type=True))
    who, answers = request.args.get("id", ""), forms.with_prefix("answer:")
    corrects = forms.text("way") == "corrects_typed"
    result = course().enter(name, who, answers, submitted_at=forms.moment("submitted_at"), corrects=corrects)
    desk().tell("done", [tell_of(result)])
    if result and result.unreadable:
        desk().tell("warning", [say("typed_unreadable", keys=", ".join(mark.question for mark in result.unreadable))])
    elif then := forms.text("next"):
        return redirect(url_for(".type_in", name=name, id=then), 303)
    return redirect(url_for(".show", name=name, id=who), 303)


@pages.post("/attach")
def attach(name: str) -> ResponseReturnValue:
    who = forms.text("student")
    with forms.Uploads() as paths:
        for path in paths:
            course().attach(name, path, who)
    return redirect(url_for(".show", name=name, id=who), 303)
