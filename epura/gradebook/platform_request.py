"""What the platforms' writers share: whose marks go into a file, in which columns, and on what scale."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from epura.errors import EpuraError, suggestion
from epura.gradebook.book import Book
from epura.gradebook.platform_files import Download
from epura.gradebook.standing import Standing
from epura.messages import joined, msg, plural, sentences
from epura.problem.rounding import hundredths
from epura.tabular.headers import header_key
from epura.tabular.writer import Content
from epura.variants.roster import Student


def maximum(text: str) -> Fraction | None:
    """A platform's maximum grade, written as 1,000.00 or 1.000,00 or 1 000,00."""
    number = re.sub(r"\s|,(?=\d{3}\b)|\.(?=\d{3},)", "", text).replace(",", ".")
    return Fraction(number) if re.fullmatch(r"\d+(\.\d+)?", number) else None


@dataclass(frozen=True)
class Table:
    """Marks for a platform."""

    columns: list[tuple[Standing, str]]
    """Each assignment, and its title."""
    rows: list[tuple[Student, list[Content]]]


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

    def table(self, has_account: Callable[[Student], object], excused: Content = None) -> Table:
        """For a file that is written without knowing the platform's grades, where a blank could erase one."""

        def cell(standing: Standing, student: Student) -> Content:
            return excused if student.id in standing.excused else self.book.score(standing, student.id)

        students, every = self.book.students, list(zip(self.book.standings, self.titles(), strict=True))
        columns = [pair for pair in every if any(cell(pair[0], student) is not None for student in students)] or every
        marks = {student: [cell(standing, student) for standing, _ in columns] for student in students}
        marked = [student for student in students if any(mark is not None for mark in marks[student])]
        known = self._with_accounts(marked, has_account)
        if partly := [student for student in known if None in marks[student]]:
            fault = plural(
                "{count} student has marks in only some assignments, and was left out: {students}.",
                "{count} students have marks in only some assignments, and were left out: {students}.",
                len(partly),
                students=joined(", ", partly),
            )
            advice = msg("A blank cell could erase a grade on the platform. Export one assignment at a time.")
            self.warnings.append(sentences(fault, advice))
        return Table(columns, [(student, marks[student]) for student in known if None not in marks[student]])

    def whole_table(self, has_account: Callable[[Student], object]) -> Table:
        """With a blank for each mark that is missing."""
        columns = list(zip(self.book.standings, self.titles(), strict=True))
        known = self._with_accounts(self.book.students, has_account)
        return Table(columns, [(s, [self.book.score(standing, s.id) for standing, _ in columns]) for s in known])

    def _with_accounts(self, students: Sequence[Student], has_account: Callable[[Student], object]) -> list[Student]:
        if unknown := [student for student in students if not has_account(student)]:
            advice = msg(
                "Add the platform's ids, user names or emails to the roster, or give its own list with --into."
            ).on_page(
                "Add the platform’s ids, user names or emails to the class list, or choose its own list under “The "
                "platform’s own file”."
            )
            if len(unknown) == len(students):
                fault = msg("There is no id or other account by which the platform would know the students.")
                raise EpuraError(sentences(fault, advice))
            fault = plural(
                "{count} student has no id or other account that the platform would know, and was left out: "
                "{students}.",
                "{count} students have no id or other account that the platform would know, and were left out: "
                "{students}.",
                len(unknown),
                students=joined(", ", unknown),
            )
            self.warnings.append(sentences(fault, advice))
        return [student for student in students if has_account(student)]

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

    def rows(self, download: Download) -> list[tuple[int, Student]]:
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
        return sorted(download.students.items(), key=lambda pair: pair[0])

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

    def scaled(self, standing: Standing, student: Student, most: str | None) -> float | None:
        """The score out of the platform's maximum."""
        out_of = maximum(most or "") or None
        if out_of and out_of != standing.points:
            notice = msg(
                "{assignment} was scaled from {points:g} points to the platform's {most:g}.",
                assignment=standing.assignment,
                points=hundredths(standing.points),
                most=float(out_of),
            )
            self.warnings.extend([notice] * (notice not in self.warnings))
        return self.book.score(standing, student.id, out_of)
