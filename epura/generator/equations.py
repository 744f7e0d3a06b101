"""A step as a textbook prints it: the formula, the numbers put in, and the result."""

import ast
import math
from collections.abc import Mapping
from functools import cache

from epura.generator import notation
from epura.generator.formula_layout import with_numbers, with_symbols
from epura.problem.formula import Formula, parse_formula
from epura.problem.steps import Comparison, Quantity, Step
from epura.problem.units import Powers, unit

_EQUALS = r"\Eq "
_TO_RADIANS = {"rpm": "pi * x / 30", "deg": "pi * x / 180", "deg/m": "pi * x / 180"}


def equation(step: Step, formula: Formula, quantities: Mapping[str, Quantity], language: str) -> str:
    inputs = [quantities[name] for name in formula.names]
    computed = float(step.value) if step.kind == "number" else step.least
    symbol, symbols = notation.symbol(step, language), [notation.symbol(quantity, language) for quantity in inputs]
    is_renaming = isinstance(formula.tree, ast.Name) and bool(inputs)
    if is_renaming and inputs[0].unit.text in _TO_RADIANS and step.unit.factor == 1:
        formula, is_renaming = parse_formula(_TO_RADIANS[inputs[0].unit.text]), False
    as_declared = _holds_as_declared(formula, inputs, computed / step.unit.factor)
    result = notation.number(computed / step.unit.factor, language)

    parts = [] if symbols == [symbol] else [with_symbols(formula, symbols, language)]
    if inputs and not is_renaming:
        parts.append(_numbers_put_in(formula, inputs, as_declared, language))
    if not as_declared and step.unit.text in ("deg", "deg/m") and computed:
        radians = unit(step.unit.text.replace("deg", "rad"))
        parts.append(notation.with_unit(notation.number(computed, language), radians, language))
    chain = "".join(part + _EQUALS for part in parts if part != result)
    final = rf"\Result{{{notation.value(step, language)}}}" if step.ask else notation.value(step, language)
    if step.kind == "number":
        return f"{symbol}={chain}{final}"
    if float(step.value) < computed * (1 - 1e-9):
        result += r"\approx " + notation.number(computed / step.unit.factor, language, 3)
    return rf"{symbol}\ge {chain}{notation.with_unit(result, step.unit, language)}\Hence {symbol}={final}"


def comparison(entry: Comparison, quantities: Mapping[str, Quantity], language: str) -> str:
    sides = [quantities[entry.name], quantities[entry.limit]]
    left, right = (f"{notation.symbol(side, language)}={notation.value(side, language)}" for side in sides)
    return left + (r"\;\le\;" if entry.holds else r"\;>\;") + right


def _holds_as_declared(formula: Formula, inputs: list[Quantity], result: float) -> bool:
    """Whether the arithmetic is true in the declared units too, as in 65 mm / 55 mm. Then it reads better so."""
    if _mixes_units(frozenset(quantity.unit.powers for quantity in inputs)):
        return False
    shown = [float(quantity.shown) for quantity in inputs]
    return math.isclose(formula.evaluate(shown, [abs(value) for value in shown])[0], result, rel_tol=1e-9)


@cache
def _mixes_units(units: frozenset[Powers]) -> bool:
    """N·m over cm³ does give MPa, but only by luck, and no student should be shown it."""
    symbols = {symbol for powers in units for symbol, _ in powers}
    return len({unit(symbol).dimension for symbol in symbols}) < len(symbols)


def _numbers_put_in(formula: Formula, inputs: list[Quantity], as_declared: bool, language: str) -> str:
    if as_declared:
        numbers = [notation.number(float(each.shown), language, notation.figures(each)) for each in inputs]
    else:
        numbers = [notation.number_in_si(each, language) for each in inputs]
    angles = [
        notation.value(each, language) if each.unit.text == "deg" else text
        for each, text in zip(inputs, numbers, strict=True)
    ]
    return with_numbers(formula, numbers, angles, language)
