"""The truss, the part that a section leaves, and the joint that is cut out."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from epura.library.axial.truss.statics import Force, Joint, Truss
from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.beam import draw_force, draw_hinge, draw_pin, draw_roller
from epura.library.kit.drawing.polar import arc, polar
from epura.library.kit.drawing.room import Room, between
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_ARROW, _RING, _WIDEST, _TALLEST = 11.0, 2.3, 112.0, 46.0


def truss_of(work: Work) -> Truss:
    return Truss({name: work.text(name) for name in ("layout", "upper", "lower", "panel", "wind")})


@dataclass
class _Sheet:
    """A truss on the page. Labels wait until all the lines are drawn."""

    figure: Figure
    truss: Truss
    panel: float
    height: float
    marks: list[tuple[Point, Words, float]] = field(default_factory=list)

    @classmethod
    def of(cls, work: Work, caption: Words, widest: float = _WIDEST) -> "_Sheet":
        truss, aspect = truss_of(work), min(max(work["h"] / work["a"], 0.55), 1.5)
        panel = min(widest / len(truss.layout.web), _TALLEST / (aspect * max(truss.layout.heights)))
        return cls(Figure(caption), truss, panel, panel * aspect)

    def at(self, joint: Joint) -> Point:
        return joint.post * self.panel, self.truss.layout.heights[joint.post] * self.height * joint.is_upper

    def bars(self, keeps: Callable[[Joint], bool] | None = None) -> list[Joint]:
        """Draws the whole truss with its numbers, or the bars with both ends kept. Returns their joints."""
        bars = [ends for ends in _bars(self.truss) if keeps is None or all(map(keeps, ends))]
        numbers = {} if keeps else {frozenset(ends): number for number, ends in self.truss.bars.items()}
        for ends in bars:
            start, end = map(self.at, ends)
            if number := numbers.get(frozenset(ends)):
                middle = between(start, end, 0.5)
                for joint in (start, end):
                    self.figure.line(joint, polar(middle, _RING, _angle(middle, joint)))
                self.figure.circle(middle, _RING, pen=Pen.THIN)
                self.figure.label((middle[0], middle[1] - 0.1), f"${number}$")
            else:
                self.figure.line(start, end)
        return list(dict.fromkeys(joint for ends in bars for joint in ends))

    def forces(self, forces: Iterable[Force], point: Point | None = None) -> None:
        """Each arrow lies outside the truss. H_A is set under the chord, unless the pin is at its end."""
        for name, joint, right, up in forces:
            x, y = point or self.at(joint)
            ray = (90 if joint.is_upper else -90) if up else 180 if name == "H_A" else 90 + 90 * right
            is_beside = name == "H_A" and joint.post > 0
            start = (x - 1, y - 2.2) if is_beside else polar((x, y), 0.4, ray)
            outwards = polar((0, 0), 1, ray)
            draw_force(
                self.figure, start, (right, up), "", length=_ARROW, pulls=right * outwards[0] + up * outwards[1] > 0
            )
            towards = 0 if up else 90 if joint.is_upper else -90
            self.marks.append((polar(start, _ARROW - 3, ray), f"${name[0]}_{name[-1]}$", towards))

    def bar_force(self, bar: int, start: Point, towards: Point, length: float) -> None:
        angle = _angle(start, towards)
        draw_force(self.figure, start, polar((0, 0), 1, angle), "", length=length, pulls=True)
        self.marks.append((polar(start, length, angle), f"$N_{bar}$", angle))

    def angle(self, name: str, corner: Point, towards: Point, radius: float) -> None:
        """Between a bar and the level."""
        angle = _angle(corner, towards)
        flat = math.copysign(180, angle) * (abs(angle) > 90)
        if abs(angle - flat) > 0.1:
            self.figure.line(corner, polar(corner, radius + 2, flat), pen=Pen.THIN)
            self.figure.line(*arc(corner, radius, flat, angle), pen=Pen.THIN)
            middle = (flat + angle) / 2
            is_narrow = abs(angle - flat) < 28
            outside = math.copysign(90, -angle)
            place = (polar(corner, radius, flat), outside) if is_narrow else (polar(corner, radius, middle), middle)
            self.marks.insert(0, (place[0], rf"$\{name}$", place[1]))

    def finish(self, joints: Iterable[Joint], named: Iterable[Joint]) -> Figure:
        for joint in joints:
            draw_hinge(self.figure, self.at(joint))
        labels = Room(self.figure)
        for mark in self.marks:
            labels.at(*mark)
        for joint in named:
            outside = 90 if joint.is_upper else -90
            labels.at(polar(self.at(joint), 0.5, outside), f"${self.truss.names[joint]}$", outside)
        return self.figure


def sketch(work: Work) -> Figure:
    sheet = _Sheet.of(work, "")
    figure, truss, layout = sheet.figure, sheet.truss, sheet.truss.layout
    _dimension_heights(sheet)
    joints = sheet.bars()
    draw_pin(figure, (layout.pin * sheet.panel, 1))
    draw_roller(figure, (layout.roller * sheet.panel, 1))
    sheet.forces(truss.loads)
    xs = [post * sheet.panel for post in range(len(layout.heights))]
    for post, x in enumerate(xs):
        start = -7.5 if post in (layout.pin, layout.roller) else -_ARROW - 1.5 if post == truss.loads[1].at.post else -1
        figure.line((x, start), (x, -17), pen=Pen.GUIDE)
    dimension_chain(figure, xs, -18, [("$a$", "")] * len(layout.web), reach=-17)
    return sheet.finish(joints, [Joint(layout.pin), Joint(layout.roller)])


def _dimension_heights(sheet: _Sheet) -> None:
    """The first upper joint's on the left. On the right the highest one's, or the last one's if the chord falls."""
    figure, truss, heights, posts = sheet.figure, sheet.truss, sheet.truss.layout.heights, sheet.truss.layout.posts
    highest = max(reversed(posts), key=heights.__getitem__)
    for post, end, out in ((posts[0], 0, -1), (posts[-1] if highest == posts[0] else highest, len(heights) - 1, 1)):
        if out > 0 and heights[post] == heights[posts[0]]:
            return
        is_pushed = truss.loads[2].right == -out and heights[end]
        (x, y), line = sheet.at(Joint(post, True)), end * sheet.panel + out * (_ARROW + 4 if is_pushed else 9)
        figure.line((x, y), (line + 1.5 * out, y), pen=Pen.GUIDE)
        figure.line((end * sheet.panel, 0), (line + 1.5 * out, 0), pen=Pen.GUIDE)
        figure.arrow((line, 0), (line, y), both_ends=True)
        name = "$h$" if heights[post] == 1 else say("share_of_h", share=heights[post])
        figure.label((line, y / 2), name, "right" if out > 0 else "left")


