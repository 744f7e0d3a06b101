"""Formulas: parsed against a whitelist, and evaluated in SI.

Arithmetic on plain numbers is compiled once. Series, matrices, complex numbers and equations go through numpy.
"""

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import Any

from epura.problem.formula import compiling, syntax
from epura.problem.formula.compiling import value_function
from epura.problem.formula.composite import Composite
from epura.problem.rounding import significant

__all__ = ["Composite", "Formula", "formula_of", "parse_formula", "value_function"]


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: ast.expr
    names: tuple[str, ...]
    pick: Callable[[Mapping[str, Any]], Sequence[Any]]
    """Takes what a mapping has under `names`."""
    is_bare: bool
    """It is plain, and has neither a unit nor a column in it, so it can be evaluated as it stands."""
    _function: Callable[[Sequence[float], Sequence[float]], tuple[float, float]] | None

    @property
    def is_plain(self) -> bool:
        """It is arithmetic and functions of single numbers, with no condition."""
        return self._function is not None

    def rounded(self, values: Sequence[Any], figures: int) -> float:
        """The value when each sum on the way is written down to so many figures, as on paper."""
        try:
            if self._function is None or any(isinstance(value, str) for value in values):
                return significant(self.evaluate(values, [0.0] * len(values))[0], figures)
            return significant(_rounding_function(self, figures)(values), figures)
        except (ArithmeticError, ValueError):
            return math.nan

    def evaluate(self, values: Sequence[Any], scales: Sequence[Any]) -> tuple[Any, float]:
        """The value, and its scale: what it would be if no term cancelled another. NaN where there is no value.

        The arguments follow `names`. The value is a float, or else a `Composite`.
        """
        try:
            value, scale = self._function(values, scales)  # type: ignore[misc]
            # The inputs are checked too, since min and max let a NaN through unnoticed.
            if not math.isfinite(scale + sum(values)):
                return math.nan, math.nan
        except (ArithmeticError, ValueError):
            return math.nan, math.nan
        except TypeError:
            # It was not compiled, or an input is no float. Asking first would slow every ordinary step.
            from epura.problem.formula.interpreter import interpret

            return interpret(self.tree, self.names, values, scales)
        return (0.0 if abs(value) < 1e-12 * scale else value), scale


@lru_cache(maxsize=8192)
def parse_formula(text: str) -> Formula:
    with syntax.explained(text):
        tree = syntax.parse(text)
        names = syntax.names_in(tree)
        function = compiling.with_scale(tree, names)
    is_bare = function is not None and "[" not in text and not any("." in name for name in names)
    return Formula(text, tree, names, _picker(names), is_bare, function)


def _picker(names: tuple[str, ...]) -> Callable[[Mapping[str, Any]], Sequence[Any]]:
    if len(names) > 1:
        return itemgetter(*names)
    only = names[0] if names else ""
    return (lambda mapping: (mapping[only],)) if names else lambda _: ()


def formula_of(tree: ast.expr) -> Formula:
    """A formula that Epura has made from an author's."""
    return parse_formula(syntax.Rewritten(syntax.text_of(tree)))


@lru_cache(maxsize=8192)
def _rounding_function(formula: Formula, figures: int) -> Callable[[Sequence[float]], float]:
    return value_function(formula.tree, formula.names, lambda total: significant(total, figures))
