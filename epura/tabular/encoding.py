"""Text from bytes: UTF-8, UTF-16, UTF-32, or a Windows code page."""

import codecs
import re

from epura.messages import msg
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
_MIXED_PAIR = re.compile("[A-Za-z](?=[Ѐ-ӿ])|[Ѐ-ӿ](?=[A-Za-z])")
# Capitals after small letters, or signs inside words: how other Cyrillic code pages look when read as cp1251.
_GARBLED = re.compile("[а-я][А-Я]|[ЂЃЉЊЌЋЏђѓљњќћџЎўЈјЅѕ¤¦§©®¬‡†‰‹Ґ][а-я¤¦§©®¬]?[Ґ¤¦§©®¬]|[ЂЃЉЊЌЋЏЎЈ‡†‰‹‚„€][а-я]")


def decode(content: bytes) -> str:
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None) or _guess(content)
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
    return text


def _guess(content: bytes) -> str:
    start = content[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 20 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    as_utf8 = content.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd") - content.count("\ufffd".encode())
    if not broken or len(re.findall("[^\0-\x7f\ufffd]", as_utf8)) > broken or b"\0" in start:
        return "utf-8" if b"\0" not in start or not broken else "latin-1"
    # Cyrillic words are all high bytes; in western ones a high byte sits among ASCII letters.
    text = content.decode("cp1251", "replace")
    cyrillic, mixed = len(_CYRILLIC_PAIR.findall(text)), len(_MIXED_PAIR.findall(text))
    if mixed > cyrillic:
        return "cp1252"
    if len(_GARBLED.findall(text)) > max(cyrillic / 12, 1):
        raise UnreadableFileError(
            msg("Its encoding is none of UTF-8, UTF-16, cp1251 and cp1252. {advice}", advice=_SAVE_AS_UTF8)
        )
    return "cp1251"
