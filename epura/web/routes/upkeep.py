"""What is seldom done to an assignment: new numbers, a new name, and the archive."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder import editing
from epura.course.views.overview import overview
from epura.errors import EpuraError
from epura.problem.text import plain
from epura.web import forms
from epura.web.desk import course, desk, language
from epura.web.routes.tex import failures_of
from epura.web.words import say

pages = Blueprint("upkeep", __name__, url_prefix="/assignments/<name>")


@pages.post("/reissue")
def reissue(name: str) -> ResponseReturnValue:
    page, who = desk(), "everyone" in request.form or [forms.text("student")]

    def generate(course: Course) -> None:
        report = course.generate(name, reissue=who)
        page.tell("done", [say("reissued", count=report.newly_issued)])
        page.tell("error", failures_of(report))

    return page.start(generate, url_for("assignments.hand_out", name=name))


@pages.post("/rename")
def rename(name: str) -> ResponseReturnValue:
    view, opened = overview(desk().folder, name), course()
    title, new_name = forms.text("title"), forms.text("file").removesuffix(".toml")
    if not title:
        raise EpuraError(plain(say("no_title"), language()))
    if new_name != name:
        opened.rename_assignment(name, new_name)
    editing.edit_assignment(desk().folder, new_name, {"title": title})
    desk().tell("done", [say("renamed_update_files" if view.issued else "saved")])
    desk().tell("warning", opened.warnings)
    return redirect(url_for("assignments.tasks", name=new_name), 303)


@pages.post("/archive")
def archive(name: str) -> ResponseReturnValue:
    is_archived = "bring_back" not in request.form
    editing.edit_assignment(desk().folder, name, {"archived": is_archived or None})
    desk().tell("done", [say("now_archived" if is_archived else "brought_back")])
    return redirect(url_for("assignments.tasks", name=name), 303)
