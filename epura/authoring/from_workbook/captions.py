"""What a text beside a number says: a label, a symbol, a unit, or several of them as in "Діаметр d, мм"."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from epura.errors import EpuraError
from epura.problem.typed_units import familiar_units
from epura.problem.units import UNIT_NAMES, Powers, Unit, unit

GREEK_NAMES = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega|lam|eps"
)
_LONGEST = 300
_PLAIN = re.compile(r"[-–—]|шт\.?|pcs\.?|раз(а|и|ів)?|б/р|безрозм\w*\.?|безразм\w*\.?|dimensionless")
_IMPERIAL = {"in": "inch", "ft": "ft", "lb": "lb", "lbs": "lb", "lbf": "lbf", "psi": "psi", "ksi": "ksi", "kip": "kip"}
_IMPERIAL |= {"kips": "kip", "hp": "hp"}
_SYMBOL_FIRST = re.compile(r".*=|[^\W\d] [(\[]|[^\W\dNН] [^\W\d]|[NН] [^\W\dmcмс]")
"""A (cm2) and F kN are not products of units."""
_SUBSCRIPT = r"max|min|adm|all|allow|eq|cr|req|avg|tot|in|out|ср|сер|кр|доп|[еэ]кв|зг|изг|ма[хк]с?|м[іи]н|расч|розр|пр"
_SYMBOL = re.compile(
    rf"[Δ∆]?(?:[^\W\d_]|(?i:{GREEK_NAMES}))(?:_\w{{1,8}}|_?\{{\w{{1,8}}\}}|\(\w{{1,5}}\)|(?:{_SUBSCRIPT})?[\d₀-₉]{{0,2}})"
    r"|[Δ∆]?[Α-Ωα-ωϕ]\w{1,5}|[A-Za-z][а-яіїє]{1,5}\d?|[А-Я][A-Za-z]{1,3}\d?"
    r"|(?!(?:of|in|at|to|on|by|is|or|if|an|as|no|No|OK|SI|ID)$)[A-Za-z]{2}\d?|[A-Z]{3}|[A-Za-z][b-df-hj-np-tv-xz]{2}\d?"
    r"|(?!На|По|За|До|Из|Ні|Да|Од|Ед|Ст|С[ІИ])[А-Я][а-яА-Я]\d?"
)
_WITH_A_UNIT = re.compile(r"(.*?) ?(?:\[([^\[\]]+)\]|\((.+)\)|[,;] ?([^,;]+)| (?:in|в|у) (\S+)| (\S+))")
_NAMES_A_PLACE = re.compile(
    r"(?i)\b(at|of|in|on|point|support|section|node|bar|rod|(опор|точ|перер|сечен|[ву]+зл)\w*)$"
)
_HEADING = re.compile(
    r"(?i)(values?|results?|answers?|data|input( data)?|inputs|given|formula|quantity|parameter|name|calculations?"
    r"|solution|значення|значение|величина|результат\w*|відповід\w+|ответы?|дано|((ви|в)хідні |исходные )?дан(і|ные)"
    r"|формула|параметр|розрахунок|расч[её]т|розв.язання|решение|числове значення|назва|наименование|parameters?)\W*"
)
_CUSTOMARY = {
    r"d[iі]amet|д[іи]аметр": "d",
    r"radius|рад[іи]ус": "r",
    r"width|ширин": "b",
    r"height|depth|вис[оі]т|высот|гл[иу]бин": "h",
    r"thick|товщин|толщин": "t",
    r"inertia|[іи]нерц": "I",
    r"section modulus|момент\w* (опору|сопрот)": "W",
    r"modulus|модул": "E",
    r"elongat|extension|[пв]\w+довжен|удлинен": "Δl",
    r"deflect|прогин|прогиб": "f",
    r"stress|напруже|напряжени": "σ",
    r"pressure|тиск|давлен": "p",
    r"torque|крут\w+ момент": "T",
    r"moment|момент": "M",
    r"area|площ": "A",
    r"length|span|довжин|длин|прол[ьіеё]+т": "l",
    r"reaction|реакц": "R",
    r"mass|мас+[аи]\b": "m",
    r"slender|гнучк|гибкост": "λ",
    r"efficien|\bккд|\bкпд": "η",
    r"poisson|пуас+он": "ν",
    r"energy|енерг|энерг": "U",
    r"power|потужн|мощн": "P",
    r"temperat|температур": "t",
    r"volume|об.[єе]м": "V",
    r"number|count|кільк|колич|число": "n",
    r"factor|coeffic|ко[еэ]ф": "k",
    r"force|сил[аи]\b": "F",
}
_RARER_UNITS = {
    "A": "current|струм|ток",
    "h": "time|час|врем|durat",
    "t": "mass|weight|мас",
    "psi": "stress|pressure|modulus|strength",
    "g": "mass|мас",
}
_RARER_UNITS |= {"L": "volume|об.[єе]м", "F": "capacit", "H": "induct|сил|force", "T": "flux", "C": "charge"}


@dataclass(frozen=True)
class Caption:
    label: str = ""
    symbol: str = ""
    unit: str | None = None
    """Empty for what is said to be a plain number."""

    def __or__(self, other: "Caption") -> "Caption":
        """What this one lacks comes from the other."""
        found = other.unit if self.unit is None else self.unit
        return Caption(self.label or other.label, self.symbol or other.symbol, found)


def spelt(powers: Powers) -> str:
    parts = [(symbol + f"^{abs(power):g}" * (abs(power) != 1), power > 0) for symbol, power in powers]
    above, below = ([part for part, is_above in parts if is_above == side] for side in (True, False))
    under = f"/({'*'.join(below)})" if len(below) > 1 else "".join(f"/{part}" for part in below)
    return ("*".join(above) or "1" * bool(below)) + under


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str | None:
    """In Epura's spelling, if the whole text is a unit."""
    text = re.sub(r"^\[(.*)\]$|^\(([^()]*)\)$", r"\1\2", text.strip(" ,;"))
    if _PLAIN.fullmatch(text):
        return ""
    if re.fullmatch(r"(mm|m|in|мм|м)/\1", text):
        return ""
    if not text or len(text) > 30 or _SYMBOL_FIRST.match(text):
        return None
    text = re.sub(r"(?<=W)h$|(?<=Вт)[·* ]?(год|ч)$", "*h", text)
    try:
        if _IMPERIAL.keys() & set(re.findall("[a-z]+", text)) and re.fullmatch(r"[a-z]+\S*( ?[a-z]{2})?", text):
            return unit(re.sub("[a-z]+", lambda word: _IMPERIAL.get(word[0], word[0]), text)).text
        found = min(_readings(text), key=lambda each: _oddness(each, text), default=None)
        if found is None or (_oddness(found, text)[0] and _SYMBOL.fullmatch(text) and not _is_shouted(found, text)):
            return None
        return unit(spelt(found.powers).replace("%", "percent")).text
    except EpuraError:
        return None


