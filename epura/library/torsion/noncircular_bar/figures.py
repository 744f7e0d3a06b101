"""The three sections, with their dimensions or with the stresses in them."""

from collections.abc import Sequence

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.cross_section import draw_height, draw_point
from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.shaft import METAL
from epura.library.kit.drawing.sizes import dimension_from_outside
from epura.library.kit.drawing.value_table import draw_value_table
from epura.library.kit.symbols import indexed
from epura.library.torsion.noncircular_bar.profiles import PROFILES, RATIOS
from epura.mechanics.rectangle_torsion import stress_along_axis
from epura.mechanics.torsion_sections import rectangle_coefficients
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_RECTANGLE_AT, _ELLIPSE_AT, _PROFILE_AT = 0.0, 46.0, 100.0
_HALF_HEIGHT, _PROFILE_HEIGHT, _LONGEST_ORDINATE = 16.0, 46.0, 8.0
_SAMPLES = [i / 12 for i in range(13)]


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    half = _draw_solids(figure, work)
    for x, first, corner in ((_RECTANGLE_AT, 1, 1), (_ELLIPSE_AT, 3, 0)):
        dimension_chain(figure, [x - half, x + half], -_HALF_HEIGHT - 7, [("$b$", "")], reach=-corner * _HALF_HEIGHT)
        draw_height(figure, x - half - 5, -_HALF_HEIGHT, _HALF_HEIGHT, "$h$", reach=x - corner * half)
        draw_point(figure, (x + half, 0), f"${first}$")
        draw_point(figure, (x, _HALF_HEIGHT), f"${first + 1}$")
    (left, under, right, top), (web_left, bottom, web_right, _) = _draw_profile(figure, work)
    dimension_chain(figure, [left, right], top + 7, [(indexed("$b_#$", "flange"), "")], reach=top)
    draw_height(figure, left - 5, bottom, under, indexed("$h_#$", "web"), reach=web_left)
    dimension_from_outside(figure, (web_left, -9), (web_right, -9), -9, indexed("$t_#$", "web"))
    dimension_from_outside(figure, (right, under), (right, top), right + 4, indexed("$t_#$", "flange"))
    draw_point(figure, ((web_right + right) / 2 - 2, top), "$5$")
    draw_point(figure, (web_right, 0), "$6$")
    ratios = sorted({*RATIOS, work["m"]})
    columns = [(ratio, *rectangle_coefficients(ratio)) for ratio in ratios]
    rows = list(zip(("$h/b$", r"$\alpha$", r"$\beta$", r"$\gamma$"), *columns, strict=True))
    draw_value_table(figure, (0, -_PROFILE_HEIGHT / 2 - 7), rows, stub=10, column=15)
    move_labels_off_lines(figure)
    return figure


def stresses(work: Work) -> Figure:
    figure = Figure(say("stresses"))
    half = _draw_solids(figure, work)
    tau = {point: work[f"tau{point}"] / 1e6 for point in range(1, 7)}
    scale = _LONGEST_ORDINATE / max(tau.values())

    def draw(start: Point, end: Point, shape: Sequence[float], point: int) -> None:
        """Ordinates stand square to the line from `start` to `end`, as the stress does."""
        (x0, y0), (x1, y1) = start, end
        is_level = y0 == y1
        curve = []
        for i, share in enumerate(shape):
            along, ordinate = i / (len(shape) - 1), share * tau[point] * scale
            x, y = x0 + (x1 - x0) * along, y0 + (y1 - y0) * along
            curve.append((x, y - ordinate) if is_level else (x + ordinate, y))
        outline = [start, *curve, end]
        figure.polygon(outline, pen=Pen.THIN, fill=1)
        figure.hatch(outline, angle=90 if is_level else 0, spacing=0.8)
        x, y = curve[-1]
        figure.label((x, y) if is_level else (x + 2, y + 1), tau[point], "right" if is_level else "above")

    across, along = (stress_along_axis(ratio, _SAMPLES) for ratio in (work["m"], 1 / work["m"]))
    for x, point, shapes in ((_RECTANGLE_AT, 1, (across, along)), (_ELLIPSE_AT, 3, ([0, 1], [0, 1]))):
        draw((x, 0), (x + half, 0), shapes[0], point)
        draw((x, 0), (x, _HALF_HEIGHT), shapes[1], point + 1)
    (_, under, right, top), (web_left, _, web_right, _) = _draw_profile(figure, work, thickening=3)
    middle = (_PROFILE_AT + right) / 2
    draw((middle, under), (middle, top), [-1, 1], 5)
    draw((web_left, 0), (web_right, 0), [-1, 1], 6)
    return figure


def _draw_solids(figure: Figure, work: Work) -> float:
    """Returns half of their width on the page."""
    half = _HALF_HEIGHT / work["m"]
    figure.rectangle((_RECTANGLE_AT - half, -_HALF_HEIGHT), (_RECTANGLE_AT + half, _HALF_HEIGHT), fill=METAL)
    circle = (polar((0, 0), 1, angle) for angle in range(0, 360, 5))
    figure.polygon([(_ELLIPSE_AT + half * x, _HALF_HEIGHT * y) for x, y in circle], fill=METAL)
    for x in (_RECTANGLE_AT, _ELLIPSE_AT):
        centre_line(figure, (x - half - 1.5, 0), (x + half + 1.5, 0))
        centre_line(figure, (x, -_HALF_HEIGHT - 1.5), (x, _HALF_HEIGHT + 1.5))
    return half


def _draw_profile(figure: Figure, work: Work, *, thickening: float = 1.0) -> list[tuple[float, float, float, float]]:
    """Returns the left, bottom, right and top of the upper flange and of the web."""
    profile = PROFILES[work.text("profile")]
    scale = _PROFILE_HEIGHT / max(work["h_w"] + 2 * work["t_f"], work["b_f"])
    width, flange, height, web = (work[name] * scale for name in ("b_f", "t_f", "h_w", "t_w"))
    flange, web = thickening * flange, thickening * web
    left = _PROFILE_AT - width / 2
    web_left = _PROFILE_AT - web / 2 if profile.is_symmetric else left
    strips = [
        (left, height / 2, left + width, height / 2 + flange),
        (web_left, -height / 2, web_left + web, height / 2),
    ]
    lower = [(left, -height / 2 - flange, left + width, -height / 2)] * (profile.flanges - 1)
    for strip in strips + lower:
        figure.polygon(box(*strip), fill=METAL)
    return strips
