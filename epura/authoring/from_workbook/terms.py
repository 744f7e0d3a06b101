"""Building Epura's formulas and conditions, as trees whose numbers are the workbook's own, without units.

A name that starts with `s` holds text. `pick(test, a, test, b, ...)` is a choice whose tests exclude one another.
"""

import ast
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice

from epura.authoring.from_workbook.book import NotCarriedError
from epura.messages import msg
from epura.problem.formula.syntax import called, operands, text_of, with_operands

Term = ast.expr
Grid = list[list[Term]]

BLANK = ast.Constant(0)
"""An empty cell. This and the next three are told by identity."""
NO_VALUE = ast.BinOp(ast.Constant(0), ast.Div(), ast.Constant(0))
TRUE, FALSE = (ast.Compare(ast.Constant(1), [ast.Eq()], [ast.Constant(other)]) for other in (1, 0))
PI = ast.Name("pi")
TOO_LONG = msg("its formula is too long. Split it among several cells")
_MOST_NODES = 4000
_OPERATORS = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div, "^": ast.Pow}
RELATIONS = {"=": ast.Eq, "<>": ast.NotEq, "<": ast.Lt, ">": ast.Gt, "<=": ast.LtE, ">=": ast.GtE}
_OPPOSITES: dict[type, type] = {ast.Eq: ast.NotEq, ast.Lt: ast.GtE, ast.Gt: ast.LtE}
_OPPOSITES |= {other: one for one, other in _OPPOSITES.items()}


def literal(value: float) -> Term:
    size = ast.Constant(int(abs(value)) if value % 1 == 0 and abs(value) < 1e15 else abs(float(value)))
    return ast.UnaryOp(ast.USub(), size) if value < 0 else size


def constant(term: Term) -> float | None:
    match term:
        case ast.Constant(value=int() | float() as value):
            return float(value)
        case ast.UnaryOp(op=ast.USub(), operand=operand) if (size := constant(operand)) is not None:
            return -size
    return None


def call(name: str, *arguments: Term) -> Term:
    return ast.Call(ast.Name(name), list(arguments), [])


def operation(left: Term | float, sign: str, right: Term | float) -> Term:
    one, other = (side if isinstance(side, Term) else literal(side) for side in (left, right))
    return ast.BinOp(one, _OPERATORS[sign](), other)


def chain(sign: str, terms: Sequence[Term]) -> Term:
    if len(terms) > 150:
        raise NotCarriedError(TOO_LONG)
    return reduce(lambda left, right: operation(left, sign, right), terms) if terms else literal(0)


def limited(term: Term) -> Term:
    """A part may stand in a tree many times, so a short formula can make a vast one."""
    if next(islice(ast.walk(term), _MOST_NODES, None), None):
        raise NotCarriedError(TOO_LONG)
    return term


def rewritten(term: Term, change: Callable[[Term], Term]) -> Term:
    """From the leaves up."""
    return change(
        term if term is NO_VALUE else with_operands(term, [rewritten(each, change) for each in operands(term)])
    )


def written(term: Term) -> str:
    return re.sub(r"""("[^"]*"|'[^']*')| \*\* """, lambda match: match[1] or "^", text_of(term))


def is_test(term: Term) -> bool:
    return isinstance(term, ast.Compare | ast.BoolOp) or isinstance(getattr(term, "op", None), ast.Not)


def is_text(term: Term) -> bool:
    """Of a term with cases, whether none of them is a number."""
    if called(term) in ("if", "pick"):
        leaves = [leaf for _, leaf in cases(term) if leaf is not NO_VALUE and leaf is not BLANK]
        return any(map(is_text, leaves)) and all(is_text(leaf) or leaf is FALSE for leaf in leaves)
    return term.id.startswith("s") if isinstance(term, ast.Name) else isinstance(getattr(term, "value", None), str)


def is_never_negative(term: Term, positive: Collection[str] = ()) -> bool:
    match term:
        case ast.BinOp(left=base, op=ast.Pow(), right=power):
            return (constant(power) or 1) % 2 != 1 or is_never_negative(base, positive)
        case ast.BinOp(op=ast.Add() | ast.Mult() | ast.Div()):
            return all(is_never_negative(each, positive) for each in operands(term))
        case ast.Name(id=name):
            return name == "pi" or name in positive
        case ast.Call(func=ast.Name(id="min" | "max" | "round" | "ceil" | "floor" | "trunc"), args=arguments):
            return all(is_never_negative(each, positive) for each in arguments)
    return called(term) in ("sqrt", "abs", "exp") or isinstance(term, ast.Constant)


