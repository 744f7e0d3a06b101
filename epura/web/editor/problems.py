"""The course's own problems, the ways to begin one, and the check of an assignment."""

from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.authoring.checking import CheckReport
from epura.authoring.examples import examples
from epura.authoring.listing import problems
from epura.course.checking import check
from epura.course.course import Course
from epura.course.drafting import beginnings
from epura.course.drafting.drafts import own_problems
from epura.course.views.overview import overview
from epura.problem.units import unit
from epura.progress import silent
from epura.web import forms
from epura.web.desk import desk, language
from epura.web.words import has_phrase

pages = Blueprint("problems", __name__)


@pages.route("/own/", methods=["GET", "POST"])
def own() -> ResponseReturnValue:
    folder = desk().folder
    if request.method == "GET":
        return render_template(
            "editor/own.html",
            own=own_problems(folder, language()),
            examples=examples(language()),
            library=problems(language()),
            has_phrase=has_phrase,
        )
    name = forms.text("name")
    if example := forms.text("example"):
        name = beginnings.from_example(folder, name, example)
    elif "reword" in request.form:
        name = beginnings.from_library(folder, name, forms.text("based_on"), language())
    elif "blank" in request.form:
        name = beginnings.from_nothing(folder, name)
    else:
        with forms.Uploads() as paths:
            imported = beginnings.from_workbook(folder, name, paths[0], language())
        name = imported.path.stem
        # One at a time, or a long list would be cut short.
        for note in imported.notes:
            desk().tell("warning", [note])
    return redirect(url_for("editor.show", name=name), 303)


@pages.route("/assignments/<name>/check", methods=["GET", "POST"])
def checked(name: str) -> ResponseReturnValue:
    page, view = desk(), overview(desk().folder, name)
    latest: dict[str, list[CheckReport]] = current_app.extensions.setdefault("checks", {})
    if request.method == "GET":
        # Shown once, since the files may change at any time.
        if (reports := latest.pop(name, None)) is None:
            return redirect(url_for("assignments.tasks", name=name), 303)
        editable = {each.name for each in own_problems(page.folder, language()) if each.is_editable}
        return render_template("editor/checked.html", view=view, reports=reports, editable=editable)

    def run(course: Course) -> None:
        latest[name] = check(f"assignments/{name}.toml", course.folder, page.job.advance if page.job else silent)

    return page.start(run, url_for(".checked", name=name))


@pages.app_template_global()
def unit_name(text: str) -> str:
    return unit(text).name(language())
