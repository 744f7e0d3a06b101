"""The example of section 11.4 of the course textbook, and the exact solution of the theory of elasticity."""

import math

import pytest

import epura

EXAMPLE = {"F": 64, "P": 0, "R": 500, "b": 40, "h": 160, "alpha": 30, "sense": "closing"}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("curved-bar", given=given).answers.items()}


def test_the_worked_example():
    printed = {"N_C": -32, "M_C": 16, "M_B": 32, "e": 4.3, "sigma_N": -10, "sigma_1": -220, "sigma_2": 159}
    assert answers(EXAMPLE) == pytest.approx(printed, rel=4e-3)


@pytest.mark.parametrize(("sense", "sign"), [("closing", 1), ("opening", -1)])
def test_forces_match_vector_statics(sense, sign):
    found = answers(EXAMPLE | {"P": 20, "alpha": 55, "sense": sense})
    # The free end is at (0, R), and the bar runs clockwise from it. Closing forces point left and down.
    (fx, fy), radius, turn = (-20 * sign, -64 * sign), 0.5, math.radians(55)
    arm_x, arm_y = -radius * math.sin(turn), radius - radius * math.cos(turn)
    assert found["M_C"] == pytest.approx(arm_x * fy - arm_y * fx)
    assert found["N_C"] == pytest.approx(-fx * math.cos(turn) + fy * math.sin(turn))
    assert found["M_B"] == pytest.approx(-radius * fy - radius * fx)


@pytest.mark.parametrize("radius", [352, 500, 720])
def test_bending_stresses_are_near_golovins_exact_ones(radius):
    found = answers(EXAMPLE | {"R": radius})
    inner, outer = radius - 80, radius + 80
    log = math.log(outer / inner)
    scale = 4e6 * found["M_B"] / 40 / ((outer**2 - inner**2) ** 2 - (2 * inner * outer * log) ** 2)
    exact = [scale * (outer**2 - inner**2 - 2 * other**2 * log) for other in (outer, inner)]
    assert [found[name] - found["sigma_N"] for name in ("sigma_1", "sigma_2")] == pytest.approx(exact, rel=5e-3)
    assert found["e"] == pytest.approx(radius - 160 / log, rel=5e-4)
