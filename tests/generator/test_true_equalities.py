"""Every printed substitution in the library gives the result that is printed after it."""

from itertools import pairwise

import pytest

from epura.authoring.catalog import find_problem, library_names
from epura.generator.equations import equation
from epura.variants.space import VariantSpace
from tests.generator.printed_arithmetic import sides


def faults(printed):
    """A side without a unit is a bare number, and must equal the next one's number as it stands."""
    found = []
    for chain in printed.split(r"\Hence "):
        numeric = [side for side in sides(chain) if side[0] is not None]
        for (one, one_unit, _), (other, other_unit, is_exact) in pairwise(numeric):
            if one_unit:
                one, other = one * one_unit, other * other_unit
            elif chain.rstrip("}").endswith("%") and other == pytest.approx(100 * one, rel=2e-3):
                continue
            if (is_exact or other) and one != pytest.approx(other, rel=2e-3 if is_exact else 0.02, abs=1e-9):
                found.append((one, other))
    return found


@pytest.mark.parametrize(
    "untrue", [r"l=0.7\cdot 2\Eq 140\mbox{ cm}", r"EI=200\cdot10^{9}\cdot 39290\cdot10^{-8}\Eq 78580\mbox{ kN·m$^{2}$}"]
)
def test_the_reader_sees_an_untrue_equality(untrue):
    assert faults(untrue)


@pytest.mark.parametrize("name", library_names())
def test_printed_arithmetic_is_true(name):
    problem, read = find_problem(name, None), 0
    for variant in VariantSpace(problem).sample(6):
        solution = problem.solution(variant.givens)
        for step in (each for each in solution.steps if each.formula and each.detail.is_printed):
            printed = equation(step, step.formula, solution.quantities, "en")
            assert faults(printed) == [], printed
            assert "-0=" not in printed and not printed.rstrip("}").endswith("-0")
            read += sum(value is not None for value, _, _ in sides(printed.split(r"\Hence ")[0])) > 1
    assert read >= 18
