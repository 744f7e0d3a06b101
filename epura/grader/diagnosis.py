"""Why an answer is wrong, where a known mistake gives that very number."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from epura.grader.following import Follower
from epura.problem.steps import Quantity, Step
from epura.problem.text import Words
from epura.templates import say

# Wide enough for the textbook's approximations, and narrower than the gap between 9.55 and 10.
_NEARNESS = 0.025
_DIAMETER = re.compile(r"[dD](\d+|_\w+)?|diam\w*")
_DEGREES_PER_RADIAN = 180 / math.pi


class Diagnosis(NamedTuple):
    name: str
    explanation: Words


def general(name: str) -> Diagnosis:
    return Diagnosis(name, say(f"diagnosis_{name}"))


def diagnose(follower: Follower) -> dict[str, Diagnosis]:
    """For each wrong number, the mistake that comes nearest to it. A problem's own wins a tie."""
    wrong = {name: a for name in follower.unexplained() if isinstance(a := follower.answers[name], float) and a}
    candidates: dict[str, list[tuple[float, Diagnosis]]] = {name: [] for name in wrong}
    for diagnosis, steps in _mistaken_solutions(follower, list(wrong)):
        for name in wrong.keys() & steps.keys():
            candidates[name].append((_expected(steps[name]), diagnosis))
    found = {}
    for name, answer in wrong.items():
        right = [steps[name] for steps in (follower.own, follower.key) if name in steps]
        # A mistake that leaves this step as it is explains nothing.
        fitting = [pair for pair in candidates[name] if all(_miss(pair[0], _expected(step)) > 1e-6 for step in right)]
        fitting += [pair for step in right for pair in _distortions(step, answer)]
        misses = [(round(_miss(answer, value), 3), rank) for rank, (value, _) in enumerate(fitting)]
        if misses and min(misses)[0] <= _NEARNESS:
            found[name] = fitting[min(misses)[1]][1]
        if rounding := next(filter(None, (_rounding_fault(step, answer) for step in right)), None):
            found[name] = rounding
    return found


def _expected(step: Step) -> float:
    return float(step.shown) if step.signed else abs(float(step.shown))


def _miss(answer: float, value: float) -> float:
    return abs(answer / value - 1) if value and math.isfinite(value) else math.inf


def _is_diameter(quantity: Quantity) -> bool:
    return quantity.unit.dimension == (("meter", 1),) and bool(_DIAMETER.fullmatch(quantity.name))


def _is_in_degrees(quantity: Quantity) -> bool:
    return ("deg", 1) in quantity.unit.powers


def _mistaken_solutions(follower: Follower, names: list[str]) -> Iterator[tuple[Diagnosis, dict[str, Step]]]:
    upstream = follower.upstream(names)
    declared = {m.name: m for step in upstream if isinstance(step, Step) for m in step.mistakes}
    for mistake in declared.values():
        yield Diagnosis(mistake.name, mistake.explanation), follower.retrace(mistake=mistake.name)
    inputs = [quantity for quantity in upstream if quantity.name not in names or len(names) > 1]
    if any(map(_is_diameter, inputs)):
        yield general("radius_for_diameter"), follower.retrace(misread=lambda q: 0.5 if _is_diameter(q) else 1.0)
    if any(map(_is_in_degrees, inputs)):
        steps = follower.retrace(misread=lambda q: _DEGREES_PER_RADIAN if _is_in_degrees(q) else 1.0)
        yield general("degrees_for_radians"), steps


def _distortions(step: Step, answer: float) -> Iterator[tuple[float, Diagnosis]]:
    expected = _expected(step)
    if not expected or not math.isfinite(expected):
        return
    yield -expected, general("sign")
    if 0 < abs(power := round(math.log10(abs(answer)) - math.log10(abs(expected)))) <= 15:
        yield math.copysign(expected, answer) * 10.0**power, general("power_of_ten")
    if _is_in_degrees(step):
        yield expected / _DEGREES_PER_RADIAN, general("degrees_for_radians")
    elif ("rad", 1) in step.unit.powers:
        yield expected * _DEGREES_PER_RADIAN, general("degrees_for_radians")
    if _is_diameter(step):
        yield expected / 2, general("radius_for_diameter")


def _rounding_fault(step: Step, answer: float) -> Diagnosis | None:
    if step.kind not in ("size", "count") or math.isnan(size := float(step.shown)):
        return None
    below = step.series.below(size) if step.series else size - 1
    least = step.least / step.unit.factor
    if math.isclose(answer, below) or (answer < size and answer == math.floor(least) < least):
        return general("rounded_down")
    return general("not_standard") if step.series and below < answer < size * 1.02 else None
