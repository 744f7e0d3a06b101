"""A simulated student who solves `shaft-power` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
    radians,
    rounded,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    power_from_rpm = rng.random() < 0.5
    modulus_from_inertia = rng.random() < 0.25
    allowed_by_proportion = rng.random() < 0.25
    data, sheet = numbers(given), Sheet(slip)

    section = circle.section(data["d"])
    inertia = sheet.number("Ip", section.inertia / 1e4) * 1e4
    torque = sheet.number("T", data["G"] * inertia * radians(data["phi"]) / data["l"] / 1e6)
    angular_speed = sheet.number("omega", PI * data["n"] / 30)
    power_per_torque = data["n"] / 9.55 if power_from_rpm else angular_speed
    power = sheet.number("P", torque * power_per_torque)

    modulus = sheet.number("Wp", (2 * inertia / data["d"] if modulus_from_inertia else section.modulus) / 1000)
    stress = sheet.number("tau_max", torque * 1000 / modulus)
    if allowed_by_proportion:
        sheet.number("P_adm", power * data["tau_adm"] / stress)
    else:
        sheet.number("P_adm", rounded(data["tau_adm"] * modulus / 1000) * power_per_torque)
    return sheet.answers
