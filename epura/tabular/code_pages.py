"""Which legacy code page some bytes are in.

chardet's statistics need more text than a short list of names has, so a reading's spelling is judged first, and
chardet chooses among the readings that are spelt equally well.
"""

import re
from contextlib import suppress
from typing import NamedTuple

from epura.messages import msg

_CODE_PAGES = (
    *("cp1251", "cp866", "koi8-u", "mac-cyrillic", "cp1125", "iso8859-5"),
    *("cp1252", "cp850", "mac-roman", "cp437", "cp1250", "cp852", "iso8859-2", "cp1254", "cp1257"),
)
# The letters beyond ASCII of each language. A word keeps to one of them.
_CYRILLIC = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя")
_LATIN = (
    *("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíñóúü", "áâãàçéêíóôõú", "àèéìíòóùúïç", "åäöæøéü", "áðéíóúýþæö", "çğıöşüâ"),
    *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    *("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
)
_WORD = re.compile(r"[^\W\d_²³¹¼½¾µºª]+")
_LETTER = r"[^\W\d_]"
_STRAY_SIGN = re.compile(
    rf"[^\w\0-\x7f\xa0°·×±«»–—‘’“”„…№]|[¹¼½¾]|[ª²³±°№×»”…]{_LETTER}{{2}}|{_LETTER}[«„“±№×]{_LETTER}"
    rf"|(?<!{_LETTER})[’‘–—]{_LETTER}|{_LETTER}[‘„](?!{_LETTER})|[a-z][“”–—…][a-z]"
)
_SAMPLE_BYTES = 20_000
_CLEAR_LEAD = 2


class Guess(NamedTuple):
    encoding: str
    is_doubtful: bool
    """False if the usual code page reads well and has no rival."""


def guesses(content: bytes, usual: str) -> list[Guess]:
    """The code pages that can read it, the likeliest first. The `usual` one yields only to evidence."""
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    readings = {}
    for encoding in dict.fromkeys((usual, *_CODE_PAGES)):
        with suppress(UnicodeDecodeError):
            bytes(set(content)).decode(encoding)
            readings[encoding] = sample.decode(encoding)
    oddities = {encoding: _oddities(text) for encoding, text in readings.items()}
    fewest = min(oddities.values())
    best = [encoding for encoding in readings if oddities[encoding] == fewest]
    # Units and other short words say nothing about a code page.
    has_words = any(len(word) > 3 for encoding in best for word in _foreign_words(readings[encoding]))
    has_rivals = (has_words or usual not in best) and len({readings[encoding] for encoding in best}) > 1
    likelihood = _likelihoods(sample, best) if has_rivals else {}
    is_agreed = not likelihood or readings[max(likelihood, key=likelihood.__getitem__)] == readings.get(usual)
    # chardet dislikes capitals, and cp1251's capitals are KOI8's small letters.
    is_in_capitals = usual in best and "".join(_foreign_words(readings[usual])).isupper()
    likelihood[usual] = 1 if is_in_capitals else likelihood.get(usual, 0) * _CLEAR_LEAD
    ranked = sorted(readings, key=lambda encoding: (oddities[encoding], -likelihood.get(encoding, 0)))
    return [Guess(encoding, encoding != usual or usual not in best or not is_agreed) for encoding in ranked]


def guess_note(encoding: str, text: str) -> str:
    lines = [line.strip() for line in text.splitlines() if not line.isascii()]
    return msg(
        "Its encoding was guessed to be {encoding}, which gives '{sample}'. If that is garbled, save it as UTF-8.",
        encoding=encoding,
        sample=" / ".join(line[:60] for line in lines[:3]),
    )


def _likelihoods(sample: bytes, encodings: list[str]) -> dict[str, float]:
    import chardet

    found = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=encodings, no_match_encoding=encodings[0], compat_names=False
    )
    return {each["encoding"]: each["confidence"] for each in found if each["encoding"] in encodings}


def _foreign_words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()]


def _oddities(text: str) -> int:
    """How many signs stand where letters should, and how many words no language would spell so."""
    return len(_STRAY_SIGN.findall(text)) + sum(map(_is_misspelt, _foreign_words(text)))


def _is_misspelt(word: str) -> bool:
    if len(word) > 3 and not word.isupper() and not word[2:].islower() and not re.match("Ma?c[A-Z]", word):
        return True
    if len(word) > 3 and word[0].islower() and word[1].isupper():
        return True
    letters = set(word.replace("İ", "I").lower())
    foreign = {letter for letter in letters if not letter.isascii()}
    if any(foreign <= set(alphabet) for alphabet in _CYRILLIC):
        # A few Latin look-alikes are common, above all the i.
        latin = sum(letter.isascii() for letter in word)
        return not letters - foreign <= set("abcehikmoptxy") or 2 * latin > len(word) or word[0] in "ьыъЬЫЪ"
    return (len(word) > 2 and letters == foreign) or not any(foreign <= set(alphabet) for alphabet in _LATIN)
