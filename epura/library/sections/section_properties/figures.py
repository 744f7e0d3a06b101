"""The section to scale, with the rows of the tables that it needs, and with its principal axes."""

import math
from collections.abc import Sequence

from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.cross_section import draw_angle, draw_axis, draw_height, draw_point
from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.value_table import draw_value_table
from epura.library.kit.profiles import ANGLES, Angle, Channel, IBeam
from epura.library.kit.profiles.outlines import outline, placed
from epura.library.sections.section_properties.dimensions import draw_dimensions
from epura.library.sections.section_properties.schemes import SCHEMES
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_FILLS = (0.92, 0.78, 0.6)
_NONE = "–"


def profile_name(row: IBeam | Channel | Angle) -> Words:
    if isinstance(row, Angle):
        return say("angle", leg=row.b, thickness=row.d)
    return say("channel" if isinstance(row, Channel) else "i_beam", number=row.number)


def part_outlines(work: Work) -> list[list[Point]]:
    """The plate, the profile and the angle, in true millimetres."""
    layout, view = SCHEMES[work.text("scheme")]
    row, corner = layout.profile(work), ANGLES[work.text("angle")]
    width, thickness = 1e3 * work["B"], 1e3 * work["t"]
    profile = placed(outline(row), (0, 0), mirrored=layout.profile_faces < 0)
    angle = [(x * layout.angle_legs[0], y * layout.angle_legs[1]) for x, y in outline(corner)]
    angle_corner = (width - corner.b, thickness if layout.angle_legs[1] > 0 else -corner.b)
    parts = [box(0, 0, width, thickness), _set_down(profile, (0, thickness)), _set_down(angle, angle_corner)]
    return [[view.point(x, y) for x, y in part] for part in parts]


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    parts, scale = _draw_parts(figure, work, 56)
    (left, bottom), (right, top) = _extent([point for part in parts for point in part])
    draw_axis(figure, (0, 0), 0, 4 - left, right + 20, "$x$")
    draw_axis(figure, (0, 0), 90, 4 - bottom, top + 14, "$y$")
    layout, view = SCHEMES[work.text("scheme")]
    draw_point(figure, (0, 0), "$O$", -135 * view.y_sign)
    _number_parts(figure, work, parts)
    draw_dimensions(figure, work, scale)
    row, corner = layout.profile(work), ANGLES[work.text("angle")]
    columns = [("h", "cm"), ("w", "cm"), ("z", "cm"), ("A", "cm^2"), ("I_x", "cm^4"), ("I_y", "cm^4")]
    head = [rf"${symbol}$, \UNIT{{{unit}}}" for symbol, unit in [*columns, (r"I_{\min}", "cm^4")]]
    back: Words | float = row.z0 if isinstance(row, Channel) else _NONE
    leg = corner.b / 10
    rows: list[list[Words | float]] = [
        [say("part"), *head],
        [say("row", number=2, name=profile_name(row)), row.h / 10, row.b / 10, back, row.A, row.Ix, row.Iy, _NONE],
        [say("row", number=3, name=profile_name(corner)), leg, leg, corner.z0, corner.A, corner.Ix, corner.Ix],
    ]
    rows[2].append(corner.I_min)
    draw_value_table(figure, ((left + right) / 2 - 72, figure.bounds()[0][1] - 4), rows, stub=36, column=15.5)
    move_labels_off_lines(figure)
    return figure


def principal_figure(work: Work) -> Figure:
    figure = Figure(say("principal_figure"))
    parts, scale = _draw_parts(figure, work, 66)
    points = [point for part in parts for point in part]
    (left, bottom), (right, top) = _extent(points)
    x, y = centre = (1e3 * scale * work["xc"], 1e3 * scale * work["yc"])
    alpha = math.degrees(work["alpha"])
    for angle, name in ((0, "$x_C$"), (90, "$y_C$"), (alpha, "$u$"), (alpha + 90, "$v$")):
        reaches = [along for along, _ in placed([(px - x, py - y) for px, py in points], (0, 0), turn=-angle)]
        ahead = max(right - x, top - y, *reaches) + 14
        draw_axis(figure, centre, angle, 3 - min(reaches), ahead if angle in (0, alpha) else max(reaches) + 10, name)
    draw_angle(figure, centre, right - x + 6, 0, alpha, r"$\alpha$")
    # A radius of gyration is laid off at right angles to its axis.
    radii = ("i_min", "i_max") if work["Ix"] > work["Iy"] else ("i_max", "i_min")
    along_u, along_v = (1e3 * scale * work[name] for name in radii)
    turns = [math.tau * i / 72 for i in range(72)]
    ellipse = [(along_u * math.cos(turn), along_v * math.sin(turn)) for turn in turns]
    figure.polygon(placed(ellipse, centre, turn=alpha), pen=Pen.THIN)
    draw_point(figure, centre, "$C$", 45 + alpha / 2)
    _, view = SCHEMES[work.text("scheme")]
    draw_point(figure, (0, 0), "$O$", -135 * view.y_sign)
    for i in (1, 2, 3):
        figure.circle((1e3 * scale * work[f"x{i}"], 1e3 * scale * work[f"y{i}"]), 0.55, pen=Pen.THIN, fill=1)
    level = bottom - 9 if view.y_sign > 0 else top + 7
    dimension_chain(figure, [0, x], level, [("$x_C$", "")], reach=-5 * view.y_sign)
    draw_height(figure, left - 8, 0, y, "$|y_C|$", reach=-5)
    move_labels_off_lines(figure)
    return figure


def _draw_parts(figure: Figure, work: Work, size: float) -> tuple[list[list[Point]], float]:
    """Returns the outlines on the page, and the scale."""
    parts = part_outlines(work)
    (left, bottom), (right, top) = _extent([point for part in parts for point in part])
    scale = size / max(top - bottom, (right - left) / 1.4)
    parts = [placed(part, (0, 0), scale) for part in parts]
    for part, fill in zip(parts, _FILLS, strict=True):
        figure.polygon(part, fill=fill)
    return parts, scale


def _number_parts(figure: Figure, work: Work, parts: Sequence[Sequence[Point]]) -> None:
    layout, view = SCHEMES[work.text("scheme")]
    middles = [((left + right) / 2, (bottom + top) / 2) for (left, bottom), (right, top) in map(_extent, parts)]
    # The plate's number is on its free face; the others are in the hollows of their profiles.
    shifts = [view.point(-3, -5), view.point(0 if layout.is_channel else 3, 0), (0, 0)]
    for number, (x, y), (dx, dy) in zip("123", middles, shifts, strict=True):
        figure.label((x + dx, y + dy), number)


def _set_down(points: Sequence[Point], lower_left: Point) -> list[Point]:
    (left, bottom), _ = _extent(points)
    return placed(points, (lower_left[0] - left, lower_left[1] - bottom))


def _extent(points: Sequence[Point]) -> tuple[Point, Point]:
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))
