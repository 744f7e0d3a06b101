"""Reading a table of variants, ciphers or materials into values of a problem's givens."""

import re
from collections.abc import Sequence
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.messages import at, msg
from epura.problem.definition import Given
from epura.problem.steps import Value
from epura.problem.text import DECIMAL_MARKS
from epura.problem.typed_units import conversion
from epura.problem.units import unit
from epura.tabular.headers import HEADER_ROWS, Header, header_key, named_columns
from epura.tabular.numbers import DecimalHabit, read_number
from epura.tabular.reader import read_file
from epura.tabular.sheet import Cell, Sheet, cell_text

Rows = dict[str, dict[str, Value]]
"""Values in the declared units, by the row's label."""

_TITLE = re.compile(r"(?P<name>[^\[(,]+?) ?(?:\[(?P<a>.*)\]|\((?P<b>.*)\)|, ?(?P<c>.*))?")
_COMMENT = re.compile("notes?|remarks?|comments?|примітк[аи]|коментар|примечани[ея]|комментарий")
_AS_LATIN = str.maketrans("АВСЕНКМОРТХаеосрх₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaeocpx0123456789")


def read_table(path: Path, key: str, givens: Sequence[Given], language: str, *, spare_columns: bool = False) -> Rows:
    """The rows of a table whose column `key` labels them. A column that sets no given must be allowed as spare."""
    sheets = read_file(path)
    try:
        header, units = _find_header(sheets, key, givens, spare_columns)
        return _rows(header, key, [given for given in givens if given.name in units], units, language)
    except EpuraError as error:
        raise EpuraError(at(path, error)) from error


def is_numbered(path: Path) -> bool:
    """Whether a table's rows are labelled as variants, and not as a cipher's digits."""
    rows = ((sheet, row) for sheet in read_file(path) for row in range(min(len(sheet.rows), HEADER_ROWS)))
    return any(named_columns(sheet, row, ["variant"]) for sheet, row in rows)


def given_value(given: Given, cell: Cell, habit: DecimalHabit, column_unit: str = "") -> Value:
    """A cell, with or without a unit of its own, as a checked value of this given."""
    if given.is_text:
        return given.checked(cell_text(cell))
    try:
        number, typed_unit = read_number(cell, habit)
        number *= conversion(typed_unit or column_unit, unit(given.unit))
    except EpuraError as error:
        raise EpuraError(
            msg(
                "{given} cannot be read from '{text}': {cause}. Type it again.",
                given=given.name,
                text=cell_text(cell),
                cause=error,
            )
        ) from error
    return given.checked(number)


def _find_header(
    sheets: Sequence[Sheet], key: str, givens: Sequence[Given], spare: bool
) -> tuple[Header, dict[str, str]]:
    names = [given.name for given in givens if given.name != key]
    labels = (header_key(key), "no", *["цифра"] * (key == "digit"))
    for sheet in sheets:
        for row in range(min(len(sheet.rows), HEADER_ROWS)):
            titles = [sheet.text(row, column) for column in range(len(sheet.rows[row]))]
            keys = [column for column, title in enumerate(titles) if header_key(title) in labels]
            keys = named_columns(sheet, row, ["variant"]).get("variant", keys) if key == "variant" else keys
            if keys and sum(map(bool, titles)) > 1:
                return _header(Header(sheet, row, {key: keys[0]}), titles, names, spare)
    raise EpuraError(
        msg("no row names the columns. The header needs '{key}' and some of: {names}.", key=key, names=", ".join(names))
    )


def _header(start: Header, titles: list[str], names: list[str], spare: bool) -> tuple[Header, dict[str, str]]:
    columns, units = dict(start.columns), {}
    for column, title in enumerate(titles):
        if not title or column in columns.values() or title.startswith(("#", "№")):
            continue
        place = start.sheet.place(start.row, column)
        match = _TITLE.fullmatch(title)
        name = _given_named(match["name"], names) if match else None
        # A table of profiles has both Ix and ix.
        if spare and name != title and name in titles:
            continue
        if match and name:
            if name in columns:
                raise EpuraError(msg("{place}: {name} has two columns. Delete one.", place=place, name=name))
            columns[name], units[name] = column, (match["a"] or match["b"] or match["c"] or "").strip()
        elif not spare and not _COMMENT.fullmatch(header_key(title)):
            # Passing over a misspelt column would quietly deal the given's default instead.
            raise EpuraError(
                msg(
                    "{place}: the column '{title}' is no given of this problem. {suggestion} To keep it as a comment, "
                    "start its title with #.",
                    place=place,
                    title=title,
                    suggestion=suggestion(title.split()[0], names),
                )
            )
    return Header(start.sheet, start.row, columns), units


def _given_named(title: str, names: list[str]) -> str | None:
    title = title if header_key(title) in map(header_key, names) else title.translate(_AS_LATIN)
    fits = [name for name in names if name == title] or [n for n in names if header_key(n) == header_key(title)]
    return fits[0] if len(fits) == 1 else None


def _rows(header: Header, key: str, givens: Sequence[Given], units: dict[str, str], language: str) -> Rows:
    sheet, body = header.sheet, header.body()
    habit = DecimalHabit.of((cell for row in body for cell in sheet.rows[row]), DECIMAL_MARKS[language])
    rows: Rows = {}
    for row in body:
        label = re.sub(r"^(\d+)[.,]0*$", r"\1", header.text(row, key))
        if header.overflows(row):
            raise EpuraError(
                msg("row {row} has more cells than the header. Put quotes round numbers with a comma.", row=row + 1)
            )
        if not label or label in rows:
            cause = (
                msg("{key} '{label}' stands twice", key=key, label=label)
                if label
                else msg("the {key} is missing", key=key)
            )
            raise EpuraError(
                msg("{place}: {cause}. Give each row a label of its own.", place=header.place(row, key), cause=cause)
            )
        rows[label] = {}
        for given in givens:
            try:
                if (cell := sheet.cell(row, header.columns[given.name])) == "":
                    raise EpuraError(msg("{given} is missing. Fill it in, or delete the row.", given=given.name))
                rows[label][given.name] = given_value(given, cell, habit, units[given.name])
            except EpuraError as error:
                raise EpuraError(at(header.place(row, given.name), error)) from error
    if not rows:
        raise EpuraError(msg("the table has no rows under its header. Add some."))
    return rows
