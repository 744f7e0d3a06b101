"""Evaluating what is more than arithmetic on single numbers. Each value goes with its scale, which has its shape."""

import ast
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import array_functions as arrays
from epura.problem.formula import effort
from epura.problem.formula.array_functions import ShapeError
from epura.problem.formula.composite import Composite, TooLargeError, check_size
from epura.problem.formula.functions import FUNCTIONS, whole
from epura.problem.formula.syntax import RELATIONS, amount, text_of

MOST_OPERATIONS = 100_000
"""Of one formula. An operation on a series counts once more for each twenty of its numbers."""
_PIECES = 48
"""A range is searched for a root in so many."""
_FIRST_POINTS = 21
"""Those of an integral that are spread over its whole range."""
_FEW_TERMS = 4
Pair = tuple[Any, Any]


def interpret(tree: ast.expr, names: Sequence[str], values: Sequence[Any], scales: Sequence[Any]) -> tuple[Any, float]:
    if any(isinstance(value, float) and math.isnan(value) for value in values):
        return math.nan, math.nan
    known = {name: _pair(value, scale) for name, value, scale in zip(names, values, scales, strict=True)}
    try:
        with np.errstate(all="raise", under="ignore"):
            return _result(*_Interpreter(known).number(tree))
    except (ArithmeticError, ValueError):
        return math.nan, math.nan


def _pair(value: Any, scale: Any) -> Pair:
    if not isinstance(value, Composite):
        return np.asarray(value), np.abs(0.0 if isinstance(scale, str) else scale)
    data = np.asarray(value.data)
    return data, 0.0 if arrays.is_text(data) else np.abs(data) if value.scale is None else value.scale


