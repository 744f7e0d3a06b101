"""The whole cycle on a simulated class."""

from dataclasses import dataclass
from pathlib import Path

from epura.course.course import Course
from epura.course.folder.out_files import as_made, feedback_file, student_files
from epura.course.folder.starting import create_course
from epura.course.folder.workspace import open_workspace
from epura.course.marking.marker import Marker
from epura.course.marking.whole_class import GradeReport
from epura.course.simulation import simulate_class
from epura.errors import EpuraError
from epura.messages import msg
from epura.progress import Progress, silent

_ASSIGNMENT = "torsion"
_CLASS_SIZE = 30


@dataclass(frozen=True)
class Demo:
    marks: GradeReport
    files: dict[str, Path]
    """What to open, by what it is."""
    failures: list[str]


def demo(folder: Path | str, language: str = "en", progress: Progress = silent) -> Demo:
    """Makes a course in a new folder, and takes it from the roster to the gradebook."""
    folder = Path(folder)
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise EpuraError(
            msg("{folder} already exists and is not an empty folder. Give the demo a new one.", folder=folder)
        )
    create_course(folder, None, language, [_ASSIGNMENT], _CLASS_SIZE)
    course, inbox = Course(folder, progress), folder / "submissions"
    generated = course.generate(_ASSIGNMENT)
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(_ASSIGNMENT)
        marker = Marker(workspace, assignment, workspace.issued(assignment))
        handouts = {student.id: marker.handout(student.id) for student in workspace.roster}
    simulate_class(list(handouts.values()), generated.folder, inbox, language)
    marks = course.grade(_ASSIGNMENT, [inbox])
    failures = list(dict.fromkeys([*generated.failures, *course.feedback(_ASSIGNMENT).failures]))
    gradebook = course.export(_ASSIGNMENT, format="xlsx", output=folder / "gradebook.xlsx").output
    example = max(marks.students, key=lambda result: len({mark.diagnosis for mark in result.answers}))
    student = handouts[example.id].student
    sheet, workbook, solution = student_files(generated.folder, student)
    files = {
        msg("A problem sheet"): as_made(sheet),
        msg("Its answer workbook"): workbook,
        msg("Its worked solution"): as_made(solution),
        msg("The student's feedback"): as_made(feedback_file(generated.folder, student)),
        msg("All sheets, for printing"): generated.folder / "instructor" / "print.pdf",
        msg("The report on the class"): generated.folder / "instructor" / "report.html",
        msg("The gradebook"): gradebook,
    }
    return Demo(marks, {what: path for what, path in files.items() if path.exists()}, failures)
