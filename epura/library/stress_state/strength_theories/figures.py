"""The element, its three Mohr's circles, and the equivalent stresses side by side."""

from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.mohr_circle import draw_axes, draw_circle, mark_principal, stress_plane
from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.stress_element import HALF_SIDE, draw_normal, draw_shear, draw_square, label_beyond
from epura.library.kit.symbols import in_mathematics
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

THEORIES = ("I", "II", "III", "IV", "M", "PL")
_HALF, _DEPTH, _SLANT = 1.3 * HALF_SIDE, 13.0, 45.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    corner = (_HALF, _HALF)
    for other, fill in (((-_HALF, _HALF), 0.98), ((_HALF, -_HALF), 0.88)):
        figure.polygon([corner, other, polar(other, _DEPTH, _SLANT), polar(corner, _DEPTH, _SLANT)], fill=fill)
    draw_square(figure, (0, 0), half_side=_HALF)
    for angle, name, sign in ((0, "x", 1), (90, "y", -1)):
        face = polar(polar((0, 0), _HALF, angle), _DEPTH / 2, _SLANT)
        draw_normal(figure, face, angle, work[f"sigma_{name}"], rf"$\sigma_{name}$", 14)
        draw_shear(figure, face, angle, sign * work["tau"])
        figure.label(polar(polar(face, 4, angle + sign * 90), 2.2, angle), r"$\tau$")
    draw_normal(figure, (0, 0), 180 + _SLANT, work["sigma_z"], r"$\sigma_z$", 9)
    origin = (-38.0, -4.0)
    for direction, name in ((0, "$x$"), (90, "$y$"), (180 + _SLANT, "$z$")):
        figure.arrow(origin, polar(origin, 9, direction))
        label_beyond(figure, polar(origin, 9, direction), direction, name)
    return figure


def circles_figure(work: Work) -> Figure:
    figure = Figure(say("circles_figure"))
    first, second, third = (work[f"sigma{i}"] / 1e6 for i in (1, 2, 3))
    chart = stress_plane(figure, third, first, 105, 58)
    draw_circle(chart, third, first, fill=0.88)
    for outer in (first, third):
        draw_circle(chart, second, outer, fill=1)
    draw_axes(chart, third, first)
    mark_principal(chart, first, r"$\sigma_1$", on_left=False)
    mark_principal(chart, second, r"$\sigma_2$", on_left=second - third > first - second)
    mark_principal(chart, third, r"$\sigma_3$", on_left=True)
    move_labels_off_lines(figure)
    return figure


def bars_figure(work: Work) -> Figure:
    figure = Figure(say("bars_figure"))
    scale = 90 / max(abs(work[f"sigma_{theory}"]) for theory in THEORIES)
    for i, theory in enumerate(THEORIES):
        y, stress = -5.0 * i, work[f"sigma_{theory}"]
        length = max(stress * scale, 0)
        figure.rectangle((0, y - 1.5), (length, y + 1.5), fill=0.5 if theory in ("IV", "M") else 0.92)
        figure.label((-1, y), in_mathematics(work.quantity(f"sigma_{theory}").symbol or ""), "left")
        figure.label((length + 1, y), stress / 1e6, "right")
    figure.line((0, 3), (0, -28), pen=Pen.THIN)
    return figure
