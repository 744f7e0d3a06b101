"""What the instructor's page shows of a course, apart from marks."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from epura.atomic import write_atomically
from epura.authoring.catalog import find_problem
from epura.authoring.solving import write_specimen
from epura.course.folder.assignment import Assignment, never_given
from epura.course.folder.out_files import feedback_file, student_files
from epura.course.folder.workspace import assignment_names, open_workspace
from epura.course.marking.whole_class import write_report
from epura.errors import EpuraError
from epura.generator.thumbnail import thumbnail
from epura.gradebook.records.issued import issued_assignments, issued_numbers, issued_students
from epura.gradebook.records.results import Results
from epura.gradebook.records.submissions import SetAside, Submissions
from epura.grader.marks import Result
from epura.handout.tasks import Question, Task
from epura.messages import msg
from epura.problem.work import Work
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


@dataclass(frozen=True)
class StudentWork:
    student: Student
    result: Result | None
    questions: dict[str, Question]
    variants: list[str]
    files: dict[str, Path]
    submissions: list[SetAside]


def overview(folder: Path, name: str) -> Overview:
    with open_workspace(folder) as workspace:
        assignment, records = workspace.assignment(name), workspace.records
        marked = len(Results(records, assignment.name).students())
        return Overview(assignment, issued_students(records, assignment.name), marked, workspace.out(assignment))


def existing_files(out: Path, student: Student) -> dict[str, Path]:
    kinds = ("sheet", "answers", "solution", "feedback")
    files = zip(kinds, (*student_files(out, student), feedback_file(out, student)), strict=True)
    return {kind: path for kind, path in files if path.is_file()}


def student_work(folder: Path, name: str, who: str) -> StudentWork:
    with open_workspace(folder) as workspace:
        assignment, student = workspace.assignment(name), workspace.student(who)
        editions = issued_numbers(workspace.records, assignment.name, student.id).get(student.id)
        if not editions:
            raise EpuraError(never_given(student, assignment.name))
        result = Results(workspace.records, assignment.name).of(student.id)
        handout = workspace.handout(assignment, student.id, editions[result.edition if result else max(editions)])
        return StudentWork(
            student,
            result,
            {question.key: question for question in handout.questions()},
            [task.issued.variant for task in handout.tasks],
            existing_files(workspace.out(assignment), student),
            [SetAside.of(each) for each in Submissions(workspace.records, assignment.name).of(student.id)],
        )


def copy_of_submission(folder: Path, name: str, code: str) -> Path:
    """Writes a recorded file out, to be looked at."""
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
        submissions = Submissions(workspace.records, assignment.name)
        for item in submissions.files():
            if item.code == code:
                path = workspace.out(assignment) / "instructor" / "submissions" / item.safe_name
                write_atomically(path, submissions.content(item.digest))
                return path
    raise EpuraError(msg("No recorded file is called '{code}'.", code=code))


def fresh_report(folder: Path, name: str) -> Path:
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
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
    write_specimen(specimens, language, folder, {kind: path}, cover)
    return path


def problem_thumbnail(folder: Path, name: str) -> str | None:
    problem = find_problem(name, folder)
    if problem.sketch is None:
        return None
    solution = problem.solution(VariantSpace(problem).named(None).givens)
    return thumbnail(problem.sketch(Work(solution.givens)))


def roster_mismatches(folder: Path) -> list[Mismatch]:
    with open_workspace(folder) as workspace:
        return mismatches(workspace.listed, workspace.records.students())


def former_names(folder: Path) -> tuple[list[Student], list[str]]:
    """The students and the assignments that the records have, and the course's files no longer do."""
    with open_workspace(folder) as workspace:
        listed = {student.id for student in workspace.roster}
        lost = issued_assignments(workspace.records) - set(assignment_names(folder))
        return [student for student in workspace.records.students() if student.id not in listed], sorted(lost)
