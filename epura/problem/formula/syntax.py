"""What a formula may say. Its text becomes a tree of Python's nodes, and only those named here are let through."""

import ast
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

from epura.errors import EpuraError, suggestion
from epura.messages import msg, plural
from epura.problem.formula.functions import FUNCTIONS, LOOKUPS, WITH_A_VARIABLE
from epura.problem.units import Unit, unit

_LONGEST, _DEEPEST, _MOST_NODES = 1000, 200, 2000
_SIGNS = {"^": "**", "×": "*", "·": "*", "−": "-", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", ";": ",", "\n": " "}
_SIGNS |= {"²": "**2", "³": "**3", "=": "==", "\xa0": " "}
_RESPELT = re.compile(
    r"""(?P<text>"[^"]*"|'[^']*'|[<>=!]=)"""
    r"|(?<![\w.])(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) ?\[(?P<unit>[^\[\]\"'\\]*)\]"
    rf"|(?P<keyword>\b(?:if|IF)\s*\()|{'|'.join(map(re.escape, _SIGNS))}"
)
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.MatMult)
RELATIONS = {ast.Lt: (-1,), ast.LtE: (-1, 0), ast.Gt: (1,), ast.GtE: (0, 1), ast.Eq: (0,), ast.NotEq: (-1, 1)}
"""For each comparison, the signs of left minus right that satisfy it."""


class Rewritten(str):
    """Text that Epura made, which may be longer than an author's."""

    __slots__ = ()


@contextmanager
def explained(text: str) -> Iterator[None]:
    try:
        yield
    except (SyntaxError, ValueError, RecursionError, OverflowError, MemoryError) as error:
        raise EpuraError(
            msg("The formula '{text}' cannot be read. Check its brackets and operators.", text=text)
        ) from error
    except EpuraError as error:
        raise EpuraError(msg("The formula '{text}' cannot be used: {cause}", text=text, cause=error)) from error


def parse(text: str) -> ast.expr:
    return _value(_tree(text))


def parse_test(text: str) -> ast.expr:
    """Comparisons of two sides each, joined by `and`, `or` and `not`."""
    return _test(_tree(text))


def _tree(text: str) -> ast.expr:
    if len(text) > _LONGEST and not isinstance(text, Rewritten):
        raise EpuraError(msg("it is longer than {limit} characters. Split it into steps.", limit=_LONGEST))
    tree = ast.parse(_RESPELT.sub(_in_python, text).strip(), mode="eval").body
    level, depth = [tree], 0
    while level := [child for node in level for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]:
        if (depth := depth + 1) > _DEEPEST:
            raise RecursionError
    if _spelt_out(tree) > _MOST_NODES and not isinstance(text, Rewritten):
        raise EpuraError(msg("its conditions stand too deep inside one another. Split it into steps."))
    return tree


def _spelt_out(node: ast.expr) -> int:
    """Its size once `x in [1, 2]` and `1 < x < 2` are comparisons of two sides each, which repeat x."""
    sizes = [_spelt_out(each) for each in operands(node)]
    if isinstance(node, ast.Compare):
        is_list = isinstance(node.ops[0], ast.In | ast.NotIn)
        return sum(sizes) + (sizes[0] * len(operands(node.comparators[0])) if is_list else sum(sizes[1:-1]))
    return 1 + sum(sizes)


def _in_python(match: re.Match[str]) -> str:
    if match["number"]:
        return f'({match["number"]})["{match["unit"]}"]'
    return match["text"] or ("if_(" if match["keyword"] else _SIGNS[match[0]])


def text_of(node: ast.expr) -> str:
    """As an author would write it."""
    return re.sub(r"(?<=\d)\['([^']*)'\]", r"[\1]", ast.unparse(node))


def amount(node: ast.expr) -> tuple[float, Unit] | None:
    """The number and the unit of `40[mm]`."""
    match node:
        case ast.Subscript(value=ast.Constant(value=int() | float() as number), slice=ast.Constant(value=str(text))):
            return float(number), unit(text)
    return None


def with_unit(number: float, unit_text: str) -> ast.expr:
    size = ast.Subscript(ast.Constant(abs(number)), ast.Constant(unit_text)) if unit_text else ast.Constant(abs(number))
    return ast.UnaryOp(ast.USub(), size) if number < 0 else size


def called(node: ast.expr) -> str | None:
    return node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else None


def operands(node: ast.expr) -> list[ast.expr]:
    children = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return [child for child in children if isinstance(child, ast.expr)]


def with_operands(node: ast.expr, new: list[ast.expr]) -> ast.expr:
    """A copy of the node with these in place of its `operands`."""
    match node:
        case ast.Call(func=function):
            return ast.Call(function, new, [])
        case ast.BinOp(op=operator):
            return ast.BinOp(new[0], operator, new[1])
        case ast.UnaryOp(op=sign):
            return ast.UnaryOp(sign, new[0])
        case ast.BoolOp(op=joint):
            return ast.BoolOp(joint, new)
        case ast.Compare(ops=relations):
            return ast.Compare(new[0], relations, new[1:])
        case ast.Subscript():
            return ast.Subscript(new[0], new[1])
        case ast.List():
            return ast.List(new)
        case ast.Tuple():
            return ast.Tuple(new)
    return node


