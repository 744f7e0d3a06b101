"""The functions of series, matrices, complex numbers and tables. One that has no value raises a ValueError."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from epura.messages import msg
from epura.problem.formula.composite import check_size
from epura.problem.formula.functions import whole

_SLACK = 1e-9


class ShapeError(Exception):
    """The arguments are of the wrong kind, whatever their numbers are."""


def is_text(value: Any) -> bool:
    return bool(np.asarray(value).dtype.kind == "U")


def same_text(one: Any, other: Any) -> Any:
    """Profile 20 is the same whether it is written as a number or in quotes."""
    texts = [each if is_text(each) else np.char.mod("%.12g", real(each)) for each in (one, other)]
    check_alike(*texts)
    return np.asarray(texts[0] == texts[1])


def real(value: Any) -> Any:
    if np.iscomplexobj(value):
        raise ShapeError(msg("a complex number stands where a real one is needed. Take its abs, re or im"))
    return value


def single(value: Any) -> float:
    if np.ndim(value):
        raise ShapeError(msg("a series stands where one number is needed"))
    return float(real(value))


def check_alike(*values: Any) -> None:
    if len({np.shape(value) for value in values if np.ndim(value)}) > 1:
        raise ShapeError(msg("the series or matrices differ in size"))


def times(left: Any, right: Any) -> Any:
    if not (left.ndim and right.ndim and left.shape[-1] == right.shape[0]):
        raise ShapeError(msg("the left one must have as many columns as the right one has rows"))
    check_size(left.size * right.size / right.shape[0] ** 2)
    return left @ right


def _pooled(values: tuple[Any, ...]) -> Any:
    return np.concatenate([np.ravel(value) for value in values])


def _of_all(function: Callable[..., Any], **options: Any) -> Callable[..., Any]:
    def value(*values: Any) -> Any:
        if (pooled := real(_pooled(values))).size <= options.get("ddof", 0):
            raise ValueError(pooled)
        return function(pooled, **options)

    return value


def _series(*values: Any) -> tuple[Any, ...]:
    if any(value.ndim != 1 for value in values):
        raise ShapeError(msg("a series is needed, such as [1, 2, 3]"))
    return values


def _paired(one: Any, other: Any) -> tuple[Any, ...]:
    check_alike(*_series(one, other))
    return one, other


def _square(matrix: Any) -> Any:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ShapeError(msg("a square matrix is needed"))
    return matrix


def _regular(matrix: Any) -> Any:
    if np.linalg.matrix_rank(_square(matrix)) < len(matrix):
        raise ValueError(matrix)
    return matrix


def _exact(value: Any) -> Any:
    """Elimination leaves 1e-17 where a zero belongs."""
    return np.where(np.abs(value) < 1e-12 * np.abs(value).max(), 0, value)


def _symmetric(matrix: Any) -> Any:
    if not np.allclose(_square(matrix), matrix.conj().T, rtol=_SLACK, atol=0):
        raise ValueError(matrix)
    return matrix


def _linsolve(matrix: Any, right: Any) -> Any:
    times(_square(matrix), right)
    return _exact(np.linalg.solve(_regular(matrix), right))


def _matrix_power(matrix: Any, power: Any) -> Any:
    count = whole(single(power))
    return _exact(np.linalg.matrix_power(_square(matrix) if count >= 0 else _regular(matrix), count))


def _slope(x: Any, y: Any) -> Any:
    x, y = (real(each) - each.mean() for each in _paired(x, y))
    return (x @ y) / (x @ x)


def _cross(one: Any, other: Any) -> Any:
    if len(_paired(one, other)[0]) == 2:
        return one[0] * other[1] - one[1] * other[0]
    if len(one) != 3:
        raise ShapeError(msg("vectors of two or three numbers are needed"))
    return _exact(np.cross(one, other))


def _outer(one: Any, other: Any) -> Any:
    check_size(one.size * other.size)
    return np.outer(*_series(one, other))


def _sequence(first: Any, last: Any) -> Any:
    start, end = whole(single(first)), whole(single(last))
    check_size(end - start + 1)
    if end < start:
        raise ValueError(end)
    return start + np.arange(end - start + 1.0)


def _complex(one: Any, other: Any, *, is_polar: bool) -> Any:
    check_alike(real(one), real(other))
    return one * (np.cos(other) + 1j * np.sin(other)) if is_polar else one + 1j * other


def _interpolate(x: Any, arguments: Any, values: Any) -> Any:
    order = np.argsort(real(_paired(arguments, values)[0]), kind="stable")
    low, high = arguments[order[[0, -1]]]
    if np.any(real(x) < low - _SLACK * abs(low)) or np.any(x > high + _SLACK * abs(high)):
        raise ValueError(x)
    return np.interp(x, arguments[order], values[order])


def _lookup(x: Any, keys: Any, values: Any, side: int = 0) -> Any:
    """Of the keys that are equal, or else on this side, the nearest."""
    _paired(keys, values)
    if is_text(x) or is_text(keys):
        gaps = np.where(same_text(x, keys), 0.0, np.inf)
    else:
        gaps = np.where(np.isclose(keys, single(x), rtol=_SLACK, atol=0), 0.0, real(keys) - x)
        gaps = np.where((gaps == 0) | (np.sign(gaps) == side), np.abs(gaps), np.inf)
    if np.isinf(gaps.min()):
        raise ValueError(x)
    return values[np.flatnonzero(gaps == gaps.min())[-1 if side < 0 else 0]]


LINEAR: dict[str, Callable[..., Any]] = {
    "sum": lambda *values: _pooled(values).sum(),
    "mean": lambda *values: _pooled(values).mean(),
    "dot": lambda one, other: np.dot(*_paired(one, other)),
    "outer": _outer,
    "transpose": np.transpose,
    "trace": lambda matrix: np.trace(_square(matrix)),
    "re": np.real,
    "im": np.imag,
    "conj": np.conj,
}
"""Those that do to the scales what they do to the values."""
OTHERS: dict[str, Callable[..., Any]] = {
    "min": _of_all(np.min),
    "max": _of_all(np.max),
    "median": _of_all(np.median),
    "stdev": _of_all(np.std, ddof=1),
    "stdev_p": _of_all(np.std),
    "variance": _of_all(np.var, ddof=1),
    "variance_p": _of_all(np.var),
    "product": lambda *values: _pooled(values).prod(),
    "count": lambda values: float(values.size),
    "quantile": lambda values, share: np.quantile(real(*_series(values)), real(share)),
    "sort": lambda values: np.sort(real(*_series(values))),
    "sequence": _sequence,
    "correlation": lambda x, y: _slope(x, y) * x.std() / y.std(),
    "slope": _slope,
    "intercept": lambda x, y: y.mean() - _slope(x, y) * x.mean(),
    "cross": _cross,
    "norm": lambda values: np.linalg.norm(np.ravel(values)),
    "inverse": lambda matrix: _exact(np.linalg.inv(_regular(matrix))),
    "det": lambda matrix: np.linalg.det(matrix) if np.linalg.matrix_rank(_square(matrix)) == len(matrix) else 0.0,
    "cholesky": lambda matrix: _exact(np.linalg.cholesky(_symmetric(matrix))),
    "eigenvalues": lambda matrix: _exact(np.sort(np.real_if_close(np.linalg.eigvals(_square(matrix))))),
    "linsolve": _linsolve,
    "matrix_power": _matrix_power,
    "complex": lambda one, other: _complex(one, other, is_polar=False),
    "polar": lambda size, angle: _complex(size, angle, is_polar=True),
    "arg": np.angle,
    "interpolate": _interpolate,
    "lookup": _lookup,
    "lookup_below": partial(_lookup, side=-1),
    "lookup_above": partial(_lookup, side=1),
}
