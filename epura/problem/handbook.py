"""A reference table, such as one of rolled profiles or of buckling factors."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.formula import Composite
from epura.problem.formula.composite import MOST_NUMBERS
from epura.problem.steps import Quantity, Value
from epura.problem.text import Words
from epura.problem.units import unit


@dataclass(frozen=True)
class Column:
    name: str
    unit: str = ""
    symbol: Words | None = None
    title: Words = ""
    """For the table's header, if its symbol will not do."""


@dataclass(frozen=True, eq=False)
class Handbook:
    """A formula reads a column as `NAME.COLUMN`. The first column names the rows."""

    name: str
    title: Words
    columns: Sequence[Column]
    rows: Sequence[Sequence[Value]]
    """In the columns' units."""
    listed: bool = True
    """Whether the sheet prints it."""
    whole: "Handbook | None" = None
    """The one that it is an excerpt of."""
    replaces: "Handbook | None" = None
    """The problem's own, if this is an instructor's."""

    def __post_init__(self) -> None:
        if not 0 < len(self.rows) <= MOST_NUMBERS or any(len(row) != len(self.columns) for row in self.rows):
            raise EpuraError(
                msg(
                    "The table {name} needs from 1 to {limit:,} rows, each with a value for every column.",
                    name=self.name,
                    limit=MOST_NUMBERS,
                )
            )

    @cached_property
    def labels(self) -> list[str]:
        return [row[0] if isinstance(row[0], str) else f"{row[0]:.12g}" for row in self.rows]

    @cached_property
    def whole_columns(self) -> dict[str, Quantity]:
        """Each as one series."""
        columns = {}
        for place, column in enumerate(self.columns):
            declared, cells = unit(column.unit), [row[place] for row in self.rows]
            is_text = any(isinstance(cell, str) for cell in cells)
            values = [_as_text(cell) if is_text else float(cell) * declared.factor for cell in cells]
            columns[column.name] = Quantity(column.name, column.symbol, declared, Composite.of(values), 0.0)
        return columns

    def excerpt(self, columns: Collection[str], rows: Collection[str], *, listed: bool = True) -> "Handbook":
        """What one problem needs of it. A sheet prints its tasks' excerpts as one table."""
        places = [place for place, column in enumerate(self.columns) if not place or column.name in columns]
        chosen = (row for label, row in zip(self.labels, self.rows, strict=True) if label in rows)
        cells = [[row[place] for place in places] for row in chosen]
        return replace(self, columns=[self.columns[place] for place in places], rows=cells, listed=listed, whole=self)

    def replaced(self, title: Words, rows: Sequence[Sequence[Value]]) -> "Handbook":
        return replace(self, title=title, rows=rows, replaces=self.replaces or self)

    def columns_for(self, names: Collection[str]) -> dict[str, Quantity]:
        """By how a condition with these names may spell them. In `bolts.d >= d` the second is not the column."""
        columns = {f"{self.name}.{name}": each for name, each in self.whole_columns.items()}
        return columns | {name: each for name, each in self.whole_columns.items() if f"{self.name}.{name}" not in names}

    def column(self, name: str) -> Quantity:
        if name not in self.whole_columns:
            hint = suggestion(name, self.whole_columns)
            raise EpuraError(
                msg(
                    "The table {table} has no column '{name}'. {suggestion}",
                    table=self.name,
                    name=name,
                    suggestion=hint,
                )
            )
        return self.whole_columns[name]

    def cell(self, row: int, column: str) -> Value:
        """In SI."""
        whole = self.column(column).value
        assert isinstance(whole, Composite)
        return whole.data[row]  # type: ignore[no-any-return]


class Candidate(dict[str, Value]):
    """The givens that a problem's `allows` sees. They bring the tables in force into any solution made of them."""

    def __init__(self, givens: Mapping[str, Value], tables: Sequence[Handbook]) -> None:
        super().__init__(givens)
        self.tables = tables


def table_named(name: str, tables: Sequence[Handbook], other_names: Iterable[str] = ()) -> Handbook:
    for table in tables:
        if table.name == name:
            return table
    hint = suggestion(name, [*(table.name for table in tables), *other_names])
    raise EpuraError(msg("There is no table '{name}'. {suggestion}", name=name, suggestion=hint))


def joined_excerpts(first: Handbook, second: Handbook) -> Handbook | None:
    """One table with the cells of both. None unless they are parts of the same."""
    whole = first.whole
    if whole is None or whole is not second.whole or first.title != second.title:
        return None
    if bool(first.replaces) != bool(second.replaces) or (first.replaces and first.labels != second.labels):
        return None
    cells: dict[tuple[str, str], Value] = {}
    for table in (first, second):
        for label, row in zip(table.labels, table.rows, strict=True):
            for column, cell in zip(table.columns, row, strict=True):
                is_gap = isinstance(cell, float) and math.isnan(cell)
                if not is_gap and cells.setdefault((label, column.name), cell) != cell:
                    return None
    columns = [column for column in whole.columns if column in (*first.columns, *second.columns)]
    labels = [label for label in (first if first.replaces else whole).labels if (label, columns[0].name) in cells]
    rows = [[cells.get((label, column.name), math.nan) for column in columns] for label in labels]
    return replace(first, columns=columns, rows=rows)


def _as_text(cell: Value) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"
