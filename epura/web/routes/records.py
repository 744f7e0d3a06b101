"""Backups, new ids and names, and the next term."""

from contextlib import suppress

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.folder.starting import check_file_name
from epura.course.views.overview import former_names
from epura.errors import EpuraError
from epura.variants.roster import Student
from epura.web import forms
from epura.web.desk import course, desk
from epura.web.words import say

pages = Blueprint("records", __name__)


@pages.get("/records")
def show() -> ResponseReturnValue:
    opened = course()
    students, former, lost = list[Student](), list[Student](), list[str]()
    # Records that cannot be opened are why the instructor came here, and the page that sent them has said so.
    with suppress(EpuraError):
        students, (former, lost) = opened.students(), former_names(desk().folder)
    names = [*lost, *opened.assignments()]
    return render_template(
        "course/records.html", copies=opened.backups(), students=students, former=former, names=names
    )


@pages.post("/records")
def change() -> ResponseReturnValue:
    opened, then = course(), url_for(".show")
    match forms.text("change"):
        case "restore":
            opened.restore(request.form.get("copy", ""))
        case "student":
            opened.rename_student(forms.text("old"), forms.text("new"))
        case "assignment":
            opened.rename_assignment(forms.text("old"), forms.text("new"))
        case "follow_names" | "keep_ids" as choice:
            (opened.follow_names if choice == "follow_names" else opened.keep_ids)()
            then = url_for("roster.show")
        case "new_term":
            check_file_name(name := forms.text("folder"))
            new = opened.new_term(desk().folder.with_name(name))
            desk().switch.turn_off()
            desk().folder = new.folder
            desk().tell("done", [say("new_term_ready", folder=name)])
            then = url_for("roster.show")
        case _:
            abort(404)
    desk().tell("done", [say("saved")] * (forms.text("change") != "new_term"))
    desk().tell("warning", opened.warnings)
    return redirect(then, 303)
