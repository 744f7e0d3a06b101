r"""Translation: a TOML file holds each phrase once, with its languages side by side.

A phrase is plain text. `$...$` is LaTeX mathematics, `\VAR{name}` a field or a quantity, `\UNIT{N*m}` a unit's name.
"""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.cases import every_case

LANGUAGES = ("en", "uk", "ru")
DECIMAL_MARKS = {"en": ".", "uk": ",", "ru": ","}
_FIELD = re.compile(r"\\VAR\{(\w+)\}")
_MATHEMATICS = re.compile(r"(?<!\\)\$+([^$]+)\$+")
_MARKUP = re.compile(r"\\VAR\{\w+\}|\\([A-Za-z]+) ?|\\[,;! ]|[{}_]")
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_BUILT_UP = re.compile(rf"\\[dt]?frac{_GROUP}{_GROUP}|(\\sqrt|\\overline|\^){_GROUP}")
_A_FACTOR = re.compile(r"\s*(?:\\,)?(?:[\w(^]|\\(?!le|ge|ne|approx|right|quad)[A-Za-z])")
_FUNCTIONS = ("sin", "cos", "tan", "cot", "ln", "lg", "log", "exp", "det")
_SIGNS = {"le": "≤ ", "leq": "≤ ", "ge": "≥ ", "geq": "≥ ", "ne": "≠ ", "neq": "≠ ", "approx": "≈ ", "pm": "±"}
_SIGNS |= {"cap": "∩ ", "cup": "∪ ", "in": "∈ ", "mid": "| ", "to": "→ ", "cdot": "·", "times": "×", "angle": "∠"}
_SIGNS |= {"infty": "∞", "partial": "∂", "int": "∫", "sum": "∑", "prime": "′", "neg": "¬", "nabla": "∇"}


@dataclass(slots=True)
class Text:
    """A phrase in every language that it has, with the values of its fields."""

    wordings: Mapping[str, str]
    fields: Mapping[str, object] = field(default_factory=dict)

    def wording(self, language: str) -> str:
        return self.wordings.get(language) or next(iter(self.wordings.values()))

    def written(self, language: str) -> str:
        """With its fields filled in and its markup kept, as a symbol needs."""

        def fill(match: re.Match[str]) -> str:
            value = self.fields.get(match[1], match[1])
            return value.in_words(language) if isinstance(value, Measure) else str(value)

        return _FIELD.sub(fill, self.wording(language)) if self.fields else self.wording(language)


class Measure:
    """A field's value that has a unit."""

    __slots__ = ()

    def in_words(self, language: str) -> str:
        raise NotImplementedError


Words = Text | str
"""What a reader will see. A plain string reads the same in every language."""


def as_text(words: Words) -> Text:
    return Text({"en": words}) if isinstance(words, str) else words


class Phrases:
    """The phrases of one file. Call it with a phrase's key and its fields."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.wordings: dict[str, dict[str, str]] = _parsed(path.read_text(encoding="utf-8"))

    @staticmethod
    def beside(module: str) -> "Phrases":
        """The phrases.toml in the folder of a module, given its `__file__`."""
        return Phrases(Path(module).with_name("phrases.toml"))

    def __call__(self, key: str, /, **fields: object) -> Text:
        if key not in self.wordings:
            raise EpuraError(
                msg(
                    "{path}: there is no phrase '{key}'. {suggestion}",
                    path=self.path,
                    key=key,
                    suggestion=suggestion(key, self.wordings),
                )
            )
        return Text(self.wordings[key], fields)


# Several modules of a problem read one file. It is known by its text, as it may be edited while the page is open.
_parsed = lru_cache(maxsize=256)(tomllib.loads)


def check_language(language: str) -> None:
    if language not in LANGUAGES:
        raise EpuraError(
            msg(
                "There is no language '{language}'. Choose from: {languages}.",
                language=language,
                languages=", ".join(LANGUAGES),
            )
        )


def plain(words: Words, language: str) -> str:
    """The phrase with its fields filled in, for a spreadsheet or the terminal."""
    text = as_text(words)

    def fill(match: re.Match[str]) -> str:
        value = text.fields.get(match[1], match[1])
        if isinstance(value, float):
            return f"{value:g}".replace(".", DECIMAL_MARKS[language])
        if isinstance(value, Measure):
            return value.in_words(language)
        return (
            plain(value, language) if isinstance(value, Text) else value.stem if isinstance(value, Path) else str(value)
        )

    return _FIELD.sub(fill, _without_markup(text.wording(language)))


@lru_cache(maxsize=4096)
def _without_markup(wording: str) -> str:
    wording = _MATHEMATICS.sub(lambda match: _MARKUP.sub(_unmarked, _in_a_line(match[1])), every_case(wording))
    return re.sub(r"\\([$%&#_])", r"\1", wording).replace("~", "\xa0")


def _in_a_line(mathematics: str) -> str:
    """Fractions, roots, powers and bars, whose meaning would go with their braces."""

    def enclosed(group: str) -> str:
        return group if re.fullmatch(r"-?[\d.]+|[\w*]|\\[A-Za-z]+|\\VAR\{\w+\}", group.strip()) else f"({group})"

    def written(match: re.Match[str]) -> str:
        above, below, command, argument = (_in_a_line(group or "") for group in match.groups())
        if not command:
            fraction = f"{enclosed(above)}/{enclosed(below)}"
            return f"({fraction})" if _A_FACTOR.match(mathematics, match.end()) else fraction
        return command.replace(r"\sqrt", "√") + enclosed(argument) if "line" not in command else _barred(argument)

    return _BUILT_UP.sub(written, mathematics)


def _barred(argument: str) -> str:
    return f"{argument if len(argument) == 1 else f'({argument})'}\N{COMBINING OVERLINE}"


def _unmarked(match: re.Match[str]) -> str:
    """A field stays, a Greek letter's command becomes the letter, and other markup goes."""
    if match[0].startswith(r"\VAR"):
        return match[0]
    name = (match[1] or "").removeprefix("var").replace("ambda", "amda")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name[:1].isupper() else 'SMALL'} LETTER {name.upper()}")
    except KeyError:
        return name if name in ("min", "max", "lim") else _SIGNS.get(name, f"{name} " * (name in _FUNCTIONS))
