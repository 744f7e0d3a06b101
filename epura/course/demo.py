"""The whole cycle on a simulated class."""

from dataclasses import dataclass, field
from pathlib import Path

from epura.course.course import Course
from epura.course.folder.out_files import FilesReport, as_made, feedback_file, student_files
from epura.course.folder.starting import create_assignment, create_course, create_problem
from epura.course.folder.workspace import open_workspace
from epura.course.marking.marker import Marker
from epura.course.marking.whole_class import GradeReport
from epura.course.simulation import simulate_class
from epura.errors import EpuraError
from epura.handout.tasks import Handout
from epura.library.kit.topics import topic
from epura.messages import msg
from epura.problem.text import plain
from epura.progress import Progress, silent

_ASSIGNMENT, _SECOND, _OWN = "torsion", "beams", "my-beam"
_ADDRESS = "http://127.0.0.1:8040"
"""Where `epura host` listens."""
_CLASS_SIZE = 30


@dataclass(frozen=True)
class Demo:
    marks: GradeReport
    files: dict[str, Path]
    """What to open, by what it is."""
    failures: list[str]
    more: dict[str, Path] = field(default_factory=dict)
    """Of a second assignment, with diagrams, a problem of the course's own, and the student's page."""


def demo(folder: Path | str, language: str = "en", progress: Progress = silent) -> Demo:
    """Makes a course in a new folder, and takes it from the roster to the gradebook."""
    folder = Path(folder)
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise EpuraError(
            msg("{folder} already exists and is not an empty folder. Give the demo a new one.", folder=folder)
        )
    create_course(folder, None, language, [_ASSIGNMENT], _CLASS_SIZE)
    course = Course(folder, progress)
    generated, handouts, marks, failures = _set_and_mark(course, folder, _ASSIGNMENT, language)
    gradebook = course.export(_ASSIGNMENT, format="xlsx", output=folder / "gradebook.xlsx").output
    example = max(marks.students, key=lambda result: len({mark.diagnosis for mark in result.answers}))
    student = handouts[example.id].student
    sheet, workbook, solution = student_files(generated.folder, student)
    files: dict[str, Path] = {
        msg("A problem sheet"): as_made(sheet),
        msg("Its answer workbook"): workbook,
        msg("Its worked solution"): as_made(solution),
        msg("The student's feedback"): as_made(feedback_file(generated.folder, student)),
        msg("All sheets, for printing"): generated.folder / "instructor" / "print.pdf",
        msg("The report on the class"): generated.folder / "instructor" / "report.html",
        msg("The gradebook"): gradebook,
    }
    more, more_failures = _second_assignment(course, folder, language)
    return Demo(marks, _existing(files), failures or more_failures, _existing(more))


def _second_assignment(course: Course, folder: Path, language: str) -> tuple[dict[str, Path], list[str]]:
    own = create_problem(folder, _OWN, as_python=False, example="beam-schemes")
    create_assignment(folder, _SECOND, plain(topic("bending"), language), ["hinged-beam", _OWN])
    generated, handouts, marks, failures = _set_and_mark(course, folder, _SECOND, language)
    example = max(marks.students, key=lambda result: sum(mark.verdict == "carried" for mark in result.answers))
    student, links = handouts[example.id].student, folder / "links.csv"
    course.put_online(_SECOND, "open", practice=True)
    course.links(_ADDRESS, output=links)
    quiz = course.export(_SECOND, format="moodle-quiz", output=folder / "moodle-quiz.xml", variants=3).output
    files: dict[str, Path] = {
        msg("A problem sheet"): as_made(student_files(generated.folder, student)[0]),
        msg("A workbook with charts"): student_files(generated.folder, student)[1],
        msg("Marked diagrams"): as_made(feedback_file(generated.folder, student)),
        msg("The course's own problem"): own,
        msg("The students' links"): links,
        msg("A quiz for Moodle"): quiz,
    }
    return files, failures


def _set_and_mark(
    course: Course, folder: Path, name: str, language: str
) -> tuple[FilesReport, dict[str, Handout], GradeReport, list[str]]:
    generated = course.generate(name)
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(name)
        marker = Marker(workspace, assignment, workspace.issued(assignment))
        handouts = {student.id: marker.handout(student.id) for student in workspace.roster}
    inbox = folder / ("submissions" if name == _ASSIGNMENT else f"submissions-{name}")
    simulate_class(list(handouts.values()), generated.folder, inbox, language)
    marks = course.grade(name, [inbox])
    failures = course.feedback(name).failures
    return generated, handouts, marks, generated.failures or failures


def _existing(files: dict[str, Path]) -> dict[str, Path]:
    return {what: path for what, path in files.items() if path.exists()}
