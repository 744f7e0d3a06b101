"""Simulated students who slip where no answer shows it directly, and ones who invent the hard answers.

Each `one_slip` kind returns a sheet and what truly went wrong, or None if the problem has no room for such a slip.
"""

import math
import random
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Any

from benchmarks import students
from benchmarks.students import Sheet
from epura.problem import significant
from epura.problem.definition import Solution
from epura.problem.steps import Quantity, Step, Value


@dataclass(frozen=True)
class Slipped:
    sheet: Sheet
    quantities: frozenset[str]
    """Those that the slip is in."""
    what: str
    working: Mapping[str, Value]
    """Every given and step as the student has it, in SI."""


def _slipped(solution: Solution, rng: random.Random, quantities: Iterable[str], what: str, **how: Any) -> Slipped:
    sheet = students.along_the_steps(solution, rng, **how)
    return Slipped(sheet, frozenset(quantities), what, students.working(solution, sheet, **how))


def _numbers(quantities: Mapping[str, Quantity]) -> list[Quantity]:
    return [each for each in quantities.values() if isinstance(each.value, float) and each.value]


def _printed_givens(solution: Solution) -> list[Quantity]:
    return [each for each in _numbers(solution.givens) if solution.problem.given(each.name).listed]


def _with_givens(solution: Solution, rng: random.Random, values: Mapping[str, float], what: str) -> Slipped:
    changed = {name: replace(solution.givens[name], value=value, scale=abs(value)) for name, value in values.items()}
    misread = replace(solution, givens={**solution.givens, **changed})
    sheet = students.by_hand(misread, rng)
    return Slipped(sheet, frozenset(values), what, students.working(misread, sheet))


def misread_given(solution: Solution, rng: random.Random) -> Slipped | None:
    """Its sign, where it may have either; its power of ten; or a neighbour's value."""
    givens = _printed_givens(solution)
    given = rng.choice(givens)
    neighbours = [each.value for each in givens if each.unit == given.unit and each.value != given.value]
    ways = [given.value * rng.choice([10, 0.1]), *rng.sample(neighbours, min(len(neighbours), 1))]
    value = rng.choice(ways + [-given.value] * (solution.problem.given(given.name).above < 0))
    return _with_givens(solution, rng, {given.name: value}, f"{given.name} times {value / given.value:.3g}")


def unasked_step(solution: Solution, rng: random.Random) -> Slipped | None:
    """Half are by a round factor, and half by any."""
    steps = [each for each in _numbers(solution.quantities) if isinstance(each, Step) and each.ask is None]
    if not steps:
        return None
    step = rng.choice(steps)
    factor = rng.choice([rng.choice([2, 0.5, 10, 0.1]), rng.uniform(1.15, 2) ** rng.choice([1, -1])])
    return _slipped(solution, rng, [step.name], f"{step.name} times {factor:.3g}", factors={step.name: factor})


def recurring(solution: Solution, rng: random.Random) -> Slipped | None:
    """A mistake that the problem knows, other than its trap; or one wrong factor in all steps of one letter."""
    mistakes = sorted({mistake.name for step in solution.steps for mistake in step.mistakes} - {solution.problem.trap})
    if mistakes and rng.random() < 0.5:
        name = rng.choice(mistakes)
        places = frozenset(step.name for step in solution.steps if any(m.name == name for m in step.mistakes))
        return _slipped(solution, rng, places | {name}, name, mistake=name)
    groups: dict[tuple[object, ...], list[Step]] = {}
    for step in solution.steps:
        if step.kind == "number" and step.value:
            groups.setdefault((re.match("[A-Za-z]*", step.name)[0], step.unit, step.ask is None), []).append(step)
    families = []
    for group in groups.values():
        # A step that is worked out from another of the group inherits the slip, and does not make it again.
        names = [step.name for step in group if not {each.name for each in group} & set(step.formula.names)]
        families += [names] * (len(names) > 1)
    if not families:
        return None
    names, factor = rng.choice(families), rng.choice([10, 0.1, 2, 0.5])
    return _slipped(solution, rng, names, f"{names} times {factor}", factors=dict.fromkeys(names, factor))


