"""Grades for Moodle's two importers: the gradebook's, and an assignment's."""

import re
from dataclasses import replace

from epura.errors import EpuraError
from epura.gradebook.platform_files import Download, given_id
from epura.gradebook.platform_request import Request, maximum
from epura.messages import msg
from epura.tabular.times import read_times
from epura.tabular.verbatim import verbatim_csv
from epura.tabular.writer import Content, csv_bytes

_ACCOUNTS = ("ID number", "Email address", "Username")
_ID_NUMBER = ("ID number", "Індивідуальний номер", "Ідентифікаційний номер", "Индивидуальный номер")
_GRADE = ("Grade", "Оцінка", "Оценка")
_MOST = ("Maximum grade", "Максимальна оцінка", "Максимальная оценка")
_GRADED_IN_ENGLISH = "Last modified (grade)"
_GRADED = (
    "Востаннє змінювалося (оцінка)",
    "Остання зміна (оцінка)",
    "Последнее изменение (оценка)",
    "Последнее изменение оценки",
)


def grade_import(request: Request) -> bytes:
    """For Grades > Import > CSV file, where one unknown user aborts it all, and a blank erases a grade."""
    accounts = _accounts(request)
    key = max(range(len(_ACCOUNTS)), key=lambda k: sum(bool(theirs[k]) for theirs in accounts.values()))
    table = replace(request, book=request.book.of_only(accounts)).table(lambda student: accounts[student.id][key])
    # Given an empty account, some versions put the row's grades down to the student of the row before.
    full = [all(accounts[student.id][k] for student, _ in table.rows) for k in range(len(_ACCOUNTS))]
    shown = range(max(key + 1, 2))
    rows: list[list[Content]] = [[*(_ACCOUNTS[k] for k in shown), "Full name", *(title for _, title in table.columns)]]
    rows += [[*(accounts[s.id][k] if full[k] else "" for k in shown), s.name, *marks] for s, marks in table.rows]
    if key and table.rows:
        request.warnings.append(
            msg(
                "Not everyone has an ID number that Moodle knows. When you import, identify users by '{column}'.",
                column=_ACCOUNTS[key],
            )
        )
    return csv_bytes(rows, for_excel=False)


def _accounts(request: Request) -> dict[str, list[str]]:
    """By student, in the order of `_ACCOUNTS`. Moodle's own list outranks the roster."""
    download = request.download
    if download is None:
        return {s.id: [given_id(s), s.email, s.accounts.get("username", "")] for s in request.book.students}
    columns = [download.column(*_ID_NUMBER), *map(download.header.columns.get, ("email", "username"))]
    accounts = {student.id: [download.text(row, c) for c in columns] for row, student in request.rows(download)}
    if not any(map(any, accounts.values())):
        raise EpuraError(
            msg(
                "{path} has no ID numbers, emails or user names. Give the file from Moodle's Grades > Export, or use "
                "the format moodle-worksheet.",
                path=download.path,
            ).on_page(
                "{path} has no ID numbers, emails or user names. Choose the file from Moodle’s Grades > Export, or "
                "the format “Moodle: grading worksheet”."
            )
        )
    return accounts


def worksheet(request: Request) -> bytes:
    download = request.needed_download(msg("the assignment's grading worksheet"))
    grade = download.column(*([request.column] if request.column else _GRADE))
    if grade is None:
        raise EpuraError(
            msg(
                "{path}: there is no column 'Grade'. If Moodle calls it otherwise, name it with --column.",
                path=download.path,
            ).on_page(
                "{path}: there is no column 'Grade'. If Moodle calls it otherwise, name it under “Its column, if "
                "named otherwise”."
            )
        )
    standing, most = request.book.standings[0], download.column(*_MOST)
    rows: dict[int, list[Content]] = {row: list(download.cells(row)) for row in download.header.body()}
    # In any language, the maximum follows the grade.
    if most is None and all(maximum(download.text(row, grade + 1)) for row in rows):
        most = grade + 1
    filled = {}
    for row, student in request.rows(download):
        if (score := request.scaled(standing, student, download.text(row, most))) is not None:
            # Moodle reads a grade with the decimal mark of the interface's language, in which it wrote the maximum.
            uses_comma = re.search(r",\d\d$", download.text(row, most))
            rows[row][grade] = f"{score:.2f}".replace(".", ",") if uses_comma else score
            filled[row] = rows[row]
    if most is None:
        request.warnings.append(
            msg(
                "{path} has no maximum grade, so the marks are out of {points:g}. Check that Moodle grades this "
                "assignment in points, and out of as many.",
                path=download.path,
                points=float(standing.points),
            )
        )
    if not _rewrite_times(download, filled):
        request.warnings.append(
            msg(
                "Moodle may not read this worksheet's dates, and would then skip everyone who was graded before. When "
                "you upload it, tick 'Allow updating records that have been modified more recently in Moodle than in "
                "the spreadsheet'."
            )
        )
    return verbatim_csv([download.cells(download.header.row), *rows.values()])


def _rewrite_times(download: Download, rows: dict[int, list[Content]]) -> bool:
    """Whether Moodle can now read when each row was last graded. It writes that in any language, and reads English."""
    column = download.column(*_GRADED)
    if column is None:
        return download.column(_GRADED_IN_ENGLISH) is not None
    dated = [row for row in rows if download.text(row, column) not in ("", "-")]
    times = read_times([download.text(row, column) for row in dated])
    for row, time in zip(dated, times, strict=True):
        if time:
            rows[row][column] = f"{time:%Y-%m-%d %H:%M}"
    return all(times)
