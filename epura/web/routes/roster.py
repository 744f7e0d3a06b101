"""The class: its list, and each student in it."""

from contextlib import suppress

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder.class_list import roster_files
from epura.course.views.overview import roster_mismatches
from epura.errors import EpuraError
from epura.problem.text import Words
from epura.variants.groups import by_group
from epura.variants.identity import MADE_UP
from epura.variants.roster import Student
from epura.web import forms
from epura.web.desk import course, desk
from epura.web.words import say

pages = Blueprint("roster", __name__, url_prefix="/roster")


def students_or_fault() -> list[Student]:
    """The roster. If it cannot be read, the page says why."""
    if not roster_files(desk().folder):
        return []
    opened = course()
    try:
        students = opened.students()
    except EpuraError as error:
        desk().tell("error", [str(error)])
        return []
    desk().tell("warning", opened.warnings)
    return students


@pages.get("")
def show() -> ResponseReturnValue:
    mismatches = []
    with suppress(EpuraError):
        mismatches = roster_mismatches(desk().folder)
    students = [] if mismatches else students_or_fault()
    edited = next((student for student in students if student.id == request.args.get("edit")), None)
    return render_template(
        "course/roster.html",
        students=students,
        mismatches=mismatches,
        groups=by_group(students).values(),
        edited=edited,
        is_id_made_up=edited and MADE_UP in edited.accounts,
    )


@pages.post("")
def take_list() -> ResponseReturnValue:
    opened = course()
    with forms.Uploads() as paths:
        if "add" in request.form:
            return _back(opened, say("list_added", count=len(opened.add_students(paths[0]))))
        count = len(opened.replace_students(paths[0]))
    return _back(opened, say("roster_read", count=count))


@pages.post("/add")
def add() -> ResponseReturnValue:
    opened = course()
    return _back(opened, say("student_added", student=opened.add_student(**_typed())))


@pages.post("/edit")
def edit() -> ResponseReturnValue:
    opened = course()
    return _back(opened, say("student_saved", student=opened.edit_student(forms.text("student"), **_typed())))


@pages.post("/remove")
def remove() -> ResponseReturnValue:
    opened = course()
    return _back(opened, say("student_removed", student=opened.remove_student(forms.text("student"))))


def _typed() -> dict[str, str]:
    others = (field for field in ("id", "group", "email", "variant") if field in request.form)
    return {field: forms.text(field) for field in ("name", *others)}


def _back(opened: Course, outcome: Words) -> ResponseReturnValue:
    desk().tell("done", [outcome])
    desk().tell("warning", opened.warnings)
    return redirect(url_for(".show"), 303)
