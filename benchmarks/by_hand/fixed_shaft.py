"""A simulated student who solves `fixed-shaft` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    numbers,
    radians,
    rectangle,
    root,
    rounded,
    running_sum,
    size_ending_in_0258,
)
from epura.library.torsion.fixed_shaft.schemes import SCHEMES

ROTATIONS = ("phi_C", "phi_D", "phi_E")


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    spans_from_left = rng.choice((5, 2, 0))
    from_last_answer = rng.random() < 0.5
    twists_in_degrees = rng.random() < 0.5
    data, sheet, scheme = numbers(given), Sheet(slip), SCHEMES[str(given["scheme"])]

    # Sections are in powers of d, and torques are positive when their vectors point towards B.
    shapes = {
        "round": circle.section(1),
        "tube": circle.section(max(data["k1"], data["k2"]), min(data["k1"], data["k2"])),
        "rectangle": rectangle(rounded(1.5 / data["k1"]), 1.5, data["k1"]),
    }
    sections = [shapes[shape] for shape in scheme.sections]
    lengths = [data[name] for name in scheme.lengths]
    loads = {load.station: load.sign * data[load.name] for load in scheme.loads}

    # With A set free, each torque twists the spans between itself and B.
    flexibilities = [rounded(length / section.inertia) for length, section in zip(lengths, sections, strict=True)]
    free_twist = running_sum(rounded(load * running_sum(flexibilities[at:])) for at, load in loads.items())
    reaction_a = sheet.magnitude("M_A", -free_twist / running_sum(flexibilities))
    reaction_b = sheet.magnitude("M_B", -running_sum([*loads.values(), reaction_a]))

    at_stations = [reaction_a, *(loads.get(station, 0) for station in range(1, len(lengths))), reaction_b]
    torques = sheet.torque_diagram(at_stations, spans_from_left, from_last_answer)
    loaded = [(torque * 1000, section) for torque, section in zip(torques, sections, strict=True)]

    shear_modulus, twist_limit = data["G"] * 1000, radians(data["theta_adm"]) / 1000
    strong = max(root(abs(torque) / (section.modulus * data["tau_adm"]), 3) for torque, section in loaded)
    stiff = max(root(abs(torque) / (section.inertia * shear_modulus * twist_limit), 4) for torque, section in loaded)
    least = max(sheet.number("d_strength", strong), sheet.number("d_stiffness", stiff))
    diameter = sheet.number("d", size_ending_in_0258(least))

    twists = []
    for span, (torque, section) in enumerate(loaded):
        sheet.magnitude(f"tau{span + 1}", torque / rounded(section.modulus * diameter**3))
        twists.append(rounded(torque * lengths[span] * 1000 / (shear_modulus * rounded(section.inertia * diameter**4))))
    sheet.rotations(dict(zip(ROTATIONS, twists, strict=False)), twists_in_degrees)
    return sheet.answers
