"""Every scheme against the stiffness method. The dimensions of the assignment's worked example 2.3.3 are lost."""

import math

import pytest

from epura.authoring.catalog import find_problem
from epura.library.torsion.shaft_in_tube.schemes import SCHEMES, TUBE_BORE
from epura.variants.space import VariantSpace
from tests.shaft_stiffness import Element, solve_by_stiffness

PROBLEM = find_problem("shaft-in-tube", None)
VARIANTS = VariantSpace(PROBLEM).sample(2000)
# The node of each station, from the wall. The disc is one node of both members.
NODES = {"shaft": [0, 1, 2, 6], "tube": [3, 4, 5, 6], "disc": [None, None, None, 6]}


def by_stiffness(given):
    scheme, d = SCHEMES[given["scheme"]], given["d"] / 1e3
    ring = math.pi * ((1.8 * d) ** 4 - (1.6 * d) ** 4) / 32
    constants = {"square": 0.141 * d**4, "round": math.pi * d**4 / 32, "tube": ring}
    moduli = {"square": 0.208 * d**3, "round": math.pi * d**3 / 16, "tube": ring / (0.9 * d)}
    sections = {"shaft": scheme.sections, "tube": ("tube",) * 3}
    spans = [(member, i, section) for member, own in sections.items() for i, section in enumerate(own)]
    elements = [
        Element(*NODES[member][i : i + 2], given[scheme.lengths[i]], 80e9 * constants[section])
        for member, i, section in spans
    ]
    factors = {"1": 1, "k1": given["k1"], "k2": given["k2"]}
    loads = {NODES[load.member][load.station]: load.sign * factors[load.name] for load in scheme.loads}
    result = solve_by_stiffness(elements, loads, [0, 3])
    torques = [(abs(torque), section) for (torque, _), (_, _, section) in zip(result.torques, spans, strict=True)]
    strength = given["tau_adm"] * 1e6 / max(torque / moduli[section] for torque, section in torques)
    stiffness = (
        math.radians(given["theta_adm"]) * 80e9 / max(torque / constants[section] for torque, section in torques)
    )
    allowed = min(strength, stiffness)
    return {
        **{"m_shaft": abs(result.reactions[0]), "m_tube": abs(result.reactions[3])},
        **{"M_strength": strength, "M_stiffness": stiffness, "M_adm": allowed},
        "phi": math.degrees(allowed * result.rotations[6]),
    }


def test_every_scheme_agrees_with_the_stiffness_method():
    sample = [variant for variant in VARIANTS if variant.name.split("-")[0] in ("1", "8", "14", "21")]
    assert len({variant.givens["scheme"] for variant in sample}) == 48
    for variant in sample:
        solution, expected = PROBLEM.solution(variant.givens), by_stiffness(variant.givens)
        answers = {name: step.shown for name, step in solution.questions.items()}
        assert answers == pytest.approx(expected, rel=1e-8), variant.name
        assert solution.quantities["phi_shaft"].shown == pytest.approx(expected["phi"], rel=1e-8), variant.name


def test_every_row_and_every_scheme_is_dealt():
    assert len(VARIANTS) >= 1000
    assert {variant.name.split("-")[0] for variant in VARIANTS} == {str(row) for row in range(1, 25)}
    assert {variant.givens["scheme"] for variant in VARIANTS} == set(SCHEMES)
    assert len(set(SCHEMES.values())) == len(SCHEMES) >= 24


def test_the_square_can_turn_inside_the_tube():
    assert math.sqrt(2) < TUBE_BORE
