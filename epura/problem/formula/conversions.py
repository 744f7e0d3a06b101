"""Rewriting a formula whose numbers are not all in SI: temperatures in degrees Celsius, and empirical laws.

A temperature is kept in degrees Celsius, as the student writes it, and a formula that needs kelvins says so.
"""

import ast
import math
import random
from collections.abc import Mapping
from functools import lru_cache

from epura.errors import EpuraError
from epura.problem.formula import Composite, Formula, formula_of
from epura.problem.formula.functions import LOOKUPS, TRIGONOMETRIC
from epura.problem.formula.syntax import amount, called, operands, text_of, with_operands, with_unit
from epura.problem.units import ZERO_CELSIUS, Unit

_KEEP_A_SHIFT = ("min", "max", "mean", "median", "quantile", "sort", "intercept")
_LOSE_A_SHIFT = ("stdev", "stdev_p", "variance", "variance_p", "slope", "correlation", "count")
_GIVE_AN_ANGLE = ("asin", "acos", "atan", "atan2")
_PROBES = 40


@lru_cache(maxsize=4096)
def in_stated_units(formula: Formula, units: tuple[Unit, ...], result: Unit) -> Formula:
    """`units` follow the names."""
    tree = as_bare_numbers(formula.tree, dict(zip(formula.names, units, strict=True)))
    is_in_si = result.factor == 1 or (result.angle and called(tree) in _GIVE_AN_ANGLE)
    return formula_of(tree if is_in_si else ast.BinOp(tree, ast.Mult(), with_unit(1, result.text)))


def as_bare_numbers(node: ast.expr, units: Mapping[str, Unit]) -> ast.expr:
    """Each name as its number in its unit, except that an angle in a sine stays an angle."""
    if isinstance(node, ast.Name) and node.id in units and units[node.id].factor != 1:
        return ast.BinOp(node, ast.Div(), with_unit(1, units[node.id].text))
    if found := amount(node):
        return ast.Constant(found[0])
    match node:
        case ast.Call(args=[ast.Name(id=name)]) if (
            called(node) in TRIGONOMETRIC and name in units and units[name].angle
        ):
            return node
        case ast.Call(args=[angle]) if called(node) in TRIGONOMETRIC and _is_in_degrees(angle, units):
            return with_operands(node, [ast.BinOp(as_bare_numbers(angle, units), ast.Mult(), with_unit(1, "deg"))])
    return with_operands(node, [as_bare_numbers(each, units) for each in operands(node)])


def _is_in_degrees(node: ast.expr, units: Mapping[str, Unit]) -> bool:
    """As 45 - a / 2 is. With a factor such as pi / 180 or 1 / 57.3, the author has made radians of it."""
    match node:
        case ast.Name(id=name):
            return name in units and units[name].text == "deg"
        case ast.UnaryOp() | ast.BinOp(op=ast.Add() | ast.Sub()):
            terms = [each for each in operands(node) if not (isinstance(each, ast.Constant) or amount(each))]
            return bool(terms) and all(_is_in_degrees(each, units) for each in terms)
        case ast.BinOp(left=angle, op=ast.Mult() | ast.Div(), right=ast.Constant(value=int() | float() as factor)):
            return 0.1 <= factor <= 10 and _is_in_degrees(angle, units)
        case ast.BinOp(left=ast.Constant(value=int() | float() as factor), op=ast.Mult(), right=angle):
            return 0.1 <= factor <= 10 and _is_in_degrees(angle, units)
    return False


@lru_cache(maxsize=4096)
def in_kelvins(formula: Formula, temperatures: frozenset[str], gives_celsius: bool) -> tuple[Formula, bool]:
    """The formula with 273.15 wherever that changes its value, and whether the value is a temperature in °C.

    It is not if the formula is a difference of temperatures, even though its step is in °C.
    """
    tree, is_celsius = _Shifter(temperatures).of(formula.tree)
    has_any = bool(temperatures) or any(_is_literal(node) for node in ast.walk(formula.tree))
    is_shifted = text_of(tree) != text_of(formula.tree)
    exact = _shifted(tree, ast.Add()) if is_celsius else tree
    if is_celsius and not is_shifted:
        return formula_of(tree if gives_celsius else exact), gives_celsius
    is_a_sum = isinstance(formula.tree, ast.BinOp) and isinstance(formula.tree.op, ast.Add)
    # Of two temperatures that are added, one can only be meant as a change.
    if gives_celsius and is_a_sum and all(_Shifter(temperatures).of(term)[1] for term in operands(formula.tree)):
        return formula, True
    response = _response_to_a_shift(formula, exact) if is_shifted else 0 if has_any else None
    if response == 0 or (response == 1 and gives_celsius):
        return formula, bool(response)
    if not gives_celsius or response == -1:
        return formula_of(exact), False
    return formula_of(tree if is_celsius else _shifted(tree, ast.Sub())), True


