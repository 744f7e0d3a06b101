"""Submissions, marks and the review list."""

import re

from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.marking.dismissals import flag_subject
from epura.course.marking.filing import open_filing
from epura.course.views.work import class_work, review_list
from epura.errors import EpuraError
from epura.grader.claims import SAY_WHOSE
from epura.grader.marks import Result
from epura.problem.text import plain
from epura.templates.html import as_local
from epura.web import forms
from epura.web.desk import course, desk, language, told_warnings
from epura.web.words import say

pages = Blueprint("marking", __name__, url_prefix="/assignments/<name>")
pages.add_app_template_global(flag_subject)
_MOST_TO_REVIEW = 100


@pages.app_template_filter()
def unmistakable(value: float) -> str:
    """3,145 could be thousands, which may be why it is on the review list."""
    return as_local(re.sub(r"^-?[1-9]\d{0,2}\.\d{3}$", r"\g<0>0", f"{value:.10g}"), language())


@pages.route("/marks", methods=["GET", "POST"])
def marks(name: str) -> ResponseReturnValue:
    page = desk()
    if request.method == "GET":
        with told_warnings() as warnings:
            work = class_work(page.folder, name, warnings)
        return render_template("assignment/marks.html", view=work.view, standing=work.standing, work=work)
    submitted_at, are_times = forms.moment("submitted_at"), "times" in request.form
    uploads = forms.Uploads(required="again" not in request.form)

    def grade(course: Course) -> None:
        with uploads as paths:
            times = paths.pop() if are_times else None
            report = course.grade(name, paths, submitted_at=submitted_at, times=times)
        attached = say("some_attached", count=len(report.attached)) if report.attached else ""
        page.tell("done", [say("graded", count=len(report.students), attached=attached)])
        page.tell("warning", [say("some_set_aside", count=len(report.set_aside))] * bool(report.set_aside))
        names = {result.id: result.name for result in report.students}
        moves = (move for move in report.moved if move.before != move.after)
        page.tell("warning", (say("moved", student=names[m.student], before=m.before, after=m.after) for m in moves))

    return page.start(grade, url_for(".marks", name=name))


@pages.post("/times")
def date(name: str) -> ResponseReturnValue:
    submitted = None if "in_time" in request.form else forms.moment("submitted_at")
    if not (submitted or "in_time" in request.form):
        raise EpuraError(plain(say("no_time"), language()))
    with open_filing(desk().folder, name) as filing:
        filing.date(request.form.getlist("submission", int), submitted)
    desk().tell("done", [say("saved")])
    who = forms.text("student")
    return redirect(url_for("student.show", name=name, id=who) if who else url_for(".marks", name=name), 303)


@pages.get("/review")
def review(name: str) -> ResponseReturnValue:
    with told_warnings() as warnings:
        work, doubts, pictures = review_list(desk().folder, name, _MOST_TO_REVIEW, warnings)
    return render_template(
        "assignment/review.html",
        view=work.view,
        standing=work.standing,
        doubts=doubts,
        pictures=pictures,
        most=_MOST_TO_REVIEW,
        say_whose=SAY_WHOSE,
    )


def tell_of(result: Result | None) -> str:
    outcome = say("now_has", name=result.name, score=result.score, most=result.max_score) if result else say("saved")
    return plain(outcome, language())


@pages.post("/decide")
def decide(name: str) -> ResponseReturnValue:
    opened, who, subject = course(), forms.text("student"), request.form.get("subject", "")
    result = None
    match forms.text("decision"):
        case "interpret":
            result = opened.interpret(name, who, subject, forms.text("meaning"))
        case "override":
            result = opened.override(name, who, subject, forms.number("points"), why=forms.text("why"))
        case "assign":
            result = opened.assign(name, subject, who)
        case "attach":
            opened.attach(name, subject, who)
        case "nobody":
            result = opened.assign(name, subject, None)
        case "dismiss":
            result = opened.dismiss(name, who, subject)
        case _:
            abort(404)
    if request.accept_mimetypes.best == "application/json":
        return jsonify(done=tell_of(result))
    desk().tell("done", [tell_of(result)])
    on_student_page = "on_student_page" in request.form
    return redirect(
        url_for("student.show", name=name, id=who) if on_student_page else url_for(".review", name=name), 303
    )
