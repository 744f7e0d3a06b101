"""The operations on a course folder. The command line and the instructor's page both go through this class."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from epura.atomic import write_atomically
from epura.course.folder.assignment import Assignment
from epura.course.folder.out_files import FilesReport
from epura.course.folder.workspace import Workspace, assignment_names, is_archived, open_workspace
from epura.errors import EpuraError
from epura.gradebook.online.store import is_in_use
from epura.messages import msg
from epura.progress import Progress, silent
from epura.settings.course import Online, Release, read_settings
from epura.variants.roster import Student

if TYPE_CHECKING:
    from pandas import DataFrame

    from epura.course.exporting.export import ExportReport
    from epura.course.handing_out.mail import SendReport
    from epura.course.hosting.terms import Terms
    from epura.course.keeping.restoring import RecordsCopy
    from epura.course.marking.decisions import Decisions
    from epura.course.marking.filing import Filing
    from epura.course.marking.whole_class import GradeReport
    from epura.gradebook.standing import Standing
    from epura.grader.marks import Result

PASSWORD_VARIABLE = "EPURA_SMTP_PASSWORD"


class Course:
    """A course folder. Each call reads its files afresh, and raises `EpuraError` if the job cannot be done."""

    def __init__(self, folder: Path | str = ".", progress: Progress = silent) -> None:
        self.folder, self._progress = Path(folder), progress
        self.warnings: list[str] = []
        """Those of the latest call."""
        read_settings(self.folder)

    @classmethod
    def create(
        cls,
        folder: Path | str,
        *,
        title: str | None = None,
        language: str = "en",
        assignments: Sequence[str] | None = None,
        sample_roster: bool = True,
    ) -> "Course":
        from epura.course.folder.starting import create_course
        from epura.library.plans import DEFAULT_PLANS

        create_course(
            Path(folder), title, language, DEFAULT_PLANS if assignments is None else assignments, 5 * sample_roster
        )
        return cls(folder)

    def assignments(self, *, with_archived: bool = True) -> list[str]:
        return [name for name in assignment_names(self.folder) if with_archived or not is_archived(self.folder, name)]

    def students(self) -> list[Student]:
        """The roster, as it is read."""
        with self._workspace() as workspace:
            return workspace.roster

    def generate(
        self, assignment: str, *, pdf: bool = True, reissue: bool | Collection[str] = False, jobs: int | None = None
    ) -> FilesReport:
        """Issues numbers to whoever has none, and writes what has changed. `reissue` names who gets new ones."""
        from epura.course.handing_out.generating import generate

        with self._open(assignment) as (workspace, found):
            if isinstance(reissue, bool):
                again = {student.id for student in workspace.roster if reissue}
            else:
                again = {workspace.student(who).id for who in ([reissue] if isinstance(reissue, str) else reissue)}
            return generate(workspace, found, again, pdf, jobs)

    def grade(
        self,
        assignment: str,
        paths: Iterable[Path | str] | Path | str = (),
        *,
        submitted_at: datetime | None = None,
        times: Path | str | None = None,
        jobs: int | None = None,
    ) -> "GradeReport":
        """Takes in files, folders or zips, then marks everyone who has submitted."""
        from epura.course.marking.whole_class import grade

        files = [Path(path) for path in ([paths] if isinstance(paths, Path | str) else paths)]
        with self._open(assignment) as (workspace, found), workspace.crew(found, jobs) as crew:
            return grade(workspace, found, files, submitted_at, None if times is None else Path(times), crew)

    def status(self, assignment: str) -> "Standing":
        """Who has submitted, their marks, and what waits for review."""
        from epura.course.marking.status import class_standing
        from epura.course.marking.whole_class import bring_up_to_date, is_marked_up_to_date
        from epura.course.taking_in.hand_ins import has_hand_ins

        with self._open(assignment) as (workspace, found):
            if has_hand_ins(workspace, found):
                try:
                    bring_up_to_date(workspace, found)
                except EpuraError as error:
                    self.warnings.append(str(error))
            standing = class_standing(workspace, found)
            if not standing.results:
                workspace.warn_of_lost_assignments()
            if standing.results and not is_marked_up_to_date(workspace, found):
                self.warnings.append(
                    msg(
                        "Something has changed since {assignment} was marked. Run 'epura grade {assignment}'.",
                        assignment=found.name,
                    ).on_page(
                        "Something has changed since {assignment} was marked. Press “Mark again” on the “Marks” tab."
                    )
                )
            return standing

    def feedback(
        self, assignment: str, *, key: bool = False, solution: bool = False, jobs: int | None = None
    ) -> FilesReport:
        """A marked PDF for each student who has submitted. `solution` includes the key."""
        from epura.course.marking.feedback import write_feedback

        with self._open(assignment) as (workspace, found):
            return write_feedback(workspace, found, key, solution, jobs)

    def override(
        self, assignment: str, student: str, question: str, points: float | None, *, why: str = ""
    ) -> "Result | None":
        """The instructor's own points for a question, a task's number, `all` or a part. None takes them back."""
        with self._decisions(assignment) as decisions:
            return decisions.override(student, question, points, why)

    def interpret(self, assignment: str, student: str, question: str, meaning: str) -> "Result | None":
        """Says what an unreadable answer meant. An empty meaning takes that back."""
        with self._decisions(assignment) as decisions:
            return decisions.interpret(student, question, meaning)

    def assign(self, assignment: str, file: str, student: str | None) -> "Result | None":
        """Says whose a recorded file is, given its name or code. None makes it nobody's."""
        with self._filing(assignment) as filing:
            return filing.assign(file, student)

    def attach(self, assignment: str, file: Path | str, student: str) -> None:
        """Keeps a photo or a PDF beside a student's answers, given its path, or its name or code in the records."""
        with self._filing(assignment) as filing:
            filing.attach(file, student)

    def enter(
        self,
        assignment: str,
        student: str,
        answers: Mapping[str, str | float],
        *,
        submitted_at: datetime | None = None,
        corrects: bool = False,
    ) -> "Result | None":
        """Marks answers from paper, by question, as an attempt. `corrects` puts them in the place of the last such."""
        with self._filing(assignment) as filing:
            return filing.enter(student, answers, submitted_at, corrects)

    def dismiss(self, assignment: str, student: str, flag: str) -> "Result | None":
        """Drops a student's flags of this kind, and those of a group with them, until there is new evidence."""
        with self._decisions(assignment) as decisions:
            return decisions.dismiss(student, flag)

    def gradebook(self, assignment: str | None = None) -> "DataFrame":
        """One assignment or the whole course, with a row for each student and the columns of the CSV export."""
        from epura.course.exporting.books import open_book
        from epura.gradebook.spreadsheets import gradebook_frame

        with self._workspace() as workspace:
            return gradebook_frame(open_book(workspace, assignment))

    def export(
        self,
        assignment: str | None = None,
        *,
        format: str,
        output: Path | str,
        into: Path | str | None = None,
        column: str | None = None,
        group: str | None = None,
        variants: int | None = None,
    ) -> "ExportReport":
        """One assignment or the whole course. `into` is a file downloaded from the learning platform.

        `group` keeps what is handed out to one group; an empty one means the students who have none.
        `variants` is how many of each task a Moodle quiz has.
        """
        from epura.course.exporting.export import export

        with self._workspace() as workspace:
            download = None if into is None else Path(into)
            return export(workspace, assignment, format, Path(output), download, column, group, variants)

    def send(
        self,
        assignment: str,
        what: Literal["sheets", "feedback"] = "sheets",
        *,
        really: bool = False,
        password: Callable[[], str] | str | None = None,
        again: Collection[str] = (),
    ) -> "SendReport":
        """Previews the mail, or `really` sends it. A function is asked for the password if the environment has none."""
        from epura.course.handing_out.mail import send

        with self._open(assignment) as (workspace, found):
            return send(workspace, found, what, really, partial(_secret, password), again)

    def links(self, address: str | None = None, *, output: Path | str | None = None) -> dict[str, str]:
        """Each student's link to their page, by id. `address` is where they reach it, if not that in course.toml."""
        from epura.course.exporting.export import check_output
        from epura.course.handing_out.links import links_csv, personal_links

        with self._workspace() as workspace:
            links = personal_links(workspace, address)
            if output is not None:
                check_output(workspace, Path(output))
                write_atomically(Path(output), links_csv(links))
            return links

    def revoke_link(self, student: str) -> Student:
        """Their link stops working at once, and `links` has a new one for them."""
        from epura.course.handing_out.links import revoke

        with self._workspace() as workspace:
            return revoke(workspace, student)

    def send_links(
        self,
        address: str | None = None,
        *,
        really: bool = False,
        password: Callable[[], str] | str | None = None,
        again: Collection[str] = (),
    ) -> "SendReport":
        """As `send`, for the links."""
        from epura.course.handing_out.links import send_links

        with self._workspace() as workspace:
            return send_links(workspace, address, really, partial(_secret, password), again)

    def put_online(
        self,
        assignment: str,
        online: Online | None = None,
        *,
        checks: int | None = None,
        practice: bool | None = None,
        release: Release | None = None,
        qr_code: bool | None = None,
    ) -> "Terms":
        """Sets what students can do with an assignment on their page. None leaves a setting as it is."""
        from epura.course.hosting.terms import set_terms

        changes = {"online": online, "checks": checks, "practice": practice, "release": release, "qr_code": qr_code}
        with self._open(assignment) as opened:
            return set_terms(*opened, {key: value for key, value in changes.items() if value is not None})

    def take_drafts(self, assignment: str) -> list[Student]:
        """Hands in for those who typed answers on their page and sent none, as of when they last typed."""
        from epura.course.hosting.handing_in import take_drafts

        with self._open(assignment) as opened:
            return take_drafts(*opened)

    def add_student(self, name: str, *, id: str = "", group: str = "", email: str = "", variant: str = "") -> Student:
        """With no id, they get a made-up one."""
        from epura.course.keeping.enrolling import add_student

        with self._changing_class() as workspace:
            return add_student(workspace, {"id": id, "name": name, "group": group, "email": email, "variant": variant})

    def add_students(self, path: Path | str) -> list[Student]:
        """Adds a class list to the class, and returns those who were not in it."""
        from epura.course.keeping.enrolling import add_list

        with self._changing_class() as workspace:
            return add_list(workspace, Path(path))

    def replace_students(self, path: Path | str) -> list[Student]:
        """Makes a class list the roster. The earlier one is kept in old-rosters/."""
        from epura.course.folder.editing import replace_roster

        roster = replace_roster(self.folder, Path(path))
        self.warnings = roster.warnings
        return roster.students

    def edit_student(
        self,
        student: str,
        *,
        id: str | None = None,
        name: str | None = None,
        group: str | None = None,
        email: str | None = None,
        variant: str | None = None,
    ) -> Student:
        """Their numbers and marks stay theirs, whatever changes. None leaves a field as it is."""
        from epura.course.keeping.enrolling import edit_student

        typed = {"id": id, "name": name, "group": group, "email": email, "variant": variant}
        with self._changing_class() as workspace:
            return edit_student(workspace, student, {key: text for key, text in typed.items() if text is not None})

    def remove_student(self, student: str) -> Student:
        """Takes them off the roster. Their work and marks stay in the records."""
        from epura.course.keeping.enrolling import remove_student

        with self._workspace() as workspace:
            return remove_student(workspace, student)

    def refresh(self, assignment: str) -> FilesReport | None:
        """Brings the marks and the files up to date. If that would issue numbers, it leaves the files: no report."""
        from epura.course.handing_out.refreshing import refresh

        with self._open(assignment) as opened:
            return refresh(*opened)

    def follow_names(self) -> dict[str, str]:
        """After a roster was renumbered: the records go with the names. Returns the new id for each old one."""
        from epura.course.keeping.renaming import follow_names

        with self._workspace() as workspace:
            new_ids = follow_names(workspace)
        self._mark_merged_work()
        return new_ids

    def keep_ids(self) -> None:
        """After names were changed in the roster: each id is still the same person."""
        from epura.course.keeping.renaming import keep_ids

        with self._workspace() as workspace:
            keep_ids(workspace)

    def rename_student(self, old: str, new: str) -> None:
        """Gives the records of an id that has left the roster to one that is on it."""
        from epura.course.keeping.renaming import rename_student

        with self._workspace() as workspace:
            rename_student(workspace, old, new)
        self._mark_merged_work()

    def rename_assignment(self, old: str, new: str) -> None:
        from epura.course.keeping.renaming import rename_assignment

        with self._workspace() as workspace:
            rename_assignment(workspace, old, new)
        self._mark_merged_work()

    def backups(self) -> list["RecordsCopy"]:
        """The present records, any conflict copies of them, and the backups from the newest."""
        from epura.course.keeping.restoring import copies

        return copies(self.folder)

    def restore(self, name: str | int) -> None:
        """Goes on with one of `backups()`, given its name. The records that it replaces become a backup."""
        from epura.course.keeping.restoring import restore

        self.warnings = []
        restore(self.folder, str(name), self.warnings)

    def new_term(self, folder: Path | str) -> "Course":
        """A course in a new folder, with this one's settings, assignments, problems and templates."""
        from epura.course.keeping.new_term import start_new_term

        self.warnings = []
        start_new_term(self.folder, Path(folder), self.warnings)
        return Course(folder, self._progress)

    def _mark_merged_work(self) -> None:
        from epura.course.marking.whole_class import mark_what_is_unmarked

        with open_workspace(self.folder, self._progress) as workspace:
            self.warnings += mark_what_is_unmarked(workspace)

    @contextmanager
    def _changing_class(self) -> Iterator[Workspace]:
        from epura.course.keeping.enrolling import mark_by_new_groups

        with self._workspace() as workspace:
            yield workspace
        with open_workspace(self.folder, self._progress, self.warnings) as workspace:
            mark_by_new_groups(workspace)
        self._mark_merged_work()

    @contextmanager
    def _workspace(self) -> Iterator[Workspace]:
        self.warnings = []
        with open_workspace(self.folder, self._progress, self.warnings) as workspace:
            if is_in_use(self.folder):
                from epura.course.taking_in.hand_ins import collect_all

                collect_all(workspace)
            yield workspace

    @contextmanager
    def _open(self, assignment: str) -> Iterator[tuple[Workspace, Assignment]]:
        with self._workspace() as workspace:
            yield workspace, workspace.assignment(assignment)

    @contextmanager
    def _decisions(self, assignment: str) -> Iterator["Decisions"]:
        from epura.course.marking.decisions import Decisions

        with self._open(assignment) as opened:
            yield Decisions(*opened)

    @contextmanager
    def _filing(self, assignment: str) -> Iterator["Filing"]:
        from epura.course.marking.filing import Filing

        with self._open(assignment) as opened:
            yield Filing(*opened)


def _secret(password: Callable[[], str] | str | None) -> str:
    if isinstance(password, str):
        return password
    if found := os.environ.get(PASSWORD_VARIABLE) or (password and password()):
        return found
    raise EpuraError(msg("The mail server needs a password. Put it in the variable {name}.", name=PASSWORD_VARIABLE))
