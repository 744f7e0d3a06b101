"""Example 5 of the torsion assignment, the exact round tube, and the closed form of each midline."""

import math

import pytest

import epura
from epura.mechanics.torsion_sections import thin_closed, thin_open, tube


def answers(shape, size, wall):
    given = {"shape": shape, "D": size, "t": wall, "l": 1.2, "tau_adm": 50}
    return {name: amount.value for name, amount in epura.solve("thin-walled", given=given).answers.items()}


def test_the_worked_example():
    found = answers("round", 40, 1)
    assert [found["stress_ratio"], found["twist_ratio"]] == pytest.approx([60, 1200])


def test_a_thin_round_tube_is_close_to_the_exact_one():
    found, exact = answers("round", 40, 1), tube(41, 39)
    assert found["I_closed"] == pytest.approx(exact.constant / 1e4, rel=1e-3)
    # Bredt's stress is the one on the midline.
    assert found["T_closed"] == pytest.approx(50 * exact.constant / 20 / 1e3, rel=1e-3)


@pytest.mark.parametrize(
    ("shape", "area", "walls"),
    [
        ("round", 5026.5, [(251.33, 2)]),
        ("square", 6400, [(80, 2)] * 4),
        ("oval", 5026.5 + 40 * 80, [(251.33, 2), (40, 2), (40, 2)]),
        ("box", 120 * 80, [(80, 2), (120, 3)] * 2),
        ("narrow_box", 60 * 80, [(80, 2), (60, 3)] * 2),
    ],
)
def test_each_shape_against_the_general_formulas(shape, area, walls):
    closed, slit = thin_closed(area, walls), thin_open(walls)
    expected = {"I_closed": closed.constant / 1e4, "I_slit": slit.constant}
    expected |= {"stress_ratio": closed.modulus / slit.modulus, "twist_ratio": closed.constant / slit.constant}
    for name, section in (("closed", closed), ("slit", slit)):
        expected[f"T_{name}"] = 50 * section.modulus / 1e3
        expected[f"phi_{name}"] = math.degrees(50 * section.modulus * 1200 / (80e3 * section.constant))
    assert answers(shape, 80, 2) == pytest.approx(expected, rel=1e-4)
