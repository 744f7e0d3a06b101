"""The shaft between its walls, its three sections, and its diagrams."""

import math

from epura.library.kit import shafts
from epura.library.kit.drawing.axis import Axis
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box, ring
from epura.library.kit.drawing.stepped_shaft import Part, Torque, draw_stepped_shaft
from epura.library.torsion.fixed_shaft.model import reaction_signs, tube_ratios
from epura.library.torsion.fixed_shaft.schemes import RECTANGLE_HEIGHT, SCHEMES
from epura.mechanics.torsion_sections import rectangle_coefficients
from epura.problem import Figure, Phrases, Words, Work

say = Phrases.beside(__file__)

_SECTION_RADIUS = 6.0


def sketch(work: Work, *, with_reactions: bool = False) -> Figure:
    figure = Figure()
    axis = _draw_shaft(figure, work, with_reactions=with_reactions, is_dimensioned=True)
    figure.caption = shafts.say("couples_to_scale" if axis.is_to_scale else "couples_not_to_scale")
    _draw_sections(figure, work, figure.bounds()[0][1] - _SECTION_RADIUS - 3)
    return figure


def diagrams(work: Work) -> Figure:
    scheme, figure = SCHEMES[work.text("scheme")], Figure(shafts.say("torque_stress_and_rotation"))
    axis = _draw_shaft(figure, work, with_reactions=True, is_dimensioned=False)
    draw_diagram(figure, axis.xs, [[work[f"T{i}"]] for i in scheme.numbers], r"$T$, \UNIT{N*m}", height=15)
    stresses = [[work[f"tau{i}"] / (1e6 if work[f"T{i}"] > 0 else -1e6)] for i in scheme.numbers]
    draw_diagram(figure, axis.xs, stresses, r"$\tau$, \UNIT{MPa}", height=15)
    angles = [0.0, *(math.degrees(work[f"phi_{station}"]) for station in scheme.stations[1:-1]), 0.0]
    draw_diagram(figure, axis.xs, [angles[i - 1 : i + 1] for i in scheme.numbers], r"$\varphi$, \UNIT{deg}", height=15)
    return figure


def _draw_shaft(figure: Figure, work: Work, *, with_reactions: bool, is_dimensioned: bool) -> Axis:
    scheme = SCHEMES[work.text("scheme")]
    outer, bore = (work[name] for name in tube_ratios(work.__getitem__))
    sizes = {"rectangle": (RECTANGLE_HEIGHT, 0.0), "tube": (outer, bore), "round": (1.0, 0.0)}
    parts = [
        Part(
            work[length],
            *sizes[section],
            is_rectangular=section == "rectangle",
            length_labels=(f"$l_{length[1]}$", rf"\VAR{{{length}}}") if is_dimensioned else ("", ""),
        )
        for section, length in zip(scheme.sections, scheme.lengths, strict=True)
    ]
    torques = {load.station: Torque(_torque_label(load.name), load.sign > 0) for load in scheme.loads}
    if with_reactions:
        at_a, at_b = reaction_signs(scheme, work.__getitem__)
        torques |= {0: Torque("$M_A$", at_a > 0), len(parts): Torque("$M_B$", at_b > 0)}
    stations = [f"${station}$" for station in scheme.stations]
    return draw_stepped_shaft(figure, parts, torques, left="wall", right="wall", stations=stations, narrowest=19)


def _torque_label(name: str) -> str:
    """The table of data has no third torque, so the drawing gives its value."""
    return r"$M_3 = \VAR{M3}$" if name == "M3" else f"$M_{name[1]}$"


def _draw_sections(figure: Figure, work: Work, y: float) -> None:
    outer, bore = tube_ratios(work.__getitem__)
    scale = _SECTION_RADIUS / max(work[outer], RECTANGLE_HEIGHT)

    def describe(x: float, upper: Words, lower: Words) -> None:
        figure.label((x + 1.5, y + 2.2), upper, "right")
        figure.label((x + 1.5, y - 2.2), lower, "right")

    half_height = RECTANGLE_HEIGHT * scale
    outline = box(0, y - half_height, 2 * half_height / work["k1"], y + half_height)
    figure.hatch(outline)
    figure.polygon(outline)
    alpha, beta, _ = rectangle_coefficients(work["k1"])
    describe(outline[1][0], say("sides", height=RECTANGLE_HEIGHT), say("coefficients", alpha=alpha, beta=beta))
    centre, radii = (76.0, y), (work[outer] * scale, work[bore] * scale)
    figure.hatch(*(ring(centre, radius) for radius in radii), spacing=0.9)
    for radius in radii:
        figure.circle(centre, radius)
    describe(centre[0] + radii[0], f"$D = k_{outer[1]} d$", f"$d_0 = k_{bore[1]} d$")
    figure.hatch(ring((122, y), scale))
    figure.circle((122, y), scale)
    figure.label((123.5 + scale, y), "$d$", "right")
