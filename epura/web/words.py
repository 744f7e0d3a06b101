from pathlib import Path

from epura.problem.text import Phrases, Text
from epura.templates import say as engine_phrases

_FILES = (Phrases.beside(__file__), engine_phrases, Phrases(Path(__file__).parent / "editor" / "phrases.toml"))


def has_phrase(key: str) -> bool:
    return any(key in phrases.wordings for phrases in _FILES)


def say(key: str, /, **fields: object) -> Text:
    """The page's own phrase, or else the one that documents use."""
    return next((phrases for phrases in _FILES if key in phrases.wordings), engine_phrases)(key, **fields)
