"""A course folder, opened for one command."""

import hashlib
import io
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from epura.course.folder.assignment import (
    Assignment,
    build_assignment,
    build_tasks,
    generate_first,
    lost_assignment_advice,
)
from epura.course.folder.class_list import mismatch_advice, roster_file
from epura.course.folder.out_files import WORKBOOK
from epura.course.folder.terms import complete_questions, personal_task
from epura.errors import EpuraError, suggestion
from epura.gradebook.online.links import link_at, live_tokens
from epura.gradebook.online.store import Store, is_in_use
from epura.gradebook.records.attachments import Attachments
from epura.gradebook.records.database import Records, open_records
from epura.gradebook.records.history import RESTORE
from epura.gradebook.records.issued import Editions, issued_assignments, issued_numbers
from epura.gradebook.records.stamps import Stamps
from epura.handout.tasks import Cover, Handout, Issued, Task
from epura.messages import msg, sentences
from epura.parallel import Crew, Shared
from epura.progress import Progress, silent
from epura.settings.course import AssignmentSettings, CourseSettings, read_settings
from epura.settings.toml_file import read_toml
from epura.templates import Templates
from epura.variants.directory import Directory
from epura.variants.groups import by_group, group_key
from epura.variants.identity import mismatches, respellings, with_lasting_ids
from epura.variants.roster import Student, read_roster

if TYPE_CHECKING:
    from epura.generator.documents import Documents
    from epura.generator.press import Press

RECORDS = "records.sqlite"
_SECONDS_TO_WAIT = 1800


def assignment_names(folder: Path) -> list[str]:
    names = [path.stem for path in (folder / "assignments").glob("*.toml") if not path.name.startswith((".", "~"))]
    return sorted(names, key=lambda name: (name.rstrip("0123456789"), len(name), name))


def is_archived(folder: Path, name: str) -> bool:
    """One whose file cannot be read is not, so that its fault comes to light."""
    with suppress(EpuraError):
        return read_toml(folder / "assignments" / f"{name}.toml", AssignmentSettings).archived
    return False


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
def open_workspace(
    folder: Path, progress: Progress = silent, warnings: list[str] | None = None
) -> Iterator["Workspace"]:
    settings, warnings = read_settings(folder), [] if warnings is None else warnings
    with course_lock(folder, progress), open_records(folder / RECORDS, warnings) as records:
        workspace = Workspace(folder, settings, records, progress, warnings)
        if not records.token:
            for name in assignment_names(folder):
                refuse_unknown_workbooks(next((folder / "out" / name).glob(f"students/*/{WORKBOOK}"), None))
        try:
            yield workspace
        finally:
            workspace.close_portal()


def refuse_unknown_workbooks(workbook: Path | None) -> None:
    if workbook:
        fault = msg(
            "{path} was issued, but the records know nothing of it. They were lost, or put back to an older state.",
            path=workbook,
        )
        raise EpuraError(sentences(fault, msg("Nothing was changed."), RESTORE))


