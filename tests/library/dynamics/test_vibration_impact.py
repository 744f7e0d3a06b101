"""Example 1 of the course textbook's topic 15, and the laws of motion that the formulas stand for."""

import math

import pytest

from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

PROBLEM = find_problem("vibration-impact", None)


def answers(givens):
    return {name: step.shown for name, step in PROBLEM.solution(givens).questions.items()}


def test_the_textbook_example():
    # The example's No. 20 is not that of the book's own table, which has 1840 cm^4, 184 cm^3 and 21 kg/m.
    beam = {"l": 6, "number": "20", "Ix": 1810, "Wx": 181, "mass": 20.3, "E": 210, "m": 0, "C": 100}
    found = answers(beam | {"n": 80 * 30 / math.pi, "F": 10, "G": 1, "fall": 100})
    printed = {"M": 60.9, "delta": 1.184, "omega": 118, "k_i": 11.3, "sigma_i": 93.6}
    printed |= {"delta_s": 6.18, "omega_s": 51.5, "k_i_s": 5.59, "sigma_i_s": 46.3}
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=5e-3)
    # The book prints a factor of 1.82 and 151 MPa, but 1 / (1 - (80 / 117.8)^2) is 1.857. On springs it rounds the
    # ratio of frequencies to 1.55 for a factor of 0.714, and misprints 0.714 * 82.8 as 58.1 MPa.
    recomputed = {"k_v": 1.857, "sigma_v": 153.9, "k_v_s": 0.7091, "sigma_v_s": 58.76}
    assert {name: found[name] for name in recomputed} == pytest.approx(recomputed, rel=1e-3)


def test_amplitudes_obey_the_equation_of_motion_and_the_balance_of_energy():
    for variant in VariantSpace(PROBLEM).sample(60):
        given, found = variant.givens, answers(variant.givens)
        mass, speed = given["m"] + given["mass"] * given["l"] / 2, given["n"] * math.pi / 30
        rigid, weight = 48 * given["E"] * 1e9 * given["Ix"] * 1e-8 / given["l"] ** 3, given["G"] * 1e3
        for suffix, stiffness in (("", rigid), ("_s", 1 / (1 / rigid + 1 / (2e3 * given["C"])))):
            swing, dip = (4 * found[f"sigma_{load}{suffix}"] * given["Wx"] / given["l"] / stiffness for load in "vi")
            assert abs(stiffness - mass * speed**2) * swing == pytest.approx(given["F"] * 1e3)
            momentum = weight / 9.81 * math.sqrt(2 * 9.81 * given["fall"] / 1e3)
            kinetic = momentum**2 / (2 * (mass + weight / 9.81))
            assert stiffness * dip**2 / 2 == pytest.approx(kinetic + weight * dip)


def test_the_first_mode_of_a_bare_beam():
    beam = {"l": 4, "number": "20", "Ix": 1840, "Wx": 184, "mass": 21, "m": 0, "C": 100}
    exact = math.pi**2 * math.sqrt(200e9 * 1840e-8 / (21 * 4**4))
    assert answers(beam | {"n": 500, "F": 1, "G": 1, "fall": 10})["omega"] == pytest.approx(exact, rel=0.01)
