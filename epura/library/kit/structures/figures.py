"""A structure with its supports or its reactions, its loads, its letters and its dimensions."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.room import Box, Room, around, box_round, crossings
from epura.library.kit.structures import say
from epura.library.kit.structures.free_body import latex
from epura.library.kit.structures.model import Applied, Structure, X, Y
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Figure, Pen, Point, Words, Work

BEAM_SIZE = (130.0, 0.0)
_NARROWEST, _SPREAD_HEIGHT, _FORCE_LENGTH, _LETTER = 12.0, 5.0, 12.0, 2.8
_SLANT = math.sqrt(0.5)
_ARC_SIDES = [beam.UP, beam.DOWN, beam.LEFT, beam.RIGHT, *((x * _SLANT, y * _SLANT) for y in (1, -1) for x in (-1, 1))]


def points_of(work: Work, structure: Structure, size: Point, origin: Point = (0.0, 0.0)) -> dict[str, Point]:
    """Where the joints fall on the page, within this width and height."""
    lengths = [[work[name] for name in names] for names in structure.lengths]
    scale = min(size[axis] / sum(lengths[axis]) for axis in (X, Y) if lengths[axis])
    xs, ys = (Axis.of(each, max(sum(each) * scale, _NARROWEST * len(each)), _NARROWEST).xs for each in lengths)
    return {name: (origin[X] + xs[i], origin[Y] + ys[j]) for name, (i, j) in structure.joints.items()}


def draw_scheme(figure: Figure, structure: Structure, points: Mapping[str, Point], *, freed: bool = False) -> "Scene":
    """On its supports, or if it is `freed` of them, with the reactions in their positive directions."""
    scene = Scene(figure, structure, points)
    scene.draw_bars()
    if not freed:
        scene.draw_supports()
    scene.draw_loads([*structure.loads, *(structure.reactions if freed else ())])
    scene.finish()
    return scene


def reactions_figure(work: Work, structure: Structure, size: Point) -> Figure:
    figure = Figure(say("reactions_figure"))
    draw_scheme(figure, structure, points_of(work, structure, size), freed=True)
    return figure


class Scene:
    """The part of a structure between `points`. Labels wait for `finish`, when all the lines are there."""

    def __init__(
        self, figure: Figure, structure: Structure, points: Mapping[str, Point], room: Room | None = None
    ) -> None:
        """Scenes that stand close together share a `room`."""
        self.figure, self.structure, self.points = figure, structure, points
        self._room = room or Room(figure, from_now=True)
        self._labels: list[tuple[Words, float, list[Point]]] = []

    def draw_bars(self) -> None:
        structure, points = self.structure, self.points
        for start, end in structure.bars:
            if start in points and end in points:
                beam.draw_bar(self.figure, points[start], points[end])
        for joint, (x, y) in points.items():
            if len(structure.neighbours[joint]) == 2 and not structure.is_corner(joint):
                dx, dy = structure.direction(joint, structure.neighbours[joint][0])
                self.figure.line((x - 0.9 * dy, y - 0.9 * dx), (x + 0.9 * dy, y + 0.9 * dx))

    def draw_supports(self) -> None:
        drawers: dict[str, Callable[[Figure, Point, Point], None]]
        drawers = {"pin": beam.draw_pin, "roller": beam.draw_roller, "clamp": beam.draw_clamp}
        for joint, (kind, ground) in self.structure.supports.items():
            drawers[kind](self.figure, self.points[joint], ground)

    def draw_loads(self, loads: Iterable[Applied]) -> None:
        drawers = {SPREAD: self._draw_spread, FORCE: self._draw_force, COUPLE: self._draw_couple}
        for load in sorted(loads, key=lambda load: -load.kind):
            if not self.points.keys().isdisjoint(load.joints):
                drawers[load.kind](load, f"${latex(self.structure, load.name)}$")

    def label(self, point: Point, content: Words, towards: Point, width: float) -> None:
        self._labels.append((content, width, around(point, width, towards)))

    def finish(self) -> None:
        for joint in self.points.keys() & self.structure.hinges:
            self.figure.circle(self.points[joint], 1.1, fill=1)
        for label in self._labels:
            self._room.put(*label)
        for joint, point in self.points.items():
            self._room.put(f"${joint}$", _LETTER, around(point, _LETTER))

    def draw_dimensions(self) -> None:
        """Below all the rest, and beside it on the side that has more joints."""
        left, bottom, right, _ = self._room.extent()
        xs, obstacles = [x for x, _ in self.points.values()], list(self._room.boxes)
        self._draw_chain(X, bottom, -1, obstacles)
        if not self.structure.is_beam:
            is_right = xs.count(max(xs)) > xs.count(min(xs))
            self._draw_chain(Y, right if is_right else left, 1 if is_right else -1, obstacles)

    def _draw_chain(self, axis: int, edge: float, outwards: int, obstacles: Sequence[Box]) -> None:
        """Within the drawing the extension lines are faint, and stop at the first thing in their way."""
        figure, level = self.figure, edge + outwards * (6 if axis == X else 4)
        lines = {self.structure.joints[joint][axis]: point[axis] for joint, point in self.points.items()}

        def at(along: float, across: float) -> Point:
            return (along, across) if axis == X else (across, along)

        for along in lines.values():
            met = [box for box in obstacles if box[axis] - 0.5 < along < box[axis + 2] + 0.5]
            stop = min(box[1 - axis] for box in met) - 1 if outwards < 0 else max(box[3 - axis] for box in met) + 1
            figure.line(at(along, stop), at(along, edge + outwards), pen=Pen.GUIDE)
            figure.line(at(along, edge + outwards), at(along, level + 1.5 * outwards), pen=Pen.THIN)
        for (low, start), (high, end) in pairwise(sorted(lines.items())):
            figure.arrow(at(start, level), at(end, level), both_ends=True)
            names, middle = self.structure.lengths[axis][low:high], (start + end) / 2
            symbol, value = latex(self.structure, "+".join(names)), "+".join(rf"\VAR{{{name}}}" for name in names)
            if axis == X:
                figure.label((middle, level), f"${symbol}$", "above")
                figure.label((middle, level - 0.6), f"${value}$", "below")
            else:
                figure.label((level, middle), f"${symbol}={value}$", "right" if outwards > 0 else "left")
                figure.polygon([(level + 17 * outwards, middle)], pen=None)

    def _draw_spread(self, load: Applied, label: str) -> None:
        points, (dx, dy) = [self.points[joint] for joint in load.joints if joint in self.points], _direction(load)
        if len(points) < 2:
            return
        beam.draw_distributed(self.figure, points[0], points[-1], (dx, dy), "", height=_SPREAD_HEIGHT)
        backs = [(x - dx * _SPREAD_HEIGHT, y - dy * _SPREAD_HEIGHT) for x, y in points]
        self._room.take(box_round([*points, *backs]))
        (x0, y0), (x1, y1) = max(pairwise(backs), key=lambda ends: round(math.dist(*ends)))
        self.label(((x0 + x1) / 2, (y0 + y1) / 2), label, (-dx, -dy), 2)

    def _draw_force(self, load: Applied, label: str) -> None:
        joint, (dx, dy) = load.joints[0], _direction(load)
        (x, y), structure = self.points[joint], self.structure
        bars = {structure.direction(joint, other) for other in structure.neighbours[joint]}
        boxes = self._room.near((x, y), _FORCE_LENGTH)
        behind, ahead = (crossings(boxes, [(x + way * dx, y + way * dy)], 0.5) for way in (-3, 3))
        # A load may press through the distributed one, as it is usually drawn. Other arrows take the free side.
        is_pressing = load in structure.loads and dy < 0 and joint not in structure.supports
        pulls = (-dx, -dy) in bars or ((dx, dy) not in bars and behind > ahead and not is_pressing)
        length = _FORCE_LENGTH if load in structure.loads or min(behind, ahead) else 9.0
        beam.draw_force(self.figure, (x, y), (dx, dy), "", length=length, pulls=pulls)
        out = (dx, dy) if pulls else (-dx, -dy)
        self.label((x + out[X] * length, y + out[Y] * length), label, out, _width(label))

    def _draw_couple(self, load: Applied, label: str) -> None:
        x, y = point = self.points[load.joints[0]]
        boxes = self._room.near(point, 10)

        def crowding(arc: tuple[float, Point]) -> int:
            radius, (dx, dy) = arc
            turns = (math.atan2(dy, dx) + math.radians(degrees) for degrees in range(-70, 71, 10))
            return crossings(boxes, ((x + radius * math.cos(t), y + radius * math.sin(t)) for t in turns), 0.7)

        radius, (dx, dy) = min(((radius, side) for radius in (4.5, 8.0) for side in _ARC_SIDES), key=crowding)
        beam.draw_moment(self.figure, point, "", clockwise=load.sign > 0, towards=(dx, dy), radius=radius)
        self.label((x + radius * dx, y + radius * dy), label, (dx, dy), _width(label))


def _direction(load: Applied) -> Point:
    return (load.sign, 0) if load.axis == X else (0, load.sign)


def _width(label: str) -> float:
    """Of a capital letter with its subscript."""
    return 3.4 + 1.9 * (sum(map(str.isalnum, label)) - 1)
