"""A diagram on a paper test: a row of boxes for each segment."""

from collections.abc import Sequence
from dataclasses import dataclass

from epura.generator import notation
from epura.generator.prose import prose
from epura.handout.tasks import PersonalTask
from epura.problem.diagrams import say
from epura.problem.diagrams.plot import SHAPES, Plot
from epura.problem.units import unit
from epura.templates import Tex


@dataclass(frozen=True, slots=True)
class Grid:
    title: Tex
    headers: Sequence[Tex]
    rows: Sequence[tuple[str, Sequence[tuple[str, str]]]]
    """A segment's name, and its cells: each a box, a choice of shapes, or the key of the box that has this answer."""
    shapes: Sequence[Tex]


def grids(task: PersonalTask, language: str) -> list[Grid]:
    return [_grid(plot, language) for plot in task.diagrams() if plot.own]


def _grid(plot: Plot, language: str) -> Grid:
    diagram, waiting, rows = plot.diagram, set(plot.own), []
    columns = ["level"] if diagram.ordinates == "segments" else ["first", "last", "shape", "place", "peak"]
    for span in plot.spans:
        cells = []
        for column, key in zip(columns, span.answers, strict=False):
            kind = "shape" if column == "shape" else "box" if key in waiting else "same" if key in plot.own else "key"
            cells.append((kind, key))
            waiting.discard(key)
        rows.append((span.name, cells))
    value, length = (notation.unit_name(unit(each), language) for each in (diagram.unit, diagram.length_unit))
    units = {"shape": "", "place": length}
    headers = [
        Tex(", ".join(filter(None, (prose(say(f"column_{column}"), language), units.get(column, value)))))
        for column in columns[: len(rows[0][1])]
    ]
    shapes = [prose(say(f"short_{shape}"), language) for shape in SHAPES]
    return Grid(prose(say("in_short", symbol=diagram.letter), language), headers, rows, shapes)
