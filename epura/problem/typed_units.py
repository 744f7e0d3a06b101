"""Units as people type them: in any of our languages, in any case, with look-alike letters, run together.

Of the ways to read a text, the one with the question's dimension counts. If several have it, none does.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import islice, product

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.unit_spellings import AMBIGUOUS, in_symbols, symbols_of
from epura.problem.units import UNIT_NAMES, ZERO_CELSIUS, Powers, Unit, compose, split_powers, unit

_MOST_FACTORS = 4
_LONGEST = 100
_FORCES = ("N", "kN", "MN", "kgf", "tf")
_LENGTHS = ("m", "mm", "cm")
_BY_WEIGHT = {"kg": "kgf", "t": "tf", "lb": "lbf", "lbs": "lbf", "ton": "tf"}
# Alone after a number, these may as well be a multiplier, a symbol of the problem, "minimum" or a cell's format.
_UNSURE_ALONE = ("K", "L", "A", "t", "g", "h", "min", "percent", "F", "C", "T", "S", "bar", "day", "var", "degC")
_ON_A_RESISTOR = {"R": "ohm", "k": "kohm", "K": "kohm", "к": "kohm", "К": "kohm", "M": "Mohm", "М": "Mohm"}


class UnknownUnitError(EpuraError):
    """The text is no unit, or could be more than one."""


class AmbiguousUnitError(UnknownUnitError):
    """The text may well be a unit of this quantity, but its size is not certain."""


class WrongDimensionError(EpuraError):
    """The text is certainly a unit, but of another kind of quantity."""


@lru_cache(maxsize=4096)
def conversion(typed: str, wanted: Unit) -> float:
    """What to multiply a number in the `typed` unit by, to have it in the `wanted` one."""
    if typed in ("", "-", "–", "—", wanted.text):
        return 1.0
    text = in_symbols(typed)
    if not text and wanted.text == "":
        return 1.0
    if text in _ON_A_RESISTOR and wanted.dimension == unit("ohm").dimension:
        text = _ON_A_RESISTOR[text]
    if "degC" in wanted.text and len(wanted.powers) == 1 and text in ("degC", "deg", "град", "C", "С"):
        return 1.0
    shapes = _shapes(text)
    if not shapes:
        raise UnknownUnitError(msg("'{typed}' is not a unit", typed=typed))
    words = _Words(text, shapes, wanted)
    fitting = words.fitting(words.exactly) or words.fitting(words.loosely)
    factors = [_factor(typed, found, wanted) for found in fitting]
    if len({f"{factor:.9g}" for factor in factors}) == 1:
        return factors[0]
    # 4.7k is 4700 of the question's unit, unless that has a prefix for the k to stand for.
    if not factors and text in ("k", "к") and wanted.factor == 1 and "kg" not in wanted.text:
        return 1000.0
    doubt = msg("'{typed}' is not a unit, or could be more than one", typed=typed)
    if factors or words.fitting(words.by_custom):
        raise AmbiguousUnitError(doubt)
    if words.are_certain():
        raise WrongDimensionError(
            msg("'{typed}' cannot be converted to {unit}", typed=typed, unit=wanted.text or msg("a plain number"))
        )
    raise UnknownUnitError(doubt)


def converted(number: float, typed: str, wanted: Unit) -> float:
    """A number in the `typed` unit, in the `wanted` one."""
    if wanted.is_celsius and symbols_of(in_symbols(typed), any_case=False) == ["K"]:
        return number - ZERO_CELSIUS
    return number * conversion(typed, wanted)


@lru_cache(maxsize=4096)
def is_familiar_unit(typed: str) -> bool:
    """Whether the text is a unit by Epura's own names. Pint would also take `rod`, `point` and `a`."""
    return bool(familiar_units(typed))


def familiar_units(typed: str) -> list[Unit]:
    """All that it may stand for."""
    text = in_symbols(typed[:_LONGEST])
    words = _Words(text, _shapes(text), unit(""))
    return words.units(words.familiarly)


def _shapes(text: str) -> list[Powers]:
    """The words with their powers. In J/kg*K the stroke may reach over one word or over all."""
    above, stroke, below = text.partition("/")
    texts = [text, f"{above}/({below.strip().replace('/', '*')})"] if stroke and "(" not in text else [text]
    shapes = dict.fromkeys(map(split_powers, texts))
    return [powers for powers in shapes if powers and len(powers) <= _MOST_FACTORS]


def _factor(typed: str, found: Unit, wanted: Unit) -> float:
    factor = found.factor / wanted.factor
    if found.is_celsius != wanted.is_celsius:
        raise AmbiguousUnitError(msg("'{typed}' may be a temperature or a change of one", typed=typed))
    if found.angle == wanted.angle:
        return factor
    # A hertz is a turn a second. But it is also written, carelessly, for an answer in rad/s.
    if _is_hertz(wanted) and found.angle == 1:
        return factor / math.tau
    if _is_hertz(found) and wanted.angle == 1 and wanted.factor != 1:
        return factor * math.tau
    # 1/s for rad/s is a habit. 1/min for it may count either turns or radians.
    if found.factor != 1 or wanted.factor != 1 or _is_hertz(found):
        raise AmbiguousUnitError(msg("'{typed}' does not say for certain how angles are counted", typed=typed))
    return factor


