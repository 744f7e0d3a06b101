"""A student's marked sheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from epura.course.marking.diagram_feedback import marked_diagram
from epura.course.marking.penalties import penalty_notes
from epura.generator.documents import Documents, QuestionRow
from epura.generator.prose import prose
from epura.grader.marks import NOTHING, Mark, Result, exact_sum
from epura.handout.policy import Policy
from epura.handout.tasks import Handout, Question
from epura.problem.definition import Solution
from epura.problem.figure import Figure
from epura.problem.rounding import hundredths
from epura.problem.text import Text, plain
from epura.templates import Tex, escape, say
from epura.templates.html import as_local

_LONGEST_SHOWN = 40
_LONG_NUMBER = re.compile(r"(?<=[\d.,]{10})(?=\d)")
"""Where a number that is too long for its cell may break."""
_PRIMES = str.maketrans("′″", "'\"")
"""The text font has none."""


@dataclass(frozen=True, slots=True)
class MarkedRow:
    question: QuestionRow
    answer: Tex
    key: Tex
    verdict: str
    verdict_words: Tex
    points: Tex
    remark: str
    figures: Tex = Tex()  # noqa: RUF009 (a string)
    """What is drawn under it."""
    drawings: Sequence[Figure] = ()
    """The same, for a web page."""


@dataclass(frozen=True, slots=True)
class MarkedTask:
    number: int
    title: Tex
    score: Tex
    most: Tex
    rows: list[MarkedRow]


def feedback(documents: Documents, handout: Handout, result: Result, *, key: bool, solution: bool) -> str:
    """Flags are for the instructor, and never appear here."""
    language = documents.language
    marks = {mark.question: mark for mark in result.answers}
    tasks = []
    for task in handout.tasks:
        worked = task.worked()
        own = [(question, marks[question.key]) for question in worked.questions]
        drawn = [marked_diagram(worked, plot, marks, language, key=key) for plot in worked.solution.plots]
        numbers = {question: number for each in drawn for question, number in each.numbers.items()}
        row = partial(_row, documents, worked.solution, numbers)
        ordinary = [(question, mark) for question, mark in own if not question.diagram]
        rows = [row(*pair, key, ordinary[place - 1][1] if place else None) for place, pair in enumerate(ordinary)]
        for each in drawn:
            if each.whole:
                rows.append(replace(row(*each.whole, False, None), verdict_words=prose(each.verdict, language)))
            rows += [replace(row(*pair, key, None), points=Tex()) for pair in each.faulty]
            last = rows[-1]
            rows[-1] = replace(
                last, figures=Tex(last.figures + each.figures), drawings=[*last.drawings, *each.drawings]
            )
        score = documents.points(hundredths(exact_sum([mark.points for _, mark in own])))
        most = documents.points(hundredths(task.task.points))
        tasks.append(MarkedTask(task.issued.number, prose(task.task.problem.title, language), score, most, rows))
    remarks = sheet_remarks(result, handout.due, documents.cover.policy, language)
    return documents.personal(
        "feedback.tex",
        handout,
        score=documents.points(result.score),
        most=documents.points(result.max_score),
        remarks=[prose(remark, language) for remark in remarks],
        marked=tasks,
        shows_key=key,
        tasks=documents.solved_tasks(handout) if solution else [],
    )


def sheet_remarks(result: Result, due: datetime | None, policy: Policy, language: str) -> list[Text]:
    remarks = _standing_remarks(result, policy) + penalty_notes(result, due, policy, language)
    remarks += [say("remark_carried")] * any(mark.verdict == "carried" for mark in result.answers)
    return remarks + [say("remark_review")] * bool(result.unreadable)


def _row(
    documents: Documents,
    solution: Solution,
    numbers: Mapping[str, int],
    question: Question,
    mark: Mark,
    key: bool,
    above: Mark | None,
) -> MarkedRow:
    """`numbers` are those of the faults on the diagrams."""
    language = documents.language
    verdict = prose(say(f"verdict_{mark.verdict if mark.manual is None else 'overridden'}"), language)
    asked = documents.question(question, solution)
    if (question.diagram or question.step.detail.naming == "letters") and question.step.ask:
        asked = replace(asked, description=prose(question.step.ask, language, solution.givens))
    series = question.step.series
    is_named = series is not None and mark.entered in series.names and mark.entered != f"{mark.value or 0:g}"
    answer = mark.entered if is_named else _answer(mark, question.step.unit.name(language), language)
    if question.diagram and isinstance(mark.value, str):
        answer = plain(dict(question.step.options)[mark.value], language)
    return MarkedRow(
        asked,
        Tex(r"\allowbreak{}".join(map(escape, _LONG_NUMBER.split(answer)))),
        documents.value(question.step, mark.key) if key else Tex(),
        mark.verdict if mark.manual is None else "carried",
        Tex(f"{verdict} ({numbers[question.key]})") if question.key in numbers else verdict,
        documents.points(hundredths(mark.points)),
        _remark(mark, above),
    )


def _standing_remarks(result: Result, policy: Policy) -> list[Text]:
    remarks = []
    if result.outcome and policy.pass_mark is not None:
        remarks.append(say(f"remark_{result.outcome}", percent=float(100 * policy.pass_mark)))
    for _, title, most, points, why in result.parts:
        key = "remark_part_waits" if points is None else "remark_part"
        remarks.append(say(key, title=title, points=hundredths(points or NOTHING), most=hundredths(most), why=why))
    if policy.counts == "rework":
        counted = sum(attempt.counts for attempt in result.history)
        remarks += [say("remark_attempts", count=counted)] * (counted > 1)
        remarks += [say("remark_other_numbers")] * (counted < len(result.history))
    return remarks


def _remark(mark: Mark, above: Mark | None) -> str:
    """The reason for a whole task's points is said once."""
    if mark.why and not (above and above.why == mark.why):
        return mark.why
    return mark.remark if mark.diagnosis and not mark.why else ""


def _answer(mark: Mark, unit: str, language: str) -> str:
    """What the student typed, with the question's unit unless they gave their own."""
    text = mark.entered[:_LONGEST_SHOWN] + "…" * (len(mark.entered) > _LONGEST_SHOWN)
    is_bare = text and isinstance(mark.value, float) and not text.strip("0123456789.,+-−eE ")
    return f"{as_local(text, language)} {unit}" if is_bare else text.translate(_PRIMES)
