"""The example of the course textbook's section 14.3, and the choice of I-beam against a plain search."""

import math

import numpy as np
import pytest

import epura
from epura.errors import EpuraError
from epura.library.kit.profiles import I_BEAMS
from epura.library.stability.buckling.problem import PROBLEM
from epura.variants.space import VariantSpace

EXAMPLE = {"ends": "fixed-pinned", "F": 600, "l": 3, "l_other": 6, "sigma_adm": 120}
TABLE_14_2 = [100, 99, 96, 94, 92, 89, 86, 81, 75, 69, 60, 52, 45, 40, 36, 32, 29, 26, 23, 21, 19]
MU = {"fixed-free": 2, "pinned-pinned": 1, "fixed-pinned": 0.7, "fixed-fixed": 0.5}


def answers(**changes):
    return {name: amount.value for name, amount in epura.solve("buckling", given=EXAMPLE | changes).answers.items()}


def test_the_worked_example():
    """The book cuts 72.66 down to 72 and rounds φ up to 0.80, which gives its 594 kN. It once prints i as 2.82."""
    answer = answers()
    assert answer["number"] == "36"
    assert [answer["lam"], answer["phi"], answer["F_adm"]] == pytest.approx([72.66, 0.7940, 589.8], rel=2e-4)
    assert answer["F_adm"] == pytest.approx(594, rel=0.01)


def test_each_range_of_slenderness_has_its_own_critical_force():
    assert answers()["F_cr"] == pytest.approx((310 - 1.14 * 210 / 2.89) * 6.19)
    assert answers()["F_cr_other"] == pytest.approx(math.pi**2 * 2e4 * 516 / 420**2, rel=0.003)
    assert answers(l_other=1)["F_cr_other"] == pytest.approx(240 * 6.19)


def test_a_force_beyond_the_table_is_refused():
    with pytest.raises(EpuraError, match="No I-beam"):
        answers(F=5000)


def test_the_lightest_i_beam_within_five_per_cent_is_chosen_and_both_formulas_are_needed():
    rows = [row for number, row in I_BEAMS.items() if number.isdigit()]
    for variant in VariantSpace(PROBLEM).sample(100):
        given, steps = variant.givens, PROBLEM.solution(variant.givens).questions
        length = 100 * MU[given["ends"]] * given["l"]
        reductions = np.interp([length / row.iy for row in rows], range(0, 201, 10), TABLE_14_2, right=0) / 100
        forces = {row.number: phi * row.A * given["sigma_adm"] / 10 for row, phi in zip(rows, reductions, strict=True)}
        number = next(number for number, force in forces.items() if 1.05 * force >= given["F"])
        assert (steps["number"].shown, steps["F_adm"].shown) == (number, pytest.approx(forces[number]))
        assert (steps["lam"].shown > 100) != (steps["lam_other"].shown > 100)
