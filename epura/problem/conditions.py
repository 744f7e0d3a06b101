"""Conditions such as `d < D` or `2 <= l / d <= 10`: formulas joined by comparisons and by `and` or `or`."""

import ast
import math
from collections.abc import Callable
from dataclasses import dataclass

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Formula, parse_formula

# For each comparison, the signs of left minus right that satisfy it.
_SIGNS = {ast.Lt: (-1,), ast.LtE: (-1, 0), ast.Gt: (1,), ast.GtE: (0, 1), ast.Eq: (0,), ast.NotEq: (-1, 1)}


@dataclass(frozen=True)
class Condition:
    alternatives: list[list[tuple[Formula, tuple[int, ...]]]]
    """It holds if all the differences of one alternative have an allowed sign."""

    @property
    def differences(self) -> list[Formula]:
        return [difference for alternative in self.alternatives for difference, _ in alternative]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for difference in self.differences for name in difference.names))

    def holds_for(self, *values: float) -> bool:
        """The values follow `names`."""
        return self.holds(dict(zip(self.names, values, strict=True)).__getitem__)

    def holds(self, value_of: Callable[[str], float]) -> bool:
        def sign(difference: Formula) -> int | None:
            values = [value_of(name) for name in difference.names]
            value, _ = difference.evaluate(values, [abs(each) for each in values])
            return None if math.isnan(value) else (value > 0) - (value < 0)

        return any(all(sign(difference) in signs for difference, signs in each) for each in self.alternatives)


def parse_condition(text: str) -> Condition:
    advice = msg(
        "The condition '{text}' cannot be read. Write comparisons, as in d < D or 2 <= l / d <= 10.", text=text
    )
    try:
        tree = ast.parse(text.strip()[:1000], mode="eval").body
    except (SyntaxError, ValueError, RecursionError) as error:
        raise EpuraError(advice) from error
    alternatives = []
    for alternative in _operands(tree, ast.Or):
        tests = []
        for test in _operands(alternative, ast.And):
            if not isinstance(test, ast.Compare) or any(type(operator) not in _SIGNS for operator in test.ops):
                raise EpuraError(advice)
            sides = [ast.unparse(side) for side in (test.left, *test.comparators)]
            for left, operator, right in zip(sides, test.ops, sides[1:], strict=False):
                tests.append((parse_formula(f"({left}) - ({right})"), _SIGNS[type(operator)]))
        alternatives.append(tests)
    return Condition(alternatives)


def _operands(node: ast.expr, joined_by: type[ast.boolop]) -> list[ast.expr]:
    return node.values if isinstance(node, ast.BoolOp) and isinstance(node.op, joined_by) else [node]
