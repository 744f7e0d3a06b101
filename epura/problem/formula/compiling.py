"""Arithmetic on plain numbers as Python functions.

The source is written here alone, from a tree that `syntax` has let through. Of the author's text only numbers reach it.
"""

import ast
import math
import re
from collections.abc import Callable, Sequence
from typing import Any

from epura.problem.formula.functions import FUNCTIONS
from epura.problem.formula.syntax import amount

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_COMPILED = {name: function.on_numbers for name, function in FUNCTIONS.items() if function.on_numbers}
_GLOBALS = {"__builtins__": {}, "pow": math.pow, "pi": math.pi, **_COMPILED}
NOISE = 1e-12
"""A value below this share of its scale is what rounding has left of zero."""
ChainFunction = Callable[[dict[str, Any], dict[str, float]], bool]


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


def chain_function(links: Sequence[tuple[str, ast.expr, Sequence[str]]]) -> ChainFunction:
    """For plain formulas, each with a name of its own and the names that it uses.

    It adds their values and scales to those that it is given, unless a number on the way is not safely finite.
    """
    own = [name for name, _, _ in links]
    names = list(dict.fromkeys([*own, *(name for _, _, used in links for name in used)]))
    lines = [f"v[{i}], s[{i}] = values[n{i}], scales[n{i}]" for i in range(len(own), len(names))]
    for i, (_, tree, _) in enumerate(links):
        value, scale = _translate(tree, names)
        lines += [f"v[{i}], s[{i}] = {value}, {scale}", f"if abs(v[{i}]) < {NOISE} * s[{i}]: v[{i}] = 0.0"]
    numbers = "".join(f"v[{i}], s[{i}], " for i in range(len(names)))
    lines.append(f"if not norm({numbers}) < 1e300: return False")
    lines += [f"values[n{i}], scales[n{i}] = v[{i}], s[{i}]" for i in range(len(own))]
    with_locals = re.sub(
        r"\b([vs])\[(\d+)]", r"\1\2", "\n ".join(["def chain(values, scales):", *lines, "return True"])
    )
    scope: dict[str, Any] = {**_GLOBALS, "norm": math.hypot, **{f"n{i}": name for i, name in enumerate(names)}}
    exec(with_locals, scope)
    return scope["chain"]  # type: ignore[no-any-return]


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
