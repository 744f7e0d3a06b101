"""Conditions such as `d < D`, `2 <= l / d <= 10` or `steel == "S235"`: comparisons joined by `and`, `or` and `not`."""

import ast
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Composite, syntax
from epura.problem.formula.conversions import as_bare_numbers, difference
from epura.problem.units import Unit, unit

Fact = tuple[ast.Compare, bool]
"""A comparison, and whether it holds."""


@dataclass(frozen=True, eq=False)
class Condition:
    text: str
    tree: ast.expr
    names: tuple[str, ...]
    temperatures: frozenset[str] = frozenset()
    """Those of the names that are in degrees Celsius."""

    @property
    def comparisons(self) -> list[ast.Compare]:
        return list(_comparisons(self.tree))

    def in_stated_units(self, units: Mapping[str, Unit]) -> "Condition":
        """As an empirical formula means it."""
        return _in_stated_units(self.text, tuple(units.get(name, unit("")) for name in self.names))

    def holds_for(self, *values: Any) -> bool | None:
        """The values follow `names`."""
        return self.holds(dict(zip(self.names, values, strict=True)).__getitem__)

    def holds(self, value_of: Callable[[str], Any]) -> bool | None:
        """None if it compares a series, and so has an outcome for each element."""
        try:
            return self.reasons(value_of)[0]
        except _SeriesError:
            return None

    def reasons(self, value_of: Callable[[str], Any], node: ast.expr | None = None) -> tuple[bool, list[Fact]]:
        """Whether it holds, and the comparisons that decide that. The others are not evaluated."""
        match node := node or self.tree:
            case ast.BoolOp(op=joint, values=tests):
                decisive, facts = isinstance(joint, ast.Or), []
                for test in tests:
                    outcome, found = self.reasons(value_of, test)
                    if outcome == decisive:
                        return outcome, found
                    facts += found
                return not decisive, facts
            case ast.UnaryOp(operand=operand):
                outcome, facts = self.reasons(value_of, operand)
                return not outcome, facts
        assert isinstance(node, ast.Compare)
        outcome = self._sign(node, value_of) in syntax.RELATIONS[type(node.ops[0])]
        return outcome, [(node, outcome)]

    def _sign(self, node: ast.Compare, value_of: Callable[[str], Any]) -> int | None:
        """That of left minus right."""
        left, right = (_plain_side(side, value_of) for side in (node.left, node.comparators[0]))
        if isinstance(left, str) or isinstance(right, str):
            return _sign_of_texts(left, right, node)
        gap = _difference(node.left, node.comparators[0], self.temperatures)
        values = [value_of(name) for name in gap.names]
        value, _ = gap.evaluate(values, [0.0 if isinstance(each, str) else abs(each) for each in values])
        if isinstance(value, Composite):
            raise _SeriesError
        return None if math.isnan(value) else (value > 0) - (value < 0)


class _SeriesError(Exception):
    pass


@lru_cache(maxsize=8192)
def parse_condition(text: str, temperatures: frozenset[str] = frozenset()) -> Condition:
    try:
        tree = syntax.parse_test(text)
    except (SyntaxError, ValueError, RecursionError, OverflowError, MemoryError) as error:
        raise EpuraError(
            msg("The condition '{text}' cannot be read. Write comparisons, as in d < D or 2 <= l / d <= 10.", text=text)
        ) from error
    return Condition(text, tree, syntax.names_in(tree), temperatures)


@lru_cache(maxsize=4096)
def _in_stated_units(text: str, units: tuple[Unit, ...]) -> Condition:
    written = parse_condition(text)
    tree = as_bare_numbers(written.tree, dict(zip(written.names, units, strict=True)))
    return Condition(text, tree, written.names)


def _comparisons(node: ast.expr) -> Iterator[ast.Compare]:
    if isinstance(node, ast.Compare):
        yield node
    else:
        yield from (each for operand in syntax.operands(node) for each in _comparisons(operand))


_difference = lru_cache(maxsize=8192)(difference)


def _plain_side(node: ast.expr, value_of: Callable[[str], Any]) -> Any:
    """The value of a lone name or literal, and otherwise None."""
    value = value_of(node.id) if isinstance(node, ast.Name) and node.id != "pi" else getattr(node, "value", None)
    if isinstance(value, Composite):
        raise _SeriesError
    return value if isinstance(value, str | float | int) else None


def _sign_of_texts(left: Any, right: Any, node: ast.Compare) -> int:
    """A scheme that is called 3 is compared as a number."""
    with suppress(ValueError, TypeError):
        return (float(left) > float(right)) - (float(left) < float(right))
    if left is None or right is None or not isinstance(node.ops[0], ast.Eq | ast.NotEq):
        raise EpuraError(msg("In {formula}, text can only be compared with == or !=.", formula=syntax.text_of(node)))
    return int(left != right)
