"""Working out steps, for the reference solution or along a detour that follows a student."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import mul, ne
from typing import Any, NamedTuple

from epura.problem.formula import Composite, Formula, parse_formula
from epura.problem.steps import Quantity, Step, Value


@dataclass(slots=True)
class Detour:
    """How a solution departs from the reference one. A formula that breaks on the way gives NaN."""

    adopt: Callable[[Step], Value]
    """Sees each asked step as computed, and returns the value that later steps use."""
    route: int = 0
    """Which of each step's equally right formulas to use."""
    mistake: str | None = None
    misread: Callable[[Quantity], float] | None = None
    """Returns the factor by which each number is distorted on its way into a formula."""
    figures: int | None = None
    """Rounds each sum and each step to so many figures."""
    factors: Mapping[str, float] = field(default_factory=dict)
    """Givens and steps that come out wrong, and how many times."""
    mistakes: Collection[tuple[str, str]] = ()
    """More that are made, each with its step, or with no step's name if it is made in all that have it."""


class Decision(NamedTuple):
    """Something that a problem's own Python worked out from the values of steps."""

    function: Callable[..., object]
    names: Sequence[str]
    outcome: object
    is_groundless: bool
    """One of the values was NaN."""


Tape = Sequence[Step | Decision]
"""A solution's steps and decisions in order. While the decisions come out the same, so do the steps."""


class Calculator:
    def __init__(self, givens: Mapping[str, Quantity], detour: Detour | None) -> None:
        self.quantities = dict(givens)
        for name, factor in detour.factors.items() if detour else ():
            if given := givens.get(name):
                self.quantities[name] = replace(
                    given, value=float(given.value) * factor, scale=given.scale * abs(factor)
                )
        self.values: dict[str, Any] = {name: given.value for name, given in self.quantities.items()}
        """What later steps use, which on a detour may be the student's value."""
        self._scales = {name: given.scale for name, given in self.quantities.items()}
        self._detour = detour

    def work_out(self, step: Step) -> None:
        """Fills in the step's value."""
        name, detour, formula = step.name, self._detour, step.formula
        if detour is None and formula and step.kind == "number":
            # Nearly every step of a reference solution.
            values, scales = self.values, self._scales
            values[name], scales[name] = step.value, step.scale = formula.evaluate(
                formula.pick(values), formula.pick(scales)
            )
            self.quantities[name] = step
            return
        factor = detour.factors.get(name) if detour else None
        if step.formula:
            value, scale = self.evaluate(step.formula)
            if detour and (step.also or step.mistakes) and (other := _other_formula(detour, step)):
                replacement, _ = self.evaluate(parse_formula(other))
                value, scale = replacement, _rescale(value, scale, replacement)
            if factor is not None:
                value, scale = value * factor, _rescale(value, scale, value * factor)
            if step.kind != "number":
                step.least, value = value, step.rounded_up(value)
                scale = abs(value)
            step.value, step.scale = value, scale
        elif step.kind == "constant":
            step.value = step.least * (1.0 if factor is None else factor)
            step.scale = abs(step.value)
        self.quantities[name], self.values[name], self._scales[name] = step, step.value, step.scale
        is_asked = detour and step.ask is not None and type(step.value) is not Composite
        if detour and is_asked and (adopted := detour.adopt(step)) is not step.value:
            self.values[name] = adopted
            if not isinstance(adopted, str):
                self._scales[name] = _rescale(float(step.value), step.scale, adopted)

    def evaluate(self, formula: Formula) -> tuple[Any, float]:
        values, scales, detour = formula.pick(self.values), formula.pick(self._scales), self._detour
        if detour is None:
            return formula.evaluate(values, scales)
        if detour.misread:
            factors = list(map(detour.misread, formula.pick(self.quantities)))
            values = [value if factor == 1 else value * factor for value, factor in zip(values, factors, strict=True)]
            scales = list(map(mul, scales, factors))
        value, scale = formula.evaluate(values, scales)
        if detour.figures and not (isinstance(value, str) or math.isnan(value)):
            return formula.rounded(values, detour.figures), scale
        return value, scale

    def replay(self, tape: Tape) -> dict[str, Step] | None:
        """The asked steps, without running the problem's Python. None if that would have gone another way."""
        asked, known, scales, detour = {}, self.values, self._scales, self._detour
        is_exact = not (detour and (detour.misread or detour.figures))
        factors = detour.factors if detour else {}
        for entry in tape:
            if isinstance(entry, Decision):
                if not self._holds(entry):
                    return None
            elif (
                is_exact
                and entry.ask is None
                and entry.kind == "number"
                and not (entry.also or entry.mistakes or entry.name in factors)
            ):
                # Most steps are these, and nobody looks at more than their value.
                formula = entry.formula
                assert formula
                self.quantities[entry.name] = entry
                known[entry.name], scales[entry.name] = formula.evaluate(formula.pick(known), formula.pick(scales))
            else:
                self.work_out(step := entry.copy())
                if step.ask is not None:
                    asked[step.name] = step
        return asked

    def vary(self, earlier: "Trace", touched: Collection[str]) -> dict[str, Step] | None:
        """As `replay`, but works out only the `touched` steps and what their change reaches."""
        moved = {name: self.values[name] for name in touched if name in self.values}
        self.quantities, self.values = dict(earlier.quantities), {**earlier.values, **moved}
        self._scales = {**earlier.scales, **{name: self._scales[name] for name in moved}}
        asked, changed = dict(earlier.asked), set(touched)
        for entry in earlier.tape:
            if isinstance(entry, Decision):
                if not changed.isdisjoint(entry.names) and not self._holds(entry):
                    return None
            elif entry.name in changed or (entry.formula and not changed.isdisjoint(entry.formula.names)):
                self.work_out(step := entry.copy())
                if step.ask is not None:
                    asked[step.name] = step
                if self.values[step.name] != earlier.values[step.name]:
                    changed.add(step.name)
        return asked

    def trace(self, asked: dict[str, Step], tape: Tape) -> "Trace":
        return Trace(asked, self.values, self._scales, self.quantities, tape)

    def _holds(self, decision: Decision) -> bool:
        values = [self.values[name] for name in decision.names]
        return has_nan(values) == decision.is_groundless and decision.function(*values) == decision.outcome


class Trace(NamedTuple):
    """One way through a problem."""

    asked: dict[str, Step]
    values: Mapping[str, Any]
    """What later steps used of each given and step."""
    scales: Mapping[str, float]
    quantities: Mapping[str, Quantity]
    tape: Tape


def has_nan(values: Sequence[Value]) -> bool:
    return any(map(ne, values, values))


def _other_formula(detour: Detour, step: Step) -> str | None:
    for mistake in step.mistakes if detour.mistake or detour.mistakes else ():
        if mistake.name == detour.mistake or any((mistake.name, where) in detour.mistakes for where in ("", step.name)):
            return mistake.formula
    return step.also[detour.route - 1] if 0 < detour.route <= len(step.also) else None


def _rescale(value: Value, scale: float, replacement: Value) -> float:
    """The scale of a number that replaces `value`: it gets no more room for cancellation than `value` had."""
    if isinstance(value, str) or isinstance(replacement, str):
        return 0.0
    size = abs(replacement)
    if scale == abs(value) or math.isnan(value):
        return size
    return min(size * scale / abs(value) if value else math.inf, max(scale, size))
