"""Starting a course, and its front page."""

from functools import cache
from zoneinfo import available_timezones

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.views.term import Term, term
from epura.settings.course import read_settings
from epura.web import forms
from epura.web.desk import desk, told_warnings
from epura.web.words import say

pages = Blueprint("home", __name__)


@pages.route("/start", methods=["GET", "POST"])
def start() -> ResponseReturnValue:
    folder = desk().folder
    if (folder / "course.toml").exists():
        return redirect(url_for(".front"), 303)
    if request.method == "GET":
        return render_template("course/start.html")
    plans = [forms.text("plan")] if forms.text("plan") else []
    Course.create(
        folder, title=forms.text("title"), language=forms.text("language"), assignments=plans, sample_roster=False
    )
    return redirect(url_for("roster.show"), 303)


def _term() -> Term:
    with told_warnings() as warnings:
        found = term(desk().folder, warnings)
    desk().tell("error", found.faults)
    return found


@pages.get("/")
def front() -> ResponseReturnValue:
    return render_template("course/front.html", settings=read_settings(desk().folder), term=_term(), zones=_zones())


@pages.get("/journal")
def journal() -> ResponseReturnValue:
    return render_template("course/journal.html", term=_term())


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
