"""A figure as SVG. It has no ids and needs no stylesheet, so it may stand in a page or in a file of its own."""

import math
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markupsafe import Markup, escape

from epura.generator.html.mathml import parsed
from epura.generator.html.scanning import Scanner
from epura.generator.picture import label_text
from epura.problem.figure import Circle, Figure, Hatching, Label, Path, Pen, Point
from epura.problem.steps import Quantity
from epura.problem.text import plain

PIXELS_PER_MM = 4.4
_MARGIN, _FONT_SIZE, _SCRIPT = 1.0, 3.3, 0.72
_FONTS = "'Times New Roman', 'Liberation Serif', Times, serif"
_PLACES = {
    "centre": (0, -0.9, "middle"),
    "above": (0, 1, "middle"),
    "below": (0, -3, "middle"),
    "left": (-0.8, -0.9, "end"),
    "right": (0.8, -0.9, "start"),
}
"""From a label's point to its baseline, as in the PDF."""
_SHIFTS = {"msub": [-0.2], "munder": [-0.2], "msup": [0.38], "msubsup": [-0.2, 0.38], "munderover": [-0.2, 0.38]}
_ACCENTS = {
    "→": "\u20d7",
    "\u0332": "\u0305",
    "¯": "\u0304",
    "¨": "\u0308",
    "ˆ": "\u0302",
    "˙": "\u0307",
    "˜": "\u0303",
}


class _Run(NamedTuple):
    text: str
    is_italic: bool = False
    rise: float = 0.0
    """In the font's size. What is raised or lowered is smaller too."""

    @property
    def width(self) -> float:
        """On the generous side, since the font is the reader's."""
        ems = sum(0.36 if each in " \xa0\u2009.,·()il" else 0.84 if each.isupper() else 0.68 for each in self.text)
        return ems * _FONT_SIZE * (_SCRIPT if self.rise else 1)


def figure_svg(figure: Figure, quantities: Mapping[str, Quantity], language: str, title: str = "") -> Markup:
    """`title` is what a screen reader calls it, if it has no caption."""
    (left, bottom), (right, top) = figure.bounds()
    elements = []
    for shape in figure.shapes:
        if isinstance(shape, Label):
            element, start, end = _label(shape, label_text(shape, quantities, language))
            left, right = min(left, start), max(right, end)
            elements.append(element)
        else:
            elements.append(_hatching(shape) if isinstance(shape, Hatching) else _shape(shape))
    width, height = right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN
    corner = f'x="{left - _MARGIN:.2f}" y="{-top - _MARGIN:.2f}"'
    name = escape(title or plain(figure.caption, language))
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img" aria-label="{name}" '
        f'viewBox="{left - _MARGIN:.2f} {-top - _MARGIN:.2f} {width:.2f} {height:.2f}" '
        f'width="{width * PIXELS_PER_MM:.0f}" height="{height * PIXELS_PER_MM:.0f}" stroke-linejoin="round" '
        f'stroke-linecap="round" font-family="{_FONTS}" font-size="{_FONT_SIZE}" fill="#000">'
        f'<rect {corner} width="{width:.2f}" height="{height:.2f}" fill="#fff"/>{"".join(elements)}</svg>'
    )


def _shape(shape: Path | Circle) -> str:
    paint = f'fill="{"none" if shape.fill is None else _grey(shape.fill)}"' + _stroke(shape.pen)
    if isinstance(shape, Circle):
        return f'<circle cx="{shape.centre[0]:.2f}" cy="{-shape.centre[1]:.2f}" r="{shape.radius:.2f}" {paint}/>'
    if shape.dashes:
        paint += f' stroke-dasharray="{" ".join(f"{length:.2f}" for length in shape.dashes)}"'
    return f'<path d="{_path(shape.points)}{"Z" * shape.closed}" {paint}/>'


def _path(points: Sequence[Point]) -> str:
    return "M" + " ".join(f"{x:.2f},{-y:.2f}" for x, y in points)


@lru_cache(maxsize=8)
def _stroke(pen: Pen | None) -> str:
    return f' stroke="{_grey(pen.value[1])}" stroke-width="{pen.value[0] * 1.2:.2f}"' if pen else ""


def _grey(level: float) -> str:
    return "#" + f"{round(255 * level):02x}" * 3


