"""A student's marked sheet."""

from dataclasses import dataclass

from epura.generator.documents import Documents, QuestionRow
from epura.generator.prose import prose
from epura.grader.marks import Mark, Result, exact_sum
from epura.handout.tasks import Handout
from epura.problem.rounding import hundredths
from epura.templates import Tex, say

_LONGEST_SHOWN = 40


@dataclass(frozen=True, slots=True)
class MarkedRow:
    question: QuestionRow
    answer: str
    key: Tex
    verdict: str
    verdict_words: Tex
    points: Tex
    remark: str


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
        rows = [
            MarkedRow(
                documents.question(question, worked.solution),
                _answer(mark, question.step.unit.name(language)),
                documents.value(question.step, mark.key) if key else Tex(),
                mark.verdict if mark.manual is None else "carried",
                prose(say(f"verdict_{mark.verdict if mark.manual is None else 'overridden'}"), language),
                documents.points(hundredths(mark.points)),
                mark.why or (mark.remark if mark.diagnosis else ""),
            )
            for question, mark in own
        ]
        score = documents.points(hundredths(exact_sum([mark.points for _, mark in own])))
        most = documents.points(hundredths(task.task.points))
        tasks.append(MarkedTask(task.issued.number, prose(task.task.problem.title, language), score, most, rows))
    remarks = [say("remark_late", percent=float(result.penalty * 100))] * bool(result.penalty)
    remarks += [say("remark_carried")] * any(mark.verdict == "carried" for mark in result.answers)
    remarks += [say("remark_review")] * any(mark.awaits_review for mark in result.answers)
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


def _answer(mark: Mark, unit: str) -> str:
    """What the student typed, with the question's unit unless they gave their own."""
    text = mark.entered[:_LONGEST_SHOWN] + "…" * (len(mark.entered) > _LONGEST_SHOWN)
    is_bare = isinstance(mark.value, float) and not text.strip("0123456789.,+-−eE ")
    return f"{text} {unit}" if is_bare else text
