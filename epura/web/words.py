from epura.problem.text import Phrases, Text
from epura.templates import say as engine_phrases

_OWN = Phrases.beside(__file__)


def say(key: str, /, **fields: object) -> Text:
    """The page's own phrase, or else the one that documents use."""
    return (_OWN if key in _OWN.wordings else engine_phrases)(key, **fields)
