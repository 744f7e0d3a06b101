"""The frame of a variant, and the equations that give its reactions."""

from functools import cache

from epura.library.kit.structures.model import Structure, X, Y
from epura.library.kit.structures.notation import read_structure
from epura.library.kit.structures.reactions import (
    Body,
    Equation,
    Statics,
    not_determinate,
    on_its_supports,
    statics_of,
    unknown_at,
)
from epura.problem import Work

LENGTHS = (("a", "b"), ("h1", "h2"))


def frame_of(work: Work) -> Statics:
    return build(work.text("shape"), work.text("supports"), work.text("loads"))


@cache
def build(shape: str, supports: str, loads: str) -> Statics:
    structure = read_structure(shape, supports, loads, LENGTHS)
    return _three_hinged(structure) if structure.hinges else on_its_supports(structure)


def _three_hinged(structure: Structure) -> Statics:
    """On two pins at one level, so that the vertical reactions come first."""
    kinds = [support.kind for support in structure.supports.values()]
    if kinds != ["pin", "pin"] or len(structure.hinges) > 1:
        raise not_determinate()
    (left, right), (hinge,) = sorted(structure.supports, key=structure.joints.__getitem__), structure.hinges
    halves = [Body([hinge, *structure.side(joint, hinge)]) for joint in structure.neighbours[hinge]]
    first, second = sorted(halves, key=lambda half: left not in half.joints)
    if structure.direction(left, right)[Y] or right not in second.joints:
        raise not_determinate()
    whole = Body(structure.joints)
    unknowns = [
        unknown_at(structure, left, Y, "R1", Equation(whole, right)),
        unknown_at(structure, right, Y, "R2", Equation(whole, left), Equation(whole, Y)),
        unknown_at(structure, left, X, "R3", Equation(first, hinge)),
        unknown_at(structure, right, X, "R4", Equation(second, hinge), Equation(whole, X)),
    ]
    return statics_of(structure, unknowns)
