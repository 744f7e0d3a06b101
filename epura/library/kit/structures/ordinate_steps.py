"""The ordinates of a determinate structure as steps: their names, symbols, questions and other ways."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from epura.library.kit.beams.sums import total
from epura.library.kit.structures import say
from epura.library.kit.structures.free_body import common_mistakes, summed
from epura.library.kit.structures.model import Bar, End, Structure
from epura.library.kit.structures.ordinates import Names, Ordinate, find_ordinates, joint_balance
from epura.mechanics.beams import COUPLE
from epura.problem import Mistake, Words

Asked = tuple[tuple[str, int], ...]
NO_QUESTIONS: Asked = ()
UNITS = {"N": "kN", "Q": "kN", "M": "kN*m"}


class PlannedStep(NamedTuple):
    name: str
    formula: str
    unit: str
    symbol: str
    ask: Words | None
    also: Sequence[str]
    mistakes: Sequence[Mistake]


class Plan(NamedTuple):
    names: Names
    symbols: Mapping[str, str]
    steps: Mapping[Bar, Sequence[PlannedStep]]


def plan_steps(structure: Structure, sides: Mapping[Bar, str], asked: Asked) -> Plan:
    ordinates = find_ordinates(structure, sides)
    questions = {
        ordinate: f"{letter}{number}"
        for letter, count in asked
        for number, ordinate in enumerate(_hardest(ordinates, letter, count), 1)
    }
    named = {each: questions.get(each, f"{each.letter}_{''.join(each.ends[0])}") for each in ordinates}
    names = {(each.letter, end): name for each, name in named.items() for end in each.ends}
    steps: dict[Bar, list[PlannedStep]] = {bar: [] for bar in structure.bars}
    symbols: dict[str, str] = {}
    for ordinate, name in named.items():
        letter, end = ordinate.letter, ordinate.ends[0]
        bar, formula = end if end in steps else end[::-1], summed(ordinate.terms)
        onward = _along_the_bar(structure, names, letter, bar) if end != bar else None
        onward = onward or _across_the_joint(structure, names, letter, end, symbols) or formula
        also = [*ordinate.ways[:2], onward, *ordinate.ways[2:]]
        symbols[name], words = _described(structure, ordinate, bar, is_asked=ordinate in questions)
        ask, mistakes = words if ordinate in questions else None, _mistakes(structure, ordinate, bar)
        steps[bar].append(PlannedStep(name, formula, UNITS[letter], symbols[name], ask, also, mistakes))
    return Plan(names, symbols, steps)


def _hardest(ordinates: Sequence[Ordinate], letter: str, count: int) -> list[Ordinate]:
    """Those of the most factors, in the order of the solution. Issued questions are named by this, so it must stay."""
    chosen: list[Ordinate] = []
    seen: set[frozenset[str]] = set()
    for ordinate in sorted(ordinates, key=lambda each: -sum(1 + term.text.count(" * ") for term in each.terms)):
        # Round a corner a moment may only change its sign.
        sizes = {frozenset(way.replace("- ", "+ ").removeprefix("+ ").split(" + ")) for way in ordinate.ways}
        if ordinate.letter == letter and len(chosen) < count and seen.isdisjoint(sizes):
            chosen.append(ordinate)
            seen |= sizes
    return [each for each in ordinates if each in chosen]


def slope_of(structure: Structure, bar: Bar) -> int:
    """The sign of the shear force's slope along a bar."""
    spread, (dx, dy) = structure.spread_on(bar), structure.direction(*bar)
    return spread.sign * (-dy, dx)[spread.axis] if spread else 0


def _along_the_bar(structure: Structure, names: Names, letter: str, bar: Bar) -> str:
    """At a bar's end, from the value at its start and the area between."""
    length, spread, slope = structure.length(bar), structure.spread_on(bar), slope_of(structure, bar)
    terms = [(1, names[letter, bar])] if (letter, bar) in names else []
    if letter == "M" and ("Q", bar) in names:
        terms.append((1, f"{names['Q', bar]} * {length}"))
    if spread:
        terms.append((slope, f"{spread.name} * {length}" + "**2 / 2" * (letter == "M")))
    return total(terms)


def _across_the_joint(structure: Structure, names: Names, letter: str, end: End, found: Collection[str]) -> str:
    """From the balance of the joint, if all else on it has been found."""
    along, own = structure.axis(end), names[letter, end]
    terms = joint_balance(structure, names, end[0], {"N": along, "Q": 1 - along, "M": None}[letter])
    others = [term for term in terms if term[1] != own]
    if len(others) != len(terms) - 1 or any(name in names.values() and name not in found for _, name in others):
        return ""
    return total(others, -next(sign for sign, name in terms if name == own))


def _described(structure: Structure, ordinate: Ordinate, bar: Bar, *, is_asked: bool) -> tuple[str, Words]:
    """Its symbol, and its name in words. A question names its side, so as not to tell where the jumps are."""
    letter, (joint, far), part = ordinate.letter, ordinate.ends[0], "".join(bar)
    force = say(f"force_{letter}")
    if letter != "M" and (far, joint) in ordinate.ends:
        return f"{letter}_{{{part}}}", say("along_segment", force=force, part=part)
    if not structure.is_beam:
        return f"{letter}_{{{joint}{far}}}", say("at_end", force=force, part=part, at=joint)
    ends = [(joint, other) for other in structure.neighbours[joint]]
    if len(ends) == 1 or (not is_asked and all(end in ordinate.ends for end in ends)):
        return f"{letter}_{{{joint}}}", say("at_section", force=force, at=joint)
    mark, side = ("+", "right_of") if joint == bar[0] else ("-", "left_of")
    return f"{letter}_{{{joint}}}^{{{mark}}}", say(side, force=force, at=joint)


def _mistakes(structure: Structure, ordinate: Ordinate, bar: Bar) -> list[Mistake]:
    mistakes = common_mistakes(structure, ordinate.terms)
    across = [each for each in ordinate.terms if each.load.kind == COUPLE or each.load.axis != structure.axis(bar)]
    if ordinate.letter == "M" and 0 < len(across) < len(ordinate.terms):
        mistakes.append(Mistake("parallel_force_missed", summed(across), say("parallel_force_missed")))
    return mistakes
