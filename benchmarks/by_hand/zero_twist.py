"""A simulated student who solves `zero-twist` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    root,
    rounded,
    running_sum,
    size_ending_in_0258,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    from_last_answer = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    last_rotation_from_end = rng.random() < 0.25
    data, sheet = numbers(given), Sheet(slip)

    # Each span is reduced to the length of diameter d that twists as much.
    ratios = (1, 1, data["k"], data["k"])
    lengths = [rounded(data[f"l{span}"] / rounded(ratio**4)) for span, ratio in enumerate(ratios, start=1)]
    alone = [sheet.number(f"Phi{load}", data[f"M{load}"] * running_sum(lengths[:load])) for load in (1, 2, 3)]
    unknown = sheet.number("X", -running_sum(alone) / running_sum(lengths))
    applied = {"T3": running_sum([unknown, data["M3"]]), "T2": data["M2"], "T1": data["M1"]}
    torques = [*reversed(sheet.running_totals(applied, from_last_answer)), unknown]

    worst = max(rounded(abs(torque) / rounded(ratio**3)) for torque, ratio in zip(torques, ratios, strict=True))
    least = sheet.number("d_min", root(worst * 1e6 / (circle.modulus * data["tau_adm"]), 3))
    section = circle.section(sheet.number("d", size_ending_in_0258(least)))

    rigidity = rounded(data["G"] * sheet.number("Ip", section.inertia / 1e4) / 100)  # kN*m^2
    twists = [rounded(torque * length / rigidity) for torque, length in zip(torques, lengths, strict=True)]
    from_wall = {"phi_B": twists[0], "phi_C": twists[1]}
    if last_rotation_from_end:
        sheet.rotations(from_wall, twists_in_degrees)
        sheet.number("phi_D", -degrees(twists[3]))
    else:
        sheet.rotations(from_wall | {"phi_D": twists[2]}, twists_in_degrees)
    return sheet.answers
