"""The reactions of a determinate structure, each from an equation in which it is the only unknown."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from epura.errors import EpuraError
from epura.library.kit.structures import free_body, say
from epura.library.kit.structures.free_body import Effect, common_mistakes, latex, reversing, summed
from epura.library.kit.structures.model import Applied, Structure, Support, X, Y
from epura.library.kit.structures.ordinate_steps import PlannedStep
from epura.mechanics.beams import COUPLE, FORCE
from epura.messages import msg
from epura.problem import Mistake, Words, Work


class Body(NamedTuple):
    """The whole structure, or a part of it."""

    joints: Collection[str]
    carried: Sequence[Applied] = ()
    """What the parts that rest on it do to it."""
    holding: Sequence[Applied] = ()
    """What the parts that it rests on do to it."""


class Equation(NamedTuple):
    body: Body
    about: str | int
    """The joint to take moments about, or the axis to project on."""


class Unknown(NamedTuple):
    force: Applied
    symbol: str
    words: Words
    equation: Equation
    other: Equation | None = None
    """One that a student may use instead."""


class Statics(NamedTuple):
    """A structure with its reactions, and the working for them."""

    structure: Structure
    unknowns: Sequence[Unknown]
    steps: Mapping[str, tuple[str, PlannedStep]]
    """The equation and the step of each unknown, by its name."""
    check: tuple[str | int, str]
    """An equation of the whole structure that gave none of them: what it is about, and its sum."""


def reaction_names() -> Iterator[str]:
    """In the order of the solution, so that every layout has the same questions."""
    return (f"R{number}" for number in count(1))


def unknown_at(structure: Structure, joint: str, axis: int | None, name: str, *equations: Equation) -> Unknown:
    """A reaction that is positive along an axis, or with no axis a clamp's anticlockwise moment."""
    if axis is None:
        return Unknown(Applied(COUPLE, name, -1, (joint,)), f"M_{{R{joint}}}", say("clamping", at=joint), *equations)
    letter = "R" if structure.is_beam or structure.supports[joint].kind == "roller" else "HV"[axis]
    words = say(("horizontal", "vertical")[axis], at=joint)
    return Unknown(Applied(FORCE, name, 1, (joint,), axis), f"{letter}_{joint}", words, *equations)


def unknowns_of(
    structure: Structure, body: Body, supports: Mapping[str, Support], names: Iterator[str]
) -> list[Unknown]:
    """Of a rigid body in a clamp, or on two supports."""

    def at(joint: str, axis: int | None, *about: str | int) -> Unknown:
        return unknown_at(structure, joint, axis, next(names), *(Equation(body, each) for each in about))

    joints = sorted(supports, key=lambda joint: supports[joint].kind)
    kinds = [supports[joint].kind for joint in joints]
    if kinds == ["clamp"]:
        axes = (Y,) if structure.is_beam else (X, Y)
        return [*(at(joints[0], axis, axis) for axis in axes), at(joints[0], None, joints[0])]
    if structure.is_beam and len(joints) == 2 and "clamp" not in kinds:
        left, right = sorted(joints, key=structure.joints.__getitem__)
        return [at(left, Y, right), at(right, Y, left, Y)]
    if kinds == ["pin", "roller"]:
        pin, roller = joints
        along = X if supports[roller].ground[X] else Y
        return [at(roller, along, pin), at(pin, 1 - along, 1 - along), at(pin, along, along, roller)]
    raise not_determinate()


def not_determinate() -> EpuraError:
    return EpuraError(
        msg("These supports do not make a stable, determinate structure. Copy a row of the problem's own table.")
    )


def on_its_supports(structure: Structure) -> Statics:
    """For a structure without hinges."""
    if structure.hinges:
        raise not_determinate()
    return statics_of(structure, unknowns_of(structure, Body(structure.joints), structure.supports, reaction_names()))


def statics_of(structure: Structure, unknowns: Sequence[Unknown]) -> Statics:
    reactions = [each.force for each in unknowns if each.force.joints[0] in structure.supports]
    symbols = {**structure.symbols, **{each.force.name: each.symbol for each in unknowns}}
    structure = replace(structure, reactions=reactions, symbols=symbols)
    steps = {each.force.name: _working(structure, each) for each in unknowns}
    return Statics(structure, unknowns, steps, _check(structure, unknowns))


def _effects(structure: Structure, equation: Equation) -> list[Effect]:
    (joints, carried, holding), about = equation
    body = free_body.resultants(structure, [*holding, *structure.forces, *carried], joints)
    if isinstance(about, str):
        return free_body.moments(structure, body, free_body.place_of(structure, about))
    return free_body.projections(structure, body, (about == X, about == Y))


def sum_symbol(about: str | int) -> str:
    return r"{\textstyle\sum}\," + (f"M_{about}" if isinstance(about, str) else "XY"[about])


def _working(structure: Structure, unknown: Unknown) -> tuple[str, PlannedStep]:
    force, equation = unknown.force, unknown.equation

    def solved(effects: Sequence[Effect]) -> str:
        own = next((each for each in effects if each.load == force), None)
        if own is None:
            raise not_determinate()
        others = sorted((each for each in effects if each is not own), key=lambda each: each.sign * own.sign)
        rest, arm = summed(others, -own.sign), own.text.partition(" * ")[2]
        return f"({rest}) / {arm}" if arm and others else rest

    effects = _effects(structure, equation)
    mistakes = common_mistakes(structure, effects, solved)
    if any(each.load in equation.body.carried for each in effects):
        unreversed = solved(reversing(effects, equation.body.carried))
        mistakes.append(Mistake("hinge_not_reversed", unreversed, say("hinge_not_reversed")))
    upright = [each for each in effects if each.load.axis == Y or each.load not in structure.loads]
    if isinstance(equation.about, str) and len(upright) < len(effects):
        mistakes.append(Mistake("horizontal_arm_missed", solved(upright), say("horizontal_arm_missed")))
    also = [solved(_effects(structure, unknown.other))] if unknown.other else []
    unit = "kN*m" if force.kind == COUPLE else "kN"
    written = rf"${sum_symbol(equation.about)}=0\colon\quad$ ${latex(structure, summed(effects))}=0$"
    return written, PlannedStep(force.name, solved(effects), unit, unknown.symbol, unknown.words, also, mistakes)


def find_reaction(w: Work, statics: Statics, name: str, *, is_asked: bool = True) -> None:
    written, (_, formula, unit, symbol, ask, also, mistakes) = statics.steps[name]
    w.note(written)
    w.step(name, formula, unit, symbol=symbol, ask=ask if is_asked else None, also=also, mistakes=mistakes)


def check_reactions(w: Work, statics: Statics) -> None:
    about, formula = statics.check
    w.note(say("reactions_check"))
    w.step("balance", formula, "kN*m" if isinstance(about, str) else "kN", symbol=sum_symbol(about))


def _check(structure: Structure, unknowns: Sequence[Unknown]) -> tuple[str | int, str]:
    used = {each.equation.about for each in unknowns if len(each.equation.body.joints) == len(structure.joints)}
    abouts: list[str | int] = [Y, *structure.joints]
    sums = {each: _effects(structure, Equation(Body(structure.joints), each)) for each in abouts if each not in used}
    about = max(sums, key=lambda about: sum(each.load in structure.reactions for each in sums[about]))
    return about, summed(sums[about])
