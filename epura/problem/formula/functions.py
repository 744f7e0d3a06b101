"""The functions that a formula may call: how many arguments each takes, and what becomes of their units."""

import importlib
import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from epura.problem.rounding import to_places

Rule = Literal["plain", "alike", "ratio", "first", "last", "any", "square", "product", "special"]
"""
plain: no units, in or out. alike: all have one unit, and the value too. ratio: all have one unit, and the value none.
first, last: the value has that argument's unit. any: the value has none. square, product: of the arguments' units.
"""


class Function(NamedTuple):
    least: int
    most: int
    rule: Rule
    on_numbers: Callable[..., float] | None = None
    """None for one that only the interpreter has."""


def _with_exact_zeros(function: Callable[[float], float]) -> Callable[[float], float]:
    """The cosine of 90 degrees is 0, and not 6e-17."""
    return lambda angle: 0.0 if abs(value := function(angle)) < 1e-13 * abs(angle) else value


def whole(value: float) -> int:
    if abs(value - round(value)) > 1e-9 * max(abs(value), 1):
        raise ValueError(value)
    return round(value)


def _counting(function: Callable[..., int]) -> Callable[..., float]:
    def count(*numbers: float) -> float:
        # Python would work on for hours with whole numbers that no float can hold.
        is_long = whole(numbers[-1]) > 1000 and (function is not math.comb or numbers[0] - numbers[-1] > 1000)
        if is_long or numbers[0] > 1e15:
            raise OverflowError
        return float(function(*map(whole, numbers)))

    return count


def _to_whole(function: Callable[[float], int]) -> Callable[[float], float]:
    """0.3 / 0.1 is a hair below 3."""
    return lambda value: float(function(float(f"{value:.13g}")))


def _mod(value: float, divisor: float) -> float:
    return value - divisor * _to_whole(math.floor)(value / divisor)


def _special(name: str, arrange: Callable[..., tuple[float, ...]], factor: float = 1) -> Callable[..., float]:
    """SciPy takes a third of a second to load, so only a formula that needs it does."""
    return lambda *numbers: factor * float(getattr(importlib.import_module("scipy.special"), name)(*arrange(*numbers)))


def _normal_quantile(share: float) -> float:
    from statistics import NormalDist

    return NormalDist().inv_cdf(share)


FUNCTIONS: dict[str, Function] = {
    "abs": Function(1, 1, "alike", abs),
    "min": Function(1, 99, "alike", min),
    "max": Function(1, 99, "alike", max),
    "sqrt": Function(1, 1, "special", math.sqrt),
    "root": Function(2, 2, "special", lambda value, degree: math.pow(value, 1 / degree)),
    "ln": Function(1, 1, "plain", math.log),
    "log": Function(2, 2, "plain", math.log),
    **{
        name: Function(1, 1, "plain", getattr(math, name))
        for name in ("exp", "log10", "asin", "acos", "atan", "sinh", "cosh", "tanh")
    },
    **{name: Function(1, 1, "plain", _with_exact_zeros(getattr(math, name))) for name in ("sin", "cos", "tan")},
    "atan2": Function(2, 2, "ratio", math.atan2),
    "factorial": Function(1, 1, "plain", _counting(math.factorial)),
    "combinations": Function(2, 2, "plain", _counting(math.comb)),
    "permutations": Function(2, 2, "plain", _counting(math.perm)),
    "sign": Function(1, 1, "any", lambda value: float((value > 0) - (value < 0))),
    "mod": Function(2, 2, "alike", _mod),
    "round": Function(1, 2, "plain", lambda value, places=0: to_places(value, whole(places))),
    **{name: Function(1, 1, "plain", _to_whole(getattr(math, name))) for name in ("floor", "ceil", "trunc")},
    "normal_cdf": Function(1, 1, "plain", lambda z: math.erfc(-z / math.sqrt(2)) / 2),
    "normal_quantile": Function(1, 1, "plain", _normal_quantile),
    "t_cdf": Function(2, 2, "plain", _special("stdtr", lambda t, freedom: (freedom, t))),
    "t_quantile": Function(2, 2, "plain", _special("stdtrit", lambda p, freedom: (freedom, p))),
    "chi2_cdf": Function(2, 2, "plain", _special("chdtr", lambda x, freedom: (freedom, x))),
    "chi2_quantile": Function(2, 2, "plain", _special("gammaincinv", lambda p, freedom: (freedom / 2, p), 2)),
    "f_cdf": Function(3, 3, "plain", _special("fdtr", lambda x, above, below: (above, below, x))),
    "f_quantile": Function(3, 3, "plain", _special("fdtri", lambda p, above, below: (above, below, p))),
    "binomial_cdf": Function(3, 3, "plain", _special("bdtr", lambda k, n, p: (math.floor(k), whole(min(n, 2e9)), p))),
    "poisson_cdf": Function(2, 2, "plain", _special("pdtr", lambda k, mean: (math.floor(k), mean))),
    "if": Function(3, 3, "special"),
    "solve": Function(4, 4, "special"),
    "integral": Function(4, 4, "special"),
    **dict.fromkeys(("sum", "mean", "median", "stdev", "stdev_p"), Function(1, 99, "alike")),
    **dict.fromkeys(("variance", "variance_p"), Function(1, 99, "square")),
    "product": Function(1, 99, "plain"),
    "count": Function(1, 1, "any"),
    "quantile": Function(2, 2, "first"),
    "sequence": Function(2, 2, "plain"),
    "correlation": Function(2, 2, "any"),
    "slope": Function(2, 2, "special"),
    "intercept": Function(2, 2, "last"),
    **dict.fromkeys(("dot", "cross", "outer"), Function(2, 2, "product")),
    **dict.fromkeys(("sort", "norm", "transpose", "trace", "eigenvalues", "re", "im", "conj"), Function(1, 1, "first")),
    **dict.fromkeys(("inverse", "det", "cholesky"), Function(1, 1, "special")),
    **dict.fromkeys(("linsolve", "matrix_power"), Function(2, 2, "special")),
    "complex": Function(2, 2, "alike"),
    "polar": Function(2, 2, "first"),
    "arg": Function(1, 1, "any"),
    **dict.fromkeys(("interpolate", "lookup", "lookup_below", "lookup_above"), Function(3, 3, "special")),
}
LOOKUPS = ("interpolate", "lookup", "lookup_below", "lookup_above")
WITH_A_VARIABLE = ("solve", "integral")
TRIGONOMETRIC = ("sin", "cos", "tan")
