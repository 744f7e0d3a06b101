"""Example 2 of the cipher task, and the general shaft solver under the allowable load."""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.variants.space import VariantSpace

EXAMPLE = {"m1": 1, "m2": -1.5, "m3": -1, "d1": 24, "d2": 20, "d3": 32, "l1": 0.3, "l2": 0.6, "l3": 0.3}
EXAMPLE |= {"tau_y": 470, "n_y": 3}


def solve(given):
    return {name: amount.value for name, amount in epura.solve("allowable-torque", given=given).answers.items()}


def test_the_example_whose_printed_answer_is_a_misprint():
    answers = solve(EXAMPLE)
    assert [answers[f"t{i}"] for i in (1, 2, 3)] == pytest.approx([-1, 0.5, 1.5])
    # The source's stresses, in units of M / d2^3, are right. Its 1389 N*m does not follow from them.
    factors = [470e6 / 3 * 0.02**3 / answers[f"M_adm{i}"] for i in (1, 2, 3)]
    assert factors == pytest.approx([2.95, 2.55, 1.87], abs=0.006)
    assert answers["critical"] == "1"
    assert answers["M_adm"] == pytest.approx(425, abs=0.5)


def test_the_allowable_load_brings_the_critical_span_to_the_allowable_stress():
    for variant in VariantSpace(find_problem("allowable-torque", None)).sample(12):
        given, answers = variant.givens, solve(variant.givens)
        diameters = [given[f"d{i}"] / 1e3 for i in (1, 2, 3)]
        spans = [Span(given[f"l{i}"], 80e9 * math.pi * d**4 / 32) for i, d in enumerate(diameters, 1)]
        loads = [given[f"m{i}"] * answers["M_adm"] for i in (1, 2, 3)]
        shaft = solve_shaft(Shaft(spans, [*loads, 0]), right_fixed=True)
        stresses = [
            16 * abs(torque) / (math.pi * d**3) for (torque, _), d in zip(shaft.torques, diameters, strict=True)
        ]
        assert max(stresses) == pytest.approx(1e6 * given["tau_y"] / given["n_y"])
        assert answers["critical"] == str(stresses.index(max(stresses)) + 1)
        assert answers["phi"] == pytest.approx(math.degrees(abs(shaft.rotations[0])))
