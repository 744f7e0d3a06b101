"""An expression as the right answer. It is text over its variables, with every number in its declared unit."""

import ast
import math
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Formula, effort, formula_of, parse_formula
from epura.problem.formula.composite import TooLargeError
from epura.problem.formula.conversions import in_kelvins, in_stated_units
from epura.problem.formula.simplifying import simplified
from epura.problem.formula.syntax import Rewritten, amount, operands, text_of, with_operands, with_unit
from epura.problem.rounding import significant
from epura.problem.steps import Variable
from epura.problem.units import Unit, unit

_POINTS = 24
FIGURES = 7
_LONGEST_KEY = 2000


def points(variables: Sequence[Variable]) -> Iterator[dict[str, float]]:
    """The same every time. Each variable is spread over its whole range, evenly in the logarithm where that can be.

    An angle is in radians, as it is in a formula.
    """
    rng = random.Random(0)
    orders = [sorted(range(_POINTS), key=lambda _: rng.random()) for _ in variables]
    for places in zip(*orders, strict=True):
        shares = [(place + rng.random()) / _POINTS for place in places]
        yield {
            name: (low * (high / low) ** share if low > 0 else low + (high - low) * share) * radians_in(own)
            for (name, own, low, high), share in zip(variables, shares, strict=True)
        }


def radians_in(unit_text: str) -> float:
    """1 for all but an angle."""
    own = unit(unit_text)
    return own.factor if own.angle and not own.dimension else 1.0


def value_at(formula: Formula, values: Mapping[str, float]) -> tuple[float, float]:
    inputs = formula.pick(values)
    return formula.evaluate(inputs, [abs(each) for each in inputs])


def compact(tree: ast.expr) -> str:
    return Rewritten(re.sub(r"(?<=\d)\.0(?!\d)", "", re.sub(r" ([*/^]) ", r"\1", text_of(tree).replace("**", "^"))))


def in_si(
    formula: Formula, variables: Sequence[Variable], result: Unit, units: Mapping[str, Unit], *, is_empirical: bool
) -> tuple[Formula, Unit]:
    """The formula as it has to be evaluated, and the unit of its value, which may be a change of temperature."""
    known = {**units, **{each.name: unit(each.unit) for each in variables}}
    if is_empirical:
        return in_stated_units(formula, tuple(formula.pick(known)), result), result
    temperatures = frozenset(name for name in formula.names if known[name].is_celsius)
    exact, is_celsius = in_kelvins(formula, temperatures, result.is_celsius)
    return exact, unit("delta_degC") if result.is_celsius and not is_celsius else result


def key_text(
    formula: Formula, variables: Sequence[Variable], result: Unit, units: Mapping[str, Unit], *values: Any
) -> str:
    """`units` and `values` are those of the formula's other names. A value that is text is an earlier expression."""
    known = dict(zip(units, values, strict=True))
    if any((isinstance(value, float) and math.isnan(value)) or value == "" for value in values):
        return ""
    factors = {each.name: unit(each.unit).factor / radians_in(each.unit) for each in variables}
    factors |= {name: own.factor for name, own in units.items()}
    earlier = sum(len(text) * formula.text.count(name) for name, text in known.items() if isinstance(text, str))
    if earlier > _LONGEST_KEY:
        raise TooLargeError(
            msg("An expression may have up to {limit:,} characters, with the earlier ones in it.", limit=_LONGEST_KEY)
        )

    def filled(node: ast.expr, is_in_si: bool) -> ast.expr:
        if found := amount(node):
            return ast.Constant(significant(found[0] * (found[1].factor if is_in_si else 1), FIGURES))
        if not isinstance(node, ast.Name) or node.id == "pi":
            return with_operands(node, [filled(each, is_in_si) for each in operands(node)])
        if isinstance(value := known.get(node.id), float):
            is_angle = bool(units[node.id].angle)
            return with_unit(significant(value / (1 if is_in_si or is_angle else factors[node.id]), FIGURES), "")
        return _times(parse_formula(Rewritten(value)).tree if value else node, factors[node.id] if is_in_si else 1)

    declared, exact = (
        formula_of(filled(formula.tree, False)),
        formula_of(_times(filled(formula.tree, True), 1 / result.factor)),
    )
    effort.spend(len(exact.text))
    if not exact.is_plain:
        raise EpuraError(msg("An expression may have only arithmetic and the functions of single numbers."))
    if not set(exact.names) <= factors.keys() - known.keys():
        return ""
    pairs = [(value_at(declared, point)[0], value_at(exact, point)[0]) for point in points(variables)]
    if sum(math.isfinite(value) for _, value in pairs) < _POINTS // 3:
        return ""
    is_coherent = all(math.isnan(value) or math.isclose(own, value, rel_tol=1e-5) for own, value in pairs)
    return compact(simplified((declared if is_coherent else exact).tree))


def _times(node: ast.expr, factor: float) -> ast.expr:
    return node if factor == 1 else ast.BinOp(ast.Constant(significant(factor, 9)), ast.Mult(), node)
