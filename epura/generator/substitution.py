"""What takes the place of a formula's names when it is printed with numbers, so that the arithmetic is true."""

import ast
import math
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from epura.generator import notation
from epura.generator.formula_layout import AMOUNT
from epura.problem.formula import Composite, Formula, formula_of
from epura.problem.formula.functions import FUNCTIONS, LOOKUPS, TRIGONOMETRIC, WITH_A_VARIABLE
from epura.problem.formula.syntax import amount, called, operands, with_operands
from epura.problem.rounding import significant
from epura.problem.steps import Quantity, Step, Value
from epura.problem.text import LANGUAGES, Text
from epura.problem.units import UNIT_NAMES, ZERO_CELSIUS, Powers, Unit, compose, unit

_BASE_UNITS = ("m", "kg", "s", "N", "Pa", "rad", "rad/s", "", "J", "W", "m^2", "m^3", "m/s", "K", "1/s")
_MOST_EXTRA_FIGURES = 4
_NEAR_ENOUGH = 1e-3
_MOST_SHOWN = 36
"""Numbers of series and matrices in one substitution."""


class Filled(NamedTuple):
    formula: Formula
    inputs: Sequence[Quantity]
    """They follow its names."""


def with_amounts_named(formula: Formula, quantities: Mapping[str, Quantity]) -> Filled:
    """Each number with a unit becomes a quantity whose symbol is itself."""
    if not formula.is_bare:
        formula, amounts = _amounts_named(formula)
        quantities = {**quantities, **amounts}
    return Filled(formula, formula.pick(quantities))


@lru_cache(maxsize=4096)
def _amounts_named(formula: Formula) -> tuple[Formula, dict[str, Quantity]]:
    amounts: dict[str, Quantity] = {}

    def visit(node: ast.expr) -> ast.expr:
        if not (found := amount(node)):
            return with_operands(node, [visit(each) for each in operands(node)])
        (size, own), name = found, f"{AMOUNT}{len(amounts)}"
        quantity = amounts[name] = Quantity(name, None, own, size * own.factor, size * own.factor)
        texts = {each: notation.value(quantity, each) for each in LANGUAGES}
        quantity.symbol = Text(
            {each: notation.number(size, each, 5) for each in LANGUAGES} if size == ZERO_CELSIUS else texts
        )
        return ast.Name(name)

    return formula_of(visit(formula.tree)), amounts


def without_series(filled: Filled) -> Filled | None:
    """With the number that each function of a series gives. None if too many of a series' numbers would remain."""
    formula, inputs = filled
    if formula.is_plain and all(isinstance(each.value, float) for each in inputs):
        return filled
    known = dict(zip(formula.names, inputs, strict=True))
    reduced = formula_of(_Reducer(known).of(formula.tree))
    inputs = reduced.pick(known)
    shown = sum(len(each.value.elements) for each in inputs if isinstance(each.value, Composite))
    is_readable = shown <= _MOST_SHOWN and all(type(each.value) is not str for each in inputs)
    return Filled(reduced, inputs) if is_readable else None


class _Reducer:
    def __init__(self, known: dict[str, Quantity]) -> None:
        self._known = known

    def of(self, node: ast.expr) -> ast.expr:
        parts, name = operands(node), called(node)
        if name in WITH_A_VARIABLE:
            return node
        takes_a_series = name in LOOKUPS or (
            isinstance(node, ast.Subscript | ast.Call) and name != "if" and self._is_series(parts[0])
        )
        if not takes_a_series or not isinstance(value := self._value(node), float):
            return with_operands(node, [self.of(each) for each in parts])
        if name == "interpolate":
            return self._interpolation(*parts)
        keeps_its_unit = name is None or name in LOOKUPS or FUNCTIONS[name].rule in ("alike", "first")
        own = self._unit(parts[2 if name in LOOKUPS else 0]) if keeps_its_unit else unit("")
        if name == "mean" and len(parts) == 1:
            count = len(self._value(parts[0]).elements)
            return ast.BinOp(self._named(value * count, own, "constant"), ast.Div(), ast.Constant(count))
        return self._named(value, own, "number")

    def _interpolation(self, argument: ast.expr, arguments: ast.expr, values: ast.expr) -> ast.expr:
        x, rows = self._value(argument), sorted(zip(self._value(arguments).data, self._value(values).data, strict=True))
        x_unit, y_unit = self._unit(arguments), self._unit(values)
        for row_x, row_y in rows:
            if math.isclose(x, row_x, rel_tol=1e-9):
                return self._named(row_y, y_unit, "constant")
        above = next(place for place, row in enumerate(rows) if row[0] > x)
        x1, x2 = (self._named(row[0], x_unit, "constant") for row in rows[above - 1 : above + 1])
        y1, y2 = (self._named(row[1], y_unit, "constant") for row in rows[above - 1 : above + 1])
        share = ast.BinOp(ast.BinOp(self.of(argument), ast.Sub(), x1), ast.Div(), ast.BinOp(x2, ast.Sub(), x1))
        return ast.BinOp(y1, ast.Add(), ast.BinOp(ast.BinOp(y2, ast.Sub(), y1), ast.Mult(), share))

    def _is_series(self, node: ast.expr) -> bool:
        return isinstance(value := self._value(node), Composite) and bool(value.shape)

    def _value(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Constant) or (isinstance(node, ast.Name) and node.id in self._known):
            return self._known[node.id].value if isinstance(node, ast.Name) else node.value
        formula = formula_of(node)
        inputs = formula.pick(self._known)
        return formula.evaluate([each.value for each in inputs], [each.scale for each in inputs])[0]

    def _unit(self, node: ast.expr) -> Unit:
        first = node.elts[0] if isinstance(node, ast.List) else node
        return self._known[first.id].unit if isinstance(first, ast.Name) and first.id in self._known else unit("")

    def _named(self, value: float, own: Unit, kind: Any) -> ast.expr:
        name = f"part__{len(self._known)}"
        self._known[name] = Step(name, None, own, value, abs(value), kind, None, None)
        return ast.Name(name)


