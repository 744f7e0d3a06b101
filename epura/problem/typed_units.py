"""Units as people type them: in any of our languages, in any case, with look-alike letters, run together."""

import re
from functools import cache, lru_cache
from itertools import islice, product

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.units import UNIT_NAMES, Powers, Unit, compose, split_powers

_LATIN, _CYRILLIC = "HMKkPpaBTcCeo", "НМКкРраВТсСео"
_AS_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_AS_LATIN = str.maketrans(_CYRILLIC, _LATIN)
_RPM = re.compile(r"(об|rev|r)\.?\s*/\s*(хв|мин|min)", re.IGNORECASE)
_DEGREES = re.compile(r"[°º˚]|градус[а-яії]*|degrees?", re.IGNORECASE)
_MOST_FACTORS = 4


class UnknownUnitError(EpuraError):
    """The text is no unit, or could be more than one."""


class WrongDimensionError(EpuraError):
    """The text is certainly a unit, but of another kind of quantity."""


@lru_cache(maxsize=4096)
def conversion(typed: str, wanted: Unit) -> float:
    """What to multiply a number in the `typed` unit by, to have it in the `wanted` one."""
    if typed in ("", "-", "–", "—", wanted.text):
        return 1.0
    powers = split_powers(_DEGREES.sub("deg", _RPM.sub("rpm", typed)).rstrip(". "))
    if not powers or len(powers) > _MOST_FACTORS:
        raise UnknownUnitError(msg("'{typed}' is not a unit", typed=typed))
    exact = _units(typed, powers, loosely=False)
    fitting = [found for found in exact if found.dimension == wanted.dimension]
    if not fitting:
        fitting = [found for found in _units(typed, powers, loosely=True) if found.dimension == wanted.dimension]
    if not fitting and exact:
        raise WrongDimensionError(
            msg("'{typed}' cannot be converted to {unit}", typed=typed, unit=wanted.text or msg("a plain number"))
        )
    if len({f"{found.factor:.9g}" for found in fitting}) != 1:
        raise UnknownUnitError(msg("'{typed}' is not a unit, or could be more than one", typed=typed))
    found = fitting[0]
    # 1/s for rad/s is a habit. 1/min or Hz for it may count either turns or radians.
    if found.angle != wanted.angle and (found.factor != 1 or wanted.factor != 1 or ("Hz", 1) in found.powers):
        raise UnknownUnitError(msg("'{typed}' does not say for certain how angles are counted", typed=typed))
    return found.factor / wanted.factor


def _units(typed: str, powers: Powers, *, loosely: bool) -> list[Unit]:
    choices = [_readings(word, power, loosely) for word, power in powers]
    composed = (compose(typed, sum(parts, ())) for parts in islice(product(*choices), 64))
    return [found for found in composed if found]


def _readings(word: str, power: float, loosely: bool) -> list[Powers]:
    readings: list[Powers] = [((symbol, power),) for symbol in _symbols(word, loosely)]
    sign = 1 if power > 0 else -1
    if not readings or loosely:
        # Only a force is run together with what follows, as in kNm.
        readings += [
            ((force, sign), (arm, power))
            for cut in range(1, min(len(word), 4))
            for force in _symbols(word[:cut], loosely)
            if force in ("N", "kN", "MN", "kgf")
            for arm in _symbols(word[cut:], loosely)
        ]
    if loosely:
        readings.append(((word, power),))
    return readings


def _symbols(word: str, loosely: bool) -> list[str]:
    spellings = _spellings(loosely)
    forms = (word, word.translate(_AS_CYRILLIC), word.translate(_AS_LATIN))
    return sorted({symbol for form in forms for symbol in spellings.get(form.lower() if loosely else form, ())})


@cache
def _spellings(any_case: bool) -> dict[str, set[str]]:
    spellings: dict[str, set[str]] = {}
    for symbol, names in UNIT_NAMES.wordings.items():
        for name in (symbol, *names.values()):
            spellings.setdefault(name.lower() if any_case else name, set()).add(symbol)
    return spellings
