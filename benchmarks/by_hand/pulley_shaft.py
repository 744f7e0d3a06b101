"""A simulated student who solves `pulley-shaft` by hand, with the course's rough constants and three figures."""

import itertools
import random
from collections.abc import Mapping, Sequence

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    radians,
    root,
    rounded,
    running_sum,
    size_ending_in_0258,
)

DRIVER = "0"


def span_torques(layout: Sequence[str], torques: Mapping[str, float], sum_from: str) -> list[float]:
    """The signed torque diagram. Rounded torques do not quite balance, so the side that is summed matters."""
    loads = [-torques[pulley] if pulley == DRIVER else torques[pulley] for pulley in layout]
    first_from_right = {"left": len(layout), "right": 0, "away from driver": layout.index(DRIVER) + 1}[sum_from]
    return [
        running_sum(loads[:cut]) if cut < first_from_right else -running_sum(reversed(loads[cut:]))
        for cut in range(1, len(layout))
    ]


def heavier_side(layout: Sequence[str], torques: Mapping[str, float]) -> float:
    """Students find a rational layout by balancing the driven pulleys about the driver, before any diagram."""
    driver_at = layout.index(DRIVER)
    sides = (layout[:driver_at], layout[driver_at + 1 :])
    return max(rounded(sum(torques[pulley] for pulley in side)) for side in sides)


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    sum_from = rng.choice(("left", "right", "away from driver"))
    driver_from_power = rng.random() < 0.25
    ratios_from_areas = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    layouts_by_preference = list(itertools.permutations("01234"))
    rng.shuffle(layouts_by_preference)

    data, sheet = numbers(given), Sheet(slip)

    def torque_of(power_kw: float) -> float:
        return 9.55 * power_kw / data["n"] * 1000

    shear_modulus = data["G"] * 1000
    twist_limit = radians(data["theta_adm"]) / 1000

    def for_strength(torque: float, tube_factor: float = 1.0) -> float:
        return root(torque * 1000 / (0.2 * data["tau_adm"] * tube_factor), 3)

    def for_stiffness(torque: float, tube_factor: float = 1.0) -> float:
        return root(torque * 1000 / (0.1 * shear_modulus * twist_limit * tube_factor), 4)

    def design(symbol: str, torque: float, tube_factor: float = 1.0) -> float:
        strong = sheet.number(f"{symbol}_strength", for_strength(torque, tube_factor))
        stiff = sheet.number(f"{symbol}_stiffness", for_stiffness(torque, tube_factor))
        return float(sheet.write(symbol, size_ending_in_0258(max(strong, stiff))))

    def weight_ratio(solid: float, other: float, other_fill: float = 1.0) -> float:
        if ratios_from_areas:
            return rounded(PI * solid**2 / 4) / rounded(PI * other**2 / 4 * other_fill)
        return rounded(solid / other) ** 2 / other_fill

    torques = {pulley: sheet.number(f"M{pulley}", torque_of(data[f"N{pulley}"])) for pulley in "1234"}
    total_power = running_sum(data[f"N{pulley}"] for pulley in "1234")
    torques[DRIVER] = sheet.number("M0", torque_of(total_power) if driver_from_power else running_sum(torques.values()))

    given_diagram = span_torques(str(given["layout"]).split("-"), torques, sum_from)
    given_torque = sheet.number("T_given", max(map(abs, given_diagram)))
    given_least = sheet.number("d_given_min", max(for_strength(given_torque), for_stiffness(given_torque)))
    given_diameter = float(sheet.write("d_given", size_ending_in_0258(given_least)))

    best_layout = min(layouts_by_preference, key=lambda layout: heavier_side(layout, torques))
    diagram = span_torques(str(sheet.write("order", "-".join(best_layout))).split("-"), torques, sum_from)
    largest_torque = sheet.number("T_max", max(map(abs, diagram)))
    diameter = design("d", largest_torque)
    tube_diameter = design("D", largest_torque, rounded(1 - rounded(data["c"] ** 4)))

    # Stresses and twists are read off the diagram, which a slip in copying out T_max leaves as it was.
    section_modulus = rounded(0.2 * diameter**3)
    for span, torque in enumerate(diagram, start=1):
        sheet.number(f"tau{span}", abs(torque) * 1000 / section_modulus)

    sheet.number("layout_ratio", weight_ratio(given_diameter, diameter))
    sheet.number("tube_ratio", weight_ratio(diameter, tube_diameter, rounded(1 - rounded(data["c"] ** 2))))

    rigidity = rounded(shear_modulus * rounded(0.1 * diameter**4)) / 1e6  # N*m^2, as the spans are in metres
    twists = [rounded(torque * data[f"l{span}"] / rigidity) for span, torque in enumerate(diagram, start=1)]
    if twists_in_degrees:
        sheet.number("phi", abs(running_sum(degrees(twist) for twist in twists)))
    else:
        sheet.number("phi", degrees(abs(running_sum(twists))))
    return sheet.answers
