"""The gradebook as csv, and as a formatted workbook."""

import io
import tempfile
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

from epura.errors import EpuraError
from epura.gradebook import statistics
from epura.gradebook.book import Book
from epura.gradebook.standing import Standing
from epura.grader.marks import Result
from epura.messages import msg, translated
from epura.problem.rounding import hundredths, significant
from epura.problem.text import plain
from epura.tabular.sheet import tidy
from epura.tabular.writer import Content, csv_bytes
from epura.templates import say
from epura.templates.html import decimal

if TYPE_CHECKING:
    from pandas import DataFrame
    from xlsxwriter import Workbook

Row = Sequence[Content]
Word = Callable[[str], str]
_MOST_ROWS = 1_000_000


def gradebook_csv(book: Book) -> bytes:
    return csv_bytes(_plain_rows(book))


def gradebook_frame(book: Book) -> "DataFrame":
    from pandas import DataFrame

    header, *rows = _plain_rows(book)
    frame = DataFrame(rows, columns=header)
    # A column in which nobody has a mark is one of numbers all the same.
    for place in range(len(header)):
        if all(row[place] is None for row in rows):
            frame.isetitem(place, frame.iloc[:, place].astype(float))
    return frame


def _plain_rows(book: Book) -> list[Row]:
    """The headers are the same in every language, for programs to rely on."""
    single, first = not book.is_whole_course, book.standings[0]
    scores = ["score", "max_score", "status"] if single else [s.assignment for s in book.standings]
    last = (
        [*(part.name for part in first.policy.parts), *["outcome"] * _has_pass_mark(first)] if single else ["missing"]
    )
    rows: list[Row] = [["id", "name", "group", "email", *scores, "percent", "grade", *last]]
    for student in book.students:
        total, result = book.total(student.id), first.counted(student.id)
        cells: list[Content] = [book.score(standing, student.id) for standing in book.standings]
        if single:
            cells += [result.max_score if result else hundredths(first.points), first.state(student.id), *total[:2]]
            cells += [*_part_points(first, result), *[(result and result.outcome) or ""] * _has_pass_mark(first)]
        else:
            cells += total
        rows.append([student.id, student.name, student.group, student.email, *cells])
    return rows


def _has_pass_mark(standing: Standing) -> bool:
    return standing.policy.pass_mark is not None


def _part_points(standing: Standing, result: Result | None) -> list[Content]:
    parts = result.parts if result else standing.policy.parts
    return [None if part.points is None else hundredths(part.points) for part in parts]


def gradebook_xlsx(book: Book, language: str) -> bytes:
    # XlsxWriter streams rows to disk; the answers of a large class would not fit in openpyxl's time or memory.
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    content = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True) as scratch:
            workbook = Workbook(content, {"constant_memory": True, "tmpdir": scratch})
            try:
                _fill(workbook, book, language)
                workbook.close()
            finally:
                # After a fault XlsxWriter leaves its files open, and Windows cannot delete those.
                for sheet in workbook.worksheets():
                    with suppress(OSError):
                        sheet.row_data_fh.close()
    except (OSError, FileCreateError) as error:
        cause = error.args[0] if isinstance(error, FileCreateError) else error
        # The frames hold a half-written zip, which would print a traceback if it outlived `content`.
        traceback.clear_frames(cause.__traceback__)
        raise EpuraError(
            msg(
                "The workbook's temporary files cannot be written ({cause}). Nothing was exported. Free some room on "
                "the disk that holds the system's temporary folder, and try again.",
                cause=cause,
            )
        ) from error
    return content.getvalue()


def _fill(workbook: "Workbook", book: Book, language: str) -> None:
    def word(key: str) -> str:
        return plain(say(key), language)

    heading = workbook.add_format(
        {
            "bold": True,
            "font_color": "white",
            "bg_color": "#34495E",
            "text_wrap": True,
            "valign": "vcenter",
            "align": "center",
        }
    )
    text = workbook.add_format({"indent": 1})
    for name, widths, rows in _sheets(book, word, language):
        sheet = workbook.add_worksheet(name)
        sheet.freeze_panes(1, 2)
        sheet.set_row(0, 48)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        row = 0
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    if cell:
                        sheet.write_string(row, column, tidy(cell), text if row else heading)
                elif cell is not None:
                    sheet.write_number(row, column, cell)
        sheet.autofilter(0, 0, row, len(widths) - 1)


