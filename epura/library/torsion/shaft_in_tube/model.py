"""A scheme with its numbers, as the general shaft solver takes it."""

from collections.abc import Callable

from epura.library.kit.shafts.scheme import Scheme
from epura.library.torsion.shaft_in_tube.schemes import STATIONS, TUBE_BORE, TUBE_DIAMETER
from epura.mechanics.shafts import Shaft, Span, TwistedShaft, solve_in_parallel
from epura.mechanics.torsion_sections import circle, square, tube

_CONSTANTS = {"square": square(1).constant, "round": circle(1).constant}
_TUBE_CONSTANT = tube(TUBE_DIAMETER, TUBE_BORE).constant


def twisted(scheme: Scheme, given: Callable[[str], float]) -> list[TwistedShaft]:
    """The shaft and the tube for M = 1 and G d^4 = 1."""
    torques = {member: [0.0] * len(STATIONS) for member in ("shaft", "tube", "disc")}
    for load in scheme.loads:
        torques[load.member][load.station] += load.sign * (1 if load.name == "1" else given(load.name))
    lengths = [given(name) for name in scheme.lengths]
    inner = [Span(length, _CONSTANTS[section]) for length, section in zip(lengths, scheme.sections, strict=True)]
    outer = [Span(length, _TUBE_CONSTANT) for length in lengths]
    return solve_in_parallel([Shaft(inner, torques["shaft"]), Shaft(outer, torques["tube"])], sum(torques["disc"]))


def reaction_signs(scheme: Scheme, given: Callable[[str], float]) -> tuple[int, int]:
    """The ways in which the wall really turns the shaft and the tube, so that the solution finds magnitudes."""
    on_shaft, on_tube = (1 if member.left_reaction > 0 else -1 for member in twisted(scheme, given))
    return on_shaft, on_tube
