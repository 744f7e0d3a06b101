"""A simulated student who solves `pulley-shaft` by hand, with the course's rough constants and three figures.

It measures the grader's fairness, so it must share no code with the product.
"""

import itertools
import math
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Context

PI = 3.14
DRIVER = "0"
THREE_FIGURES = Context(prec=3, rounding=ROUND_HALF_UP)


def rounded(value: float) -> float:
    # Twelve digits shed the binary noise that would send an exact half downwards.
    return float(THREE_FIGURES.create_decimal(f"{value:.12g}"))


def running_sum(terms: Iterable[float]) -> float:
    total = 0.0
    for term in terms:
        total = rounded(total + term)
    return total


def standard_size(least_mm: float) -> float:
    return float(next(size for size in itertools.count(math.ceil(rounded(least_mm))) if size % 10 in (0, 2, 5, 8)))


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


def solve_by_hand(
    given: Mapping[str, float | str],
    rng: random.Random,
    slip: Callable[[str, float | str], float | str] | None = None,
) -> dict[str, float | str]:
    """Fill in the sheet. `slip` may alter each answer as it is written; later steps go on from what it returns."""
    # All habits are drawn first, so that one seed is the same student with or without a slip.
    sum_from = rng.choice(("left", "right", "away from driver"))
    driver_from_power = rng.random() < 0.25
    ratios_from_areas = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    layouts_by_preference = list(itertools.permutations("01234"))
    rng.shuffle(layouts_by_preference)

    data = {name: float(value) for name, value in given.items() if name != "layout"}
    sheet: dict[str, float | str] = {}

    def write(name: str, value: float | str) -> float | str:
        sheet[name] = value if slip is None else slip(name, value)
        return sheet[name]

    def write_number(name: str, value: float) -> float:
        return float(write(name, rounded(value)))

    def torque_of(power_kw: float) -> float:
        return 9.55 * power_kw / data["n"] * 1000

    # Sizes are worked in N, mm and MPa; only powers of ten separate that from metres, so the figures are the same.
    shear_modulus = data["G"] * 1000
    twist_limit = rounded(data["theta_adm"] * PI / 180) / 1000

    def for_strength(torque: float, tube_factor: float = 1.0) -> float:
        return rounded(rounded(torque * 1000 / (0.2 * data["tau_adm"] * tube_factor)) ** (1 / 3))

    def for_stiffness(torque: float, tube_factor: float = 1.0) -> float:
        return rounded(rounded(torque * 1000 / (0.1 * shear_modulus * twist_limit * tube_factor)) ** (1 / 4))

    def design(symbol: str, torque: float, tube_factor: float = 1.0) -> float:
        strong = write_number(f"{symbol}_strength", for_strength(torque, tube_factor))
        stiff = write_number(f"{symbol}_stiffness", for_stiffness(torque, tube_factor))
        return float(write(symbol, standard_size(max(strong, stiff))))

    def weight_ratio(solid: float, other: float, other_fill: float = 1.0) -> float:
        if ratios_from_areas:
            return rounded(PI * solid**2 / 4) / rounded(PI * other**2 / 4 * other_fill)
        return rounded(solid / other) ** 2 / other_fill

    torques = {pulley: write_number(f"M{pulley}", torque_of(data[f"N{pulley}"])) for pulley in "1234"}
    total_power = running_sum(data[f"N{pulley}"] for pulley in "1234")
    torques[DRIVER] = write_number("M0", torque_of(total_power) if driver_from_power else running_sum(torques.values()))

    given_diagram = span_torques(str(given["layout"]).split("-"), torques, sum_from)
    given_torque = write_number("T_given", max(map(abs, given_diagram)))
    given_least = write_number("d_given_min", max(for_strength(given_torque), for_stiffness(given_torque)))
    given_diameter = float(write("d_given", standard_size(given_least)))

    best_layout = min(layouts_by_preference, key=lambda layout: heavier_side(layout, torques))
    diagram = span_torques(str(write("order", "-".join(best_layout))).split("-"), torques, sum_from)
    largest_torque = write_number("T_max", max(map(abs, diagram)))
    diameter = design("d", largest_torque)
    tube_diameter = design("D", largest_torque, rounded(1 - rounded(data["c"] ** 4)))

    # Stresses and twists are read off the diagram, which a slip in copying out T_max leaves as it was.
    section_modulus = rounded(0.2 * diameter**3)
    for span, torque in enumerate(diagram, start=1):
        write_number(f"tau{span}", abs(torque) * 1000 / section_modulus)

    write_number("layout_ratio", weight_ratio(given_diameter, diameter))
    write_number("tube_ratio", weight_ratio(diameter, tube_diameter, rounded(1 - rounded(data["c"] ** 2))))

    rigidity = rounded(shear_modulus * rounded(0.1 * diameter**4)) / 1e6  # N*m^2, as the spans are in metres
    twists = [rounded(torque * data[f"l{span}"] / rigidity) for span, torque in enumerate(diagram, start=1)]
    if twists_in_degrees:
        write_number("phi", abs(running_sum(rounded(twist * 180 / PI) for twist in twists)))
    else:
        write_number("phi", abs(running_sum(twists)) * 180 / PI)
    return sheet
