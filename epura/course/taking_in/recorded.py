"""Every file that ever came in for an assignment, whether it holds answers, was set aside or was attached."""

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.gradebook.records.submissions import SetAside, Submissions


def recorded_files(workspace: Workspace, assignment: Assignment) -> list[SetAside]:
    attached = workspace.attachments(assignment).all(withdrawn_too=True)
    return [*Submissions(workspace.records, assignment.name).files(), *(each.as_file() for each in attached)]


def recorded_content(workspace: Workspace, assignment: Assignment, file: SetAside) -> bytes:
    submissions = Submissions(workspace.records, assignment.name)
    if submissions.is_kept(file.digest):
        return submissions.content(file.digest)
    return workspace.attachments(assignment).content(file)