def cases(term: Term, path: Term = TRUE) -> Iterator[tuple[Term, Term]]:
    """Each outcome, with the condition under which it is taken."""
    parts = operands(term)
    if called(term) == "if":
        yield from cases(parts[1], all_of([path, parts[0]]))
        yield from cases(parts[2], all_of([path, negated(parts[0])]))
    elif called(term) == "pick":
        for test, outcome in zip(parts[::2], parts[1::2], strict=True):
            yield from cases(outcome, all_of([path, test]))
    else:
        yield path, term


def branch(test: Term, if_so: Term, if_not: Term) -> Term:
    return if_so if test is TRUE else if_not if test is FALSE else call("if", test, if_so, if_not)


def first_of(pairs: Sequence[tuple[Term, Term]], otherwise: Term = NO_VALUE) -> Term:
    if len(pairs) > 100:
        raise NotCarriedError(TOO_LONG)
    return reduce(lambda rest, pair: branch(pair[0], pair[1], rest), reversed(pairs), otherwise)


def negated(test: Term) -> Term:
    match test:
        case _ if test is TRUE or test is FALSE:
            return FALSE if test is TRUE else TRUE
        case ast.Compare(left=left, ops=[relation], comparators=right):
            return ast.Compare(left, [_OPPOSITES[type(relation)]()], right)
        case ast.BoolOp(op=joint, values=tests):
            return (any_of if isinstance(joint, ast.And) else all_of)(map(negated, tests))
    raise AssertionError(ast.dump(test))


def all_of(tests: Iterable[Term]) -> Term:
    return _joined(ast.And(), tests, TRUE, FALSE)


def any_of(tests: Iterable[Term]) -> Term:
    return _joined(ast.Or(), tests, FALSE, TRUE)


def _joined(joint: ast.boolop, tests: Iterable[Term], idle: Term, decisive: Term) -> Term:
    kept: list[Term] = []
    for test in tests:
        is_alike = isinstance(test, ast.BoolOp) and type(test.op) is type(joint)
        kept += operands(test) if is_alike else [test] * (test is not idle)
    return decisive if decisive in kept else ast.BoolOp(joint, kept) if len(kept) > 1 else kept[0] if kept else idle


def as_number(term: Term) -> Term:
    """A case that gives text has no value."""
    if is_text(term):
        raise NotCarriedError(msg("it calculates with text"))
    return _as_number(term)


def _as_number(term: Term) -> Term:
    parts = operands(term)
    if is_test(term):
        return branch(term, literal(1), literal(0))
    if called(term) == "if":
        return branch(parts[0], _as_number(parts[1]), _as_number(parts[2]))
    if called(term) == "pick":
        return first_of([*zip(parts[::2], map(_as_number, parts[1::2]), strict=True)])
    return NO_VALUE if is_text(term) else term


def as_test(term: Term) -> Term:
    if is_test(term):
        return term
    if (value := constant(term)) is not None:
        return TRUE if value else FALSE
    if called(term) == "if" and all(is_test(leaf) or constant(leaf) is not None for _, leaf in cases(term)):
        return any_of(all_of([path, as_test(leaf)]) for path, leaf in cases(term))
    return compared(term, "<>", literal(0))


def compared(left: Term, sign: str, right: Term | float) -> Term:
    right = right if isinstance(right, Term) else literal(right)
    if not (is_text(left) or is_text(right)):
        return ast.Compare(as_number(left), [RELATIONS[sign]()], [as_number(right)])
    if sign not in ("=", "<>"):
        raise NotCarriedError(msg("it compares text by its order"))
    pairs = ((all_of([here, there]), one, other) for here, one in cases(left) for there, other in cases(right))
    same = any_of(all_of([path, _is_same(one, other)]) for path, one, other in islice(pairs, _MOST_NODES))
    return limited(same if sign == "=" else negated(same))


def _is_same(one: Term, other: Term) -> Term:
    one, other = (ast.Constant("") if side is BLANK else side for side in (one, other))
    if isinstance(one, ast.Constant) and isinstance(other, ast.Constant):
        return TRUE if one.value == other.value else FALSE
    if is_text(one) != is_text(other) and not any(
        is_text(side) and isinstance(side, ast.Name) for side in (one, other)
    ):
        return FALSE
    return ast.Compare(one, [ast.Eq()], [other])