def _readings(text: str) -> list[Unit]:
    """In W/m·K the stroke reaches over both."""
    above, stroke, below = text.partition("/")
    return familiar_units(
        f"{above}/({below})" if stroke and re.fullmatch(r"\w+[-·*. ][^\W\d]+|\w+[·* ]°[CС]", below) else text
    )


def _is_shouted(found: Unit, text: str) -> bool:
    """KN is a unit in the wrong case. Mm and Nx are symbols."""
    return found.powers[0][0] in ("kN", "kW", "kg", "MPa", "GPa", "kPa", "N") and len(text) > 1 and text.lower() != "nt"


def _oddness(found: Unit, text: str) -> tuple[int, int]:
    """How many of its symbols the text does not spell exactly, and how many are likelier look-alikes of others."""
    names = ([symbol, *UNIT_NAMES.wordings.get(symbol, {}).values()] for symbol, _ in found.powers)
    lookalikes = sum(symbol in ("H", "kH", "T", "C") for symbol, _ in found.powers)
    return sum(not any(name in text for name in each) for each in names) + lookalikes * (len(text) > 1), lookalikes


def is_symbol(text: str) -> bool:
    return text not in ("min", "max") and bool(
        _SYMBOL.fullmatch(re.sub(r"^\[(.+)\](\w{0,3})$|^\|(.+)\|$", r"\1\2\3", text).rstrip("'′*"))
    )