def difference(left: ast.expr, right: ast.expr, temperatures: frozenset[str]) -> Formula:
    """Of a comparison's sides. A number of degrees that is set against a change of temperature is a change too."""
    sides = [formula_of(left), formula_of(right)]
    is_change = any(not in_kelvins(side, temperatures & set(side.names), True)[1] for side in sides)
    one, other = (
        side.tree if is_change and _is_literal(side.tree) else in_kelvins(side, temperatures, False)[0].tree
        for side in sides
    )
    return formula_of(ast.BinOp(one, ast.Sub(), other))


def _is_literal(node: ast.AST) -> bool:
    signed = node.operand if isinstance(node, ast.UnaryOp) else node
    return isinstance(signed, ast.expr) and bool((found := amount(signed)) and found[1].is_celsius)


def _shifted(node: ast.expr, operator: ast.operator) -> ast.expr:
    return ast.BinOp(node, operator, with_unit(ZERO_CELSIUS, "K"))


class _Shifter:
    def __init__(self, temperatures: frozenset[str]) -> None:
        self._temperatures = temperatures

    def of(self, node: ast.expr) -> tuple[ast.expr, bool]:
        """The node as it should be evaluated, and whether its value is then in degrees Celsius."""
        if _is_literal(node) or isinstance(node, ast.Name):
            return node, not isinstance(node, ast.Name) or node.id in self._temperatures
        parts = [self.of(each) for each in operands(node)]
        kept, flags = with_operands(node, [tree for tree, _ in parts]), [flag for _, flag in parts]
        name, operator = called(node), getattr(node, "op", None)
        if isinstance(operator, ast.Sub) and flags[0]:
            return kept, not flags[1]
        if isinstance(operator, ast.Add) and not all(flags):
            return kept, any(flags)
        if name in _LOSE_A_SHIFT or (isinstance(node, ast.Compare) and all(flags)):
            return kept, False
        if name in LOOKUPS and flags[0] == flags[1]:
            return kept, flags[2]
        if name in _KEEP_A_SHIFT or name == "if" or isinstance(node, ast.List | ast.Subscript):
            is_first = name == "quantile" or isinstance(node, ast.Subscript)
            if all(flags[:1] if is_first else flags[1:] if name in ("if", "intercept") else flags):
                return kept, True
        return with_operands(node, [_shifted(tree, ast.Add()) if flag else tree for tree, flag in parts]), False


def _response_to_a_shift(formula: Formula, shifted: ast.expr) -> int | None:
    """How many times 273.15 it gains in kelvins, whatever the numbers are.

    That is none for a difference, once for a weighted mean, and -1 for kelvins less degrees Celsius.
    """
    rng, exact, found = random.Random(0), formula_of(shifted), set[int | None]()
    for attempt in range(_PROBES):
        # Some are large, or in min and max a temperature in kelvins would always be the greater.
        numbers = {name: [rng.uniform(1, 3) * rng.choice((1, 1 + 300 * (attempt % 2)))] for name in formula.names}
        as_written, in_kelvin = (_probed(each, numbers) for each in (formula, exact))
        if math.isfinite(as_written + in_kelvin):
            gain = (in_kelvin - as_written) / ZERO_CELSIUS
            found.add(next((n for n in (0, 1, -1) if abs(gain - n) < 1e-6), None))
    return found.pop() if len(found) == 1 else None


def _probed(formula: Formula, numbers: Mapping[str, list[float]]) -> float:
    """Where it may take series, each name is a series of one number."""
    values = [each[0] if formula.is_plain else Composite.of(each) for each in formula.pick(numbers)]
    try:
        value, _ = formula.evaluate(values, [0.0] * len(values))
    except EpuraError:
        return math.nan
    return float(value.elements[0].real if isinstance(value, Composite) else value)