def holds_as_declared(filled: Filled, result: Value) -> bool:
    """Whether the arithmetic is true in the declared units too, as in 65 mm / 55 mm. Then it reads better so."""
    formula, inputs = filled
    if _mixes_units(frozenset(quantity.unit.powers for quantity in inputs)):
        return False
    angles = _only_in_angles(formula)
    shown = [each.value if each.name in angles and each.unit.text == "deg" else each.shown for each in inputs]
    return _is_near(_value_of(formula, shown), result, 1e-9)


@cache
def _mixes_units(units: frozenset[Powers]) -> bool:
    """N·m over cm³ does give MPa, but only by luck, and no student should be shown it."""
    symbols = {symbol for powers in units for symbol, _ in powers}
    return len({(each.dimension, each.factor) for each in map(unit, symbols)}) > len(
        {unit(s).dimension for s in symbols}
    )


@lru_cache(maxsize=8192)
def _only_in_angles(formula: Formula) -> set[str]:
    def outside(node: ast.expr) -> set[str]:
        if isinstance(node, ast.Name):
            return {node.id}
        parts = operands(node)[: 0 if called(node) in TRIGONOMETRIC else 1 if called(node) == "polar" else None]
        return set().union(*map(outside, parts))

    return set(formula.names) - outside(formula.tree)


def figures_needed(filled: Filled, value: Value) -> tuple[list[int], bool]:
    """For each input, so many that the printed ones give the printed result; and whether they do.

    Where terms cancel, four figures of each would not.
    """
    formula, inputs = filled
    usual = [notation.figures(each) for each in inputs]
    if isinstance(value, str) or any(isinstance(each.value, str) for each in inputs):
        return usual, True
    for extra in range(_MOST_EXTRA_FIGURES * bool(value) + 1):
        figures = [min(count + extra, 13) for count in usual]
        rounded = [significant(float(q.shown), count) * q.unit.factor for q, count in zip(inputs, figures, strict=True)]
        if _is_near(_value_of(formula, rounded), value, _NEAR_ENOUGH):
            return figures, True
    return usual, False


def _value_of(formula: Formula, values: Sequence[Value]) -> Any:
    return formula.evaluate(values, [0.0 if isinstance(value, str) else abs(value) for value in values])[0]


def _is_near(one: Value, other: Value, share: float) -> bool:
    if isinstance(one, Composite) and isinstance(other, Composite):
        return all(abs(a - b) <= share * abs(b) for a, b in zip(one.elements, other.elements, strict=True))
    return not (isinstance(one, str) or isinstance(other, str)) and abs(one - other) <= share * abs(other)


@cache
def in_si(declared: Unit) -> Unit:
    """The unit that a number in SI has, spelt as nearly like this one as may be: N·m² for kN·cm²."""
    powers: list[tuple[str, float]] = []
    for symbol, power in declared.powers:
        own = unit(symbol)
        names = (name for name in (symbol, symbol[1:]) if name in UNIT_NAMES.wordings)
        alike = (unit(name) for name in (*names, *_BASE_UNITS))
        base = next((u for u in alike if (u.factor, u.dimension, u.angle) == (1, own.dimension, own.angle)), None)
        powers += [(each, own_power * power) for each, own_power in (base.powers if base else own.dimension)]
    return compose("SI" * bool(powers), tuple(powers)) or unit("")
