"""The course textbook's examples in sections 9.1 and 9.2, and Tada's shape factors, which are fitted independently."""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.library.fracture.crack.shapes import SHAPES
from epura.variants.space import VariantSpace

WIDE_PLATE = {"crack": "central", "F": 100_000, "b": 100_000, "t": 10, "E": 210, "gamma": 100, "sigma_y": 580}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("crack", given=given).answers.items()}


@pytest.mark.parametrize(("half_length", "printed"), [(500, 163.5), (1000, 115.6)])
def test_griffith_s_stress_for_a_ship_s_plating(half_length, printed):
    found = answers(WIDE_PLATE | {"l": half_length})
    assert (found["sigma_G"], found["sigma_c"]) == pytest.approx((printed, printed), rel=5e-4)


def test_the_critical_length_at_that_stress():
    assert answers(WIDE_PLATE | {"l": 100, "F": 163_500})["l_G"] == pytest.approx(500, rel=5e-4)


@pytest.mark.parametrize(("toughness", "printed"), [(203, 161.9), (123, 98.1)])
def test_irwin_s_stress_for_the_same_plating(toughness, printed):
    found = answers(WIDE_PLATE | {"l": 500, "gamma": toughness**2 / (2 * 210)})
    assert (found["K_c"], found["sigma_c"]) == pytest.approx((toughness, printed), rel=6e-4)


def tada(kind, ratio):
    if kind == "central":
        share = 2 * ratio
        return (1 - 0.5 * share + 0.37 * share**2 - 0.044 * share**3) / math.sqrt(1 - share)
    angle = math.pi * ratio / 2
    return (
        math.sqrt(math.tan(angle) / angle)
        * (0.752 + 2.02 * ratio + 0.37 * (1 - math.sin(angle)) ** 3)
        / math.cos(angle)
    )


def test_strips_against_tada():
    problem = find_problem("crack", None)
    for variant in VariantSpace(problem).sample(30):
        given, steps = variant.givens, problem.solution(variant.givens).questions
        stress, factor = 1e3 * given["F"] / (given["b"] * given["t"]), tada(given["crack"], given["l"] / given["b"])
        intensity = factor * stress * math.sqrt(math.pi * given["l"] / 1e3)
        assert steps["K_I"].shown == pytest.approx(intensity, rel=0.012)
        assert steps["n"].shown == pytest.approx(math.sqrt(2 * given["E"] * given["gamma"]) / intensity, rel=0.012)
        assert SHAPES[given["crack"]].factor(given["l"] / given["b"]) == pytest.approx(factor, rel=0.012)
