"""A diagram drawn across the members of a frame."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from epura.library.kit.beams.figures import MOMENT_TITLE, SHEAR_TITLE
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.room import HALF_HEIGHT, Room, box_round, width_of
from epura.library.kit.structures.figures import draw_scheme, points_of
from epura.library.kit.structures.model import Bar, Structure, X, Y
from epura.library.kit.structures.ordinate_steps import slope_of
from epura.library.kit.structures.ordinates import Names
from epura.problem import Figure, Point, Words, Work

_TALLEST, _HATCH_SPACING, _PIECES = 8.0, 1.5, 16
PITCH = 79.0


@dataclass(frozen=True)
class Curve:
    """The values along a bar: a straight line, with a parabola that adds `sag` in the middle."""

    start: float
    end: float
    sag: float = 0.0

    def __call__(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * fraction + 4 * self.sag * fraction * (1 - fraction)

    @property
    def is_level(self) -> bool:
        return not self.sag and math.isclose(self.start, self.end)

    def fractions(self) -> list[float]:
        """Of the length, enough to draw it by."""
        return [i / _PIECES for i in range(_PIECES + 1)] if self.sag else [0, 1]

    def marks(self) -> list[float]:
        """The fractions of the length where a value is printed."""
        if not self.sag:
            return [0.5] if self.is_level else [0, 1]
        peak = 0.5 + (self.end - self.start) / (8 * self.sag)
        return [peak, 0, 1] if 0.02 < peak < 0.98 else [0, 1]


def curves_of(work: Work, structure: Structure, names: Names, letter: str) -> dict[Bar, Curve]:
    """In kilonewtons and metres."""
    curves = {}
    for bar in structure.bars:
        start, end = (work[names[letter, end]] / 1e3 if (letter, end) in names else 0.0 for end in (bar, bar[::-1]))
        spread = structure.spread_on(bar) if letter == "M" else None
        length = sum(work[name] for name in structure.spans(bar))
        curves[bar] = Curve(
            start, end, -slope_of(structure, bar) * work[spread.name] * length**2 / 8e3 if spread else 0
        )
    return curves


def draw_frame_forces(figure: Figure, work: Work, structure: Structure, names: Names, size: Point) -> None:
    """The frame and its moments above, and the shear and axial forces below them."""
    points = points_of(work, structure, size)
    draw_scheme(figure, structure, points)
    bottom = min(figure.bounds()[0][Y], -8) - max(y for _, y in points.values()) - 17
    for letter, origin, title in (
        ("M", (PITCH, 0.0), MOMENT_TITLE),
        ("Q", (0.0, bottom), SHEAR_TITLE),
        ("N", (PITCH, bottom), r"$N$, \UNIT{kN}"),
    ):
        points, curves = points_of(work, structure, size, origin), curves_of(work, structure, names, letter)
        draw_frame_diagram(figure, points, curves, title, on_the_right=letter == "M")


def draw_frame_diagram(
    figure: Figure, points: Mapping[str, Point], curves: Mapping[Bar, Curve], title: Words, *, on_the_right: bool
) -> None:
    """Positive values go to the right of a bar, going along it, or to its left. Each is printed with its sign."""
    largest = max(abs(curve(fraction)) for curve in curves.values() for fraction in curve.fractions())
    scale = _TALLEST / largest * (1 if on_the_right else -1) if largest else 0.0
    room, lines = Room(figure), {bar: _Line(points[bar[0]], points[bar[1]]) for bar in curves}
    outlines = {}
    for bar, curve in curves.items():
        line = lines[bar]
        outlines[bar] = [line.start, *(line.at(each, curve(each) * scale) for each in curve.fractions()), line.end]
        strips = [(line.at(i / _PIECES), line.at(i / _PIECES, curve(i / _PIECES) * scale)) for i in range(_PIECES + 1)]
        for one, other in pairwise(strips):
            room.take(box_round([*one, *other]))
        beam.draw_bar(figure, line.start, line.end)
    for bar, fraction in _marks(curves, lines):
        if abs(value := curves[bar](fraction)) > 1e-6 * largest:
            line, ordinate = lines[bar], value * scale
            width = width_of(value)
            centres = _centres(line, fraction, ordinate, width, _is_walled(curves, lines, bar, fraction, ordinate))
            if _is_inside_a_corner(lines, bar, fraction, ordinate):
                # Two diagrams overlap there, so the value goes on the outside of its bar.
                across, along = (width / 2, HALF_HEIGHT) if line.is_upright else (HALF_HEIGHT, width / 2)
                aside = -math.copysign(across + 0.8, ordinate)
                outside = [line.at(abs(fraction - (along + gap) / line.length), aside) for gap in (0.2, 1.5)]
                room.put(value, width, [*outside, *centres], line.at(fraction))
            else:
                room.put(value, width, centres, None if curves[bar].is_level else line.at(fraction, ordinate))
    xs, ys = zip(*points.values(), strict=True)
    room.put(title, 15, [((min(xs) + max(xs)) / 2, min(ys) - drop) for drop in (4, 7, 10)])
    for bar, outline in outlines.items():
        if curves[bar] != Curve(0, 0):
            figure.hatch(outline, angle=0 if lines[bar].is_upright else 90, spacing=_HATCH_SPACING)
            figure.line(*outline)


@dataclass(frozen=True)
class _Line:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def is_upright(self) -> bool:
        return self.start[X] == self.end[X]

    def holds(self, point: Point) -> bool:
        return math.isclose(math.dist(self.start, point) + math.dist(point, self.end), self.length)

    def at(self, fraction: float, rightwards: float = 0.0) -> Point:
        dx, dy, aside = self.end[X] - self.start[X], self.end[Y] - self.start[Y], rightwards / self.length
        return self.start[X] + dx * fraction + dy * aside, self.start[Y] + dy * fraction - dx * aside


def _marks(curves: Mapping[Bar, Curve], lines: Mapping[Bar, _Line]) -> Iterator[tuple[Bar, float]]:
    """Where a diagram goes on unbroken along a member, its value is printed once. Level parts can wait for room."""
    for bar, curve in sorted(curves.items(), key=lambda each: each[1].is_level):
        joined = {each: curves[each] for each in curves if lines[each].is_upright == lines[bar].is_upright}
        before = [each for (_, end), each in joined.items() if end == bar[0] and math.isclose(each.end, curve.start)]
        after = [each for (start, _), each in joined.items() if start == bar[1] and math.isclose(each.start, curve.end)]
        is_repeat = {
            0: bool(before),
            0.5: curve.is_level and any(each.is_level for each in before),
            1: any(each.is_level for each in after),
        }
        yield from ((bar, fraction) for fraction in curve.marks() if not is_repeat.get(fraction))


def _is_inside_a_corner(lines: Mapping[Bar, _Line], bar: Bar, fraction: float, ordinate: float) -> bool:
    """Whether the ordinate lies along another bar, and the opposite side is free."""
    others = [lines[each] for each in lines if fraction in (0, 1) and each != bar and bar[int(fraction)] in each]
    inside, outside = (lines[bar].at(fraction, math.copysign(1, side)) for side in (ordinate, -ordinate))
    return any(each.holds(inside) for each in others) and not any(each.holds(outside) for each in others)


def _is_walled(
    curves: Mapping[Bar, Curve], lines: Mapping[Bar, _Line], bar: Bar, fraction: float, ordinate: float
) -> bool:
    """Whether a label that passed the end of its bar would be read as another's: across a member, or at a jump."""
    if fraction not in (0, 1):
        return False
    line, joint = lines[bar], bar[int(fraction)]
    onward = [each for each in curves if each != bar and joint in each and lines[each].is_upright == line.is_upright]
    jumps = any(not math.isclose(curves[each](each.index(joint)), curves[bar](fraction)) for each in onward)
    return jumps or any(each.holds(line.at(fraction, math.copysign(1, ordinate))) for each in lines.values())


def _centres(line: _Line, fraction: float, ordinate: float, width: float, is_walled: bool) -> Sequence[Point]:
    """For a label: beyond the tip of its ordinate, then moved along the bar, then across its axis."""
    half_across, half_along = (width / 2, HALF_HEIGHT) if line.is_upright else (HALF_HEIGHT, width / 2)
    across, inwards = math.copysign(half_across + 0.7, ordinate), 1 if fraction < 0.5 else -1
    clear = half_along + 0.7
    near = [0, clear / 2, clear, -clear / 2, clear + 1.5, -clear, clear + 3]
    near = [shift for shift in near if shift >= clear or not is_walled]
    far = [clear + 4.5, clear + 6, clear + 8.2]

    def beyond(shifts: Sequence[float], *pushes: float) -> list[Point]:
        return [(shift, ordinate + across + math.copysign(push, ordinate)) for push in pushes for shift in shifts]

    moves = [*beyond(near, 0, 0.8, 2), *beyond(far, 0, 2), *((shift, -across) for shift in near[:3])]
    moves += [*beyond(near, 3.5, 5.5), *((shift, -across) for shift in (*near[3:], *far))]
    return [line.at(fraction + inwards * shift / line.length, offset) for shift, offset in moves]