def reactions_figure(work: Work) -> Figure:
    sheet = _Sheet.of(work, say("reactions_figure"))
    truss, joints = sheet.truss, sheet.bars()
    sheet.forces(truss.reactions + truss.loads)
    start, end = (sheet.at(joint) for joint in truss.bars[1])
    x, y = between(start, end, 0.28)
    sheet.figure.line((x, -5), (x, y + 5), dashes=(2, 1))
    return sheet.finish(joints, truss.names)


def section_figure(work: Work) -> Figure:
    sheet = _Sheet.of(work, "", widest=104)
    figure, truss = sheet.figure, sheet.truss
    figure.caption = say("section_figure", at=truss.names[truss.joint])

    def keeps(joint: Joint) -> bool:
        return (joint.post <= truss.cut) == (truss.side > 0)

    joints = sheet.bars(keeps)
    sheet.forces(truss.part(truss.side))
    for bar in (1, 2, 3):
        near, far = map(sheet.at, sorted(truss.bars[bar], key=keeps, reverse=True))
        figure.line(near, far, pen=Pen.THIN, dashes=(1, 1))
        draw_force(figure, near, polar((0, 0), 1, _angle(near, far)), "", length=12, pulls=True)
        outside = {1: 90, 2: -90}.get(bar, 90 if far[1] > near[1] else -90)
        sheet.marks.append((polar(near, 11, _angle(near, far)), f"$N_{bar}$", outside))
    centres = [joint for joint in (truss.foot, truss.head) if not keeps(joint)]
    (left, _), (right, _) = figure.bounds()
    _draw_joint(sheet, (right + 36 if truss.side > 0 else left - 36, sheet.height * 0.6))
    named = [joint for joint in truss.names if keeps(joint)]
    return sheet.finish([*joints, *centres], [*named, *centres])


def _draw_joint(sheet: _Sheet, centre: Point) -> None:
    truss, joint = sheet.truss, sheet.truss.joint
    x, y = sheet.at(joint)
    for bar, ends in truss.bars.items():
        if joint in ends:
            far = sheet.at(ends[ends[0] == joint])
            towards = centre[0] + far[0] - x, centre[1] + far[1] - y
            sheet.bar_force(bar, centre, towards, 19)
            if name := {1: "beta", 3: "alpha", 4: "gamma"}.get(bar):
                sheet.angle(name, centre, towards, 7 if bar == 3 else 13)
    sheet.forces([force for force in truss.reactions + truss.loads if force.at == joint], centre)
    draw_hinge(sheet.figure, centre)
    sheet.marks.append((centre, f"${truss.names[joint]}$", 90 if joint.is_upper else -90))


def _bars(truss: Truss) -> Iterator[tuple[Joint, Joint]]:
    heights = truss.layout.heights
    for post in truss.layout.posts:
        yield Joint(post), Joint(post, True)
    for panel, diagonal in enumerate(truss.layout.web):
        yield Joint(panel), Joint(panel + 1)
        yield Joint(panel, bool(heights[panel])), Joint(panel + 1, bool(heights[panel + 1]))
        if diagonal != "p":
            yield Joint(panel, diagonal == "f"), Joint(panel + 1, diagonal == "r")


def _angle(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
