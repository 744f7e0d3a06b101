"""Phrases as LaTeX: text is escaped, mathematics passes, fields and quantities are filled in."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.generator import notation
from epura.generator.illustrations import attachment_name
from epura.messages import msg
from epura.problem.steps import Quantity
from epura.problem.text import Text, Words
from epura.problem.units import unit
from epura.templates import Tex, escape

_MATHEMATICS = re.compile(r"(?<!\\)\$\$(.+?)\$\$|(?<!\\)\$((?:\\.|[^$\\])+)\$", re.DOTALL)
_SLOT = re.compile(r"\\(VAR|UNIT)\{\s*([^{}]*?)\s*\}")
_EMPHASIS = re.compile(r"\\(emph|textbf|textit)\{((?:[^{}]|\{[^{}]*\})*)\}")
_NUMBER = re.compile(r"-?[\d.{,}]+")
_RAISING = re.compile(r"\s*[\^!]")
_FACTOR = re.compile(
    r"\s*(?:\\[,;]\s*)?(?:[A-Za-z(]|\\(?:left\(|sqrt|sin|cos|tan|ln|exp|pi|vec|hat|alpha|beta|theta|omega))"
)
_TERM = re.compile(r"\s*(?:[a-z](?:[_^](?:\w|\{\w+\})){0,2}\s*)+(?=[-+=)]|\Z)")
_LETTER = re.compile(r"[xyzt]\b")
_SIGN, _SPACED_SIGN = re.compile(r"([-+])\s*$"), re.compile(r"(?:^| )(\+|−) $")
_TIMES = re.compile(r"(?:\\cdot|\\times|\\pm|\\div|[*/])\s*$")
_LEADING_PLUS = re.compile(r"([=(]\s*)\+\s*$")
Part = str | tuple[str, bool]
"""Finished LaTeX, or a name to fill in and whether it stands in mathematics."""


def prose(words: Words, language: str, quantities: Mapping[str, Quantity] | None = None) -> Tex:
    wording, fields = (words, {}) if isinstance(words, str) else (words.wording(language), words.fields)
    if (finished := _without_slots(wording, language)) is not None:
        return finished
    filled, parts = [""], list(_parts(wording, language))
    for place, part in enumerate(parts):
        if isinstance(part, str):
            # What is left around a term that went is one piece, so that the next sign finds it.
            filled.append(filled.pop() + part if place and isinstance(parts[place - 1], str) else part)
            continue
        name, in_mathematics = part
        content = fields.get(name, quantities.get(name) if quantities else None)
        if isinstance(content, (Quantity, float)):
            text = (
                notation.number(content, language) if isinstance(content, float) else notation.value(content, language)
            )
            if in_mathematics and text == "0" and (shorter := _without_the_term(filled[-1], parts[place + 1 :])):
                filled[-1], parts[place + 1], parts[place] = *shorter, ""
                continue
            filled[-1], text = _in_its_place(filled[-1], text, str(parts[place + 1]), in_mathematics)
            filled.append(_mathematics(text, in_mathematics) if text else "")
        elif name in fields:
            filled.append(_field(content, in_mathematics, language, quantities))
        else:
            known = [*fields, *(quantities or ())]
            raise EpuraError(
                msg(
                    "\\VAR{{{name}}} names nothing that is known here. {suggestion}",
                    name=name,
                    suggestion=suggestion(name, known),
                )
            )
    return Tex("".join(filled))


def mathematics_in(wording: str) -> list[str]:
    """The parts of a phrase that reach TeX unescaped."""
    formulas = (found for piece in _EMPHASIS.split(wording.strip()) for found in _MATHEMATICS.finditer(piece))
    return [notation.typed_mathematics(formula[1] or formula[2]) for formula in formulas]


def _field(content: object, in_mathematics: bool, language: str, quantities: Mapping[str, Quantity] | None) -> str:
    if isinstance(content, Path):
        return rf"\Inline{{{attachment_name(content)}}}"
    text = prose(content, language, quantities) if isinstance(content, Text) else escape(content)
    return rf"\mbox{{{text}}}" if in_mathematics and not isinstance(content, int) else text


@lru_cache(maxsize=8192)
def _in_its_place(before: str, value: str, after: str, in_mathematics: bool) -> tuple[str, str]:
    """What stands before a value, and the value, as one would write them: (-3)^2, x - 3y, and x for 1x."""
    if value.startswith((r"\mbox", r"\left", "(")):
        return before, value
    is_number = bool(_NUMBER.fullmatch(value))
    if in_mathematics and _RAISING.match(after):
        return before, value if is_number and value[0] != "-" else f"({value})"
    is_coefficient = is_number and bool((_FACTOR if in_mathematics else _LETTER).match(after))
    sign = (_SIGN if in_mathematics else _SPACED_SIGN).search(before)
    if value[0] == "-" and sign and (sign[1] == "+" or is_coefficient):
        before, value = before[: sign.start(1)] + ("-" if sign[1] == "+" else "+") + before[sign.end(1) :], value[1:]
        before = _LEADING_PLUS.sub(r"\1", before) if in_mathematics else re.sub("-(?= *$)", "–", before)
    elif (value[0] == "-" or "j" in value) and (
        sign or _TIMES.search(before) or ("j" in value and _FACTOR.match(after))
    ):
        value = f"({value})"
    return before, value.removesuffix("1") if is_coefficient and value in ("1", "-1") else value


def _without_the_term(before: str, following: list[Part]) -> tuple[str, str] | None:
    """What stands around a zero coefficient, without its term. None unless that is plainly one term of a sum."""
    after = str(following[0])
    if not (term := _TERM.match(after)):
        return None
    if not (rest := after[term.end() :]) and not isinstance(following[1], str):
        return None
    if sign := _SIGN.search(before):
        is_first = re.search(r"(?:[^\w})\s]|\\[A-Za-z]+)\s*$", before[: sign.start()])
        return None if is_first else (before[: sign.start()], rest)
    if re.search(r"[=($]\s*$", before) and rest[:1] in ("+", "-"):
        return before + rest[0].strip("+"), rest[1:]
    return None


def _mathematics(text: str, in_mathematics: bool) -> str:
    if r"\allowbreak" in text:
        return text if in_mathematics else f"${text}$"
    return f"{{{text}}}" if in_mathematics else f"${{{text}}}$"


@lru_cache(maxsize=8192)
def _without_slots(wording: str, language: str) -> Tex | None:
    parts = _parts(wording, language)
    texts = [part for part in parts if isinstance(part, str)]
    return Tex("".join(texts)) if len(texts) == len(parts) else None


@lru_cache(maxsize=8192)
def _parts(wording: str, language: str) -> list[Part]:
    parts: list[Part] = []
    for index, piece in enumerate(_EMPHASIS.split(wording.strip())):
        if index % 3 == 1:
            parts.append(f"\\{piece}{{")
            continue
        pieces = _MATHEMATICS.split(piece)
        for text, displayed, inline in zip(pieces[::3], [*pieces[1::3], None], [*pieces[2::3], None], strict=True):
            parts += _slots(text, False, language)
            if displayed or inline:
                opening, closing = (r"\[", r"\]") if displayed else ("$", "$")
                parts += [opening, *_slots(displayed or inline or "", True, language), closing]
        parts += ["}"] * (index % 3 == 2)
    return parts


def _slots(text: str, in_mathematics: bool, language: str) -> list[Part]:
    pieces = _SLOT.split(text)
    parts: list[Part] = []
    for literal, kind, name in zip(pieces[::3], [*pieces[1::3], ""], [*pieces[2::3], ""], strict=True):
        if in_mathematics:
            parts.append(notation.typed_mathematics(literal))
        else:
            literal = re.sub(r"\\([$%&#_])", r"\1", literal).replace("~", "\xa0").replace(" —", "\xa0—")
            parts.append(r"\endgraf ".join(map(escape, re.split(r"\n\s*\n", literal))))
        if kind:
            name_of_unit = rf"\mbox{{{notation.unit_name(unit(name), language)}}}" if kind == "UNIT" else None
            parts.append(name_of_unit or (name, in_mathematics))
    return parts
