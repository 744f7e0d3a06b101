"""Marking the whole class, and keeping the stored marks up to date."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from epura.atomic import write_atomically
from epura.course.folder.assignment import Assignment, renaming_advice
from epura.course.folder.terms import gained_givens_advice
from epura.course.folder.workspace import Workspace, assignment_names
from epura.course.marking.earlier_marks import EarlierMarks, pass_spot_check, without_copy_flags
from epura.course.marking.marker import Marker
from epura.course.marking.one_student import ADDED
from epura.course.marking.status import class_standing
from epura.course.taking_in.hand_ins import collect, note_hand_ins_marked
from epura.course.taking_in.intake import Intake
from epura.errors import EpuraError
from epura.gradebook.records.attachments import Attachment
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.results import Results
from epura.gradebook.records.submissions import SetAside, Submissions
from epura.gradebook.report import report_html
from epura.grader.copies.flags import copy_flags
from epura.grader.copies.notes import Notes
from epura.grader.marks import Result
from epura.messages import msg
from epura.parallel import Crew

_ENOUGH_TO_TELL = 3


class Move(NamedTuple):
    """A mark that changed, though the student sent nothing new."""

    student: str
    before: float
    after: float
    questions: list[str]


@dataclass
class GradeReport:
    students: list[Result]
    """All who have submitted, in the roster's order."""
    set_aside: list[SetAside] = field(default_factory=list)
    moved: list[Move] = field(default_factory=list)
    missing: int = 0
    report: Path | None = None
    warnings: list[str] = field(default_factory=list)
    attached: list[Attachment] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {
            "students": [_student_json(result) for result in self.students],
            "set_aside": [{"file": item.file, "reason": item.reason, "code": item.code} for item in self.set_aside],
            "moved": [move._asdict() for move in self.moved],
            "attached": [{"file": each.file, "student": each.student, "code": each.code} for each in self.attached],
        }


def _student_json(result: Result) -> dict[str, Any]:
    answers = [
        {
            "question": mark.question,
            "verdict": mark.verdict,
            "points": float(mark.points),
            "diagnosis": mark.diagnosis,
            "max_points": float(mark.most),
            "entered": mark.entered,
            "value": mark.value,
            "remark": mark.remark,
            **({} if mark.manual is None else {"automatic_points": float(mark.automatic), "override_reason": mark.why}),
        }
        for mark in result.answers
    ]
    return {
        "id": result.id,
        "name": result.name,
        "score": result.score,
        "max_score": result.max_score,
        "late_penalty": float(result.penalty),
        "file": result.file,
        "attempts": result.attempts,
        "flags": [{"kind": flag.kind, "detail": flag.detail} for flag in result.flags],
        "answers": answers,
        "parts": [
            {"name": name, "points": None if points is None else float(points), "max_points": float(most)}
            for name, _, most, points, _ in result.parts
        ],
        "outcome": result.outcome,
    }


def grade(
    workspace: Workspace,
    assignment: Assignment,
    paths: Sequence[Path],
    submitted: datetime | None,
    times: Path | None,
    crew: Crew,
) -> GradeReport:
    # Made first, so that a problem that is edited during the intake does not pass for the one that was loaded.
    earlier = EarlierMarks(workspace, assignment)
    issued, handed_in = workspace.issued(assignment), collect(workspace, assignment)
    intake = Intake(workspace, assignment, issued)
    if paths:
        intake.take(paths, submitted, crew)
    else:
        intake.retry_set_aside()
    if times:
        intake.take_times(times)
    if not (paths or times or handed_in):
        earlier.forget()
    # The files are safe in the records before marking starts, whatever becomes of that.
    workspace.records.set_fact(f"marked/{assignment.name}", "")
    workspace.records.commit()
    report = mark_class(workspace, assignment, issued, crew, intake.newcomers | handed_in, earlier)
    report.set_aside, report.attached = intake.set_aside, intake.attached
    return report


