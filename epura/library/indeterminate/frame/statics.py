"""The frame as a determinate structure, once its redundant force is known."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from epura.library.indeterminate.frame.schemes import LAYOUTS, MEMBERS, Layout
from epura.library.kit.beams.scheme import couple_sign
from epura.library.kit.structures.free_body import summed
from epura.library.kit.structures.model import Applied, End, Structure, Support, X, Y
from epura.library.kit.structures.notation import DIRECTIONS
from epura.library.kit.structures.ordinates import from_side
from epura.library.kit.structures.reactions import Statics, on_its_supports
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Work

_JOINTS = {"A": (0, 0), "B": (0, 1), "C": (1, 1), "D": (1, 0)}
_PRESSING = {"AB": (1, X), "BC": (-1, Y), "CD": (-1, X)}
_DOWN, _RIGHT = DIRECTIONS["down"], DIRECTIONS["right"]


def end_of(name: str) -> End:
    return name[0], name[1]


def primary_of(work: Work) -> Statics:
    """The primary system, with X1 among its loads."""
    return _primary(LAYOUTS[work.text("scheme")], couple_sign(work))


@cache
def _primary(layout: Layout, sense: int) -> Statics:
    sign, axis = _PRESSING[layout.spread]
    redundant = (1, ("D",), Y) if layout.supports == "vertical" else (-1, ("D",), X)
    loads = [
        Applied(SPREAD, "q", sign, end_of(layout.spread), axis),
        Applied(COUPLE, "M", sense, (layout.couple,)),
        Applied(FORCE, "X1", *redundant),
    ]
    kinds = {"A": "pin", "D": "roller"} if layout.is_pinned else {"A": "clamp"}
    supports = {joint: Support(kind, _DOWN) for joint, kind in kinds.items()}
    return on_its_supports(Structure(_JOINTS, (["l"], ["h"]), [end_of(each) for each in MEMBERS], loads, supports))


def as_given(primary: Structure, layout: Layout) -> Structure:
    """With the support at D in place of X1."""
    support = Support("pin" if layout.is_pinned else "roller", _RIGHT if layout.supports == "horizontal" else _DOWN)
    return replace(primary, loads=primary.loads[:-1], supports={**primary.supports, "D": support})


def by_reactions(w: Work, letter: str, end: str, formula: str) -> list[str]:
    """The other ways to an ordinate, where the reactions are answers too: by the forces on either side."""
    # The first of the other ways is taken, by the stresses and the displacement.
    return [formula, *_sides(primary_of(w).structure, end_of(end))[letter]] if w.has_diagrams else []


@cache
def _sides(structure: Structure, end: End) -> Mapping[str, list[str]]:
    bar = end if end in structure.bars else end[::-1]
    sums = [from_side(structure, bar, side, end[0]) for side in bar]
    return {letter: [summed(each[letter]) for each in sums] for letter in "NQM"}
