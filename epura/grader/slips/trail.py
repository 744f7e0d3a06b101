"""What one answer is worked out from, as far back as the givens and the student's own earlier answers."""

import math
from collections.abc import Callable, Collection, Mapping
from itertools import pairwise
from typing import Any

from epura.problem.calculator import Trace
from epura.problem.steps import Quantity, Step

_GRID = (-12, -1.5, -0.4, -0.0005, 0.0005, 0.08, 0.25, 4, 12, 2000)


class Trail:
    def __init__(self, trace: Trace, target: Step, answered: Collection[str]) -> None:
        steps = {name: each for name, each in trace.quantities.items() if isinstance(each, Step)}
        self.target, self.answered = target, answered
        self.quantities: Mapping[str, Quantity] = trace.quantities
        """All of this way through the problem. Their values are in `values`."""
        self.values: Mapping[str, Any] = trace.values
        found, waiting = set(), [target.name]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += formula.names if self.is_worked_out(name) and (formula := steps[name].formula) else ()
        self.names = [name for name in self.quantities if name in found and isinstance(self.values.get(name), float)]
        """In the order of the solution, and ending in the target."""
        # A series is not suspected itself, but a slip may pass through it.
        passed = [name for name in self.quantities if name in found]
        self._start: dict[str, Any] = {name: self.values[name] for name in passed} | {target.name: target.value}
        self._steps = [step for name in passed if self.is_worked_out(name) and (step := steps[name]).formula]

    def is_worked_out(self, name: str) -> bool:
        """It is neither given nor an earlier answer."""
        return isinstance(self.quantities[name], Step) and (name == self.target.name or name not in self.answered)

    def computed(self, name: str) -> float:
        """Its value in SI, before any answer of the student's takes its place."""
        quantity = self.quantities[name]
        return float(quantity.value if isinstance(quantity, Step) and quantity.ask else self.values[name])

    def response(self, names: Collection[str]) -> Callable[[Mapping[str, float]], float]:
        """The target, in its declared unit, as a function of these quantities' factors."""
        touched, steps = set(names), []
        for step in self._steps:
            if step.formula and (step.name in touched or not touched.isdisjoint(step.formula.names)):
                touched.add(step.name)
                steps.append((step, step.formula))
        inputs = [
            name
            for name in names
            if isinstance(self._start.get(name), float) and not any(name == step.name for step, _ in steps)
        ]
        start, target = self._start, self.target

        def value(factors: Mapping[str, float]) -> float:
            values = start.copy()
            for name in inputs:
                values[name] *= factors[name]
            for step, formula in steps:
                arguments = formula.pick(values)
                result = formula.evaluate(arguments, arguments)[0]
                if step.name in factors:
                    result *= factors[step.name]
                values[step.name] = result if step.kind == "number" else step.rounded_up(result)
            shown: float = values[target.name] / target.unit.factor
            return shown if target.signed else abs(shown)

        return value


def roots(response: Callable[[float], float], at_one: float, wanted: float) -> list[float]:
    """The factors at which `response` gives what is wanted. Most responses are a power or a straight line."""
    half, double = response(0.5), response(2.0)
    if math.isclose(double - at_one, 2 * (at_one - half), rel_tol=1e-7) and double != at_one:
        guess = 1 + (wanted - at_one) / (double - at_one)
        if math.isclose(response(guess), wanted, rel_tol=1e-6):
            return [guess]
    elif half * at_one > 0 and math.isclose(half * double, at_one * at_one, rel_tol=1e-7) and half != at_one:
        logarithm = math.log(abs(wanted / at_one)) / math.log2(at_one / half)
        guess = math.copysign(math.exp(logarithm), wanted / at_one) if abs(logarithm) < 50 else 1.0
        return [guess] if math.isclose(response(guess), wanted, rel_tol=1e-6) else []
    values = {factor: response(factor) for factor in _GRID} | {0.5: half, 1.0: at_one, 2.0: double}
    misses = [(factor, values[factor] - wanted) for factor in sorted(values)]
    found = (_between(response, wanted, low, high) for low, high in pairwise(misses) if low[1] * high[1] <= 0)
    return [root for root in found if root is not None]


def _between(
    response: Callable[[float], float], wanted: float, low: tuple[float, float], high: tuple[float, float]
) -> float | None:
    """By false position, in its Illinois form. None at a pole or a jump."""
    (a, miss_a), (b, miss_b) = low, high
    for _ in range(20):
        if abs(miss_b) <= 3e-4 * abs(wanted):
            return b
        if miss_a == miss_b:
            break
        # A wide bracket round a steep response would creep, so it is first narrowed in the logarithm.
        is_wide = a * b > 0 and not 0.5 <= a / b <= 2
        c = math.copysign(math.sqrt(a * b), a) if is_wide else b - miss_b * (b - a) / (miss_b - miss_a)
        miss_c = response(c) - wanted
        a, miss_a = (b, miss_b) if miss_c * miss_b < 0 else (a, miss_a if is_wide else miss_a / 2)
        b, miss_b = c, miss_c
    return None
