"""Worked example 2.3.1 of the torsion assignment, with its values recomputed by exact formulas."""

from itertools import accumulate, permutations

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

EXAMPLE = {"N1": 20, "N2": 25, "N3": 40, "N4": 50, "l1": 0.5, "l2": 0.4, "l3": 0.2, "l4": 0.3}
EXAMPLE |= {"n": 478, "tau_adm": 50, "theta_adm": 2, "layout": "0-1-2-3-4"}
EXPECTED = {
    **{"M1": 399.6, "M2": 499.4, "M3": 799.1, "M4": 998.9, "M0": 2697},
    **{"T_given": 2697, "d_given_min": 65.01, "d_given": 65, "order": "2-3-0-4-1", "T_max": 1398},
    **{"d_strength": 52.23, "d_stiffness": 47.52, "d": 55, "D_strength": 62.25, "D_stiffness": 54.22, "D": 65},
    **{"tau1": 15.29, "tau2": 39.75, "tau3": 42.81, "tau4": 12.23},
    **{"layout_ratio": 1.397, "tube_ratio": 1.989, "phi": 0.2946},
}


def test_the_worked_example():
    answers = {name: amount.value for name, amount in epura.solve("pulley-shaft", given=EXAMPLE).answers.items()}
    assert list(answers) == list(EXPECTED)
    assert answers == {name: v if isinstance(v, str) else pytest.approx(v, rel=4e-4) for name, v in EXPECTED.items()}


def peak_power(layout, powers):
    loads = [-sum(powers), *powers]
    return round(max(map(abs, accumulate(loads[int(pulley)] for pulley in layout.split("-")))), 9)


def test_each_row_accepts_the_layouts_that_brute_force_finds_and_deals_the_others():
    problem = find_problem("pulley-shaft", None)
    space, layouts = VariantSpace(problem), ["-".join(order) for order in permutations("01234")]
    for row in range(1, 25):
        dealt = list(space.walk(space.numbers_named(str(row))))
        powers = [dealt[0].givens[f"N{i}"] for i in (1, 2, 3, 4)]
        least = min(peak_power(layout, powers) for layout in layouts)
        rational = {layout for layout in layouts if peak_power(layout, powers) == least}
        assert set(problem.solution(dealt[0].givens).questions["order"].accepted) == rational
        assert {variant.givens["layout"] for variant in dealt} == set(layouts) - rational
