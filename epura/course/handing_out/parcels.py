"""The files that go to each student, checked to be up to date before they leave."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from epura.course.folder.assignment import Assignment, generate_first
from epura.course.folder.ledger import Ledger, recipe
from epura.course.folder.out_files import as_made, feedback_file, student_files
from epura.course.folder.workspace import Workspace
from epura.course.marking.feedback import marks_digest
from epura.course.marking.marker import Marker
from epura.course.marking.whole_class import bring_up_to_date
from epura.errors import EpuraError
from epura.handout.tasks import Handout
from epura.messages import msg, plural, sentences
from epura.variants.groups import members
from epura.variants.roster import Student

What = Literal["sheets", "feedback"]


@dataclass(frozen=True)
class Parcel:
    student: Student
    files: dict[str, Path]
    """By the name that the student sees."""
    version: str
    """Changes with the student's numbers or marks, and not with the look of the files."""


def parcels(workspace: Workspace, assignment: Assignment, what: What, group: str | None = None) -> list[Parcel]:
    issued, out = workspace.issued(assignment), workspace.out(assignment)
    if what == "feedback":
        bring_up_to_date(workspace, assignment, issued)
    marker, ledger = Marker(workspace, assignment, issued), Ledger(out)
    digest = sheets_digest(workspace, assignment)
    found, outdated = [], []
    for student in members(workspace.roster, group):
        if what == "sheets" and student.id not in assignment.excused:
            handout = marker.handout(student.id) if student.id in issued else None
            sheet, workbook, _ = student_files(out, student)
            files = {path.name: path for path in (as_made(sheet), workbook)}
            if handout and all(ledger.is_fresh(path, recipe(digest, handout)) for path in files.values()):
                found.append(
                    Parcel(student, files, hashlib.sha256(repr(handout.fingerprints).encode()).hexdigest()[:16])
                )
            else:
                outdated.append(student)
        elif what == "feedback" and (result := marker.results.of(student.id)):
            path = as_made(feedback_file(out, student))
            if str(ledger.note_of(path)).startswith(marks_digest(result)):
                found.append(Parcel(student, {f"feedback{path.suffix}": path}, marks_digest(result)))
            else:
                outdated.append(student)
    first = generate_first(assignment.name) if what == "sheets" else _feedback_first(assignment.name)
    _check_ready(len(found), outdated, first)
    return found


def current_handouts(workspace: Workspace, assignment: Assignment, group: str | None) -> list[Handout]:
    """For printing afresh. No PDF need exist, but the numbers must have been issued for the assignment as it is."""
    issued, out = workspace.issued(assignment), workspace.out(assignment)
    marker, digest = Marker(workspace, assignment, issued), sheets_digest(workspace, assignment)
    students = [student for student in members(workspace.roster, group) if student.id not in assignment.excused]
    handouts = {student.id: marker.handout(student.id) for student in students if student.id in issued}
    recipes = {student: recipe(digest, handout) for student, handout in handouts.items()}
    in_key = Ledger(out).parts(out / "instructor" / "key.csv", recipes)
    _check_ready(len(handouts), [each for each in students if each.id not in in_key], generate_first(assignment.name))
    return list(handouts.values())


def sheets_digest(workspace: Workspace, assignment: Assignment) -> str:
    return workspace.digest(assignment, "problems", "templates") + workspace.course_tag


def _check_ready(found: int, outdated: list[Student], first: str) -> None:
    if outdated:
        fault = plural(
            "The files of {count} student, {student}, are missing, outdated or were changed by hand.",
            "The files of {count} students, such as {student}, are missing, outdated or were changed by hand.",
            len(outdated),
            student=outdated[0],
        )
        raise EpuraError(sentences(fault, first))
    if not found:
        raise EpuraError(sentences(msg("There is nothing to hand out yet."), first))


def _feedback_first(assignment: str) -> str:
    advice = msg("Run 'epura feedback {assignment}' first.", assignment=assignment)
    return advice.on_page("First press “Write feedback” on the “Download” tab.")
