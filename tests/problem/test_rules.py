from fractions import Fraction

import pytest

from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8, RA40
from epura.problem import Tolerance, significant
from epura.problem.rounding import hundredths


@pytest.mark.parametrize(
    ("tolerance", "answer", "expected", "passes"),
    [
        (Tolerance(0.03), 1.03, 1, True),
        (Tolerance(0.03), 0.97, 1, True),
        (Tolerance(0.03), 1.0301, 1, False),
        (Tolerance(0.03), -1, 1, False),
        (Tolerance(0.03), 1e-10, 1e-9, False),
        (Tolerance(0.03), 1e-300, 0, False),
        (Tolerance(absolute=0.5), 100.5, 100, True),
        (Tolerance(absolute=0.5), 100.6, 100, False),
        (Tolerance(0.01, absolute=0.5), 1.5, 1, True),
        (Tolerance(figures=3), 52.2, 52.225, True),
        (Tolerance(figures=3), 52.3, 52.225, False),
        (Tolerance(figures=2), 1049, 1000, True),
        (Tolerance(), 0.1 + 0.2, 0.3, True),
        (Tolerance(), 55.01, 55, False),
        (Tolerance(0.03), 1, float("nan"), False),
    ],
)
def test_tolerances(tolerance, answer, expected, passes):
    assert tolerance.accepts(answer, expected) == passes


@pytest.mark.parametrize(
    ("least", "size"), [(65.007, 65), (65.05, 68), (52.23, 55), (58.1, 60), (0.3, 2), (100.4, 100)]
)
def test_sizes_ending_in_0_2_5_8(least, size):
    assert ENDING_IN_0_2_5_8.at_least(least) == size


@pytest.mark.parametrize(("least", "size"), [(50.65, 53), (66.31, 67), (16.1, 17), (111, 120), (121, 125)])
def test_ra40(least, size):
    assert RA40.at_least(least) == size


def test_halves_go_up():
    assert [significant(2.675, 3), significant(-0.1245, 3), significant(999.5, 3)] == [2.68, -0.125, 1000]
    assert [hundredths(Fraction(1, 8)), hundredths(Fraction(20, 3))] == [0.13, 6.67]
