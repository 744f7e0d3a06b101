"""A course folder, opened for one command."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path

from epura.course.folder.assignment import Assignment, build_assignment, build_tasks, generate_first
from epura.errors import EpuraError, suggestion
from epura.generator.documents import Documents
from epura.generator.press import Press
from epura.gradebook.records.database import Records, open_records
from epura.gradebook.records.issued import Editions, issued_assignments, issued_numbers
from epura.handout.tasks import Cover, Handout, Issued, PersonalTask, Task
from epura.messages import all_of, msg, sentences
from epura.parallel import Crew, Shared
from epura.progress import Progress, silent
from epura.settings.course import AssignmentSettings, CourseSettings, read_settings
from epura.settings.toml_file import read_toml
from epura.templates import Templates
from epura.variants.directory import Directory
from epura.variants.roster import Student, read_roster

ROSTER_KINDS = (".csv", ".xlsx", ".ods", ".xls", ".tsv")
_SECONDS_TO_WAIT = 1800


def assignment_names(folder: Path) -> list[str]:
    names = [path.stem for path in (folder / "assignments").glob("*.toml") if not path.name.startswith((".", "~"))]
    return sorted(names, key=lambda name: (name.rstrip("0123456789"), len(name), name))


def roster_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[Rr]oster.*") if path.suffix.lower() in ROSTER_KINDS)


@contextmanager
def course_lock(folder: Path, progress: Progress = silent) -> Iterator[None]:
    """One command at a time. The system frees the lock when a command is killed."""
    from filelock import FileLock, Timeout

    lock = FileLock(folder / ".epura.lock")
    try:
        try:
            lock.acquire(timeout=0)
        except Timeout:
            progress(msg("Waiting for another command").on_page("Waiting for another job to end"), 0, 1)
            lock.acquire(timeout=_SECONDS_TO_WAIT)
            progress(msg("Waiting for another command").on_page("Waiting for another job to end"), 1, 1)
    except Timeout as error:
        raise EpuraError(
            msg("Another Epura command is still working in {folder}. Try again when it is done.", folder=folder)
        ) from error
    except OSError as error:
        raise EpuraError(
            msg("{folder}: cannot be written ({cause}). Check its rights and the disk.", folder=folder, cause=error)
        ) from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def open_workspace(folder: Path, progress: Progress = silent) -> Iterator["Workspace"]:
    settings = read_settings(folder)
    with course_lock(folder, progress), open_records(folder / "records.sqlite") as records:
        yield Workspace(folder, settings, records, progress)


class Workspace:
    def __init__(self, folder: Path, settings: CourseSettings, records: Records, progress: Progress) -> None:
        self.folder, self.settings, self.records, self.progress = folder, settings, records, progress
        self.language: str = settings.language
        self.warnings: list[str] = []

    @cached_property
    def roster(self) -> list[Student]:
        files = roster_files(self.folder)
        if not files:
            raise EpuraError(
                msg(
                    "{folder} has no roster. Save the class list there as roster.csv or roster.xlsx.",
                    folder=self.folder,
                ).on_page("There is no class list yet. Add it on the “Students” page.")
            )
        if len(files) > 1:
            raise EpuraError(msg("There are several rosters: {files}. Keep only the right one.", files=all_of(files)))
        roster = read_roster(files[0])
        self.warnings += roster.warnings
        # A spreadsheet that drops an id's zeros must not turn its student into a newcomer with new numbers.
        listed = {student.id for student in roster.students}
        recorded = self.records.students()
        known = {student.id for student in recorded}
        absent, students = Directory(s for s in recorded if s.id not in listed), []
        newcomers = Directory(student for student in roster.students if student.id not in known)
        for student in roster.students:
            earlier = None if student.id in known else absent.by_id(student.id)
            is_same = earlier is not None and newcomers.by_id(earlier.id) == student
            students.append(replace(student, id=earlier.id) if earlier and is_same else student)
        return students

    @cached_property
    def directory(self) -> Directory:
        """The roster, and those who have left it since they were given work."""
        return Directory([*self.records.students(), *self.roster])

    def student(self, who: str) -> Student:
        if found := self.directory.find(who):
            return found
        raise EpuraError(
            msg(
                "There is no student '{who}'. {suggestion}",
                who=who,
                suggestion=suggestion(who, self.directory.students),
            )
        )

    def assignment(self, name: str) -> Assignment:
        name, names = Path(name).name.removesuffix(".toml"), assignment_names(self.folder)
        if name not in names:
            raise EpuraError(
                msg(
                    "There is no assignment '{name}' in {path}. {suggestion}",
                    name=name,
                    path=self.folder / "assignments",
                    suggestion=suggestion(name, names),
                )
            )
        path = self.folder / "assignments" / f"{name}.toml"
        return build_assignment(path, read_toml(path, AssignmentSettings), self.settings, self.student)

    def issued(self, assignment: Assignment) -> dict[str, Editions]:
        """What was issued; there has to be something."""
        if issued := issued_numbers(self.records, assignment.name):
            return issued
        self.warn_of_lost_assignments()
        raise EpuraError(
            sentences(
                msg("Nothing has been issued for {assignment}.", assignment=assignment.name),
                generate_first(assignment.name),
            )
        )

    def warn_of_lost_assignments(self) -> None:
        for name in sorted(issued_assignments(self.records) - set(assignment_names(self.folder))):
            self.warnings.append(
                msg(
                    "The records hold work of {name}, but there is no assignments/{name}.toml. If you renamed that "
                    "file, give it its old name back and change only its title.",
                    name=name,
                )
            )

    def handout(self, assignment: Assignment, student: str, numbers: Mapping[str, Issued]) -> Handout:
        ordered = sorted(numbers.values(), key=lambda issued: issued.number)
        tasks = [PersonalTask(assignment.tasks[each.slot], each) for each in ordered if each.slot in assignment.tasks]
        return Handout(self.directory.students[student], tasks, assignment.due(student))

    @cached_property
    def course_tag(self) -> str:
        """Names the course in its workbooks. It stays when the title or the seed is changed."""
        return self.records.fact("course_tag") or hashlib.sha256(f"tag/{self.settings.seed}".encode()).hexdigest()[:8]

    def cover(self, assignment: Assignment) -> Cover:
        return Cover(self.settings.title, self.course_tag, assignment.name, assignment.settings.title, self.language)

    def documents(self, assignment: Assignment) -> Documents:
        return Documents(self.cover(assignment), Templates(self.folder / "templates"))

    def crew(self, assignment: Assignment, jobs: int | None) -> Crew:
        rebuild = partial(build_tasks, assignment.path, assignment.settings, self.settings)
        return Crew(jobs, Shared(Task, assignment.tasks, rebuild))

    def press(self, assignment: Assignment, documents: Documents, crew: Crew) -> Press:
        problems = [task.problem for task in assignment.tasks.values()]
        return Press(documents.preamble(problems), [self.folder / "templates"], problems, crew)

    def out(self, assignment: Assignment) -> Path:
        return self.folder / "out" / assignment.name

    def digest(self, assignment: Assignment, *folders: str) -> str:
        """Changes when Epura itself, these folders of the course, or what a sheet is made of does."""
        marking = {"tolerance", "follow_through", "partial"}
        parts = [
            _own_digest(),
            self.settings.model_dump_json(include=marking | {"title", "language"}),
            assignment.settings.model_dump_json(include=marking | {"title", "task"}),
            _files_digest(task.problem.picture for task in assignment.tasks.values() if task.problem.picture),
            *(_files_digest((self.folder / name).rglob("*")) for name in folders),
        ]
        return hashlib.sha256("\n".join(parts).encode()).hexdigest()


@cache
def _own_digest() -> str:
    return _files_digest(Path(__file__).parents[2].rglob("*"))


def _files_digest(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths):
        if path.suffix != ".pyc" and not path.name.startswith((".", "~")) and path.is_file():
            digest.update(path.name.encode("utf-8", "replace") + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
