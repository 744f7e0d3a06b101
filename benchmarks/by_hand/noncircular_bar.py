"""A simulated student who solves `noncircular-bar` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    RECTANGLES,
    Answers,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    rectangle,
    rounded,
    running_sum,
)

# The number of flanges, and the sheet's factor eta.
PROFILES = {"i_beam": (2, 1.2), "channel": (2, 1.12), "tee": (1, 1.15)}


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    ellipse_from_semiaxes = rng.random() < 0.5
    web_by_proportion = rng.random() < 0.25
    data, sheet = numbers(given), Sheet(slip)
    torque, short, long = data["T"] * 1000, data["b"], rounded(data["m"] * data["b"])

    def twist(inertia: float) -> float:
        return degrees(rounded(torque * data["l"] / (data["G"] * inertia)))

    section, (_, _, gamma) = rectangle(short, long, data["m"]), RECTANGLES[data["m"]]
    sheet.number("tau2", gamma * sheet.number("tau1", torque / section.modulus))
    sheet.number("phi_rectangle", twist(section.inertia))

    sheet.number("tau4", sheet.number("tau3", torque / rounded(PI * short**2 * long / 16)) / data["m"])
    if ellipse_from_semiaxes:
        minor, major = short / 2, long / 2
        inertia = PI * rounded(minor**3) * rounded(major**3) / running_sum([rounded(minor**2), rounded(major**2)])
    else:
        inertia = PI * rounded(short**4) * rounded(data["m"] ** 3) / (16 * rounded(data["m"] ** 2 + 1))
    sheet.number("phi_ellipse", twist(rounded(inertia)))

    flanges, eta = PROFILES[str(given["profile"])]
    strips = [rounded(flanges * data["b_f"] * data["t_f"] ** 3), rounded(data["h_w"] * data["t_w"] ** 3)]
    inertia = sheet.number("I_profile", eta * running_sum(strips) / 3 / 1e4) * 1e4
    in_flange = sheet.number("tau5", torque * data["t_f"] / inertia)
    sheet.number("tau6", data["t_w"] * (in_flange / data["t_f"] if web_by_proportion else torque / inertia))
    sheet.number("phi_profile", twist(inertia))
    return sheet.answers
