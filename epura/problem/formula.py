"""Formulas: parsed against a whitelist, compiled once, evaluated on SI floats."""

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import Any

from epura.errors import EpuraError, suggestion
from epura.messages import msg, plural
from epura.problem.rounding import significant


def _root(value: float, degree: float) -> float:
    return math.pow(value, 1 / degree)


def _with_exact_zeros(function: Callable[[float], float]) -> Callable[[float], float]:
    """The cosine of 90 degrees is 0, and not 6e-17."""
    return lambda angle: 0.0 if abs(value := function(angle)) < 1e-13 * abs(angle) else value


# Each function with the least and the most arguments that it takes.
_FUNCTIONS: dict[str, tuple[Callable[..., float], int, int]] = {
    "abs": (abs, 1, 1),
    "min": (min, 2, 99),
    "max": (max, 2, 99),
    "root": (_root, 2, 2),
    "ln": (math.log, 1, 1),
    **{name: (getattr(math, name), 1, 1) for name in ("sqrt", "exp", "log10", "asin", "acos", "atan")},
    **{name: (_with_exact_zeros(getattr(math, name)), 1, 1) for name in ("sin", "cos", "tan")},
}
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_GLOBALS = {"__builtins__": {}, "pow": math.pow, "pi": math.pi} | {name: spec[0] for name, spec in _FUNCTIONS.items()}
_LONGEST = 1000


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: ast.expr
    names: tuple[str, ...]
    pick: Callable[[Mapping[str, Any]], Sequence[Any]]
    """Takes what a mapping has under `names`."""
    _function: Callable[[Sequence[float], Sequence[float]], tuple[float, float]]

    def rounded(self, values: Sequence[float], figures: int) -> float:
        """The value when each sum on the way is written down to so many figures, as on paper."""
        try:
            return significant(_rounding_function(self, figures)(values), figures)
        except (ArithmeticError, ValueError):
            return math.nan

    def evaluate(self, values: Sequence[float], scales: Sequence[float]) -> tuple[float, float]:
        """The value, and its scale: what it would be if no term cancelled another. NaN where there is no value.

        The arguments follow `names`.
        """
        try:
            value, scale = self._function(values, scales)
        except (ArithmeticError, ValueError):
            return math.nan, math.nan
        # The inputs are checked too, since min and max let a NaN through unnoticed.
        if not math.isfinite(scale + sum(values)):
            return math.nan, math.nan
        return (0.0 if abs(value) < 1e-12 * scale else value), scale


@lru_cache(maxsize=8192)
def parse_formula(text: str) -> Formula:
    names: list[str] = []
    try:
        if len(text) > _LONGEST:
            raise EpuraError(msg("it is longer than {limit} characters. Split it into steps.", limit=_LONGEST))
        tree = ast.parse(text.strip(), mode="eval").body
        value, scale = _translate(tree, names)
        # The source is written by _translate alone; of the author's text only numbers reach it.
        function = eval(f"lambda v, s: ({value}, {scale})", dict(_GLOBALS))
    except (SyntaxError, ValueError, RecursionError, OverflowError) as error:
        raise EpuraError(
            msg("The formula '{text}' cannot be read. Check its brackets and operators.", text=text)
        ) from error
    except EpuraError as error:
        raise EpuraError(msg("The formula '{text}' cannot be used: {cause}", text=text, cause=error)) from error
    pick = itemgetter(*names) if len(names) > 1 else lambda mapping: [mapping[name] for name in names]
    return Formula(text, tree, tuple(names), pick, function)


def value_function(tree: ast.expr, names: Sequence[str]) -> Callable[[Sequence[float]], float]:
    """The bare value of a formula's tree, without its scale. It raises where there is none."""
    value, _ = _translate(tree, list(names))
    return eval(f"lambda v: {value}", dict(_GLOBALS))  # type: ignore[no-any-return]


@lru_cache(maxsize=8192)
def _rounding_function(formula: Formula, figures: int) -> Callable[[Sequence[float]], float]:
    value, _ = _translate(formula.tree, list(formula.names), "written")
    scope = _GLOBALS | {"written": lambda total: significant(total, figures)}
    return eval(f"lambda v: {value}", scope)  # type: ignore[no-any-return]


def _translate(node: ast.expr, names: list[str], on_sums: str = "") -> tuple[str, str]:
    """Python source for a node's value and for its scale. New names are added to `names`.

    `on_sums` names a function that each sum or difference passes through.
    """
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool) and math.isfinite(number):
            return repr(float(number)), repr(float(number))
        case ast.Name(id="pi"):
            return "pi", "pi"
        case ast.Name(id=name):
            if name not in names:
                names.append(name)
            return f"v[{names.index(name)}]", f"s[{names.index(name)}]"
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            value, scale = _translate(operand, names, on_sums)
            return (f"(-{value})" if isinstance(sign, ast.USub) else value), scale
        case ast.BinOp(op=ast.BitXor()):
            raise EpuraError(msg("write a power with **, as in d**2."))
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in (*_OPERATORS, ast.Pow):
            (a, a_scale), (b, b_scale) = _translate(left, names, on_sums), _translate(right, names, on_sums)
            if isinstance(operator, ast.Pow):
                return f"pow({a}, {b})", f"abs(pow({a}, {b}))"
            scales = {ast.Mult: f"({a_scale} * {b_scale})", ast.Div: f"({a_scale} / abs({b}))"}
            if type(operator) in scales:
                return f"({a} {_OPERATORS[type(operator)]} {b})", scales[type(operator)]
            return f"{on_sums}({a} {_OPERATORS[type(operator)]} {b})", f"({a_scale} + {b_scale})"
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            if name not in _FUNCTIONS:
                raise EpuraError(
                    msg(
                        "there is no function '{name}'. {suggestion}",
                        name=name,
                        suggestion=suggestion(name, _FUNCTIONS),
                    )
                )
            _, least, most = _FUNCTIONS[name]
            if not least <= len(arguments) <= most:
                if most > least:
                    raise EpuraError(
                        plural(
                            "{name} takes {count} or more arguments.",
                            "{name} takes {count} or more arguments.",
                            least,
                            name=name,
                        )
                    )
                raise EpuraError(
                    plural("{name} takes {count} argument.", "{name} takes {count} arguments.", least, name=name)
                )
            parts = [_translate(argument, names, on_sums) for argument in arguments]
            call = f"{name}({', '.join(value for value, _ in parts)})"
            return call, parts[0][1] if name == "abs" else f"abs({call})"
    raise EpuraError(
        msg("'{formula}' is not a number, a name, arithmetic or a known function.", formula=ast.unparse(node))
    )
