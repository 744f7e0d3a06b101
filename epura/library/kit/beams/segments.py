"""Q(x) and M(x), and in a frame N, by segment, as a student writes them.

A problem that has its own steps for the ordinates prints each segment's equations before them:

    beam = beam_of("ABCDK", "abcd", loads, {"R1": "R_A", "R2": "R_C"})
    for segment in segments_of(beam):
        write_equations(w, segment)  # notes only: it records no step, and reads no value
        ...  # the steps at its ends; `segment.origin` is the end whose side the equations take

A problem with no such steps calls `work_segments(w, beam)` in place of the loop. It also records the ordinates and the
extremes, and returns their names.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from epura.library.kit.beams.scheme import Load
from epura.library.kit.beams.sums import changes_sign, total
from epura.library.kit.structures import say
from epura.library.kit.structures.answers import ask_diagrams
from epura.library.kit.structures.free_body import latex, summed
from epura.library.kit.structures.model import Applied, Bar, Structure
from epura.library.kit.structures.ordinate_steps import NO_QUESTIONS, Asked, Plan, plan_steps, slope_of
from epura.library.kit.structures.ordinates import Names, easier_side, letters
from epura.mechanics.beams import SPREAD
from epura.problem import Words, Work

_RUNNING = re.compile(r"\bx\b")
_NEXT = r";\quad$ $"
_SIDES = {(1, 0): "from_left", (-1, 0): "from_right", (0, 1): "from_below", (0, -1): "from_above"}


class Segment(NamedTuple):
    bar: Bar
    origin: str
    """The end that x runs from. The equations sum the forces on its side."""
    formulas: Mapping[str, str]
    """Of Q, M and in a frame N, in x."""
    heading: Words
    lines: Sequence[str]


class Peak(NamedTuple):
    """The steps of an extreme of the moment within a segment."""

    place: str
    """From its start."""
    moment: str


class Forces(NamedTuple):
    names: Names
    symbols: Mapping[str, str]
    peaks: Mapping[Bar, Peak]

    def of(self, letter: str) -> list[str]:
        """The steps of one diagram at the ends of the segments."""
        return list(dict.fromkeys(name for (each, _), name in self.names.items() if each == letter))


def beam_of(
    sections: Sequence[str], lengths: Sequence[str], loads: Iterable[Load], reactions: Mapping[str, str]
) -> Structure:
    """A beam from left to right. A length is a name, or a formula in brackets.

    `loads` include the reactions, and `reactions` gives the symbol of each of those by its name.
    """
    return _beam_of(tuple(sections), tuple(lengths), tuple(loads), tuple(reactions.items()))


@cache
def _beam_of(
    sections: tuple[str, ...], lengths: tuple[str, ...], loads: tuple[Load, ...], reactions: tuple[tuple[str, str], ...]
) -> Structure:
    symbols = dict(reactions)
    applied = [
        Applied(load.kind, load.name, load.sign, sections[load.at : (load.to if load.kind == SPREAD else load.at) + 1])
        for load in loads
    ]
    return Structure(
        {name: (i, 0) for i, name in enumerate(sections)},
        (lengths, ()),
        list(pairwise(sections)),
        [each for each in applied if each.name not in symbols],
        reactions=[each for each in applied if each.name in symbols],
        symbols=symbols,
    )


@cache
def segments_of(structure: Structure) -> list[Segment]:
    segments = []
    for bar in structure.bars:
        origin, sums = easier_side(structure, bar)
        formulas = {letter: summed(sums[letter]) for letter in letters(structure)}
        side = say(_SIDES[structure.direction(origin, bar[bar[0] == origin])])
        name = ("" if all(each.isalpha() for each in bar) else "–").join(bar)
        heading = say("segment", part=name, side=side, origin=origin)
        segments.append(Segment(bar, origin, formulas, heading, _lines(structure, bar, formulas, {})))
    return segments


def _lines(structure: Structure, bar: Bar, formulas: Mapping[str, str], known: Mapping[str, str]) -> list[str]:
    """The moment has a line of its own. `known` is what to add to each equation."""
    *forces, moment = (f"{each}(x)={latex(structure, text)}{known.get(each, '')}" for each, text in formulas.items())
    reach = rf"0\le x\le {latex(structure, _bare(structure.length(bar)))}"
    return [rf"$\qquad {_NEXT.join([reach, *forces])};$", rf"$\qquad {moment}.$"]


def _bare(length: str) -> str:
    return length[1:-1] if length.startswith("(") else length


def write_equations(w: Work, segment: Segment) -> None:
    w.note(segment.heading)
    for line in segment.lines:
        w.note(line)


def work_segments(w: Work, structure: Structure, asked: Asked = NO_QUESTIONS) -> Forces:
    """`asked` is how many ordinates of each diagram are questions, as in `(("Q", 2), ("M", 3))`.

    They are named Q1, Q2 and so on, so that every layout has the same questions. The diagrams are declared too.
    """
    plan, segments = _planned(structure, asked)
    peaks = {}
    for segment in segments:
        write_equations(w, segment)
        for name, formula, unit, symbol, ask, also, mistakes in plan.steps[segment.bar]:
            w.step(name, formula, unit, symbol=symbol, ask=ask, also=also, mistakes=mistakes)
        if peak := _find_peak(w, structure, segment, plan.names):
            peaks[segment.bar] = peak
    ask_diagrams(w, structure, plan.names, peaks)
    return Forces(plan.names, plan.symbols, peaks)


@cache
def _planned(structure: Structure, asked: Asked) -> tuple[Plan, list[Segment]]:
    segments = segments_of(structure)
    plan = plan_steps(structure, {segment.bar: segment.origin for segment in segments}, asked)
    return plan, [
        each._replace(lines=_lines(structure, each.bar, each.formulas, _known(structure, each, plan)))
        for each in segments
    ]


def _known(structure: Structure, segment: Segment, plan: Plan) -> dict[str, str]:
    """The values at a segment's ends that need no working, being zero or found in an earlier segment."""
    bar, known = segment.bar, {}
    new = {step.name for step in plan.steps[bar]}
    near = bar if segment.origin == bar[0] else bar[::-1]
    ends = {"0": near, latex(structure, _bare(structure.length(bar))): near[::-1]}
    for letter, formula in segment.formulas.items():
        names = {x: plan.names.get((letter, end), "") for x, end in ends.items()}
        values = {x: plan.symbols.get(name, "0") for x, name in names.items() if name not in new}
        if _RUNNING.search(formula):
            known[letter] = "".join(f"{_NEXT}{letter}({x})={value}" for x, value in values.items())
        elif values and formula != "0":
            known[letter] = f"={next(iter(values.values()))}"
    return known


