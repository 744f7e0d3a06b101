"""The gradebook of one assignment or of the whole course, with every mark up to date."""

from collections.abc import Iterator

from epura.course.exporting.leavers import name_leavers
from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, assignment_names, is_archived
from epura.course.marking.status import class_standing
from epura.course.marking.whole_class import bring_up_to_date
from epura.errors import EpuraError
from epura.gradebook.book import Book
from epura.gradebook.records.issued import issued_students
from epura.gradebook.standing import Standing
from epura.messages import msg, plural, sentences


def open_book(workspace: Workspace, name: str | None, *, for_platform: bool = False) -> Book:
    assignments = [workspace.assignment(name)] if name else _counted_assignments(workspace)
    if name is None:
        workspace.warn_of_lost_assignments()
    if not assignments:
        raise EpuraError(
            msg("Nothing has been issued yet. Run 'epura generate' first.").on_page(
                "Nothing has been issued yet. First generate or update the files on the “Hand out” tab."
            )
        )
    for assignment in assignments:
        bring_up_to_date(workspace, assignment, workspace.issued(assignment))
    settings, standings = workspace.settings, [class_standing(workspace, each) for each in assignments]
    book = Book(settings.title, standings, settings.grade_scale, settings.missing_counts_as_zero, not name)
    left_out = name_leavers(workspace, book.standings, for_platform=for_platform)
    book = book.of_only({student.id for student in book.students} - left_out)
    for standing in book.standings:
        workspace.warnings += _unfinished(standing)
    return book


def _counted_assignments(workspace: Workspace) -> list[Assignment]:
    names = [name for name in assignment_names(workspace.folder) if issued_students(workspace.records, name)]
    if archived := [name for name in names if is_archived(workspace.folder, name)]:
        note = msg("Archived, and so left out: {assignments}.", assignments=", ".join(archived))
        if archived == names:
            raise EpuraError(sentences(note, msg("Nothing else has been issued.")))
        workspace.warnings.append(note)
    return [workspace.assignment(name) for name in names if name not in archived]


def _unfinished(standing: Standing) -> Iterator[str]:
    name = standing.assignment
    if standing.open_reviews:
        yield sentences(
            plural(
                "{assignment} has {count} open review, so some marks may still change.",
                "{assignment} has {count} open reviews, so some marks may still change.",
                standing.open_reviews,
                assignment=name,
            ),
            msg("See 'epura status {assignment}'.", assignment=name).on_page("See its “Review” tab."),
        )
    if waiting := sum(bool(result.ungiven) for result in standing.ordered):
        yield plural(
            "In {assignment}, {count} student still lacks your points for a part, which counts as none for now.",
            "In {assignment}, {count} students still lack your points for a part, which counts as none for now.",
            waiting,
            assignment=name,
        )
