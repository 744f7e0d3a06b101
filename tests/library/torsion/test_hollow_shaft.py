"""Examples 3 and 4 of the torsion theory notes, and example 1 of the cipher task."""

import pytest

import epura

EXAMPLES = {"T": 800, "tau_adm": 150, "c": 0.85, "d1": 300, "D1": 350, "c2": 0.4}


@pytest.fixture(scope="module")
def answers():
    return {name: amount.value for name, amount in epura.solve("hollow-shaft", given=EXAMPLES).answers.items()}


def test_a_solid_shaft_and_a_tube_for_one_torque(answers):
    # The source takes pi / 16 as 0.196, and so prints 38.5 mm.
    assert [answers["d_min"], answers["D_min"]] == pytest.approx([30.1, 38.4], abs=0.05)
    assert [answers["d"], answers["D"]] == [32, 40]
    # It also takes the bore down to 32 mm, for a ratio of 1 / 1.78. Here the bore stays 0.85 D = 34 mm.
    assert answers["weight_a"] == pytest.approx((40**2 - 34**2) / 32**2)


def test_a_tube_of_equal_strength(answers):
    assert answers["bore"] == pytest.approx(273, abs=0.5)
    assert (350**4 - answers["bore"] ** 4) / 350 == pytest.approx(300**3)
    # The notes print 0.534, and then call the tube 53.4% lighter. It is 46.7% lighter.
    assert answers["weight_b"] == pytest.approx(0.533, abs=5e-4)


def test_a_drilled_shaft(answers):
    assert answers["stress_rise"] == pytest.approx(2.6, abs=0.05)
    assert answers["weight_fall"] == pytest.approx(16)
