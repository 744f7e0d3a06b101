"""The rules that trusses are made by. A layout's name says all of its shape, as in `gable-prfp-04`.

The lower chord is level, in equal panels, with a post at each joint. A name has three parts: the outline of the upper
chord; a letter for each panel, whose diagonal rises (r) or falls (f) to the right, or which is an end that comes to a
point (p); and the lower joints, from 0, of the pin and of the roller.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product

_RISES: dict[str, Callable[[int, int], float]] = {
    "level": lambda left, right: 0.0,
    "gable": lambda left, right: min(left, right) / 4,
    "hipped": lambda left, right: min(left, right, 1) / 2,
    "rising": lambda left, right: left / 5,
    "falling": lambda left, right: right / 5,
}
"""How far an upper joint is above the height h, in shares of h, by the number of upper joints to each side of it."""


@dataclass(frozen=True)
class Layout:
    web: str
    heights: tuple[float, ...]
    """Of the post at each lower joint, in shares of h. A pointed end has none."""
    pin: int
    roller: int

    @property
    def posts(self) -> list[int]:
        return [joint for joint, height in enumerate(self.heights) if height]


@cache
def layout_named(name: str) -> Layout:
    outline, web, supports = name.split("-")
    first, last = int(web[0] == "p"), len(web) - (web[-1] == "p")
    heights = (
        1 + _RISES[outline](joint - first, last - joint) if first <= joint <= last else 0.0
        for joint in range(len(web) + 1)
    )
    return Layout(web, tuple(heights), int(supports[0]), int(supports[1]))


def _webs(panels: int) -> Iterator[str]:
    """As they are built: the diagonals change direction once at most, or at every post."""
    for left, right in product(("", "p"), repeat=2):
        for diagonals in product("rf", repeat=panels - len(left + right)):
            changes = sum(one != other for one, other in pairwise(diagonals))
            if changes <= 1 or changes == len(diagonals) - 1:
                yield left + "".join(diagonals) + right


def _names(panels: int) -> Iterator[str]:
    for outline, web in product(_RISES, _webs(panels)):
        is_pointed_at_the_top = {"rising": web[-1], "falling": web[0]}.get(outline) == "p"
        for supports, overhang in ((f"0{panels}", ""), (f"0{panels - 1}", web[-1]), (f"1{panels}", web[0])):
            # On a shorter truss, a load at the point of an overhang would cancel most of the other forces.
            if not is_pointed_at_the_top and (overhang != "p" or len(web.strip("p")) >= 4):
                yield f"{outline}-{web}-{supports}"


LAYOUTS = [*_names(4), *_names(5)]
"""Variants number these, so new ones go at the end."""
