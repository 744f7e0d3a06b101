"""Vouching for a variant by its numbers alone, when it goes the same way as one that was inspected in full."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from epura.problem import cases
from epura.problem.definition import Problem, Solution
from epura.problem.formula import parse_formula
from epura.problem.formula.chains import chain_of
from epura.problem.replays import Numbers, Replays
from epura.problem.steps import Step, Value
from epura.problem.text import as_text

ABSURD = 1e12
"""An answer this many times its own unit, or as small a part of it, is in the wrong unit or from a wrong formula."""
_TRIAL_WAYS, _MOST_WAYS_PER_REPLAY = 500, 25


def others_agree(step: Step, values: Mapping[str, Any], scales: Mapping[str, float]) -> bool:
    """Whether the step's other right formulas give its value."""
    others = map(parse_formula, dict.fromkeys(step.also))
    results = (formula.evaluate(formula.pick(values), formula.pick(scales)) for formula in others)
    return all(_agrees(value, scale, values[step.name], scales[step.name]) for value, scale in results)


def _agrees(value: Value, scale: float, own: Value, own_scale: float) -> bool:
    return isinstance(value, float) and abs(value - float(own)) <= 1e-6 * max(scale, own_scale)


class Way:
    """What is left to test in each variant, once a solution that goes this way has shown no fault."""

    def __init__(self, solution: Solution) -> None:
        self.steps, self.answers = solution.steps, list(solution.ordinary.values())
        numbers = [step for step in self.steps if step.formula]
        self._bounded = [(step.name, step.unit.factor, *step.bounds) for step in numbers if step.bounds]
        self._unbounded = [(step.name, step.unit.factor) for step in numbers if step.ask and not step.bounds]
        others = {f"{step.name} = {text}": (step, parse_formula(text)) for step in numbers for text in step.also}
        self._others = [(other, step.name) for other, (step, _) in others.items()]
        links = tuple((other, formula) for other, (_, formula) in others.items())
        self._chain = chain_of(links) if all(formula.is_plain for _, formula in links) else None

    def is_sound(self, numbers: Numbers) -> bool:
        _, values, scales = numbers
        for name, factor, low, high in self._bounded:
            if not low <= values[name] / factor <= high:
                return False
        for name, factor in self._unbounded:
            if (size := abs(values[name] / factor)) and not 1 / ABSURD <= size <= ABSURD:
                return False
        if self._chain and self._chain.at_once(values, scales):
            return all(_agrees(values[other], scales[other], values[own], scales[own]) for other, own in self._others)
        return all(others_agree(step, values, scales) for step in self.steps if step.also)


class KnownWays:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._replays, self._replayed = problem, Replays(), 0
        self._ways: dict[int, Way] = {}
        """By the identity of their steps."""
        # Which picture and which words a sheet has is not on a solution's tape.
        has_fields = any("{" in path.name for path in (problem.picture, *problem.pictures) if path)
        has_cases = any(cases.MARK in wording for wording in as_text(problem.statement).wordings.values())
        self._is_of_use = not (has_fields or has_cases)

    def learn(self, solution: Solution) -> None:
        """From one that has shown no fault."""
        if not (self._is_of_use and solution.is_replayable):
            return
        givens = {name: given.value for name, given in solution.givens.items()}
        if self._replays.learn(givens, solution.read_givens, solution.tape, solution.steps):
            self._ways[id(solution.steps)] = Way(solution)
        # Where a problem's Python computes with the numbers, no two variants go the same way.
        self._is_of_use = len(self._ways) < _TRIAL_WAYS + _MOST_WAYS_PER_REPLAY * self._replayed

    def vouch_for(self, givens: Mapping[str, Value]) -> tuple[Way, list[Value]] | None:
        """The variant's way, and its answers in their units. None if the way is new, or if anything is amiss."""
        if not (self._is_of_use and self._ways):
            return None
        with suppress(Exception):
            numbers = self._replays.numbers(*self._problem.in_si(givens))
            if numbers and (way := self._ways[id(numbers.steps)]).is_sound(numbers):
                self._replayed += 1
                values = numbers.values
                return way, [
                    values[step.name] / step.unit.factor if step.formula else step.shown for step in way.answers
                ]
        return None
