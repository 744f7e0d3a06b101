"""Labels that find their own place, for drawings whose lines run in any direction."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from epura.library.kit.drawing.polar import polar
from epura.problem import Figure, Point, Words, significant

Stroke = tuple[float, float, float, float]
_HALF_HEIGHT, _MARGIN = 1.5, 0.45
_TURNS = (0, 25, -25, 50, -50, 80, -80, 110, -110, 145, -145, 180)
_TRIES = sorted(
    ((gap, turn) for gap in (0.7, 1.7, 3, 4.5, 6.5, 8.5) for turn in _TURNS), key=lambda t: t[0] + abs(t[1]) / 50
)
_FARTHEST = 7
_SHIFTS = [(0.0, 0.0), *(polar((0, 0), gap / 2, turn) for gap in range(1, 2 * _FARTHEST) for turn in range(0, 360, 30))]


class FreeLabels:
    """Make it once the figure's lines are drawn. Each label keeps clear of them, and of the labels before it."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._strokes = list(_strokes(figure))

    def at(self, point: Point, content: Words | float, towards: float) -> None:
        """Beside a point, in the direction `towards` (degrees) or as near to it as there is room."""
        self._place([(point, gap, towards + turn) for gap, turn in _TRIES], content)

    def along(self, start: Point, end: Point, content: Words | float, *, on_left: bool = True) -> None:
        """Beside a line, as near its middle as there is room."""
        angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) + (90 if on_left else -90)
        points = [between(start, end, share) for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
        tries = [(point, gap, angle + turn) for gap in (0.8, 2, 3.5) for point in points for turn in (0, 180)]
        self._place([*tries, *((end, gap, angle + turn) for gap, turn in _TRIES)], content)

    def _place(self, tries: Sequence[tuple[Point, float, float]], content: Words | float) -> None:
        across, up = _width(content) / 2 + _MARGIN, _HALF_HEIGHT + _MARGIN
        (x, y), reach = tries[0][0], 2 * across + 24
        near = [stroke for stroke in self._strokes if _crosses(stroke, x, y, reach, reach)]

        def centres() -> Iterator[Point]:
            for point, gap, angle in tries:
                cos, sin = abs(math.cos(math.radians(angle))), abs(math.sin(math.radians(angle)))
                yield polar(point, gap + min(across / max(cos, 1e-9), up / max(sin, 1e-9)) - _MARGIN, angle)

        free = next((at for at in centres() if not any(_crosses(each, *at, across, up) for each in near)), None)
        x, y = free or next(centres())
        self._figure.label((x, y), content, opaque=free is None)
        # The corners keep room for the label in the figure's bounds.
        corners = [(x - across, y - up), (x + across, y + up), (x + across, y - up), (x - across, y + up)]
        self._figure.polygon(corners[:2], pen=None)
        self._strokes += [(*one, *other) for one, other in pairwise([*corners, corners[0]])]


def move_labels_off_lines(figure: Figure) -> None:
    """In a finished figure, shifts each short label that a line or another label touches to the nearest free place."""
    strokes = list(_strokes(figure))
    labels: list[Any] = [shape for shape in figure.shapes if hasattr(shape, "side")]
    boxes = [_box_of(label) for label in labels]
    for index, label in enumerate(labels):
        if (box := boxes[index]) is None:
            continue
        x, y, across, up = box
        near = [stroke for stroke in strokes if _crosses(stroke, x, y, across + _FARTHEST, up + _FARTHEST)]
        others = [other for other in boxes if other and other is not box]
        for dx, dy in _SHIFTS:
            at = x + dx, y + dy
            is_crowded = any(abs(at[0] - u) < across + a and abs(at[1] - v) < up + b for u, v, a, b in others)
            if not (is_crowded or any(_crosses(stroke, *at, across, up) for stroke in near)):
                label.at, boxes[index] = (label.at[0] + dx, label.at[1] + dy), (*at, across, up)
                break


def _box_of(label: Any) -> tuple[float, float, float, float] | None:
    """Its centre and half-sides, unless it has values or words that are filled in later."""
    content = label.content
    text = content.wording("uk") if hasattr(content, "wording") else content
    if isinstance(text, str) and re.search("VAR|UNIT|=", text):
        return None
    across = _width(text) / 2 + 0.35
    shifts = {"left": (-across - 0.45, 0), "right": (across + 0.45, 0), "above": (0, 1.9), "below": (0, -2.1)}
    dx, dy = shifts.get(label.side, (0, 0))
    return label.at[0] + dx, label.at[1] + dy, across, _HALF_HEIGHT + 0.1


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _width(content: Words | float) -> float:
    """An estimate, for a number or a short symbol."""
    if isinstance(content, int | float):
        return sum({"-": 2.5, ".": 0.9}.get(each, 1.62) for each in f"{significant(content, 4):g}")
    content = re.sub(r"\\(max|min)", r"\1", str(content))
    main, _, index = re.sub(r"\\[A-Za-z]+|[${} ]", lambda found: "x" * (len(found[0]) > 1), content).partition("_")
    return sum(2.6 if each.isupper() else 1.8 for each in main) + sum(2.4 if each.isupper() else 1.6 for each in index)


def _strokes(figure: Figure) -> Iterator[Stroke]:
    for shape in figure.shapes:
        outlines = [[*outline, outline[0]] for outline in getattr(shape, "outlines", ())]
        if points := getattr(shape, "points", ()):
            outlines.append([*points, *points[: getattr(shape, "closed", False)]])
        if centre := getattr(shape, "centre", None):
            radius = getattr(shape, "radius", 0)
            outlines.append([polar(centre, radius, turn) for turn in range(0, 361, 10 if radius > 4 else 90)])
        for outline in outlines:
            yield from ((*one, *other) for one, other in pairwise(outline))


def _crosses(stroke: Stroke, x: float, y: float, across: float, up: float) -> bool:
    """Whether it touches the box with this centre and these half-sides."""
    x0, y0, x1, y1 = stroke
    dx, dy, off_x, off_y = (x1 - x0) / 2, (y1 - y0) / 2, (x0 + x1) / 2 - x, (y0 + y1) / 2 - y
    return (
        abs(off_x) < across + abs(dx)
        and abs(off_y) < up + abs(dy)
        and abs(off_x * dy - off_y * dx) <= across * abs(dy) + up * abs(dx)
    )
