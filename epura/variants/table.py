"""Reading a table of variants, ciphers or materials into values of a problem's givens."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import at, msg, sentences
from epura.problem.definition import Problem
from epura.problem.givens import Cipher, Given, Lookup, Table
from epura.problem.steps import Value
from epura.problem.text import DECIMAL_MARKS
from epura.problem.typed_units import converted
from epura.problem.units import unit
from epura.tabular.headers import HEADER_ROWS, named_columns
from epura.tabular.numbers import DecimalHabit, read_number
from epura.tabular.reader import read_file
from epura.tabular.sheet import DASHES, Cell, cell_text
from epura.variants.table_body import Body, find_body, label_of, shown_sheets

Rows = dict[str, dict[str, Value]]
"""Values in the declared units, by the row's label."""


def read_table(
    path: Path,
    key: str,
    givens: Sequence[Given],
    language: str,
    *,
    spare_columns: bool = False,
    ignored: Sequence[str] = (),
) -> Rows:
    """The rows of a table whose column `key` labels them. A column that sets no given must be allowed as spare."""
    sheets = read_file(path)
    try:
        body = find_body(sheets, key, givens, spare_columns, ignored)
        return _rows(body, key, [given for given in givens if given.name in body.units], language)
    except EpuraError as error:
        raise EpuraError(at(path, error)) from error


def table_notes(problem: Problem) -> list[str]:
    """Warnings about the problem's tables: what was guessed or passed over. Faults are left to `read_table`."""
    notes: list[str] = []
    for source in problem.variants:
        if isinstance(source, Table | Cipher | Lookup) and isinstance(source.path, Path):
            key = source.key if isinstance(source, Lookup) else "digit" if isinstance(source, Cipher) else "variant"
            with suppress(EpuraError):
                ignored = () if isinstance(source, Lookup) else source.ignored
                body = find_body(read_file(source.path), key, problem.givens, isinstance(source, Lookup), ignored)
                notes += [at(source.path, note) for note in body.notes]
    return notes


def is_numbered(path: Path) -> bool:
    """Whether a table's rows are labelled as variants, and not as a cipher's digits."""
    rows = ((sheet, row) for sheet in shown_sheets(read_file(path)) for row in range(min(len(sheet.rows), HEADER_ROWS)))
    return any(named_columns(sheet, row, ["variant"]) for sheet, row in rows)


def given_value(given: Given, cell: Cell, habit: DecimalHabit, column_unit: str = "") -> Value:
    """A cell, with or without a unit of its own, as a checked value of this given."""
    if given.is_text or given.series:
        return given.checked(cell_text(cell))
    try:
        number, typed_unit = read_number(cell, habit)
        number = converted(number, typed_unit or column_unit, unit(given.unit))
    except EpuraError as error:
        raise EpuraError(
            msg(
                "{given} cannot be read from '{text}': {cause}. Type it again.",
                given=given.column or given.name,
                text=cell_text(cell),
                cause=error,
            )
        ) from error
    return given.checked(number)


def _rows(table: Body, key: str, givens: Sequence[Given], language: str) -> Rows:
    header, units, body, notes = table
    sheet = header.sheet
    habit = DecimalHabit.of((cell for row in body for cell in sheet.rows[row]), DECIMAL_MARKS[language])
    rows: Rows = {}
    for row in body:
        label = label_of(header, row, key)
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
                cell = sheet.cell(*sheet.origin(row, header.columns[given.name]))
                if given.when and cell in ("", *DASHES):
                    continue
                if cell == "":
                    raise EpuraError(msg("{given} is missing. Fill it in, or delete the row.", given=given.name))
                rows[label][given.name] = given_value(given, cell, habit, units[given.name])
            except EpuraError as error:
                raise EpuraError(at(header.place(row, given.name), error)) from error
    if not rows:
        raise EpuraError(sentences(msg("the table has no rows under its header. Add some."), *notes))
    return rows
