"""The frame, its primary system, and its diagrams."""

from collections.abc import Mapping
from dataclasses import replace

from epura.library.indeterminate.frame.schemes import LAYOUTS, MEMBERS, Diagram, Layout
from epura.library.indeterminate.frame.statics import as_given, end_of, primary_of
from epura.library.kit import structures
from epura.library.kit.structures.figures import draw_scheme, points_of
from epura.library.kit.structures.frame_diagram import PITCH, Curve, curves_of, draw_frame_diagram, draw_frame_forces
from epura.library.kit.structures.model import Applied, Bar, X
from epura.library.kit.structures.ordinates import Names
from epura.mechanics.beams import COUPLE, FORCE
from epura.problem import Figure, Phrases, Point, Work

say = Phrases.beside(__file__)

SIZE = (46.0, 32.0)


def sketch(work: Work) -> Figure:
    figure, primary = Figure(say("sketch")), primary_of(work).structure
    draw_scheme(figure, as_given(primary, LAYOUTS[work.text("scheme")]), _points(work, 0)).draw_dimensions()
    draw_scheme(figure, primary, _points(work, 0.86))
    return figure


def primary_figure(work: Work, layout: Layout, loaded: Mapping[str, str]) -> Figure:
    figure = Figure(say("primary_figure"))
    unit = _unit_curves(work, layout.redundant)
    draw_frame_diagram(figure, _points(work, 0), unit, r"$\overline{M}_1$, \UNIT{m}", on_the_right=True)
    names = {("M", end_of(end)): name for end, name in loaded.items()}
    moments = curves_of(work, primary_of(work).structure, names, "M")
    draw_frame_diagram(figure, _points(work, 1), moments, r"$M^P$, \UNIT{kN*m}", on_the_right=True)
    return figure


def forces_figure(work: Work, names: Names) -> Figure:
    figure = Figure(structures.say("frame_forces_figure"))
    draw_frame_forces(figure, work, primary_of(work).structure, names, SIZE)
    return figure


def probe_figure(work: Work, layout: Layout) -> Figure:
    figure = Figure(say("probe_figure"))
    probe = Applied(COUPLE, "1", 1, (layout.couple,)) if layout.asks_rotation else Applied(FORCE, "1", 1, ("C",), X)
    draw_scheme(figure, replace(primary_of(work).structure, loads=[probe]), _points(work, 0))
    title = r"$\overline{M}$" if layout.asks_rotation else r"$\overline{M}$, \UNIT{m}"
    draw_frame_diagram(figure, _points(work, 1), _unit_curves(work, layout.probe), title, on_the_right=True)
    return figure


def _points(work: Work, column: float) -> dict[str, Point]:
    return points_of(work, primary_of(work).structure, SIZE, (column * PITCH, 0))


def _unit_curves(work: Work, unit: Diagram) -> dict[Bar, Curve]:
    values = {end: sign * (1 if arm == "1" else work[arm]) for end, (sign, arm) in unit.items()}
    return {end_of(member): Curve(values.get(member, 0), values.get(member[::-1], 0)) for member in MEMBERS}
