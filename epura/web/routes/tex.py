"""Installing TeX."""

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder.out_files import FilesReport
from epura.generator.doctor import check_tex, install_tex
from epura.generator.installation import as_typed, find_xelatex, install_commands, obstacle
from epura.progress import silent
from epura.web.desk import desk
from epura.web.words import say

pages = Blueprint("tex", __name__)


@pages.app_template_global()
def has_tex() -> bool:
    return find_xelatex() is not None


def failures_of(report: FilesReport) -> list[str]:
    """But for a missing TeX, of which the page has a notice of its own."""
    return [each for each in report.failures if not each.startswith("No PDF was made, because")]


@pages.route("/tex", methods=["GET", "POST"])
def show() -> ResponseReturnValue:
    page = desk()
    if request.method == "GET":
        commands = [as_typed(command) for command in install_commands()]
        return render_template("course/tex.html", commands=commands, obstacle=obstacle())
    installs = "install" in request.form and not obstacle()

    def work(course: Course) -> None:
        faults = check_tex()
        if faults and installs:
            faults = install_tex(page.job.advance if page.job else silent)
        page.tell("error", faults if has_tex() else [say("tex_not_found")])
        page.tell("done", [] if faults else [say("tex_works")])

    return page.start(work, url_for(".show"))
