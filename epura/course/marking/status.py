"""Where each student stands in an assignment."""

from collections.abc import Iterable
from fractions import Fraction

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.marking.dismissals import attachments_subject
from epura.course.marking.paper import BY_EYE
from epura.gradebook.records.attachments import Attachment
from epura.gradebook.records.results import Results
from epura.gradebook.records.submissions import Submissions
from epura.gradebook.standing import Standing
from epura.grader.marks import Result


def class_standing(workspace: Workspace, assignment: Assignment, results: Iterable[Result] | None = None) -> Standing:
    """From these results, or else from the stored ones. Someone who has left the roster stays if they have a mark."""
    stored = Results(workspace.records, assignment.name)
    by_student = {result.id: result for result in (stored if results is None else results)}
    attachments: dict[str, list[Attachment]] = {}
    for attachment in workspace.attachments(assignment).all():
        attachments.setdefault(attachment.student, []).append(attachment)
    dismissed = stored.decisions("dismissal") if attachments else {}
    untyped = [
        student
        for student in workspace.roster
        if student.id in attachments
        and student.id not in assignment.excused
        and not _has_answers(by_student.get(student.id))
        and attachments_subject(attachments[student.id]) not in dismissed.get(student.id, {})
    ]
    listed = {student.id for student in workspace.roster}
    former = [workspace.directory.students[student] for student in sorted(by_student.keys() - listed)]
    weight = assignment.settings.weight
    return Standing(
        assignment.name,
        assignment.settings.title,
        assignment.points,
        assignment.points if weight is None else Fraction(str(weight)),
        [*workspace.roster, *former],
        by_student,
        assignment.excused,
        Submissions(workspace.records, assignment.name).waiting(),
        attachments,
        untyped,
        assignment.policy,
    )


def _has_answers(result: Result | None) -> bool:
    return bool(result and any(mark.entered not in ("", BY_EYE) or mark.manual is not None for mark in result.answers))
