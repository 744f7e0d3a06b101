"""Epura's messages in the reader's language.

Messages are raised and recorded in English, so that the records and the JSON read the same in every course. Each
phrase of `notice_phrases/phrases.toml` is one of their sentences, recognised by its English wording.
"""

import re
from functools import cache, lru_cache

from epura.problem.text import Phrases
from epura.templates import FOLDER

NOTICES = Phrases(FOLDER / "notice_phrases" / "phrases.toml")
_FIELD = re.compile(r"\\VAR\{(\w+)\}")
_LONGEST = 2000


@lru_cache(maxsize=4096)
def translated(message: str, language: str) -> str:
    """What no phrase covers stays in English."""
    if language == "en" or len(message) > _LONGEST:
        return message
    for literal, pattern, key in _patterns():
        if literal in message:
            message = pattern.sub(lambda match, key=key: _filled(key, match, language), message)  # type: ignore[misc]
    return message


def _filled(key: str, match: re.Match[str], language: str) -> str:
    return _FIELD.sub(lambda field: match[field[1]], NOTICES.wordings[key][language])


@cache
def _patterns() -> list[tuple[str, re.Pattern[str], str]]:
    """The longest wording first, so that a short one cannot take a piece out of it."""
    patterns = []
    for key, wordings in NOTICES.wordings.items():
        pieces = _FIELD.split(wordings["en"])
        literals, fields = pieces[::2], [f"(?P<{name}>.*?)" for name in pieces[1::2]]
        # A field at either end has no literal to stop at. At the start it is a number; at the end, a word.
        if fields and not literals[0]:
            fields[0] = rf"(?P<{pieces[1]}>[\d.,]+)"
        if fields and not literals[-1]:
            fields[-1] = rf"(?P<{pieces[-2]}>\w+)"
        source = "".join(re.escape(text) + field for text, field in zip(literals, [*fields, ""], strict=True))
        patterns.append((max(literals, key=len), re.compile(source), key))
    return sorted(patterns, key=lambda entry: -len(entry[0]))
