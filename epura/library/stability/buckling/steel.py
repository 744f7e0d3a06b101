"""Steel St3 in compression (the course textbook, tables 14.1 and 14.2), and the I-beams to choose from."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from epura.errors import EpuraError
from epura.library.kit.profiles import IBeam, i_beams
from epura.messages import msg
from epura.problem import Column, Handbook, Phrases, Work

say = Phrases.beside(__file__)

LENGTH_FACTORS = {"fixed-free": 2.0, "pinned-pinned": 1.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
OVERSTRESS = 1.05
_FACTORS = [1.0, 0.99, 0.96, 0.94, 0.92, 0.89, 0.86, 0.81, 0.75, 0.69, 0.6]
_FACTORS += [0.52, 0.45, 0.4, 0.36, 0.32, 0.29, 0.26, 0.23, 0.21, 0.19]
TABLES = [
    i_beams.printed_table(["A", "ix", "iy"], 14, 45),
    Handbook(
        "buckling_factors",
        say("factors_table"),
        [Column("lambda", symbol=r"\lambda"), Column("phi", symbol=r"\varphi")],
        [[10.0 * row, factor] for row, factor in enumerate(_FACTORS)],
    ),
]


@dataclass(frozen=True)
class Steel:
    """The tables in force. All else is in SI."""

    profiles: list[IBeam]
    """From the lightest."""
    slendernesses: list[float]
    factors: list[float]

    def table_line(self, slenderness: float) -> tuple[float, float, float, float]:
        """The row to interpolate from: its slenderness and φ, then the rise of one and the fall of the other.

        The first and the last line go on.
        """
        places, factors = self.slendernesses, self.factors
        row = min(max(bisect_right(places, slenderness) - 1, 0), len(places) - 2)
        return places[row], factors[row], places[row + 1] - places[row], round(factors[row] - factors[row + 1], 6)

    def capacity(self, row: IBeam, effective_length: float, allowable_stress: float) -> float:
        """The allowable force."""
        slenderness = effective_length / (row.iy / 100)
        start, reduction, step, fall = self.table_line(slenderness)
        return (reduction - fall * (slenderness - start) / step) * allowable_stress * row.A / 1e4

    def lightest(self, force: float, length: float, allowable_stress: float) -> IBeam | None:
        fit = (row for row in self.profiles if force <= OVERSTRESS * self.capacity(row, length, allowable_stress))
        return next(fit, None)

    def nearest(self, area: float) -> IBeam:
        return min(self.profiles, key=lambda row: abs(row.A / 1e4 - area))


def steel_of(w: Work) -> Steel:
    return _steel(*(w.table(table.name) for table in TABLES))


@lru_cache(maxsize=16)
def _steel(beams: Handbook, factors: Handbook) -> Steel:
    lines = [(row[0], float(row[1])) for row in factors.rows]
    places = [place for place, factor in lines if isinstance(place, float) and 0 < factor <= 1]
    if len(places) < max(len(lines), 2) or not all(one < other for one, other in pairwise(places)):
        raise EpuraError(
            msg("The table {name} needs rising slendernesses, each with a factor from 0 to 1.", name=factors.name)
        )
    profiles = sorted(i_beams.profiles_of(beams).values(), key=lambda row: row.A)
    return Steel(profiles, places, [factor for _, factor in lines])
