"""The beam of a variant, and its bending in plain numbers."""

from collections.abc import Mapping
from functools import cache
from itertools import accumulate

from epura.library.kit.structures.model import Structure
from epura.library.kit.structures.notation import read_structure, straight
from epura.library.kit.structures.reactions import Statics, on_its_supports
from epura.mechanics.beams import SPREAD, Action, BentBeam, bend
from epura.problem import Work

SECTIONS, LENGTHS = "ABCDK", ("l1", "l2", "l3", "l4")


def beam_of(work: Work) -> Statics:
    return build(work.text("supports"), work.text("loads"))


@cache
def build(supports: str, loads: str) -> Statics:
    return on_its_supports(read_structure(straight(SECTIONS), supports, loads, (LENGTHS, ())))


def places_of(given: Mapping[str, float]) -> dict[str, float]:
    return dict(zip(SECTIONS, accumulate((given[name] for name in LENGTHS), initial=0.0), strict=True))


def bent(structure: Structure, given: Mapping[str, float]) -> BentBeam:
    """In the units of `given`."""
    places, actions = places_of(given), []
    for kind, name, sign, joints, _ in structure.loads:
        actions.append(Action(kind, places[joints[0]], sign * given[name]))
        if kind == SPREAD:
            actions.append(Action(kind, places[joints[-1]], -sign * given[name]))
    held = [places[joint] for joint in structure.supports]
    return bend(actions, held) if len(held) > 1 else bend(actions, (), held)
