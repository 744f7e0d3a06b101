"""The terms that the forces on a part of a structure put into its equations."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from epura.library.kit import beams
from epura.library.kit.beams.sums import total
from epura.library.kit.structures import say
from epura.library.kit.structures.model import Applied, Direction, Structure, X, Y
from epura.mechanics.beams import COUPLE, SPREAD
from epura.problem import Mistake

Coordinate = tuple[int, ...]
"""How many halves of each length along an axis, and last of the running coordinate x."""
Place = tuple[Coordinate, Coordinate]


class Resultant(NamedTuple):
    load: Applied
    start: Place
    end: Place


class Effect(NamedTuple):
    sign: int
    text: str
    load: Applied


def place_of(structure: Structure, joint: str, running: Direction = (0, 0)) -> Place:
    """The joint itself, or the section at x from it in the direction `running`."""
    (column, row), (across, up) = structure.joints[joint], structure.lengths
    return _coordinate(len(across), column, running[X]), _coordinate(len(up), row, running[Y])


@cache
def _coordinate(count: int, line: int, running: int) -> Coordinate:
    return *(2 * (i < line) for i in range(count)), 2 * running


def resultants(
    structure: Structure, loads: Iterable[Applied], joints: Collection[str], stub: tuple[str, Place] | None = None
) -> list[Resultant]:
    """Of the loads on these joints and between them. A `stub` runs towards one more joint, as far as some place."""
    found = []
    for load in loads:
        places = [place_of(structure, joint) for joint in load.joints if joint in joints]
        if places and stub and load.kind == SPREAD and stub[0] in load.joints:
            is_first = any(joint in joints for joint in load.joints[load.joints.index(stub[0]) :])
            places.insert(0 if is_first else len(places), stub[1])
        if places and (load.kind != SPREAD or places[0] != places[-1]):
            found.append(Resultant(load, places[0], places[-1]))
    return found


def projections(structure: Structure, body: Iterable[Resultant], direction: Direction) -> list[Effect]:
    effects = []
    for load, start, end in body:
        if load.kind != COUPLE and direction[load.axis]:
            along = 1 - load.axis
            _, length = _between(tuple(structure.lengths[along]), start[along], end[along], end[along])
            effects.append(Effect(load.sign * direction[load.axis], _product(load.name, length), load))
    return effects


def moments(structure: Structure, body: Iterable[Resultant], about: Place) -> list[Effect]:
    """Clockwise."""
    effects = []
    for load, start, end in body:
        if load.kind == COUPLE:
            effects.append(Effect(load.sign, load.name, load))
            continue
        along = 1 - load.axis
        names = tuple(structure.lengths[along])
        side, arm = _between(names, about[along], start[along], end[along])
        if side:
            _, length = _between(names, start[along], end[along], end[along])
            is_adjacent = length and about[along] in (start[along], end[along])
            text = f"{load.name} * {length}**2 / 2" if is_adjacent else _product(load.name, length, arm)
            effects.append(Effect(load.sign * side * (1 if load.axis == X else -1), text, load))
    return effects


def _product(*factors: str) -> str:
    return " * ".join(filter(None, factors))


@cache
def _between(names: tuple[str, ...], origin: Coordinate, start: Coordinate, end: Coordinate) -> tuple[int, str]:
    """From the origin to the middle of a stretch: the sign, and the distance as a factor."""
    halves = [(first + last) // 2 - own for own, first, last in zip(origin, start, end, strict=True)]
    if not any(halves):
        return 0, ""
    sign = 1 if next(filter(None, halves)) > 0 else -1
    shares = list(zip((sign * count for count in halves), (*names, "x"), strict=True))
    terms = []
    for size in (2, 1, -1, -2):
        group = [name for count, name in shares if count == size]
        if group and abs(size) == 1:
            group = [f"({' + '.join(group)}) / 2" if len(group) > 1 else f"{group[0]} / 2"]
        terms += [(size, text) for text in group]
    return sign, f"({total(terms)})" if len(terms) > 1 else terms[0][1]


def summed(effects: Iterable[Effect], sign: int = 1) -> str:
    return total(((each.sign, each.text) for each in effects), sign) or "0"


def negated(effects: Iterable[Effect]) -> list[Effect]:
    return [Effect(-sign, text, load) for sign, text, load in effects]


def reversing(effects: Iterable[Effect], loads: Collection[Applied]) -> list[Effect]:
    return [Effect(-sign if load in loads else sign, text, load) for sign, text, load in effects]


def common_mistakes(
    structure: Structure, effects: Sequence[Effect], formula: Callable[[Sequence[Effect]], str] = summed
) -> list[Mistake]:
    """Those that can be made in any sum of moments. `formula` makes a step's formula of the terms."""
    found = []
    if couples := [each.load for each in effects if each.load.kind == COUPLE and each.load in structure.loads]:
        found.append(Mistake("couple_reversed", formula(reversing(effects, couples)), beams.say("couple_reversed")))
    if any(each.load.kind == SPREAD and " / 2" in each.text for each in effects):
        whole = [each._replace(text=each.text.replace(" / 2", "")) for each in effects]
        found.append(Mistake("resultant_at_the_end", formula(whole), say("resultant_at_the_end")))
    return found


def latex(structure: Structure, formula: str) -> str:
    """A sum of products in symbols, for an equation that is not a step."""
    text = _NAME.sub(lambda name: structure.symbols.get(name[0]) or _indexed(name[0]), formula)
    return text.replace("**", "^").replace(" * ", r"\,").replace(" / ", "/")


_NAME = re.compile(r"[A-Za-z]\w*")


@cache
def _indexed(name: str) -> str:
    return re.sub(r"_?(\d+)$|_(\w+)$", r"_{\1\2}", name)
