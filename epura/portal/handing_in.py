"""Handing in typed answers or files, and the receipt."""

from contextlib import suppress
from typing import NamedTuple

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from epura.course.hosting import limits
from epura.course.hosting.answering import Answering
from epura.course.hosting.handing_in import hand_in_drafts, is_late, receipt
from epura.course.hosting.handing_in import upload as hand_in_files
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import RefusalError
from epura.errors import EpuraError
from epura.gradebook.records.database import now
from epura.handout.tasks import PersonalTask
from epura.messages import translated
from epura.portal.addresses import own, see
from epura.portal.words import site
from epura.problem.text import plain

pages = Blueprint("handing_in", __name__)


class Summary(NamedTuple):
    asked: int
    answered: int
    blank: list[str]
    unread: list[str]


@pages.route("/<work>/hand-in", methods=["GET", "POST"])
def answers(work: Homework) -> ResponseReturnValue:
    if request.method == "POST":
        return see(own(work, "receipt", hand_in_drafts(work)))
    work.check_takes_work()
    summaries = {task.issued.number: _summary(work, task) for task in work.handout.tasks}
    return render_template("hand_in.html", work=work, summaries=summaries, is_late=is_late(work, now()))


def _summary(work: Homework, task: PersonalTask) -> Summary | None:
    """None if the problem is broken just now. That must not keep anyone from handing in."""
    try:
        answering = Answering(work, task)
        found = answering.answers(with_verdicts=False)
    except EpuraError:
        return None
    found = {key: answer for key, answer in found.items() if answer.text or not answer.is_optional}
    blank = [key for key, answer in found.items() if not answer.text]
    unread = [key for key, answer in found.items() if answer.reading.doubt or answer.reading.has_wrong_dimension]

    def numbers(keys: list[str]) -> list[str]:
        return list({question.number: None for question in answering.questions if question.key in keys})

    return Summary(len(found), len(found) - len(blank), numbers(blank), numbers(unread))


@pages.route("/<work>/upload", methods=["GET", "POST"])
def upload(work: Homework) -> ResponseReturnValue:
    work.check_takes_work()
    refusal = ""
    if request.method == "POST":
        request.max_content_length = limits.UPLOAD_BYTES + limits.FORM_BYTES
        files = [(file.filename, file.read()) for file in request.files.getlist("files") if file.filename]
        try:
            return see(own(work, "receipt", hand_in_files(work, files)))
        except RefusalError as error:
            refusal = translated(str(error), site().language)
    page = render_template("upload.html", work=work, refusal=refusal, limits=limits, is_late=is_late(work, now()))
    return page, 409 if refusal else 200


@pages.get("/<work>/receipt/<code>")
def show_receipt(work: Homework, code: str) -> ResponseReturnValue:
    found, contents = receipt(work, code)
    names = dict[str, str]()
    with suppress(EpuraError):
        for question in work.handout.questions():
            ask = plain(question.step.ask or "", site().language) if question.diagram else ""
            names[question.key] = f"{question.number} {ask}"
    return render_template("receipt.html", work=work, receipt=found, contents=contents, names=names)
