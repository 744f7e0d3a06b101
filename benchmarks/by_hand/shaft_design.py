"""A simulated student who solves `shaft-design` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
    radians,
    root,
    rounded,
    running_sum,
    size_ending_in_0258,
)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    spans_from_left = rng.choice((3, 2, 0))
    from_last_answer = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    loads = [data[f"M{pulley}"] for pulley in "123"]
    loads.append(sheet.number("M4", -running_sum(loads)))
    torques = sheet.torque_diagram(loads, spans_from_left, from_last_answer)

    largest, shear_modulus = max(map(abs, torques)) * 1e6, data["G"] * 1000
    twist_limit = radians(data["theta_adm"]) / 1000
    strong = sheet.number("d_strength", root(largest / (circle.modulus * data["tau_adm"]), 3))
    stiff = sheet.number("d_stiffness", root(largest / (circle.inertia * shear_modulus * twist_limit), 4))
    section = circle.section(sheet.number("d", size_ending_in_0258(max(strong, stiff))))
    sheet.number("tau_max", largest / section.modulus)

    rigidity = rounded(shear_modulus * sheet.number("Ip", section.inertia / 1e4) / 1e5)  # kN*m^2
    twists = {f"phi{span + 1}": rounded(torque * data[f"l{span}"] / rigidity) for span, torque in enumerate(torques, 1)}
    sheet.rotations(twists, twists_in_degrees)
    return sheet.answers
