"""A small table of reference values, as part of a figure."""

from collections.abc import Sequence

from epura.problem import Figure, Pen, Point, Words

ROW_HEIGHT = 4.8


def draw_value_table(
    figure: Figure, corner: Point, rows: Sequence[Sequence[Words | float]], *, stub: float, column: float
) -> None:
    """`corner` is the upper left one, and the first row is the head. `stub` is the width of the first column."""
    left, top = corner
    for i, (title, *cells) in enumerate(rows):
        y = top - (i + 0.5) * ROW_HEIGHT
        figure.label((left, y), title, "right")
        for j, cell in enumerate(cells):
            figure.label((left + stub + (j + 0.5) * column, y), cell)
    right = left + stub + column * (len(rows[0]) - 1)
    for i in (0, 1, len(rows)):
        figure.line((left, top - i * ROW_HEIGHT), (right, top - i * ROW_HEIGHT), pen=Pen.THIN)