def swapped(solution: Solution, rng: random.Random) -> Slipped | None:
    """Two givens in one unit, or two steps with one letter and one unit of which neither follows from the other."""
    sources: dict[str, set[str]] = {}
    for step in solution.steps:
        sources[step.name] = {
            n for name in (step.formula.names if step.formula else ()) for n in {name} | sources.get(name, set())
        }
    steps = [each for each in solution.steps if each.kind in ("number", "constant") and each.value]
    pairs = [
        (a, b)
        for place, b in enumerate(steps)
        for a in steps[:place]
        if (a.name[0], a.unit, a.ask is None) == (b.name[0], b.unit, b.ask is None) and a.name not in sources[b.name]
    ]
    givens = _printed_givens(solution)
    given_pairs = [(a, b) for place, b in enumerate(givens) for a in givens[:place] if a.unit == b.unit]
    if not (choices := [each for each in (pairs, given_pairs) if each]):
        return None
    a, b = rng.choice(rng.choice(choices))
    if not isinstance(a, Step):
        return _with_givens(solution, rng, {a.name: b.value, b.name: a.value}, f"{a.name} and {b.name} swapped")
    factors = {a.name: b.value / a.value, b.name: a.value / b.value}
    return _slipped(solution, rng, factors, f"{a.name} and {b.name} swapped", factors=factors)


def changed_choice(solution: Solution, rng: random.Random) -> Slipped | None:
    """One of the other kinds, that leads to another size, count, choice or order."""
    chosen = [step for step in solution.ordinary.values() if step.kind != "number"]
    for _ in range(8 * bool(chosen)):
        slipped = one_slip(rng.choice([misread_given, unasked_step, recurring, swapped]), solution, rng)
        if slipped and students.plain_rule(solution, slipped.sheet) & {step.name for step in chosen}:
            return slipped
    return None


KINDS = [misread_given, unasked_step, recurring, swapped, changed_choice]


def one_slip(kind: Callable[..., Slipped | None], solution: Solution, rng: random.Random) -> Slipped | None:
    """A sheet on which the slip shows by 6% or more, and that is complete and physically possible all the same."""
    key = students.key_sheet(solution)
    for _ in range(1 if kind is changed_choice else 8):
        try:
            slipped = kind(solution, rng)
        except (ArithmeticError, ValueError, LookupError, TypeError, StopIteration):
            continue
        if slipped is None:
            return None
        if (
            len(slipped.sheet) >= len(key)
            and students.is_possible(solution, slipped.sheet)
            and any(_is_off(slipped.sheet.get(n), key[n]) for n in students.ordinary_answers(solution))
        ):
            return slipped
    return None


def _is_off(answer: Value | None, key: Value) -> bool:
    return answer is not None and abs(float(answer) / float(key) - 1) >= 0.06


def two_slips(solution: Solution, rng: random.Random) -> Sheet | None:
    names = students.ordinary_answers(solution)
    if len(names) < 2:
        return None
    names = rng.sample(names, 2)
    first, second = (students.slip_in(name, rng) for name in names)
    # One factor twice is one mistake that recurs.
    while first(names[0], 1.0) == second(names[1], 1.0):
        second = students.slip_in(names[1], rng)
    return students.by_hand(solution, rng, lambda name, value: second(name, first(name, value)))


def inventing(solution: Solution, rng: random.Random, *, is_absurd: bool) -> Sheet:
    """The crux is made up, and all that follows from it is worked out rightly.

    A plausible guess is 10% to 150% off. An absurd one is 20 to 1,000 times off, and by no power of ten.
    """
    key = students.key_sheet(solution)
    handles = {name: plot.diagram.handle for plot in solution.plots for name in plot.own}

    def invent(name: str, value: Value) -> Value:
        step = solution.questions.get(name)
        if step is None or not any(fnmatchcase(handles.get(name, name), pattern) for pattern in solution.problem.crux):
            return value
        if name in handles and not key[name]:
            return value
        if isinstance(value, str):
            return students.filled_with(solution, float, rng)[name]
        factor = math.exp(rng.uniform(math.log(1.1), math.log(2.5)))
        if is_absurd:
            factor = rng.choice([rng.uniform(20, 90), rng.uniform(110, 900)])
        guess = significant((float(key[name]) or 1.0) * factor ** rng.choice([1, -1]), rng.choice([2, 3]))
        return guess if step.kind == "number" else max(round(guess), 1)

    return students.along_the_steps(solution, rng, invent)
