"""Worked example 2.3.2 of the torsion assignment, and every scheme against the stiffness method."""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.library.torsion.fixed_shaft.schemes import SCHEMES
from epura.variants.space import VariantSpace
from tests.shaft_stiffness import Element, solve_by_stiffness

EXAMPLE = {"l1": 1.5, "l2": 1.0, "l3": 0.2, "k1": 1.3, "k2": 1.6, "M1": 300, "M2": 400, "M3": 500}
EXAMPLE |= {"tau_adm": 40, "theta_adm": 2, "scheme": "0"}
# The assignment's table of alpha and beta, by h / b.
RECTANGLES = {1.2: (0.219, 0.166), 1.3: (0.223, 0.177), 1.4: (0.227, 0.187), 1.5: (0.231, 0.196)}
RECTANGLES |= {1.6: (0.234, 0.204), 1.8: (0.240, 0.217)}
PROBLEM = find_problem("fixed-shaft", None)
VARIANTS = VariantSpace(PROBLEM).sample(2000)


def example_answers(**changes):
    return {name: amount.value for name, amount in epura.solve("fixed-shaft", given=EXAMPLE | changes).answers.items()}


def test_the_worked_example():
    """Recomputed by exact formulas. The text prints 367.27, 167.27 and 34.88, as it rounds b to 1.15 d."""
    answers = example_answers()
    expected = {"M_A": 367.5, "M_B": 167.5, "d_strength": 34.85, "d": 35}
    assert {name: answers[name] for name in expected} == pytest.approx(expected, rel=2e-4)


def test_the_printed_stresses_and_rotations_of_the_worked_example():
    """The text's rotations have the opposite sign, and its rounding moves them by up to 1.5%."""
    printed = {"tau1": 19.38, "tau4": 39.59, "phi_C": 0.087, "phi_D": 0.166, "phi_E": -0.49, "phi_F": -0.814}
    answers = example_answers()
    assert {name: answers[name] for name in printed} == pytest.approx(printed, rel=0.015)


def by_stiffness(given):
    scheme, (alpha, beta), width = SCHEMES[given["scheme"]], RECTANGLES[given["k1"]], 1.5 / given["k1"]
    ring = math.pi * (given["k1"] ** 4 - given["k2"] ** 4) / 32
    constants = {"rectangle": beta * 1.5 * width**3, "tube": ring, "round": math.pi / 32}
    moduli = {"rectangle": alpha * 1.5 * width**2, "tube": 2 * ring / given["k1"], "round": math.pi / 16}
    spans = list(enumerate(scheme.sections))
    elements = [Element(i, i + 1, given[scheme.lengths[i]], 80e9 * constants[section]) for i, section in spans]
    result = solve_by_stiffness(elements, {each.station: each.sign * given[each.name] for each in scheme.loads}, [0, 4])
    torques = [torque for torque, _ in result.torques]
    stresses = [abs(torques[i]) / moduli[section] for i, section in spans]
    twist = max(abs(torque) / element.rigidity for torque, element in zip(torques, elements, strict=True))
    strength = 1e3 * (max(stresses) / (given["tau_adm"] * 1e6)) ** (1 / 3)
    stiffness = 1e3 * (twist / math.radians(given["theta_adm"])) ** (1 / 4)
    size = next(d for d in range(100) if d % 10 in (0, 2, 5, 8) and d >= round(max(strength, stiffness), 1))
    return {
        **{"M_A": abs(result.reactions[0]), "M_B": abs(result.reactions[4])},
        **{f"T{i}": torque for i, torque in enumerate(torques, 1)},
        **{"d_strength": strength, "d_stiffness": stiffness, "d": size},
        **{f"tau{i}": stress / (size / 1e3) ** 3 / 1e6 for i, stress in enumerate(stresses, 1)},
        **{f"phi_{name}": math.degrees(result.rotations[i] / (size / 1e3) ** 4) for i, name in enumerate("CDE", 1)},
    }


def test_every_scheme_agrees_with_the_stiffness_method():
    sample = [variant for variant in VARIANTS if variant.name.split("-")[0] in ("1", "8", "14", "21")]
    assert len({variant.givens["scheme"] for variant in sample}) == 48
    for variant in sample:
        solution = PROBLEM.solution(variant.givens)
        answers = {name: step.shown for name, step in solution.questions.items()}
        assert answers == pytest.approx(by_stiffness(variant.givens), rel=1e-8), variant.name
        assert solution.quantities["closure"].shown < 1e-8, variant.name


def test_every_row_and_every_scheme_but_the_example_is_dealt():
    assert len(VARIANTS) >= 1000
    assert {variant.name.split("-")[0] for variant in VARIANTS} == {str(row) for row in range(1, 25)}
    assert {variant.givens["scheme"] for variant in VARIANTS} == set(SCHEMES) - {"0"}
    assert len(set(SCHEMES.values())) == len(SCHEMES) > 24


def test_a_tube_without_a_wall_is_reported():
    with pytest.raises(EpuraError, match="no finite value"):
        example_answers(k2=1.3)
