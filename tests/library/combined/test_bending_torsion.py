"""The gear shaft of the course textbook's topic 11, and a frame solver on shafts with a belt."""

import math

import pytest
from anastruct import SystemElements

from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

PROBLEM = find_problem("bending-torsion", None)


def solved(givens):
    return {step.name: step.shown for step in PROBLEM.solution(givens).steps}


def test_the_textbook_example():
    # The book gives the half-spans as 2 m, and works with 0.2 m. Only a torque comes in at the end, so k is 0.
    givens = {"P": 40, "n": 1000, "a": 0.2, "b": 0.2, "c": 0.1, "D_g": 300, "D_p": 300, "k": 0, "theta": 0}
    steps = solved(givens | {"sigma_yield": 260, "n_adm": 2.5, "theory": "IV", "overhung": "pulley"})
    # It rounds the torque, 382 N*m, to 380.
    printed = {"T": 380, "F_t": 2.53, "F_r": 0.913, "M_Cv": 253, "M_Ch": 91.3, "M_C": 269, "M_eq": 425, "d": 35}
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=7e-3)
    # Its 99.1 MPa and safety factor of 2.62 come from W = 0.1 d^3.
    exact = 99.1 * 0.1 / (math.pi / 32)
    assert [steps["sigma_eq"], steps["safety"]] == pytest.approx([exact, 260 / exact], rel=7e-3)


def moments_at_c_and_b(lengths, at_c, at_d):
    system, x = SystemElements(mesh=9), 0
    for length in lengths:
        system.add_element([[x, 0], [x + length, 0]])
        x += length
    system.add_support_hinged(1)
    system.add_support_roll(3)
    system.point_load([2, 4], Fy=[at_c, at_d])
    system.solve()
    return [abs(system.get_element_results(i, verbose=True)["M"][-1]) for i in (1, 2)]


def test_variants_agree_with_a_frame_solver():
    variants = VariantSpace(PROBLEM).sample(16)
    assert len({(each.givens["overhung"], each.givens["theory"]) for each in variants}) == 4
    for variant in variants:
        given, steps = variant.givens, solved(variant.givens)
        torque, angle = 30e3 * given["P"] / (math.pi * given["n"]), math.radians(given["theta"])
        gear, belt = 2e3 * torque / given["D_g"], given["k"] * 2e3 * torque / given["D_p"]
        order = 1 if given["overhung"] == "pulley" else -1
        vertical, horizontal = (
            moments_at_c_and_b([given[name] for name in "abc"], *loads[::order])
            for loads in ([gear, belt * math.sin(angle)], [0.36 * gear, belt * math.cos(angle)])
        )
        moments = list(map(math.hypot, vertical, horizontal))
        found = [abs(steps[name]) for name in ("M_Cv", "M_Ch", "M_C", "M_B")]
        assert found == pytest.approx([vertical[0], horizontal[0], *moments], rel=1e-4)
        # At the least diameter, the principal stresses just meet the theory's limit.
        modulus = math.pi * steps["d_min"] ** 3 / 32e3
        centre, radius = max(moments) / modulus / 2, math.hypot(max(moments), torque) / modulus / 2
        first, third = centre + radius, centre - radius
        stress = first - third if given["theory"] == "III" else math.sqrt(first**2 - first * third + third**2)
        assert stress == pytest.approx(given["sigma_yield"] / given["n_adm"], rel=1e-4)