def _hatching(hatching: Hatching) -> str:
    """Each line goes in at one crossing of an outline and out at the next."""
    cos, sin = math.cos(math.radians(hatching.angle)), math.sin(math.radians(hatching.angle))
    crossings: dict[int, list[float]] = {}
    for outline in hatching.outlines:
        turned = [((y * cos - x * sin) / hatching.spacing, x * cos + y * sin) for x, y in outline]
        for edge in zip(turned, turned[1:] + turned[:1], strict=True):
            (low, start), (high, end) = sorted(edge)
            for line in range(math.ceil(low), math.ceil(high)):
                crossings.setdefault(line, []).append(start + (end - start) * (line - low) / (high - low))
    strokes: list[str] = []
    for line, places in crossings.items():
        across = line * hatching.spacing
        points = [(along * cos - across * sin, along * sin + across * cos) for along in sorted(places)]
        strokes += map(_path, zip(points[::2], points[1::2], strict=True))
    return f'<path d="{"".join(strokes)}" fill="none"{_stroke(Pen.HATCH)}/>' if strokes else ""


def _label(label: Label, tex: str) -> tuple[str, float, float]:
    """With where it starts and ends."""
    (spans, width), (across, up, anchor) = _spans(tex), _PLACES[label.side]
    x, y = label.at[0] + across, -label.at[1] - up
    start = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    cover = ' stroke="#fff" stroke-width="1.1" paint-order="stroke"' * label.opaque
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}"{cover}>{spans}</text>', start, start + width


@lru_cache(maxsize=4096)
def _spans(tex: str) -> tuple[str, float]:
    runs: list[_Run] = []
    for run in _text_runs(tex):
        if runs and runs[-1][1:] == run[1:]:
            run = run._replace(text=runs.pop().text + run.text)
        runs += [run] * bool(run.text)
    spans, level = [], 0.0
    for run in runs:
        style = f' dy="{(level - run.rise) * _FONT_SIZE:.2f}"' * (run.rise != level)
        style += f' font-size="{_FONT_SIZE * _SCRIPT:.2f}"' * bool(run.rise) + ' font-style="italic"' * run.is_italic
        spans.append(f"<tspan{style}>{escape(run.text)}</tspan>" if style else escape(run.text))
        level = run.rise
    return "".join(spans), sum(run.width for run in runs)


def _text_runs(tex: str) -> Iterator[_Run]:
    scanner = Scanner(tex)
    for kind, content in scanner:
        if kind == "text":
            yield _Run(content)
        elif kind != "command":
            yield from [_Run(content)] if (tree := parsed(content)) is None else _runs(tree, 0.0)
        elif content == "textsuperscript":
            yield from (run._replace(rise=_SHIFTS["msup"][0]) for run in _text_runs(scanner.argument()))


def _runs(node: Element, rise: float) -> Iterator[_Run]:
    """Mathematics in one line. Browsers differ in how they show MathML inside SVG."""
    text, parts = node.text or "", list(node)
    if node.tag == "mspace":
        is_visible = not node.get("width", "-").startswith(("-", "0.0"))
        yield _Run("\u2009" * is_visible, False, rise)
    elif not parts:
        is_italic = node.tag == "mi" and len(text) == 1 and text.isalpha() and node.get("mathvariant") != "normal"
        gap = "\u2009" * (node.tag == "mo" and text in "=≈≤≥<>" and not rise)
        letters = "".join(unicodedata.normalize("NFKC", each) if each > "\uffff" else each for each in text)
        yield _Run(gap + letters.replace("⋅", "·").strip("\u2061\u2063") + gap, is_italic, rise)
    elif node.tag in _SHIFTS:
        for part, shift in zip(parts, [0, *_SHIFTS[node.tag]], strict=False):
            yield from _runs(part, rise + shift)
    elif node.tag == "mover":
        *first, last = [_Run(""), *_runs(parts[0], rise)]
        accent = "".join(parts[1].itertext())
        yield from (*first, last._replace(text=last.text + _ACCENTS.get(accent, accent)))
    elif node.tag == "mfrac":
        yield from (*_bracketed(parts[:1], rise), _Run("/", False, rise), *_bracketed(parts[1:], rise))
    elif node.tag in ("msqrt", "mroot"):
        degree = [*_runs(parts.pop(), rise + _SHIFTS["msup"][0])] if node.tag == "mroot" else []
        yield from (*degree, _Run("√", False, rise), *_bracketed(parts, rise))
    else:
        for part in parts:
            yield from _runs(part, rise)


def _bracketed(nodes: Sequence[Element], rise: float) -> list[_Run]:
    runs = [run for node in nodes for run in _runs(node, rise)]
    is_simple = sum(run.rise == rise for run in runs) == 1
    return runs if is_simple else [_Run("(", False, rise), *runs, _Run(")", False, rise)]
