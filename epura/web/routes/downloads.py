"""Files for the browser. Each is served from the course's out/ folder, and from nowhere else."""

from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from epura.course.course import Course
from epura.course.exporting.file_names import group_folder
from epura.course.exporting.formats import FORMATS, GRADE_FORMATS, MOODLE_QUIZ, PAPER_TEST
from epura.course.views.overview import Kind, fresh_report, overview, preview
from epura.course.views.sent_files import copy_of_submission, pages_of
from epura.errors import EpuraError
from epura.variants.groups import by_group_name
from epura.web import forms
from epura.web.desk import course, desk
from epura.web.routes.assignments import tell_of_files
from epura.web.words import say

pages = Blueprint("downloads", __name__)


@pages.app_template_global()
def file_url(path: Path) -> str:
    return url_for("downloads.file", path=path.relative_to(desk().folder / "out").as_posix())


@pages.app_template_global()
def class_groups() -> list[str]:
    try:
        return list(by_group_name(course().students()))
    except EpuraError:  # The download itself will say what is wrong with the roster.
        return []


def _served(path: Path, *, may_open: bool = True) -> Response:
    out = (desk().folder / "out").resolve()
    try:
        real = path.resolve(strict=True)
    except (OSError, ValueError):
        abort(404)
    if not (real.is_relative_to(out) and real.is_file()) or real.name.startswith("."):
        abort(404)
    # What a student sent may be a page with scripts, so it is only ever saved, never opened here.
    is_ours = may_open and real.parent.name not in ("submissions", "kept")
    opens = is_ours and real.suffix in (".pdf", ".jpg", ".html")
    response = send_file(real, as_attachment=not opens, mimetype=None if is_ours else "application/octet-stream")
    response.headers["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
    return response


@pages.get("/files/<path:path>")
def file(path: str) -> ResponseReturnValue:
    return _served(desk().folder / "out" / path)


@pages.get("/preview/<any(sheet, solution):kind>")
def specimen(kind: Kind) -> ResponseReturnValue:
    assignment, problem = request.args.get("assignment"), request.args.get("problem", "")
    return _served(preview(desk().folder, kind, assignment=assignment, problem=problem))


@pages.get("/assignments/<name>/submitted/<code>")
def submitted(name: str, code: str) -> ResponseReturnValue:
    return _served(copy_of_submission(desk().folder, name, code), may_open=False)


@pages.get("/assignments/<name>/submitted/<code>/first-page")
def first_page(name: str, code: str) -> ResponseReturnValue:
    return _served(next(iter(pages_of(desk().folder, name, code)), None) or abort(404))


@pages.get("/assignments/<name>/report")
def report(name: str) -> ResponseReturnValue:
    return _served(fresh_report(desk().folder, name))


@pages.route("/assignments/<name>/results", methods=["GET", "POST"])
def results(name: str) -> ResponseReturnValue:
    page = desk()
    if request.method == "GET":
        view = overview(page.folder, name)
        has_feedback = any(path.suffix in (".pdf", ".html") for path in (view.out / "feedback").glob("*"))
        return render_template("assignment/results.html", view=view, has_feedback=has_feedback)
    shows = forms.text("shows")

    def write(course: Course) -> None:
        tell_of_files(page, course.feedback(name, key=shows == "key", solution=shows == "solution"))

    return page.start(write, url_for(".results", name=name))


@pages.post("/export", defaults={"name": None})
@pages.post("/assignments/<name>/export")
def export(name: str | None) -> ResponseReturnValue:
    """Goes back to the page, which shows any warnings and starts the download."""
    kind, opened = forms.text("format"), course()
    if kind not in FORMATS or name not in (None, *opened.assignments()):
        abort(404)
    # The sign tells the students with no group, whose group's name is empty, from the whole class.
    group = forms.text("group")[1:] if forms.text("group") else None
    page, column = desk(), forms.text("column") or None
    variants = None if (typed := forms.number("variants")) is None else round(typed)
    output = page.folder / "out" / "exports" / _export_name(name, kind, group)
    tab = "assignments.hand_out" if "sheets" in kind or kind in (PAPER_TEST, MOODLE_QUIZ) else ".results"
    back = url_for(tab, name=name) if name else url_for("home.journal")

    def write(course: Course, into: Path | None = None) -> None:
        course.export(name, format=kind, output=output, into=into, column=column, group=group, variants=variants)
        page.tell("done", [say("file_ready", file=output.name)])
        page.download = output

    if kind in (PAPER_TEST, MOODLE_QUIZ):
        return page.start(write, back)
    with forms.Uploads(required=False) as paths:
        write(opened, paths[0] if paths else None)
    page.tell("warning", opened.warnings)
    return redirect(back, 303)


def _export_name(assignment: str | None, kind: str, group: str | None) -> str:
    ending = {"xlsx": "xlsx", PAPER_TEST: "pdf", MOODLE_QUIZ: "xml"}.get(
        kind, "csv" if kind in GRADE_FORMATS else "zip"
    )
    folder = None if group is None else group_folder(desk().folder, group)
    return (
        "-".join(filter(None, (assignment or "course", kind.removesuffix(ending).rstrip("-"), folder))) + f".{ending}"
    )
