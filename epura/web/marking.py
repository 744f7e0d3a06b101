"""Submissions, marks and the review list."""

from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.marking.dismissals import flag_subject
from epura.course.overview import overview, student_work
from epura.problem.rounding import significant
from epura.problem.steps import Value
from epura.problem.text import DECIMAL_MARKS, plain
from epura.web import forms
from epura.web.desk import course, desk, language
from epura.web.words import say

pages = Blueprint("marking", __name__, url_prefix="/assignments/<name>")
_MOST_TO_REVIEW = 100


@pages.app_template_filter()
def key_value(value: Value) -> str:
    return value if isinstance(value, str) else f"{significant(value, 4):g}".replace(".", DECIMAL_MARKS[language()])


@pages.route("/marks", methods=["GET", "POST"])
def marks(name: str) -> ResponseReturnValue:
    page = desk()
    if request.method == "GET":
        view, opened = overview(page.folder, name), course()
        standing = opened.status(name) if view.issued else None
        page.tell("warning", opened.warnings)
        return render_template("marks.html", view=view, standing=standing)
    submitted_at = forms.moment("submitted_at")
    uploads = forms.Uploads(required="again" not in request.form)

    def grade(course: Course) -> None:
        with uploads as paths:
            report = course.grade(name, paths, submitted_at=submitted_at)
        page.tell("done", [say("graded", count=len(report.students))])
        page.tell("warning", [say("some_set_aside", count=len(report.set_aside))] * bool(report.set_aside))
        page.tell("warning", (say("moved", student=m.student, before=m.before, after=m.after) for m in report.moved))

    return page.start(grade, url_for(".marks", name=name))


@pages.get("/student")
def student(name: str) -> ResponseReturnValue:
    work = student_work(desk().folder, name, request.args.get("id", ""))
    return render_template("student.html", view=overview(desk().folder, name), work=work, flag_subject=flag_subject)


@pages.get("/review")
def review(name: str) -> ResponseReturnValue:
    view = overview(desk().folder, name)
    standing = course().status(name) if view.issued else None
    return render_template("review.html", view=view, standing=standing, most=_MOST_TO_REVIEW, flag_subject=flag_subject)


@pages.post("/decide")
def decide(name: str) -> ResponseReturnValue:
    opened, who, subject = course(), forms.text("student"), request.form.get("subject", "")
    match forms.text("decision"):
        case "interpret":
            result = opened.interpret(name, who, subject, forms.text("meaning"))
        case "override":
            result = opened.override(name, who, subject, forms.number("points"), why=forms.text("why"))
        case "assign":
            result = opened.assign(name, subject, who)
        case "nobody":
            result = opened.assign(name, subject, None)
        case "dismiss":
            result = opened.dismiss(name, who, subject)
        case _:
            abort(404)
    outcome = say("now_has", name=result.name, score=result.score, most=result.max_score) if result else say("saved")
    if request.accept_mimetypes.best == "application/json":
        return jsonify(done=plain(outcome, language()))
    desk().tell("done", [outcome])
    back = (
        url_for(".student", name=name, id=who) if "on_student_page" in request.form else url_for(".review", name=name)
    )
    return redirect(back, 303)
