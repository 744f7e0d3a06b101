"""The solid and hollow sections, side by side."""

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.hatching import ring
from epura.library.kit.drawing.round_section import draw_stressed_section
from epura.problem import Figure, Phrases, Words, Work

say = Phrases.beside(__file__)


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    _section(figure, 0, 8, "$d$")
    _section(figure, 24, 10, "$D$", 7, "$cD$")
    _section(figure, 62, 8, "$d_1$")
    _section(figure, 86, 10, "$D_1$", 7, "$d_0$")
    _section(figure, 124, 8, "$d_1$", 5, "$c_2 d_1$")
    for x, part in ((-14, "part_a"), (48, "part_b"), (110, "part_c")):
        figure.label((x, 16), say(part))
    return figure


def sections_figure(work: Work) -> Figure:
    figure = Figure(say("sections_figure"))
    scale = 14 / max(work["D"], work["d"])
    stress_scale = 13 / max(work["tau_solid"], work["tau_tube"])
    for x, diameter, bore_ratio, stress in [(0, "d", 0.0, "tau_solid"), (80, "D", work["c"], "tau_tube")]:
        radius, size = work[diameter] * scale, rf"${diameter} = \VAR{{{diameter}}}$"
        value, width = work[stress] / 1e6, work[stress] * stress_scale
        draw_stressed_section(figure, (x, 0), radius, radius * bore_ratio, value, width, size, r"$\tau$, \UNIT{MPa}")
    return figure


def replacements_figure(work: Work) -> Figure:
    figure, scale = Figure(say("replacements_figure")), 14 / work["D1"]
    solid = work["d1"] * scale
    _section(figure, 0, solid, r"\VAR{d1}")
    _section(figure, 45, 14, r"\VAR{D1}", work["bore"] * scale, r"\VAR{bore}")
    _section(figure, 90, solid, r"\VAR{d1}", solid * work["c2"], "$c_2 d_1$")
    return figure


def _section(figure: Figure, x: float, radius: float, size: Words, bore: float = 0, bore_size: Words = "") -> None:
    """`radius` and `bore` are radii on the page."""
    radii = [radius, bore] if bore else [radius]
    figure.hatch(*(ring((x, 0), each) for each in radii))
    for each in radii:
        figure.circle((x, 0), each)
    centre_line(figure, (x - radius - 2, 0), (x + radius + 2, 0))
    centre_line(figure, (x, -radius - 2), (x, radius + 2))
    dimension_chain(figure, [x - radius, x + radius], radius + 4, [(size, "")], reach=0)
    if bore:
        dimension_chain(figure, [x - bore, x + bore], -radius - 4, [("", bore_size)], reach=0)
