"""The student's assignments, one assignment with its files, and what has been released of it."""

import io
from contextlib import suppress
from typing import NamedTuple

from flask import Blueprint, abort, g, render_template, send_file
from flask.typing import ResponseReturnValue

from epura.course.hosting.handing_in import Receipt, has_unsent_answers, receipts
from epura.course.hosting.homework import Homework, Pdf
from epura.course.hosting.released import feedback_of, solved_task
from epura.errors import EpuraError
from epura.generator.html import figure_svg, words_html
from epura.generator.marking_notes import policy_notes, sheet_notes
from epura.portal.form import asked
from epura.portal.notes import as_entered, in_words
from epura.portal.rendering import rendered
from epura.portal.words import site

pages = Blueprint("overview", __name__)
_PDFS: dict[str, Pdf] = {"problems.pdf": "sheet", "solution.pdf": "solution"}


class Progress(NamedTuple):
    work: Homework
    receipts: list[Receipt]
    is_unsent: bool


def progress_of(work: Homework) -> Progress:
    return Progress(work, receipts(work), work.terms.takes_work and has_unsent_answers(work, work.handed_in()))


@pages.get("/")
def front() -> ResponseReturnValue:
    return render_template("front.html", assignments=list(map(progress_of, g.visit.homeworks())))


@pages.get("/<work>/")
def assignment(work: Homework) -> ResponseReturnValue:
    rules = policy_notes(work.assignment.policy, work.handout.due is not None)
    marked = None
    # A problem that is broken just now must not close the way to handing in.
    with suppress(EpuraError):
        marked = work.marked()
        # The first is about the workbook.
        rules = sheet_notes(work.handout)[1:] + rules
    return render_template(
        "assignment.html",
        work=work,
        progress=progress_of(work),
        marked=marked,
        rules=rules,
    )


@pages.get("/<work>/marks")
def marks(work: Homework) -> ResponseReturnValue:
    language = site().language
    return render_template(
        "marks.html",
        work=work,
        feedback=feedback_of(work),
        asked=lambda question, task: asked(question, task, language),
        entered=lambda answer: as_entered(answer.entered, answer.question.step, language),
        key_of=lambda answer: in_words(
            answer.key, answer.question.step, language, max(answer.question.step.detail.figures, 4)
        ),
        markup=lambda words: words_html(words, language),
        drawn=lambda figure: figure_svg(figure, {}, language),
    )


@pages.get("/<work>/solution/<int:number>")
def solution(work: Homework, number: int) -> ResponseReturnValue:
    task = solved_task(work, number)
    return render_template("solution.html", work=work, task=task, view=rendered(work, task, is_solved=True))


@pages.get("/<work>/files/<name>")
def download(work: Homework, name: str) -> ResponseReturnValue:
    if name == "answers.xlsx":
        content = work.workbook()
    elif name in _PDFS and (path := work.pdf(_PDFS[name])):
        content = path.read_bytes()
    else:
        abort(404)
    response = send_file(io.BytesIO(content), as_attachment=True, download_name=f"{work.name}-{name}")
    response.headers["Cache-Control"] = "no-store"
    return response
