"""A step as a textbook prints it: the formula, the numbers put in, and the result. Each equality is true as written."""

import ast
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from epura.generator import notation
from epura.generator.formula_layout import RELATIONS, with_numbers, with_symbols
from epura.generator.substitution import (
    Filled,
    figures_needed,
    holds_as_declared,
    in_si,
    with_amounts_named,
    without_series,
)
from epura.problem.conditions import parse_condition
from epura.problem.formula import Composite, Formula, formula_of, parse_formula
from epura.problem.formula.syntax import Rewritten, called, names_in, operands
from epura.problem.steps import Comparison, Quantity, Step
from epura.templates import escape

_MINUS_ZERO = re.compile(r"^-(?=0(?![\d.]|\{,\}))")
_EQUALS, _NEARLY = r"\Eq ", r"\approx "
_BRACES = re.compile("[{} ]")
_TO_RADIANS = {"rpm": "pi * x / 30", "deg": "pi * x / 180", "deg/m": "pi * x / 180"}
_OPPOSITES = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}


def equation(
    step: Step, formula: Formula, quantities: Mapping[str, Quantity], language: str, *, is_asked: bool = False
) -> str:
    """`is_asked` is for a series or a matrix whose elements are."""
    filled = with_amounts_named(step.detail.written or formula, quantities)
    is_asked, everything = is_asked or bool(step.ask), (step, *filled.inputs)
    symbols = [notation.symbol(each, language) for each in everything]
    if not formula.is_bare or step.detail.written or not all(isinstance(each.value, float) for each in everything):
        return _equation(step, formula, filled, symbols, language, is_asked)
    # In a large class, most steps have the same numbers as a classmate's.
    facts = [(each.name, each.value, each.unit, notation.figures(each)) for each in everything]
    least = None if step.kind == "number" else (step.least, step.detail.figures)
    slot = _slot((formula, language, is_asked, least, *symbols, *facts))
    if not slot:
        slot.append(_equation(step, formula, filled, symbols, language, is_asked))
    return slot[0]


@lru_cache(maxsize=16384)
def _slot(key: object) -> list[str]:
    return []


def _equation(step: Step, formula: Formula, filled: Filled, names: list[str], language: str, is_asked: bool) -> str:
    """`names` are the symbols of the step and of its inputs."""
    computed = step if step.kind == "number" else replace(step, value=step.least, kind="number")
    symbol, *symbols = names
    value = notation.value(step, language)
    final = rf"\Result{{{value}}}" if is_asked and r"\allowbreak" not in value else value
    if called(filled.formula.tree) == "solve" and step.kind == "number":
        return rf"{_equation_solved(filled, computed, language)}\Hence {symbol}={final}"
    is_renaming = isinstance(filled.formula.tree, ast.Name) and bool(filled.inputs)
    if is_renaming and filled.inputs[0].unit.text in _TO_RADIANS and step.unit.factor == 1 and not step.detail.written:
        filled, is_renaming = Filled(parse_formula(_TO_RADIANS[filled.inputs[0].unit.text]), filled.inputs), False
        chain = with_symbols(filled.formula, symbols, language) + _EQUALS
        shown = [notation.number(float(each.shown), language, notation.figures(each) + 1) for each in filled.inputs]
        chain += with_numbers(filled.formula, shown, shown, language) + _EQUALS
    elif not formula.names and not formula.is_bare and len(filled.inputs) == 1 and not operands(_unsigned(filled)):
        chain = ""
    else:
        in_symbols = with_symbols(filled.formula, symbols, language)
        chain = (
            ""
            if _BRACES.sub("", in_symbols.replace("overline", "bar")) == _BRACES.sub("", symbol)
            else in_symbols + _EQUALS
        )
        chain += "" if is_renaming else _worked_out(filled, computed, language)
    if chain == (result := notation.numbers(computed.shown, language, notation.figures(computed))) + _EQUALS:
        chain = ""
    if step.kind == "number":
        return f"{symbol}={chain}{final}"
    if float(step.value) < step.least * (1 - 1e-9):
        result += _NEARLY + notation.number(float(computed.shown), language, 3)
    return rf"{symbol}\ge {chain}{notation.with_unit(result, step.unit, language)}\Hence {symbol}={final}"


def _unsigned(filled: Filled) -> ast.expr:
    tree = filled.formula.tree
    return tree.operand if isinstance(tree, ast.UnaryOp) else tree


def _worked_out(filled: Filled, step: Step, language: str) -> str:
    """The numbers put in and, if they are in SI, what they give in SI. Each is followed by its sign."""
    numeric = without_series(filled)
    if numeric is None or (isinstance(numeric.formula.tree, ast.Name) and numeric.inputs):
        return ""
    as_declared = bool(step.detail.written) or holds_as_declared(numeric, step.shown)
    chain = ""
    if numeric.inputs:
        figures, is_exact = figures_needed(numeric, step.value) if not step.detail.written else (None, True)
        numbers = _numbers_put_in(numeric, figures, as_declared, language)
        if numbers != notation.numbers(step.shown, language, notation.figures(step)) or not as_declared:
            chain = numbers + (_EQUALS if is_exact else _NEARLY)
    if not as_declared and step.unit.factor != 1 and step.value:
        digits = notation.numbers(step.value, language, notation.figures(step), 0)
        chain += notation.with_unit(digits, in_si(step.unit), language) + _EQUALS
    return chain


