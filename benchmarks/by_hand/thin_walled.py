"""A simulated student who solves `thin-walled` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    rounded,
    running_sum,
)

# Read off the drawings: the area inside the midline in D², then the walls' lengths in D and thicknesses in t.
SHAPES: dict[str, tuple[float, list[tuple[float, float]]]] = {
    "round": (PI / 4, [(PI, 1)]),
    "square": (1, [(4, 1)]),
    "oval": (PI / 4 + 0.5, [(PI + 1, 1)]),
    "box": (1.5, [(2, 1), (3, 1.5)]),
    "narrow_box": (0.75, [(2, 1), (1.5, 1.5)]),
}


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    slit_modulus_from_inertia = rng.random() < 0.5
    ratios_from_answers = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    enclosed, outline = SHAPES[str(given["shape"])]
    area = rounded(enclosed * data["D"] ** 2)
    walls = [(rounded(length * data["D"]), rounded(thickness * data["t"])) for length, thickness in outline]
    thicknesses = [thickness for _, thickness in walls]

    def twist(torque: float, inertia: float) -> float:
        return degrees(rounded(torque * 1000 * data["l"] / (data["G"] * inertia)))

    closed_modulus = rounded(2 * area * min(thicknesses))
    closed_torque = sheet.number("T_closed", data["tau_adm"] * closed_modulus / 1000)
    contour = running_sum(rounded(length / thickness) for length, thickness in walls)
    closed_inertia = sheet.number("I_closed", 4 * rounded(area**2) / contour / 1e4) * 1e4
    sheet.number("phi_closed", twist(closed_torque, closed_inertia))

    strips = running_sum(rounded(length * thickness**3) for length, thickness in walls)
    slit_inertia = sheet.number("I_slit", strips / 3)
    slit_modulus = rounded((slit_inertia if slit_modulus_from_inertia else strips / 3) / max(thicknesses))
    slit_torque = sheet.number("T_slit", data["tau_adm"] * slit_modulus / 1000)
    sheet.number("phi_slit", twist(slit_torque, slit_inertia))

    sheet.number("stress_ratio", closed_torque / slit_torque if ratios_from_answers else closed_modulus / slit_modulus)
    sheet.number("twist_ratio", closed_inertia / slit_inertia)
    return sheet.answers