def _find_peak(w: Work, structure: Structure, segment: Segment, names: Names) -> Peak | None:
    bar = segment.bar
    spread, ends = structure.spread_on(bar), (bar, bar[::-1])
    shears = [names.get(("Q", end), "") for end in ends]
    if not (spread and all(shears) and w.decide(changes_sign, *shears)):
        return None
    peak, slope = Peak(f"x_{''.join(bar)}", f"Mq_{''.join(bar)}"), slope_of(structure, bar)
    w.note(say("peak_note", at=bar[0]))
    w.step(peak.place, total([(-slope, f"{shears[0]} / {spread.name}")]), "m", symbol="x_0")
    bases = [[(1, names["M", end])] if ("M", end) in names else [] for end in ends]
    also = [total([*bases[i], (-slope, f"{shears[i]}**2 / (2 * {spread.name})")]) for i in (0, 1)]
    also.append(total([*bases[0], (1, f"{shears[0]} * {peak.place} / 2")]))
    x = peak.place if segment.origin == bar[0] else f"({structure.length(bar)} - {peak.place})"
    symbol = f"M({latex(structure, _bare(x).replace(peak.place, 'x0'))})"
    w.step(peak.moment, _RUNNING.sub(x, segment.formulas["M"]), "kN*m", symbol=symbol, also=also)
    return peak
