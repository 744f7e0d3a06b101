"""A beam's deflection as formulas: by Mohr's integral, and by the method of initial parameters."""

import math
from collections.abc import Mapping
from functools import cache

from epura.library.kit.beams.sums import Term, total
from epura.library.kit.structures.model import Bar, Structure
from epura.library.kit.structures.ordinate_steps import slope_of
from epura.library.kit.structures.ordinates import Names
from epura.mechanics.beams import SPREAD


@cache
def unit_moments(beam: Structure, section: str) -> dict[str, str]:
    """From a unit force that acts downwards at a section, where they are not zero. Letters run in their order."""

    def between(one: str, other: str) -> str:
        return beam.length((one, other))

    first, last = min(beam.supports), max(beam.supports)
    moments = {}
    for at in beam.joints:
        if section < at <= first or last <= at < section:
            moments[at] = f"-{between(at, section)}"
        elif first < at < last and section not in beam.supports:
            if first < section < last:
                product = f"{between(first, min(at, section))} * {between(max(at, section), last)}"
            else:
                near, far = (first, last) if section < first else (last, first)
                product = f"-{between(near, section)} * {between(at, far)}"
            moments[at] = f"{product} / {between(first, last)}"
    return moments


def multiplied(beam: Structure, bar: Bar, names: Names, unit: Mapping[str, str]) -> tuple[list[Term], list[Term]]:
    """The diagram of a segment times the unit one: from its straight part, and from its parabola.

    `unit` names the steps of the unit diagram.
    """
    length, spread, products = beam.length(bar), beam.spread_on(bar), []
    for end in (bar, bar[::-1]):
        for at in bar if ("M", end) in names else ():
            products += [f"{'2 * ' * (at == end[0])}{names['M', end]} * {unit[at]}"] if at in unit else []
    straight = [(1, f"{length} / 6 * ({' + '.join(products)})")] if products else []
    heights = " + ".join(unit[at] for at in bar if at in unit)
    curved = [(-slope_of(beam, bar), f"{spread.name} * {length}**3 / 24 * ({heights})")] if spread and heights else []
    return straight, curved


@cache
def by_initial_parameters(beam: Structure, section: str) -> str:
    """With the origin at the left end."""
    first, last = min(beam.supports), max(beam.supports)
    if section in beam.supports:
        return "0"
    arm, towards = beam.length((first, section)), 1 if first < section else -1
    # Each term: its sign, the moment's integral, and what that is multiplied by.
    terms = [(1, _integral(beam, first, 2), ""), (-1, _integral(beam, section, 2), "")]
    if first == last:
        terms.append((towards, _integral(beam, first, 1), f" * {arm}"))
    else:
        share = f" * {arm} / {beam.length((first, last))}"
        terms += [(towards, _integral(beam, last, 2), share), (-towards, _integral(beam, first, 2), share)]
    return f"({total((sign, f'({integral}){factor}') for sign, integral, factor in terms if integral) or 0}) / EI"


def _integral(beam: Structure, section: str, times: int) -> str:
    """Of the bending moment, from the left end. A load that ends is cancelled by an opposite one."""
    terms = []
    for kind, name, sign, joints, _ in beam.forces:
        power = kind + times
        for start, each in [(joints[0], sign), (joints[-1], -sign)][: 1 + (kind == SPREAD)]:
            if start < section:
                terms.append((each, f"{name} * {beam.length((start, section))}**{power} / {math.factorial(power)}"))
    return total(terms)
