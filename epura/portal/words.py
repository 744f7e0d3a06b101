from flask import current_app

from epura.course.hosting.site import Site
from epura.problem.text import Phrases, plain
from epura.templates import say as engine_phrases

_OWN = Phrases.beside(__file__)


def site() -> Site:
    found: Site = current_app.extensions["site"]
    return found


def say(key: str, /, **fields: object) -> str:
    return say_in(site().language, key, **fields)


def say_in(language: str, key: str, /, **fields: object) -> str:
    """The page's own phrase, or else the one that documents use."""
    return plain((_OWN if key in _OWN.wordings else engine_phrases)(key, **fields), language)