def _result(value: Any, scale: Any) -> tuple[Any, float]:
    if not (np.isfinite(value).all() and np.isfinite(scale).all()):
        return math.nan, math.nan
    value, noise = np.asarray(value), 1e-12 * np.asarray(scale)
    cleaned = np.where(np.abs(value.real) < noise, 0.0, value.real)
    if np.iscomplexobj(value):
        cleaned = cleaned + 1j * np.where(np.abs(value.imag) < noise, 0.0, value.imag)
    elif not value.ndim:
        return float(cleaned), float(scale)
    effort.spend(value.size // 4)
    return Composite.of(cleaned.tolist(), np.broadcast_to(scale, value.shape)), 0.0


class _Interpreter:
    def __init__(self, known: dict[str, Pair]) -> None:
        self._known, self._spent = known, 0

    def number(self, node: ast.expr) -> Pair:
        value, scale = self._of(node)
        if arrays.is_text(value):
            raise EpuraError(msg("'{name}' is not a number, so it cannot be calculated with.", name=text_of(node)))
        return value, scale

    def _of(self, node: ast.expr) -> Pair:
        try:
            value, scale = self._value(node)
            value = np.asarray(value)
            if value.ndim > 2:
                raise ShapeError(msg("a matrix has only rows and columns"))
        except ShapeError as error:
            raise EpuraError(msg("In {formula}, {cause}.", formula=text_of(node), cause=error.args[0])) from error
        self._spend(1 + value.size // 20)
        check_size(value.size)
        return value, scale

    def _spend(self, operations: int) -> None:
        self._spent += operations
        if self._spent > MOST_OPERATIONS:
            raise TooLargeError(
                msg("A formula may take up to {limit:,} operations. Make it simpler.", limit=MOST_OPERATIONS)
            )
        effort.spend(operations)

    def _value(self, node: ast.expr) -> Pair:
        match node:
            case ast.Constant(value=str(text)):
                return text, 0.0
            case ast.Constant(value=int() | float() | complex() as number):
                return _sized(number * 1.0)
            case ast.Name(id=name):
                return _sized(math.pi) if name == "pi" else self._known[name]
            case ast.UnaryOp(op=sign, operand=operand):
                value, scale = self.number(operand)
                return -value if isinstance(sign, ast.USub) else value, scale
            case ast.BinOp(left=left, op=operator, right=right):
                return _operation(operator, self.number(left), self.number(right))
            case ast.Subscript() if found := amount(node):
                return _sized(found[0] * found[1].factor)
            case ast.Subscript(value=series, slice=place):
                return self._element(series, place.elts if isinstance(place, ast.Tuple) else [place])
            case ast.List(elts=items):
                values, scales = zip(*map(self._of, items), strict=True)
                if len({value.shape for value in values}) > 1:
                    raise ShapeError(msg("the rows differ in length"))
                return np.stack(values), np.stack([np.broadcast_to(each, values[0].shape) for each in scales])
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        raise AssertionError(ast.dump(node))

    def _element(self, series: ast.expr, places: Sequence[ast.expr]) -> Pair:
        value, scale = self.number(series)
        index = tuple(whole(self._real(place)) - 1 for place in places)
        if len(index) > value.ndim:
            raise ShapeError(msg("there is no such series or matrix to take an element of"))
        if not all(0 <= place < size for place, size in zip(index, value.shape, strict=False)):
            raise ValueError(index)
        return value[index], np.broadcast_to(scale, value.shape)[index]

    def _real(self, node: ast.expr) -> float:
        return arrays.single(self.number(node)[0])

    def _call(self, name: str, arguments: Sequence[ast.expr]) -> Pair:
        if name == "if":
            holds = self._holds(arguments[0])
            if not holds.ndim:
                return self.number(arguments[1 if holds else 2])
            (a, a_scale), (b, b_scale) = map(self.number, arguments[1:])
            arrays.check_alike(holds, a, b)
            return np.where(holds, a, b), np.where(holds, a_scale, b_scale)
        if name in ("solve", "integral"):
            low, high = map(self._real, arguments[2:])
            function = self._function_of(text_of(arguments[1]), arguments[0])
            return _sized(_first_root(function, low, high)) if name == "solve" else _integral(function, low, high)
        pairs = [
            self._of(each) if name == "lookup" and n < 2 else self.number(each) for n, each in enumerate(arguments)
        ]
        values = [value for value, _ in pairs]
        if name in arrays.LINEAR:
            value = arrays.LINEAR[name](*values)
            # Roundings within the terms of a long sum even out, so only the terms' own sizes count.
            is_long = name in ("sum", "mean", "dot") and values[0].size > _FEW_TERMS
            scales = (np.abs(each) if is_long else np.broadcast_to(scale, each.shape) for each, scale in pairs)
            return value, arrays.LINEAR["re" if name == "im" else name](*scales)
        if name in arrays.OTHERS:
            return _sized(arrays.OTHERS[name](*values))
        if name == "abs":
            return np.abs(values[0]), pairs[0][1]
        if name in ("sqrt", "exp", "ln") and np.iscomplexobj(values[0]):
            return _sized(getattr(np, "log" if name == "ln" else name)(values[0]))
        arrays.check_alike(*map(arrays.real, values))
        self._spend(max(value.size for value in values) * (20 if name in ("combinations", "permutations") else 1))
        on_numbers = FUNCTIONS[name].on_numbers
        assert on_numbers
        if not any(value.ndim for value in values):
            return _sized(on_numbers(*map(float, values)))
        return _sized(np.vectorize(on_numbers, otypes=[float])(*values))

    def _holds(self, node: ast.expr) -> Any:
        match node:
            case ast.BoolOp(op=joint, values=tests):
                outcomes = [self._holds(each) for each in tests]
                arrays.check_alike(*outcomes)
                return (np.all if isinstance(joint, ast.And) else np.any)(np.broadcast_arrays(*outcomes), axis=0)
            case ast.UnaryOp(operand=operand):
                return np.logical_not(self._holds(operand))
            case ast.Compare(left=left, ops=[relation], comparators=[right]):
                one, other = self._of(left), self._of(right)
                if arrays.is_text(one[0]) or arrays.is_text(other[0]):
                    return np.isin(~arrays.same_text(one[0], other[0]), RELATIONS[type(relation)])
                gap, scale = _operation(ast.Sub(), one, other)
                sign = np.where(np.abs(gap) < 1e-12 * scale, 0, np.sign(arrays.real(gap)))
                return np.isin(sign, RELATIONS[type(relation)])
        raise AssertionError(ast.dump(node))

    def _function_of(self, variable: str, node: ast.expr) -> Callable[[float], float]:
        """An equation gives the difference of its sides. It is NaN where it has no value."""
        body = ast.BinOp(node.left, ast.Sub(), node.comparators[0]) if isinstance(node, ast.Compare) else node

        def value(argument: float) -> float:
            outer, self._known = self._known, self._known | {variable: _sized(argument)}
            try:
                return self._real(body)
            except (ArithmeticError, ValueError):
                return math.nan
            finally:
                self._known = outer

        return value


def _sized(value: Any) -> Pair:
    return np.asarray(value), np.abs(value)


def _operation(operator: ast.operator, left: Pair, right: Pair) -> Pair:
    (a, a_scale), (b, b_scale) = left, right
    if isinstance(operator, ast.MatMult):
        return arrays.times(a, b), arrays.times(np.broadcast_to(a_scale, a.shape), np.broadcast_to(b_scale, b.shape))
    arrays.check_alike(a, b)
    match operator:
        case ast.Add():
            return a + b, a_scale + b_scale
        case ast.Sub():
            return a - b, a_scale + b_scale
        case ast.Mult():
            return a * b, a_scale * b_scale
        case ast.Div():
            return a / b, a_scale / np.abs(b)
    return _sized(a**b)


def _first_root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    places = np.linspace(low, high, _PIECES + 1).tolist()
    # Laws such as 1 / x or ln(x) have no value at an end, and their roots may lie very near it.
    places[1:1] = [low + (places[1] - low) * share for share in (1e-9, 1e-6, 1e-3)]
    start, before = low, function(low)
    for end in places[1:]:
        if before == 0:
            return start
        after = function(end)
        if before * after < 0:
            root: float = brentq(function, start, end, xtol=1e-15 * abs(end - start) or 1e-300, disp=False)
            # A pole changes the sign too.
            if abs(function(root)) <= 1e-6 * max(abs(before), abs(after)):
                return root
        start, before = end, after
    return start if before == 0 else math.nan


def _integral(function: Callable[[float], float], low: float, high: float) -> Pair:
    from scipy.integrate import quad

    seen: list[float] = []

    def noted(argument: float) -> float:
        seen.append(function(argument))
        return seen[-1]

    value, error, *_ = quad(noted, low, high, epsabs=0, epsrel=1e-9, limit=40, full_output=True)
    size = float(np.mean(np.abs(seen[:_FIRST_POINTS]))) * abs(high - low) if seen else 0.0
    if not error <= 1e-5 * max(abs(value), size):
        raise ValueError(value)
    return value, max(abs(value), size)
