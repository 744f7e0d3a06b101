"""The beam and its section, its moments in both planes, and the stress across the critical section."""

import math

from epura.library.combined.oblique_bending.schemes import SCHEMES
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.cross_section import draw_angle, draw_axis, draw_height, draw_normal_stress
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.free_labels import move_labels_off_lines
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.polar import polar
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Point, Work

say = Phrases.beside(__file__)

_LENGTH = 90.0


def sketch(work: Work) -> Figure:
    figure, scheme = Figure(say("sketch")), SCHEMES[work.text("scheme")]
    _draw_beam(figure, work)
    if scheme.is_cantilever or scheme.is_spread:
        dimension_chain(figure, [0, _LENGTH], -14, [("$l$", "")], reach=-8)
    else:
        dimension_chain(figure, [0, _LENGTH / 2, _LENGTH], -14, [("$l/2$", "")] * 2, reach=-8)
    x = _LENGTH + 38
    half_width, half_height = _draw_section(figure, work, (x, 0), 12)
    dimension_chain(figure, [x - half_width, x + half_width], -half_height - 8, [("$b$", "")], reach=-half_height)
    draw_height(figure, x - half_width - 6, -half_height, half_height, "$h$", reach=x - half_width)
    return figure


def moments_figure(work: Work) -> Figure:
    figure, scheme = Figure(say("moments_figure")), SCHEMES[work.text("scheme")]
    _draw_beam(figure, work)
    ends = [0, 1] if scheme.is_cantilever else [0, 0.5, 1]
    shares = [[scheme.moment_share(start + ends[1] * i / 24) for i in range(25)] for start in ends[:-1]]
    for axis in "xy":
        moment = work[f"M{axis}"]
        spans = [[share * moment / 1e3 for share in span] for span in shares]
        title, height = rf"$M_{axis}$, \UNIT{{kN*m}}", max(18 * moment / work["M"], 7)
        draw_diagram(figure, [_LENGTH * end for end in ends], spans, title, height=height, upwards=False)
    return figure


def stress_figure(work: Work) -> Figure:
    figure = Figure(say("stress_figure"))
    half_width, half_height = _draw_section(figure, work, (0, 0), 19)
    # The load comes from the upper right, so that corner is stretched where the beam hogs.
    sign = 1 if SCHEMES[work.text("scheme")].is_cantilever else -1

    def stress(point: Point) -> float:
        about_x, about_y = work["Mx"] / work["Wx"], work["My"] / work["Wy"]
        return sign * (about_x * point[1] / half_height + about_y * point[0] / half_width) / 1e6

    draw_normal_stress(figure, box(-half_width, -half_height, half_width, half_height), stress)
    beta = math.degrees(work["beta"])
    draw_angle(figure, (0, 0), half_width + 3, -beta, 0, r"$\beta$")
    draw_axis(figure, (0, 0), 270 - beta, 0, math.hypot(half_width, half_height) + 2, "$f$")
    move_labels_off_lines(figure)
    return figure


def _draw_beam(figure: Figure, work: Work) -> None:
    scheme, start, end = SCHEMES[work.text("scheme")], (0.0, 0.0), (_LENGTH, 0.0)
    beam.draw_bar(figure, start, end)
    if scheme.is_cantilever:
        beam.draw_clamp(figure, start, beam.LEFT, half_width=7)
    else:
        beam.draw_pin(figure, start)
        beam.draw_roller(figure, end)
    if scheme.is_spread:
        beam.draw_distributed(figure, start, end, beam.DOWN, "$q=F/l$")
    else:
        beam.draw_force(figure, end if scheme.is_cantilever else (_LENGTH / 2, 0), beam.DOWN, "$F$")


def _draw_section(figure: Figure, work: Work, centre: Point, size: float) -> tuple[float, float]:
    """With its axes and its load. Returns half its width and half its height on the page."""
    x, y = centre
    half_height = size * min(work["k"], 1)
    half_width, angle = half_height / work["k"], 90 - math.degrees(work["alpha"])
    figure.rectangle((x - half_width, y - half_height), (x + half_width, y + half_height), fill=METAL)
    draw_axis(figure, centre, 0, half_width + 2, half_width + 9, "$x$")
    draw_axis(figure, centre, 90, half_height + 2, half_height + 17, "$y$")
    radians = math.radians(angle)
    entry = polar(centre, min(half_height / math.sin(radians), half_width / math.cos(radians)), angle)
    figure.line(centre, entry, pen=Pen.THIN)
    label = "$q$" if SCHEMES[work.text("scheme")].is_spread else "$F$"
    beam.draw_force(figure, entry, polar((0, 0), -1, angle), label, length=15)
    draw_angle(figure, centre, half_height + 9, angle, 90, r"$\alpha$")
    return half_width, half_height
