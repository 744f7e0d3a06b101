"""A simulated student who solves `stepped-check` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
)

# The place of each span's torque, and of its diameter, from the left.
SPANS = {"1": (0, 0), "2": (0, 1), "3": (1, 1), "4": (1, 2), "5": (2, 2)}


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    from_last_answer = rng.random() < 0.5
    verdict_from_ratio = rng.random() < 0.5
    data, sheet = numbers(given), Sheet(slip)

    torques = sheet.running_totals({"T1": -data["M1"], "T3": -data["M2"], "T5": -data["M3"]}, from_last_answer)
    moduli = [sheet.number(f"Wp{step}", circle.section(data[f"d{step}"]).modulus / 1000) for step in "123"]
    stresses = {
        span: sheet.number(f"tau{span}", abs(torques[load]) * 1000 / moduli[step])
        for span, (load, step) in SPANS.items()
    }
    largest = stresses[str(sheet.write("critical", max(stresses, key=stresses.__getitem__)))]
    utilisation = sheet.number("utilisation", largest / data["tau_adm"])
    is_strong = utilisation <= 1 if verdict_from_ratio else largest <= data["tau_adm"]
    sheet.write("is_strong", "yes" if is_strong else "no")
    return sheet.answers
