r"""Epura's messages in the reader's language, and in the terms of the instructor's page.

Messages are raised and recorded in English, so that the records and the JSON read the same in every course. Each
phrase of `notice_phrases/phrases.toml` is one or more of their sentences, recognised by its English wording. The head
of that file says how to write one.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from string import digits
from typing import NamedTuple

from epura.problem.text import DECIMAL_MARKS, Phrases
from epura.templates import FOLDER

PHRASES_FILE = FOLDER / "notice_phrases" / "phrases.toml"
FIELD = re.compile(r"\\VAR\{(\w+)\}")
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[+-]\d+)?")
_SHAPES = {"cell": re.compile(r"[A-Z]+\d+")} | dict.fromkeys(("count", "number", "row", "points"), _NUMBER)
_BREAK = re.compile(r"(?<=[.:?])(\s+)")
# No message of Epura's own comes near these. They bound the work that a student's text can cause.
_LONGEST = 4000
_MOST_CLAUSES = 60
_DEEPEST = 7


class _Rendering(NamedTuple):
    recognised: int
    """How many characters of the English were Epura's own words."""
    text: str


@dataclass(frozen=True)
class _Phrase:
    literals: Sequence[str]
    fields: Sequence[str]
    """Each stands between two literals."""
    wordings: Mapping[str, str]

    def values(self, text: str) -> list[str] | None:
        """What the fields hold, if the whole text is this phrase. It never backtracks, so its time is linear."""
        first, last = self.literals[0], self.literals[-1]
        if not self.fields:
            return [] if text == first else None
        start, end = len(first), len(text) - len(last)
        if start > end or not (text.startswith(first) and text.endswith(last)):
            return None
        values = []
        for literal in self.literals[1:-1]:
            if (found := text.find(literal, start, end)) < 0:
                return None
            values.append(text[start:found])
            start = found + len(literal)
        return [*values, text[start:end]]

    def render(self, text: str, language: str, depth: int = 0) -> _Rendering | None:
        if (values := self.values(text)) is None:
            return None
        recognised, filled = sum(map(len, self.literals)), {}
        for name, value in zip(self.fields, values, strict=True):
            kind = name.rstrip(digits)
            if (shape := _SHAPES.get(kind)) and not shape.fullmatch(value):
                return None
            inner = _fragment(kind, value, language, depth + 1)
            recognised += inner.recognised
            filled[name] = value.replace(".", DECIMAL_MARKS[language]) if shape is _NUMBER else inner.text
        return _Rendering(recognised, FIELD.sub(lambda field: filled[field[1]], self.wordings[language]))


@lru_cache(maxsize=4096)
def translated(message: str, language: str) -> str:
    """What no phrase covers stays as it is.

    A name may have a full stop or a colon in it, so every way to group the message's clauses into phrases is weighed.
    The best leaves the fewest clauses unknown, and then recognises the most of the text.
    """
    if len(message) > _LONGEST or len(pieces := _BREAK.split(message)) > 2 * _MOST_CLAUSES:
        return message
    phrases = [phrase for phrase in _phrases()[""] if all(literal in message for literal in phrase.literals)]
    # By the piece at which the rest of the message starts. Clauses are at even places, and spaces at odd ones.
    best = {len(pieces) + 1: (0, 0, "")}
    for start in reversed(range(0, len(pieces), 2)):
        options = []
        for stop in range(start + 1, len(pieces) + 1, 2):
            unknown, recognised, rest = best[stop + 1]
            rest = "".join(pieces[stop : stop + 1]) + rest
            if found := _sentence(phrases, "".join(pieces[start:stop]), language):
                options.append((unknown, recognised + found.recognised, found.text + rest))
            elif stop == start + 1:
                options.append((unknown + 1, recognised, pieces[start] + rest))
        best[start] = min(options, key=lambda option: (option[0], -option[1]))
    return best[0][2]


def _sentence(phrases: Sequence[_Phrase], text: str, language: str) -> _Rendering | None:
    found = []
    for phrase in phrases:
        if phrase.literals[-1].endswith((".", ":", "?")):
            found.append(phrase.render(text, language))
        # A reason has no full stop of its own, but gets one where another sentence follows it.
        elif not text.endswith(":") and (bare := phrase.render(text.removesuffix("."), language)):
            found.append(bare._replace(text=bare.text + "." * text.endswith(".")))
    return max(filter(None, found), default=None)


def _fragment(kind: str, text: str, language: str, depth: int) -> _Rendering:
    """Only the phrases that fill this kind of field are tried, so a field of the user's own text is never touched."""
    phrases = _phrases().get(kind, ()) if depth < _DEEPEST else ()
    found = (phrase.render(text, language, depth) for phrase in phrases)
    return max(filter(None, found), default=_Rendering(0, text))


@cache
def _phrases() -> dict[str, list[_Phrase]]:
    """By the kind of field that they fill. Those that stand by themselves are under the empty name."""
    phrases: dict[str, list[_Phrase]] = {}
    for entry in Phrases(PHRASES_FILE).wordings.values():
        pieces = FIELD.split(entry["en"])
        wordings = entry | {"en": entry.get("page", entry["en"])}
        phrases.setdefault(entry.get("fills", ""), []).append(_Phrase(pieces[::2], pieces[1::2], wordings))
    return phrases
