"""The gradebook, and zips of what students get, in each format."""

import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from epura.atomic import replacing, write_atomically
from epura.course.exporting.formats import FORMATS, ZIP_FORMATS
from epura.course.exporting.leavers import leavers, name_leavers
from epura.course.folder.assignment import Assignment
from epura.course.folder.class_list import roster_files
from epura.course.folder.workspace import Workspace, assignment_names, is_archived
from epura.course.handing_out.parcels import What, parcels
from epura.course.marking.status import class_standing
from epura.course.marking.whole_class import bring_up_to_date
from epura.errors import EpuraError, suggestion
from epura.gradebook import platforms
from epura.gradebook.book import Book
from epura.gradebook.platform_files import Download, moodle_names
from epura.gradebook.platform_request import Request
from epura.gradebook.records.issued import issued_students
from epura.gradebook.records.submissions import Submissions
from epura.gradebook.spreadsheets import gradebook_csv, gradebook_xlsx
from epura.messages import msg, plural, sentences


@dataclass
class ExportReport:
    output: Path
    students: int
    warnings: list[str] = field(default_factory=list)


def export(
    workspace: Workspace, name: str | None, kind: str, output: Path, into: Path | None, column: str | None
) -> ExportReport:
    if kind not in FORMATS:
        raise EpuraError(
            msg("There is no format '{kind}'. {suggestion}", kind=kind, suggestion=suggestion(kind, FORMATS))
        )
    _check_output(workspace, output)
    download = Download(into, workspace.roster, leavers(workspace)) if into else None
    if name is None and (kind in ZIP_FORMATS or kind == "moodle-worksheet" or column):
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
        count = _write_zip(workspace, workspace.assignment(name), kind, output, download)
        return ExportReport(output, count, workspace.warnings)
    is_own = kind in ("xlsx", "csv")
    book = _book(workspace, name, for_platform=not is_own)
    if is_own:
        content = gradebook_xlsx(book, workspace.language) if kind == "xlsx" else gradebook_csv(book)
    else:
        content = platforms.WRITERS[kind](Request(book, download, column, workspace.warnings))
    write_atomically(output, content)
    return ExportReport(output, len(book.students), workspace.warnings)


def _check_output(workspace: Workspace, output: Path) -> None:
    folder, target = workspace.folder.resolve(), output.resolve()
    own = [folder / "records.sqlite", folder / "course.toml", *roster_files(folder)]
    if target in own or target.parent in (folder / "assignments", folder / "problems"):
        raise EpuraError(
            msg(
                "{output} is, or lies among, the course's own files. Choose another place for the export.",
                output=output,
            )
        )


def _book(workspace: Workspace, name: str | None, *, for_platform: bool) -> Book:
    names = [name] if name else [n for n in assignment_names(workspace.folder) if issued_students(workspace.records, n)]
    if name is None:
        workspace.warn_of_lost_assignments()
        names = _without_archived(workspace, names)
    if not names:
        raise EpuraError(
            msg("Nothing has been issued yet. Run 'epura generate' first.").on_page(
                "Nothing has been issued yet. First generate or update the files on the “Hand out” tab."
            )
        )
    standings = []
    for assignment in map(workspace.assignment, names):
        bring_up_to_date(workspace, assignment, workspace.issued(assignment))
        standings.append(class_standing(workspace, assignment))
    settings = workspace.settings
    book = Book(
        settings.title, standings, settings.grade_scale, settings.missing_counts_as_zero, is_whole_course=not name
    )
    left_out = name_leavers(workspace, standings, for_platform=for_platform)
    book = book.of_only({student.id for student in book.students} - left_out)
    for standing in book.standings:
        if standing.open_reviews:
            workspace.warnings.append(
                sentences(
                    plural(
                        "{assignment} has {count} open review, so some marks may still change.",
                        "{assignment} has {count} open reviews, so some marks may still change.",
                        standing.open_reviews,
                        assignment=standing.assignment,
                    ),
                    msg("See 'epura status {assignment}'.", assignment=standing.assignment).on_page(
                        "See its “Review” tab."
                    ),
                )
            )
    return book


def _without_archived(workspace: Workspace, names: list[str]) -> list[str]:
    if archived := [name for name in names if is_archived(workspace.folder, name)]:
        note = msg("Archived, and so left out: {assignments}.", assignments=", ".join(archived))
        if archived == names:
            raise EpuraError(sentences(note, msg("Nothing else has been issued.")))
        workspace.warnings.append(note)
    return [name for name in names if name not in archived]


def _write_submissions(workspace: Workspace, assignment: Assignment, output: Path) -> int:
    """Every file that ever came in, byte for byte."""
    submissions = Submissions(workspace.records, assignment.name)
    with replacing(output) as draft, zipfile.ZipFile(draft, "w") as archive:
        for item in {(item.file, item.digest): item for item in submissions.files()}.values():
            archive.writestr(item.safe_name, submissions.content(item.digest))
    return len(submissions.students())


def _write_zip(workspace: Workspace, assignment: Assignment, kind: str, output: Path, download: Download | None) -> int:
    what: What = "sheets" if "sheets" in kind else "feedback"
    found = parcels(workspace, assignment, what)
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
    with replacing(output) as draft, zipfile.ZipFile(draft, "w", strict_timestamps=False) as archive:
        for parcel in found:
            for name, path in parcel.files.items() if parcel.student.id in folders else ():
                archive.write(path, f"{folders[parcel.student.id]}/{name}")
    return len(folders)
