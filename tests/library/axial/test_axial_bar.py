"""The course textbook's example in section 2.5, and a finite-element bar."""

import numpy as np
import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace


def answers(given):
    return {name: amount.value for name, amount in epura.solve("axial-bar", given=given).answers.items()}


def test_the_worked_example():
    # The book's bar has two parts, so its lower one, 6 m long, is cut in two here.
    found = answers({"F1": 6, "F2": 0, "F3": -16, "l1": 3, "l2": 3, "l3": 2, "A1": 10, "A2": 10, "A3": 20})
    printed = {"N2_top": 6.46, "N3_low": -9.54, "N3_top": -9.23}
    printed |= {"sigma1_low": 6.0, "sigma2_top": 6.46, "sigma3_low": -4.77, "sigma3_top": -4.62}
    assert {name: found[name] for name in printed} == pytest.approx(printed, abs=0.006)


@pytest.mark.parametrize("variant", VariantSpace(find_problem("axial-bar", None)).sample(8), ids=lambda v: v.name)
def test_against_finite_elements(variant):
    """With half of each part's weight at either node, linear elements are exact at the nodes."""
    given, found = variant.givens, answers(variant.givens)
    stiffness, loads, parts = np.zeros((4, 4)), np.array([given["F1"], given["F2"], given["F3"], 0.0]), []
    for i in (1, 2, 3):
        area, length = given[f"A{i}"] * 1e-4, given[f"l{i}"]
        spring, weight = given["E"] * 1e6 * area / length, given["gamma"] * area * length
        stiffness[i - 1 : i + 1, i - 1 : i + 1] += spring * np.array([[1, -1], [-1, 1]])
        loads[i - 1 : i + 1] += weight / 2
        parts.append((i, area, spring, weight))
    moves = [*np.linalg.solve(stiffness[:3, :3], loads[:3]), 0.0]
    assert found["u"] == pytest.approx(moves[0] * 1e3)
    for i, area, spring, weight in parts:
        stretch = moves[i - 1] - moves[i]
        assert found[f"dl{i}"] == pytest.approx(stretch * 1e3)
        assert found[f"N{i}_top"] == pytest.approx(spring * stretch + weight / 2)
        assert found[f"sigma{i}_low"] == pytest.approx((spring * stretch - weight / 2) / area / 1e3)
