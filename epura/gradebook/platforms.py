"""Grades in the form that each learning platform imports. docs/platforms.md gives the source of each."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from epura.errors import EpuraError, suggestion
from epura.gradebook.book import Book
from epura.gradebook.platform_files import Download
from epura.gradebook.standing import Standing
from epura.messages import msg, sentences
from epura.problem.rounding import hundredths
from epura.tabular.headers import header_key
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
_MOODLE_GRADE = ("Grade", "Оцінка", "Оценка")
_MOODLE_MOST = ("Maximum grade", "Максимальна оцінка", "Максимальная оценка")


@dataclass(frozen=True)
class Request:
    book: Book
    download: Download | None
    column: str | None
    """The platform's name for the assignment, where it is not Epura's."""
    warnings: list[str]

    def titles(self) -> list[str]:
        titles = [self.column or standing.title for standing in self.book.standings]
        names = [standing.assignment for standing in self.book.standings]
        return [
            f"{title}, {name}" if titles.count(title) > 1 else title for title, name in zip(titles, names, strict=True)
        ]

    def scores(self, student: Student, excused: Content = None) -> list[Content]:
        return [excused if student.id in s.excused else self.book.score(s, student.id) for s in self.book.standings]

    def needed_download(self, what: str) -> Download:
        if self.download is None:
            raise EpuraError(
                msg(
                    "This format needs the platform's own ids. Download {what} and give it with --into.", what=what
                ).on_page(
                    "This format needs the platform’s own ids. Download {what} and choose it under “The platform’s "
                    "own file”."
                )
            )
        return self.download

    def rows(self, download: Download) -> Iterator[tuple[int, Student]]:
        """The download's rows that are ours. A marked student with no row is reported."""
        present = {student.id for student in download.students.values()}
        if not present:
            raise EpuraError(
                msg("{path}: none of the roster's students is in it. Is it this course's file?", path=download.path)
            )
        for student in self.book.students:
            if student.id not in present and any(s.counted(student.id) for s in self.book.standings):
                self.warnings.append(
                    msg(
                        "{student} has a mark, but no row of {path} is certainly theirs. Enter it yourself.",
                        student=student,
                        path=download.path,
                    )
                )
        return iter(sorted(download.students.items(), key=lambda pair: pair[0]))

    def items(self, download: Download, pattern: re.Pattern[str]) -> list[tuple[Standing, int, re.Match[str]]]:
        """For each assignment, the download's column of the same title."""
        columns = {i: match for i, title in enumerate(download.titles) if (match := pattern.fullmatch(title))}
        found = []
        for standing, title in zip(self.book.standings, self.titles(), strict=True):
            names = {header_key(title)} if self.column else {header_key(title), header_key(standing.assignment)}
            fits = [i for i, match in columns.items() if names & {header_key(match["title"]), header_key(match[0])}]
            if len(fits) == 1:
                found.append((standing, fits[0], columns[fits[0]]))
                continue
            advice = sentences(
                suggestion(title, (match["title"] for match in columns.values())),
                msg("Name it with --column.").on_page(
                    "Name it under “Its column, if named otherwise” on the assignment’s “Download” tab."
                ),
            )
            fault = msg(
                "{path}: there is no single grade column called '{title}'. {advice}",
                path=download.path,
                title=title,
                advice=advice,
            )
            if not self.book.is_whole_course:
                raise EpuraError(fault)
            self.warnings.append(msg("{assignment} was left out. {fault}", assignment=standing.assignment, fault=fault))
        if not found:
            raise EpuraError(self.warnings.pop())
        return found

    def filled(self, standing: Standing, student: Student, most: str | None, old: str) -> Content:
        """The score out of the platform's maximum. Where there is none, what the platform has stays."""
        number = re.sub(r",(?=\d{3}\b)", "", most or "").replace(",", ".")
        out_of = Fraction(number) if re.fullmatch(r"\d+(\.\d+)?", number) and float(number) else None
        if out_of and out_of != standing.points:
            notice = msg(
                "{assignment} was scaled from {points:g} points to the platform's {most:g}.",
                assignment=standing.assignment,
                points=hundredths(standing.points),
                most=float(out_of),
            )
            self.warnings.extend([notice] * (notice not in self.warnings))
        score = self.book.score(standing, student.id, out_of)
        return old if score is None else score


def _platform_csv(rows: Sequence[Sequence[Content]], *, quote_all: bool = False) -> bytes:
    return csv_bytes(rows, for_excel=False, quote_all=quote_all)


