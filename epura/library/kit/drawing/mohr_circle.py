"""The plane of normal and shear stress, in which Mohr's circles are drawn. Stresses are in MPa."""

from epura.library.kit.drawing.chart import Chart
from epura.problem import Figure, Pen, Words

_LABEL_ROOM = 11.0


def stress_plane(figure: Figure, least: float, greatest: float, width: float, height: float) -> Chart:
    """Fits the circle through these two stresses, and the origin, into so many millimetres."""
    scale = min(width / (max(greatest, 0) - min(least, 0)), height / (greatest - least))
    return Chart(figure, (0, 0), scale, scale)


def draw_axes(chart: Chart, least: float, greatest: float) -> None:
    margin, top = 14 / chart.x_scale, (greatest - least) / 2 + 6 / chart.y_scale
    chart.curve([(min(least - margin, 0), 0), (0, 0)], Pen.THIN)
    chart.axes(max(greatest, 0) + margin, top, r"$\sigma$, \UNIT{MPa}", r"$\tau$, \UNIT{MPa}", bottom=-top)


def draw_circle(chart: Chart, one: float, other: float, pen: Pen = Pen.OUTLINE, fill: float | None = None) -> None:
    """The circle that crosses the axis at these two normal stresses."""
    chart.figure.circle(chart.at((one + other) / 2, 0), abs(one - other) / 2 * chart.x_scale, pen=pen, fill=fill)


def mark_principal(chart: Chart, stress: float, symbol: str, *, on_left: bool) -> None:
    """A dot on the axis, with its symbol above the axis and its value below. They keep off the other axis."""
    x, y = chart.at(stress, 0)
    chart.figure.circle((x, y), 0.6, fill=0)
    to_axis = (x - chart.at(0, 0)[0]) * (1 if on_left else -1)
    on_left ^= 0 < to_axis < _LABEL_ROOM
    labels: list[tuple[Words | float, float]] = [(symbol, 2.5), (stress, -2.5)]
    for content, shift in labels:
        at = (x + (-0.9 if on_left else 0.9), y + shift)
        chart.figure.label(at, content, "left" if on_left else "right", opaque=True)
