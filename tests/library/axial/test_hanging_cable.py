"""The course textbook's example in section 2.6, and an exact catenary.

The book has two errors. It takes the wire's weight as 11.3 N/m, though its data give 91 kN/m³ × 120 mm² = 10.92 N/m.
And it prints r = 2.125 m², which is 2.28 - 1.632 + 1.477: the thermal and the elastic term have each other's sign.
Its own equation (2.51) gives r = 2.435 m², and so a sag of 1.79 m in place of the printed 1.713 m.
"""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

EXAMPLE = {"l": 80, "A": 120, "d": 14.2, "gamma": 91, "E": 130, "alpha": 17e-6, "sigma_adm": 80, "delta": 10, "dt": 40}
AS_PRINTED = EXAMPLE | {"gamma": 11.3 / 0.120}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("hanging-cable", given=given).answers.items()}


def catenary_sag(given, found):
    """By bisection, the sag as strung of a catenary whose unstressed length is that of the iced one, warmed."""
    span, stiffness = given["l"], given["E"] * given["A"] * 1e3

    def unstressed(weight, tension):
        a = tension / weight
        length = 2 * a * math.sinh(span / (2 * a))
        return length - tension * (span + a * math.sinh(span / a)) / (2 * stiffness)

    wanted = unstressed(found["q1"] + found["q_ice"], found["H0"] * 1e3) * (1 + given["alpha"] * given["dt"])
    low, high = 100.0, 1e5
    for _ in range(50):
        tension = (low + high) / 2
        low, high = (tension, high) if unstressed(found["q1"], tension) > wanted else (low, tension)
    return low / found["q1"] * (math.cosh(span * found["q1"] / (2 * low)) - 1)


def test_the_worked_example_with_the_weight_that_the_book_uses():
    found = answers(AS_PRINTED)
    expected = {"q1": 11.3, "q_ice": 6.84, "H0": 9.6, "f0": 1.51, "f1": 1.792}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert found["f1"] == pytest.approx(catenary_sag(AS_PRINTED, found), rel=2e-3)


def test_the_worked_example_from_its_data():
    found = answers(EXAMPLE)
    assert (found["q1"], found["f0"]) == pytest.approx((10.92, 1.480), rel=1e-3)


def test_both_formulas_for_the_root_agree_with_a_catenary():
    problem, trigonometric = find_problem("hanging-cable", None), set()
    for variant in VariantSpace(problem).sample(40):
        solution = problem.solution(variant.givens)
        found = {name: step.shown for name, step in solution.questions.items()}
        assert found["f1"] == pytest.approx(catenary_sag(variant.givens, found), rel=4e-3)
        trigonometric.add("phi" in solution.quantities)
    assert trigonometric == {True, False}
