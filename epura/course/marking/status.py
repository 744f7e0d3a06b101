"""Where each student stands in an assignment."""

from collections.abc import Iterable
from fractions import Fraction

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.gradebook.records.results import Results
from epura.gradebook.records.submissions import Submissions
from epura.gradebook.standing import Standing
from epura.grader.marks import Result


def class_standing(workspace: Workspace, assignment: Assignment, results: Iterable[Result] | None = None) -> Standing:
    """From these results, or else from the stored ones. Someone who has left the roster stays if they have a mark."""
    by_student = {
        result.id: result for result in (Results(workspace.records, assignment.name) if results is None else results)
    }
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
    )
