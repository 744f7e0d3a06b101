"""Steel St3 in compression (the course textbook, tables 14.1 and 14.2), and the I-beams to choose from."""

from epura.library.kit.profiles import I_BEAMS, IBeam

PROFILES = [row for number, row in I_BEAMS.items() if number.isdigit() and 14 <= int(number) <= 45]
LENGTH_FACTORS = {"fixed-free": 2.0, "pinned-pinned": 1.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
STEP = 10
REDUCTIONS = [1.0, 0.99, 0.96, 0.94, 0.92, 0.89, 0.86, 0.81, 0.75, 0.69, 0.6]
REDUCTIONS += [0.52, 0.45, 0.4, 0.36, 0.32, 0.29, 0.26, 0.23, 0.21, 0.19]
"""The factor φ at each `STEP` of slenderness, from 0."""
OVERSTRESS = 1.05


def table_line(slenderness: float) -> tuple[int, float, float]:
    """The row to interpolate from: its slenderness, its φ, and the fall of φ to the next. The last line goes on."""
    row = min(max(int(slenderness // STEP), 0), len(REDUCTIONS) - 2)
    return row * STEP, REDUCTIONS[row], round(REDUCTIONS[row] - REDUCTIONS[row + 1], 2)


def capacity(row: IBeam, effective_length: float, allowable_stress: float) -> float:
    """The allowable force, in SI."""
    slenderness = effective_length / (row.iy / 100)
    start, reduction, fall = table_line(slenderness)
    return (reduction - fall * (slenderness - start) / STEP) * allowable_stress * row.A / 1e4


def lightest(force: float, effective_length: float, allowable_stress: float) -> IBeam | None:
    fit = (row for row in PROFILES if force <= OVERSTRESS * capacity(row, effective_length, allowable_stress))
    return next(fit, None)


def nearest(area: float) -> IBeam:
    return min(PROFILES, key=lambda row: abs(row.A / 1e4 - area))
