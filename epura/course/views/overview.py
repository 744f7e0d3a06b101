"""A course's assignments, files and specimens."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from epura.authoring.catalog import find_problem
from epura.authoring.solving import write_specimen
from epura.course.folder.assignment import Assignment
from epura.course.folder.out_files import as_made, feedback_file, stand_in, student_files
from epura.course.folder.workspace import Workspace, assignment_names, open_workspace
from epura.course.marking.whole_class import bring_up_to_date, write_report
from epura.course.taking_in.hand_ins import collect, collect_all
from epura.errors import EpuraError
from epura.generator.installation import find_xelatex
from epura.generator.thumbnail import thumbnail
from epura.gradebook.records.issued import issued_assignments, issued_students
from epura.gradebook.records.results import Results
from epura.handout.tasks import Task
from epura.settings.course import read_settings
from epura.variants.identity import Mismatch, mismatches
from epura.variants.roster import Student
from epura.variants.space import VariantSpace

Kind = Literal["sheet", "solution"]


@dataclass(frozen=True)
class Overview:
    assignment: Assignment
    issued: set[str]
    marked: int
    out: Path


def overview(folder: Path, name: str) -> Overview:
    with open_workspace(folder) as workspace:
        collect_all(workspace)
        return overview_of(workspace, workspace.assignment(name))


def overview_of(workspace: Workspace, assignment: Assignment) -> Overview:
    marked = len(Results(workspace.records, assignment.name).students())
    return Overview(assignment, issued_students(workspace.records, assignment.name), marked, workspace.out(assignment))


def existing_files(out: Path, student: Student) -> dict[str, Path]:
    kinds = ("sheet", "answers", "solution", "feedback")
    sheet, workbook, solution = student_files(out, student)
    files = zip(kinds, (as_made(sheet), workbook, as_made(solution), as_made(feedback_file(out, student))), strict=True)
    return {kind: path for kind, path in files if path.is_file()}


def fresh_report(folder: Path, name: str) -> Path:
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
        if collect(workspace, assignment):
            bring_up_to_date(workspace, assignment)
        if path := write_report(workspace, assignment, list(Results(workspace.records, assignment.name))):
            return path
        raise EpuraError(workspace.warnings[-1])


def preview(folder: Path, kind: Kind, *, assignment: str | None = None, problem: str = "") -> Path:
    """A specimen of an assignment or of one problem. It issues nothing."""
    language = read_settings(folder).language
    cover = None
    if assignment:
        with open_workspace(folder) as workspace:
            found = workspace.assignment(assignment)
            found.check_may_be_typeset()
            tasks, cover = list(found.tasks.values()), workspace.cover(found)
    else:
        tasks = [Task(find_problem(problem, folder))]
    path = folder / "out" / "previews" / f"{cover.assignment if cover else tasks[0].problem.name}-{kind}.pdf"
    specimens = [(task, VariantSpace(task.problem, language).named(None)) for task in tasks]
    path = path if find_xelatex() else stand_in(path)
    write_specimen(specimens, language, folder, {kind: path}, cover)
    return path


def problem_thumbnail(folder: Path, name: str) -> str | None:
    problem = find_problem(name, folder)
    if problem.sketch is None:
        return None
    solution = problem.solution(VariantSpace(problem).named(None).givens)
    return thumbnail(problem.sketch(solution.blank()))


def roster_mismatches(folder: Path) -> list[Mismatch]:
    with open_workspace(folder) as workspace:
        return mismatches(workspace.listed, workspace.records.students())


def former_names(folder: Path) -> tuple[list[Student], list[str]]:
    """The students and the assignments that the records have, and the course's files no longer do."""
    with open_workspace(folder) as workspace:
        listed = {student.id for student in workspace.roster}
        lost = issued_assignments(workspace.records) - set(assignment_names(folder))
        return [student for student in workspace.records.students() if student.id not in listed], sorted(lost)
