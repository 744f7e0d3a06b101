"""A simulated student who solves `spring-system` by hand."""

import random

from benchmarks.by_hand.paper import (
    PI,
    Answers,
    Given,
    Sheet,
    Slip,
    numbers,
    rounded,
    running_sum,
    wahl_factor,
)
from epura.library.springs.spring_system.schemes import SCHEMES, SPRINGS


def solve_by_hand(given: Given, rng: random.Random, slip: Slip | None = None) -> Answers:
    wahl_from_table = rng.random() < 0.5
    from_displacement = rng.random() < 0.5
    last_from_equilibrium = rng.random() < 0.5
    copies_in_series = rng.random() < 0.5
    data, sheet, scheme = numbers(given), Sheet(slip), SCHEMES[str(given["scheme"])]
    load = data["F"] * 1000

    stiffnesses = {}
    for spring in SPRINGS:
        wire, coil, turns = (data[f"{name}{spring}"] for name in "dDn")
        stiffness = data["G"] * 1000 * rounded(wire**4) / (8 * rounded(coil**3) * turns)
        stiffnesses[spring] = sheet.number(f"C{spring}", stiffness)

    def nested(bay: str) -> float:
        return running_sum(stiffnesses[spring] for spring in bay)

    def in_series(side: tuple[str, ...]) -> float:
        return nested(side[0]) if len(side) == 1 else rounded(1 / running_sum(rounded(1 / nested(bay)) for bay in side))

    sides = [side for side in (scheme.left, scheme.right) if side]
    whole = running_sum(map(in_series, sides))
    displacement = sheet.number("u", load / whole)

    forces: dict[str, float] = {}

    def already_found(side: tuple[str, ...]) -> list[float]:
        return [running_sum(forces[spring] for spring in bay) for bay in side if set(bay) <= forces.keys()]

    def force_on(side: tuple[str, ...]) -> float:
        if copies_in_series and already_found(side):
            return already_found(side)[0]
        if len(sides) == 1:
            return load
        if last_from_equilibrium and (opposite := already_found(sides[1 - sides.index(side)])):
            return rounded(load - opposite[0])
        return rounded(in_series(side) * (displacement if from_displacement else load / whole))

    for spring in SPRINGS:
        side, bay = next((side, bay) for side in sides for bay in side if spring in bay)
        if last_from_equilibrium and spring != bay[0]:
            force = force_on(side) - forces[bay[0]]
        else:
            force = force_on(side) * stiffnesses[spring] / nested(bay)
        forces[spring] = sheet.number(f"F{spring}", force)

    stresses = {}
    for spring in SPRINGS:
        coil, wire = data[f"D{spring}"], data[f"d{spring}"]
        torsional = rounded(8 * abs(forces[spring]) * coil / (PI * rounded(wire**3)))
        stresses[spring] = sheet.number(f"tau{spring}", wahl_factor(coil, wire, wahl_from_table) * torsional)
    sheet.write("critical", max(stresses, key=stresses.__getitem__))
    return sheet.answers
