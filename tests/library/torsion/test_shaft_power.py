"""Example 1 of the torsion theory notes, and the closed forms that bypass the section's properties."""

import math

import pytest

import epura

EXAMPLE = {"d": 150, "l": 7.5, "phi": math.degrees(1 / 15), "n": 120, "tau_adm": 60}


def test_the_example_whose_printed_power_is_two_per_cent_low():
    # The notes print 435 kW: they divide T n by 9736, where 30000 / pi is 9549.
    answers = epura.solve("shaft-power", given=EXAMPLE).answers
    assert answers["T"].value == pytest.approx(35.34, abs=0.005)
    assert answers["P"].value == pytest.approx(444, abs=0.5)
    assert answers["P"].value * 9549 / 9736 == pytest.approx(435, abs=1)


def test_the_stress_follows_from_the_shear_of_the_surface_and_the_allowable_power_is_in_proportion():
    answers = epura.solve("shaft-power", given=EXAMPLE).answers
    stress = 80e3 * 75 * (1 / 15) / 7500
    assert answers["tau_max"].value == pytest.approx(stress)
    assert answers["P_adm"].value == pytest.approx(444.1 * 60 / stress, rel=2e-4)
