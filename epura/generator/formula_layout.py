"""A formula in LaTeX, with symbols or with numbers in place of its names."""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from epura.generator.notation import number
from epura.problem.formula import Formula
from epura.problem.text import DECIMAL_MARKS

_TRIGONOMETRIC = ("sin", "cos", "tan")
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg"}
_CYRILLIC_SCHOOL = {"tan": "tg", "arctan": "arctg"}


class _Binding(IntEnum):
    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    FRACTION = 3
    ATOM = 4


def with_symbols(formula: Formula, symbols: Sequence[str], language: str) -> str:
    bindings = tuple(
        _Binding.FRACTION if " " in text.strip(" ") and "_" not in text else _Binding.ATOM for text in symbols
    )
    return _pattern(formula, bindings, language, False).format(*symbols, *symbols)


def with_numbers(formula: Formula, numbers: Sequence[str], angles: Sequence[str], language: str) -> str:
    """`angles` stand in for `numbers` inside sin, cos and tan, where degrees read better."""
    bindings = tuple(
        _Binding.SIGNED if text[0] == "-" else _Binding.PRODUCT if "cdot" in text else _Binding.ATOM for text in numbers
    )
    return _pattern(formula, bindings, language, True).format(*numbers, *angles)


@lru_cache(maxsize=16384)
def _pattern(formula: Formula, bindings: tuple[_Binding, ...], language: str, numeric: bool) -> str:
    """The layout as a format string. It depends only on how tightly each name's replacement binds."""
    text, _ = _Layout(formula.names, bindings, language, numeric).of(formula.tree)
    return re.sub("<(\\d+)>", r"{\1}", text.replace("{", "{{").replace("}", "}}"))


@dataclass(frozen=True)
class _Layout:
    names: tuple[str, ...]
    bindings: tuple[_Binding, ...]
    language: str
    numeric: bool
    in_angle: bool = False

    def of(self, node: ast.expr) -> tuple[str, _Binding]:
        match node:
            case ast.Constant(value=int() | float() as value):
                text = number(float(value), self.language, 10)
                return text, _Binding.PRODUCT if "cdot" in text else _Binding.ATOM
            case ast.Name(id="pi"):
                return r"\pi ", _Binding.ATOM
            case ast.Name(id=name):
                index = self.names.index(name)
                return f"<{index + len(self.names) * self.in_angle}>", self.bindings[index]
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "-" + self._bound(operand, _Binding.PRODUCT), _Binding.SIGNED
            case ast.UnaryOp(operand=operand):
                return self.of(operand)
            case ast.BinOp(left=left, op=operator, right=right):
                return self._operation(left, operator, right)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        raise AssertionError(ast.dump(node))

    def _bound(self, node: ast.expr, least: _Binding) -> str:
        text, binding = self.of(node)
        return text if binding >= least else _fenced("(", text, ")")

    def _operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> tuple[str, _Binding]:
        if isinstance(operator, ast.Div):
            return rf"\frac{{{self.of(left)[0]}}}{{{self.of(right)[0]}}}", _Binding.FRACTION
        if isinstance(operator, ast.Pow):
            return f"{{{self._bound(left, _Binding.ATOM)}}}^{{{self.of(right)[0]}}}", _Binding.FRACTION
        second = self._bound(right, _Binding.PRODUCT)
        if isinstance(operator, ast.Mult):
            is_dotted = self.numeric or re.match(r"\{*\d|\\frac", second)
            join = r"\cdot " if is_dotted else r"\mskip1.5mu "
            is_signed = self.of(left)[1] == _Binding.SIGNED
            return self._bound(
                left, _Binding.SIGNED
            ) + join + second, _Binding.SIGNED if is_signed else _Binding.PRODUCT
        return self.of(left)[0] + ("+" if isinstance(operator, ast.Add) else "-") + second, _Binding.SUM

    def _call(self, name: str, arguments: Sequence[ast.expr]) -> tuple[str, _Binding]:
        inner = _Layout(self.names, self.bindings, self.language, self.numeric, name in _TRIGONOMETRIC)
        parts = [inner.of(argument)[0] for argument in arguments]
        uses_comma = DECIMAL_MARKS[self.language] == ","
        if name == "abs":
            return _fenced(r"\lvert ", parts[0], r"\rvert "), _Binding.ATOM
        if name in ("sqrt", "root"):
            degree = f"[{parts[1]}]" if name == "root" else ""
            return rf"\sqrt{degree}{{{parts[0]}}}", _Binding.FRACTION
        name = _NAMES.get(name, name)
        name = _CYRILLIC_SCHOOL.get(name, name) if uses_comma else name
        listed = (r";\allowbreak\, " if uses_comma else r",\allowbreak\, ").join(parts)
        return rf"\mathop{{\mathrm{{{name}}}}}\nolimits" + _fenced("(", listed, ")"), _Binding.FRACTION


def _fenced(opening: str, text: str, closing: str) -> str:
    """Growing brackets only where they are needed, since a line cannot break inside them."""
    is_tall = r"\frac" in text or r"\sqrt" in text
    return rf"\left{opening}{text}\right{closing}" if is_tall else f"{opening}{text}{closing}"
