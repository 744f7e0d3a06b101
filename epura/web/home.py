"""Starting a course, its front page, and its roster."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.folder.workspace import roster_files
from epura.course.overview import Overview, overview
from epura.errors import EpuraError
from epura.settings.course import read_settings
from epura.variants.roster import Student
from epura.web import forms
from epura.web.desk import course, desk
from epura.web.words import say

pages = Blueprint("home", __name__)


@pages.route("/start", methods=["GET", "POST"])
def start() -> ResponseReturnValue:
    folder = desk().folder
    if (folder / "course.toml").exists():
        return redirect(url_for(".front"), 303)
    if request.method == "GET":
        return render_template("start.html")
    plans = [forms.text("plan")] if forms.text("plan") else []
    Course.create(
        folder, title=forms.text("title"), language=forms.text("language"), assignments=plans, sample_roster=False
    )
    return redirect(url_for(".roster"), 303)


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


@pages.get("/")
def front() -> ResponseReturnValue:
    folder = desk().folder
    overviews: list[Overview] = []
    for name in course().assignments():
        try:
            overviews.append(overview(folder, name))
        except EpuraError as error:
            desk().tell("error", [str(error)])
    return render_template(
        "front.html", settings=read_settings(folder), students=students_or_fault(), overviews=overviews
    )


@pages.post("/settings")
def save_settings() -> ResponseReturnValue:
    editing.edit_course(desk().folder, {"title": forms.text("title") or None, "language": forms.text("language")})
    desk().tell("done", [say("saved")])
    return redirect(url_for(".front"), 303)


@pages.route("/roster", methods=["GET", "POST"])
def roster() -> ResponseReturnValue:
    if request.method == "GET":
        return render_template("roster.html", students=students_or_fault())
    with forms.Uploads() as paths:
        read = editing.replace_roster(desk().folder, paths[0])
    desk().tell("done", [say("roster_read", count=len(read.students))])
    return redirect(url_for(".roster"), 303)
