"""An expression as a student types it: mg/2, 3x² - 1, v0 cos(θ). What can be read in two ways is not read."""

import ast
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from epura.answers.typed import latin_key
from epura.messages import msg
from epura.tabular.numbers import NumberError

_FUNCTIONS = {name: name for name in "sqrt abs exp ln log10 sin cos tan cot asin acos atan sinh cosh tanh".split()}  # noqa: SIM905
_FUNCTIONS |= {"√": "sqrt", "lg": "log10", "tg": "tan", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "log": "log"}
_FUNCTIONS |= {"arctan": "atan", "arctg": "atan"}
_SIGNS = str.maketrans("−–—×·⋅∙•÷:[]{}₀₁₂₃₄₅₆₇₈₉µϕϑ", "---*****//()()0123456789μφθ")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2}(?![0-9]))?")
_TWO_WAYS = msg("without brackets it can be read in two ways")
_UNREADABLE = msg("it is not a whole expression")
_LONGEST = 160


class _Token(NamedTuple):
    kind: str
    """`number`, `name`, `function`, or the sign itself."""
    text: str
    follows_a_space: bool


def read_expression(text: str, names: Sequence[str], variables: int) -> ast.expr:
    """The first so many `names` are variables, and win over the others where a spelling could be either."""
    if len(text) > _LONGEST or text.count("=") > 1:
        raise NumberError(_UNREADABLE)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: f"^{run[0].translate(_RAISED)} ", text.rpartition("=")[2])
    text = re.sub(r"(\d+(?:[.,]\d+)?) ?[°º]", r"(\1*π/180)", text)
    text = re.sub(r"\|([^|]+)\|", r"(abs(\1))", text.translate(_SIGNS).replace("**", "^").replace("_", "")).rstrip(". ")
    return _Parser(list(_tokens(text, _spellings(names, variables), names[:variables]))).whole()


def _spellings(names: Sequence[str], variables: int) -> dict[str, _Token]:
    """The longest first."""
    known = {"e": _Token("name", "", False), "pi": _Token("name", "pi", False), "π": _Token("name", "pi", False)}
    # A lone letter in the other case is another quantity, as M is beside m.
    known |= {
        name.casefold().replace("_", ""): _Token("name", name, False) for name in names[:variables] if len(name) > 2
    }
    for name in reversed(names):
        known |= {each.replace("_", ""): _Token("name", name, False) for each in (_in_greek(name), name)}
    for spelling, function in _FUNCTIONS.items():
        for each in {spelling, spelling.upper(), spelling.capitalize()} - set(names):
            known[each] = _Token("function", function, False)
    return dict(sorted(known.items(), key=lambda item: -len(item[0])))


def _in_greek(name: str) -> str:
    word = re.split("[^A-Za-z]", name)[0]
    spelt = {"lam": "lamda", "eps": "epsilon"}.get(word.lower(), word)
    with suppress(KeyError):
        case = "CAPITAL" if word[:1].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {spelt.upper()}") + name.removeprefix(word)
    return name


def _tokens(text: str, spellings: dict[str, _Token], variables: Sequence[str]) -> Iterator[_Token]:
    while rest := text.lstrip():
        is_spaced = rest != text
        if number := _NUMBER.match(rest):
            token, length = _Token("number", number[0].replace(",", "."), is_spaced), number.end()
        elif rest[0] in "+-*/^()":
            token, length = _Token(rest[0], rest[0], is_spaced), 1
        elif found := next((s for form in (rest, latin_key(rest)) for s in spellings if form.startswith(s)), None):
            token, length = spellings[found]._replace(follows_a_space=is_spaced), len(found)
        else:
            raise NumberError(
                msg("'{sign}' is none of the variables: {names}", sign=rest[0], names=", ".join(variables))
            )
        yield token
        text = rest[length:]


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self._rest = tokens[::-1]

    def whole(self) -> ast.expr:
        tree = self._sum()
        if self._rest:
            raise NumberError(_UNREADABLE)
        return tree

    def _sees(self, *kinds: str) -> bool:
        return bool(self._rest) and self._rest[-1].kind in kinds

    def _take(self, *kinds: str) -> _Token | None:
        return self._rest.pop() if self._sees(*kinds) else None

    def _sees_a_factor(self) -> bool:
        return self._sees("name", "function", "(")

    def _sum(self) -> ast.expr:
        tree = self._product()
        while sign := self._take("+", "-"):
            tree = ast.BinOp(tree, ast.Add() if sign.kind == "+" else ast.Sub(), self._product())
        return tree

    def _product(self) -> ast.expr:
        tree = self._signed()
        while (sign := self._take("*", "/")) or self._sees_a_factor():
            is_division, factor = bool(sign and sign.kind == "/"), self._signed()
            if is_division and self._sees_a_factor():
                # 1/2 mv^2 is a half of it, but mg/2k and 1/2k may be anything.
                is_fraction = isinstance(tree, ast.Constant) and isinstance(factor, ast.Constant)
                if not (is_fraction and self._rest[-1].follows_a_space):
                    raise NumberError(_TWO_WAYS)
            tree = ast.BinOp(tree, ast.Div() if is_division else ast.Mult(), factor)
        return tree

    def _signed(self) -> ast.expr:
        if sign := self._take("+", "-"):
            return ast.UnaryOp(ast.USub(), self._signed()) if sign.kind == "-" else self._signed()
        base = self._atom()
        is_e = isinstance(base, ast.Name) and not base.id
        if not self._take("^"):
            return _call("exp", ast.Constant(1.0)) if is_e else base
        is_bracketed, exponent = self._sees("("), self._signed()
        if is_e and not is_bracketed and self._sees_a_factor() and not self._rest[-1].follows_a_space:
            raise NumberError(_TWO_WAYS)
        return _call("exp", exponent) if is_e else ast.BinOp(base, ast.Pow(), exponent)

    def _atom(self) -> ast.expr:
        if self._take("("):
            tree = self._sum()
            if self._take(")"):
                return tree
        elif token := self._take("number", "name"):
            return ast.Constant(float(token.text)) if token.kind == "number" else ast.Name(token.text)
        elif token := self._take("function"):
            return self._applied(token.text)
        raise NumberError(_UNREADABLE)

    def _applied(self, function: str) -> ast.expr:
        if function == "log":
            raise NumberError(msg("log could be ln or lg"))
        power = self._atom() if self._take("^") else None
        is_bracketed = self._sees("(")
        argument = self._atom() if is_bracketed else self._signed()
        if not is_bracketed and (self._sees("name", "(", "/") or isinstance(argument, ast.BinOp | ast.UnaryOp)):
            raise NumberError(_TWO_WAYS)
        if function in ("sin", "cos", "tan", "cot") and _looks_like_degrees(argument):
            raise NumberError(msg("an angle without ° could be in degrees or in radians"))
        tree = _call(function, argument)
        return ast.BinOp(tree, ast.Pow(), power) if power else tree


def _looks_like_degrees(angle: ast.expr) -> bool:
    return isinstance(angle, ast.Constant) and isinstance(angle.value, float) and angle.value > math.tau


def _call(function: str, argument: ast.expr) -> ast.expr:
    if function == "cot":
        return ast.BinOp(_call("cos", argument), ast.Div(), _call("sin", argument))
    return ast.Call(ast.Name(function), [argument], [])
