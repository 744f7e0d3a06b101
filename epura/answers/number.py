"""A number with its unit. A standard size and a count are numbers that have no tolerance."""

import re
from dataclasses import replace
from fractions import Fraction

from epura.answers.choice import read_choice
from epura.answers.labels import unit_in
from epura.answers.typed import Typed
from epura.messages import msg
from epura.problem.rounding import SizeSeries
from epura.problem.rules import Tolerance
from epura.problem.steps import SMALL_DIFFERENCE, Step, Value
from epura.problem.text import Words
from epura.problem.typed_units import converted
from epura.problem.units import in_own_signs
from epura.tabular.numbers import DecimalHabit, NumberError, read_number
from epura.tabular.sheet import cell_text

_CURRENCY_FIRST = re.compile(r"^([-−]?)([$€£₴]) ?(.+)")
_IN_RADIANS = re.compile(r"[-−=\d.,* ]*(π|pi(\(\))?)( ?/ ?\d+)?", re.IGNORECASE)


def wording(step: Step) -> Words:
    return step.wording()


def suggestions(step: Step, language: str) -> list[str]:
    return []


def read(typed: Typed, step: Step, habit: DecimalHabit) -> tuple[Value, str]:
    if step.series and step.series.names and (named := _size_named(typed, step, step.series)):
        return named, ""
    cell = typed.cell
    if step.unit.is_money and isinstance(cell, str):
        cell = in_own_signs(_CURRENCY_FIRST.sub(r"\1\3 \2", cell))
    number, own_unit = read_number(cell, habit)
    unit = own_unit or _unit_near(typed, step)
    value = converted(number, unit, step.unit)
    is_as_typed = value == number and converted(1, unit, step.unit) == 1
    if not own_unit and is_as_typed and step.unit.text == "deg" and _IN_RADIANS.fullmatch(cell_text(typed.cell)):
        raise NumberError(msg("it looks like radians, but the question asks for degrees"))
    value = step.nearest_turn(value) if step.detail.modulo else value
    return value if step.signed else abs(value), "" if own_unit or is_as_typed else unit


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    factor, expected = step.unit.factor, step.value
    if isinstance(answer, str) or isinstance(expected, str):
        return False
    if step.detail.modulo:
        answer = step.nearest_turn(answer)
    return tolerance.accepts(
        answer, (expected if step.signed else abs(expected)) / factor, step.scale * SMALL_DIFFERENCE / factor
    )


def share(answer: Value, step: Step) -> Fraction:
    return Fraction(0)


def _size_named(typed: Typed, step: Step, series: SizeSeries) -> float | None:
    if isinstance(typed.cell, float) and cell_text(typed.cell) not in series.names:
        return None
    try:
        name = read_choice(typed.cell, replace(step, options=[(name, name) for name in series.names]))
    except NumberError:
        return None
    size = series.sizes[series.names.index(name)]
    if cell_text(typed.cell) in (f"{each:g}" for each in series.sizes if each != size):
        raise NumberError(msg("it is both a size and the name of another one"))
    return size


def _unit_near(typed: Typed, step: Step) -> str:
    for label in typed.labels:
        if found := unit_in(label, step.unit):
            return found[0]
    return typed.stated_unit
