"""Answering a task, for marks or for practice. With a script or without, it is the same form at the same address."""

import json
import math
from contextlib import suppress

from flask import Blueprint, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from epura.course.hosting import limits
from epura.course.hosting.answering import Answer, Answering
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NothingCheckedError
from epura.course.hosting.practice import next_practice, present_practice
from epura.course.hosting.released import check_solutions_released
from epura.messages import translated
from epura.portal.addresses import own, see
from epura.portal.form import Form
from epura.portal.notes import Note, note_of
from epura.portal.rendering import rendered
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
    view = rendered(work, answering.task, is_solved=True)
    return render_template("solution.html", work=work, task=answering.task, view=view, is_practice=True)


def _answer(answering: Answering, address: str) -> ResponseReturnValue:
    if request.method != "POST":
        return _page(answering)
    action, refusal = request.form.get("action", ""), ""
    try:
        (answering.check if action == "check" else answering.save)(request.form.get("numbers", ""), changed_answers())
    except NothingCheckedError as error:
        refusal = translated(str(error), site().language)
    if request.accept_mimetypes.best == "application/json":
        answers = answering.answers(with_verdicts=action == "check")
        return jsonify(
            notes={key: note for key, note in _notes(answering, answers).items() if any(note)},
            texts=answering.texts,
            checks=_checks_left(answering),
            may_check=answering.checks_left > 0,
            message=refusal or _tally(answers),
        )
    if refusal:
        return _page(answering, refusal), 409
    return see(_next(answering) if action == "next" else f"{address}#answers")


def changed_answers() -> dict[str, str]:
    """A field that is still as the page was drawn must not undo what another tab has saved since."""
    drawn = {}
    with suppress(ValueError, TypeError, RecursionError):
        drawn = dict(json.loads(request.form.get("drawn", "")))
    typed = {key: ", ".join(filter(None, texts)) for key, texts in request.form.lists() if "." in key}
    return {key: text for key, text in typed.items() if text != drawn.get(key)}


def _page(answering: Answering, refusal: str = "") -> str:
    answers, draft, work = answering.answers(), answering.draft, answering.homework
    view = rendered(work, answering.task)
    return render_template(
        "task.html",
        work=work,
        answering=answering,
        view=view,
        form=Form(answering.task, view, answers, site().language),
        texts=dict.fromkeys(answers, "") | answering.texts,
        notes=_notes(answering, answers),
        checks=_checks_left(answering),
        may_ever_check=answering.is_practice or work.terms.checks,
        refusal=refusal,
        message=_tally(answers) if draft.checked == draft.answers else "",
        is_last=answering.task is work.handout.tasks[-1],
    )


def _notes(answering: Answering, answers: dict[str, Answer]) -> dict[str, Note]:
    language = site().language
    return {each.key: note_of(answers[each.key], each.step, language) for each in answering.questions}


def _tally(answers: dict[str, Answer]) -> str:
    verdicts = [each.verdict for each in answers.values() if each.verdict or not each.is_optional]
    return say("tally", correct=verdicts.count("correct"), count=len(verdicts)) if any(verdicts) else ""


def _checks_left(answering: Answering) -> str:
    return "" if math.isinf(answering.checks_left) else say("checks_left", count=int(answering.checks_left))


def _next(answering: Answering) -> str:
    work, number = answering.homework, answering.task.issued.number
    later = [task.issued.number for task in work.handout.tasks if task.issued.number > number]
    return own(work, "task", later[0]) if later else own(work, "hand-in")
