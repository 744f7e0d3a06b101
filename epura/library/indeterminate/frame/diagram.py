"""A diagram drawn across the members of a portal frame."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from epura.library.indeterminate.frame.schemes import MEMBERS
from epura.library.kit.drawing import beam
from epura.problem import Figure, Pen, Point, Words, significant

INWARDS = {"AB": beam.RIGHT, "BC": beam.DOWN, "CD": beam.LEFT}
_TALLEST, _HATCH_SPACING, _PIECES = 8.0, 1.5, 24
_LABEL_HEIGHT = 3.6
Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class Portal:
    """Where a frame stands on the page."""

    left: float
    bottom: float
    width: float
    height: float

    def joint(self, name: str) -> Point:
        return self.left + self.width * (name in "CD"), self.bottom + self.height * (name in "BC")

    def at(self, member: str, fraction: float, inwards: float = 0.0) -> Point:
        (x0, y0), (x1, y1), (dx, dy) = self.joint(member[0]), self.joint(member[1]), INWARDS[member]
        return x0 + (x1 - x0) * fraction + dx * inwards, y0 + (y1 - y0) * fraction + dy * inwards

    def length(self, member: str) -> float:
        return self.width if member == "BC" else self.height

    def draw(self, figure: Figure) -> None:
        for member in MEMBERS:
            beam.draw_bar(figure, self.at(member, 0), self.at(member, 1))


@dataclass(frozen=True)
class Curve:
    """The values along a member: a straight line, with a parabola that adds `sag` in the middle."""

    start: float
    end: float
    sag: float = 0.0

    def __call__(self, fraction: float) -> float:
        return self.start + (self.end - self.start) * fraction + 4 * self.sag * fraction * (1 - fraction)

    def marks(self) -> list[float]:
        """The fractions of the length where a value is printed."""
        if not self.sag:
            return [0.5] if math.isclose(self.start, self.end) else [0, 1]
        peak = 0.5 + (self.end - self.start) / (8 * self.sag)
        return [0, 1, peak] if 0.02 < peak < 0.98 else [0, 1]


def draw_frame_diagram(
    figure: Figure, portal: Portal, curves: Mapping[str, Curve], title: Words, *, inwards: bool
) -> None:
    """Positive values go inside the frame or outside it. Each is printed with its sign."""
    fractions = [i / _PIECES for i in range(_PIECES + 1)]
    largest = max(abs(curve(fraction)) for curve in curves.values() for fraction in fractions)
    scale = _TALLEST / largest * (1 if inwards else -1) if largest else 0.0
    taken: list[Box] = []
    for member, curve in curves.items():
        lines = round(portal.length(member) / _HATCH_SPACING)
        for fraction in (i / lines for i in range(lines + 1)):
            foot, tip = portal.at(member, fraction), portal.at(member, fraction, curve(fraction) * scale)
            figure.line(foot, tip, pen=Pen.HATCH)
            taken.append((min(foot[0], tip[0]), min(foot[1], tip[1]), max(foot[0], tip[0]), max(foot[1], tip[1])))
        outline = [portal.at(member, fraction, curve(fraction) * scale) for fraction in fractions]
        figure.line(portal.at(member, 0), *outline, portal.at(member, 1))
    portal.draw(figure)
    for member, curve in curves.items():
        for fraction in curve.marks():
            if abs(value := curve(fraction)) > 1e-6 * largest:
                places = list(_label_boxes(portal, member, fraction, value, value * scale))
                taken.append(box := next((box for box in places if _is_free(box, taken)), places[0]))
                figure.label(((box[0] + box[2]) / 2, (box[1] + box[3]) / 2), value, opaque=True)
    figure.label((portal.left + portal.width / 2, portal.bottom - 3), title, "below")


def _label_boxes(portal: Portal, member: str, fraction: float, value: float, ordinate: float) -> Iterator[Box]:
    """Places for a label: beyond the tip of its ordinate, then moved along the member, then across the axis."""
    half_width, half_height = 0.8 * len(f"{significant(value, 4):g}") + 0.6, _LABEL_HEIGHT / 2
    across = math.copysign((half_height if member == "BC" else half_width) + 0.5, ordinate)
    along = (half_width if member == "BC" else half_height) / portal.length(member) * (1 if fraction < 0.5 else -1)
    moves = [(step * along / 2, ordinate + across * push) for step in range(5) for push in (1, 1.3)]
    for shift, offset in [*moves, *((step * along / 2, -across * 1.1) for step in range(5))]:
        x, y = portal.at(member, fraction + shift, offset)
        yield x - half_width, y - half_height, x + half_width, y + half_height


def _is_free(box: Box, taken: Sequence[Box]) -> bool:
    left, bottom, right, top = box
    return all(x1 < left or right < x0 or y1 < bottom or top < y0 for x0, y0, x1, y1 in taken)