def _numbers_put_in(filled: Filled, figures: list[int] | None, as_declared: bool, language: str) -> str:
    numbers, angles = [], []
    has_matrix = any(isinstance(each.value, Composite) and len(each.value.shape) == 2 for each in filled.inputs)
    for each, count in zip(filled.inputs, figures or map(notation.figures, filled.inputs), strict=True):
        if (
            has_matrix
            and isinstance(each.value, Composite)
            and len(each.value.shape) == 1
            and not _is_on_the_left(each.name, filled)
        ):
            each = replace(each, value=Composite.of([[number] for number in each.value.data]))
        shown = notation.numbers(each.shown, language, count) if as_declared or each.unit.text == "deg" else ""
        numbers.append(shown if as_declared else notation.number_in_si(each, language, count))
        angles.append(notation.with_unit(shown, each.unit, language) if each.unit.text == "deg" else numbers[-1])
    return _MINUS_ZERO.sub("", with_numbers(filled.formula, numbers, angles, language))


def _is_on_the_left(name: str, filled: Filled) -> bool:
    """Of a matrix, where a vector is a row."""
    products = (n for n in ast.walk(filled.formula.tree) if isinstance(n, ast.BinOp) and isinstance(n.op, ast.MatMult))
    return any(isinstance(node.left, ast.Name) and node.left.id == name for node in products)


def _equation_solved(filled: Filled, step: Step, language: str) -> str:
    test = operands(filled.formula.tree)[0]
    sides = operands(test) if isinstance(test, ast.Compare) else [test, ast.Constant(0)]
    variable = operands(filled.formula.tree)[1]
    own = replace(step, name=names_in(variable)[0])
    known = {**dict(zip(filled.formula.names, filled.inputs, strict=True)), own.name: own}
    return "=".join(_in_symbols(formula_of(side), known, language) for side in sides)


def _in_symbols(formula: Formula, quantities: Mapping[str, Quantity], language: str) -> str:
    formula, inputs = with_amounts_named(formula, quantities)
    return with_symbols(formula, [notation.symbol(each, language) for each in inputs], language)


def expression(text: str, language: str) -> str:
    formula = parse_formula(Rewritten(text))
    return with_symbols(formula, [notation.default_symbol(name) for name in formula.names], language)


def expression_step(step: Step, quantities: Mapping[str, Quantity], language: str) -> str:
    assert step.detail.written
    own = {each.name: Quantity(each.name, None, step.unit, 0.0, 0.0) for each in step.detail.variables}
    written, key = (
        _in_symbols(step.detail.written, {**quantities, **own}, language),
        expression(str(step.value), language),
    )
    return f"{notation.symbol(step, language)}={(written + _EQUALS) * (written != key)}\\Result{{{key}}}"


def comparison(entry: Comparison, quantities: Mapping[str, Quantity], language: str) -> str:
    sides = [quantities[entry.name], quantities[entry.limit]]
    left, right = (f"{notation.symbol(side, language)}={notation.value(side, language)}" for side in sides)
    return left + (r"\;\le\;" if entry.holds else r"\;>\;") + right


def reasons(step: Step, quantities: Mapping[str, Quantity], language: str) -> Iterator[str]:
    """The comparisons that chose a step's formula or its row, each the way round that is true."""
    if table := step.detail.table:
        columns = table.columns_for(step.detail.reasons[0][0].names)
        for node in step.detail.reasons[0][0].comparisons:
            yield _fact(node, True, {**quantities, **columns}, language)
        return
    for condition, _ in step.detail.reasons:
        written = dict(zip(condition.comparisons, parse_condition(condition.text).comparisons, strict=True))
        for node, holds in condition.reasons(lambda name: quantities[name].value)[1]:
            # Which scheme it is needs no saying.
            is_label = isinstance(node.ops[0], ast.Eq | ast.NotEq) and not any(
                isinstance(quantities[name], Step) for name in names_in(node)
            )
            if not is_label:
                yield _fact(written[node], holds, quantities, language)


def _fact(node: ast.Compare, holds: bool, quantities: Mapping[str, Quantity], language: str) -> str:
    def side(tree: ast.expr) -> str:
        if isinstance(tree, ast.Constant) and isinstance(tree.value, str):
            return rf"\mbox{{{escape(tree.value)}}}"
        text = _in_symbols(formula_of(tree), quantities, language)
        quantity = quantities.get(tree.id) if isinstance(tree, ast.Name) else None
        return (
            f"{text}={notation.value(quantity, language)}"
            if quantity and not isinstance(quantity.value, Composite)
            else text
        )

    relation = type(node.ops[0])
    return rf"{side(node.left)}\;{RELATIONS[relation if holds else _OPPOSITES[relation]]}\;{side(node.comparators[0])}"
