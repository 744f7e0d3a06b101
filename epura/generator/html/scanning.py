"""Finding the parts of the LaTeX that Epura writes. An author's mathematics in it may be malformed in any way."""

import re
from collections.abc import Iterator
from typing import Literal

_NESTING = re.compile(r"\\.|[{}$]", re.DOTALL)
_TOKEN = re.compile(r"\\([A-Za-z]+) ?|\\(.)|([^\\{}$]+)|.", re.DOTALL)
_LETTERS = {"textbackslash": "\\", "textasciitilde": "~", "enspace": "\u2002", "quad": "\u2003", "ldots": "…"}
_SPACES = {",": "\u202f", ";": " ", "\\": " ", "!": ""}
Token = tuple[Literal["text", "command", "inline", "displayed"], str]


def closing(tex: str, start: int, mark: str = "}") -> int:
    """Where the group or the mathematics that begins before `start` ends."""
    depth = 0
    for found in _NESTING.finditer(tex, start):
        if found[0] == mark and depth <= 0:
            return found.start()
        depth += (found[0] == "{") - (found[0] == "}")
    return place if (place := tex.find(mark, start)) >= 0 else len(tex)


class Scanner:
    """Goes through LaTeX in text mode. Whoever meets a command takes its arguments."""

    def __init__(self, tex: str) -> None:
        self._tex, self._place = tex, 0

    def __iter__(self) -> Iterator[Token]:
        while found := _TOKEN.match(self._tex, self._place):
            self._place, (word, sign, text) = found.end(), found.groups()
            if found[0] == "$":
                yield "inline", self._up_to(closing(self._tex, self._place, "$"), 1)
            elif sign == "[":
                end = self._tex.find(r"\]", self._place)
                yield "displayed", self._up_to(end if end >= 0 else len(self._tex), 2)
            elif text:
                yield "text", text.replace("~", "\xa0")
            elif sign or word in _LETTERS:
                yield "text", _SPACES.get(sign, sign) if sign else _LETTERS[word]
            elif word:
                yield "command", word

    def argument(self) -> str:
        if not self._tex.startswith("{", self._place):
            return ""
        self._place += 1
        return self._up_to(closing(self._tex, self._place), 1)

    def _up_to(self, end: int, skipped: int) -> str:
        part, self._place = self._tex[self._place : end], end + skipped
        return part
