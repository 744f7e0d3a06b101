"""A simulated student who solves `hollow-shaft` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
    root,
    rounded,
    size_in_ra40,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    tube_from_solid = rng.random() < 0.25
    ratios_from_areas = rng.random() < 0.5
    bore_from_moduli = rng.random() < 0.5
    rise_from_ratio = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    def weight_ratio(outer: float, bore: float, solid: float) -> float:
        if ratios_from_areas:
            return rounded(rounded(PI * outer**2 / 4) - rounded(PI * bore**2 / 4)) / rounded(PI * solid**2 / 4)
        return rounded(rounded(outer / solid) ** 2) * rounded(1 - rounded(rounded(bore / outer) ** 2))

    needed, fill = rounded(data["T"] * 1000 / data["tau_adm"]), rounded(1 - rounded(data["c"] ** 4))
    least_solid = sheet.number("d_min", root(needed / circle.modulus, 3))
    solid = sheet.number("d", size_in_ra40(least_solid))
    least_tube = least_solid / root(fill, 3) if tube_from_solid else root(needed / rounded(circle.modulus * fill), 3)
    tube = sheet.number("D", size_in_ra40(sheet.number("D_min", least_tube)))
    sheet.number("weight_a", weight_ratio(tube, rounded(data["c"] * tube), solid))

    if bore_from_moduli:
        equal_fill = rounded(circle.section(data["d1"]).modulus / circle.section(data["D1"]).modulus)
    else:
        equal_fill = rounded(rounded(data["d1"] / data["D1"]) ** 3)
    bore = sheet.number("bore", data["D1"] * root(1 - equal_fill, 4))
    sheet.number("weight_b", weight_ratio(data["D1"], bore, data["d1"]))

    lost = rounded(data["c2"] ** 4)
    rise = rounded(1 / rounded(1 - lost)) - 1 if rise_from_ratio else lost / rounded(1 - lost)
    sheet.number("stress_rise", 100 * rise)
    sheet.number("weight_fall", 100 * data["c2"] ** 2)
    return sheet.answers
