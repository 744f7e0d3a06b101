"""The parts between the hinges, in the order in which they can be solved: each before those that carry it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from epura.library.kit.structures.model import Applied, End, Structure, Support, Y
from epura.library.kit.structures.notation import read_structure, straight
from epura.library.kit.structures.reactions import (
    Body,
    Equation,
    Statics,
    Unknown,
    not_determinate,
    reaction_names,
    statics_of,
    unknown_at,
    unknowns_of,
)
from epura.mechanics.beams import FORCE
from epura.problem import Phrases, Work

say = Phrases.beside(__file__)

SECTIONS, LENGTHS = "ABCDEK", ("l1", "l2", "l3", "l4", "l5")


class Part(NamedTuple):
    sections: str
    body: Body
    unknowns: list[Unknown]

    @property
    def name(self) -> str:
        return self.sections[0] + self.sections[-1]


class HingedBeam(NamedTuple):
    statics: Statics
    parts: list[Part]


def beam_of(work: Work) -> HingedBeam:
    return build(work.text("supports"), work.text("loads"))


@cache
def build(supports: str, loads: str) -> HingedBeam:
    structure = read_structure(straight(SECTIONS), supports, loads, (LENGTHS, ()))
    if not structure.hinges or not structure.supports.keys().isdisjoint(structure.hinges):
        raise not_determinate()
    breaks = [0, *sorted(map(SECTIONS.index, structure.hinges)), len(LENGTHS)]
    waiting = [SECTIONS[start : end + 1] for start, end in pairwise(breaks)]
    found: dict[str, Applied] = {}
    parts, names = [], reaction_names()
    hinge_forces: dict[End, Applied] = {}
    while waiting:
        sections = next((each for each in waiting if _count_unknowns(structure, each, found) == 2), None)
        if sections is None:
            raise not_determinate()
        waiting.remove(sections)
        carried = [found[each]._replace(sign=-1) for each in sections if each in found]
        resting = [each for each in sections if each in structure.hinges and each not in found]
        holding = [Applied(FORCE, f"V{number}", 1, (each,)) for number, each in enumerate(resting, len(found) + 1)]
        found |= zip(resting, holding, strict=True)
        body = Body(sections, carried, holding)
        held = {each: support for each, support in structure.supports.items() if each in sections}
        unknowns = _on_hinges(structure, body, held, names) if holding else unknowns_of(structure, body, held, names)
        parts.append(Part(sections, body, unknowns))
        for force in (*carried, *holding):
            hinge = force.joints[0]
            hinge_forces[hinge, sections[1 if hinge == sections[0] else -2]] = force
    unknowns = [unknown for part in parts for unknown in part.unknowns]
    return HingedBeam(statics_of(replace(structure, hinge_forces=hinge_forces), unknowns), parts)


def _count_unknowns(structure: Structure, sections: str, found: Mapping[str, Applied]) -> int:
    kinds = [support.kind for each, support in structure.supports.items() if each in sections]
    return len(kinds) + kinds.count("clamp") + sum(each in structure.hinges and each not in found for each in sections)


def _on_hinges(structure: Structure, body: Body, held: Mapping[str, Support], names: Iterator[str]) -> list[Unknown]:
    """A part that rests on a hinge and a support, or on two hinges."""
    places = [*(force.joints[0] for force in body.holding), *held]
    sections, unknowns = list(body.joints), []
    for i, (place, other) in enumerate(zip(places, reversed(places), strict=True)):
        equations = [Equation(body, other), Equation(body, Y)][: i + 1]
        if place in held:
            unknowns.append(unknown_at(structure, place, Y, next(names), *equations))
        else:
            words = say("hinge_force", at=place, part=sections[0] + sections[-1])
            unknowns.append(Unknown(body.holding[i], f"V_{place}", words, *equations))
    return unknowns
