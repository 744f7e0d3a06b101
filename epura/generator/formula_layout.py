"""A formula in LaTeX, with symbols or with numbers in place of its names."""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

from epura.generator.notation import default_symbol, listed, number
from epura.problem.formula import Formula
from epura.problem.formula.functions import LOOKUPS, TRIGONOMETRIC
from epura.problem.formula.syntax import amount, operands
from epura.problem.text import DECIMAL_MARKS
from epura.templates import escape

AMOUNT = "amount__"
"""Begins the name that stands for a number with a unit."""
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg", "re": "Re", "im": "Im", "trace": "tr"}
_CYRILLIC_SCHOOL = {"tan": "tg", "arctan": "arctg", "sinh": "sh", "cosh": "ch", "tanh": "th"}
RELATIONS = {ast.Lt: "< ", ast.LtE: r"\le ", ast.Gt: "> ", ast.GtE: r"\ge ", ast.Eq: "=", ast.NotEq: r"\ne "}
_JOINTS = {ast.And: r"\wedge ", ast.Or: r"\vee "}
_FENCES = {
    "abs": (r"\lvert ", r"\rvert "),
    "norm": (r"\lVert ", r"\rVert "),
    "floor": (r"\lfloor ", r"\rfloor "),
    "ceil": (r"\lceil ", r"\rceil "),
}
_AFTER_A_BASE = {"factorial": "!", "transpose": r"^{\mathrm{T}}", "inverse": "^{-1}", "conj": "^{*}"}
_BETWEEN = {"dot": r"\cdot ", "cross": r"\times ", "outer": r"\otimes ", "polar": r"\angle "}
_SIGNS = {"normal_cdf": r"\Phi ", "normal_quantile": r"\Phi^{-1}", "t_cdf": "F_t", "t_quantile": "F_t^{-1}"}
_SIGNS |= {"chi2_cdf": r"F_{\chi^2}", "chi2_quantile": r"F_{\chi^2}^{-1}", "f_cdf": "F_F", "f_quantile": "F_F^{-1}"}
_SIGNS |= {"sum": r"{\textstyle\sum}", "product": r"{\textstyle\prod}"}
_WIDEST = 70
"""In digits. A fraction, a root or tall brackets cannot break, so a wider one is written in a line."""
_UNSEEN = re.compile(r"\\[A-Za-z]+ ?|\\,|[{}^_]")


class _Binding(IntEnum):
    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    FRACTION = 3
    ATOM = 4


def with_symbols(formula: Formula, symbols: Sequence[str], language: str) -> str:
    return _with_symbols(formula, tuple(symbols), language)


@lru_cache(maxsize=8192)
def _with_symbols(formula: Formula, symbols: tuple[str, ...], language: str) -> str:
    bindings = tuple(
        _Binding.FRACTION if " " in text.strip(" ") and "_" not in text else _Binding.ATOM for text in symbols
    )
    return _pattern(formula, bindings, language, False, _width(formula, symbols)).format(*symbols, *symbols)


def with_numbers(formula: Formula, numbers: Sequence[str], angles: Sequence[str], language: str) -> str:
    """`angles` stand in for `numbers` inside sin, cos and tan, where degrees read better."""
    bindings = tuple(map(_binding_of_number, numbers))
    return _pattern(formula, bindings, language, True, _width(formula, numbers)).format(*numbers, *angles)


@lru_cache(maxsize=8192)
def _binding_of_number(text: str) -> _Binding:
    return _Binding.SIGNED if text[0] == "-" else _Binding.PRODUCT if "cdot" in text else _Binding.ATOM


def _width(formula: Formula, texts: Sequence[str]) -> int:
    """Of a name's usual replacement. Most formulas are too short for it to matter."""
    if len(formula.text) < 30 or not texts:
        return 0
    return round(sum(map(_width_of, texts)) / len(texts))


@lru_cache(maxsize=8192)
def _width_of(text: str) -> int:
    return len(_UNSEEN.sub("", text)) + 1


@lru_cache(maxsize=16384)
def _pattern(formula: Formula, bindings: tuple[_Binding, ...], language: str, numeric: bool, width: int) -> str:
    """The layout as a format string. It depends only on how tightly each name's replacement binds, and its width."""
    text, _ = _Layout(formula.names, bindings, language, numeric, width).of(formula.tree)
    return re.sub("<(\\d+)>", r"{\1}", text.replace("{", "{{").replace("}", "}}"))