def _sheets(book: Book, word: Word, language: str) -> Iterator[tuple[str, list[int], Iterable[Row]]]:
    name = min(max((len(student.name) + 2 for student in book.students), default=0), 45)
    identifier = max((min(len(student.id) + 2, 30) for student in book.students), default=0)
    who = [max(identifier, 8), max(name, 16)]
    summary = _summary(book, word, language)
    yield word("summary"), [*who, 12, *[16] * (len(summary[0]) - 4), 40], summary
    count = sum(len(result.answers) for standing in book.standings for result in standing.results.values())
    groups = [book.standings] if count < _MOST_ROWS else [[standing] for standing in book.standings]
    for number, standings in enumerate(groups, 1):
        title = word("answers") + f" {number}" * (len(groups) > 1)
        yield title, [*who, 13, 17, 14, 12, 18, 9, 12, 13, 60], _answers(standings, word, language)
    yield word("statistics"), [13, 17, 16, 18, *[14] * len(statistics.VERDICTS)], _statistics(book, word)


def _summary(book: Book, word: Word, language: str) -> list[Row]:
    single = len(book.standings) == 1
    titles = [
        f"{s.title} / {decimal(s.points, language)}"
        + (f", {word('weight').lower()} {decimal(s.weight, language)}" if not single else "")
        for s in book.standings
    ]
    # With rework, a penalty is a share of only some of the points.
    is_reworked = book.standings[0].policy.counts == "rework"
    extras = ["status", "late_cost" if is_reworked else "late_penalty"] if single else ["missing_count"]
    header = [
        *map(word, ("id", "name", "group")),
        *titles,
        *map(word, ["total", *["grade"] * bool(book.scale), *extras]),
        *(f"{part.title} / {decimal(part.most, language)}" for part in book.standings[0].policy.parts if single),
        word("flags"),
    ]
    rows: list[Row] = [header]
    for student in book.students:
        total = book.total(student.id)
        states = [word(f"status_{standing.shown_state(student.id)}") for standing in book.standings]
        scores = [book.score(standing, student.id) for standing in book.standings]
        results = [result for standing in book.standings if (result := standing.counted(student.id))]
        cells: list[Content] = [student.id, student.name, student.group]
        cells += [state if score is None and not single else score for score, state in zip(scores, states, strict=True)]
        cells += [total.percent, *[total.grade] * bool(book.scale)]
        late = sum(hundredths(r.late_cost) if is_reworked else float(100 * r.penalty) for r in results)
        cells += [states[0], late or None] if single else [total.missing or None]
        cells += _part_points(book.standings[0], next(iter(results), None)) if single else []
        rows.append([*cells, "; ".join(dict.fromkeys(word(f"flag_{flag.kind}") for r in results for flag in r.flags))])
    return rows


def _answers(standings: Sequence[Standing], word: Word, language: str) -> Iterator[Row]:
    titles = (
        "id",
        "name",
        "assignment",
        "question",
        "answer",
        "key",
        "verdict",
        "points",
        "out_of",
        "automatic_points",
        "remark",
    )
    yield [word(title) for title in titles]
    verdicts = {verdict: word(f"verdict_{verdict}") for verdict in statistics.VERDICTS}
    for standing in standings:
        for result in standing.ordered:
            for m in result.answers:
                key = m.key if isinstance(m.key, str) else significant(m.key, 4)
                automatic = None if m.manual is None else _points(m.automatic)
                marks = (
                    verdicts[m.verdict],
                    _points(m.points),
                    _points(m.most),
                    automatic,
                    m.why or translated(m.remark, language),
                )
                yield result.id, result.name, standing.assignment, m.question, m.entered, key, *marks
            for part in result.parts:
                given = (None if part.points is None else _points(part.points), _points(part.most), None, part.why)
                yield result.id, result.name, standing.assignment, part.title, None, None, None, *given


def _points(points: Fraction) -> float:
    return round(points.numerator / points.denominator, 4)


def _statistics(book: Book, word: Word) -> Iterator[Row]:
    verdicts = [f"verdict_{verdict}" for verdict in statistics.VERDICTS]
    yield [word(title) for title in ("assignment", "question", "difficulty", "discrimination", *verdicts)]
    for standing in book.standings:
        for each in statistics.question_statistics(standing.ordered):
            discrimination = None if each.discrimination is None else round(each.discrimination, 2)
            counts = [each.verdicts[verdict] for verdict in statistics.VERDICTS]
            yield standing.assignment, each.question, round(each.difficulty, 2), discrimination, *counts
    yield []
    for standing in book.standings:
        yield standing.assignment, word("submitted"), len(standing.ordered)
        for title, value in zip(("mean", "median"), statistics.mean_and_median(standing.ordered) or (), strict=False):
            yield standing.assignment, word(title), round(value, 2)
