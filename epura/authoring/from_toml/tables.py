"""Reference tables, and answers that stand ready in the table of variants."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from epura.authoring.from_toml.scope import Scope
from epura.authoring.problem_file import StepSection, TableSection
from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.givens import Given
from epura.problem.handbook import Handbook
from epura.problem.steps import Value
from epura.problem.text import Text
from epura.problem.work import Work
from epura.variants.handbooks import handbook_of, read_handbook
from epura.variants.table import Rows, read_table

ROW = "variant"


def tables_of(
    sections: Mapping[str, TableSection], scope: Scope, stock: Sequence[Handbook] | None = None
) -> list[Handbook]:
    """`stock` are those of the problem that the file is based on."""
    tables = {table.name: table for table in stock or ()}
    for name, section in sections.items():
        with scope.located(f"table, {name}"):
            if stock is not None and name not in tables:
                raise EpuraError(
                    msg("There is no table '{name}'. {suggestion}", name=name, suggestion=suggestion(name, tables))
                )
            title, like = scope.optional_words(section.title) or Path(section.file or name).stem, tables.get(name)
            if section.file:
                table = read_handbook(scope.named_file(section.file), name, title, like)
            else:
                table = handbook_of(name, title, section.columns, section.rows, like, _inline_place)
            symbols = {table.column(column).name: Text(symbol) for column, symbol in section.symbols.items()}
            columns = [replace(c, symbol=symbols[c.name], title="") if c.name in symbols else c for c in table.columns]
            tables[name] = scope.tables[name] = replace(table, columns=columns, listed=section.listed)
            scope.add_columns(name, table)
    return list(tables.values())


def _inline_place(row: int, column: int) -> str:
    return msg("row {row}, column {column}", row=row + 1, column=column + 1)


class ReadyAnswers:
    """They are read when work is marked and are not recorded, so correcting the table corrects the marks."""

    def __init__(
        self, path: Path, givens: Sequence[Given], steps: Sequence[StepSection], ignored: Sequence[str]
    ) -> None:
        self._path, self._givens, self._ignored = path, givens, ignored
        self._units = {step.column: step.unit for step in steps if step.column}

    def answer(self, column: str, work: Work) -> Value:
        label = work.quantity(ROW).shown
        row = self._rows.get(label := label if isinstance(label, str) else f"{label:g}")
        shown = {given.name: work.quantity(given.name).shown for given in self._givens if given.name in work}
        if row is None or not all(_is_same(value, shown[name]) for name, value in row.items() if name in shown):
            raise EpuraError(
                msg(
                    "{path} has no row {row} with these data, so its ready answers do not hold for them. Put the row "
                    "back as it was handed out.",
                    path=self._path,
                    row=label,
                )
            )
        if (answer := row.get(self._key(column))) is None:
            raise EpuraError(
                msg(
                    "{path}: row {row} has no answer under '{title}'. Fill it in.",
                    path=self._path,
                    row=label,
                    title=column,
                )
            )
        return answer

    def words(self, column: str) -> list[str]:
        return list(dict.fromkeys(str(row[key]) for row in self._rows.values() if (key := self._key(column)) in row))

    def _key(self, column: str) -> str:
        return f"answer__{list(self._units).index(column)}"

    @cached_property
    def _rows(self) -> Rows:
        """A column without a unit holds words, unless most of it is numbers."""
        as_text = self._read(set(self._units))
        words = set()
        for column, unit in self._units.items():
            cells = [str(row[key]) for row in as_text.values() if (key := self._key(column)) in row]
            if not unit and 2 * sum(not cell.strip("0123456789.,+-−eE %") for cell in cells) <= len(cells):
                words.add(column)
        return self._read(words)

    def _read(self, words: set[str]) -> Rows:
        answers = [
            Given(self._key(column), unit, text=column in words, when="1 > 0", column=column)
            for column, unit in self._units.items()
        ]
        return read_table(self._path, ROW, [*self._givens, *answers], "en", ignored=self._ignored)


def _is_same(one: Value, other: Value) -> bool:
    return one == other if isinstance(one, str) or isinstance(other, str) else math.isclose(one, other, rel_tol=1e-9)
