"""A formula with numbers put in, as one would write it down: 6*x - 2 for 3*2*x^1 + 0*y + -2."""

import ast
import math

from epura.problem.formula.syntax import operands, with_operands, with_unit
from epura.problem.rounding import significant

_FIGURES = 10


def simplified(node: ast.expr) -> ast.expr:
    """Numbers are combined only where that rounds nothing, so 1/3 stays."""
    node = with_operands(node, [simplified(each) for each in operands(node)])
    match node:
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as sign, right=right):
            return _sum(left, 1 if isinstance(sign, ast.Add) else -1, right)
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            (a, one), (b, other) = _split(left), _split(right)
            if _is_short(a * b):
                return _scaled(a * b, _product(one, other) if one and other else one or other)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            (a, one), (b, other) = _split(left), _split(right)
            if b and not other and _is_short(a / b) and (abs(a) != 1 or abs(b) <= 1 or not one):
                return _scaled(a / b, one)
            if one and other and b and 1 not in (abs(a), abs(b)) and _is_short(a / b):
                return _scaled(a / b, ast.BinOp(one, ast.Div(), other))
        case ast.BinOp(left=left, op=ast.Pow(), right=right) if not _split(right)[1]:
            (a, one), b = _split(left), _split(right)[0]
            if b == 1:
                return left
            if not one and b in (2, 3, 4) and abs(a) < 1e50 and _is_short(a**b):
                return _scaled(a**b, None)
        case ast.UnaryOp(op=ast.USub()):
            return _scaled(*_split(node))
    return node


def _sum(left: ast.expr, sign: int, right: ast.expr) -> ast.expr:
    (a, one), (b, other) = _split(left), _split(right)
    b *= sign
    if not (a and b):
        return _scaled(b, other) if b else left
    if not (one or other) and _is_short(a + b):
        return _scaled(a + b, None)
    return ast.BinOp(left, ast.Add() if b > 0 else ast.Sub(), _scaled(abs(b), other))


def _split(node: ast.expr) -> tuple[float, ast.expr | None]:
    """The coefficient, and the rest if there is any."""
    match node:
        case ast.Constant(value=int() | float() as number):
            return float(number), None
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            size, rest = _split(operand)
            return -size, rest
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            size, rest = _split(left)
            return size, ast.BinOp(rest, ast.Mult(), right) if rest else right
    return 1.0, node


def _scaled(size: float, rest: ast.expr | None) -> ast.expr:
    if not (rest and size):
        return with_unit(significant(size, _FIGURES), "")
    if isinstance(rest, ast.BinOp) and isinstance(rest.op, ast.Mult):
        return ast.BinOp(_scaled(size, rest.left), ast.Mult(), rest.right)
    if abs(size) == 1:
        return rest if size > 0 else ast.UnaryOp(ast.USub(), rest)
    return ast.BinOp(_scaled(size, None), ast.Mult(), rest)


def _product(one: ast.expr, other: ast.expr) -> ast.expr:
    if isinstance(other, ast.BinOp) and isinstance(other.op, ast.Mult):
        return ast.BinOp(_product(one, other.left), ast.Mult(), other.right)
    return ast.BinOp(one, ast.Mult(), other)


def _is_short(value: float) -> bool:
    return math.isfinite(value) and math.isclose(significant(value, _FIGURES), value, rel_tol=1e-14)
