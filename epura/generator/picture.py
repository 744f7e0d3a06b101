"""A figure as LaTeX.

The geometry is PDF path operators, which is all that pict2e would emit, without TeX doing arithmetic on each point.
TeX sets the labels only.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from epura.generator.notation import number
from epura.generator.prose import prose
from epura.problem.figure import Circle, Figure, Hatching, Label, Path, Pen, Point
from epura.problem.steps import Quantity
from epura.templates import Tex

_POINTS_PER_MM = 72 / 25.4
_DOTS = 100
"""To a millimetre. Whole numbers are written several times faster than decimals."""
_BEZIER_ARC = 0.5523
_PLACE = {"centre": r"\LabelC", "above": r"\LabelA", "below": r"\LabelB", "left": r"\LabelL", "right": r"\LabelR"}
_PENS = {id(pen): f"{pen.value[0] * _DOTS:g} w {pen.value[1]} G" for pen in Pen}
"""By identity, as an enum's own hash is slow."""


def picture(figure: Figure, quantities: Mapping[str, Quantity], language: str) -> Tex:
    (left, bottom), (right, top) = figure.bounds()
    scale, origin = _POINTS_PER_MM / _DOTS, f"{-left * _POINTS_PER_MM:.2f} {-bottom * _POINTS_PER_MM:.2f}"
    operators = [f"{scale:.7f} 0 0 {scale:.7f} {origin} cm 1 j 1 J"]
    labels = []
    pen: Pen | None = None
    fill: float | None = None
    for shape in figure.shapes:
        if type(shape) is Path or type(shape) is Circle:
            own_pen, own_fill = shape.pen, shape.fill
            if own_pen is not pen and own_pen:
                operators.append(_PENS[id(pen := own_pen)])
            if own_fill is None:
                paint = "S" if own_pen else "n"
            else:
                paint = "B" if own_pen else "f"
                if own_fill != fill:
                    operators.append(f"{(fill := own_fill):.2f} g")
            operators.append(_painted(shape, paint))
        elif isinstance(shape, Label):
            text = label_text(shape, quantities, language)
            text = rf"\Opaque{{{text}}}" if shape.opaque else text
            labels.append(
                f"{_PLACE[shape.side]}{{{shape.at[0] - left:.2f}}}{{{shape.at[1] - bottom:.2f}}}{{{text}}}%\n"
            )
        elif isinstance(shape, Hatching):
            outlines = tuple([tuple(map(tuple, outline)) for outline in shape.outlines])
            operators.append(_hatching(outlines, shape.angle, shape.spacing))
    drawing = "\n".join(operators)
    return Tex(
        f"\\Drawing{{{right - left:.2f}}}{{{top - bottom:.2f}}}{{\\Geometry{{{drawing}}}}}{{%\n{''.join(labels)}}}"
    )


def label_text(label: Label, quantities: Mapping[str, Quantity], language: str) -> str:
    if isinstance(label.content, (float, int)):
        return f"${number(float(label.content), language)}$"
    return prose(label.content, language, quantities)


def _painted(shape: Path | Circle, paint: str) -> str:
    if isinstance(shape, Circle):
        x, y = shape.centre
        return f"q 1 0 0 1 {int(x * _DOTS)} {int(y * _DOTS)} cm {_circle(shape.radius)} {paint} Q"
    try:
        path = _known_path(shape.points, shape.closed, paint)
    except TypeError:  # A point may be a list.
        path = f"{_path(shape.points, shape.closed)} {paint}"
    if shape.dashes:
        return f"q [{' '.join(f'{length * _DOTS:.1f}' for length in shape.dashes)}] 0 d {path} Q"
    return path


# Most lines and hatchings are in a classmate's figure too.
@lru_cache(maxsize=16384)
def _known_path(points: tuple[Point, ...], closed: bool, paint: str) -> str:
    return f"{_path(points, closed)} {paint}"


def _path(points: Sequence[Point], closed: bool) -> str:
    return _path_format(len(points), closed) % tuple([_DOTS * each for point in points for each in point])


@lru_cache(maxsize=256)
def _path_format(points: int, closed: bool) -> str:
    return "%d %d m" + " %d %d l" * (points - 1) + " h" * closed


@lru_cache(maxsize=2048)
def _hatching(outlines: tuple[tuple[Point, ...], ...], angle: float, spacing: float) -> str:
    """One very wide dashed stroke, clipped to the outlines: its dashes are the lines."""
    start, end, length = Hatching(outlines, angle, spacing).sweep()
    width, grey = Pen.HATCH.value
    clip = " ".join(_path(outline, True) for outline in outlines)
    pen = f"{grey} G {(length + 1) * _DOTS:.0f} w 0 J [{width * _DOTS:g} {(spacing - width) * _DOTS:g}] 0 d"
    return f"q {clip} W* n {pen} {_path((start, end), False)} S Q"


@lru_cache(maxsize=1024)
def _circle(r: float) -> str:
    k = _BEZIER_ARC * r
    arcs = [(r, k, k, r, 0, r), (-k, r, -r, k, -r, 0), (-r, -k, -k, -r, 0, -r), (k, -r, r, -k, r, 0)]
    curves = (" ".join(str(round(offset * _DOTS)) for offset in arc) for arc in arcs)
    return f"{round(r * _DOTS)} 0 m {' c '.join(curves)} c h"
