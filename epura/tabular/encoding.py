"""Text from bytes: UTF-8, UTF-16, UTF-32, or a legacy code page."""

import codecs
import re
from collections.abc import Sequence
from typing import NamedTuple

from epura.messages import msg
from epura.tabular.code_pages import Guess, guess_note, guesses
from epura.tabular.sheet import UnreadableFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAVE_AS_UTF8 = msg("Save it again as UTF-8.")
_CYRILLIC_PAIR = re.compile("[А-яЁёІіЇїЄєҐґ](?=[А-яЁёІіЇїЄєҐґ])")
_MIXED_PAIR = re.compile("[A-Za-z](?=[Ѐ-ӿ])|[Ѐ-ӿ](?=[A-Za-z])|[0-9][ЧІіє](?![Ѐ-ӿ])")


class Decoded(NamedTuple):
    text: str
    encoding: str
    notes: Sequence[str]
    """Shows the guess, if there was one to make."""


class NameReading(NamedTuple):
    names: list[str]
    notes: Sequence[str]


def decode(content: bytes) -> str:
    """For a caller that cannot show a guess, and so takes only Unicode and the two usual code pages."""
    text, encoding, notes = decode_any(content)
    if notes and encoding not in ("cp1251", "cp1252"):
        raise UnreadableFileError(
            msg("Its encoding is none of UTF-8, UTF-16, cp1251 and cp1252. {advice}", advice=_SAVE_AS_UTF8)
        )
    return text


def decode_any(content: bytes) -> Decoded:
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None) or _unicode(content)
    encoding, is_doubtful = Guess(marked, False) if marked else guesses(content, _windows_code_page(content))[0]
    try:
        text = content.decode(encoding).rstrip("\0\x1a")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise UnreadableFileError(
            msg(
                "Line {line} is not valid {encoding} text. {advice}", line=line, encoding=encoding, advice=_SAVE_AS_UTF8
            )
        ) from error
    if len(re.findall("[\x00-\x08\x0e-\x19]", text[:4000])) > 3:
        raise UnreadableFileError(
            msg("This is not a table or text. It has to be a spreadsheet: xlsx, xls, ods or csv.")
        )
    return Decoded(text, encoding, [guess_note(encoding, text)] if is_doubtful else [])


def name_readings(names: Sequence[bytes]) -> list[NameReading]:
    """The different ways to read the names in a zip that does not declare their encoding, the likeliest first."""
    # macOS writes UTF-8 without saying so, and a Cyrillic Windows writes cp866.
    legacy = {name: None for name in names if name.decode("utf-8", "ignore").encode() != name}
    if not legacy:
        return [NameReading([name.decode() for name in names], [])]
    together = b"\n".join(legacy)
    readings: dict[str, NameReading] = {}
    # A name or two are too little to guess from, and the caller may know them in another of the DOS code pages.
    for encoding, is_doubtful in [*guesses(together, "cp866"), ("cp850", True), ("cp852", True), ("cp1125", True)]:
        text = together.decode(encoding)
        note = msg(
            "The encoding of its files' names was guessed to be {encoding}, which gives '{sample}'.",
            encoding=encoding,
            sample=text.partition("\n")[0],
        )
        decoded = [name.decode(encoding if name in legacy else "utf-8") for name in names]
        readings.setdefault(text, NameReading(decoded, [note] if is_doubtful else []))
    return list(readings.values())


def _unicode(content: bytes) -> str | None:
    start = content[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 20 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    as_utf8 = content.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd") - content.count("\ufffd".encode())
    if not broken or len(re.findall("[^\0-\x7f\ufffd]", as_utf8)) > broken or b"\0" in start:
        return "utf-8" if b"\0" not in start or not broken else "latin-1"
    return None


def _windows_code_page(content: bytes) -> str:
    # Cyrillic words are all high bytes; in western ones a high byte sits among ASCII letters, or is × ² ³ º.
    text = content.decode("cp1251", "replace")
    return "cp1252" if len(_MIXED_PAIR.findall(text)) > len(_CYRILLIC_PAIR.findall(text)) else "cp1251"
