"""A joint worked out from closed forms, equilibrium, and condition (3.14) of the course textbook."""

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

JOINT = {"F": 500, "b": 100, "d": 10, "A": 19.2, "z0": 2.83, "h1": 10, "h2": 8, "tau_adm": 110}


def answers(given):
    return {name: amount.value for name, amount in epura.solve("fillet-weld", given=given).answers.items()}


def test_closed_forms():
    expected = {"sigma": 130.2, "F1": 179.25, "F2": 70.75, "l1": 232.8, "l2": 114.85, "L1": 250, "L2": 130}
    assert answers(JOINT) == pytest.approx(expected, rel=2e-4)


def test_a_centred_force_gives_the_textbook_s_two_equal_welds():
    found = answers(JOINT | {"z0": 5, "h2": 10})
    length = 250e3 / (2 * 0.7 * 10 * 110)
    assert (found["l1"], found["l2"]) == pytest.approx((length, length))


def test_fully_stressed_welds_balance_the_force_and_its_moment():
    problem = find_problem("fillet-weld", None)
    for variant in VariantSpace(problem).sample(30):
        given, steps = variant.givens, problem.solution(variant.givens).questions
        heel, toe = (0.7 * given[f"h{i}"] * steps[f"l{i}"].shown * given["tau_adm"] for i in (1, 2))
        assert 2 * (heel + toe) == pytest.approx(given["F"] * 1e3)
        assert heel * 10 * given["z0"] == pytest.approx(toe * (given["b"] - 10 * given["z0"]))
        assert all(10 <= steps[f"L{i}"].shown - steps[f"l{i}"].shown < 20 for i in (1, 2))
