"""A scheme with its numbers, as the general shaft solver takes it."""

from collections.abc import Callable

from epura.library.kit.shafts.scheme import Scheme
from epura.library.torsion.fixed_shaft.schemes import RECTANGLE_HEIGHT
from epura.mechanics.shafts import Shaft, Span, TwistedShaft, solve_shaft
from epura.mechanics.torsion_sections import circle, rectangle, tube


def twisted(scheme: Scheme, given: Callable[[str], float], circles_by: float = 1.0) -> TwistedShaft:
    """For G d^4 = 1, on which the reactions and the torques do not depend. `circles_by` scales the round sections."""
    bore, outer = sorted((given("k1"), given("k2")))
    sections = {
        "rectangle": rectangle(RECTANGLE_HEIGHT, RECTANGLE_HEIGHT / given("k1")),
        "tube": tube(outer, bore),
        "round": circle(1),
    }
    constants = {name: s.constant * (1 if name == "rectangle" else circles_by) for name, s in sections.items()}
    pairs = zip(scheme.sections, scheme.lengths, strict=True)
    spans = [Span(given(length), constants[section]) for section, length in pairs]
    torques = [0.0] * len(scheme.stations)
    for load in scheme.loads:
        torques[load.station] += load.sign * given(load.name)
    return solve_shaft(Shaft(spans, torques), left_fixed=True, right_fixed=True)


def reaction_signs(scheme: Scheme, given: Callable[[str], float]) -> tuple[int, int]:
    """The ways in which the reactions at A and B really turn, so that the solution finds their magnitudes."""
    shaft = twisted(scheme, given)
    return (1 if shaft.left_reaction > 0 else -1), (1 if shaft.right_reaction > 0 else -1)


def tube_ratios(given: Callable[[str], float]) -> tuple[str, str]:
    """The givens that set the tube's outer diameter and its bore."""
    return ("k1", "k2") if given("k1") > given("k2") else ("k2", "k1")
