"""Units as problems declare them. Pint is asked once for each symbol and never sees a whole expression."""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, NoReturn

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.common_units import COMMON_UNITS, CURRENCIES, OWN_UNITS
from epura.problem.text import DECIMAL_MARKS, Phrases

UNIT_NAMES = Phrases(Path(__file__).with_name("unit_names.toml"))
Powers = tuple[tuple[str, float], ...]
"""Symbols with their powers, which are whole or, as in MPa*m^0.5, halves."""

ZERO_CELSIUS = 273.15
_TO_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
_FACTOR = re.compile(
    r"\s*(?P<join>[*·⋅∙•×./-]?)\s*(?P<open>\(?)(?P<root>√?)(?P<symbol>delta_degC|[^\W\d_]+|[°%])"
    r"(?:\^?(?P<power>-?\d(?:[.,]5)?))?(?P<close>\)?)"
)
AS_CYRILLIC = str.maketrans("HMKkPpaBTcCeoA", "НМКкРраВТсСеоА")
_SIGNS = [
    (re.compile(pattern), symbol)
    for pattern, symbol in (
        ("[°º˚] ?[CС]|℃", "degC"),
        ("об/(хв|мин)", "rpm"),
        ("(?<=Н)м", "*м"),
        (r"\$", "USD"),
        ("€", "EUR"),
        ("£", "GBP"),
        ("₴", "UAH"),
    )
]
_HALVES = re.compile(r"\^\(?(-?[135])/2\)?")


@dataclass(frozen=True)
class Unit:
    text: str
    powers: Powers
    factor: float
    """One of this unit in SI, with angles in radians."""
    dimension: Powers
    angle: float
    """The power of angle, which Pint leaves out of the dimension."""
    is_celsius: bool = False
    """It is a temperature, and not a change of one. Such a value is kept in degrees Celsius and not in SI."""

    def __hash__(self) -> int:
        return hash(self.text)

    @cached_property
    def is_money(self) -> bool:
        return len(self.powers) == 1 and self.powers[0][0] in CURRENCIES

    def name(self, language: str) -> str:
        """The unit as a reader of this language writes it, such as кН·м or mm²."""
        return _name(self.powers, language)


@lru_cache(maxsize=1024)
def _name(powers: Powers, language: str) -> str:
    above = [_symbol_name(symbol, power, language) for symbol, power in powers if power > 0]
    below = [_symbol_name(symbol, -power, language) for symbol, power in powers if power < 0]
    if not below:
        return "·".join(above)
    denominator = below[0] if len(below) == 1 else f"({'·'.join(below)})"
    return f"{'·'.join(above) or '1'}/{denominator}"


def _symbol_name(symbol: str, power: float, language: str) -> str:
    name = UNIT_NAMES(symbol).wording(language) if symbol in UNIT_NAMES.wordings else symbol
    if power % 1:
        return f"√{name}" if power == 0.5 else f"{name}^{power:g}".replace(".", DECIMAL_MARKS[language])
    return name if power == 1 else name + f"{power:g}".translate(_TO_SUPERSCRIPT)


@cache
def unit(text: str) -> Unit:
    """The unit that a problem spells as `text`, such as `N*m`, `mm^2` or `deg/m`."""
    powers = split_powers(in_own_signs(text))
    if powers and (latin := tuple((_in_latin(symbol), power) for symbol, power in powers)) != split_powers(text):
        return unit(_spelt(latin)) if compose(text, latin) else _refused(text)
    found = None if powers is None else compose(text, powers)
    return found or _refused(text)


def _refused(text: str) -> NoReturn:
    raise EpuraError(
        msg("'{text}' is not a unit that Epura knows. Write it like kN*m, mm^2, deg/m or degC.", text=text)
    )


def in_own_signs(text: str) -> str:
    """With Epura's symbols in place of those that are not single words."""
    for pattern, symbol in _SIGNS:
        text = pattern.sub(symbol, text)
    return text


def _in_latin(symbol: str) -> str:
    """The symbol that a Cyrillic name stands for."""
    if symbol.isascii():
        return symbol
    spellings = (symbol, symbol.translate(AS_CYRILLIC))
    return next(
        (own for own, names in UNIT_NAMES.wordings.items() for name in spellings if name in names.values()), symbol
    )


def _spelt(powers: Powers) -> str:
    text = "".join(f"{'*' if n > 0 else '/'}{symbol}{f'^{abs(n):g}' * (abs(n) != 1)}" for symbol, n in powers)
    return text[1:] if text[0] == "*" else f"1{text}"


def split_powers(text: str) -> Powers | None:
    """`kN/cm^2` as its symbols and their powers, or None if it is not shaped like a unit."""
    text = text.strip().translate(_FROM_SUPERSCRIPT).replace("**", "^")
    text = _HALVES.sub(lambda match: f"^{int(match[1]) / 2}", text)
    position = 1 if text.startswith("1/") else 0
    powers = []
    bracket_sign = 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if match is None:
            return None
        sign = (-1 if match["join"] == "/" else 1) * (bracket_sign or 1)
        power = float((match["power"] or "1").replace(",", ".")) / (2 if match["root"] else 1)
        powers.append((match["symbol"], sign * power))
        bracket_sign = 0 if match["close"] else sign if match["open"] else bracket_sign
        position = match.end()
    return tuple(powers)


def compose(text: str, powers: Powers) -> Unit | None:
    """The product of these symbols, or None if one of them is unknown."""
    factor = 1.0
    roots: dict[str, float] = {}
    for symbol, power in powers:
        found = _look_up(symbol)
        if found is None or abs(math.log10(found[0]) * power) > 60:
            return None
        factor *= found[0] ** power
        for root, root_power in found[1]:
            roots[root] = roots.get(root, 0) + root_power * power
    angle = roots.pop("radian", 0)
    dimension = tuple(sorted((root, power) for root, power in roots.items() if power))
    return Unit(text, powers, factor, dimension, angle, powers == (("degC", 1),))


def _look_up(symbol: str) -> tuple[float, Powers] | None:
    return COMMON_UNITS.get(symbol) or OWN_UNITS.get(symbol) or ask_pint(symbol)


@lru_cache(maxsize=4096)
def ask_pint(symbol: str) -> tuple[float, Powers] | None:
    import pint

    registry = _registry()
    try:
        name = registry.get_name(symbol)
        base = registry.Quantity(1.0, name).to_base_units()
        has_offset = registry.Quantity(0.0, name).to_base_units().magnitude != 0
    except (pint.PintError, ValueError):
        return None
    if has_offset or base.magnitude <= 0:
        return None
    return float(f"{base.magnitude:.15g}"), tuple(base.unit_items())


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
