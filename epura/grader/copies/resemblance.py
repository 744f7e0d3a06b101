"""How like a classmate's numbers one task's answers are, and how much of that is more than chance.

Both are natural logarithms of odds, so the figures of several tasks add up.
"""

import math
import statistics
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from epura.grader.copies.neighbours import Vector
from epura.grader.marks import Mark

NEAR = 0.025
"""What rounding and the textbook's approximations can do to a value."""
_DISGUISE = 0.112
"""On a logarithmic scale: 10% either way, and rounding."""
_LEAST_RATIO, _GREATEST_RATIO = 0.89, 1.11
_BY_HAND = 0.004
"""How far an answer that is worked by hand usually is from the key."""
_STRAY = 0.5
"""The density, on a logarithmic scale, of an answer that has nothing to do with the value it is compared with."""
_FIRST_STRAY, _FURTHER_STRAY = 2.5, 0.7
"""The odds against a stray answer in a copy. One slip of the source's makes several."""
_IN_RANGE = -math.log(2 * _DISGUISE * _STRAY)
_SAME_SIZE = 3.5
"""The odds that an answer gives by being within a disguise's reach, and that a size gives by being the very same."""
_TAILS = 5
"""Makes a density that falls as one over the gap, from `_BY_HAND` to `NEAR`, add up to about one."""
_SLIP = 1.0
"""The odds against one more slip on an honest sheet."""


class Answer(NamedTuple):
    mark: Mark
    value: float
    blur: float
    """Half the last digit that was typed, as a share of the value."""
    is_exact: bool
    """A standard size or a count. Many variants share it, and a copier may well leave it as it is."""


Answers = Mapping[str, Answer]
"""One task's numbers other than zero, by step name."""


class Resemblance(NamedTuple):
    fit: float
    """The odds that the answers come from these numbers and not from nowhere. It says who the source is."""
    gaps: Mapping[str, float]
    """For each answer that they account for, how far it is from where the disguise would put it."""
    factor: float | None
    """What all the values were multiplied by. None if each was changed in its own way."""


@lru_cache(maxsize=4096)
def resolution(value: float) -> float:
    """The last digit that was typed, as a share of the value."""
    digits = f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0")
    return 1 / int(digits) if digits else 1.0


def shifts_in_reach(numbers: Vector, theirs: Vector) -> dict[str, float]:
    """The logarithm of each number's ratio to theirs, where a disguise could have made that."""
    ratios = ((name, value / other) for name, value in numbers.items() if (other := theirs.get(name)))
    return {name: math.log(ratio) for name, ratio in ratios if _LEAST_RATIO <= ratio <= _GREATEST_RATIO}


def resemblance(answers: Answers, theirs: Vector, is_sheet: bool) -> Resemblance:
    """In the disguise that fits best: none, one factor for all, or a factor for each."""
    sizes: dict[str, float] = {}
    others: dict[str, float] = {}
    for name, (_, value, _, is_exact) in answers.items():
        if (other := theirs.get(name)) and _LEAST_RATIO <= (ratio := value / other) <= _GREATEST_RATIO:
            (sizes if is_exact else others)[name] = math.log(ratio)
    size_fit = sum([_SAME_SIZE if abs(shift) < 1e-6 else _IN_RANGE - 1 for shift in sizes.values()])
    strays, least = len(answers) - len(sizes), _BY_HAND / (1 + is_sheet)
    best = len(others) * _IN_RANGE + size_fit - _odds_against(strays - len(others))
    best_gaps, factor = dict.fromkeys(others, _DISGUISE), None
    for common in (0.0, statistics.median_low(others.values())) if len(others) > 1 else (0.0,):
        gaps = {name: gap for name, shift in others.items() if (gap := abs(shift - common)) <= NEAR}
        fit = -sum([math.log(_TAILS * (gap if gap > least else least) * _STRAY) for gap in gaps.values()])
        fit -= math.log(_DISGUISE / _BY_HAND) if common else 0
        if (fit := fit + size_fit - _odds_against(strays - len(gaps))) > best:
            best, factor = fit, math.exp(common)
            best_gaps = {name: max(gap, answers[name].blur) for name, gap in gaps.items()}
    return Resemblance(best, best_gaps | dict.fromkeys(sizes, _DISGUISE), factor)


def _odds_against(strays: int) -> float:
    return _FIRST_STRAY + _FURTHER_STRAY * (strays - 1) if strays else 0.0


def guesswork(answers: Answers) -> float:
    """The fit of answers that are merely scattered about the student's own key, as widely as these are."""
    ratios = (abs(answer.value / key) for answer in answers.values() if (key := float(answer.mark.key)))
    shifts = [shift for ratio in ratios if 0 < ratio < math.inf and abs(shift := math.log(ratio)) < 1 / _STRAY / 2]
    spread = max(math.sqrt(statistics.fmean(shift**2 for shift in shifts or [1])), _DISGUISE / 2)
    return max(-len(shifts) * math.log(4 * spread * _STRAY) - _odds_against(len(answers) - len(shifts)), 0)


def independent(marks: Mapping[str, Mark]) -> list[str]:
    """An answer that follows from earlier ones is no clue, and one factor in several answers is one slip."""
    factors: dict[str, float] = {}
    for name, mark in marks.items():
        if mark.is_off and mark.value:
            factor = abs(float(mark.key) / float(mark.value))
            if not any(math.isclose(factor, other, rel_tol=0.01) for other in factors.values()):
                factors[name] = factor
    return list(factors)


def clues(answers: Answers, found: Resemblance) -> list[float]:
    """The odds against an honest slip falling so near, for each independent answer, and then those of the strays."""
    names = independent({name: answers[name].mark for name in found.gaps})
    odds = [_SLIP - math.log(2 * found.gaps[name]) for name in names]
    # The common factor was fitted to one of them.
    if odds and found.factor not in (None, 1):
        odds[odds.index(max(odds))] = _SLIP - math.log(2 * _DISGUISE)
    return [*odds, -_odds_against(len(answers) - len(found.gaps))]
