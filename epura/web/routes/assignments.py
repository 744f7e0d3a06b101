"""Building an assignment, and handing it out."""

from collections.abc import Callable
from datetime import datetime
from itertools import groupby

from flask import Blueprint, Response, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.authoring.listing import problems
from epura.course.course import Course
from epura.course.folder import editing
from epura.course.folder.out_files import FilesReport
from epura.course.folder.table_editing import tables_by_name
from epura.course.views.overview import existing_files, overview, problem_thumbnail
from epura.errors import EpuraError
from epura.problem.rules import Tolerance
from epura.problem.text import plain
from epura.settings.course import AssignmentSettings
from epura.templates.html import decimal
from epura.web import forms
from epura.web.desk import Desk, desk, language
from epura.web.routes.roster import students_or_fault
from epura.web.routes.tex import failures_of
from epura.web.words import say

pages = Blueprint("assignments", __name__)
_NO_PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>'


@pages.route("/new", methods=["GET", "POST"], defaults={"name": None})
@pages.route("/assignments/<name>/add", methods=["GET", "POST"])
def gallery(name: str | None) -> ResponseReturnValue:
    folder = desk().folder
    if request.method == "GET":
        found = problems(language(), folder)
        desk().tell("warning", [info.fault for info in found if info.fault])
        usable = (info for info in found if not info.fault)
        topics = [(key, list(group)) for key, group in groupby(usable, key=lambda info: (info.is_own, info.topic))]
        return render_template("course/gallery.html", topics=topics, view=name and overview(folder, name))
    chosen = request.form.getlist("problem")
    if name:
        editing.edit_assignment(folder, name, add=chosen)
    else:
        name = editing.add_assignment(folder, forms.text("title"), chosen)
    return redirect(url_for(".tasks", name=name), 303)


@pages.get("/problems")
def search() -> ResponseReturnValue:
    return jsonify([info.name for info in problems(language(), desk().folder, request.args.get("words", ""))])


@pages.get("/problems/<problem>.svg")
def thumbnail(problem: str) -> ResponseReturnValue:
    return Response(problem_thumbnail(desk().folder, problem) or _NO_PICTURE, mimetype="image/svg+xml")


def _fields(settings: AssignmentSettings) -> dict[str, str]:
    """The settings as the form shows them. One that the form cannot express is shown empty, and left alone."""
    tolerance = settings.tolerance.tolerance() if settings.tolerance else None
    is_simple = tolerance is not None and tolerance == Tolerance(tolerance.relative)
    shares = {
        "tolerance": tolerance.relative if tolerance and is_simple else None,
        "late_penalty": settings.late_penalty,
        "late_penalty_per_day": settings.late_penalty_per_day,
        "pass_mark": settings.pass_mark,
    }
    percents = {key: "" if share is None else decimal(100 * share, language(), 4) for key, share in shares.items()}
    due = f"{settings.due:%Y-%m-%dT%H:%M}" if settings.due else ""
    return {"title": settings.title, "due": due, **percents}


def _share(key: str) -> float | None:
    percent = forms.number(key)
    if percent is not None and (percent > 100 or (percent == 100 and key == "tolerance")):
        raise EpuraError(plain(say("not_a_percentage", text=forms.text(key)), language()))
    return None if percent is None else round(percent / 100, 10)


def _parts() -> dict[str, editing.Settings | None]:
    parts: dict[str, editing.Settings | None] = {}
    for name, title in forms.with_prefix("part_title:").items():
        points = forms.number(f"part_points:{name}")
        if name and name == request.form.get("remove_part"):
            parts[name] = None
        elif title and points:
            parts[name] = {"title": title, "points": points}
        elif name or title or points is not None:
            raise EpuraError(plain(say("part_needs"), language()))
    return parts


@pages.route("/assignments/<name>/", methods=["GET", "POST"])
def tasks(name: str) -> ResponseReturnValue:
    view = overview(desk().folder, name)
    shown = {**_fields(view.assignment.settings), "attempts": view.assignment.policy.counts}
    shown["diagrams"] = "yes" if view.assignment.rules.diagrams else "no"
    if request.method == "GET":
        return render_template("assignment/tasks.html", view=view, fields=shown, tables=tables_by_name(view.assignment))
    readers: dict[str, Callable[[str], str | float | datetime | None]]
    readers = {"title": forms.text, "due": forms.moment, "attempts": forms.text}
    readers["diagrams"] = lambda key: forms.text(key) == "yes"
    changed = (key for key, old in shown.items() if key in request.form and forms.text(key) != old)
    changes = {key: readers.get(key, _share)(key) for key in changed}
    points = {slot: value for slot in view.assignment.tasks if (value := forms.number(f"points:{slot}")) is not None}
    editing.edit_assignment(
        desk().folder, name, changes, points=points, remove=request.form.get("remove"), parts=_parts()
    )
    desk().tell("done", [say("saved_generate_again" if view.issued else "saved")])
    return redirect(url_for(".tasks", name=name), 303)


def tell_of_files(page: Desk, report: FilesReport) -> None:
    page.tell("error", failures := failures_of(report))
    page.tell("done", [] if failures else [say("files_ready", count=report.students)])


@pages.route("/assignments/<name>/hand-out", methods=["GET", "POST"])
def hand_out(name: str) -> ResponseReturnValue:
    page = desk()
    if request.method == "POST":

        def generate(course: Course) -> None:
            tell_of_files(page, course.generate(name))

        return page.start(generate, url_for(".hand_out", name=name))
    view, students = overview(page.folder, name), students_or_fault()
    rows = [(student, existing_files(view.out, student)) for student in students if student.id in view.issued]
    print_file = view.out / "instructor" / "print.pdf"
    return render_template(
        "assignment/hand_out.html",
        view=view,
        students=students,
        rows=rows,
        print_file=print_file.is_file() and print_file,
    )
