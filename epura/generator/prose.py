"""Phrases as LaTeX: text is escaped, mathematics passes, fields and quantities are filled in."""

import re
from collections.abc import Mapping
from functools import lru_cache

from epura.errors import EpuraError, suggestion
from epura.generator import notation
from epura.messages import msg
from epura.problem.steps import Quantity
from epura.problem.text import Text, Words
from epura.problem.units import unit
from epura.templates import Tex, escape

_MATHEMATICS = re.compile(r"(?<!\\)\$\$(.+?)\$\$|(?<!\\)\$((?:\\.|[^$\\])+)\$", re.DOTALL)
_SLOT = re.compile(r"\\(VAR|UNIT)\{\s*([^{}]*?)\s*\}")
_EMPHASIS = re.compile(r"\\(emph|textbf|textit)\{((?:[^{}]|\{[^{}]*\})*)\}")
Part = str | tuple[str, bool]
"""Finished LaTeX, or a name to fill in and whether it stands in mathematics."""


def prose(words: Words, language: str, quantities: Mapping[str, Quantity] | None = None) -> Tex:
    wording, fields = (words, {}) if isinstance(words, str) else (words.wording(language), words.fields)
    filled = []
    for part in _parts(wording, language):
        if isinstance(part, str):
            filled.append(part)
            continue
        name, in_mathematics = part
        if name in fields:
            filled.append(_field(fields[name], in_mathematics, language, quantities))
        elif quantities and name in quantities:
            filled.append(_mathematics(notation.value(quantities[name], language), in_mathematics))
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
    if isinstance(content, float):
        return _mathematics(notation.number(content, language), in_mathematics)
    text = prose(content, language, quantities) if isinstance(content, Text) else escape(content)
    return rf"\mbox{{{text}}}" if in_mathematics and not isinstance(content, int) else text


def _mathematics(text: str, in_mathematics: bool) -> str:
    return f"{{{text}}}" if in_mathematics else f"${{{text}}}$"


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
