"""Trying problems and assignments before students do: on their variants, and in TeX."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from epura.authoring.catalog import find_problem, library_names, own_files
from epura.authoring.checking import CheckReport, check_task
from epura.authoring.solving import specimen_press, write_specimen
from epura.course.folder.assignment import build_tasks
from epura.course.folder.workspace import assignment_names
from epura.errors import EpuraError
from epura.generator.installation import find_xelatex
from epura.generator.press import Press
from epura.handout.tasks import Task
from epura.messages import msg
from epura.parallel import Crew, Shared
from epura.problem.rules import RulesInForce
from epura.progress import Progress, silent
from epura.settings.course import AssignmentSettings, read_settings
from epura.settings.toml_file import read_toml

_LIBRARY_SPECIMENS = 1
"""Epura's tests typeset the library, so only the course's templates and TeX itself are in question."""


def check(
    names: Sequence[str] | str = (), folder: Path | str | None = None, progress: Progress = silent
) -> list[CheckReport]:
    """Tries each problem, or each task of an assignment, on all its variants or on 10,000, and typesets specimens.

    With no names: the course's own problems, or else the library.
    """
    course = None if folder is None else Path(folder)
    language = read_settings(course).language if course and _is_a_course(course) else "en"
    reports = []
    for name in ([names] if isinstance(names, str) else names) or own_files(course) or library_names():
        try:
            for label, task in _tasks_named(name, course):
                shared = Shared(Task, {label: task}, partial(_task_again, name, course, label))
                with ExitStack() as stack:
                    press = None
                    # What goes wrong here will do so again in its turn.
                    with suppress(EpuraError, OSError):
                        press = stack.enter_context(specimen_press([task.problem], language, course))
                        press.warm_up(2)
                    with Crew(None, shared) as crew:
                        report = check_task(task, language, progress=progress, crew=crew)
                    report.problem = label
                    if not report.faults:
                        _typeset(task, report, language, course, press)
                reports.append(report)
        except EpuraError as error:
            reports.append(CheckReport(name, faults=[str(error)]))
    return reports


def _is_a_course(folder: Path) -> bool:
    return (folder / "course.toml").exists()


def _tasks_named(name: str, course: Path | None) -> Iterator[tuple[str, Task]]:
    """A problem and an assignment may have one name, and are then both meant."""
    path = Path(name)
    stem = path.stem if path.suffix in (".toml", ".py") else name
    is_assignment = (
        course and _is_a_course(course) and stem in assignment_names(course) and path.parent.name != "problems"
    )
    is_problem = stem in [*own_files(course), *library_names()] and path.parent.name != "assignments"
    if is_problem or not is_assignment:
        yield stem, Task(find_problem(stem, course), rules=RulesInForce(diagrams=True))
    if course and is_assignment:
        file = course / "assignments" / f"{stem}.toml"
        for slot, task in build_tasks(file, read_toml(file, AssignmentSettings), read_settings(course)).items():
            if task.refusal:
                raise EpuraError(task.refusal)
            yield f"{stem}/{slot}", task


def _task_again(name: str, course: Path | None, label: str) -> dict[str, Task]:
    return {label: next(task for each, task in _tasks_named(name, course) if each == label)}


def _typeset(task: Task, report: CheckReport, language: str, course: Path | None, press: Press | None) -> None:
    if find_xelatex() is None:
        report.warnings.append(msg("No specimen was typeset, because XeLaTeX is not installed."))
        return
    is_own = task.problem.name in own_files(course)
    specimens = [(task, variant) for variant in report.specimens[: None if is_own else _LIBRARY_SPECIMENS]]
    with tempfile.TemporaryDirectory(prefix="epura-") as scratch:
        is_kept = course is not None and (_is_a_course(course) or is_own)
        place = course / "out" / "previews" if course and is_kept else Path(scratch)
        stem = "".join(each if each.isalnum() or each in "-_" else "-" for each in report.problem)
        paths = {kind: place / f"{stem}-check-{kind}.pdf" for kind in ("sheet", "solution")}
        try:
            report.warnings += write_specimen(specimens, language, course, paths, press=press)
            report.files = list(paths.values()) * is_kept
        except EpuraError as error:
            report.faults.append(str(error))
