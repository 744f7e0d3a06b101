"""A generated beam or frame solved by anaStruct from its givens, and read as the sheet's questions word it."""

import re
from functools import cache
from itertools import accumulate, pairwise

import pytest
from anastruct import SystemElements

from epura.authoring.catalog import find_problem
from epura.problem.text import plain
from epura.variants.space import VariantSpace
from tests.plane_frames import Chain

WAYS = {"up": (0, 1), "down": (0, -1), "left": (-1, 0), "right": (1, 0)}
LETTERS = {"Axial force": "N", "Shear force": "Q", "Bending moment": "M"}


@cache
def cases(name, count):
    """The givens and the solution, with its diagrams, of seeded variants."""
    problem = find_problem(name, None)
    return [(each.givens, problem.solution(each.givens, diagrams=True)) for each in VariantSpace(problem).sample(count)]


def geometry(given):
    if "shape" in given:
        xs, ys = (list(accumulate([0, *(given[name] for name in names)])) for names in ("ab", ("h1", "h2")))
        words = given["shape"].split()
        points = {word[0]: (xs[int(word[1])], ys[int(word[2])]) for word in words if not word.isalpha()}
        return points, [bar for word in words if word.isalpha() for bar in pairwise(word)]
    xs = list(accumulate([0, *(value for name, value in given.items() if re.fullmatch(r"l\d", name))]))
    sections = "ABCDE"[: len(xs) - 1] + "K"
    return {name: (x, 0) for name, x in zip(sections, xs, strict=True)}, list(pairwise(sections))


class Model(Chain):
    def __init__(self, given, stiffness=1e4):
        self.points, self.bars = geometry(given)
        self.system = SystemElements(EA=1e5 * stiffness, EI=stiffness, mesh=101)
        for bar in self.bars:
            self.system.add_element([list(self.points[joint]) for joint in bar])
        self.joints = {name: self.system.find_node_id(list(point)) - 1 for name, point in self.points.items()}
        for joint, kind, *ground in (word.split(":") for word in given["supports"].split()):
            if kind == "hinge":
                self.system.add_internal_hinge(self.joints[joint] + 1)
            elif kind == "roller":
                self.roller(self.joints[joint], free="y" if ground in (["left"], ["right"]) else "x")
            else:
                getattr(self, kind)(self.joints[joint])
        for load, place, way in (word.split(":") for word in given["loads"].split()):
            if load == "M":
                self.couple(self.joints[place], {"M": given["M"], "sense": way})
            elif load == "F":
                self.system.point_load(self.joints[place] + 1, *(given["F"] * each for each in WAYS[way]))
            else:
                for bar in self.between(*place):
                    self.spread(bar, given["q"] * sum(WAYS[way]), "x" if WAYS[way][0] else "y")
        self.solve()

    def between(self, first, last):
        (x0, y0), (x1, y1) = self.points[first], self.points[last]
        inside = {name for name, (x, y) in self.points.items() if x0 <= x <= x1 and y0 <= y <= y1}
        return [number for number, bar in enumerate(self.bars) if set(bar) <= inside]

    def ordinate(self, letter, bar, joint):
        return self.along(self.bars.index(tuple(bar)), letter)[0 if joint == bar[0] else -1]

    def largest(self, letter):
        return max(abs(value) for bar in range(len(self.bars)) for value in self.along(bar, letter))

    def answer(self, words):
        """To a question on statics, or None."""
        if found := re.match(r"(Horizontal|Vertical) reaction at (\w)", words):
            return self.reaction(self.joints[found[2]])[found[1] == "Vertical"]
        if found := re.match(r"Moment of the clamp at (\w), positive anticlockwise", words):
            return -self.system.get_node_results_system(self.joints[found[1]] + 1)["Tz"]
        if found := re.match(r"Force of hinge (\w) on part (\w)(\w), positive upwards", words):
            shear = self.ordinate("Q", next(bar for bar in self.bars if found[1] in bar), found[1])
            return shear if found[1] == found[2] else -shear
        if found := re.match(r"Largest (bending moment|shear force), in magnitude", words):
            return self.largest(LETTERS[found[1].capitalize()])
        place = r"(?: in segment (\w\w))?(?: just to the (left|right) of| at)?(?: (\w))?"
        if found := re.fullmatch(f"({'|'.join(LETTERS)}){place}", words):
            force, part, side, joint = found.groups()
            ends = [
                (bar, at) for bar in self.bars for at in bar if part in (None, "".join(bar)) and joint in (None, at)
            ]
            values = [self.ordinate(LETTERS[force], *end) for end in ends if side in (None, _side(*end))]
            assert max(values) - min(values) < 0.01, f"'{words}' has two answers"
            return values[0]
        return None


def _side(bar, joint):
    return "right" if joint == bar[0] else "left"


def compare_statics(model, solution):
    """Every question on statics and every diagram. Returns the names of the questions that were compared."""
    compared = []
    for name, step in solution.problem.solution(
        {n: each.shown for n, each in solution.givens.items()}
    ).questions.items():
        if (expected := model.answer(plain(step.ask, "en"))) is not None:
            assert step.shown == pytest.approx(expected, abs=0.02), name
            compared.append(name)
    compare_diagrams(solution, lambda letter, part: model.along(model.bars.index(tuple(part)), letter))
    return compared


def compare_diagrams(solution, along):
    """`along` gives the values of N, Q or M, evenly spaced along a segment."""
    shown = {step.name: step.shown for step in solution.steps}
    assert solution.plots
    for plot in solution.plots:
        for span in plot.spans:
            values = along(plot.diagram.name, span.name)
            assert [shown[span.first], shown[span.last]] == pytest.approx([values[0], values[-1]], abs=0.02), span
            peak = next((each for each in (max(values), min(values)) if each in values[3:-3]), None)
            if span.peak and peak is not None and abs(values[0] + values[-1] - 2 * values[len(values) // 2]) > 0.05:
                assert shown[span.peak] == pytest.approx(peak, abs=0.1), span
                assert shown[span.place] / span.length == pytest.approx(
                    values.index(peak) / (len(values) - 1), abs=0.02
                )
    checks = [name for name in shown if name.startswith(("balance", "sum"))]
    assert [shown[name] for name in checks] == pytest.approx([0] * max(len(checks), 1), abs=1e-6)
