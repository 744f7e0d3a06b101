"""A simulated student who solves `bar-and-tube` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    rectangle,
    rounded,
    running_sum,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    tube_from_equilibrium = rng.random() < 0.5
    modulus_from_inertia = rng.random() < 0.25
    rotation_from = rng.choice(("1", "2", "12"))
    data, sheet = numbers(given), Sheet(slip)

    sections = {"1": rectangle(data["b"], data["b"], 1), "2": circle.section(data["D"], data["D"] - 2 * data["t"])}
    inertias = {member: sheet.number(f"I{member}", section.inertia / 1e4) for member, section in sections.items()}
    rigidities = {member: rounded(data[f"G{member}"] * inertias[member] * 10) for member in sections}  # N*m^2

    def share(member: str) -> float:
        return data["M"] * rigidities[member] / running_sum(rigidities.values())

    torques = {"1": sheet.number("T1", share("1"))}
    torques["2"] = sheet.number("T2", data["M"] - torques["1"] if tube_from_equilibrium else share("2"))

    tube_modulus = rounded(2e4 * inertias["2"] / data["D"]) if modulus_from_inertia else sections["2"].modulus
    sheet.magnitude("tau1", torques["1"] * 1000 / sections["1"].modulus)
    sheet.magnitude("tau2", torques["2"] * 1000 / tube_modulus)
    torque = torques.get(rotation_from, data["M"])
    rigidity = running_sum(rigidities[member] for member in rotation_from)
    sheet.magnitude("phi", degrees(rounded(torque * data["l"] / rigidity)))
    return sheet.answers
