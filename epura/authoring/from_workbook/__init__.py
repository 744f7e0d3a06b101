"""A TOML problem from a calculation workbook.

Cells are parsed (`book`, `parsing`, `sources`), become givens and steps in the workbook's own numbers (`translating`),
get their words and units (`naming`), lose their factors of conversion (`si`), and are written and proved.
"""

import re
from dataclasses import dataclass
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from epura.authoring.from_workbook import proving
from epura.authoring.from_workbook.book import Book, read_book
from epura.authoring.from_workbook.captions import is_heading
from epura.authoring.from_workbook.model import Model
from epura.authoring.from_workbook.naming import describe, give_names
from epura.authoring.from_workbook.reporting import causes, report
from epura.authoring.from_workbook.si import to_si
from epura.authoring.from_workbook.signs import drop_negative_cases
from epura.authoring.from_workbook.sources import Sources
from epura.authoring.from_workbook.surroundings import Surroundings
from epura.authoring.from_workbook.translating import Translator
from epura.authoring.from_workbook.variants import find_lines, tabulate
from epura.authoring.from_workbook.writing import Writer, say
from epura.errors import EpuraError
from epura.messages import msg, sentences
from epura.problem.text import plain

_LONGEST_TITLE = 90
_LETTERHEAD = re.compile(r"(?i)м[іи]н[іи]стерств|ун[іи]верситет|кафедр|university|department|^(шифр|група|группа)\b")
_KIND_OF_WORK = re.compile(r"(?i)(\S+ )?(р[оа]бота|ргр|задача|завдання|задание|homework|problem|task) ?(№ ?)?\d*")


@dataclass(frozen=True)
class Conversion:
    files: dict[str, bytes]
    """By their names in problems/, with the TOML file last."""
    notes: list[str]


def convert(content: bytes, name: str, file_name: str, language: str) -> Conversion:
    book = read_book(content)
    if not book.formulas:
        raise EpuraError(msg("It has no formulas, only their values. Choose the workbook that does the calculation."))
    yes, no, table = (plain(say(key), language) for key in ("yes", "no", "table"))
    sources = Sources(book)
    lines = find_lines(sources)
    sources.start(lines.passed_over, lines.cells)
    translator, truths = Translator(sources, yes, no, lines.left_out), {"TRUE": yes, "FALSE": no}
    model = translator.translate()
    around = Surroundings(book, translator.constants)
    proving.against_saved(model, book, truths)
    describe(model, book, around, lines.cells, lines.direction)
    moving = [item for item in model.givens if item.place in lines.cells]
    rows = {
        variant: {item.key: translator.datum(lines.place_in(variant, item.place), item) for item in moving}
        for variant in (lines.shifts if moving else ())
    }
    tabulate(model, lines, proving.rows_that_agree(model, book, lines, rows, truths))
    model.prune()
    drop_negative_cases(model)
    to_si(model)
    give_names(model, "No", table)
    title, statement = _wording(model, book, around)
    writer = Writer(model, book, name, file_name, language, title or PurePath(file_name).stem or name, statement)
    with TemporaryDirectory() as folder:
        proving.as_written(writer, Path(folder))
    if not model.steps:
        raise EpuraError(sentences(msg("None of its formulas can become a step."), *causes(model, book)[:5]))
    variants = writer.variant_table()
    files = {writer.table_name: variants} if variants else {}
    return Conversion(files | {f"{name}.toml": writer.text().encode()}, report(writer, lines))


def _wording(model: Model, book: Book, around: Surroundings) -> tuple[str, str]:
    """The title and the statement, from texts above the calculation that are no cell's caption."""
    sheets = {item.place.sheet for item in (*model.steps, *model.givens) if not item.is_helper}
    tops = {
        sheet: min(item.place.row for item in model.items.values() if item.place.sheet == sheet) for sheet in sheets
    }
    texts = [
        text
        for place in sorted(book.values)
        if place.row < tops.get(place.sheet, 0) and around.stands_alone(place)
        if len(text := book.text(place)) > 3 and not is_heading(text)
    ]
    texts = [text for text in texts if not _LETTERHEAD.search(text)]
    short = [text for text in texts if len(text) <= _LONGEST_TITLE]
    title = min(short, key=lambda text: bool(_KIND_OF_WORK.fullmatch(text)), default="")
    return title.rstrip(":."), " ".join(text for text in texts if text != title and len(text) > 50)[:3000]
