"""xlsx, xls and ods through calamine, with the things that it does not do.

It allocates the whole rectangle up to a sheet's last cell, and a failed allocation aborts the process, so sizes are
checked first. It returns errors and uncalculated formulas as empty cells, and knows nothing of number formats and
hidden rows, so those come as a layout from each format's own scan.
"""

import io
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from itertools import product

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from epura.messages import msg
from epura.tabular import limits
from epura.tabular.formats import as_shown
from epura.tabular.layout import CHART_SHEET, DAMAGED, ERROR, Layout, Layouts
from epura.tabular.sheet import Cell, Fault, Sheet, UnreadableFileError, tidy


def read_workbook(content: bytes, layouts: Layouts) -> list[Sheet]:
    found = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for number, about in enumerate(workbook.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet and about.name != CHART_SHEET:
                sheet = workbook.get_sheet_by_index(number)
                for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                    layouts[number].merges.append((range(top, bottom + 1), range(left, right + 1)))
                grid = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
                found.append((about.name, grid, layouts[number], about.visible != SheetVisibleEnum.Visible))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust arrives as a BaseException.
        raise UnreadableFileError(DAMAGED) from error
    return [_as_seen(*each) for each in found]


def _as_seen(name: str, grid: list[list[Cell]], layout: Layout, is_hidden: bool) -> Sheet:
    for (row, column), code in layout.formats.items():
        if row < len(grid) and column < len(grid[row]) and isinstance(number := grid[row][column], float):
            grid[row][column] = as_shown(number, code)
    for (row, column), fault in layout.faults.items():
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        if grid[row][column] == "" or fault.cause == ERROR:
            grid[row][column] = fault
    width = max(map(len, grid), default=0)
    merged = _merged(layout.merges, len(grid), width)
    _fill_down(grid, merged)
    hidden_rows, hidden_columns = _within(layout.hidden_rows, len(grid)), _within(layout.hidden_columns, width)
    return Sheet(name, grid, (), is_hidden, hidden_rows, hidden_columns, merged)


def _within(spans: Iterable[range], size: int) -> frozenset[int]:
    return frozenset(index for span in spans for index in range(max(span.start, 0), min(span.stop, size)))


def _merged(merges: Iterable[tuple[range, range]], height: int, width: int) -> dict[tuple[int, int], tuple[int, int]]:
    merged: dict[tuple[int, int], tuple[int, int]] = {}
    cells = 0
    for rows, columns in merges:
        rows, columns = rows[: max(height - rows.start, 0)], columns[: max(width - columns.start, 0)]
        cells += len(rows) * len(columns)
        if cells > limits.MERGED_CELLS:
            raise UnreadableFileError(
                msg("Its merged cells cover more than {limit:,} cells. Unmerge them.", limit=limits.MERGED_CELLS)
            )
        origin = (rows.start, columns.start)
        merged |= {place: origin for place in product(rows, columns) if place != origin}
    return merged


def _fill_down(grid: list[list[Cell]], merged: dict[tuple[int, int], tuple[int, int]]) -> None:
    """A row with nothing of its own stays empty: it only makes the row above taller."""
    below = [(row, column, top) for (row, column), (top, left) in merged.items() if column == left]
    filled = {row for row in {row for row, _, _ in below} if any(cell != "" for cell in grid[row])}
    for row, column, top in below:
        if row in filled and column < len(grid[top]) and grid[top][column] != "":
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = grid[top][column]


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return tidy(value) if value else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, datetime):
        return value
    if isinstance(value, date):
        return datetime.combine(value, time())
    cause = msg("the spreadsheet shows it as a time of day")
    return Fault(str(value), cause) if isinstance(value, time | timedelta) else ""
