"""One of some options: by its words, its name or its letter. A row of a table and a single word are choices too."""

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import partial

from epura.answers.typed import Typed, latin_key
from epura.messages import msg
from epura.problem.rules import Tolerance
from epura.problem.steps import Step, Value
from epura.problem.text import LANGUAGES, Words, plain
from epura.tabular.numbers import DecimalHabit, NumberError
from epura.tabular.sheet import Cell, Fault, cell_text

_WORD = re.compile(r"(?:^[-−])?\d+(?:[.,]\d+)?|[^\W\d_]+|[<>≤≥±+]")
_NUMBERING_WORDS = {"n", "no", "nr", "number", "номер", "i", "і", "profile", "профіль", "профиль", "beam", "балка"}


def wording(step: Step) -> Words:
    return step.wording()


def suggestions(step: Step, language: str) -> list[str]:
    if step.detail.naming == "words":
        return [plain(words, language) for _, words in step.options]
    # The options of a word are only its right spellings.
    return [name for name, _ in step.options] if step.detail.naming != "none" or step.detail.table else []


def read(typed: Typed, step: Step, habit: DecimalHabit) -> tuple[Value, str]:
    return read_choice(typed.cell, step), ""


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    return answer in step.accepted


def share(answer: Value, step: Step) -> Fraction:
    return Fraction(0)


def read_choice(cell: Cell, step: Step) -> str:
    text = cell_text(cell)
    if step.detail.naming == "letters" and (letter := latin_key(text.strip("(). ").upper())) in dict(step.options):
        return letter
    spellings = {name: [name, *(plain(words, language) for language in LANGUAGES)] for name, words in step.options}
    for simplify in (str, str.casefold, _bare, _bare_in_latin, partial(_without_naming, step, spellings)):
        fits = [name for name, known in spellings.items() if simplify(text) in map(simplify, known)]
        if len(fits) == 1 and simplify(text) and not isinstance(cell, Fault):
            return fits[0]
    if step.detail.naming == "none":
        raise NumberError(msg("it is none of the answers that the problem knows"))
    raise NumberError(msg("it is none of: {options}", options=", ".join(spellings)))


def _words(text: str) -> list[str]:
    return _WORD.findall(re.sub("['’ʼ]", "", text.casefold()).replace("ё", "е"))


def _bare(text: str) -> str:
    """Without case, spaces and punctuation, but 2.7 and -27 are not 27."""
    return "".join(f" {float(_plain_number(word)):.15g} " if word[-1].isdecimal() else word for word in _words(text))


def _plain_number(word: str) -> str:
    return word.replace(",", ".").replace("−", "-")


def _bare_in_latin(text: str) -> str:
    return _bare(latin_key(text.upper()))


def _without_naming(step: Step, spellings: Mapping[str, list[str]], text: str) -> str:
    """`двотавр №27` as `27`: the words that only repeat what the question asks for are dropped."""
    asked = (word for language in LANGUAGES for word in _words(plain(step.ask or "", language)))
    stems = {word[: max(len(word) - 2, 4)] for word in asked if len(word) > 3}
    telling = {word for known in spellings.values() for spelling in known for word in _words(spelling)}
    kept = [
        word
        for word in _words(text)
        if word in telling or not (word in _NUMBERING_WORDS or word.startswith(tuple(stems)))
    ]
    return _bare_in_latin(" ".join(kept))
