"""The footing on its springs, and its diagrams."""

from itertools import pairwise

from epura.library.bending.elastic_foundation.answers import SECTIONS
from epura.library.kit.beams.figures import DEFLECTION_TITLE, MOMENT_TITLE, SHEAR_TITLE, samples
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box
from epura.mechanics.beams import BeddedBeam
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_DEPTH, _SPRING, _SPRING_SPACING = 3.5, 6.0, 5.0
_SECTION_SCALE = 14.0


def sketch(work: Work) -> Figure:
    figure, half = Figure(say("sketch")), 5 * work["c"]
    _footing(figure, [0, 55 - half, 55 + half, 110])
    left, right = 126, 126 + _SECTION_SCALE * work["b"]
    bottom, top = -_DEPTH - _SPRING, -_DEPTH - _SPRING + _SECTION_SCALE * work["h"]
    figure.hatch(box(left, bottom, right, top))
    figure.rectangle((left, bottom), (right, top))
    dimension_chain(figure, [left, right], top + 4, [("$b$", "")], reach=top)
    for y in (bottom, top):
        figure.line((right, y), (right + 5.5, y), pen=Pen.THIN)
    figure.arrow((right + 4, bottom), (right + 4, top), both_ends=True)
    figure.label((right + 4.5, (bottom + top) / 2), "$h$", "right")
    return figure


def diagrams(work: Work) -> Figure:
    figure, spacing, reach = Figure(say("diagrams")), work["c"], work["L"]
    places = [-reach, *(spacing * i / 2 for i in range(-1, 4)), spacing + reach]
    xs = [132 * (place + reach) / (spacing + 2 * reach) for place in places]
    _footing(figure, xs[::2])
    for x, name in zip(xs[1:], SECTIONS, strict=False):
        figure.label((x, -_DEPTH - _SPRING - 2), f"${name}$", "below")
    footing = BeddedBeam([(0, work["F1"]), (spacing, work["F2"])], work["k"], work["beta"])
    spans = [samples(*ends) for ends in pairwise(places)]
    deflections = [[footing.deflection(x) * 1e3 for x in span] for span in spans]
    draw_diagram(figure, xs, deflections, DEFLECTION_TITLE, height=16, upwards=False, sparse=True)
    draw_diagram(
        figure,
        xs,
        [[footing.shear(x, on_left=x == span[-1]) / 1e3 for x in span] for span in spans],
        SHEAR_TITLE,
        sparse=True,
    )
    moments = [[footing.moment(x) / 1e3 for x in span] for span in spans]
    draw_diagram(figure, xs, moments, MOMENT_TITLE, height=24, upwards=False, sparse=True)
    return figure


def _footing(figure: Figure, xs: list[float]) -> None:
    """`xs` are its broken-off ends, and the columns between them."""
    left, *columns, right = xs
    ground = -_DEPTH - _SPRING
    breaks = [(0, 0), (-0.9, -_DEPTH / 3), (0.9, -2 * _DEPTH / 3), (0, -_DEPTH)]
    outline = [(left + x, y) for x, y in breaks] + [(right + x, y) for x, y in reversed(breaks)]
    figure.polygon(outline, fill=0.88)
    count = round((right - left) / _SPRING_SPACING)
    for i in range(count):
        x = left + (right - left) * (i + 0.5) / count
        coils = [(x + 0.9 * (-1) ** turn, -_DEPTH - 1.25 - 0.7 * turn) for turn in range(6)]
        figure.line((x, -_DEPTH), (x, -_DEPTH - 0.9), *coils, (x, ground + 0.9), (x, ground), pen=Pen.THIN)
    beam.draw_clamp(figure, ((left + right) / 2, ground), beam.DOWN, half_width=(right - left) / 2)
    for number, x in enumerate(columns, 1):
        beam.draw_force(figure, (x, 0), beam.DOWN, f"$F_{number}$")
    figure.arrow((columns[0], 6), (columns[1], 6), both_ends=True)
    figure.label((sum(columns) / 2, 6), r"$c = \VAR{c}$", "above")