class Workspace:
    def __init__(
        self,
        folder: Path,
        settings: CourseSettings,
        records: Records,
        progress: Progress,
        warnings: list[str],
        portal: Store | None = None,
    ) -> None:
        self.folder, self.settings, self.records, self.progress = folder, settings, records, progress
        self.language: str = settings.language
        self.warnings, self._portal = warnings, portal

    @property
    def portal(self) -> Store | None:
        """What the student's page keeps, if the course has ever had one."""
        return self._portal or (self.open_portal() if is_in_use(self.folder) else None)

    def open_portal(self) -> Store:
        self._portal = self._portal or Store(self.folder)
        return self._portal

    def close_portal(self) -> None:
        if self._portal:
            self._portal.close()

    @cached_property
    def tokens(self) -> dict[str, str]:
        """Of the students' links, by id."""
        live, stamps = live_tokens(self.portal) if self.portal else {}, self.student_stamps
        return {stamps.owner(stamp): token for stamp, token in live.items() if stamps.knows(stamp)}

    @cached_property
    def listed(self) -> list[Student]:
        """The class list as it stands, whether or not it agrees with the records."""
        roster = read_roster(roster_file(self.folder))
        self.warnings += roster.warnings
        return with_lasting_ids(roster.students, self.records.students(), roster.aliases)

    @cached_property
    def roster(self) -> list[Student]:
        recorded = self.records.students()
        if found := mismatches(self.listed, recorded):
            raise EpuraError(mismatch_advice(found))
        self.warnings += [
            msg("{recorded} is now spelt {name}, and keeps their work.", recorded=was, name=now.name)
            for was, now in respellings(self.listed, recorded)
        ]
        return self.listed

    @cached_property
    def student_stamps(self) -> Stamps:
        return Stamps(self.records, "student")

    @cached_property
    def assignment_stamps(self) -> Stamps:
        return Stamps(self.records, "assignment")

    @cached_property
    def directory(self) -> Directory:
        """The roster, and those who have left it since they were given work."""
        return Directory([*self.records.students(), *self.roster])

    def student(self, who: str) -> Student:
        if found := self.directory.called(who):
            return found
        raise self.directory.no_such(who)

    def known_groups(self) -> dict[str, str]:
        """The name, by its key, of each group that the class has or had. One that has emptied is no misspelling."""
        known: dict[str, str] = json.loads(self.records.fact("groups") or "{}")
        everyone = [*self.roster, *self.records.students()]
        present = {key: members[0].group for key, members in by_group(everyone).items()}
        if present.keys() - known.keys():
            self.records.set_fact("groups", json.dumps(known | present))
        return known | present

    def group(self, name: str) -> list[Student]:
        """Its members, with those who have left the roster."""
        key, known = group_key(name), self.known_groups()
        if key not in known:
            advice = suggestion(name, known.values())
            raise EpuraError(msg("There is no group '{name}' in the class. {suggestion}", name=name, suggestion=advice))
        members = by_group(self.directory.students.values()).get(key, [])
        warning = msg("Nobody is in the group {name} any more, so a deadline set for it holds for nobody.", name=name)
        if not members and warning not in self.warnings:
            self.warnings.append(warning)
        return members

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
        return build_assignment(path, read_toml(path, AssignmentSettings), self.settings, self.student, self.group)

    def issued_so_far(self, assignment: Assignment) -> dict[str, Editions]:
        issued = issued_numbers(self.records, assignment.name)
        if complete_questions(self.records, assignment, issued, self.out(assignment) / "instructor" / "key.csv"):
            return issued_numbers(self.records, assignment.name)
        return issued

    def issued(self, assignment: Assignment) -> dict[str, Editions]:
        """What was issued; there has to be something."""
        if issued := self.issued_so_far(assignment):
            return issued
        self.warn_of_lost_assignments()
        raise EpuraError(
            sentences(
                msg("Nothing has been issued for {assignment}.", assignment=assignment.name),
                generate_first(assignment.name),
            )
        )

    def warn_of_lost_assignments(self) -> None:
        lost = issued_assignments(self.records) - set(assignment_names(self.folder))
        self.warnings += map(lost_assignment_advice, sorted(lost))

    def handout(self, assignment: Assignment, student: str, numbers: Mapping[str, Issued]) -> Handout:
        ordered = sorted(numbers.values(), key=lambda issued: issued.number)
        tasks = [
            personal_task(assignment.tasks[each.slot], each, self.language)
            for each in ordered
            if each.slot in assignment.tasks
        ]
        address = self.settings.address if assignment.settings.qr_code else None
        link = link_at(address, self.tokens[student]) if address and student in self.tokens else ""
        return Handout(
            self.directory.students[student], tasks, assignment.due(student), self.student_stamps.of(student), link
        )

    @cached_property
    def course_tag(self) -> str:
        """Names the course in its workbooks. It stays when the title or the seed is changed."""
        return self.records.fact("course_tag") or hashlib.sha256(f"tag/{self.settings.seed}".encode()).hexdigest()[:8]

    def cover(self, assignment: Assignment) -> Cover:
        return Cover(
            self.settings.title,
            self.course_tag,
            assignment.name,
            assignment.settings.title,
            self.language,
            self.assignment_stamps.of(assignment.name),
            assignment.policy,
        )

    def documents(self, assignment: Assignment) -> "Documents":
        from epura.generator.documents import Documents

        assignment.check_may_be_typeset()
        return Documents(self.cover(assignment), Templates(self.folder / "templates"))

    def crew(self, assignment: Assignment, jobs: int | None) -> Crew:
        rebuild = partial(build_tasks, assignment.path, assignment.settings, self.settings)
        return Crew(jobs, Shared(Task, assignment.tasks, rebuild))

    def press(self, assignment: Assignment, documents: "Documents", crew: Crew) -> "Press":
        from epura.generator.press import Press

        problems = [task.problem for task in assignment.tasks.values()]
        return Press(documents.preamble(problems), [self.folder / "templates"], problems, crew)

    def attachments(self, assignment: Assignment) -> Attachments:
        return Attachments(self.records, assignment.name, self.folder)

    def out(self, assignment: Assignment) -> Path:
        return self.folder / "out" / assignment.name

    def digest(self, assignment: Assignment, *folders: str) -> str:
        """Changes when Epura itself, these folders of the course, or what a sheet is made of does."""
        marking = {"tolerance", "follow_through", "partial", "weights", "diagrams"}
        parts = [
            _own_digest(),
            self.settings.model_dump_json(include=marking | {"title", "language"}),
            assignment.settings.model_dump_json(include=marking | {"title", "task"}),
            repr(replace(assignment.policy, zone=None)),
            _files_digest(path for task in assignment.tasks.values() for path in task.problem.picture_files),
            *(_files_digest((self.folder / name).rglob("*")) for name in folders),
        ]
        return hashlib.sha256("\n".join(parts).encode()).hexdigest()


@cache
def _own_digest() -> str:
    """Of some 700 files, for which pathlib would take four times as long."""
    digest = hashlib.sha256()
    for folder, folders, names in os.walk(Path(__file__).parents[2]):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(name for name in names if not name.startswith((".", "~"))):
            with suppress(OSError), io.FileIO(f"{folder}/{name}") as file:
                digest.update(name.encode("utf-8", "replace") + hashlib.sha256(file.readall()).digest())
    return digest.hexdigest()


def _files_digest(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths):
        if path.suffix != ".pyc" and not path.name.startswith((".", "~")) and path.is_file():
            digest.update(path.name.encode("utf-8", "replace") + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
