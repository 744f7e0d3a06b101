"""Points for the parts that the instructor marks, down one column for the class."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.marking.decisions import open_decisions
from epura.course.views.work import class_work
from epura.web import forms
from epura.web.desk import desk, told_warnings
from epura.web.words import say

pages = Blueprint("by_hand", __name__)


@pages.route("/assignments/<name>/by-hand", methods=["GET", "POST"])
def parts(name: str) -> ResponseReturnValue:
    if request.method == "GET":
        with told_warnings() as warnings:
            work = class_work(desk().folder, name, warnings)
        return render_template("assignment/by_hand.html", view=work.view, standing=work.standing)
    # Only what was changed on this page, so that points given meanwhile in another tab stay.
    shown = forms.with_prefix("was:")
    changed = [cell.partition(":") for cell, text in forms.with_prefix("points:").items() if text != shown.get(cell)]
    points = {(student, part): forms.number(f"points:{part}:{student}") for part, _, student in changed}
    with open_decisions(desk().folder, name) as decisions:
        decisions.give_parts(points)
    desk().tell("done", [say("saved")])
    then = forms.text("then")
    return redirect(url_for("student.show", name=name, id=then) if then else url_for(".parts", name=name), 303)
