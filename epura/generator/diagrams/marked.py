"""A diagram as a student's answers draw it, with numbers at its faults."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from epura.problem.diagrams import say
from epura.problem.diagrams.plot import Plot, Span
from epura.problem.figure import Figure, Pen, Point, Side
from epura.problem.steps import Value
from epura.problem.text import Words

_WIDTH, _NARROWEST, _HEIGHT = 150.0, 29.0, 19.0
_MOST_IN_A_ROW = 5
_GAP = 4.0
"""Between members."""
_TOO_LARGE = 1e100
_RING, _LINE = 1.9, 4.2


def diagram_figure(
    plot: Plot, values: Mapping[str, Value], faults: Mapping[str, int], caption: Words, *, is_key: bool = False
) -> Figure:
    """`values` and the numbers of `faults` are by step name. The values stand under the drawing, clear of its lines."""
    values = {name: value for name, value in values.items() if _can_be_drawn(value)}
    largest = plot.largest(values)
    bulges = plot.bulges if is_key else [None] * len(plot.spans)
    outlines = [span.outline(values, largest, bulge) for span, bulge in zip(plot.spans, bulges, strict=True)]
    heights = [0.0, *(y for outline in outlines for _, y in outline)]
    extent = max(heights) - min(heights)
    scale = (_HEIGHT / extent if extent else 0.0) * (-1 if plot.diagram.downwards else 1)
    curves = [[(share, y * scale) for share, y in outline] for outline in outlines]
    figure = Figure(caption)
    in_a_row = math.ceil(len(curves) / math.ceil(len(curves) / _MOST_IN_A_ROW))
    for first in range(0, len(curves), in_a_row):
        part = slice(first, first + in_a_row)
        _Row(figure, plot, values, faults).draw(plot.spans[part], curves[part])
    return figure


def _can_be_drawn(value: Value) -> bool:
    return isinstance(value, str) or value == 0 or 1 / _TOO_LARGE < abs(value) < _TOO_LARGE


class _Row:
    def __init__(self, figure: Figure, plot: Plot, values: Mapping[str, Value], faults: Mapping[str, int]) -> None:
        self._figure, self._plot, self._values, self._faults = figure, plot, values, faults
        self._axis = self._top = self._bottom = 0.0
        self._ringed: set[str] = set()

    def draw(self, spans: Sequence[Span], curves: Sequence[Sequence[Point]]) -> None:
        figure, heights = self._figure, [0.0, *(y for curve in curves for _, y in curve)]
        self._top = figure.bounds()[0][1] - 7 * bool(figure.shapes)
        self._axis = self._top - max(*heights, 1.5) - _RING - 1
        self._bottom = self._axis + min(*heights, -1.5) - _RING - 1
        gaps = [_GAP * (place > 0 and not span.is_joined) for place, span in enumerate(spans)]
        spare, total = max(_WIDTH - sum(gaps) - _NARROWEST * len(spans), 0), sum(span.length for span in spans)
        left = 0.0
        for place, (span, curve, gap) in enumerate(zip(spans, curves, gaps, strict=True)):
            left += gap
            right = left + _NARROWEST + spare * span.length / total
            if gap or not place:
                self._section(left, span.start)
            self._section(right, span.end)
            self._span(span, [(left + (right - left) * share, self._axis + y) for share, y in curve], left, right)
            left = right
        # The bounds leave out the letters' height, and at the top of a page the table's header would cut them.
        figure.polygon([(0, self._top + 1.5)], pen=None)
        up = -1 if self._plot.diagram.downwards else 1
        for side, sign in ((up, "$+$"), (-up, "$-$")):
            figure.label((-1, self._axis + 2.2 * side), sign, "left")

    def _section(self, x: float, name: str) -> None:
        self._figure.line((x, self._top), (x, self._bottom - _LINE), pen=Pen.GUIDE)
        self._figure.label((x, self._top), say("section", name=name), "above")

    def _span(self, span: Span, curve: Sequence[Point], left: float, right: float) -> None:
        figure, axis, middle = self._figure, self._axis, (left + right) / 2
        figure.line((left, axis), (right, axis), pen=Pen.THIN)
        if curve:
            outline = [(left, axis), *curve, (right, axis)]
            figure.hatch(outline, angle=90, spacing=1.5)
            figure.line(*outline)
        y = self._bottom - _LINE / 2
        if span.first == span.last:
            self._value((middle, y), span.first, "centre")
            places: dict[str | None, float] = {span.first: 0.5}
        else:
            self._value((left, y), span.first, "right")
            self._value((right, y), span.last, "left")
            inset = (_RING + 0.4) / (right - left)
            places = {span.first: inset, span.last: 1 - inset, span.shape: 0.3, span.place: 0.5, span.peak: 0.7}
        place, peak = (self._values.get(name or "") for name in (span.place, span.peak))
        if place and isinstance(place, float) and isinstance(peak, float):
            figure.label((middle, y - _LINE), say("extremum", value=peak, place=place))
        for name, share in places.items():
            if name and name in self._faults and name not in self._ringed:
                self._ringed.add(name)
                x = left + (right - left) * share
                centre = (x, _height_at(curve, x) if curve else axis)
                figure.circle(centre, _RING, fill=1)
                figure.label(centre, str(self._faults[name]))

    def _value(self, at: Point, name: str, side: Side) -> None:
        self._figure.label(at, self._values.get(name, "?"), side)


def _height_at(curve: Sequence[Point], x: float) -> float:
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(curve) if pair[1][0] >= x)
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
