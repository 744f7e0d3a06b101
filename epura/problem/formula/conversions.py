"""Rewriting a formula whose numbers are not all in SI: temperatures in degrees Celsius, and empirical laws.

A temperature is kept in degrees Celsius, as the student writes it, and a formula that needs kelvins says so.
"""

import ast
import math
import random
from collections.abc import Mapping
from functools import lru_cache

from epura.problem.formula import Formula, formula_of
from epura.problem.formula.functions import LOOKUPS, TRIGONOMETRIC
from epura.problem.formula.syntax import amount, called, operands, with_operands, with_unit
from epura.problem.units import ZERO_CELSIUS, Unit

_KEEP_A_SHIFT = ("min", "max", "mean", "median", "quantile", "sort", "intercept")
_LOSE_A_SHIFT = ("stdev", "stdev_p", "variance", "variance_p", "slope", "correlation", "count")


@lru_cache(maxsize=4096)
def in_stated_units(formula: Formula, units: tuple[Unit, ...], result: Unit) -> Formula:
    """`units` follow the names."""
    tree = as_bare_numbers(formula.tree, dict(zip(formula.names, units, strict=True)))
    return formula_of(tree if result.factor == 1 else ast.BinOp(tree, ast.Mult(), with_unit(1, result.text)))


def as_bare_numbers(node: ast.expr, units: Mapping[str, Unit]) -> ast.expr:
    """Each name as its number in its unit, except an angle that stands alone in a sine."""
    if isinstance(node, ast.Name) and node.id in units and units[node.id].factor != 1:
        return ast.BinOp(node, ast.Div(), with_unit(1, units[node.id].text))
    if found := amount(node):
        return ast.Constant(found[0])
    match node:
        case ast.Call(args=[ast.Name(id=name)]) if (
            called(node) in TRIGONOMETRIC and name in units and units[name].angle
        ):
            return node
    return with_operands(node, [as_bare_numbers(each, units) for each in operands(node)])


@lru_cache(maxsize=4096)
def in_kelvins(formula: Formula, temperatures: frozenset[str], gives_celsius: bool) -> tuple[Formula, bool]:
    """The formula with 273.15 wherever that changes its value, and whether the value is a temperature in °C.

    It is not if the formula is a difference of temperatures, even though its step is in °C.
    """
    tree, is_celsius = _Shifter(temperatures).of(formula.tree)
    has_any = bool(temperatures) or any(_is_literal(node) for node in ast.walk(formula.tree))
    if is_celsius:
        return formula_of(tree if gives_celsius else _shifted(tree, ast.Add())), gives_celsius
    is_a_sum = isinstance(formula.tree, ast.BinOp) and isinstance(formula.tree.op, ast.Add)
    # Of two temperatures that are added, one can only be meant as a change.
    if gives_celsius and is_a_sum and all(_Shifter(temperatures).of(term)[1] for term in operands(formula.tree)):
        return formula, True
    response = _response_to_a_shift(formula, tree) if has_any else None
    if response == 0 or (response and gives_celsius):
        return formula, bool(response)
    return formula_of(_shifted(tree, ast.Sub()) if gives_celsius else tree), gives_celsius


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
    """How many times 273.15 it gains in kelvins: none for a difference, and once for a weighted mean."""
    rng, exact = random.Random(0), formula_of(shifted)
    for _ in range(12 if formula.is_plain else 0):
        probe: Mapping[str, float] = {name: rng.uniform(1, 3) for name in formula.names}
        as_written, in_kelvin = (each.evaluate(each.pick(probe), each.pick(probe))[0] for each in (formula, exact))
        if math.isfinite(as_written + in_kelvin):
            shifts = (n for n in (0, 1) if math.isclose(in_kelvin, as_written + n * ZERO_CELSIUS, rel_tol=1e-9))
            return next(shifts, None)
    return None
