"""A figure as LaTeX.

The geometry goes straight into the PDF as path operators, which is all that pict2e would emit, without TeX doing
arithmetic on each point. TeX sets the labels only.
"""

from collections.abc import Mapping

from epura.generator.notation import number
from epura.generator.prose import prose
from epura.problem.figure import Circle, Figure, Label, Path, Pen
from epura.problem.steps import Quantity
from epura.templates import Tex

_POINTS_PER_MM = 72 / 25.4
_BEZIER_ARC = 0.5523
_PLACE = {"centre": r"\LabelC", "above": r"\LabelA", "below": r"\LabelB", "left": r"\LabelL", "right": r"\LabelR"}
_PAINT = {(True, True): "B", (True, False): "S", (False, True): "f", (False, False): "n"}


def picture(figure: Figure, quantities: Mapping[str, Quantity], language: str) -> Tex:
    (left, bottom), (right, top) = figure.bounds()
    operators = [f"{_POINTS_PER_MM:.5f} 0 0 {_POINTS_PER_MM:.5f} 0 0 cm 1 0 0 1 {-left:.2f} {-bottom:.2f} cm 1 j 1 J"]
    labels = []
    pen: Pen | None = None
    for shape in figure.shapes:
        if isinstance(shape, Label):
            content = shape.content
            is_number = isinstance(content, int | float)
            text = f"${number(float(content), language)}$" if is_number else prose(content, language, quantities)  # type: ignore[arg-type]
            text = rf"\Opaque{{{text}}}" if shape.opaque else text
            labels.append(f"{_PLACE[shape.side]}{{{shape.at[0] - left:.2f}}}{{{shape.at[1] - bottom:.2f}}}{{{text}}}%")
            continue
        if shape.pen and shape.pen is not pen:
            pen = shape.pen
            operators.append("{} w {} G".format(*pen.value))
        fill = "" if shape.fill is None else f"{shape.fill:.2f} g "
        outline = _circle(shape) if isinstance(shape, Circle) else _path(shape)
        operators.append(f"{fill}{outline} {_PAINT[bool(shape.pen), bool(fill)]}")
    drawing, placed = "\n".join(operators), "\n".join(labels)
    return Tex(
        f"\\Drawing{{{right - left:.2f}}}{{{top - bottom:.2f}}}{{{drawing}}}{{%\n{placed}\n}}".replace("%\n\n", "%\n")
    )


def _path(path: Path) -> str:
    if len(path.points) == 2:
        return "%.2f %.2f m %.2f %.2f l" % (*path.points[0], *path.points[1])  # noqa: UP031 (the hottest line)
    first, *rest = (f"{x:.2f} {y:.2f}" for x, y in path.points)
    return f"{first} m {' l '.join([*rest, ''])}{'h' if path.closed else ''}"


def _circle(circle: Circle) -> str:
    (x, y), r = circle.centre, circle.radius
    k = _BEZIER_ARC * r
    arcs = [(r, k, k, r, 0, r), (-k, r, -r, k, -r, 0), (-r, -k, -k, -r, 0, -r), (k, -r, r, -k, r, 0)]
    curves = (" ".join(f"{(y if i % 2 else x) + offset:.2f}" for i, offset in enumerate(arc)) for arc in arcs)
    return f"{x + r:.2f} {y:.2f} m {' c '.join(curves)} c h"
