"""The frame, its primary system, and its diagrams."""

from collections.abc import Mapping

from epura.library.indeterminate.frame.diagram import INWARDS, Curve, Portal, draw_frame_diagram
from epura.library.indeterminate.frame.schemes import LAYOUTS, MEMBERS, Diagram, Layout
from epura.library.kit.beams.figures import MOMENT_TITLE, SHEAR_TITLE
from epura.library.kit.beams.scheme import couple_sign
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import dimension_chain
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_WIDEST, _TALLEST, _PITCH = 46.0, 32.0, 80.0


def sketch(work: Work) -> Figure:
    figure, layout = Figure(say("sketch")), LAYOUTS[work.text("scheme")]
    given, primary = _portal(work, 0), _portal(work, 1)
    for portal in (given, primary):
        _draw_primary(figure, portal, layout, has_roller=portal is primary)
        _draw_loads(figure, portal, layout, couple_sign(work))
    ground = beam.RIGHT if layout.supports == "horizontal" else beam.DOWN
    (beam.draw_pin if layout.is_pinned else beam.draw_roller)(figure, given.joint("D"), ground)
    if layout.supports == "vertical":
        beam.draw_force(figure, primary.joint("D"), beam.UP, "$X_1$", length=9)
    else:
        beam.draw_force(figure, primary.joint("D"), beam.LEFT, "$X_1$")
    left, right = given.left, given.left + given.width
    dimension_chain(figure, [left, right], -12.5, [(r"$l = \VAR{l}$", "")], reach=-8)
    for y in (0, given.height):
        figure.line((left - 6, y), (left - 14.5, y), pen=Pen.THIN)
    figure.arrow((left - 13, 0), (left - 13, given.height), both_ends=True)
    figure.label((left - 13.5, given.height / 2), "$h$", "left")
    return figure


def primary_figure(work: Work, layout: Layout, loaded: Mapping[str, str]) -> Figure:
    figure = Figure(say("primary_figure"))
    unit = _unit_curves(work, layout.redundant)
    draw_frame_diagram(figure, _portal(work, 0), unit, r"$\overline{M}_1$, \UNIT{m}", inwards=True)
    moments = _curves(work, loaded, layout.spread)
    draw_frame_diagram(figure, _portal(work, 1), moments, r"$M^P$, \UNIT{kN*m}", inwards=True)
    return figure


def forces_figure(work: Work, layout: Layout, moments: Mapping[str, str], shears: Mapping[str, str]) -> Figure:
    figure = Figure(say("forces_figure"))
    axial = {end: f"N_{member}" for member in MEMBERS for end in (member, member[::-1]) if f"N_{member}" in work}
    draw_frame_diagram(figure, _portal(work, 0.5), _curves(work, moments, layout.spread), MOMENT_TITLE, inwards=True)
    bottom = -_portal(work, 0).height - 22
    draw_frame_diagram(figure, _portal(work, 0, bottom), _curves(work, shears), SHEAR_TITLE, inwards=False)
    draw_frame_diagram(figure, _portal(work, 1, bottom), _curves(work, axial), r"$N$, \UNIT{kN}", inwards=False)
    return figure


def probe_figure(work: Work, layout: Layout) -> Figure:
    figure, portal = Figure(say("probe_figure")), _portal(work, 0)
    _draw_primary(figure, portal, layout, has_roller=True)
    if layout.asks_rotation:
        _draw_couple(figure, portal, layout.couple, "1", 1)
    else:
        beam.draw_force(figure, portal.joint("C"), beam.RIGHT, "1", length=10, pulls=True)
    title = r"$\overline{M}$" if layout.asks_rotation else r"$\overline{M}$, \UNIT{m}"
    draw_frame_diagram(figure, _portal(work, 1), _unit_curves(work, layout.probe), title, inwards=True)
    return figure


def _portal(work: Work, column: float, bottom: float = 0.0) -> Portal:
    scale = min(_WIDEST / work["l"], _TALLEST / work["h"])
    return Portal(column * _PITCH, bottom, work["l"] * scale, work["h"] * scale)


def _draw_primary(figure: Figure, portal: Portal, layout: Layout, *, has_roller: bool) -> None:
    portal.draw(figure)
    (beam.draw_pin if layout.is_pinned else beam.draw_clamp)(figure, portal.joint("A"), beam.DOWN)
    if layout.is_pinned and has_roller:
        beam.draw_roller(figure, portal.joint("D"))
    for name in "ABCD":
        x, y = portal.joint(name)
        figure.label((x + (2.8 if name in "AB" else -2.8), y + (2.6 if name in "AD" else -2.8)), f"${name}$")


def _draw_loads(figure: Figure, portal: Portal, layout: Layout, sense: int) -> None:
    start, end = map(portal.joint, layout.spread)
    beam.draw_distributed(figure, start, end, INWARDS[layout.spread], "$q$")
    _draw_couple(figure, portal, layout.couple, "$M$", sense)


def _draw_couple(figure: Figure, portal: Portal, joint: str, label: str, sense: int) -> None:
    outwards = (-0.6 if joint == "B" else 0.6, 0.8)
    beam.draw_moment(figure, portal.joint(joint), label, clockwise=sense > 0, towards=outwards, radius=7.5)


def _curves(work: Work, names: Mapping[str, str], spread: str | None = None) -> dict[str, Curve]:
    values = {end: work[name] / 1e3 for end, name in names.items()}
    sags = {spread: work["q"] * work[MEMBERS[spread]] ** 2 / 8e3} if spread else {}
    return {each: Curve(values.get(each, 0), values.get(each[::-1], 0), sags.get(each, 0)) for each in MEMBERS}


def _unit_curves(work: Work, unit: Diagram) -> dict[str, Curve]:
    values = {end: sign * (1 if arm == "1" else work[arm]) for end, (sign, arm) in unit.items()}
    return {member: Curve(values.get(member, 0), values.get(member[::-1], 0)) for member in MEMBERS}
