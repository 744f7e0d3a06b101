"""The gradebook, and zips of what students get, in each format."""

import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from epura.atomic import replacing, write_atomically
from epura.course.exporting.books import open_book
from epura.course.exporting.file_names import FileNames
from epura.course.exporting.formats import FORMATS, GRADE_FORMATS, GROUP_FORMATS, MOODLE_QUIZ, PAPER_TEST, ZIP_FORMATS
from epura.course.exporting.leavers import leavers, name_leavers
from epura.course.exporting.paper_tests import write_paper_tests
from epura.course.exporting.quizzes import write_quiz
from epura.course.folder.assignment import Assignment
from epura.course.folder.class_list import roster_files
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.parcels import Parcel, What, parcels
from epura.course.marking.status import class_standing
from epura.course.taking_in.recorded import recorded_content, recorded_files
from epura.errors import EpuraError, suggestion
from epura.gradebook import platforms
from epura.gradebook.platform_files import Download, moodle_names
from epura.gradebook.platform_request import Request
from epura.gradebook.records.submissions import Submissions
from epura.gradebook.spreadsheets import gradebook_csv, gradebook_xlsx
from epura.messages import msg
from epura.problem.text import plain
from epura.templates import say


@dataclass
class ExportReport:
    output: Path
    students: int
    warnings: list[str] = field(default_factory=list)
    questions: int = 0
    """In a Moodle quiz, which is made out to no student."""


def export(
    workspace: Workspace,
    name: str | None,
    kind: str,
    output: Path,
    into: Path | None,
    column: str | None,
    group: str | None = None,
    variants: int | None = None,
) -> ExportReport:
    if kind not in FORMATS:
        raise EpuraError(
            msg("There is no format '{kind}'. {suggestion}", kind=kind, suggestion=suggestion(kind, FORMATS))
        )
    if group is not None and kind not in GROUP_FORMATS:
        raise EpuraError(
            msg(
                "{kind} is for the whole class. A group can be chosen for {formats}.",
                kind=kind,
                formats=", ".join(GROUP_FORMATS),
            )
        )
    if variants is not None and kind != MOODLE_QUIZ:
        raise EpuraError(msg("The number of variants can be chosen only for {kind}.", kind=MOODLE_QUIZ))
    check_output(workspace, output)
    download = Download(into, workspace.roster, leavers(workspace)) if into else None
    if name is None and (kind not in GRADE_FORMATS or kind == "moodle-worksheet" or column):
        raise EpuraError(
            msg(
                "{option} is for one assignment. Name it, as in 'epura export hw1 ...'.",
                option="--column" if column else kind,
            )
        )
    if name and kind == "submissions-zip":
        count = _write_submissions(workspace, workspace.assignment(name), output)
        return ExportReport(output, count, workspace.warnings)
    if name and kind in ZIP_FORMATS:
        count = _write_zip(workspace, workspace.assignment(name), kind, output, download, group)
        return ExportReport(output, count, workspace.warnings)
    if name and kind == PAPER_TEST:
        count = write_paper_tests(workspace, workspace.assignment(name), output, group)
        return ExportReport(output, count, workspace.warnings)
    if name and kind == MOODLE_QUIZ:
        count = write_quiz(workspace, workspace.assignment(name), output, variants)
        return ExportReport(output, 0, workspace.warnings, count)
    is_own = kind in ("xlsx", "csv")
    book = open_book(workspace, name, for_platform=not is_own)
    if is_own:
        content = gradebook_xlsx(book, workspace.language) if kind == "xlsx" else gradebook_csv(book)
    else:
        content = platforms.WRITERS[kind](Request(book, download, column, workspace.warnings))
    write_atomically(output, content)
    return ExportReport(output, len(book.students), workspace.warnings)


def check_output(workspace: Workspace, output: Path) -> None:
    folder, target = workspace.folder.resolve(), output.resolve()
    own = [folder / "records.sqlite", folder / "portal.sqlite", folder / "course.toml", *roster_files(folder)]
    if target in own or target.parent in (folder / "assignments", folder / "problems"):
        raise EpuraError(
            msg(
                "{output} is, or lies among, the course's own files. Choose another place for the export.",
                output=output,
            )
        )


def _write_submissions(workspace: Workspace, assignment: Assignment, output: Path) -> int:
    """Every file that ever came in, byte for byte."""
    submissions = Submissions(workspace.records, assignment.name)
    with replacing(output) as draft, zipfile.ZipFile(draft, "w") as archive:
        for item in {(item.file, item.digest): item for item in recorded_files(workspace, assignment)}.values():
            archive.writestr(item.safe_name, recorded_content(workspace, assignment, item))
    return len(submissions.students())


def _write_zip(
    workspace: Workspace, assignment: Assignment, kind: str, output: Path, download: Download | None, group: str | None
) -> int:
    what: What = "sheets" if "sheets" in kind else "feedback"
    found = parcels(workspace, assignment, what, group)
    if kind.endswith("by-name"):
        _pack(output, _by_name(workspace, assignment, what, found))
        return len(found)
    folders = {parcel.student.id: parcel.student.folder for parcel in found}
    if kind.startswith("moodle"):
        names = moodle_names(workspace.records, assignment.name, download)
        # Moodle before 4.1 needs the last underscore, and later ones allow it.
        folders = {student: f"{names[student]}_assignsubmission_file_" for student in folders if student in names}
        if not folders:
            raise EpuraError(
                msg(
                    "Moodle needs its own number for each student. Download the assignment's grading worksheet "
                    "(switch on 'Offline grading worksheet' in its settings) and give it with --into."
                ).on_page(
                    "Moodle needs its own number for each student. Download the assignment’s grading worksheet "
                    "(switch on 'Offline grading worksheet' in its settings) and choose it under “The platform’s own "
                    "file”."
                )
            )
        workspace.warnings += [
            (
                msg(
                    "{student} was left out, as Moodle's number for them is unknown. Give a fresh worksheet with "
                    "--into.",
                    student=parcel.student,
                ).on_page(
                    "{student} was left out, as Moodle’s number for them is unknown. Choose a fresh worksheet under "
                    "“The platform’s own file”."
                )
            )
            for parcel in found
            if parcel.student.id not in folders
        ]
    if kind == "moodle-feedback":
        name_leavers(workspace, [class_standing(workspace, assignment)], for_platform=True)
    placed = (parcel for parcel in found if parcel.student.id in folders)
    _pack(output, {f"{folders[each.student.id]}/{name}": path for each in placed for name, path in each.files.items()})
    return len(folders)


def _by_name(workspace: Workspace, assignment: Assignment, what: What, found: list[Parcel]) -> dict[str, Path]:
    language = workspace.language
    paths = FileNames(workspace).paths(plain(assignment.settings.title, language) or assignment.name)
    # Feedback is often unpacked where the sheets were, and must not replace them.
    tail = f" ({plain(say('feedback_in_file_name'), language)})" if what == "feedback" else ""
    return {f"{paths[each.student.id]}{tail}{path.suffix}": path for each in found for path in each.files.values()}


def _pack(output: Path, files: dict[str, Path]) -> None:
    with replacing(output) as draft, zipfile.ZipFile(draft, "w", strict_timestamps=False) as archive:
        for name, path in files.items():
            archive.write(path, name)
