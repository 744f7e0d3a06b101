"""Arithmetic on plain numbers as Python functions.

The source is written here alone, from a tree that `syntax` has let through. Of the author's text only numbers reach it.
"""

import ast
import math
from collections.abc import Callable, Sequence

from epura.problem.formula.functions import FUNCTIONS
from epura.problem.formula.syntax import amount

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_COMPILED = {name: function.on_numbers for name, function in FUNCTIONS.items() if function.on_numbers}
_GLOBALS = {"__builtins__": {}, "pow": math.pow, "pi": math.pi, **_COMPILED}


class _NotPlainError(Exception):
    pass


def with_scale(
    tree: ast.expr, names: Sequence[str]
) -> Callable[[Sequence[float], Sequence[float]], tuple[float, float]] | None:
    """A function of the values and their scales. None if the formula is more than such arithmetic."""
    try:
        value, scale = _translate(tree, names)
    except _NotPlainError:
        return None
    return eval(f"lambda v, s: ({value}, {scale})", _GLOBALS)  # type: ignore[no-any-return]


def value_function(
    tree: ast.expr, names: Sequence[str], on_sums: Callable[[float], float] | None = None
) -> Callable[[Sequence[float]], float]:
    """The bare value of a plain formula's tree, without its scale. It raises where there is none.

    Each sum or difference passes through `on_sums`.
    """
    value, _ = _translate(tree, names, "written" if on_sums else "")
    return eval(f"lambda v: {value}", _GLOBALS | {"written": on_sums} if on_sums else _GLOBALS)  # type: ignore[no-any-return]


def _translate(node: ast.expr, names: Sequence[str], on_sums: str = "") -> tuple[str, str]:
    """Python source for a node's value and for its scale."""
    match node:
        case ast.Constant(value=int() | float() as number):
            return repr(float(number)), repr(float(number))
        case ast.Name(id="pi"):
            return "pi", "pi"
        case ast.Name(id=name):
            return f"v[{names.index(name)}]", f"s[{names.index(name)}]"
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            value, scale = _translate(operand, names, on_sums)
            return (f"(-{value})" if isinstance(sign, ast.USub) else value), scale
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in (*_OPERATORS, ast.Pow):
            (a, a_scale), (b, b_scale) = _translate(left, names, on_sums), _translate(right, names, on_sums)
            if isinstance(operator, ast.Pow):
                return f"pow({a}, {b})", f"abs(pow({a}, {b}))"
            scales = {ast.Mult: f"({a_scale} * {b_scale})", ast.Div: f"({a_scale} / abs({b}))"}
            if type(operator) in scales:
                return f"({a} {_OPERATORS[type(operator)]} {b})", scales[type(operator)]
            return f"{on_sums}({a} {_OPERATORS[type(operator)]} {b})", f"({a_scale} + {b_scale})"
        case ast.Call(func=ast.Name(id="min" | "max"), args=[_]):
            pass
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _COMPILED:
            parts = [_translate(argument, names, on_sums) for argument in arguments]
            call = f"{name}({', '.join(value for value, _ in parts)})"
            return call, parts[0][1] if name == "abs" else f"abs({call})"
        case ast.Subscript() if (found := amount(node)) and math.isfinite(size := found[0] * found[1].factor):
            return repr(size), repr(size)
    raise _NotPlainError
