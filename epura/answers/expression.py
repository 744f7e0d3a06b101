"""An expression, such as m*g/2. It is right if it has the key's value wherever it is tried."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from epura.answers.algebra import read_expression
from epura.answers.typed import Typed, text_in
from epura.problem.expressions import compact, points, value_at
from epura.problem.formula import Formula, parse_formula
from epura.problem.formula.syntax import Rewritten
from epura.problem.rules import Tolerance
from epura.problem.steps import SMALL_DIFFERENCE, Step, Value
from epura.problem.text import LANGUAGES, Text, Words, as_text
from epura.problem.units import unit
from epura.tabular.numbers import DecimalHabit
from epura.templates import say

_KEY_ROUNDING = 1e-5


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
    return str(compact(read_expression(text, names, len(step.detail.variables)))), ""


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    """A given that it names may be meant in its own unit, as numbers are, or in SI, as in a formula."""
    if not step.accepted or not isinstance(answer, str):
        return False
    formula, numbers = parse_formula(Rewritten(answer)), step.detail.numbers
    tolerance = replace(tolerance, relative=max(tolerance.relative, _KEY_ROUNDING))
    stated = {name: float(each.value if each.unit.angle else each.shown) for name, each in numbers.items()}
    if _agrees(formula, step, tolerance, stated, is_in_si=False):
        return True
    in_si = {name: float(each.value) for name, each in numbers.items()}
    named = set(formula.names) - {each.name for each in step.detail.variables}
    return bool(named) and _agrees(formula, step, tolerance, in_si, is_in_si=True)


def share(answer: Value, step: Step) -> Fraction:
    return Fraction(0)


def _agrees(
    formula: Formula, step: Step, tolerance: Tolerance, numbers: Mapping[str, float], *, is_in_si: bool
) -> bool:
    key, variables = parse_formula(Rewritten(step.value)), step.detail.variables
    factors = {each.name: unit(each.unit).factor if is_in_si else 1.0 for each in variables}
    for point in points(variables):
        expected, scale = value_at(key, {**numbers, **point})
        value, _ = value_at(formula, {**numbers, **{name: point[name] * factors[name] for name in point}})
        value /= step.unit.factor if is_in_si else 1
        if math.isfinite(expected) and not tolerance.accepts(value, expected, scale * SMALL_DIFFERENCE):
            return False
    return True
