"""The hanging bar, and its diagrams upright beside it."""

import math
from collections.abc import Sequence
from itertools import pairwise

from epura.library.kit.drawing.axis import Axis, centre_line
from epura.library.kit.drawing.beam import DOWN, UP, draw_clamp, draw_force
from epura.library.kit.drawing.diagram import draw_sign
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Words, Work

say = Phrases.beside(__file__)

PARTS = (1, 2, 3)
_HALF_WIDTH, _DIAGRAM_WIDTH, _SAMPLES = 6.5, 21.0, 12


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    levels = _draw_bar(figure, work, 62)
    for y in levels:
        figure.line((-_HALF_WIDTH - 1, y), (-19.5, y), pen=Pen.THIN)
    for i, (bottom, top) in zip(PARTS, pairwise(levels), strict=True):
        figure.arrow((-18, bottom), (-18, top), both_ends=True)
        figure.label((-18.5, (bottom + top) / 2), rf"$l_{i} = \VAR{{l{i}}}$", "left")
        figure.line((2, top - 5), (17, top - 5), pen=Pen.THIN)
        figure.label((17, top - 5), rf"$A_{i} = \VAR{{A{i}}}$", "right")
    return figure


def diagrams_figure(work: Work) -> Figure:
    figure = Figure(say("diagrams_figure"))
    levels = _draw_bar(figure, work, 76)
    for y in levels:
        figure.line((_HALF_WIDTH + 1, y), (146, y), pen=Pen.GUIDE)
    for left, name, factor, title in ((28, "N", 1e3, r"$N$, \UNIT{kN}"), (73, "sigma", 1e6, r"$\sigma$, \UNIT{MPa}")):
        ends = [[work[f"{name}{i}_{end}"] / factor for end in ("low", "top")] for i in PARTS]
        _draw_upright_diagram(figure, left, levels, ends, title, has_jumps=True)
    displacements = [[1e3 * _displacement(work, i, k / _SAMPLES) for k in range(_SAMPLES + 1)] for i in PARTS]
    _draw_upright_diagram(figure, 116, levels, displacements, r"$u$, \UNIT{mm}", has_jumps=False)
    return figure


def _displacement(work: Work, part: int, share: float) -> float:
    """Of the section that lies this share of the way up a part."""
    bottom, top = work[f"sigma{part}_low"], work[f"sigma{part}_top"]
    mean_above = (bottom + (top - bottom) * share + top) / 2
    own = mean_above * (1 - share) * work[f"l{part}"] / work["E"]
    return own + sum(work[f"dl{i}"] for i in PARTS[part:])


def _draw_bar(figure: Figure, work: Work, height: float) -> Sequence[float]:
    """Returns the heights of the parts' ends, from below."""
    levels = Axis.of([work[f"l{i}"] for i in PARTS], height, narrowest=17).xs
    largest = max(work[f"A{i}"] for i in PARTS)
    for i, (bottom, top) in zip(PARTS, pairwise(levels), strict=True):
        half = _HALF_WIDTH * math.sqrt(work[f"A{i}"] / largest)
        figure.rectangle((-half, bottom), (half, top), fill=METAL)
    draw_clamp(figure, (0, height), UP, half_width=_HALF_WIDTH + 3)
    centre_line(figure, (0, -2), (0, height + 3))
    for i, y in zip(PARTS, levels, strict=False):
        if force := work[f"F{i}"]:
            draw_force(figure, (0, y), DOWN if force > 0 else UP, "", length=7.5, pulls=True)
            figure.circle((0, y), 0.5, fill=0)
            label = f"$F_{i}$" if force > 0 else f"$|F_{i}|$"
            figure.label((-_HALF_WIDTH, y - math.copysign(4, force)), label, "left")
    return levels


def _draw_upright_diagram(
    figure: Figure,
    left: float,
    levels: Sequence[float],
    spans: Sequence[Sequence[float]],
    title: Words,
    *,
    has_jumps: bool,
) -> None:
    """Each span's values are evenly spaced up it, and positive ones go to the right."""
    values = [0.0, *(value for span in spans for value in span)]
    scale = _DIAGRAM_WIDTH / ((max(values) - min(values)) or 1)
    axis = left - min(values) * scale
    outline = [(axis, levels[0])]
    for (bottom, top), span in zip(pairwise(levels), spans, strict=True):
        outline += [(axis + v * scale, bottom + (top - bottom) * k / (len(span) - 1)) for k, v in enumerate(span)]
    outline.append((axis, levels[-1]))
    figure.hatch(outline, angle=0, spacing=1.5)
    figure.polygon(outline)
    for (bottom, top), span in zip(pairwise(levels), spans, strict=True):
        middle = (span[len(span) // 2] + span[(len(span) - 1) // 2]) / 2 * scale
        if abs(middle) > 4:
            draw_sign(figure, (axis + middle / 2, (bottom + top) / 2), middle > 0)
        for y, value in [(bottom + 2.3, span[0]), (top - 2.3, span[-1])][: 1 + has_jumps]:
            side = math.copysign(1, value)
            clear = max(
                side * value * scale, *(side * (x - axis) for x, near in outline if y - 2.2 < near < y + 2.2), 0
            )
            x = axis + side * (clear + 0.9)
            figure.label((x, y), value, "left" if value < 0 else "right")
    figure.label((axis, levels[-1] + 1.5), title, "above")
