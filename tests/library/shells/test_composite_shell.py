"""The closed forms of section 17.6 of the course textbook, and the equilibrium of the wound wall."""

import math

import pytest

import epura

VESSEL = {"q": 5, "F": 0, "R": 400, "h": 8, "E_f": 86, "E_m": 3.5, "V_f": 0.6, "eps_adm": 0.5}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("composite-shell", given=given).answers.items()}


def test_pressure_alone_gives_the_classical_winding_angle():
    # The book rounds the angle to 55 degrees.
    expected = {"sigma_t": 250, "sigma_x": 125, "phi": 54.736, "sigma_1": 375, "E_1": 53}
    expected |= {"eps": 0.70755, "h_min": 11.321, "h_sphere": 7.7519}
    assert answers(VESSEL) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("force", [500, 2500, 7000])
def test_the_fibres_alone_balance_the_loads(force):
    found = answers(VESSEL | {"F": force})
    angle, per_width = math.radians(found["phi"]), found["sigma_1"] * 8
    assert per_width * math.cos(angle) ** 2 * math.pi * 800 == pytest.approx(5 * math.pi * 400**2 + 1e3 * force)
    assert 2 * per_width * math.sin(angle) ** 2 == pytest.approx(5 * 800)


def test_the_least_walls_reach_the_allowable_strain():
    found = answers(VESSEL | {"F": 1500})
    assert answers(VESSEL | {"F": 1500, "h": found["h_min"]})["eps"] == pytest.approx(0.5, rel=1e-5)
    stress, modulus = 5 * 400 / (2 * found["h_sphere"]), 0.6 * 86e3 / 3
    assert (stress - stress / 3) / modulus == pytest.approx(0.005)
