"""The beam, the stresses in its dangerous section, and its deflected axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from epura.library.bending.beam_check.schemes import LENGTHS, beam_of, bent, places_of
from epura.library.kit import beams
from epura.library.kit.beams.figures import draw_deflections
from epura.library.kit.drawing.cross_section import draw_point
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.stress_element import draw_element
from epura.library.kit.structures.figures import BEAM_SIZE, draw_scheme, points_of
from epura.library.kit.structures.model import Applied
from epura.mechanics.beams import FORCE
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_HALF_HEIGHT, _WIDEST, _PIECES = 22.0, 12.0, 16
_NORMAL_AT, _SHEAR_AT, _ELEMENTS_AT = 52.0, 92.0, -56.0


def sketch(work: Work) -> Figure:
    figure, beam = Figure(say("sketch")), beam_of(work).structure
    draw_scheme(figure, beam, points_of(work, beam, BEAM_SIZE)).draw_dimensions()
    return figure


def unit_figure(work: Work, unit: Mapping[str, str]) -> Figure:
    """`unit` names the steps of the unit moments."""
    figure = Figure(say("unit_figure"))
    beam = replace(beam_of(work).structure, loads=[Applied(FORCE, "1", -1, (work.text("section"),))])
    points = points_of(work, beam, BEAM_SIZE)
    draw_scheme(figure, beam, points)
    spans = [[work[unit[at]] if at in unit else 0 for at in bar] for bar in beam.bars]
    draw_diagram(figure, [x for x, _ in points.values()], spans, r"$\overline{M}$, \UNIT{m}", height=14, upwards=False)
    return figure


def deflection_figure(work: Work) -> Figure:
    figure, beam = Figure(beams.say("deflection_figure")), beam_of(work).structure
    points, given = points_of(work, beam, BEAM_SIZE), {name: work[name] for name in (*LENGTHS, "q", "F", "M")}
    draw_scheme(figure, beam, points)
    xs, places = [x for x, _ in points.values()], list(places_of(given).values())
    draw_deflections(figure, xs, places, bent(beam, given), work["EI"])
    return figure


def stresses_figure(work: Work, moment: str, shears: Sequence[str]) -> Figure:
    """`moment` and `shears` are the steps of the dangerous section."""
    figure, scale = Figure(say("stresses_figure")), 2 * _HALF_HEIGHT / work["h"]
    stretched, junction = -math.copysign(1, work[moment]), work["y_P"] * scale
    _draw_section(figure, work["b"] * scale / 2, work["s"] * scale / 2, junction)
    draw_point(figure, (0, stretched * junction), "$P$", -45 * stretched)
    figure.line((3, 0), (_SHEAR_AT, 0), pen=Pen.GUIDE)
    _draw_normal(figure, work, stretched, junction)
    if shears:
        _draw_shear(figure, work, junction)

    sigma, tau = work["sigma_P"], math.copysign(work["tau_P"], max((work[each] for each in shears), key=abs, default=0))
    draw_element(figure, (20, _ELEMENTS_AT), [(sigma, r"$\sigma_P$"), (0, "")], (tau, r"$\tau_P$"))
    principal = [(work["sigma1"], r"$\sigma_1$"), (work["sigma3"], r"$\sigma_3$")]
    draw_element(figure, (82, _ELEMENTS_AT), principal, turn=-math.degrees(math.atan2(2 * tau, sigma)) / 2)
    return figure


def _draw_section(figure: Figure, flange: float, web: float, junction: float) -> None:
    """With half the widths of a flange and of the web."""
    quarter = [(web, junction), (flange, junction), (flange, _HALF_HEIGHT)]
    half = [*quarter, *((-x, y) for x, y in reversed(quarter))]
    figure.polygon([*half, *((x, -y) for x, y in reversed(half))], fill=0.8)


def _draw_normal(figure: Figure, work: Work, stretched: float, junction: float) -> None:
    top, x = stretched * _HALF_HEIGHT, _NORMAL_AT
    _draw_outline(figure, [(x, -top), (x - _WIDEST, -top), (x + _WIDEST, top), (x, top)], r"$\sigma$, \UNIT{MPa}")
    figure.label((x + _WIDEST + 0.5, top), work["sigma"] / 1e6, "right")
    figure.label((x - _WIDEST - 0.5, -top), -work["sigma"] / 1e6, "left")
    tip = (x + _WIDEST * junction / _HALF_HEIGHT, stretched * junction)
    figure.circle(tip, 0.55, fill=0)
    figure.label((tip[0] + 0.8, tip[1] - 2.8 * stretched), work["sigma_P"] / 1e6, "right")


def _draw_shear(figure: Figure, work: Work, junction: float) -> None:
    """In the web, which carries nearly all of it."""
    least, most = work["tau_P"], work["tau_P"] * work["Sx"] / work["S_P"]
    shares = [2 * i / _PIECES - 1 for i in range(_PIECES + 1)]
    curve = [(_SHEAR_AT + _WIDEST * (1 - (1 - least / most) * each**2), junction * each) for each in shares]
    ends = [(_SHEAR_AT, side * y) for side in (-1, 1) for y in (_HALF_HEIGHT, junction)]
    _draw_outline(figure, [*ends[:2], *curve, ends[3], ends[2]], r"$\tau$, \UNIT{MPa}")
    for (x, y), value in ((curve[0], least), (curve[_PIECES // 2], most), (curve[-1], least)):
        figure.label((x + 1, y), value / 1e6, "right")


def _draw_outline(figure: Figure, outline: Sequence[Point], title: Words) -> None:
    figure.hatch(outline, angle=0, spacing=1.5)
    figure.polygon(outline)
    figure.label((outline[0][0], _HALF_HEIGHT + 2), title, "above")