@dataclass(frozen=True)
class _Layout:
    names: tuple[str, ...]
    bindings: tuple[_Binding, ...]
    language: str
    numeric: bool
    name_width: int
    in_angle: bool = False

    def of(self, node: ast.expr) -> tuple[str, _Binding]:
        match node:
            case ast.Constant(value=str(words)):
                return rf"\mbox{{{escape(words).replace('<', '< ')}}}", _Binding.ATOM
            case ast.Constant(value=int() | float() | complex() as value):
                text = number(float(abs(value)), self.language, 10)
                if isinstance(value, complex):
                    return "j" + text * (text != "1"), _Binding.PRODUCT
                return text, _Binding.PRODUCT if "cdot" in text else _Binding.ATOM
            case ast.Name(id="pi"):
                return r"\pi ", _Binding.ATOM
            case ast.Name(id=name) if name not in self.names:
                return default_symbol(name), _Binding.ATOM
            case ast.Name(id=name):
                index = self.names.index(name)
                return f"<{index + len(self.names) * self.in_angle}>", self.bindings[index]
            case ast.UnaryOp(op=ast.USub() | ast.Not() as sign, operand=operand):
                return ("-" if isinstance(sign, ast.USub) else r"\neg ") + self._bound(
                    operand, _Binding.PRODUCT
                ), _Binding.SIGNED
            case ast.UnaryOp(operand=operand):
                return self.of(operand)
            case ast.BinOp(left=left, op=operator, right=right):
                return self._operation(left, operator, right)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        return self._rare(node)

    def _rare(self, node: ast.expr) -> tuple[str, _Binding]:
        parts = [self.of(each)[0] for each in operands(node)]
        match node:
            case ast.Subscript(value=whole):
                if amount(node):
                    return self.of(whole)
                return f"{{{self._bound(whole, _Binding.ATOM)}}}_{{{parts[1]}}}", _Binding.ATOM
            case ast.Tuple():
                return r",\,".join(parts), _Binding.SUM
            case ast.Compare(ops=[relation]):
                return RELATIONS[type(relation)].join(parts), _Binding.SUM
            case ast.BoolOp(op=joint):
                return f"({_JOINTS[type(joint)].join(parts)})", _Binding.ATOM
            case ast.List(elts=[ast.List(elts=first), *_] as rows):
                cells = r"\\[2pt]".join("&".join(self.of(each)[0] for each in operands(row)) for row in rows)
                return (
                    rf"\left(\begin{{array}}{{@{{}}{'c' * len(first)}@{{}}}}{cells}\end{{array}}\right)",
                    _Binding.ATOM,
                )
        return self._fenced("(", node, listed(parts, self.language), ")"), _Binding.ATOM

    def _is_wide(self, *nodes: ast.expr) -> bool:
        return bool(self.name_width) and any(self._width(node) > _WIDEST for node in nodes)

    def _width(self, node: ast.expr) -> float:
        if isinstance(node, ast.Name | ast.Constant):
            return self.name_width if isinstance(node, ast.Name) else len(str(node.value)) + 1
        widths = [self._width(each) for each in operands(node)]
        match getattr(node, "op", None):
            case ast.Div() if max(widths) <= _WIDEST:
                return max(widths) + 1
            case ast.Pow():
                return widths[0] + 1 + 0.7 * widths[1]
        return sum(widths) + (
            4 if isinstance(node, ast.Call) else 2 * isinstance(getattr(node, "op", None), ast.Add | ast.Sub)
        )

    def _fenced(self, opening: str, node: ast.expr, text: str, closing: str) -> str:
        """Growing brackets only where they are needed, since a line cannot break inside them."""
        if not any(tall in text for tall in (r"\frac", r"\sqrt", r"\int")):
            return f"{opening}{text}{closing}"
        return (
            rf"\biggl{opening}{text}\biggr{closing}" if self._is_wide(node) else rf"\left{opening}{text}\right{closing}"
        )

    def _bound(self, node: ast.expr, least: _Binding) -> str:
        text, binding = self.of(node)
        return text if binding >= least else self._fenced("(", node, text, ")")

    def _raised(self, base: ast.expr, suffix: str) -> tuple[str, _Binding]:
        if self._is_wide(base):
            return self._fenced("(", base, self.of(base)[0], ")") + suffix, _Binding.FRACTION
        return f"{{{self._bound(base, _Binding.ATOM)}}}{suffix}", _Binding.FRACTION

    def _operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> tuple[str, _Binding]:
        if isinstance(operator, ast.Div):
            if isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div):
                return self._operation(left.left, operator, ast.BinOp(left.right, ast.Mult(), right))
            if self._is_wide(left, right):
                return (
                    rf"{self._bound(left, _Binding.PRODUCT)}\mathbin{{\big/}}{self._bound(right, _Binding.ATOM)}",
                    _Binding.SIGNED,
                )
            return rf"\frac{{{self.of(left)[0]}}}{{{self.of(right)[0]}}}", _Binding.FRACTION
        if isinstance(operator, ast.Pow):
            return self._raised(left, f"^{{{self.of(right)[0]}}}")
        second = self._bound(right, _Binding.PRODUCT)
        first, binding = self.of(left)
        if isinstance(operator, ast.Mult | ast.MatMult):
            is_dotted = (
                self.numeric or re.match(r"\{*\d|\\frac", second) or r"\big/" in first or self._has_amount(left, right)
            )
            join = r"\cdot " if is_dotted else r"\mskip1.5mu "
            first = first if binding >= _Binding.SIGNED else self._fenced("(", left, first, ")")
            return first + join + second, _Binding.SIGNED if binding == _Binding.SIGNED else _Binding.PRODUCT
        return first + ("+" if isinstance(operator, ast.Add) else "-") + second, _Binding.SUM

    def _has_amount(self, left: ast.expr, right: ast.expr) -> bool:
        """Whether a number with a unit stands next to the sign between them."""
        while isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult):
            left = left.right
        return any(isinstance(side, ast.Name) and side.id.startswith(AMOUNT) for side in (left, right))

    def _call(self, name: str, arguments: Sequence[ast.expr]) -> tuple[str, _Binding]:
        inner = replace(self, in_angle=name in TRIGONOMETRIC)
        parts, first = [inner.of(argument)[0] for argument in arguments], arguments[0]
        if name in _FENCES:
            return self._fenced(_FENCES[name][0], first, parts[0], _FENCES[name][1]), _Binding.ATOM
        if name in ("sqrt", "root"):
            if self._is_wide(first):
                return self._raised(
                    first, f"^{{1/{self._bound(arguments[1], _Binding.ATOM) if name == 'root' else 2}}}"
                )
            degree = f"[{parts[1]}]" if name == "root" else ""
            return rf"\sqrt{degree}{{{parts[0]}}}", _Binding.FRACTION
        if name in _AFTER_A_BASE:
            return self._raised(first, _AFTER_A_BASE[name])
        if name == "matrix_power":
            return self._raised(first, f"^{{{parts[1]}}}")
        if name == "linsolve":
            return self._operation(ast.Call(ast.Name("inverse"), [first], []), ast.MatMult(), arguments[1])
        if name in _BETWEEN:
            sides = (
                self._bound(first, _Binding.FRACTION),
                replace(self, in_angle=True)._bound(arguments[1], _Binding.ATOM),
            )
            return _BETWEEN[name].join(sides), _Binding.SIGNED
        if name in ("combinations", "permutations"):
            return f"{'C' if name == 'combinations' else 'A'}_{{{parts[0]}}}^{{{parts[1]}}}", _Binding.FRACTION
        if name == "integral":
            return (
                rf"\int_{{{parts[2]}}}^{{{parts[3]}}}{self._bound(first, _Binding.PRODUCT)}\,d{parts[1]}",
                _Binding.SIGNED,
            )
        if name == "mean" and len(parts) == 1 and isinstance(first, ast.Name):
            return rf"\overline{{{parts[0]}}}", _Binding.ATOM
        if name in LOOKUPS and isinstance(arguments[2], ast.Name):
            head, parts = parts[2], parts[:1]
        elif name == "log":
            head, parts = rf"\log_{{{parts[1]}}}", parts[:1]
        else:
            head = _SIGNS.get(name) or self._operator(name)
        return head + self._fenced("(", ast.List(list(arguments)), listed(parts, self.language), ")"), _Binding.FRACTION

    def _operator(self, name: str) -> str:
        name = _NAMES.get(name, name).replace("_", r"\_")
        name = _CYRILLIC_SCHOOL.get(name, name) if DECIMAL_MARKS[self.language] == "," else name
        return rf"\mathop{{\mathrm{{{name}}}}}\nolimits"
