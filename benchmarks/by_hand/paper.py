"""What the simulated students share: three figures, the course's tables and rough constants, and the answer sheet.

The students measure the grader's fairness, so they share no code with the product but the data of its drawings.
Each draws all habits before starting, so that one seed is the same student with or without a slip.
Sizes are worked in N, mm and MPa: only powers of ten separate that from metres, so the figures are the same.
"""

import itertools
import math
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Context
from typing import NamedTuple

Value = float | str
Given = Mapping[str, Value]
Answers = dict[str, Value]
Slip = Callable[[str, Value], Value]

PI = 3.14
THREE_FIGURES = Context(prec=3, rounding=ROUND_HALF_UP)
RA40_DECADE = (
    *(10, 10.5, 11, 11.5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30),
    *(32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95),
)
# The course's table is one decade, to be multiplied by powers of ten. The sheets list 125 in place of 115.
RA40 = {size * 10**power / 100 for size in RA40_DECADE for power in range(6)} - {115} | {125}
# Alpha, beta and gamma by the ratio of the sides.
RECTANGLES = {
    1.0: (0.208, 0.141, 1.000),
    1.2: (0.219, 0.166, 0.931),
    1.25: (0.221, 0.172, 0.916),
    1.3: (0.223, 0.177, 0.903),
    1.4: (0.227, 0.187, 0.879),
    1.5: (0.231, 0.196, 0.859),
    1.6: (0.234, 0.204, 0.842),
    1.75: (0.239, 0.214, 0.821),
    1.8: (0.240, 0.217, 0.815),
    2.0: (0.246, 0.229, 0.795),
    2.5: (0.258, 0.249, 0.766),
    3.0: (0.267, 0.263, 0.753),
}
WAHL_FACTORS = {3.0: 1.58, 4.0: 1.4, 5.0: 1.31, 6.0: 1.25, 7.0: 1.21, 8.0: 1.18, 9.0: 1.16, 10.0: 1.14}


def rounded(value: float) -> float:
    # Twelve digits shed the binary noise that would send an exact half downwards.
    return float(THREE_FIGURES.create_decimal(f"{value:.12g}"))


def running_sum(terms: Iterable[float]) -> float:
    total = 0.0
    for term in terms:
        total = 0.0 if math.isclose(total, -term) else rounded(total + term)
    return total


def root(value: float, degree: int) -> float:
    return rounded(rounded(value) ** (1 / degree))


def degrees(angle: float) -> float:
    return rounded(angle * 180 / PI)


def radians(angle: float) -> float:
    return rounded(angle * PI / 180)


def size_ending_in_0258(least_mm: float) -> float:
    return float(next(size for size in itertools.count(math.ceil(rounded(least_mm))) if size % 10 in (0, 2, 5, 8)))


def size_in_ra40(least_mm: float) -> float:
    return min(size for size in RA40 if size >= rounded(least_mm))


def numbers(given: Given) -> dict[str, float]:
    return {name: float(value) for name, value in given.items() if not isinstance(value, str)}


def wahl_factor(coil: float, wire: float, from_table: bool) -> float:
    index = rounded(coil / wire)
    if from_table and index in WAHL_FACTORS:
        return WAHL_FACTORS[index]
    return rounded(rounded((4 * index - 1) / (4 * index - 4)) + rounded(0.615 / index))


class Section(NamedTuple):
    modulus: float
    inertia: float


def rectangle(short: float, long: float, ratio: float) -> Section:
    alpha, beta, _ = RECTANGLES[ratio]
    return Section(rounded(alpha * long * short**2), rounded(beta * long * short**3))


class Circle(NamedTuple):
    """The factors of d³ and d⁴ that a student uses."""

    modulus: float
    inertia: float

    @classmethod
    def habitual(cls, rng: random.Random) -> "Circle":
        """The course teaches 0.2 and 0.1, and its worked examples use the other two pairs as well."""
        return rng.choice((cls(0.2, 0.1), cls(0.2, 0.1), cls(0.196, 0.098), cls(PI / 16, PI / 32)))

    def section(self, diameter: float, bore: float = 0.0) -> Section:
        fill = rounded(1 - rounded(rounded(bore / diameter) ** 4))
        return Section(rounded(self.modulus * diameter**3 * fill), rounded(self.inertia * diameter**4 * fill))


class Sheet:
    """`slip` may alter each answer as it is written. Later steps go on from what the writing returns."""

    def __init__(self, slip: Slip | None) -> None:
        self.answers: Answers = {}
        self._slip = slip

    def write(self, name: str, value: Value) -> Value:
        self.answers[name] = value if self._slip is None else self._slip(name, value)
        return self.answers[name]

    def number(self, name: str, value: float) -> float:
        return float(self.write(name, rounded(value)))

    def magnitude(self, name: str, value: float) -> float:
        """Write the magnitude, and keep the sign in mind."""
        return math.copysign(self.number(name, abs(value)), value)

    def running_totals(self, terms: Mapping[str, float], from_last_answer: bool = True) -> list[float]:
        """Write each total under its last term's name: add to the answer before, or sum all the terms afresh."""
        totals: list[float] = []
        for count, (name, term) in enumerate(terms.items()):
            before = totals[-1:] if from_last_answer else list(terms.values())[:count]
            totals.append(self.number(name, running_sum([*before, term])))
        return totals

    def torque_diagram(self, loads: Sequence[float], from_left: int, from_last_answer: bool) -> list[float]:
        """Write T1, T2 and on between balanced loads: so many from what is left of the cut, the rest from its right."""
        on_the_left = {f"T{cut}": -load for cut, load in enumerate(loads[:-1][:from_left], start=1)}
        torques = self.running_totals(on_the_left, from_last_answer)
        cuts = range(len(torques) + 1, len(loads))
        return torques + [self.number(f"T{cut}", running_sum(reversed(loads[cut:]))) for cut in cuts]

    def rotations(self, twists: Mapping[str, float], add_in_degrees: bool) -> None:
        """Add up the spans' twists, which are in radians, and write each total in degrees."""
        if add_in_degrees:
            self.running_totals({name: degrees(twist) for name, twist in twists.items()})
            return
        for count, name in enumerate(twists, start=1):
            self.number(name, degrees(running_sum(list(twists.values())[:count])))