def _is_hertz(found: Unit) -> bool:
    return any(power == 1 and symbol.endswith(("Hz", "hertz")) for symbol, power in found.powers)


def _is_moment(pair: Powers) -> bool:
    return pair[0][0] in _FORCES and pair[1][0] in _LENGTHS


class _Words:
    """The readings of a text's words, from the strictest to the most far-fetched."""

    def __init__(self, text: str, shapes: Sequence[Powers], wanted: Unit) -> None:
        self._text, self._shapes, self._wanted = text, shapes, wanted
        self._own = {symbol for symbol, _ in wanted.powers}

    def units(self, readings: Callable[[str, float], list[Powers]]) -> list[Unit]:
        choices = (product(*(readings(word, power) for word, power in shape)) for shape in self._shapes)
        composed = (compose(self._text, sum(parts, ())) for each in choices for parts in islice(each, 64))
        return [found for found in composed if found]

    def fitting(self, readings: Callable[[str, float], list[Powers]]) -> list[Unit]:
        return [found for found in self.units(readings) if found.dimension == self._wanted.dimension]

    def are_certain(self) -> bool:
        """Whether they can be nothing but a unit."""
        is_electrical = "ampere" in dict(self._wanted.dimension)
        unsure = [((symbol, 1),) for symbol in (*_UNSURE_ALONE, *["m"] * is_electrical)]
        return any(
            found.powers not in unsure and dict(found.powers).keys() <= UNIT_NAMES.wordings.keys()
            for found in self.units(self.exactly)
        )

    def exactly(self, word: str, power: float) -> list[Powers]:
        if word in self._own:
            return [((word, power),)]
        symbols = symbols_of(word, any_case=False)
        if len(word) < 5 and self._own.isdisjoint(symbols) and any(symbol[0] == "m" for symbol in symbols):
            # A small m is often typed for mega.
            symbols = self._in_any_case(word)
        if word == "degC" and self._shapes[0] != ((word, 1),):
            symbols = ["K"]
        alone: list[Powers] = [((symbol, power),) for symbol in symbols]
        return alone or list(filter(_is_moment, self._run_together(word, power, False)))

    def familiarly(self, word: str, power: float) -> list[Powers]:
        readings: list[Powers] = [((symbol, power),) for symbol in symbols_of(word, any_case=len(word) > 1)]
        pairs = self._run_together(word, power, True)
        is_compound = "/" in self._text
        return [*self.exactly(word, power), *readings, *(p for p in pairs if is_compound or p[0][0] in _FORCES)]

    def loosely(self, word: str, power: float) -> list[Powers]:
        if word in self._own:
            return [((word, power),)]
        symbols = self._in_any_case(word)
        symbols += AMBIGUOUS.get(word.lower().removesuffix("s")) or [word, *[word.lower()] * (len(word) > 2)]
        # Under a stroke, a degree may be one of temperature.
        if "degC" in symbols or "deg" in symbols:
            symbols += ["K"] * (power < 0)
        return [*(((symbol, power),) for symbol in dict.fromkeys(symbols)), *self._run_together(word, power, True)]

    def by_custom(self, word: str, power: float) -> list[Powers]:
        """A mass for its weight, or degrees for a temperature. Either may also be the student's mistake."""
        meant = _BY_WEIGHT | {"deg": "K", "degC": "K"}
        readings = self.loosely(word, power)
        return [*readings, *(tuple((meant.get(symbol, symbol), each) for symbol, each in r) for r in readings)]

    def _in_any_case(self, word: str) -> list[str]:
        """Of milli and mega, the question's own is meant, and a capital M is mega."""
        symbols = symbols_of(word, any_case=True)
        mega = [symbol for symbol in symbols if symbol[0] == "M" and word[0] in "MМ"]
        return [symbol for symbol in symbols if symbol in self._own] or mega or symbols

    def _run_together(self, word: str, power: float, any_case: bool) -> list[Powers]:
        """As in kNm, W/mK and ms-1. The power is the second symbol's, and mm is never m times m."""
        sign = -1 if power < 0 and "/" in self._text else 1
        pairs: list[Powers] = [
            ((first, sign), (second, power))
            for cut in range(1, min(len(word), 14))
            for first in symbols_of(word[:cut], any_case=any_case)
            for second in symbols_of(word[cut:], any_case=any_case)
            if first[-1] != second[-1]
        ]
        # Nor is kg a kelvin times a gram.
        is_symbol = symbols_of(word, any_case=True) and (word, sign, power < 0) != ("ms", 1, True)
        return list(filter(_is_moment, pairs)) if is_symbol else pairs
