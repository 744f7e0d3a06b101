"""Grades in the form that each learning platform imports. docs/platforms.md gives the source of each."""

import re
from collections.abc import Callable, Sequence

from epura.errors import EpuraError
from epura.gradebook import moodle
from epura.gradebook.platform_files import Download, given_id
from epura.gradebook.platform_request import Request
from epura.messages import msg
from epura.problem.rounding import hundredths
from epura.tabular.verbatim import verbatim_csv
from epura.tabular.writer import Content, csv_bytes
from epura.variants.roster import Student

_CANVAS_ITEM = re.compile(r"(?P<title>.*) \(\d+\)")
_CANVAS_WHO = (
    "Student",
    "LastName",
    "FirstName",
    "ID",
    "SIS User ID",
    "SIS Login ID",
    "Integration ID",
    "Root Account",
    "Section",
)
"""In the order that Canvas's importer requires."""
_BLACKBOARD_ITEM = re.compile(r"(?P<title>.*?) ?\[Total Pts: (?:up to )?(?P<most>[\d.,]+)[^\]]*\] ?\|\d+")
_BRIGHTSPACE_ITEM = re.compile(r"(?P<title>.*) Points Grade(?: <.*?MaxPoints:(?P<most>[\d.,]+).*>| <.*>)?")


def canvas(request: Request) -> bytes:
    download = request.download
    if download is None:
        table = request.table(lambda student: any(_canvas_accounts(student)), "EX")
        rows: list[list[Content]] = [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *(title for _, title in table.columns)],
            ["Points Possible", "", "", "", "", *(hundredths(standing.points) for standing, _ in table.columns)],
        ]
        rows += [[student.name, *_canvas_accounts(student), student.group, *marks] for student, marks in table.rows]
        return csv_bytes(rows, for_excel=False)
    if download.column("Section") is None:
        raise EpuraError(
            msg(
                "{path}: there is no column 'Section'. Give the file from Canvas's Grades > Export.", path=download.path
            )
        )
    kept = [column for title in _CANVAS_WHO if (column := download.column(title)) is not None]
    texts = ([download.text(row, i) for i in range(len(download.titles))] for row in download.header.body())
    possible = next((cells for cells in texts if "Points Possible" in cells), None)
    return verbatim_csv(_fill_items(request, download, _CANVAS_ITEM, kept, possible, "EX"))


def _canvas_accounts(student: Student) -> list[str]:
    return [student.accounts.get("canvas", ""), given_id(student), student.accounts.get("username", student.email)]


def blackboard(request: Request) -> bytes:
    download = request.needed_download(msg("the Grade Center (Work Offline > Download)"))
    if "username" not in download.header.columns:
        raise EpuraError(
            msg("{path}: there is no column 'Username'. Give the file just as Blackboard made it.", path=download.path)
        )
    kept = sorted(download.header.columns.values())
    return verbatim_csv(_fill_items(request, download, _BLACKBOARD_ITEM, kept), quote_all=True)


def brightspace(request: Request) -> bytes:
    download = request.download
    if download is None:
        has_ids = any(map(given_id, request.book.students))

        def account(student: Student) -> str:
            return given_id(student) if has_ids else student.accounts.get("username", "")

        table = request.whole_table(account)
        rows: list[list[Content]] = [
            ["OrgDefinedId" if has_ids else "Username", *(f"{title} Points Grade" for _, title in table.columns)]
        ]
        rows += [[account(student), *marks] for student, marks in table.rows]
        return csv_bytes(_with_line_ends(rows), for_excel=False)
    kept = [column for name in ("OrgDefinedId", "Username") if (column := download.column(name)) is not None]
    if not kept:
        raise EpuraError(
            msg("{path}: it has neither 'OrgDefinedId' nor 'Username'. Export it with both.", path=download.path)
        )
    return verbatim_csv(_with_line_ends(_fill_items(request, download, _BRIGHTSPACE_ITEM, kept)))


def _with_line_ends(rows: list[list[Content]]) -> list[list[Content]]:
    return [[*rows[0], "End-of-Line Indicator"], *([*row, "#"] for row in rows[1:])]


def _fill_items(
    request: Request,
    download: Download,
    pattern: re.Pattern[str],
    kept: Sequence[int],
    maxima: Sequence[str] | None = None,
    excused: Content = None,
) -> list[list[Content]]:
    """Only the rows and columns with a mark, so that an import cannot undo what was graded since the download.

    `maxima` is a row of them, from a platform whose titles have none.
    """
    items, marked = request.items(download, pattern), {}
    for row, student in request.rows(download):
        marks = {
            column: excused
            if student.id in standing.excused
            else request.scaled(standing, student, maxima[column] if maxima else match.groupdict().get("most"))
            for standing, column, match in items
        }
        if given := {column: mark for column, mark in marks.items() if mark is not None}:
            marked[row] = given
    columns = [column for _, column, _ in items]
    columns = [*kept, *([c for c in columns if any(c in given for given in marked.values())] or columns)]
    above = [download.cells(download.header.row), *([maxima] if maxima else [])]
    rows: list[list[Content]] = [[cells[column] for column in columns] for cells in above]
    for row, given in marked.items():
        cells = download.cells(row)
        rows.append([given.get(column, cells[column]) for column in columns])
    return rows


WRITERS: dict[str, Callable[[Request], bytes]] = {
    "moodle": moodle.grade_import,
    "moodle-worksheet": moodle.worksheet,
    "canvas": canvas,
    "blackboard": blackboard,
    "brightspace": brightspace,
}
