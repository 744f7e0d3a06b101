"""How likely a typed number is: as the student's arithmetic for a step, or as a slip that nothing explains."""

import math
from functools import lru_cache

from epura.problem.steps import SMALL_DIFFERENCE, Step, Value

UNEXPLAINED = 0.02
"""The chance that an answer is wrong for a reason that cannot be found."""
NEAR = 0.025
"""Wide enough for the textbook's approximations, and narrower than the gap between 9.55 and 10."""
# Honest arithmetic is off by its last digit alone, by rounding on the way, or by a shortcut such as 0.2 d^3.
_ERRORS = ((0.45, 0.0002), (0.43, 0.003), (0.12, 0.012))
_ROOT_OF_TWO_PI = math.sqrt(2 * math.pi)


def expected(step: Step) -> float:
    return float(step.shown) if step.signed else abs(float(step.shown))


def size(step: Step) -> float:
    """What a miss is measured against."""
    return max(abs(float(step.shown)), step.scale * SMALL_DIFFERENCE / step.unit.factor)


def likelihood(answer: Value, step: Step | None) -> float:
    """A density in the number's logarithm, or a probability where the answer is one of a few."""
    if step is None or (not isinstance(step.value, str) and math.isnan(step.value)):
        return UNEXPLAINED * spread(math.inf)
    if isinstance(answer, str) or isinstance(step.value, str):
        return 1.0 if answer in step.accepted else UNEXPLAINED / max(len(step.options), 2)
    value, room = expected(step), size(step)
    ratio = answer / value if value else math.inf
    if step.kind != "number":
        return 1.0 if math.isclose(answer, value) else UNEXPLAINED * spread(ratio)
    if not (answer and room):
        return 1.0 if abs(value - answer) <= NEAR * room else UNEXPLAINED * spread(math.inf)
    return _closeness(answer, value, room) + UNEXPLAINED * spread(ratio)


def spread(factor: float) -> float:
    """How the factors of slips are spread: most are within two or three times, and few change the sign."""
    if not factor or not math.isfinite(factor):
        return 0.01
    distance = math.log(abs(factor))
    return (0.35 * math.exp(-(distance**2) / 1.3) + 0.03 / (1 + (distance / 4) ** 2)) * (1 if factor > 0 else 0.15)


def _closeness(answer: float, value: float, room: float) -> float:
    miss = (answer - value) / room
    if abs(miss) > 2 * NEAR:
        return 0.0
    digit = _last_digit(answer) / room / math.sqrt(12)
    density = 0.0
    for share, error in _ERRORS:
        width = math.hypot(error, digit)
        density += share / width * math.exp(-((miss / width) ** 2) / 2)
    return density / _ROOT_OF_TWO_PI * abs(answer) / room


@lru_cache(maxsize=4096)
def _last_digit(answer: float) -> float:
    """A unit of the last figure that was typed. Sheets ask for three at least."""
    digits, _, exponent = f"{abs(answer):.9e}".partition("e")
    return 10.0 ** (int(exponent) + 1 - max(len(digits.replace(".", "").rstrip("0")), 3))
