"""Bringing marks and sheets up to date after a deadline has changed."""

from epura.course.folder.assignment import Assignment
from epura.course.folder.out_files import FilesReport, as_made, student_files
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.generating import generate
from epura.course.marking.whole_class import bring_up_to_date


def refresh(workspace: Workspace, assignment: Assignment) -> FilesReport | None:
    """It never issues numbers: if anyone lacks a task, the files are left for `generate`, and there is no report."""
    issued, out = workspace.issued(assignment), workspace.out(assignment)
    bring_up_to_date(workspace, assignment, issued)
    for student in workspace.roster:
        editions = issued.get(student.id)
        if not editions or assignment.tasks.keys() - editions[max(editions)].keys():
            return None
    has_sheets = any(as_made(student_files(out, student)[0]).is_file() for student in workspace.roster)
    return generate(workspace, assignment, (), has_sheets, None)
