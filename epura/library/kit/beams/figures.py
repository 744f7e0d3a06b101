"""A loaded beam, and the diagrams under it."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from epura.library.kit.beams.scheme import Scheme
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.diagram import draw_diagram
from epura.mechanics.beams import COUPLE, FORCE, BentBeam
from epura.problem import Figure

SHEAR_TITLE, MOMENT_TITLE, DEFLECTION_TITLE = r"$Q$, \UNIT{kN}", r"$M$, \UNIT{kN*m}", r"$y$, \UNIT{mm}"
_PIECES = 32


def draw_scheme(figure: Figure, xs: Sequence[float], scheme: Scheme, names: Mapping[int, str]) -> None:
    beam.draw_bar(figure, (xs[0], 0), (xs[-1], 0))
    for i in scheme.clamps:
        beam.draw_clamp(figure, (xs[i], 0), beam.RIGHT if i else beam.LEFT, half_width=6)
    for i in scheme.hinges:
        is_pin = i == scheme.hinges[0] and not scheme.clamps
        (beam.draw_pin if is_pin else beam.draw_roller)(figure, (xs[i], 0))
    for load in scheme.loads:
        point, label = (xs[load.at], 0), f"${load.name}$"
        if load.kind == COUPLE:
            beam.draw_couple(figure, point, label, clockwise=load.sign > 0)
        elif load.kind == FORCE:
            beam.draw_force(figure, point, (0, load.sign), label, pulls=load.sign > 0)
        else:
            left, right = max(pairwise(xs[load.at : load.to + 1]), key=lambda ends: ends[1] - ends[0])
            label_at = ((left + right) / 2 - xs[load.at]) / (xs[load.to] - xs[load.at])
            beam.draw_distributed(figure, point, (xs[load.to], 0), (0, load.sign), label, label_at=label_at)
    for i, name in names.items():
        figure.line((xs[i], -1), (xs[i], 0))
        shift = -4.2 if i in scheme.hinges else 3 if i == 0 and scheme.clamps == (0,) else -2.6
        figure.label((xs[i] + shift, -2.8), f"${name}$")


def draw_reactions(figure: Figure, xs: Sequence[float], scheme: Scheme, names: Mapping[int, str]) -> None:
    """In their positive direction."""
    for i in (*scheme.hinges, *scheme.clamps):
        beam.draw_force(figure, (xs[i], -beam.SUPPORT_DEPTH), beam.UP, "", length=7)
        figure.label((xs[i] + 0.8, -beam.SUPPORT_DEPTH - 4.5), f"$R_{names[i]}$", "right")


def draw_forces(figure: Figure, xs: Sequence[float], places: Sequence[float], bent: BentBeam) -> None:
    """The diagrams of shear and moment. `places` are the true positions of the sections that are drawn at `xs`."""
    shears, moments = [], []
    for start, end in pairwise(places):
        shears.append([bent.shear(start) / 1e3, bent.shear(end, on_left=True) / 1e3])
        along = samples(start, end) if not math.isclose(*shears[-1], abs_tol=1e-9) else [start, end]
        moments.append([bent.moment(x, on_left=x == end) / 1e3 for x in along])
    draw_diagram(figure, xs, shears, SHEAR_TITLE)
    draw_diagram(figure, xs, moments, MOMENT_TITLE, height=24, upwards=False)


def draw_deflections(
    figure: Figure, xs: Sequence[float], places: Sequence[float], bent: BentBeam, stiffness: float
) -> None:
    spans = [[bent.deflection(x) / stiffness * 1e3 for x in samples(*ends)] for ends in pairwise(places)]
    draw_diagram(figure, xs, spans, DEFLECTION_TITLE, height=15, upwards=False, sparse=True)


def samples(start: float, end: float) -> list[float]:
    return [*(start + (end - start) * i / _PIECES for i in range(_PIECES)), end]
