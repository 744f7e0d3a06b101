"""A simulated student who solves `allowable-torque` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    rounded,
    running_sum,
)

SPANS = "123"


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    from_last_answer = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    totals = sheet.running_totals({f"t{span}": -data[f"m{span}"] for span in SPANS}, from_last_answer)
    torques = dict(zip(SPANS, totals, strict=True))
    stress = sheet.number("tau_adm", data["tau_y"] / data["n_y"])
    sections = {span: circle.section(data[f"d{span}"]) for span in SPANS}
    moduli = {span: sheet.number(f"Wp{span}", sections[span].modulus / 1000) for span in SPANS}
    limits = {
        span: sheet.number(f"M_adm{span}", stress * moduli[span] / abs(torque))
        for span, torque in torques.items()
        if torque
    }
    critical = str(sheet.write("critical", min(limits, key=limits.__getitem__)))
    allowed = sheet.number("M_adm", limits[critical])

    twists = [
        rounded(torque * allowed * data[f"l{span}"] * 1000 / (data["G"] * sections[span].inertia))
        for span, torque in torques.items()
    ]
    sheet.magnitude("phi", running_sum(map(degrees, twists)) if twists_in_degrees else degrees(running_sum(twists)))
    return sheet.answers
