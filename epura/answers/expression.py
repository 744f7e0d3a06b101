"""An expression, such as m*g/2. It is right if it has the key's value wherever it is tried."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from epura.answers.algebra import read_expression
from epura.answers.typed import Typed, text_in
from epura.errors import EpuraError
from epura.problem.dimensions import check_dimensions
from epura.problem.expressions import compact, in_si, points, radians_in, value_at
from epura.problem.formula import Formula, parse_formula
from epura.problem.formula.syntax import Rewritten
from epura.problem.rules import Tolerance
from epura.problem.steps import SMALL_DIFFERENCE, Quantity, Step, Value
from epura.problem.text import LANGUAGES, Text, Words, as_text
from epura.problem.units import unit
from epura.tabular.numbers import DecimalHabit
from epura.templates import say

_KEY_ROUNDING, _NEAR_THE_START = 1e-5, 0.01
_CONSTANT = re.compile(r"\+\s*(?:const|([CcСсK]))\s*$")


def wording(step: Step) -> Words:
    def listed(language: str) -> str:
        names = ((each.name, unit(each.unit).name(language)) for each in step.detail.variables)
        return ", ".join(f"{name} ({in_unit})" if in_unit else name for name, in_unit in names)

    variables = Text({language: listed(language) for language in LANGUAGES})
    return say("ask_expression", ask=as_text(step.ask or step.name), variables=variables)


def suggestions(step: Step, language: str) -> list[str]:
    return []


def read(typed: Typed, step: Step, habit: DecimalHabit) -> tuple[Value, str]:
    text, names = text_in(typed.cell), [*(each.name for each in step.detail.variables), *step.detail.numbers]
    for spelling in (step.unit.text, *map(step.unit.name, LANGUAGES)) if step.unit.text else ():
        if text.endswith(f" {spelling}") and not any(
            letter in names for letter in (spelling, spelling[0], spelling[-1])
        ):
            text = text.removesuffix(spelling).rstrip(", ")
    if step.detail.plus_constant and (constant := _CONSTANT.search(text)) and constant[1] not in names:
        text = text[: constant.start()]
    return str(compact(read_expression(text, names, len(step.detail.variables)))), ""


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    """Its names may be meant in their own units, as numbers are, or in SI, as in a formula."""
    if not step.accepted or not isinstance(answer, str):
        return False
    tolerance = replace(tolerance, relative=max(tolerance.relative, _KEY_ROUNDING))
    key, tried = parse_formula(Rewritten(step.value)), list(points(step.detail.variables))
    stated = {name: float(each.value if each.unit.angle else each.shown) for name, each in step.detail.numbers.items()}
    expected = [value_at(key, stated | point) for point in tried]
    readings = _readings(parse_formula(Rewritten(answer)), step, stated, tried)
    return any(_agree(values, expected, tolerance, step.detail.plus_constant) for values in readings)


def share(answer: Value, step: Step) -> Fraction:
    return Fraction(0)


def _readings(
    formula: Formula, step: Step, stated: dict[str, float], tried: Sequence[dict[str, float]]
) -> Iterator[list[float]]:
    """Its values in the step's unit, for each way in which its names may be meant."""
    variables = step.detail.variables

    def values(read: Formula, numbers: dict[str, float], factors: Mapping[str, float]) -> list[float]:
        scaled = ({name: value * factors.get(name, 1) for name, value in point.items()} for point in tried)
        return [value_at(read, numbers | point)[0] for point in scaled]

    yield values(formula, stated, {})
    in_degrees = {each.name: 1 / radians_in(each.unit) for each in variables}
    if any(factor != 1 for factor in in_degrees.values()):
        yield values(formula, stated, in_degrees)
    names_a_given = not set(formula.names) <= in_degrees.keys()
    if names_a_given or _has_its_dimension(formula, step):
        units = {name: each.unit for name, each in step.detail.numbers.items()}
        exact, _ = in_si(formula, variables, step.unit, units, is_empirical=False)
        numbers = {name: float(each.value) for name, each in step.detail.numbers.items()}
        factors = {each.name: unit(each.unit).factor * in_degrees[each.name] for each in variables}
        yield [value / step.unit.factor for value in values(exact, numbers, factors)]


def _has_its_dimension(formula: Formula, step: Step) -> bool:
    """Then it holds in any units, as P/A does. A number that stands for a quantity ties it to the stated ones."""
    own = {each.name: Quantity(each.name, None, unit(each.unit), 0.0, 0.0) for each in step.detail.variables}
    try:
        check_dimensions(formula, step.unit, own)
    except EpuraError:
        return False
    return any(own[name].unit.dimension for name in formula.names)


def _agree(
    values: Sequence[float], expected: Sequence[tuple[float, float]], tolerance: Tolerance, plus_constant: bool
) -> bool:
    pairs = [(value, key, scale) for value, (key, scale) in zip(values, expected, strict=True) if math.isfinite(key)]
    if plus_constant and pairs:
        start, key_start, _ = min(pairs, key=lambda pair: abs(pair[1]))
        # Near the start only rounding is left, so the room there is a share of the whole rise.
        least = _NEAR_THE_START * max(abs(key - key_start) for _, key, _ in pairs)
        return all(tolerance.accepts(value - start, key - key_start, least) for value, key, _ in pairs)
    return all(tolerance.accepts(value, key, scale * SMALL_DIFFERENCE) for value, key, scale in pairs)
