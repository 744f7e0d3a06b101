"""Finding the lines that run through a figure's labels. A label's ink is estimated from its LaTeX."""

import math
import re
from itertools import combinations, pairwise

from epura.generator.notation import number
from epura.generator.prose import prose
from epura.problem.figure import Circle, Hatching, Label, Path, Pen

# In millimetres, as the preamble sets labels.
_BASELINES, _HEIGHT, _DEPTH, _GAP, _AIR = {"above": 1, "below": -3}, 2.1, 0.5, 0.8, 0.15
_WIDTHS = {"=": 4.3, "-": 2.4, "+": 2.5, " ": 1.05, "M": 3.3, "W": 3.3, "m": 2.7} | dict.fromkeys(".,;|'ijl()[]", 0.9)
_INDEX = re.compile(r"[_^](\{(?:[^{}]|\{[^{}]*\})*\}|.)")
_UNSEEN = re.compile(r"\\(?:mbox|text\w*|math\w+|allowbreak|bar|overline|left|right|mskip1mu|hspace\{\w+\})\s*|\\[,!]")


def _width(text):
    return sum(_WIDTHS.get(each, 2.3 if each.isupper() else 1.6) for each in re.sub("[{}$]", "", text))


def ink(label, quantities, language):
    """Its text, and its box."""
    is_number = isinstance(label.content, int | float)
    tex = number(float(label.content), language) if is_number else prose(label.content, language, quantities)
    text = re.sub(r"\\[A-Za-z]+\s*", "x", _UNSEEN.sub("", re.sub(r"\\(max|min|lim)", r"{\1}", tex)))
    text = re.sub(r"\s*([-+=])\s*", r"\1", text)
    width = _width(_INDEX.sub("", text)) + 0.75 * sum(map(_width, _INDEX.findall(text)))
    x, y = label.at
    left = {"left": x - _GAP - width, "right": x + _GAP}.get(label.side, x - width / 2)
    base = y + _BASELINES.get(label.side, -0.9)
    return tex, (left - _AIR, base - _DEPTH * ("_" in text) - _AIR, left + width + _AIR, base + _HEIGHT + _AIR)


def _strokes(shape):
    if isinstance(shape, Circle) and shape.pen:
        (x, y), turns = shape.centre, [math.tau * i / 24 for i in range(25)]
        return list(pairwise((x + shape.radius * math.cos(t), y + shape.radius * math.sin(t)) for t in turns))
    if isinstance(shape, Path) and (shape.pen or shape.fill == 0):
        return list(pairwise([*shape.points, *shape.points[: shape.closed]]))
    return []


def _crosses(stroke, box):
    ((x0, y0), (x1, y1)), (left, bottom, right, top) = stroke, box
    if (x0 < left > x1) or (x0 > right < x1) or (y0 < bottom > y1) or (y0 > top < y1):
        return False
    sides = [(x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x in (left, right) for y in (bottom, top)]
    return min(sides) < 0 < max(sides)


def _is_inside(point, outlines):
    x, y = point
    edges = (edge for outline in outlines for edge in pairwise([*outline, outline[0]]))
    return sum((y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in edges) % 2


def collisions(figure, quantities, language):
    """An opaque label may hide hatching, but no other line."""
    labels = [(each, *ink(each, quantities, language)) for each in figure.shapes if isinstance(each, Label)]
    labels = [each for each in labels if each[1]]
    strokes = [(stroke, shape.pen) for shape in figure.shapes for stroke in _strokes(shape)]
    hatched = [shape.outlines for shape in figure.shapes if isinstance(shape, Hatching)]
    for label, text, box in labels:
        middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        for stroke, pen in strokes:
            if _crosses(stroke, box) and not (label.opaque and pen is Pen.HATCH):
                yield f"a line runs through {text}"
                break
        if not label.opaque and any(_is_inside(middle, outlines) for outlines in hatched):
            yield f"hatching runs through {text}"
    for (_, text, one), (_, other, two) in combinations(labels, 2):
        if one[0] < two[2] and two[0] < one[2] and one[1] < two[3] and two[1] < one[3]:
            yield f"{text} overlaps {other}"
