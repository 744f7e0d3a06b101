"""The marked work of a class or of one student, brought up to date."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, open_workspace
from epura.course.marking.marker import issued_student
from epura.course.marking.paper import last_typed
from epura.course.marking.penalties import on_course_clock, penalty_notes
from epura.course.marking.status import class_standing
from epura.course.marking.whole_class import bring_up_to_date
from epura.course.views.overview import Overview, existing_files, overview_of
from epura.errors import EpuraError
from epura.gradebook.records.issued import issued_numbers
from epura.gradebook.records.submissions import Submissions
from epura.gradebook.standing import Standing
from epura.grader.likely import Readings, likely_readings
from epura.grader.marks import Attempt, Mark, Result
from epura.grader.submission import Submission
from epura.handout.tasks import Handout, Question
from epura.problem.diagrams.plot import Plot
from epura.problem.steps import Step
from epura.problem.text import Text
from epura.tabular.reader import picture_ending
from epura.tabular.sheet import cell_text
from epura.variants.roster import Student


class Upload(NamedTuple):
    """Submissions that were taken in together after their deadline, with nothing to say when they were sent."""

    received: datetime
    students: dict[int, Student]
    """By their submissions' numbers."""


@dataclass(frozen=True)
class ClassWork:
    view: Overview
    standing: Standing | None
    """None until something is issued."""
    undated: Sequence[Upload] = ()
    leavers: frozenset[str] = frozenset()


class Doubt(NamedTuple):
    result: Result
    mark: Mark
    question: Question | None
    readings: Readings
    earlier: Mark | None
    """What counts for now, if this is a rework's answer."""


class Sent(NamedTuple):
    submission: Submission
    attempt: Attempt | None
    """None if it repeats an earlier one, or does not count."""
    place: int
    time: datetime | None
    received: datetime


@dataclass(frozen=True)
class StudentWork:
    work: ClassWork
    standing: Standing
    student: Student
    result: Result | None
    handout: Handout
    files: dict[str, Path]
    sent: Sequence[Sent]
    penalties: Sequence[Text]
    typed: Mapping[str, str]
    """What the instructor last typed in for them."""
    typed_at: datetime | None

    @cached_property
    def steps(self) -> dict[str, Step]:
        """Empty if the problem can no longer be solved. The recorded marks are shown all the same."""
        with suppress(EpuraError):
            return {question.key: question.step for question in self.handout.questions()}
        return {}

    @cached_property
    def diagrams(self) -> dict[int, list[Plot]]:
        """By the number of their task."""
        return {task.issued.number: task.diagrams() for task in self.handout.tasks} if self.steps else {}

    @cached_property
    def in_diagrams(self) -> set[str]:
        """The keys of the questions that are asked only for a diagram."""
        return {key for plots in self.diagrams.values() for plot in plots for key in plot.own}


@contextmanager
def _opened(folder: Path, name: str, warnings: list[str]) -> Iterator[tuple[Workspace, Assignment, ClassWork]]:
    with open_workspace(folder, warnings=warnings) as workspace:
        assignment = workspace.assignment(name)
        yield workspace, assignment, work_on(workspace, assignment)


def work_on(workspace: Workspace, assignment: Assignment) -> ClassWork:
    if not (view := overview_of(workspace, assignment)).issued:
        return ClassWork(view, None)
    try:
        bring_up_to_date(workspace, assignment)
    except EpuraError as error:
        # The recorded marks are still worth showing, with the reason why they may be outdated.
        workspace.warnings.append(str(error))
    standing, listed = class_standing(workspace, assignment), {student.id for student in workspace.roster}
    leavers = frozenset(student.id for student in standing.students) - listed
    return ClassWork(view, standing, _undated(workspace, assignment), leavers)


def _undated(workspace: Workspace, assignment: Assignment) -> list[Upload]:
    uploads, zone = dict[str, Upload](), assignment.policy.zone
    for number, student, received in Submissions(workspace.records, assignment.name).timeless():
        time, due = on_course_clock(datetime.fromisoformat(received), zone), assignment.due(student)
        if due and time > on_course_clock(due, zone) + assignment.policy.grace and student not in assignment.excused:
            uploads.setdefault(received, Upload(time, {})).students[number] = workspace.directory.students[student]
    return list(uploads.values())


def class_work(folder: Path, name: str, warnings: list[str]) -> ClassWork:
    with _opened(folder, name, warnings) as (_, _, work):
        return work


def review_list(folder: Path, name: str, most: int, warnings: list[str]) -> tuple[ClassWork, list[Doubt], set[str]]:
    """With the first unreadable answers, and the codes of the files set aside that are photos or PDFs."""
    with _opened(folder, name, warnings) as (workspace, assignment, work):
        if work.standing is None:
            return work, [], set()
        untyped, doubts = {student.id for student in work.standing.untyped}, []
        for result, mark in [each for each in work.standing.reviews if each[0].id not in untyped][:most]:
            question = None
            with suppress(EpuraError):
                questions = _handout(workspace, assignment, result.id, result).questions()
                question = next((each for each in questions if each.key == mark.question), None)
            readings = likely_readings(mark, question.step) if question else Readings(None, [])
            earlier = (m for m in result.answers if m.question == mark.question and m != mark and m.entered)
            doubts.append(Doubt(result, mark, question, readings, next(earlier, None)))
        content = Submissions(workspace.records, assignment.name).content
        return work, doubts, {i.code for i in work.standing.set_aside[:most] if picture_ending(content(i.digest))}


def student_work(folder: Path, name: str, who: str, warnings: list[str], *, to_type: bool = False) -> StudentWork:
    """`to_type` gives their present numbers, and not those that were marked."""
    with _opened(folder, name, warnings) as (workspace, assignment, work):
        student = issued_student(workspace, assignment, work.view.issued, who)
        assert work.standing
        result, submissions = work.standing.results.get(student.id), Submissions(workspace.records, assignment.name)
        handout = _handout(workspace, assignment, student.id, None if to_type else result)
        history, zone = result.history if result else (), assignment.policy.zone
        attempts = {attempt.number: attempt for attempt in history}
        places = {number: place for place, number in enumerate(attempts, 1)}
        sent = [
            Sent(
                each,
                attempts.get(each.number),
                places.get(each.number, 0),
                each.submitted and on_course_clock(each.submitted, zone),
                on_course_clock(datetime.fromisoformat(each.received), zone),
            )
            for each in submissions.of(student.id)
        ]
        typed = last_typed(submissions, student.id)
        return StudentWork(
            work,
            work.standing,
            student,
            result,
            handout,
            existing_files(workspace.out(assignment), student),
            sent,
            penalty_notes(result, handout.due, assignment.policy, workspace.language) if result else [],
            {entry.question: cell_text(entry.cell) for entry in typed.entries} if typed else {},
            typed.submitted if typed else None,
        )


def _handout(workspace: Workspace, assignment: Assignment, student: str, result: Result | None) -> Handout:
    editions = issued_numbers(workspace.records, assignment.name, student)[student]
    return workspace.handout(assignment, student, editions[result.edition if result else max(editions)])
