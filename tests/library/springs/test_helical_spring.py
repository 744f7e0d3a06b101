"""Example 2 and table 1 of the torsion assignment, and the energy of the wire as a twisted bar."""

import math

import pytest

import epura

EXAMPLE = {"D": 50, "d": 4, "s": 1, "n": 10, "F": 15}
# The source prints 1.14 for an index of 10, where its own formula gives 1.1448.
WAHL_TABLE = {3: 1.58, 4: 1.40, 5: 1.31, 6: 1.25, 7: 1.21, 8: 1.18, 9: 1.16, 10: 1.14}


def answers(**changes):
    return {name: each.value for name, each in epura.solve("helical-spring", given=EXAMPLE | changes).answers.items()}


@pytest.mark.parametrize("coils", [1, 10])
def test_the_worked_example_closes_at_the_same_force_for_any_number_of_coils(coils):
    assert answers(n=coils)["F_closed"] == pytest.approx(20.5, abs=0.05)


@pytest.mark.parametrize(("index", "factor"), WAHL_TABLE.items())
def test_the_stresses_follow_the_printed_factors(index, factor):
    found = answers(D=4 * index)
    per_newton = 2 * index / (math.pi * 4**3 / 16)
    assert found["tau"] / (15 * per_newton) == pytest.approx(factor, abs=0.005)
    assert found["tau_closed"] / (found["F_closed"] * per_newton) == pytest.approx(factor, abs=0.005)


def test_the_spring_is_its_wire_in_torsion():
    torque, length, rigidity = 15 * 0.025, math.pi * 0.05 * 10, 80e9 * math.pi * 0.004**4 / 32
    twist = torque * length / rigidity
    expected = {"T": torque, "U": torque * twist / 2, "deflection": 25 * twist, "C": 15 / (25 * twist)}
    found = answers()
    assert {name: found[name] for name in expected} == pytest.approx(expected)
