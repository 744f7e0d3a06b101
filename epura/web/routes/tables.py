"""The instructor's own reference tables."""

from io import BytesIO

from flask import Blueprint, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from epura.course.folder.table_editing import set_table, specimen_table
from epura.course.views.overview import overview
from epura.web import forms
from epura.web.desk import desk
from epura.web.words import say

pages = Blueprint("tables", __name__, url_prefix="/assignments/<name>/tables/<table>")


@pages.get("")
def specimen(name: str, table: str) -> ResponseReturnValue:
    content = specimen_table(desk().folder, name, table)
    return send_file(BytesIO(content), "text/csv", as_attachment=True, download_name=f"{table}.csv")


@pages.post("")
def change(name: str, table: str) -> ResponseReturnValue:
    folder, is_restored = desk().folder, "restore" in request.form
    with forms.Uploads(required=not is_restored) as paths:
        source = None if is_restored else paths[0]
        set_table(folder, name, table, source, forms.text("title"), for_course="for_course" in request.form)
    desk().tell("done", [say("table_saved_but_kept" if overview(folder, name).issued else "saved")])
    return redirect(url_for("assignments.tasks", name=name), 303)
