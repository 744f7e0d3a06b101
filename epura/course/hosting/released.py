"""What a student is told once the instructor has released it. Flags are for the instructor, and never appear here."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from epura.course.hosting.answering import slip_of
from epura.course.hosting.homework import Homework, shown
from epura.course.hosting.limits import NotThereError
from epura.course.marking.feedback_sheet import sheet_remarks
from epura.grader.marks import Mark, exact_sum
from epura.handout.tasks import PersonalTask, Question
from epura.messages import msg
from epura.problem.steps import Value
from epura.problem.text import Text


@dataclass(frozen=True, slots=True)
class MarkedAnswer:
    question: Question
    entered: str
    verdict: str
    """The grader's, or `overridden`."""
    points: Fraction
    remark: str
    key: Value | None
    """None until the solutions are released."""


@dataclass(frozen=True, slots=True)
class MarkedTask:
    task: PersonalTask
    score: Fraction
    answers: Sequence[MarkedAnswer]


@dataclass(frozen=True, slots=True)
class Feedback:
    score: float
    most: float
    remarks: Sequence[Text]
    tasks: Sequence[MarkedTask]


def feedback_of(homework: Homework) -> Feedback:
    if not (marked := homework.marked()):
        raise NotThereError(msg("There are no marks to show yet."))
    result, handout = marked
    marks, has_key = {mark.question: mark for mark in result.answers}, homework.terms.release == "solutions"
    tasks = []
    for task in handout.tasks:
        answers = [_marked(question, marks[question.key], has_key) for question in task.worked().questions]
        tasks.append(MarkedTask(task, exact_sum([answer.points for answer in answers]), answers))
    remarks = sheet_remarks(result, handout.due, homework.assignment.policy, homework.cover.language)
    return Feedback(result.score, result.max_score, remarks, tasks)


def solved_task(homework: Homework, number: int) -> PersonalTask:
    """With the numbers that were marked."""
    check_solutions_released(homework)
    marked = homework.marked()
    own = (task for task in (marked.handout.tasks if marked else ()) if task.issued.number == number)
    return shown(next(own, None) or homework.task(number))


def check_solutions_released(homework: Homework) -> None:
    if homework.terms.release != "solutions":
        raise NotThereError(msg("The solutions are not released yet."))


def _marked(question: Question, mark: Mark, has_key: bool) -> MarkedAnswer:
    remark = mark.why or (mark.remark if has_key and mark.diagnosis else slip_of(mark))
    verdict = mark.verdict if mark.manual is None else "overridden"
    return MarkedAnswer(question, mark.entered, verdict, mark.points, remark, mark.key if has_key else None)
