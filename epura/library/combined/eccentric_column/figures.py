"""The column's section: its sizes, its stresses and its kern."""

import math

from epura.library.combined.eccentric_column.shapes import SHAPES
from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.cross_section import draw_axis, draw_height, draw_normal_stress, draw_point
from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.shaft import METAL
from epura.mechanics.sections import convex_hull, kern
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_SIZE = 48.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    outline, scale = _draw_section(figure, work, 0)
    shape, edge, top = SHAPES[work.text("shape")], outline[0][0], work["h"] * scale
    centre_line(figure, (0, -2), (0, top + 3))
    inner = work["b"] / 2 * scale
    dimension_chain(figure, [-edge, -inner, inner, edge], -7, [("$a$", ""), ("$b$", ""), ("$a$", "")], reach=0)
    for x in (-inner, inner):
        figure.line((x, 0), (x, min(y for _, y in outline if y)), pen=Pen.GUIDE)
    figure.line((-edge, top), (min(x for x, y in outline if y == top), top), pen=Pen.THIN)
    draw_height(figure, -edge - 6, 0, top, "$h$", reach=-edge)
    if lower := {shape.middle, shape.side} - {"h"}:
        level = min(y for _, y in outline if y)
        figure.line((inner, level), (edge, level), pen=Pen.THIN)
        draw_height(figure, edge + 6, 0, level, f"${lower.pop()}$", reach=edge)
    x, y = work["xF"] * scale, work["yF"] * scale
    figure.line((x, 0), (x, y), (0, y), pen=Pen.THIN)
    _draw_force(figure, (x, y))
    draw_point(figure, (0, 0), "$O$", 135 if x > 0 else 45)
    move_labels_off_lines(figure)
    return figure


def stress_figure(work: Work, stretched: int, pressed: int) -> Figure:
    figure = Figure(say("stress_figure"))
    outline, scale = _draw_central(figure, work)

    def stress(point: Point) -> float:
        bending = (work["xF"] * point[0] / work["iy2"] + work["ey"] * point[1] / work["ix2"]) / scale
        return -work["F"] / work["A"] * (1 + bending) / 1e6

    draw_normal_stress(figure, outline, stress, gap=15)
    for point in ((work["ax"] * scale, 0), (0, work["ay"] * scale)):
        figure.circle(point, 0.55, pen=Pen.THIN, fill=1)
    for corner, name in ((outline[stretched], "$T$"), (outline[pressed], "$K$")):
        draw_point(figure, corner, name, math.degrees(math.atan2(corner[1], corner[0])))
    move_labels_off_lines(figure)
    return figure


def kern_figure(work: Work) -> Figure:
    figure = Figure(say("kern_figure"))
    outline, scale = _draw_central(figure, work)
    figure.polygon(convex_hull(outline), pen=Pen.THIN)
    corners = kern(outline, work["ix2"] * scale**2, work["iy2"] * scale**2)
    figure.hatch(corners, spacing=0.9)
    figure.polygon(corners)
    draw_point(figure, (0, work["kern_y"] * scale), r"$\rho_y$", 45 if work["xF"] < 0 else 135)
    side = -math.copysign(1, work["xF"])
    draw_point(figure, (side * work["kern_x"] * scale, 0), r"$\rho_x$", 90 - 50 * side)
    move_labels_off_lines(figure)
    return figure


def _draw_section(figure: Figure, work: Work, origin: float) -> tuple[list[Point], float]:
    """With the true height `origin` at y = 0. Returns the outline on the page, and the scale."""
    scale = _SIZE / max(work["h"], (work["b"] + 2 * work["a"]) / 1.2)
    true = SHAPES[work.text("shape")].outline(work["a"], work["b"], work["h"])
    outline = [(x * scale, (y - origin) * scale) for x, y in true]
    figure.polygon(outline, fill=METAL)
    return outline, scale


def _draw_central(figure: Figure, work: Work) -> tuple[list[Point], float]:
    outline, scale = _draw_section(figure, work, work["yc"])
    edge, base = outline[0]
    draw_axis(figure, (0, 0), 0, edge + 3, edge + 5, "$x$")
    draw_axis(figure, (0, 0), 90, 3 - base, (work["h"] - work["yc"]) * scale + 5, "$y$")
    _draw_force(figure, (work["xF"] * scale, work["ey"] * scale))
    return outline, scale


def _draw_force(figure: Figure, point: Point) -> None:
    """A cross in a circle: the force points into the page."""
    x, y = point
    figure.circle(point, 1.2, pen=Pen.THIN, fill=1)
    for side in (0.85, -0.85):
        figure.line((x - 0.85, y - side), (x + 0.85, y + side), pen=Pen.THIN)
    figure.label((x, y + 1.3), "$F$", "above")
