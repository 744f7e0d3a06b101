"""The shaft in its tube, and the diagrams of both."""

import math

from epura.library.kit.drawing.axis import Axis, centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.shaft import draw_torque, draw_wall
from epura.library.kit.drawing.stepped_shaft import draw_part
from epura.library.kit.shafts.scheme import Load
from epura.library.torsion.shaft_in_tube.model import reaction_signs, twisted
from epura.library.torsion.shaft_in_tube.schemes import SCHEMES, STATIONS
from epura.library.torsion.shaft_in_tube.stretches import PRIMES, stretches
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

# The tube is drawn far wider than it is, to leave room inside for the torques on the shaft.
_SHAFT, _BORE, _TUBE, _DISC = 2.6, 12.5, 14.0, 15.0
_DISC_THICKNESS = 2.5
_ARM = 3.2


def sketch(work: Work, *, with_reactions: bool = False) -> Figure:
    scheme, figure = SCHEMES[work.text("scheme")], Figure(say("sketch"))
    axis = _draw_assembly(figure, work, with_reactions=with_reactions)
    labels = [(f"$l_{name[1]}$", rf"\VAR{{{name}}}") for name in scheme.lengths]
    level = -_DISC - 9.5
    dimension_chain(figure, axis.xs, level, labels, reach=-_DISC - 5)
    loaded = {load.station for load in scheme.loads if load.member != "shaft"}
    for station, x in enumerate(axis.xs):
        if station not in loaded or station == len(labels):
            figure.line((x, -_TUBE), (x, -_DISC - 5), pen=Pen.THIN)
        figure.label((x, level - 1.7), f"${STATIONS[station]}$", "below")
    return figure


def diagrams(work: Work) -> Figure:
    scheme, figure = SCHEMES[work.text("scheme")], Figure(say("diagrams"))
    axis = _draw_assembly(figure, work, with_reactions=True)
    level, load = figure.bounds()[0][1] - 0.3, work["M_adm"]
    for x, station in zip(axis.xs, STATIONS, strict=True):
        figure.label((x, level), f"${station}$", "below")
    degrees = math.degrees(load) / (work["G"] * work["d"] ** 4)
    for (member, prime), state in zip(PRIMES.items(), twisted(scheme, work.__getitem__), strict=True):
        own = stretches(scheme, member)
        torques = [[work[each.step("t")]] for each in own]
        stresses = [[work[each.step("t")] * load / work[f"W_{each.section}"] / 1e6] for each in own]
        angles = [[state.rotations[i] * degrees for i in (each.start, each.end)] for each in own]
        xs = [axis.xs[0], *(axis.xs[each.end] for each in own)]
        draw_diagram(figure, xs, torques, f"$T{prime}/M$", height=12)
        draw_diagram(figure, xs, stresses, rf"$\tau{prime}$, \UNIT{{MPa}}", height=12)
        draw_diagram(figure, xs, angles, rf"$\varphi{prime}$, \UNIT{{deg}}", height=12)
    return figure


def _draw_assembly(figure: Figure, work: Work, *, with_reactions: bool) -> Axis:
    scheme = SCHEMES[work.text("scheme")]
    axis = Axis.of([work[name] for name in scheme.lengths], width=128, narrowest=20)
    end = axis.xs[-1]
    draw_part(figure, 0, end, _TUBE, _BORE)
    for each in stretches(scheme, "shaft"):
        left, right, is_square = axis.xs[each.start], axis.xs[each.end], each.section == "square"
        draw_part(figure, left, right, _SHAFT, is_rectangular=is_square)
        figure.label(((left + right) / 2, -_SHAFT - 0.6), r"$d \times d$" if is_square else "$d$", "below")
    draw_wall(figure, 0, _DISC + 2, on_left=True)
    figure.rectangle((end, -_DISC), (end + _DISC_THICKNESS, _DISC), fill=0.55)
    centre_line(figure, (-2, 0), (end + _DISC_THICKNESS + 2, 0))
    for load in scheme.loads:
        x = axis.xs[load.station] + (_DISC_THICKNESS / 2 if load.member == "disc" else 0)
        clear = {"shaft": _SHAFT, "tube": _TUBE, "disc": _DISC}[load.member]
        draw_torque(figure, x, clear, load.sign > 0, _label(load), arm=_ARM)
    if with_reactions:
        on_shaft, on_tube = reaction_signs(scheme, work.__getitem__)
        draw_torque(figure, -8, 0, on_shaft > 0, "$m'M$", arm=_SHAFT + 1)
        draw_torque(figure, -8, _BORE, on_tube > 0, "$m''M$", arm=_ARM)
    return axis


def _label(load: Load) -> str:
    return "$M$" if load.name == "1" else f"$k_{load.name[1]} M$"
