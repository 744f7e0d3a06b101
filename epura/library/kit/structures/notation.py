"""A structure as the text of its givens. Records keep that text, so what it means must never change.

shape     A00 B01 C11 AB BC                    joints with their grid lines, then members from the left or from below
supports  A:pin C:roller:right B:hinge         the ground is below, unless it is named
loads     q:BC:down F:B:right M:C:clockwise
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from epura.errors import EpuraError
from epura.library.kit.structures.model import Applied, Bar, Structure, Support, X, Y
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.messages import msg
from epura.problem import Given

SHAPE, SUPPORTS, LOADS = (Given(name, text=True, listed=False) for name in ("shape", "supports", "loads"))
DIRECTIONS = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0)}
_TURNS = {"clockwise": 1, "anticlockwise": -1}


def straight(sections: str) -> str:
    """The shape of a beam."""
    return " ".join([*(f"{name}{i}0" for i, name in enumerate(sections)), sections])


def read_structure(shape: str, supports: str, loads: str, lengths: tuple[Sequence[str], Sequence[str]]) -> Structure:
    words = shape.split()
    joints = {word[0]: (int(word[1]), int(word[2])) for word in words if re.fullmatch(r"[A-Z]\d\d", word)}
    bars = [bar for word in words if not re.fullmatch(r"[A-Z]\d\d", word) for bar in pairwise(word)]
    bare = Structure(joints, lengths, bars, ())
    if not _is_a_tree(bare):
        raise _unreadable(shape)
    held: dict[str, Support] = {}
    hinges = []
    for word in supports.split():
        match word.split(":"):
            case [joint, "hinge"] if len(bare.neighbours.get(joint, ())) == 2:
                hinges.append(joint)
            case [joint, "clamp"] if len(bare.neighbours.get(joint, ())) == 1:
                held[joint] = Support("clamp", bare.direction(bare.neighbours[joint][0], joint))
            case [joint, "pin" | "roller" as kind] if joint in joints:
                held[joint] = Support(kind, DIRECTIONS["down"])
            case [joint, "pin" | "roller" as kind, ground] if joint in joints and ground in DIRECTIONS:
                held[joint] = Support(kind, DIRECTIONS[ground])
            case _:
                raise _unreadable(word)
    applied = [_load(bare, word, hinges) for word in loads.split()]
    if len({each.name for each in applied}) < len(applied):
        raise _unreadable(loads)
    return Structure(joints, lengths, bars, applied, held, hinges)


def _is_a_tree(structure: Structure) -> bool:
    """With its joints on the grid, and each bar running to the right or upwards."""
    joints, bars, lengths = structure.joints, structure.bars, structure.lengths
    if len(bars) != len(joints) - 1 or {joint for bar in bars for joint in bar} != joints.keys():
        return False
    reached = set(bars[0])
    for _ in bars:
        reached |= {joint for bar in bars if not reached.isdisjoint(bar) for joint in bar}
    is_on_the_grid = all(lines[axis] <= len(lengths[axis]) for lines in joints.values() for axis in (X, Y))
    directions = {structure.direction(*bar) for bar in bars}
    return reached == joints.keys() and is_on_the_grid and directions <= {(1, 0), (0, 1)}


def _load(structure: Structure, word: str, hinges: Sequence[str]) -> Applied:
    match word.split(":"):
        case ["M", joint, turn] if joint in structure.joints and joint not in hinges and turn in _TURNS:
            return Applied(COUPLE, "M", _TURNS[turn], (joint,))
        case [name, place, way] if way in DIRECTIONS and all(joint in structure.joints for joint in place):
            sign, axis = sum(DIRECTIONS[way]), X if DIRECTIONS[way][X] else Y
            if name == "F" and len(place) == 1 and place not in hinges and (axis == Y or not structure.is_beam):
                return Applied(FORCE, name, sign, (place,), axis)
            if name == "q" and len(place) == 2 and (run := _run(structure, (place[0], place[1]), 1 - axis)):
                return Applied(SPREAD, name, sign, run, axis)
    raise _unreadable(word)


def _run(structure: Structure, ends: Bar, axis: int) -> tuple[str, ...]:
    """The joints of a straight member from one to another, or none if there is no such member."""
    onward = dict(bar for bar in structure.bars if structure.axis(bar) == axis)
    run = [ends[0]]
    while run[-1] in onward:
        run.append(onward[run[-1]])
        if run[-1] == ends[1]:
            return tuple(run)
    return ()


def _unreadable(text: str) -> EpuraError:
    return EpuraError(
        msg("'{text}' does not describe a part of this structure. Copy a row of the problem's own table.", text=text)
    )
