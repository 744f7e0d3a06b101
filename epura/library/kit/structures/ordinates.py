"""The internal forces at the ends of the bars, each with all the right ways to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from epura.library.kit.beams.sums import Term
from epura.library.kit.structures.free_body import Effect, moments, negated, place_of, projections, resultants, summed
from epura.library.kit.structures.model import Bar, Direction, End, Structure, X, Y

Sums = dict[str, list[Effect]]
"""The terms of N, Q and M."""
Names = Mapping[tuple[str, End], str]
"""The step that holds N, Q or M at an end. Those that are zero whatever the loads have none."""


def letters(structure: Structure) -> str:
    return "QM" if structure.is_beam else "NQM"


def from_side(structure: Structure, bar: Bar, side: str, at: str | None, *, by_parts: bool = False) -> Sums:
    """At one end of a bar, or at x from `side`, from the forces on the side of that joint.

    `by_parts` stops at hinges, and takes their forces in place of what lies beyond.
    """
    other = bar[bar[0] == side]
    place = place_of(structure, at) if at else place_of(structure, side, structure.direction(side, other))
    joints, loads = structure.side(side, other, to_hinges=by_parts), structure.forces
    if by_parts:
        held = [force for (_, near), force in structure.hinge_forces.items() if near in joints or near == other]
        loads = [*held, *loads]
    body = resultants(structure, loads, joints, (other, place))
    dx, dy = structure.direction(*bar)
    sums = {"Q": projections(structure, body, (-dy, dx)), "M": moments(structure, body, place)}
    if not structure.is_beam:
        sums["N"] = projections(structure, body, (-dx, -dy))
    return sums if side == bar[0] else {letter: negated(terms) for letter, terms in sums.items()}


def easier_side(structure: Structure, bar: Bar) -> tuple[str, Sums]:
    """The one that needs no reactions, or else the one with fewer forces; and the sums at x from it."""
    sides = [(side, from_side(structure, bar, side, None, by_parts=bool(structure.hinge_forces))) for side in bar]

    def effort(side: tuple[str, Sums]) -> tuple[bool, int]:
        loads = {each.load for terms in side[1].values() for each in terms}
        return not loads <= set(structure.loads), len(loads)

    return min(sides, key=effort)


@dataclass(eq=False)
class Ordinate:
    """A value that one or more ends share."""

    letter: str
    ends: list[End]
    terms: Sequence[Effect]
    """From the easier side of the first end's bar."""
    ways: Sequence[str]
    """From the side of that bar's start, and of its end; then the same by parts, if there are parts."""


def find_ordinates(structure: Structure, sides: Mapping[Bar, str]) -> list[Ordinate]:
    """Ends share an ordinate if some way gives them the same formula. `sides` are those to work each bar from."""
    found: list[Ordinate] = []
    by_formula: dict[tuple[str, str], Ordinate] = {}
    manners = (False, True) if structure.hinge_forces else (False,)
    for bar in structure.bars:
        ends = (bar, bar[::-1])
        sums = {
            end: [from_side(structure, bar, side, end[0], by_parts=manner) for manner in manners for side in bar]
            for end in ends
        }
        for letter in letters(structure):
            for end in ends:
                ways = [summed(each[letter]) for each in sums[end]]
                if "0" in ways or (letter == "M" and end[0] in structure.hinges):
                    continue
                ordinate = next((by_formula[letter, way] for way in ways if (letter, way) in by_formula), None)
                if ordinate is None:
                    ordinate = Ordinate(letter, [], sums[end][bar.index(sides[bar]) - 2][letter], ways)
                    found.append(ordinate)
                ordinate.ends.append(end)
                by_formula |= {(letter, way): ordinate for way in ways}
    return found


def action_on_joint(structure: Structure, letter: str, end: End) -> Direction:
    """Which way a positive N or Q of a bar pushes the joint at this end."""
    dx, dy = structure.direction(*end)
    return (dx, dy) if letter == "N" else (dy, -dx)


def turn_on_joint(structure: Structure, end: End) -> int:
    """1 if a positive moment of a bar turns the joint at this end clockwise."""
    return -1 if end in structure.bars else 1


def joint_balance(structure: Structure, names: Names, joint: str, axis: int | None) -> list[Term]:
    """All that acts on a joint that is cut out: along an axis, or with none clockwise."""
    ends = [(joint, other) for other in structure.neighbours[joint]]
    body = resultants(structure, structure.forces, [joint])
    if axis is None:
        inner = [(turn_on_joint(structure, end), names.get(("M", end))) for end in ends]
        outer = moments(structure, body, place_of(structure, joint))
    else:
        inner = [(action_on_joint(structure, each, end)[axis], names.get((each, end))) for end in ends for each in "NQ"]
        outer = projections(structure, body, (axis == X, axis == Y))
    return [*((sign, name) for sign, name in inner if sign and name), *((each.sign, each.text) for each in outer)]
