"""Example 1 of the torsion assignment, which is example 2 of the theory notes, and the textbook's example 5.1."""

import math

import pytest

import epura


def solve(**given):
    return {name: amount.value for name, amount in epura.solve("shaft-design", given=given).answers.items()}


def test_the_example_where_stiffness_governs():
    answers = solve(M1=0.6, M2=0.8, M3=-2, l1=0.5, l2=0.5, l3=0.9, tau_adm=20, theta_adm=0.25)
    assert [answers[name] for name in ("M4", "T1", "T2", "T3")] == pytest.approx([0.6, -0.6, -1.4, 0.6])
    # The assignment takes pi / 16 as 0.2, and so prints 70.5 mm.
    assert [answers["d_strength"], answers["d_stiffness"]] == pytest.approx([70.9, 79.9], abs=0.06)
    assert answers["d"] == 80
    assert answers["tau_max"] == pytest.approx(13.9, abs=0.05)
    # The notes count rotations the other way, and print 93.4, 311.4 and 143.2 times 1e-5 rad.
    rotations = [math.radians(answers[f"phi{i}"]) for i in (2, 3, 4)]
    assert rotations == pytest.approx([-93.4e-5, -311.4e-5, -143.2e-5], rel=3e-3)


def test_the_first_three_spans_of_the_textbooks_aluminium_shaft():
    # Its fifth pulley is merged with the fourth, which leaves the torques of these spans as they are.
    loads = {"M1": -4 / 150, "M2": -2 / 150, "M3": 1 / 150}
    answers = solve(**loads, l1=0.6, l2=0.4, l3=0.4, tau_adm=38.9, theta_adm=2, G=27)
    assert [answers[f"T{i}"] for i in (1, 2, 3)] == pytest.approx([0.0267, 0.04, 0.0333], abs=5e-5)
    assert answers["d_strength"] == pytest.approx(17, abs=0.5)
    # The book takes 30 mm without sizing for stiffness, and Ip as 0.1 d^4. Twists scale inversely with Ip.
    assert answers["d"] == 28
    rotations = [answers[f"phi{i}"] * answers["Ip"] / 8.1 for i in (2, 3, 4)]
    assert rotations == pytest.approx([0.42, 0.42 + 0.42, 0.42 + 0.42 + 0.35], abs=0.005)


def test_strength_governs_when_the_twist_is_free_enough():
    answers = solve(M1=0.6, M2=0.8, M3=-2, tau_adm=20, theta_adm=1)
    assert answers["d_stiffness"] == pytest.approx(79.9 / math.sqrt(2), abs=0.06)
    assert answers["d"] == 72
