"""Reading XDV, the pages as XeTeX hands them to the PDF driver, for what could name a file: specials and fonts."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

_PAGE, _SPECIAL, _METRICS, _PREAMBLE, _POSTAMBLE = 139, 239, 243, 247, 248
_NATIVE_FONT, _GLYPHS, _TEXT_AND_GLYPHS = 252, 253, 254
_FONT_EFFECTS = 0x7200
"""The flags for colour, extension, slant and boldness. Each adds four bytes to a font's definition."""

_COLOURS = (b"color pop", b"color push gray 0.38", b"color push gray 0.78", b"color push gray 1")
"""The preamble's specials, of which each page has dozens. They name no file."""


class Request(NamedTuple):
    page: int
    """From 0."""
    kind: Literal["special", "font", "metrics"]
    text: bytes


def requests(xdv: bytes) -> Iterator[Request]:
    """Each different request, on the first page that has it. Raises ValueError if the file is not whole."""
    skip, at, page = _placing().match, 0, -1
    seen: set[bytes] = set()

    def number(start: int, size: int) -> int:
        return int.from_bytes(xdv[start : start + size])

    try:
        while (code := xdv[at := skip(xdv, at).end()]) != _POSTAMBLE:  # type: ignore[union-attr]
            if _SPECIAL <= code < _METRICS:
                start = at + 2 + code - _SPECIAL
                at = start + int.from_bytes(xdv[at + 1 : start])
                if (text := xdv[start:at]) not in seen:
                    seen.add(text)
                    yield Request(page, "special", text)
            elif code == _PAGE:
                page, at = page + 1, at + 45
            elif code == _GLYPHS:
                at += 7 + 10 * number(at + 5, 2)
            elif code == _TEXT_AND_GLYPHS:
                at += 3 + 2 * number(at + 1, 2)
                at += 6 + 10 * number(at + 4, 2)
            elif _METRICS <= code < _PREAMBLE:
                start = at + 16 + code - _METRICS
                at = start + xdv[start - 2] + xdv[start - 1]
                yield Request(page, "metrics", xdv[start:at])
            elif code == _NATIVE_FONT:
                end = at + 12 + xdv[at + 11]
                yield Request(page, "font", xdv[at + 12 : end])
                at = end + 4 + 4 * (number(at + 9, 2) & _FONT_EFFECTS).bit_count()
            elif code == _PREAMBLE and at == 0:
                at = 15 + xdv[14]
            else:
                raise ValueError(f"unknown XDV command {code}")
    except IndexError as error:
        raise ValueError("the XDV file is cut short") from error


@cache
def _placing() -> re.Pattern[bytes]:
    """Any run of commands that only place and colour things. A loop over them would take as long as TeX did."""
    bare = [*range(128), 138, 140, 141, 142, 147, 152, 161, 166, *range(171, 235)]
    # Each of these starts a family of four, with arguments of one to four bytes.
    families = (128, 133, 143, 148, 153, 157, 162, 167, 235)
    codes = {size: [first + size - 1 for first in families] for size in (3, 2, 4, 1)} | {8: [132, 137]}
    moves = [b"[%s].{%d}" % (re.escape(bytes(each)), size) for size, each in codes.items()]
    words = b"|".join(b"\\x%02x.{%d}" % (count, 10 * count) for count in range(1, 32))
    commands = [b"[%s]++" % re.escape(bytes(bare)), *moves, rb"\xfd.{4}\x00(?:%s)" % words]
    commands += [re.escape(bytes([_SPECIAL, len(text)]) + text) for text in _COLOURS]
    return re.compile(b"(?:%s)*+" % b"|".join(commands), re.DOTALL)
