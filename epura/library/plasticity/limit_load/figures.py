"""The shaft and the beam, the stresses in their sections, and the beam's moments before and at collapse."""

from collections.abc import Sequence
from itertools import pairwise

from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box, ring
from epura.library.kit.drawing.shaft import draw_torque, draw_wall
from epura.library.kit.drawing.stepped_shaft import draw_part
from epura.library.kit.symbols import indexed
from epura.library.plasticity.limit_load.schemes import PROPORTIONS, SCHEMES
from epura.problem import Figure, Pen, Phrases, Point, Words, Work

say = Phrases.beside(__file__)

_SPAN, _HALF_DEPTH, _STRESS_WIDTH, _SAG = 90.0, 10.0, 9.0, 7.0
_SECTION_AT = 122.0


def sketch(work: Work) -> Figure:
    figure, radius = Figure(say("sketch")), 5.0
    draw_part(figure, 0, 60, radius, radius * work["c"])
    draw_wall(figure, 0, radius + 3, on_left=True)
    centre_line(figure, (-2, 0), (62, 0))
    draw_torque(figure, 60, radius, True, "$T$", arm=3)
    _draw_ring(figure, (_SECTION_AT, 0), 8, work["c"])
    _draw_height(figure, (_SECTION_AT, 0), 8, 13, "$d$")
    if work["c"]:
        _draw_height(figure, (_SECTION_AT, 0), 8 * work["c"], -13, "$c\\,d$")

    level = -30.0
    _draw_beam(figure, work, level)
    if SCHEMES[work.text("scheme")].is_uniform:
        dimension_chain(figure, [0, _SPAN], level - 12, [("$l$", "")], reach=level - 7.5)
    else:
        place = work["place"]
        labels = [(r"$a = \VAR{place}\,l$", ""), ("$b$", "")]
        dimension_chain(figure, [0, place * _SPAN, _SPAN], level - 12, labels, reach=level - 7.5)
        figure.line((place * _SPAN, level), (place * _SPAN, level - 7.5), pen=Pen.THIN)
    _draw_dimensioned_section(figure, (_SECTION_AT, level), work.text("section"))
    return figure


def shaft_figure(work: Work) -> Figure:
    figure = Figure(say("shaft_figure"))
    _draw_ring(figure, (0, 0), _HALF_DEPTH, work["c"])
    _draw_stresses(figure, work["tau_y"] / 1e6, work["c"], "T")
    return figure


def section_figure(work: Work) -> Figure:
    figure = Figure(say("section_figure"))
    _draw_section(figure, (0, 0), work.text("section"))
    _draw_stresses(figure, work["sigma_y"] / 1e6, 0, "M")
    return figure


def elastic_figure(work: Work) -> Figure:
    figure, load = Figure(say("elastic_figure")), work["F_y"]
    scheme = SCHEMES[work.text("scheme")]
    _draw_beam(figure, work, 0, "yield")
    figure.label((_SPAN * (scheme.peak if scheme.is_uniform else work["place"]), -1), "$C$", "below")
    left, right = (work[name] * load * work["l"] if name in work else 0.0 for name in ("m_A", "m_B"))
    _draw_moments(figure, work, load, left, right)
    return figure


def limit_figure(work: Work) -> Figure:
    figure, scheme = Figure(say("limit_figure")), SCHEMES[work.text("scheme")]
    _draw_beam(figure, work, 0, "ultimate")
    knee = (_SPAN * (scheme.hinge if scheme.is_uniform else work["place"]), -_SAG)
    figure.line((0, 0), knee, (_SPAN, 0))
    for hinge in [(1.1, 0.0), knee] if scheme.is_propped else [(1.1, 0.0), knee, (_SPAN - 1.1, 0.0)]:
        figure.circle(hinge, 1.1, fill=0.6)
    figure.label((knee[0], knee[1] - 1.2), "$C$", "below")
    _draw_moments(figure, work, work["F_u"], work["M_u"], 0.0 if scheme.is_propped else work["M_u"])
    return figure


def _draw_beam(figure: Figure, work: Work, y: float, stage: str = "") -> None:
    def label(pattern: str) -> Words:
        return indexed(pattern, stage) if stage else pattern.replace("_#", "")

    scheme, start, end = SCHEMES[work.text("scheme")], (0.0, y), (_SPAN, y)
    beam.draw_bar(figure, start, end)
    beam.draw_clamp(figure, start, beam.LEFT, half_width=6)
    if scheme.is_propped:
        beam.draw_roller(figure, end)
    else:
        beam.draw_clamp(figure, end, beam.RIGHT, half_width=6)
    if scheme.is_uniform:
        beam.draw_distributed(figure, start, end, beam.DOWN, label("$q = F_#/l$"))
    else:
        beam.draw_force(figure, (work["place"] * _SPAN, y), beam.DOWN, label("$F_#$"), length=9)
    figure.label((-2, y), "$A$", "left")
    figure.label((_SPAN + 2, y), "$B$", "right")


