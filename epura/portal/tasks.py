"""Answering a task, for marks or for practice. With a script or without, it is the same form at the same address."""

import math

from flask import Blueprint, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from epura.course.hosting import limits
from epura.course.hosting.answering import Answering
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NothingCheckedError
from epura.course.hosting.practice import next_practice, present_practice
from epura.course.hosting.released import check_solutions_released
from epura.messages import translated
from epura.portal.addresses import own, see
from epura.portal.fields import solution_view, task_view
from epura.portal.notes import Note, note_of
from epura.portal.words import say, site

pages = Blueprint("tasks", __name__)


@pages.route("/<work>/task/<int:number>", methods=["GET", "POST"])
def task(work: Homework, number: int) -> ResponseReturnValue:
    return _answer(Answering(work, work.task(number)), own(work, "task", number))


@pages.route("/<work>/practice/<int:number>", methods=["GET", "POST"])
def practice(work: Homework, number: int) -> ResponseReturnValue:
    if request.form.get("action") == "fresh":
        next_practice(work, number)
        return see(own(work, "practice", number))
    if answering := present_practice(work, number):
        return _answer(answering, own(work, "practice", number))
    if request.method == "POST":
        raise limits.renumbered()
    return render_template("practice.html", work=work, task=work.task(number))


@pages.get("/<work>/practice-solution/<int:number>")
def practice_solution(work: Homework, number: int) -> ResponseReturnValue:
    check_solutions_released(work)
    if not (answering := present_practice(work, number)):
        return see(own(work, "practice", number))
    view = solution_view(answering.task, site().language)
    return render_template("solution.html", work=work, task=answering.task, view=view, is_practice=True)


def _answer(answering: Answering, address: str) -> ResponseReturnValue:
    if request.method != "POST":
        return _page(answering)
    action, refusal = request.form.get("action", ""), ""
    try:
        (answering.check if action == "check" else answering.save)(request.form.get("numbers", ""), _changes())
    except NothingCheckedError as error:
        refusal = translated(str(error), site().language)
    if request.accept_mimetypes.best == "application/json":
        notes = _notes(answering, with_verdicts=action == "check")
        return jsonify(
            notes={key: note for key, note in notes.items() if any(note)},
            checks=_checks_left(answering),
            may_check=answering.checks_left > 0,
            message=refusal or (_tally(notes) if action == "check" else ""),
        )
    if refusal:
        return _page(answering, refusal), 409
    return see(_next(answering) if action == "next" else f"{address}#answers")


def _changes() -> dict[str, str]:
    """A field that was blank when the page was drawn, and still is, must not erase what another tab has saved since."""
    blank = set(request.form.get("blank", "").split())
    typed = {key: ", ".join(filter(None, texts)) for key, texts in request.form.lists()}
    return {key: text for key, text in typed.items() if text or key not in blank}


def _page(answering: Answering, refusal: str = "") -> str:
    notes = _notes(answering, with_verdicts=True)
    return render_template(
        "task.html",
        work=answering.homework,
        answering=answering,
        view=task_view(answering.task, site().language),
        texts=answering.draft.answers,
        notes=notes,
        checks=_checks_left(answering),
        message=refusal or (_tally(notes) if answering.draft.checked == answering.draft.answers else ""),
        is_last=answering.task is answering.homework.handout.tasks[-1],
        most_characters=limits.ANSWER_LENGTH,
    )


def _notes(answering: Answering, *, with_verdicts: bool) -> dict[str, Note]:
    answers = answering.answers(with_verdicts=with_verdicts)
    return {each.key: note_of(answers[each.key], each.step) for each in answering.task.worked().questions}


def _tally(notes: dict[str, Note]) -> str:
    verdicts = [note.verdict for note in notes.values() if note.verdict]
    return say("tally", correct=verdicts.count("correct"), count=len(verdicts)) if verdicts else ""


def _checks_left(answering: Answering) -> str:
    return "" if math.isinf(answering.checks_left) else say("checks_left", count=int(answering.checks_left))


def _next(answering: Answering) -> str:
    work, number = answering.homework, answering.task.issued.number
    later = [task.issued.number for task in work.handout.tasks if task.issued.number > number]
    return own(work, "task", later[0]) if later else own(work, "hand-in")
