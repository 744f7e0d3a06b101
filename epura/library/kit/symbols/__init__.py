"""Symbols whose subscript is a word, and so differs by language."""

from dataclasses import replace
from functools import cache

from epura.problem import Phrases, Words

_SUBSCRIPTS = Phrases.beside(__file__)


@cache
def indexed(pattern: str, word: str) -> Words:
    r"""The pattern with the word's subscript in the place of each #, as in `[\sigma_#]`. It may be a whole label."""
    subscript = _SUBSCRIPTS(word)
    wordings = {language: pattern.replace("#", f"{{{each}}}") for language, each in subscript.wordings.items()}
    return replace(subscript, wordings=wordings)


def in_mathematics(symbol: Words) -> Words:
    """A symbol as a label."""
    if isinstance(symbol, str):
        return f"${symbol}$"
    return replace(symbol, wordings={language: f"${symbol.written(language)}$" for language in symbol.wordings})