def mark_class(
    workspace: Workspace,
    assignment: Assignment,
    issued: dict[str, Editions],
    crew: Crew,
    newcomers: Collection[str] = (),
    earlier: EarlierMarks | None = None,
) -> GradeReport:
    """Marks those whose stored result may be outdated. The search for copies always takes in the whole class."""
    slots = {slot for editions in issued.values() for numbers in editions.values() for slot in numbers}
    if slots.isdisjoint(assignment.tasks):
        raise EpuraError(
            msg(
                "{path} has none of the tasks that were issued. {advice}",
                path=assignment.path,
                advice=renaming_advice(min(slots)),
            )
        )
    marker = Marker(workspace, assignment, issued)
    order = {student.id: place for place, student in enumerate(workspace.roster)}
    students = sorted(marker.students(), key=lambda student: (order.get(student, len(order)), student))
    earlier, inputs = earlier or EarlierMarks(workspace, assignment), marker.inputs(issued)
    kept, notes = earlier.recall(marker, inputs)
    if not pass_spot_check(marker, kept):
        kept, notes = {}, Notes()
    results = {student: without_copy_flags(result) for student, result in kept.items()}
    for marked_case in marker.mark_all([student for student in students if student not in kept], crew):
        results[marked_case.result.id], notes[marked_case.result.id] = marked_case.result, marked_case.notes
    handouts = {s: marker.handout(s, results[s].edition if s in results else None) for s in issued}
    marked = [results[student] for student in students]
    for student, flag in copy_flags(handouts, marked, notes):
        results[student].flags.append(flag)
    report = GradeReport(marked, warnings=workspace.warnings)
    _warn_of_unanswered(workspace, marked, {key: None for student in students for key in notes[student][ADDED]})
    workspace.warnings += gained_givens_advice(assignment, handouts.values())
    for result in marked:
        result.flags = marker.undismissed(result.id, result.flags)
        is_stored = result.id in kept and result.flags == kept[result.id].flags
        before = None if is_stored else marker.results.save(result)
        if before and result.id not in newcomers and (move := _move(before, result)):
            report.moved.append(move)
    for student in marker.results.students() - results.keys():
        marker.results.forget(student)
    note_marked(workspace, assignment)
    workspace.records.commit()
    earlier.keep(marker, inputs, notes)
    report.missing = sum(s.id not in results and s.id not in assignment.excused for s in workspace.roster)
    report.report = write_report(workspace, assignment, marked)
    return report


def _warn_of_unanswered(workspace: Workspace, results: Sequence[Result], added: Collection[str]) -> None:
    if added:
        workspace.warnings.append(
            msg(
                "Nobody answered {questions}. That was added after the work went out, and is not held against anyone.",
                questions=", ".join(added),
            )
        )
    unanswered = {mark.question: None for result in results[:1] for mark in result.answers if mark.most}
    for result in results:
        if not unanswered:
            return
        blank = {mark.question for mark in result.answers if mark.verdict == "blank"}
        unanswered = {question: None for question in unanswered if question in blank}
    if unanswered and len(results) >= _ENOUGH_TO_TELL:
        workspace.warnings.append(
            msg(
                "Nobody answered {questions}. If that should not count, give its step weight = 0.",
                questions=", ".join(unanswered),
            )
        )


def write_report(workspace: Workspace, assignment: Assignment, results: Sequence[Result]) -> Path | None:
    path = workspace.out(assignment) / "instructor" / "report.html"
    standing = class_standing(workspace, assignment, results)
    try:
        write_atomically(path, report_html(workspace.settings.title, standing, workspace.language).encode())
    except EpuraError as error:
        workspace.warnings.append(msg("The marks are recorded, but the report is not up to date. {cause}", cause=error))
        return None
    return path


def _move(before: Result, after: Result) -> Move | None:
    old = {mark.question: mark for mark in before.answers}
    questions = [
        mark.question
        for mark in after.answers
        if (was := old.get(mark.question))
        and (was.verdict != mark.verdict or was.points * mark.most != mark.points * was.most)
    ]
    return Move(after.id, before.score, after.score, questions) if questions or before.score != after.score else None


def _marking_digest(workspace: Workspace, assignment: Assignment) -> str:
    return workspace.digest(assignment, "problems") + repr(
        (assignment.policy, assignment.settings.due, assignment.own_deadlines)
    )


def note_marked(workspace: Workspace, assignment: Assignment) -> None:
    workspace.records.set_fact(f"marked/{assignment.name}", _marking_digest(workspace, assignment))
    note_hand_ins_marked(workspace, assignment)


def is_marked_up_to_date(workspace: Workspace, assignment: Assignment) -> bool:
    return workspace.records.fact(f"marked/{assignment.name}") == _marking_digest(workspace, assignment)


def bring_up_to_date(workspace: Workspace, assignment: Assignment, issued: dict[str, Editions] | None = None) -> None:
    """Marks again if anything has changed, so that no outdated mark ever leaves Epura."""
    handed_in = collect(workspace, assignment)
    if is_marked_up_to_date(workspace, assignment):
        return
    issued = issued or workspace.issued(assignment)
    if Marker(workspace, assignment, issued).students() or Results(workspace.records, assignment.name).students():
        with workspace.crew(assignment, None) as crew:
            moved = mark_class(workspace, assignment, issued, crew, handed_in).moved
        for move in (move for move in moved if move.before != move.after):
            workspace.warnings.append(
                msg(
                    "{assignment} was marked again, as its settings had changed: {student} moved from {before:g} to "
                    "{after:g}.",
                    assignment=assignment.name,
                    student=move.student,
                    before=move.before,
                    after=move.after,
                )
            )


def mark_what_is_unmarked(workspace: Workspace) -> Iterator[str]:
    """Two sets of records that are joined have no result until they are marked. Yields what could not be."""
    for name in assignment_names(workspace.folder):
        if Submissions(workspace.records, name).students() - Results(workspace.records, name).students():
            try:
                assignment = workspace.assignment(name)
                bring_up_to_date(workspace, assignment)
            except EpuraError as error:
                yield str(error)