def moodle(request: Request) -> bytes:
    """For Grades > Import > CSV file, where one unknown user aborts it all. So only those with a grade are listed."""
    rows: list[list[Content]] = [["ID number", "Email address", "Full name", *request.titles()]]
    for student in request.book.students:
        if any(score is not None for score in request.scores(student)):
            rows.append([student.id, student.email, student.name, *request.scores(student)])
    return _platform_csv(rows)


def moodle_worksheet(request: Request) -> bytes:
    download = request.needed_download(msg("the assignment's grading worksheet"))
    grade, most = (
        download.column(*([request.column] if request.column else _MOODLE_GRADE)),
        download.column(*_MOODLE_MOST),
    )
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
    standing = request.book.standings[0]
    rows: dict[int, list[Content]] = {row: list(download.cells(row)) for row in download.header.body()}
    for row, student in request.rows(download):
        cells = download.cells(row)
        score = request.filled(standing, student, None if most is None else cells[most], cells[grade])
        # Moodle reads a grade with the decimal mark of the interface's language, in which it wrote the maximum.
        uses_comma = most is not None and bool(re.search(r",\d\d$", cells[most]))
        rows[row][grade] = f"{score:.2f}".replace(".", ",") if uses_comma and isinstance(score, float) else score
    return _platform_csv([download.titles, *rows.values()])


def canvas(request: Request) -> bytes:
    download, book = request.download, request.book
    if download is None:
        rows: list[list[Content]] = [["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *request.titles()]]
        rows.append(["Points Possible", "", "", "", "", *(hundredths(s.points) for s in book.standings)])
        for s in book.students:
            login = s.accounts.get("username", s.email)
            rows.append([s.name, s.accounts.get("canvas", ""), s.id, login, s.group, *request.scores(s, "EX")])
        return _platform_csv(rows)
    if download.column("Section") is None:
        raise EpuraError(
            msg(
                "{path}: there is no column 'Section'. Give the file from Canvas's Grades > Export.", path=download.path
            )
        )
    items = request.items(download, _CANVAS_ITEM)
    # Other columns are left out, so that an import cannot undo what was graded in Canvas since the download.
    kept = [column for title in _CANVAS_WHO if (column := download.column(title)) is not None]
    kept += [column for _, column, _ in items]
    possible = next((c for row in download.header.body() if "Points Possible" in (c := download.cells(row))), None)
    rows = [list(download.titles)]
    if possible:
        rows.append(list(possible))
    for row, student in request.rows(download):
        rows.append(list(cells := download.cells(row)))
        for standing, column, _ in items:
            score = request.filled(standing, student, possible[column] if possible else None, cells[column])
            rows[-1][column] = "EX" if student.id in standing.excused else score
    return _platform_csv([[cells[column] for column in kept] for cells in rows])


def blackboard(request: Request) -> bytes:
    download = request.needed_download(msg("the Grade Center (Work Offline > Download)"))
    if "username" not in download.header.columns:
        raise EpuraError(
            msg("{path}: there is no column 'Username'. Give the file just as Blackboard made it.", path=download.path)
        )
    kept = sorted(download.header.columns.values())
    return _platform_csv(_fill_items(request, download, _BLACKBOARD_ITEM, kept), quote_all=True)


def brightspace(request: Request) -> bytes:
    download = request.download
    if download is None:
        rows: list[list[Content]] = [["OrgDefinedId", *(f"{title} Points Grade" for title in request.titles())]]
        rows += [[student.id, *request.scores(student)] for student in request.book.students]
    else:
        kept = [column for name in ("OrgDefinedId", "Username") if (column := download.column(name)) is not None]
        if not kept:
            raise EpuraError(
                msg("{path}: it has neither 'OrgDefinedId' nor 'Username'. Export it with both.", path=download.path)
            )
        rows = _fill_items(request, download, _BRIGHTSPACE_ITEM, kept)
    return _platform_csv([[*rows[0], "End-of-Line Indicator"], *([*row, "#"] for row in rows[1:])])


def _fill_items(
    request: Request, download: Download, pattern: re.Pattern[str], kept: Sequence[int]
) -> list[list[Content]]:
    items = request.items(download, pattern)
    rows: list[list[Content]] = [[download.titles[column] for column in (*kept, *(column for _, column, _ in items))]]
    for row, student in request.rows(download):
        cells = download.cells(row)
        scores = [request.filled(standing, student, match["most"], cells[column]) for standing, column, match in items]
        rows.append([*(cells[column] for column in kept), *scores])
    return rows


WRITERS: dict[str, Callable[[Request], bytes]] = {
    "moodle": moodle,
    "moodle-worksheet": moodle_worksheet,
    "canvas": canvas,
    "blackboard": blackboard,
    "brightspace": brightspace,
}
