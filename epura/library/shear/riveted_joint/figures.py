"""The joint in section and in plan."""

from collections.abc import Sequence

from epura.library.kit.drawing.beam import LEFT, RIGHT, draw_force
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import arc
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Words, Work

say = Phrases.beside(__file__)

_TAIL = 16.0
_RIVET = 0.75


def sketch(work: Work) -> Figure:
    figure = Figure(say(f"{work.text('joint')}_sketch"))
    # One row is never the answer, so the sketch gives nothing away.
    _draw_joint(figure, work, 1, 3 * work["d"] * work["m"], "$b$")
    return figure


def joint_figure(work: Work) -> Figure:
    figure, rows = Figure(say("joint_figure")), round(work["rows"])
    xs = _draw_joint(figure, work, rows, work["b"], r"$b = \VAR{b}$")
    forces = [[work["F"] / 1e3 * (1 - passed / rows)] for passed in range(rows)]
    draw_diagram(figure, [-_TAIL, *xs[:rows]], forces, r"$N$, \UNIT{kN}")
    return figure


def _draw_joint(figure: Figure, work: Work, rows: int, width: float, width_label: Words) -> list[float]:
    """The overlap begins at x = 0. Returns where the rows are."""
    is_butt = work.text("joint") == "butt"
    all_rows, per_row = rows * (1 + is_butt), round(work["m"])
    scale = min(84 / (3 * work["d"] * all_rows), 40 / width, 5 / work["d"])
    d, breadth = work["d"] * scale, width * scale
    xs, end = [3 * d * (i + 0.5) for i in range(all_rows)], 3 * d * all_rows
    _draw_section(figure, work, scale, xs, end)
    top = figure.bounds()[0][1] - 4
    bottom, middle = top - breadth, top - breadth / 2
    figure.rectangle((-_TAIL, bottom), (end + _TAIL, top), fill=METAL)
    figure.line((end, bottom), (end, top))
    if is_butt:
        figure.line((0, bottom), (0, top))
    hidden = end / 2 if is_butt else 0
    figure.line((hidden, bottom), (hidden, top), pen=Pen.THIN, dashes=(1.5, 1))
    for x in xs:
        for i in range(per_row):
            figure.circle((x, bottom + breadth * (i + 0.5) / per_row), d / 2, fill=_RIVET)
    draw_force(figure, (-_TAIL, middle), LEFT, "$F$", length=10, pulls=True)
    draw_force(figure, (end + _TAIL, middle), RIGHT, "$F$", length=10, pulls=True)
    figure.arrow((end + _TAIL - 3, bottom), (end + _TAIL - 3, top), both_ends=True)
    figure.label((end + _TAIL - 3, bottom - 0.5), width_label, "below")
    return xs


def _draw_section(figure: Figure, work: Work, scale: float, xs: Sequence[float], end: float) -> None:
    d, t1, t2 = (work[name] * scale for name in ("d", "t1", "t2"))
    if work.text("joint") == "butt":
        strips = [box(-_TAIL, 0, end / 2 - 0.3, t1), box(end / 2 + 0.3, 0, end + _TAIL, t1)]
        others = [box(0, t1, end, t1 + t2), box(0, -t2, end, 0)]
        top, right_axis = t1 + t2, t1 / 2
        _draw_thickness(figure, end + 4, t1, top, "$t_2$", reach=end)
    else:
        strips, others = [box(-_TAIL, 0, end, t1)], [box(0, -t2, end + _TAIL, 0)]
        top, right_axis = t1, -t2 / 2
        _draw_thickness(figure, end + 8, -t2, 0, "$t_2$")
    for plates, angle in ((strips, 45), (others, -45)):
        for plate in plates:
            figure.hatch(plate, angle=angle, spacing=1)
            figure.polygon(plate)
    for x in xs:
        # A head is 1.6 diameters across.
        heads = [(x + dx, top + 0.65 * dy) for dx, dy in arc((0, 0), 0.8 * d, 0, 180)]
        lower = [(x + dx, -t2 + 0.65 * dy) for dx, dy in arc((0, 0), 0.8 * d, 180, 360)]
        left, right = x - d / 2, x + d / 2
        figure.polygon([*heads, (left, top), (left, -t2), *lower, (right, -t2), (right, top)], fill=_RIVET)
    _draw_thickness(figure, -9, 0, t1, "$t_1$")
    draw_force(figure, (-_TAIL, t1 / 2), LEFT, "$F$", length=10, pulls=True)
    draw_force(figure, (end + _TAIL, right_axis), RIGHT, "$F$", length=10, pulls=True)


def _draw_thickness(
    figure: Figure, x: float, bottom: float, top: float, label: Words, *, reach: float | None = None
) -> None:
    """The arrows are outside, as a plate is too thin for them. An extension line comes from `reach`."""
    figure.arrow((x, top + 5), (x, top))
    figure.arrow((x, bottom - 5), (x, bottom))
    figure.label((x, top + 4), label, "right")
    if reach is not None:
        figure.line((reach, top), (x + 1.5, top), pen=Pen.THIN)
