"""The second example of topic 15 of the course textbook, and the limit lines of its section 15.5."""

import math

import pytest

import epura

SHAFT = {"d": 40, "M_max": 500, "T_max": 560, "r_sigma": -0.4, "r_tau": 0.2, "sigma_y": 320, "sigma_e": 250}
SHAFT |= {"tau_e": 150, "psi_sigma": 0.2, "psi_tau": 0.1, "alpha_sigma": 2, "alpha_tau": 1.5}
SHAFT |= {"q": 0.6, "eps": 0.82, "beta": 0.9}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("fatigue", given=given).answers.items()}


def test_the_worked_example():
    # The book takes the cycle as symmetric and leaves out the fillet, the size and the surface; so does this test.
    # It prints a yield stress of 420 MPa in the solution, but its factor of 4.0 follows from the given 280 MPa.
    example = {"M_max": 80 * 9.81 * 0.5 * 1.13, "T_max": 1e-6, "r_sigma": -1, "sigma_y": 280, "sigma_e": 240}
    found = answers(SHAFT | example | {"q": 0, "eps": 1, "beta": 1})
    assert found["sigma_a"] == pytest.approx(70.6, abs=0.05)
    assert (found["n_fatigue"], found["n_yield"]) == pytest.approx((3.4, 4.0), abs=0.05)


def test_an_asymmetric_cycle_from_closed_forms():
    expected = {"sigma_max": 79.58, "sigma_a": 55.70, "sigma_m": 23.87, "tau_max": 44.56, "tau_a": 17.83}
    expected |= {"tau_m": 26.74, "K_sigma": 2.168, "K_tau": 1.762, "n_sigma": 1.991, "n_tau": 4.402}
    assert answers(SHAFT) == pytest.approx(expected | {"n_fatigue": 1.814, "n_yield": 2.887}, rel=5e-4)


def test_loads_raised_by_the_safety_factor_reach_the_ellipse():
    factor = answers(SHAFT)["n_fatigue"]
    limit = answers(SHAFT | {"M_max": 500 * factor, "T_max": 560 * factor})
    bending = (1.6 / (0.82 * 0.9) * limit["sigma_a"] + 0.2 * limit["sigma_m"]) / 250
    torsion = (1.3 / (0.82 * 0.9) * limit["tau_a"] + 0.1 * limit["tau_m"]) / 150
    assert math.hypot(bending, torsion) == pytest.approx(1)