def _draw_moments(figure: Figure, work: Work, load: float, left: float, right: float) -> None:
    """The moments of a simply supported beam, less those of the ends, whose magnitudes are `left` and `right`."""
    is_uniform, place, span = SCHEMES[work.text("scheme")].is_uniform, work["place"], work["l"]

    def moment(x: float) -> float:
        simple = x * (1 - x) / 2 if is_uniform else min(x * (1 - place), place * (1 - x))
        return (load * span * simple - left * (1 - x) - right * x) / 1e3

    breaks = [0.0, 1.0] if is_uniform else [0.0, place, 1.0]
    stations: Sequence[Sequence[float]] = [[i / 40 for i in range(41)]] if is_uniform else list(pairwise(breaks))
    spans = [[moment(x) for x in each] for each in stations]
    draw_diagram(figure, [_SPAN * x for x in breaks], spans, r"$M$, \UNIT{kN*m}", height=18, upwards=False)


def _draw_ring(figure: Figure, centre: Point, radius: float, bore_ratio: float) -> None:
    radii = [radius, radius * bore_ratio] if bore_ratio else [radius]
    figure.hatch(*(ring(centre, each) for each in radii))
    for each in radii:
        figure.circle(centre, each)


def _draw_section(figure: Figure, centre: Point, section: str) -> None:
    if section == "round":
        _draw_ring(figure, centre, _HALF_DEPTH, 0)
        return
    top = _HALF_DEPTH
    edge, neck, web = top * PROPORTIONS["b_0"], top * (1 - 2 * PROPORTIONS["t"]), top * PROPORTIONS["s"]
    corners = box(-edge, -top, edge, top)
    if section == "flanged":
        half = [(edge, -top), (edge, -neck), (web, -neck), (web, neck), (edge, neck), (edge, top)]
        corners = [*half, *((-x, -y) for x, y in half)]
    outline = [(centre[0] + x, centre[1] + y) for x, y in corners]
    figure.hatch(outline, spacing=1.0)
    figure.polygon(outline)


def _draw_dimensioned_section(figure: Figure, centre: Point, section: str) -> None:
    (x, y), edge = centre, _HALF_DEPTH * PROPORTIONS["b_0"]
    width, flange, web = (f"$h/{1 / PROPORTIONS[name]:g}$" for name in ("b_0", "t", "s"))
    bottom, top = y - _HALF_DEPTH, y + _HALF_DEPTH
    _draw_section(figure, centre, section)
    _draw_height(figure, centre, _HALF_DEPTH, 13, "$h$")
    if section != "round":
        dimension_chain(figure, [x - edge, x + edge], bottom - 5.5, [(width, "")], reach=bottom)
    if section == "flanged":
        half_web, neck = _HALF_DEPTH * PROPORTIONS["s"], top - 2 * _HALF_DEPTH * PROPORTIONS["t"]
        figure.arrow((x - 11, y - 3), (x - half_web, y - 3))
        figure.arrow((x + 5, y - 3), (x + half_web, y - 3))
        figure.label((x - 6.5, y - 3), web, "above")
        figure.arrow((x - edge + 1, top + 4.5), (x - edge + 1, top))
        figure.arrow((x - edge + 1, neck - 4), (x - edge + 1, neck))
        figure.label((x - edge + 0.5, top + 2.8), flange, "left")


def _draw_height(figure: Figure, centre: Point, half: float, offset: float, label: Words) -> None:
    """A vertical dimension, `offset` to the right of the centre."""
    x, y = centre
    for level in (y - half, y + half):
        figure.line((x, level), (x + 1.12 * offset, level), pen=Pen.THIN)
    figure.arrow((x + offset, y - half), (x + offset, y + half), both_ends=True)
    figure.label((x + offset, y), label, "right" if offset > 0 else "left")


def _draw_stresses(figure: Figure, stress: float, bore_ratio: float, symbol: str) -> None:
    """To the right of a section at the origin: the stress across it at first yield, and at the limit."""
    centre_line(figure, (-_HALF_DEPTH - 2, 0), (78, 0))
    for level in {_HALF_DEPTH, _HALF_DEPTH * bore_ratio} - {0}:
        for side in (1, -1):
            figure.line((0, side * level), (66, side * level), pen=Pen.GUIDE)
    for base, inner_share, index in ((30.0, bore_ratio, "yield"), (66.0, 1.0, "ultimate")):
        figure.line((base, -_HALF_DEPTH), (base, _HALF_DEPTH), pen=Pen.THIN)
        for side in (1, -1):
            inner, outer, width = side * _HALF_DEPTH * bore_ratio, side * _HALF_DEPTH, side * _STRESS_WIDTH
            outline = [(base, inner), (base + width * inner_share, inner), (base + width, outer), (base, outer)]
            figure.hatch(outline, angle=0, spacing=1.0)
            figure.polygon(outline)
        figure.label((base + _STRESS_WIDTH / 2, _HALF_DEPTH + 0.3), stress, "above")
        figure.label((base, -_HALF_DEPTH - 1), indexed(f"${symbol} = {symbol}_#$", index), "below")
