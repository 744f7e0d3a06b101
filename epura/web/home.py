"""Starting a course, and its front page."""

from functools import cache
from zoneinfo import available_timezones

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.overview import Overview, overview
from epura.errors import EpuraError
from epura.settings.course import read_settings
from epura.web import forms
from epura.web.desk import course, desk
from epura.web.roster import students_or_fault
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
    return redirect(url_for("roster.show"), 303)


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
        "front.html", settings=read_settings(folder), students=students_or_fault(), overviews=overviews, zones=_zones()
    )


@cache
def _zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if "/" in zone and not zone.startswith("Etc/"))


@pages.post("/settings")
def save_settings() -> ResponseReturnValue:
    zone = {"timezone": forms.text("timezone") or None} if "timezone" in request.form else {}
    editing.edit_course(
        desk().folder, {"title": forms.text("title") or None, "language": forms.text("language"), **zone}
    )
    desk().tell("done", [say("saved")])
    return redirect(url_for(".front"), 303)
