"""Section 1.11.2 of the torsion assignment, and the general solver of members in parallel."""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.mechanics.shafts import Shaft, Span, solve_in_parallel
from epura.mechanics.torsion_sections import square, tube
from epura.variants.space import VariantSpace


def test_the_worked_example():
    answers = epura.solve("bar-and-tube", given={"b": 25, "D": 46, "t": 3, "l": 1, "M": 400, "G2": 27}).answers
    assert [answers[name].value for name in ("T1", "T2")] == pytest.approx([185, 215], abs=1)
    assert answers["I1"].value == pytest.approx(5.5, abs=0.05)
    # The source prints 3.27 cm^3 for the square's modulus; 0.208 * 2.5^3 is 3.25.
    assert answers["tau1"].value == pytest.approx(185 / 3.25, rel=5e-3)


def test_dealt_variants_fit_together_and_agree_with_the_general_solver():
    problem = find_problem("bar-and-tube", None)
    for variant in VariantSpace(problem).sample(30):
        si = {name: quantity.value for name, quantity in problem.solution(variant.givens).quantities.items()}
        bore = si["D"] - 2 * si["t"]
        assert math.hypot(si["b"], si["b"]) < bore
        sections = {1: square(si["b"]), 2: tube(si["D"], bore)}
        members = [Shaft([Span(si["l"], si[f"G{i}"] * section.constant)], [0, 0]) for i, section in sections.items()]
        for (i, section), state in zip(sections.items(), solve_in_parallel(members, si["M"]), strict=True):
            torque = state.right_reaction
            expected = [torque, torque / section.modulus, state.rotations[-1]]
            assert [si[f"T{i}"], si[f"tau{i}"], si["phi"]] == pytest.approx(expected)
