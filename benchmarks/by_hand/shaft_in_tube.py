"""A simulated student who solves `shaft-in-tube` by hand."""

import random

from benchmarks.by_hand.paper import (
    Answers,
    Circle,
    Given,
    Sheet,
    Slip,
    degrees,
    numbers,
    radians,
    rectangle,
    rounded,
    running_sum,
)
from epura.library.torsion.shaft_in_tube.schemes import SCHEMES


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    circle = Circle.habitual(rng)
    rotation_along = rng.choice(("tube", "shaft"))
    data, sheet, scheme = numbers(given), Sheet(slip), SCHEMES[str(given["scheme"])]

    # Sections are in powers of d. Torques are in M, and positive when their vectors point away from the wall.
    shapes = {"round": circle.section(1), "square": rectangle(1, 1, 1)}
    sections = {"shaft": [shapes[shape] for shape in scheme.sections], "tube": [circle.section(1.8, 1.6)] * 3}
    flexibilities = {
        member: [rounded(data[name] / section.inertia) for name, section in zip(scheme.lengths, parts, strict=True)]
        for member, parts in sections.items()
    }
    loads = [(load, load.sign * (1.0 if load.name == "1" else data[load.name])) for load in scheme.loads]
    total = running_sum(factor for _, factor in loads)

    def diagram(member: str, reaction: float) -> list[float]:
        own = {load.station: factor for load, factor in loads if load.member == member}
        return [-running_sum([reaction, *(own[at] for at in own if at <= span)]) for span in range(3)]

    def twist(member: str, reaction: float) -> float:
        spans = zip(diagram(member, reaction), flexibilities[member], strict=True)
        return running_sum(rounded(torque * flexibility) for torque, flexibility in spans)

    # Equilibrium gives the tube's reaction from the shaft's, and both members turn alike at the disc.
    mismatch = running_sum([twist("shaft", 0), -twist("tube", -total)])
    on_shaft = sheet.magnitude("m_shaft", mismatch / running_sum(map(running_sum, flexibilities.values())))
    reactions = {"shaft": on_shaft, "tube": sheet.magnitude("m_tube", -running_sum([total, on_shaft]))}

    loaded = [
        (abs(torque), section)
        for member, reaction in reactions.items()
        for torque, section in zip(diagram(member, reaction), sections[member], strict=True)
        if torque
    ]
    diameter, shear_modulus, twist_limit = data["d"], data["G"] * 1000, radians(data["theta_adm"]) / 1000
    strong = min(data["tau_adm"] * rounded(section.modulus * diameter**3) / torque for torque, section in loaded)
    stiff = min(
        twist_limit * shear_modulus * rounded(section.inertia * diameter**4) / torque for torque, section in loaded
    )
    limits = sheet.number("M_strength", strong / 1000), sheet.number("M_stiffness", stiff / 1000)
    allowed = sheet.number("M_adm", min(limits))
    rotation = twist(rotation_along, reactions[rotation_along]) * allowed * 1e6 / (shear_modulus * diameter**4)
    sheet.number("phi", degrees(rounded(rotation)))
    return sheet.answers
