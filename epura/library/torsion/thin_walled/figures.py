"""The closed and the slit section, with their dimensions or with the shear flow in them."""

from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.cross_section import draw_height
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import arc
from epura.library.kit.drawing.shaft import METAL
from epura.library.kit.drawing.sizes import dimension_from_outside
from epura.library.torsion.thin_walled.shapes import SHAPES, THICK, Shape
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_HALF_HEIGHT, _SLIT_AT, _SLIT = 15.0, 70.0, 0.5


def sketch(work: Work) -> Figure:
    shape, figure, wall = SHAPES[work.text("shape")], Figure(say("sketch")), 2.0
    _draw_pair(figure, shape, wall)
    figure.polygon(_contour(shape, 0, 0), pen=Pen.GUIDE)
    half = shape.width * _HALF_HEIGHT
    corner = half - _HALF_HEIGHT * shape.is_rounded
    draw_height(figure, -half - 6, -_HALF_HEIGHT, _HALF_HEIGHT, "$D$", reach=-corner)
    if shape.width != 1 or not shape.is_rounded:
        label = "$D$" if shape.width == 1 else say("times_D", factor=shape.width)
        reach = 0 if shape.is_rounded else -_HALF_HEIGHT
        dimension_chain(figure, [-half, half], -_HALF_HEIGHT - 8, [(label, "")], reach=reach)
    dimension_from_outside(figure, (half - wall / 2, 0), (half + wall / 2, 0), 0, "$t$")
    if shape.thick_walls:
        under, top = ((0, _HALF_HEIGHT + side * THICK * wall / 2) for side in (-1, 1))
        dimension_from_outside(figure, under, top, 0, say("times_t", factor=THICK))
    return figure


def flows(work: Work) -> Figure:
    shape, figure, wall = SHAPES[work.text("shape")], Figure(say("flows")), 4.0
    _draw_pair(figure, shape, wall)
    for x, offset, sense in ((0, 0, 1), (_SLIT_AT, wall / 4, 1), (_SLIT_AT, -wall / 4, -1)):
        contour = _contour(shape, x, offset)
        right, top = max(x for x, _ in contour), max(y for _, y in contour)
        figure.polygon(contour, pen=Pen.THIN)
        for side in (1, -1):
            figure.arrow((x + side * sense * 2.5, side * top), (x - side * sense * 2.5, side * top))
        figure.arrow((2 * x - right, sense * 2.5), (2 * x - right, -sense * 2.5))
    # The flow turns back at each lip of the slit.
    middle, turn = _SLIT_AT + shape.width * _HALF_HEIGHT, _SLIT + wall / 2
    figure.polygon(box(middle - 0.38 * wall, -turn, middle + 0.33 * wall, turn), pen=None, fill=METAL)
    for side in (1, -1):
        figure.line(*arc((middle - 0.2 * shape.is_rounded, side * turn), wall / 4, 0, -180 * side), pen=Pen.THIN)
    _draw_slit(figure, shape, wall)
    return figure


def _draw_pair(figure: Figure, shape: Shape, wall: float) -> None:
    for x in (0, _SLIT_AT):
        figure.polygon(_contour(shape, x, wall / 2), fill=METAL)
        figure.polygon(_contour(shape, x, -wall / 2), fill=1)
    _draw_slit(figure, shape, wall)


def _draw_slit(figure: Figure, shape: Shape, wall: float) -> None:
    inner, outer = (_SLIT_AT + shape.width * _HALF_HEIGHT + side * wall / 2 for side in (-1, 1))
    figure.polygon(box(inner - 0.5, -_SLIT, outer + 0.5, _SLIT), pen=None, fill=1)
    for y in (-_SLIT, _SLIT):
        figure.line((inner, y), (outer, y))


def _contour(shape: Shape, x: float, offset: float) -> list[Point]:
    """The line that runs `offset` outside the midline of a thin wall, and as much further as a wall is thicker."""
    half = shape.width * _HALF_HEIGHT
    if shape.is_rounded:
        straight, radius = half - _HALF_HEIGHT, _HALF_HEIGHT + offset
        return arc((x + straight, 0), radius, -90, 90) + arc((x - straight, 0), radius, 90, 270)
    top = _HALF_HEIGHT + offset * (THICK if shape.thick_walls else 1)
    return box(x - half - offset, -top, x + half + offset, top)