def is_heading(text: str) -> bool:
    """Such as "Given" or "Value", which fits any quantity."""
    return bool(_HEADING.fullmatch(text))


def may_be_either(text: str) -> bool:
    """As m, N and A may be units or symbols."""
    return text.isascii() and text.isalpha() and (len(text) == 1 or text == "psi") and unit_in(text) is not None


def customary_symbol(label: str) -> str:
    """That of the quantity which the label names first."""
    found = ((re.search(pattern, label, re.IGNORECASE), symbol) for pattern, symbol in _CUSTOMARY.items())
    words = [(label[: match.start()].count(" "), symbol) for match, symbol in found if match]
    special = [symbol for _, symbol in words if symbol in "IW"]
    return special[0] if special else min(words, key=lambda each: each[0])[1] if words else ""


@lru_cache(maxsize=4096)
def caption_in(text: str, has_symbol: bool = False, has_unit: bool = False) -> Caption:
    """The cells around may have settled the symbol or the unit, which tells what the m of "Mass, m" is."""
    head, _, tail = text[:_LONGEST].partition("=")
    text = re.sub(r"^\d{1,2}[.)] ", "", head).strip(" :;,-–—")
    if "," in tail and unit_in(last := tail.rpartition(",")[2].strip()) is not None:
        text += f", {last}"
    text = re.sub(rf"^([^\W\d_]) ({_SUBSCRIPT})\b", r"\1_\2", text)
    if is_symbol(text):
        return Caption(symbol=text)
    rest, found = _without_unit(text, has_symbol, has_unit)
    caption = Caption(rest) if has_symbol and not re.search(r"[,(]", rest) else _label_and_symbol(rest)
    shortest_word = 5 if re.search(r"[*/^·√]", caption.label) else 3
    is_wordy = re.search(rf"[^\W\d_]{{{shortest_word}}}", caption.label)
    is_label = is_wordy and not (is_symbol(caption.label) or is_heading(caption.label))
    return replace(caption, label=caption.label if is_label else "", unit=found)


def _without_unit(text: str, has_symbol: bool, has_unit: bool) -> tuple[str, str | None]:
    for cut in (match.start() for match in re.finditer(r"[ \[(,;]", text)):
        if not (match := _WITH_A_UNIT.fullmatch(text[cut:])) or match[1] or not (rest := text[:cut].strip(" ,")):
            continue
        if (found := unit_in(typed := next(filter(None, match.groups()[1:])))) is None:
            continue
        is_marked = not match[6]
        if not is_marked and re.search(r"(?i)\b(per|of|за|на|\d+)$", rest):
            continue
        if not is_marked and (len(typed) == 1 or typed in ("min", "in") or (typed.isalpha() and len(typed) > 4)):
            if typed not in "%°м":
                continue
        elif may_be_either(typed) and not (match[2] or has_symbol or _label_and_symbol(rest).symbol):
            is_rare = typed not in "msNKWJV" and not re.search(_RARER_UNITS.get(typed, "^$"), rest, re.IGNORECASE)
            if has_unit or is_rare or customary_symbol(rest) == typed:
                continue
        return rest, "N" if found == "H" and "induct" not in rest.lower() else found
    return text, None


def _label_and_symbol(text: str) -> Caption:
    if is_symbol(text):
        return Caption(symbol=text)
    if (found := re.fullmatch(r"(\S+?)(?: [-–—]|[,:]) (.+)", text)) and is_symbol(found[1]):
        return Caption(found[2], found[1])
    found = re.fullmatch(r"(.+?)(?:[,:]? \((\S+)\)|[,:] ?(\S+)|(?: [-–—])? (\S+))", text)
    if found and is_symbol(symbol := found[2] or found[3] or found[4]):
        is_point = found[4] and len(symbol) < 3 and symbol.isupper() and _NAMES_A_PLACE.search(found[1])
        if not is_point or customary_symbol(found[1]) == symbol:
            return Caption(found[1], symbol)
    return Caption(text)
