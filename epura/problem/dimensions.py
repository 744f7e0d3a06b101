"""Checking that a formula's dimension is that of its step's unit. Angles count as plain numbers."""

import ast
from collections.abc import Mapping
from fractions import Fraction

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Formula
from epura.problem.steps import Quantity
from epura.problem.units import Unit

Dimension = dict[str, Fraction]
_SHORT = {"kilogram": "kg", "meter": "m", "second": "s", "kelvin": "K", "ampere": "A", "mole": "mol"}


def check_dimensions(formula: Formula, unit: Unit, quantities: Mapping[str, Quantity]) -> None:
    found = _dimension(formula.tree, quantities)
    if found is not None and found != _of(unit):
        raise EpuraError(
            msg(
                "{formula} has the dimension {found}, but the unit '{unit}' has {wanted}. Correct the formula or the "
                "unit. A constant that has a unit must be a given.",
                formula=formula.text,
                found=_name(found),
                unit=unit.text,
                wanted=_name(_of(unit)),
            )
        )


def check_terms(formula: Formula, quantities: Mapping[str, Quantity]) -> None:
    _dimension(formula.tree, quantities)


def _of(unit: Unit) -> Dimension:
    return {root: Fraction(power) for root, power in unit.dimension}


def _name(dimension: Dimension) -> str:
    powers = [_SHORT.get(root, root) + (f"^{power}" if power != 1 else "") for root, power in sorted(dimension.items())]
    return "*".join(powers) or "1"


def _dimension(node: ast.expr, quantities: Mapping[str, Quantity]) -> Dimension | None:
    """None for a literal zero, which fits any dimension."""
    match node:
        case ast.Constant(value=value):
            return None if value == 0 else {}
        case ast.Name(id=name):
            return {} if name == "pi" else _of(quantities[name].unit)
        case ast.UnaryOp(operand=operand):
            return _dimension(operand, quantities)
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
            return _common(node, [left, right], quantities)
        case ast.Call(func=ast.Name(id="abs" | "min" | "max"), args=arguments):
            return _common(node, arguments, quantities)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            _check_plain(right, quantities)
            return _raised(node, _dimension(left, quantities), _constant(right))
        case ast.Call(func=ast.Name(id="sqrt" | "root"), args=[base, *rest]):
            degree = _constant(rest[0]) if rest else Fraction(2)
            return _raised(node, _dimension(base, quantities), 1 / degree if degree else None)
        case ast.BinOp(left=left, op=operator, right=right):
            first, second = _dimension(left, quantities), _dimension(right, quantities)
            if first is None or second is None:
                return None
            sign = 1 if isinstance(operator, ast.Mult) else -1
            powers = {
                root: first.get(root, Fraction()) + sign * second.get(root, Fraction()) for root in first | second
            }
            return {root: power for root, power in powers.items() if power}
        case ast.Call(args=[argument]):
            _check_plain(argument, quantities)
    return {}


def _common(node: ast.expr, terms: list[ast.expr], quantities: Mapping[str, Quantity]) -> Dimension | None:
    found = [dimension for term in terms if (dimension := _dimension(term, quantities)) is not None]
    for other in found[1:]:
        if other != found[0]:
            raise EpuraError(
                msg(
                    "the terms of {formula} differ in dimension: {first} and {second}. Correct the formula.",
                    formula=ast.unparse(node),
                    first=_name(found[0]),
                    second=_name(other),
                )
            )
    return found[0] if found else None


def _check_plain(node: ast.expr, quantities: Mapping[str, Quantity]) -> None:
    if dimension := _dimension(node, quantities):
        raise EpuraError(
            msg(
                "{formula} must be a plain number there, but has the dimension {dimension}.",
                formula=ast.unparse(node),
                dimension=_name(dimension),
            )
        )


def _raised(node: ast.expr, base: Dimension | None, exponent: Fraction | None) -> Dimension | None:
    if not base:
        return base
    if exponent is None:
        raise EpuraError(
            msg(
                "{formula} raises a quantity with a unit to a power that is not a fixed number.",
                formula=ast.unparse(node),
            )
        )
    return {root: power * exponent for root, power in base.items() if exponent}


def _constant(node: ast.expr) -> Fraction | None:
    match node:
        case ast.Constant(value=int() | float() as value):
            return Fraction(value).limit_denominator(100)
        case ast.UnaryOp(op=ast.USub(), operand=operand) if (inner := _constant(operand)) is not None:
            return -inner
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            numerator, denominator = _constant(left), _constant(right)
            return numerator / denominator if numerator is not None and denominator else None
    return None
