"""A simulated student who solves `stepped-cantilever` by hand."""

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
    size_in_ra40,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    from_last_answer = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    # Sections are in powers of d.
    sections = [circle.section(data["k_d1"]), circle.section(data["k_d2"]), circle.section(1, data["k_d3"])]
    if given["scheme"] == "2":
        sections.reverse()
    applied = {f"T{step}": data[f"m{step}"] * data["M"] for step in "321"}
    torques = [torque * 1000 for torque in reversed(sheet.running_totals(applied, from_last_answer))]

    allowed = sheet.number("tau_adm", data["tau_y"] / data["n"])
    worst = max(rounded(abs(torque) / section.modulus) for torque, section in zip(torques, sections, strict=True))
    diameter = sheet.number("d", size_in_ra40(sheet.number("d_min", root(worst / allowed, 3))))
    sheet.number("tau_max", worst / rounded(diameter**3))

    twists = [
        rounded(torque * data[f"k_l{step}"] * data["l"] / (data["G"] * rounded(section.inertia * diameter**4)))
        for step, torque, section in zip("123", torques, sections, strict=True)
    ]
    sheet.number("phi", running_sum(map(degrees, twists)) if twists_in_degrees else degrees(running_sum(twists)))
    return sheet.answers
