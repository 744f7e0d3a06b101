"""A figure as LaTeX.

The geometry is PDF path operators, which is all that pict2e would emit, without TeX doing arithmetic on each point.
TeX sets the labels only.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from epura.generator.notation import number
from epura.generator.prose import prose
from epura.problem.figure import Circle, Figure, Hatching, Label, Pen, Point
from epura.problem.steps import Quantity
from epura.templates import Tex

_POINTS_PER_MM = 72 / 25.4
_DOTS = 100
"""To a millimetre. Whole numbers are written several times faster than decimals."""
_BEZIER_ARC = 0.5523
_PLACE = {"centre": r"\LabelC", "above": r"\LabelA", "below": r"\LabelB", "left": r"\LabelL", "right": r"\LabelR"}
_PENS = {pen.name: f"{pen.value[0] * _DOTS:g} w {pen.value[1]} G" for pen in Pen}


def picture(figure: Figure, quantities: Mapping[str, Quantity], language: str) -> Tex:
    (left, bottom), (right, top) = figure.bounds()
    scale, origin = _POINTS_PER_MM / _DOTS, f"{-left * _POINTS_PER_MM:.2f} {-bottom * _POINTS_PER_MM:.2f}"
    operators = [f"{scale:.7f} 0 0 {scale:.7f} {origin} cm 1 j 1 J"]
    labels = []
    pen: Pen | None = None
    fill: float | None = None
    for shape in figure.shapes:
        if isinstance(shape, Label):
            text = label_text(shape, quantities, language)
            text = rf"\Opaque{{{text}}}" if shape.opaque else text
            labels.append(
                f"{_PLACE[shape.side]}{{{shape.at[0] - left:.2f}}}{{{shape.at[1] - bottom:.2f}}}{{{text}}}%\n"
            )
            continue
        if isinstance(shape, Hatching):
            operators.append(_hatching(shape))
            continue
        if shape.pen and shape.pen is not pen:
            pen = shape.pen
            operators.append(_PENS[pen.name])
        if shape.fill is not None and shape.fill != fill:
            fill = shape.fill
            operators.append(f"{fill:.2f} g")
        paint = (
            "B" if shape.pen and shape.fill is not None else "S" if shape.pen else "n" if shape.fill is None else "f"
        )
        if isinstance(shape, Circle):
            operators.append(
                f"q 1 0 0 1 {int(shape.centre[0] * _DOTS)} {int(shape.centre[1] * _DOTS)} cm "
                f"{_circle(shape.radius)} {paint} Q"
            )
        elif shape.dashes:
            dashes = " ".join(f"{length * _DOTS:.1f}" for length in shape.dashes)
            operators.append(f"q [{dashes}] 0 d {_path(shape.points, shape.closed)} {paint} Q")
        else:
            operators.append(f"{_path(shape.points, shape.closed)} {paint}")
    drawing = "\n".join(operators)
    return Tex(
        f"\\Drawing{{{right - left:.2f}}}{{{top - bottom:.2f}}}{{\\Geometry{{{drawing}}}}}{{%\n{''.join(labels)}}}"
    )


def label_text(label: Label, quantities: Mapping[str, Quantity], language: str) -> str:
    if isinstance(label.content, int | float):
        return f"${number(float(label.content), language)}$"
    return prose(label.content, language, quantities)


def _path(points: Sequence[Point], closed: bool) -> str:
    return _path_format(len(points), closed) % tuple([_DOTS * each for point in points for each in point])


@lru_cache(maxsize=256)
def _path_format(points: int, closed: bool) -> str:
    return "%d %d m" + " %d %d l" * (points - 1) + " h" * closed


def _hatching(hatching: Hatching) -> str:
    """One very wide dashed stroke, clipped to the outlines: its dashes are the lines."""
    start, end, length = hatching.sweep()
    width, grey = Pen.HATCH.value
    clip = " ".join(_path(outline, True) for outline in hatching.outlines)
    pen = f"{grey} G {(length + 1) * _DOTS:.0f} w 0 J [{width * _DOTS:g} {(hatching.spacing - width) * _DOTS:g}] 0 d"
    return f"q {clip} W* n {pen} {_path((start, end), False)} S Q"


@lru_cache(maxsize=1024)
def _circle(r: float) -> str:
    k = _BEZIER_ARC * r
    arcs = [(r, k, k, r, 0, r), (-k, r, -r, k, -r, 0), (-r, -k, -k, -r, 0, -r), (k, -r, r, -k, r, 0)]
    curves = (" ".join(str(round(offset * _DOTS)) for offset in arc) for arc in arcs)
    return f"{round(r * _DOTS)} 0 m {' c '.join(curves)} c h"
