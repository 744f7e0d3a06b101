"""The reactions, the shear forces and the bending moments."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from epura.library.bending.beam.schemes import (
    LENGTHS,
    SECTIONS,
    build,
    clockwise_moments,
    distance,
    split,
    upward_forces,
    with_reactions,
)
from epura.library.kit import beams
from epura.library.kit.beams import segments
from epura.library.kit.beams.scheme import Scheme, couple_sign
from epura.library.kit.beams.sums import Term, changes_sign, total
from epura.library.kit.diagrams import MOMENT, SHEAR
from epura.mechanics.beams import COUPLE, FORCE
from epura.problem import Mistake, Phrases, Segment, Work

say = Phrases.beside(__file__)

_ASKED_SHEARS = {"Q_B": "shear_right", "Q_D": "shear_left"}
_ASKED_SIDES = {"Q_B": "+", "Q_D": "-", "M_B": "-", "M_C": "-", "M_D": "-"}


class Ordinate(NamedTuple):
    """A value of a diagram, with its formulas: from the simpler side, the left, the right and the value before."""

    name: str
    symbol: str
    side: str
    """Empty where the diagram has no jump."""
    formulas: Sequence[str]


Ordinates = dict[tuple[int, int], Ordinate]
"""By section and segment. Those that are zero whatever the loads are left out."""


def find_reactions(w: Work, scheme: Scheme) -> None:
    w.heading(say("reactions_heading"))
    w.note(say("clamp_note" if scheme.clamps else "hinges_note"))
    right, misread = (_reactions(build(w.text("scheme"), sense * couple_sign(w))) for sense in (1, -1))
    for reaction, (formula, *also), (wrong, *_) in zip(with_reactions(scheme), right, misread, strict=False):
        at = SECTIONS[reaction.at]
        mistakes = [Mistake("couple_reversed", wrong, beams.say("couple_reversed"))] * (wrong != formula)
        if reaction.kind == FORCE:
            symbol, unit, ask = f"R_{at}", "kN", beams.say("reaction", at=at)
        else:
            symbol, unit, ask = f"M_{at}", "kN*m", say("moment", at=at)
        w.step(reaction.name, formula, unit, symbol=symbol, ask=ask, also=also, mistakes=mistakes)
    if scheme.hinges:
        w.note(say("check_note"))
        w.step("balance", total(upward_forces(with_reactions(scheme))), "kN", symbol=r"\textstyle\sum Y")


@cache
def _reactions(scheme: Scheme) -> list[list[str]]:
    """The right formulas of each."""

    def about(section: int, sign: int) -> str:
        left, right = split(scheme.loads, section, section)
        return total(sorted(clockwise_moments(left + right, section), key=lambda term: -sign * term[0]), sign)

    weight = total(upward_forces(scheme.loads), -1)
    if scheme.clamps:
        return [[weight], [about(scheme.clamps[0], 1)]]
    first, second = scheme.hinges
    span = distance(first, second)
    return [[f"({about(second, -1)}) / {span}"], [f"({about(first, 1)}) / {span}", f"{weight} - R1"]]


def write_segments(w: Work, scheme: Scheme) -> None:
    for segment in _segments(scheme):
        segments.write_equations(w, segment)


@cache
def _segments(scheme: Scheme) -> list[segments.Segment]:
    loads = with_reactions(scheme)
    symbols = {each.name: f"{'R' if each.kind == FORCE else 'M'}_{SECTIONS[each.at]}" for each in loads[:2]}
    return segments.segments_of(segments.beam_of(SECTIONS, LENGTHS, loads, symbols))


def find_shears(w: Work, scheme: Scheme) -> list[str]:
    """Returns the names of the values."""
    w.note(say("shears_note"))
    ordinates = _ordinates(scheme, "Q")
    for name, symbol, _, (formula, *also) in ordinates.values():
        if name not in w:
            ask = say(_ASKED_SHEARS[name], at=name[-1]) if name in _ASKED_SHEARS else None
            w.step(name, formula, "kN", symbol=_on_the_sheet(w, name, symbol), ask=ask, also=also)
    return [ordinate.name for ordinate in ordinates.values()]


def find_moments(w: Work, scheme: Scheme) -> tuple[list[str], list[str]]:
    """Returns the names of the values at the sections, and of the extremes between them."""
    w.note(say("moments_note"))
    shears, moments = _ordinates(scheme, "Q"), _ordinates(scheme, "M")
    if scheme.clamps:
        moments = moments | {(4, 3): moments[4, 3]._replace(name="R2")}
    for (section, _), (name, symbol, side, (formula, *also)) in moments.items():
        if side == "right":
            jump = total([(1, f"M_{SECTIONS[section]}"), (couple_sign(w), "M")])
            w.step(name, jump, "kN*m", symbol=symbol, also=also)
        elif name not in w:
            words = "moment_left" if side or w.has_diagrams else "moment"
            ask = say(words, at=SECTIONS[section]) if 0 < section < 4 else None
            w.step(name, formula, "kN*m", symbol=_on_the_sheet(w, name, symbol), ask=ask, also=also)
    peaks = []
    for i in filter(scheme.is_spread_on, range(4)):
        start, end = shears.get((i, i)), shears.get((i + 1, i))
        if start and end and w.decide(changes_sign, start.name, end.name):
            part = SECTIONS[i : i + 2]
            w.note(beams.say("peak_note", part=part))
            w.step(f"x_{part}", f"{start.name} / q", "m", symbol="x_0")
            base = f"{moments[i, i].name} + " if (i, i) in moments else ""
            w.step(f"M_{part}", f"{base}{start.name} * x_{part} / 2", "kN*m", symbol=f"M_{{{part}}}")
            peaks.append(f"M_{part}")
    return [ordinate.name for ordinate in moments.values()], peaks


def _on_the_sheet(w: Work, name: str, symbol: str) -> str:
    """With diagrams, a question always names its side, so as not to tell where the jumps are."""
    return f"{name}^{{{_ASKED_SIDES[name]}}}" if w.has_diagrams and name in _ASKED_SIDES else symbol


def ask_diagrams(w: Work, scheme: Scheme) -> None:
    peaks = tuple(f"M_{SECTIONS[i : i + 2]}" in w for i in range(len(LENGTHS)))
    w.diagram(SHEAR, _diagram_parts(scheme, "Q", peaks))
    w.diagram(MOMENT, _diagram_parts(scheme, "M", peaks), slope=SHEAR)


@cache
def _diagram_parts(scheme: Scheme, letter: str, peaks: tuple[bool, ...]) -> list[Segment]:
    names = {place: ordinate.name for place, ordinate in _ordinates(scheme, letter).items()}
    if scheme.clamps and letter == "M":
        names[4, 3] = "R2"
    parts = []
    for i, length in enumerate(LENGTHS):
        part, first, last = SECTIONS[i : i + 2], names.get((i, i), "0"), names.get((i + 1, i), "0")
        # That question is about the other side of its section.
        last = f"({last})" if last == "Q_B" else last
        peak = (f"x_{part}", f"M_{part}") if letter == "M" and peaks[i] else None
        parts.append(Segment(part[0], part[1], length, first, last, peak=peak))
    return parts


@cache
def _ordinates(scheme: Scheme, letter: str) -> Ordinates:
    loads = with_reactions(scheme)
    ordinates: Ordinates = {}
    jumps = {load.at for load in loads if load.kind == (FORCE if letter == "Q" else COUPLE)} - {0, 4}
    for segment in range(4):
        for section, side, mark in ((segment, "right", "+"), (segment + 1, "left", "-")):
            sums: list[list[Term]] = [
                upward_forces(part) if letter == "Q" else list(clockwise_moments(part, section))
                for part in split(loads, section, segment)
            ]
            if all(sums):
                ways = [total(sums[0]), total(sums[1], -1)]
                # A cantilever is worked from its free end.
                simpler = ways[0] if scheme.clamps else min(ways, key=len)
                name = symbol = f"{letter}_{SECTIONS[section]}"
                if section in jumps:
                    # The side that is asked keeps the plain name, so that every scheme has the same questions.
                    asked_side = "right" if name == "Q_B" else "left"
                    name, symbol = name + f"_{side}" * (side != asked_side), f"{symbol}^{{{mark}}}"
                before = ordinates.get((segment, segment - 1 if side == "right" else segment))
                onward = total([(1, before.name), *_change(scheme, letter, section, segment)]) if before else ways[0]
                formulas = [simpler, *ways, onward]
                ordinates[section, segment] = Ordinate(name, symbol, side * (section in jumps), formulas)
    return ordinates


def _change(scheme: Scheme, letter: str, section: int, segment: int) -> list[Term]:
    """What a diagram gains on the way to this value: a jump at the segment's start, or else an area along it."""
    if section == segment:
        kind = FORCE if letter == "Q" else COUPLE
        return [(load.sign, load.name) for load in with_reactions(scheme) if (load.kind, load.at) == (kind, section)]
    length, is_loaded = distance(segment, section), scheme.is_spread_on(segment)
    if letter == "Q":
        return [(-1, f"q * {length}")] * is_loaded
    shear = _ordinates(scheme, "Q").get((segment, segment))
    return ([(1, f"{shear.name} * {length}")] if shear else []) + [(-1, f"q * {length}**2 / 2")] * is_loaded
