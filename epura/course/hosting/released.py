"""What a student is told once the instructor has released it. Flags are for the instructor, and never appear here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from epura.course.hosting.answering import slip_of
from epura.course.hosting.homework import Homework, shown
from epura.course.hosting.limits import NotThereError
from epura.course.marking.diagram_feedback import marked_diagram
from epura.course.marking.feedback_sheet import sheet_remarks
from epura.grader.marks import Mark, exact_sum
from epura.handout.tasks import PersonalTask, Question
from epura.messages import msg
from epura.problem.figure import Figure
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
    number: int | None
    """That of its fault on a diagram."""


@dataclass(frozen=True, slots=True)
class MarkedPlot:
    title: Text
    whole: MarkedAnswer | None
    """For all its own answers together. The points of each would tell which are trivial."""
    verdict: Text
    faults: Sequence[MarkedAnswer]
    drawings: Sequence[Figure]


@dataclass(frozen=True, slots=True)
class MarkedTask:
    task: PersonalTask
    score: Fraction
    answers: Sequence[MarkedAnswer]
    diagrams: Sequence[MarkedPlot]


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
    tasks = [_marked_task(shown(task), marks, has_key, homework.cover.language) for task in handout.tasks]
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


def _marked_task(task: PersonalTask, marks: Mapping[str, Mark], has_key: bool, language: str) -> MarkedTask:
    worked, diagrams, numbers = task.worked(), [], dict[str, int]()
    for plot in worked.solution.plots:
        drawn = marked_diagram(worked, plot, marks, language, key=has_key)
        faults = [_marked(question, mark, has_key, drawn.numbers) for question, mark in drawn.faulty]
        whole = drawn.whole and _marked(*drawn.whole, False, {})
        diagrams.append(MarkedPlot(plot.diagram.name_in_full, whole, drawn.verdict, faults, drawn.drawings))
        numbers |= drawn.numbers
    answers = [_marked(each, marks[each.key], has_key, numbers) for each in worked.questions if not each.diagram]
    return MarkedTask(task, exact_sum([marks[each.key].points for each in worked.questions]), answers, diagrams)


def _marked(question: Question, mark: Mark, has_key: bool, numbers: Mapping[str, int]) -> MarkedAnswer:
    remark = mark.why or (mark.remark if has_key and mark.diagnosis else slip_of(mark))
    verdict = mark.verdict if mark.manual is None else "overridden"
    key = mark.key if has_key else None
    return MarkedAnswer(question, mark.entered, verdict, mark.points, remark, key, numbers.get(question.key))
