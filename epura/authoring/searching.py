"""Finding a problem by its words."""

import re
from collections.abc import Iterable

from epura.problem.text import Words, as_text, plain

_FOLDED = str.maketrans("ёґ", "ег", "'’ʼ`")
_ENDING = re.compile(r"(?:(?<=\w{4})(?:ого|ому|ами|ів|ов|es|s|[аеєиіїйоуыьэюя]{1,2})|(?<=\w{3})[аиіуы])$")


def has_words(texts: Iterable[Words], wanted: str) -> bool:
    """Whether each wanted word, less its ending, begins a word of the texts in any of their languages."""
    if not (stems := [_ENDING.sub("", word) for word in _words(wanted)]):
        return True
    words = {word for text in texts for language in as_text(text).wordings for word in _words(plain(text, language))}
    return all(any(word.startswith(stem) for word in words) for stem in stems)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold().translate(_FOLDED))
