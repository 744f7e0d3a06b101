"""A simulated student who solves `helical-spring` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
    rounded,
    wahl_factor,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    wahl_from_table = rng.random() < 0.5
    stress_from_torque = rng.random() < 0.5
    from_stiffness = rng.random() < 0.5
    energy_from_deflection = rng.random() < 0.75
    closed_by_proportion = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)
    coil, wire, force = data["D"], data["d"], data["F"]
    wahl = wahl_factor(coil, wire, wahl_from_table)

    def stress_under(load: float) -> float:
        return wahl * rounded(8 * load * coil / (PI * rounded(wire**3)))

    torque = sheet.number("T", force * coil / 2 / 1000)
    by_torque = wahl * rounded(torque * 1000 / sheet.number("Wp", circle.section(wire).modulus))
    stress = sheet.number("tau", by_torque if stress_from_torque else stress_under(force))

    coil_stiffness = data["G"] * 1000 * rounded(wire**4) / (8 * rounded(coil**3))
    stiffness = sheet.number("C", coil_stiffness / data["n"])
    used_stiffness = stiffness if from_stiffness else coil_stiffness / data["n"]
    deflection = sheet.number("deflection", force / used_stiffness)
    sheet.number("U", force * (deflection if energy_from_deflection else force / used_stiffness) / 2 / 1000)

    closing = sheet.number("F_closed", used_stiffness * data["n"] * data["s"])
    sheet.number("tau_closed", stress * closing / force if closed_by_proportion else stress_under(closing))
    return sheet.answers
