"""The words that people type for units, and the symbols that each may stand for."""

import re
from functools import cache

from epura.problem.units import AS_CYRILLIC, UNIT_NAMES, in_own_signs

_AS_LATIN = {cyrillic: latin for latin, cyrillic in AS_CYRILLIC.items()}

# Each prefix in Cyrillic, and spelt out.
_PREFIXES = {
    "n": ("н", "nano|нано"),
    "u": ("мк", "micro|м[іи]кро"),
    "m": ("м", "mill?i|мілі|милл?и"),
    "c": ("с", "centi|санти"),
    "d": ("д", "deci|деци"),
    "k": ("к", "kilo?|к[іи]ло?"),
    "M": ("М", "mega?|мега?"),
    "G": ("Г", "giga|г[іи]га"),
}
# Pa lacks milli, since мПа is how MPa is commonly mistyped.
_TAKES_PREFIXES = {"g": "m", "s": "num", "N": "m", "W": "mG", "J": "mM", "Hz": "kMG", "A": "uk", "V": "um"}
_TAKES_PREFIXES |= {"ohm": "mM", "L": "m", "mol": "mk"}
_STEMS = {
    "m": "met(?:er|re)|метр",
    "um": "micron|м[іи]крон",
    "N": "newton|ньютон",
    "Pa": "pascal|паскал",
    "W": "watt|ватт?",
    "J": "joule|джоул",
    "g": "gram(?:me)?|грамм?",
    "t": "tonne|тонн?",
    "s": "sec(?:ond)?|сек(?:унд)?",
    "min": "minute|хвилин|минут",
    "h": "hour|hr|годин|час",
    "Hz": "hertz|герц",
    "rad": "radian|рад[іи]ан",
    "deg": "degree|градус",
    "turn": "rev(?:olution)?|оберт|оборот",
    "K": "kelvin|кельв[іи]н",
    "A": "amp(?:ere)?|ампер",
    "V": "volt|вольт",
    "ohm": "ohm|ом",
    "L": "lit(?:er|re)|л[іи]тр",
    "mol": "mole|мол",
    "percent": "percent|відсот(?:ок|к)|процент",
}
_ENDING = "s|[аиіуыьяе]|ів|ов|ей|[ая]х|[ая]ми|ом"
_OTHER_SYMBOLS = {
    "cm": "sm",
    "um": "μm",
    "turn": "об",
    "ohm": "\N{OHM SIGN}",
    "g": "гр gr",
    "deg": "гр gr",
    "Hz": "cps",
    "metric_horsepower": "кс",
    "uF": "μF",
    "uH": "μH",
    "UAH": "гривня гривні гривень гривна гривны гривен",
    "USD": "USD дол доларів долларов dollars",
    "EUR": "EUR євро евро euro euros",
    "inch": "дюйм дюйма дюйми дюймів дюймов",
}
AMBIGUOUS = {
    "grad": ("deg", "grade"),
    "grade": ("deg", "grade"),
    "ton": ("t", "ton", "long_ton"),
    "gal": ("gallon", "imperial_gallon"),
    "gallon": ("gallon", "imperial_gallon"),
}
"""Words for which Pint has one meaning, and people have several."""

# These are rewritten in turn, before the text is split into words.
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^\[(.*)\]$|^\(([^()]*)\)$", r"\1\2"),
        (r"\^[({](-?\d)[)}]", r"^\1"),
        (r"^(times|x|х|раз(|[аи]|ів)|шт(ук[аи]?)?|pcs|pieces)$", ""),
        (r"\bper cent\b", "percent"),
        (r"\bmetric ton(ne)?s?\b", "t"),
        (r"^[кл]\. ?с$", "кс"),
        (r"\b(kilograms?|к[іи]лограм\w*)[- ](force|сил\w?)\b", "kgf"),
        (r"^мПа ?[*·. ] ?с$", "cP"),
        (r"(?:[°º˚]|\bdeg(?:rees?)?|\bград(?:ус\w*|\.)?) ?(?:[CС]|celsius|цельс\w+)\b|℃", " degC"),
        (r"[°º˚] ?[KК]\b", " K"),
        (r"[°º˚]", " deg"),
        (r" (per|на|за|в|у) ", "/"),
        (r"(?<=\w) [xх] (?=\w)|(?<=[NН])[xх](?=\w)", "*"),
        (r"\b(об|rev|r)\.? ?/ ?(хв|мин|min)\b", "rpm"),
        (r"\b(?:sq|square|кв|квадратн\w+)[. ]+([^\W\d]+)", r"\1^2"),
        (r"\b(?:cu|cubic|куб|куб[іи]ч\w+)[. ]+([^\W\d]+)", r"\1^3"),
        (r"(?<=\w)[. ]+(squared|кв|квадратн\w+)\b|/квадрат[іе]", "^2"),
        (r"(?<=\w)[. ]+(cubed|куб|куб[іи]ч\w+)\b|/куб[іе]", "^3"),
        (r"\. ?(?=[/*·)])", ""),
        (r"(?<=\() | (?=\))", ""),
    )
]


def in_symbols(typed: str) -> str:
    """The text with signs in place of such words as `per` and `square`."""
    text = typed.rstrip(". ")
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    return in_own_signs(text).strip() if not text.isalpha() else text


def symbols_of(word: str, *, any_case: bool) -> list[str]:
    """The symbols that this word is a name of, with look-alike letters or spelt out."""
    forms = (word, word.translate(AS_CYRILLIC), word.translate(_AS_LATIN))
    names = _names(any_case)
    found = {symbol for form in forms for symbol in names.get(form.lower() if any_case else form, ())}
    return sorted(found) or _spelt_out(word.lower())


def _spelt_out(word: str) -> list[str]:
    found = _full_names().fullmatch(word)
    return ["".join(name[1:] for name, text in found.groupdict().items() if text)] if found else []


@cache
def _full_names() -> re.Pattern[str]:
    prefixes = "|".join(f"(?P<p{prefix}>{words})" for prefix, (_, words) in _PREFIXES.items())
    stems = "|".join(f"(?P<u{symbol}>{words})" for symbol, words in _STEMS.items())
    return re.compile(f"(?:{prefixes})?(?:{stems})(?:{_ENDING})?")


@cache
def _names(any_case: bool) -> dict[str, set[str]]:
    pairs = [(name, symbol) for symbol, names in UNIT_NAMES.wordings.items() for name in (symbol, *names.values())]
    pairs += [(name, symbol) for symbol, names in _OTHER_SYMBOLS.items() for name in names.split()]
    for symbol, prefixes in _TAKES_PREFIXES.items():
        names = UNIT_NAMES.wordings[symbol]
        for prefix in prefixes:
            latin = [each + name for each in (prefix, *"µμ" * (prefix == "u")) for name in (symbol, names["en"])]
            pairs += [(name, prefix + symbol) for name in (*latin, _PREFIXES[prefix][0] + names["uk"])]
    table: dict[str, set[str]] = {}
    for name, symbol in pairs:
        table.setdefault(name.lower() if any_case else name, set()).add(symbol)
    return table
