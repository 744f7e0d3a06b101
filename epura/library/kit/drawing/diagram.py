"""An épure: a hatched diagram under a bar, with its signs and its values at the breaks."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from epura.problem import Figure, Pen, Point, Words, significant

_HEIGHT = 20.0
_HATCH_SPACING = 1.5
_GAP = 3.0
_LABEL_HEIGHT = 3.8
_SIGN_RADIUS = 1.5
Box = tuple[float, float, float, float]


def draw_diagram(
    figure: Figure,
    xs: Sequence[float],
    spans: Sequence[Sequence[float]],
    title: Words,
    *,
    height: float = _HEIGHT,
    guides_from: float | None = None,
    upwards: bool = True,
    sparse: bool = False,
) -> None:
    """Adds a diagram below all that the figure holds.

    Span i runs from `xs[i]` to `xs[i + 1]`. Its values, in the unit that the title names, are evenly spaced along it:
    one for a constant, two for a straight line, many for a curve. Positive values go up unless `upwards` is false.
    A `sparse` diagram, for a wavy curve, prints between its breaks no small values and no near repeats.
    """
    values = [value for span in spans for value in span]
    largest = max(map(abs, values))
    spans = [[0.0 if abs(value) < 1e-9 * largest else value for value in span] for span in spans]
    extent = max(*values, 0) - min(*values, 0)
    scale = min(height / extent, 0.7 * height / largest) * (1 if upwards else -1) if largest else 0.0
    curves = [
        _curve(left, right, [v * scale for v in span]) for (left, right), span in zip(pairwise(xs), spans, strict=True)
    ]
    outline = [(xs[0], 0.0), *(point for curve in curves for point in curve), (xs[-1], 0.0)]
    marks = list(_marks(curves, spans))
    labels = _place_labels(_thinned(marks, xs, largest) if sparse else marks, outline)
    top = max(*(y for _, y in outline), *(box[3] for box, _ in labels), 2.0)
    start = figure.bounds()[0][1]
    base = start - _GAP - top
    for x in xs:
        gaps = [(base + box[3], base + box[1]) for box, _ in labels if box[0] < x < box[2] and box[1] > 0]
        _draw_guide(figure, x, start if guides_from is None else guides_from, base, gaps)
    placed = [(x, base + y) for x, y in outline]
    figure.hatch(placed, angle=90, spacing=_HATCH_SPACING)
    figure.polygon(placed)
    for x, y in _sign_places(outline):
        draw_sign(figure, (x, base + y), (y > 0) == upwards)
    for (left, bottom, right, upper), value in labels:
        figure.label(((left + right) / 2, base + (bottom + upper) / 2), value, opaque=True)
    figure.label((xs[-1] + 5.5, base), title, "right")
    # Keeps room for the title, so that the drawing is centred with it.
    figure.polygon([(xs[-1] + 20, base)], pen=None)


def _draw_guide(figure: Figure, x: float, top: float, bottom: float, gaps: Sequence[tuple[float, float]]) -> None:
    """It is broken at the labels on its way, each given by its top and its bottom."""
    for upper, lower in [*sorted(gaps, reverse=True), (bottom, bottom)]:
        if top > upper:
            figure.line((x, top), (x, upper), pen=Pen.GUIDE)
        top = lower


def _curve(left: float, right: float, heights: Sequence[float]) -> list[Point]:
    heights = [*heights, *heights] if len(heights) == 1 else heights
    return [(left + (right - left) * i / (len(heights) - 1), y) for i, y in enumerate(heights)]


def _marks(curves: Sequence[Sequence[Point]], spans: Sequence[Sequence[float]]) -> Iterator[tuple[Point, float, int]]:
    """Each value to print, with its point and the side that its label should lean to."""
    constant = [math.isclose(min(span), max(span), rel_tol=1e-9) for span in spans]
    for i, (curve, span) in enumerate(zip(curves, spans, strict=True)):
        if constant[i]:
            yield ((curve[0][0] + curve[-1][0]) / 2, curve[0][1]), span[0], 0
            continue
        joins_left = i > 0 and math.isclose(spans[i - 1][-1], span[0], rel_tol=1e-6)
        joins_right = i + 1 < len(spans) and math.isclose(spans[i + 1][0], span[-1], rel_tol=1e-6)
        if span[0] and not joins_left:
            yield curve[0], span[0], int(i > 0)
        for j in range(1, len(span) - 1):
            if (span[j] - span[j - 1]) * (span[j + 1] - span[j]) <= 0 and span[j] != span[j - 1]:
                yield _vertex(curve[j - 1 : j + 2], span[j - 1 : j + 2])
        if span[-1] and not (joins_right and constant[i + 1]):
            yield curve[-1], span[-1], -int(i + 1 < len(spans) and not joins_right)


def _thinned(
    marks: Sequence[tuple[Point, float, int]], breaks: Sequence[float], largest: float
) -> list[tuple[Point, float, int]]:
    """A value at an inner break is always kept, and has the right of way over an extreme."""
    kept: list[tuple[Point, float, int]] = []
    for mark in sorted(marks, key=lambda mark: min(abs(mark[0][0] - x) for x in breaks)):
        (x, _), value, _ = mark
        is_repeat = any(abs(x - at[0]) < 10 and abs(value - other) < 0.08 * largest for at, other, _ in kept)
        is_at_break = any(math.isclose(x, each) for each in breaks[1:-1])
        if is_at_break or (abs(value) > 0.12 * largest and not is_repeat):
            kept.append(mark)
    return kept


def _vertex(points: Sequence[Point], values: Sequence[float]) -> tuple[Point, float, int]:
    """The peak of the parabola through three samples, as a true extreme seldom falls on one."""
    before, middle, after = values
    shift = (before - after) / (2 * (before - 2 * middle + after))
    x = points[1][0] + shift * (points[2][0] - points[1][0])
    return (x, points[1][1]), middle - (before - after) * shift / 4, 0


def _place_labels(marks: Sequence[tuple[Point, float, int]], outline: Sequence[Point]) -> list[tuple[Box, float]]:
    """Each label as near its point as it can be while clear of the outline and of the others."""
    placed: list[tuple[Box, float]] = []
    for (x, y), value, lean in marks:
        half = _label_width(value) / 2
        side = -1 if y < 0 else 1
        choices = []
        for shift in (0, 1, -1) if lean == 0 else (lean, 0):
            left, right = x + shift * (half + 0.3) - half, x + shift * (half + 0.3) + half
            heights = [y, *_heights(outline, left, right)]
            clear = (max(heights) if side > 0 else -min(heights)) + 0.3
            beside = [other for other, _ in placed if left < other[2] and other[0] < right]
            while beside and any(_overlap(_box(left, right, clear, side), other) for other in beside):
                clear += 0.5
            choices.append((clear - side * y + 1.2 * (shift != lean), _box(left, right, clear, side)))
        placed.append((min(choices)[1], value))
    return placed


@lru_cache(maxsize=4096)
def _label_width(value: float) -> float:
    if value and not 1e-3 <= abs(value) < 1e5:
        return 19.0
    text = f"{significant(value, 4):g}"
    return sum({"-": 2.5, ".": 0.9}.get(character, 1.62) for character in text) + 0.8


def _box(left: float, right: float, clear: float, side: int) -> Box:
    far = clear + _LABEL_HEIGHT
    return (left, clear, right, far) if side > 0 else (left, -far, right, -clear)


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _heights(outline: Sequence[Point], left: float, right: float) -> list[float]:
    heights = [0.0] * (left < outline[0][0] or right > outline[-1][0])
    for (x0, y0), (x1, y1) in pairwise(outline):
        if x0 < x1 and x0 < right and left < x1:
            first, last = left if left > x0 else x0, right if right < x1 else x1
            heights += (y0 + (y1 - y0) * (first - x0) / (x1 - x0), y0 + (y1 - y0) * (last - x0) / (x1 - x0))
    return heights


def _sign_places(outline: Sequence[Point]) -> list[Point]:
    """In each stretch of one sign, the roomiest place, if a sign fits there."""
    stretches: list[list[Point]] = [[]]
    for (x0, y0), (x1, y1) in pairwise(outline):
        if y0 * y1 <= 0:
            crossing = x0 + (x1 - x0) * y0 / (y0 - y1) if y0 != y1 else x0
            stretches[-1].append((crossing, 0.0))
            stretches.append([(crossing, 0.0)])
        stretches[-1].append((x1, y1))
    places = []
    for stretch in stretches:
        if len(stretch) > 2:
            middles = [(x0 + x1) / 2 for (x0, _), (x1, _) in pairwise(stretch) if x1 > x0]
            peak = max(stretch, key=lambda point: abs(point[1]))[0]
            tries = [*(middles if len(middles) < 8 else [peak]), *([] if len(stretch) > 4 else [peak - 4, peak + 4])]
            rooms = [(min(_heights(stretch, x - 2, x + 2), key=abs, default=0.0), x) for x in tries]
            room, x = max(rooms, key=lambda pair: round(abs(pair[0]), 6), default=(0.0, 0.0))
            if abs(room) > 2 * _SIGN_RADIUS + 0.6:
                places.append((x, room / 2))
    return places


def draw_sign(figure: Figure, centre: Point, is_positive: bool) -> None:
    x, y = centre
    figure.circle(centre, _SIGN_RADIUS, pen=Pen.THIN, fill=1)
    figure.line((x - 0.9, y), (x + 0.9, y), pen=Pen.THIN)
    if is_positive:
        figure.line((x, y - 0.9), (x, y + 0.9), pen=Pen.THIN)