def names_in(node: ast.expr) -> tuple[str, ...]:
    """In the order in which they stand, without the variable of an equation or an integral."""
    if isinstance(node, ast.Name):
        return () if node.id == "pi" else (node.id,)
    found = [names_in(operand) for operand in operands(node)]
    if called(node) in WITH_A_VARIABLE:
        found[:2] = [tuple(name for name in found[0] if name not in found[1])]
    return tuple(dict.fromkeys(name for names in found for name in names))


def _value(node: ast.expr, *, may_be_text: bool = False) -> ast.expr:
    match node:
        case ast.Constant(value=int() | float() | complex() as number) if not isinstance(number, bool):
            if math.isfinite(abs(number)):
                return node
        case ast.Constant(value=str()) if may_be_text:
            return node
        case ast.Name():
            return node
        case ast.Attribute(value=ast.Name(id=table), attr=column) if not column.startswith("_"):
            return ast.Name(f"{table}.{column}")
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return ast.UnaryOp(sign, _value(operand))
        case ast.BinOp(left=left, op=operator, right=right) if isinstance(operator, _OPERATORS):
            return ast.BinOp(_value(left), operator, _value(right))
        case ast.Subscript(value=number) if amount(node):
            _value(number)
            return node
        case ast.Subscript(value=whole, slice=ast.Tuple(elts=[row, column])):
            return ast.Subscript(_value(whole), ast.Tuple([_value(row), _value(column)]))
        case ast.Subscript(value=whole, slice=place):
            return ast.Subscript(_value(whole), _value(place))
        case ast.List(elts=[_, *_] as items):
            return ast.List([_value(item, may_be_text=may_be_text) for item in items])
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            return _call("if" if name == "if_" else name, arguments)
        case ast.Tuple():
            raise EpuraError(msg("write a number with a decimal point, as in 0.5."))
        case ast.Compare() | ast.BoolOp():
            raise EpuraError(msg("a comparison belongs in a condition, as in if(x > 0, a, b)."))
    raise EpuraError(msg("'{formula}' is not a number, a name, arithmetic or a known function.", formula=text_of(node)))


def _call(name: str, arguments: list[ast.expr]) -> ast.expr:
    if name not in FUNCTIONS:
        hint = suggestion(name, FUNCTIONS)
        raise EpuraError(msg("there is no function '{name}'. {suggestion}", name=name, suggestion=hint))
    _check_count(name, len(arguments))
    first, *rest = arguments
    if name == "if" or (name == "solve" and isinstance(first, ast.Compare) and [*map(type, first.ops)] == [ast.Eq]):
        first = _test(first)
    else:
        first = _value(first, may_be_text=name == "lookup")
    if name in WITH_A_VARIABLE:
        if not isinstance(rest[0], ast.Name) or rest[0].id not in names_in(first):
            raise EpuraError(
                msg("the second argument of {name} is the variable that stands in the first one.", name=name)
            )
        if any(called(node) in WITH_A_VARIABLE for node in ast.walk(first) if isinstance(node, ast.expr)):
            raise EpuraError(msg("solve and integral cannot stand inside one another."))
    others = [_value(each, may_be_text=name in LOOKUPS and place == 0) for place, each in enumerate(rest)]
    return ast.Call(ast.Name(name), [first, *others], [])


def _check_count(name: str, count: int) -> None:
    least, most, *_ = FUNCTIONS[name]
    if name == "log" and count == 1:
        raise EpuraError(msg("write ln(x), log10(x) or log(x, base)."))
    if least == most != count:
        raise EpuraError(plural("{name} takes {count} argument.", "{name} takes {count} arguments.", least, name=name))
    if not least <= count <= most:
        raise EpuraError(msg("{name} takes from {least} to {most} arguments.", name=name, least=least, most=most))


def _test(node: ast.expr) -> ast.expr:
    match node:
        case ast.BoolOp(op=joint, values=tests):
            return ast.BoolOp(joint, [_test(each) for each in tests])
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return ast.UnaryOp(ast.Not(), _test(operand))
        case ast.Compare(left=left, ops=[ast.In()], comparators=[ast.List(elts=items) | ast.Tuple(elts=items)]) if (
            items
        ):
            return _joined(ast.Or(), [_test(ast.Compare(left, [ast.Eq()], [item])) for item in items])
        case ast.Compare(left=left, ops=[ast.NotIn()], comparators=items):
            return ast.UnaryOp(ast.Not(), _test(ast.Compare(left, [ast.In()], items)))
        case ast.Compare(left=left, ops=relations, comparators=rest) if all(type(r) in RELATIONS for r in relations):
            sides = [_value(side, may_be_text=True) for side in (left, *rest)]
            pairs = zip(sides, relations, sides[1:], strict=False)
            return _joined(ast.And(), [ast.Compare(one, [relation], [other]) for one, relation, other in pairs])
    raise EpuraError(
        msg(
            "The condition '{text}' cannot be read. Write comparisons, as in d < D or 2 <= l / d <= 10.",
            text=text_of(node),
        )
    )


def _joined(joint: ast.boolop, tests: list[ast.expr]) -> ast.expr:
    return ast.BoolOp(joint, tests) if len(tests) > 1 else tests[0]
