"""The parts of a formula that can each be got wrong: its terms, its names, its fractions and its sines."""

import ast
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from epura.problem.formula import Formula, value_function

Role = Literal["term", "name", "fraction", "sine"]


@dataclass(frozen=True)
class Part:
    role: Role
    names: tuple[str, ...]
    tree: ast.expr
    setting: str = ""
    """For a term: it and the sum that it ends or begins, as the same sum may stand in other formulas."""


@dataclass(frozen=True)
class Parts:
    parts: Sequence[Part]
    _formula: Formula
    _function: Callable[[Sequence[float]], float]

    def value(self, values: Sequence[float], index: int, factor: float) -> float:
        """The formula's, with one part multiplied by `factor`."""
        factors = [1.0] * len(self.parts)
        factors[index] = factor
        try:
            return self._function([*values, *factors])
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def inverting_factor(self, values: Sequence[float], index: int) -> float:
        """What turns a fraction upside down, or a sine into its cosine and back."""
        part = self.parts[index]
        try:
            value = _value_of(self._formula, part.tree)(values)
            return math.sqrt(1 - value**2) / abs(value) if part.role == "sine" else value**-2
        except (ArithmeticError, ValueError, TypeError):
            return math.nan


@lru_cache(maxsize=8192)
def _value_of(formula: Formula, tree: ast.expr) -> Callable[[Sequence[float]], float]:
    return value_function(tree, formula.names)


@lru_cache(maxsize=8192)
def parts_of(formula: Formula) -> Parts:
    parts: list[Part] = []

    def marked(node: ast.expr, original: ast.expr, role: Role, whole: ast.expr | None = None) -> ast.expr:
        names = (each.id for each in ast.walk(original) if isinstance(each, ast.Name) and each.id in formula.names)
        setting = f"{ast.unparse(original)} in {ast.unparse(whole)}" if whole else ""
        parts.append(Part(role, tuple(dict.fromkeys(names)), original, setting))
        return ast.BinOp(node, ast.Mult(), ast.Name(f" {len(parts) - 1}"))

    def visit(node: ast.expr, whole: ast.expr | None = None) -> ast.expr:
        """`whole` is what it is a term of."""
        copy = node
        match node:
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as operator, right=right):
                is_chain = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Add | ast.Sub)
                copy = ast.BinOp(visit(left, None if is_chain else node), operator, visit(right, node))
            case ast.BinOp(left=left, op=operator, right=right):
                copy = ast.BinOp(visit(left), operator, visit(right))
                if isinstance(operator, ast.Div) and _is_one_quantity(left) and _is_one_quantity(right):
                    copy = marked(copy, node, "fraction")
            case ast.UnaryOp(op=sign, operand=operand):
                copy = ast.UnaryOp(sign, visit(operand))
            case ast.Call(func=ast.Name(id=name) as function, args=arguments):
                copy = ast.Call(
                    function, [visit(each, node if name in ("min", "max") else None) for each in arguments], []
                )
                copy = marked(copy, node, "sine") if name in ("sin", "cos") else copy
            case ast.Name(id=name) if name in formula.names:
                copy = marked(node, node, "name")
        return marked(copy, node, "term", whole) if whole else copy

    if not formula.is_plain:
        return Parts([], formula, lambda values: math.nan)
    tree = visit(formula.tree)
    return Parts(parts, formula, value_function(tree, [*formula.names, *(f" {n}" for n in range(len(parts)))]))


def _is_one_quantity(node: ast.expr) -> bool:
    match node:
        case ast.Call(func=ast.Name(id="abs"), args=[inner]):
            return _is_one_quantity(inner)
        case ast.BinOp(left=ast.Name(), op=ast.Add() | ast.Sub(), right=ast.Name()):
            return True
    return isinstance(node, ast.Name)


def degree_of_root(formula: Formula) -> float | None:
    """If the last thing that the formula does is to take a root."""
    match formula.tree:
        case ast.Call(func=ast.Name(id="sqrt")):
            return 2
        case ast.Call(func=ast.Name(id="root"), args=[_, ast.Constant(value=int() | float() as degree)]):
            return degree
    return None


@lru_cache(maxsize=8192)
def shape_of(formula: Formula) -> str:
    """The same for formulas that differ only in their names."""
    return " ".join(_kind(node, formula.names) for node in ast.walk(formula.tree))


def _kind(node: ast.AST, names: Sequence[str]) -> str:
    if isinstance(node, ast.Name):
        return "x" if node.id in names else node.id
    return str(node.value) if isinstance(node, ast.Constant) else type(node).__name__
