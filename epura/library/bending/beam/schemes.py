"""The schemes, and the terms that their loads put into the equations."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from epura.library.kit.beams.scheme import Load, Scheme, couple_sign
from epura.library.kit.beams.sums import Term
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Work

SECTIONS, LENGTHS = "ABCDK", "abcd"


class Layout(NamedTuple):
    """Where things stand, by the letters of the sections. A single support is a clamp at the right end."""

    supports: str
    spread: str
    force: str
    couple: str
    deflection: str
    force_sign: int = -1


LAYOUTS = {
    "1": Layout("AC", "BK", "D", "B", "K"),
    "2": Layout("AK", "CK", "B", "C", "C"),
    "3": Layout("AK", "BD", "B", "D", "C"),
    "4": Layout("AC", "AC", "K", "D", "K"),
    "5": Layout("AD", "CK", "B", "K", "B"),
    "6": Layout("BK", "BK", "D", "A", "C"),
    "7": Layout("BK", "AB", "C", "D", "C"),
    "8": Layout("BD", "AD", "C", "K", "C"),
    "9": Layout("K", "BD", "A", "C", "A"),
    "10": Layout("K", "AC", "B", "D", "A", force_sign=1),
}


def scheme_of(work: Work) -> Scheme:
    return build(work.text("scheme"), couple_sign(work))


@cache
def build(number: str, sense: int) -> Scheme:
    layout, at = LAYOUTS[number], SECTIONS.index
    loads = (
        Load(SPREAD, "q", -1, *map(at, layout.spread)),
        Load(FORCE, "F", layout.force_sign, at(layout.force)),
        Load(COUPLE, "M", sense, at(layout.couple)),
    )
    supports = tuple(map(at, layout.supports))
    return Scheme(supports, (), loads) if len(supports) > 1 else Scheme((), supports, loads)


def with_reactions(scheme: Scheme) -> list[Load]:
    """A clamp's moment has the sign of the bending moment beside it, which is anticlockwise at a right end."""
    if scheme.clamps:
        return [Load(FORCE, "R1", 1, *scheme.clamps), Load(COUPLE, "R2", -1, *scheme.clamps), *scheme.loads]
    return [*(Load(FORCE, f"R{number}", 1, at) for number, at in enumerate(scheme.hinges, 1)), *scheme.loads]


def distance(one: int, other: int) -> str:
    lengths = LENGTHS[min(one, other) : max(one, other)]
    return f"({' + '.join(lengths)})" if len(lengths) > 1 else lengths


def split(loads: Iterable[Load], section: int, segment: int) -> tuple[list[Load], list[Load]]:
    """What is on the left and on the right of a cut through a segment, next to one of its end sections."""
    left, right = [], []
    for load in loads:
        if load.kind == SPREAD and load.at < section < load.to:
            left.append(Load(SPREAD, load.name, load.sign, load.at, section))
            right.append(Load(SPREAD, load.name, load.sign, section, load.to))
        elif load.to <= section if load.kind == SPREAD else load.at <= segment:
            left.append(load)
        else:
            right.append(load)
    return left, right


def upward_forces(loads: Iterable[Load]) -> list[Term]:
    return [
        (load.sign, f"{load.name} * {distance(load.at, load.to)}" if load.kind == SPREAD else load.name)
        for load in loads
        if load.kind != COUPLE
    ]


def clockwise_moments(loads: Iterable[Load], section: int) -> Iterator[Term]:
    """No distributed load may run past the section."""
    for load in loads:
        sign = load.sign if load.at < section else -load.sign
        if load.kind == COUPLE:
            yield load.sign, load.name
        elif load.kind == SPREAD:
            length, gap = distance(load.at, load.to), distance(section, load.to if load.at < section else load.at)
            yield sign, f"{load.name} * {length} * ({gap} + {length} / 2)" if gap else f"{load.name} * {length}**2 / 2"
        elif load.at != section:
            yield sign, f"{load.name} * {distance(load.at, section)}"


def integrated_moments(loads: Iterable[Load], section: int, times: int) -> Iterator[Term]:
    """The terms of the method of initial parameters. A load that ends is cancelled by an opposite one."""
    for load in loads:
        power = load.kind + times
        for start, sign in [(load.at, load.sign), (load.to, -load.sign)][: 1 + (load.kind == SPREAD)]:
            if start < section:
                product = f"{load.name} * {distance(start, section)}"
                yield sign, f"{product}**{power} / {math.factorial(power)}" if power > 1 else product
