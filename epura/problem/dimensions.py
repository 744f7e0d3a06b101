"""Checking that a formula's dimension is that of its step's unit. Angles count as plain numbers."""

import ast
from collections.abc import Mapping, Sequence
from fractions import Fraction

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Composite, Formula
from epura.problem.formula.functions import FUNCTIONS, LOOKUPS, WITH_A_VARIABLE
from epura.problem.formula.syntax import amount, operands, text_of
from epura.problem.steps import Quantity
from epura.problem.units import Unit

Dimension = dict[str, Fraction]
_SHORT = {"kilogram": "kg", "meter": "m", "second": "s", "kelvin": "K", "ampere": "A", "mole": "mol"}


def check_dimensions(formula: Formula, unit: Unit, quantities: Mapping[str, Quantity]) -> None:
    found = _Dimensions(quantities).of(formula.tree)
    if found is not None and found != _of(unit):
        raise EpuraError(
            msg(
                "{formula} has the dimension {found}, but the unit '{unit}' has {wanted}. Correct the formula or the "
                "unit. A constant that has a unit must be a given, or be written as in 9.81[m/s^2]. If the formula "
                "takes its numbers in their own units, say empirical = true.",
                formula=formula.text,
                found=_name(found),
                unit=unit.text,
                wanted=_name(_of(unit)),
            ).on_page(
                "{formula} has the dimension {found}, but the unit '{unit}' has {wanted}. Correct the formula or the "
                "unit. A constant that has a unit must be a given, or be written as in 9.81[m/s^2]. If the formula "
                "takes its numbers as they stand, tick “Empirical: numbers enter in their own units” under “More”."
            )
        )


def check_terms(tree: ast.expr, quantities: Mapping[str, Quantity]) -> None:
    """That what is added or compared is alike."""
    _Dimensions(quantities).of(tree)


def _of(unit: Unit) -> Dimension:
    return {root: Fraction(power) for root, power in unit.dimension}


def _name(dimension: Dimension) -> str:
    powers = [_SHORT.get(root, root) + (f"^{power}" if power != 1 else "") for root, power in sorted(dimension.items())]
    return "*".join(powers) or "1"


class _Dimensions:
    """None stands for a literal zero, which fits any dimension."""

    def __init__(self, quantities: Mapping[str, Quantity], variables: Mapping[str, Dimension] | None = None) -> None:
        self._quantities, self._variables = quantities, variables or {}

    def of(self, node: ast.expr) -> Dimension | None:
        match node:
            case ast.Constant(value=value):
                return None if value == 0 else {}
            case ast.Name(id=name) if name in self._variables:
                return self._variables[name]
            case ast.Name(id=name):
                return {} if name == "pi" else _of(self._quantities[name].unit)
            case ast.Subscript(value=series):
                return _of(found[1]) if (found := amount(node)) else self.of(series)
            case ast.UnaryOp(operand=operand):
                return self.of(operand)
            case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.List():
                return self._common(node, operands(node))
            case ast.Compare():
                self._common(node, operands(node))
            case ast.BoolOp(values=tests):
                for test in tests:
                    self.of(test)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                self._check_plain(right)
                return _raised(node, self.of(left), _constant(right))
            case ast.BinOp(left=left, op=operator, right=right):
                return _product(self.of(left), self.of(right), -1 if isinstance(operator, ast.Div) else 1)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._of_call(node, name, arguments)
        return {}

    def _of_call(self, node: ast.expr, name: str, arguments: Sequence[ast.expr]) -> Dimension | None:
        match FUNCTIONS[name].rule:
            case "plain":
                for argument in arguments:
                    self._check_plain(argument)
            case "alike":
                return self._common(node, arguments)
            case "square":
                return _raised(node, self._common(node, arguments), Fraction(2))
            case "ratio":
                self._common(node, arguments)
            case "first" | "last" | "any" as rule:
                found = [self.of(argument) for argument in arguments]
                return {"first": found[0], "last": found[-1], "any": {}}[rule]
            case "product":
                return _product(self.of(arguments[0]), self.of(arguments[1]), 1)
            case "special":
                return self._of_special(node, name, arguments)
        return {}

    def _of_special(self, node: ast.expr, name: str, arguments: Sequence[ast.expr]) -> Dimension | None:
        first, *rest = arguments
        if name in WITH_A_VARIABLE:
            variable = self._common(node, rest[1:]) or {}
            body = _Dimensions(self._quantities, {text_of(rest[0]): variable}).of(first)
            return variable if name == "solve" else _product(body, variable, 1)
        if name in LOOKUPS:
            self._common(node, arguments[:2])
            return self.of(arguments[2])
        base = self.of(first)
        match name:
            case "if":
                return self._common(node, rest)
            case "slope" | "linsolve":
                return _product(self.of(rest[0]), base, -1)
            case "matrix_power":
                return _raised(node, base, _constant(rest[0]))
            case "det":
                return _raised(node, base, self._order(first))
            case "root":
                return _raised(node, base, 1 / degree if (degree := _constant(rest[0])) else None)
        return _raised(node, base, Fraction(-1) if name == "inverse" else Fraction(1, 2))

    def _order(self, matrix: ast.expr) -> Fraction | None:
        value = self._quantities[matrix.id].value if isinstance(matrix, ast.Name) else None
        if isinstance(value, Composite) and value.shape:
            return Fraction(value.shape[0])
        return Fraction(len(matrix.elts)) if isinstance(matrix, ast.List) else None

    def _common(self, node: ast.expr, terms: Sequence[ast.expr]) -> Dimension | None:
        found = [dimension for term in terms if (dimension := self.of(term)) is not None]
        for other in found[1:]:
            if other != found[0]:
                raise EpuraError(
                    msg(
                        "the terms of {formula} differ in dimension: {first} and {second}. Correct the formula.",
                        formula=text_of(node),
                        first=_name(found[0]),
                        second=_name(other),
                    )
                )
        return found[0] if found else None

    def _check_plain(self, node: ast.expr) -> None:
        if dimension := self.of(node):
            raise EpuraError(
                msg(
                    "{formula} must be a plain number there, but has the dimension {dimension}. Divide it by its "
                    "unit, as in d / 1[mm].",
                    formula=text_of(node),
                    dimension=_name(dimension),
                )
            )


def _product(first: Dimension | None, second: Dimension | None, sign: int) -> Dimension | None:
    if first is None or second is None:
        return None
    powers = {root: first.get(root, Fraction()) + sign * second.get(root, Fraction()) for root in first | second}
    return {root: power for root, power in powers.items() if power}


def _raised(node: ast.expr, base: Dimension | None, exponent: Fraction | None) -> Dimension | None:
    if not base:
        return base
    if exponent is None:
        raise EpuraError(
            msg("{formula} raises a quantity with a unit to a power that is not a fixed number.", formula=text_of(node))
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
