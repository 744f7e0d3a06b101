"""Section constants against Saint-Venant's series."""

import math

import pytest

from epura.mechanics import torsion_sections as sections

ODD = range(1, 2000, 2)


def saint_venant(ratio):
    """Alpha, beta and gamma of a rectangle."""
    angles = {n: n * math.pi * ratio / 2 for n in ODD}
    beta = (1 - 192 / (math.pi**5 * ratio) * sum(math.tanh(angles[n]) / n**5 for n in ODD)) / 3
    on_long_side = 1 - 8 / math.pi**2 * sum(1 / (n**2 * math.cosh(min(angles[n], 700))) for n in ODD)
    on_short_side = 8 / math.pi**2 * sum((-1) ** (n // 2) * math.tanh(angles[n]) / n**2 for n in ODD)
    return beta / on_long_side, beta, on_short_side / on_long_side


@pytest.mark.parametrize("ratio", sections.RECTANGLE_TABLE)
def test_each_row_of_the_table_is_the_series_to_its_last_digit(ratio):
    assert sections.rectangle_coefficients(ratio) == pytest.approx(saint_venant(ratio), abs=1e-3)


@pytest.mark.parametrize("ratio", [1.02, 1.33, 1.87, 2.25, 2.75, 3.5, 4.5, 7.3, 12, 20, 100])
def test_between_the_rows_a_rectangle_is_within_one_per_cent(ratio):
    alpha, beta, _ = saint_venant(ratio)
    expected = (beta * (2 * ratio) * 2**3, alpha * (2 * ratio) * 2**2)
    assert sections.rectangle(2 * ratio, 2) == sections.rectangle(2, 2 * ratio) == pytest.approx(expected, rel=0.01)


def test_a_square():
    alpha, beta, _ = saint_venant(1)
    assert sections.square(3) == pytest.approx((beta * 81, alpha * 27), rel=0.004)


@pytest.mark.parametrize("bore", [0, 20, 48])
def test_a_round_section_is_the_sum_of_its_rings(bore):
    width = (50 - bore) / 2 / 1000
    moment = sum(2 * math.pi * (bore / 2 + (i + 0.5) * width) ** 3 * width for i in range(1000))
    section = sections.tube(50, bore) if bore else sections.circle(50)
    assert section == pytest.approx((moment, moment / 25), rel=1e-5)


def test_an_ellipse_follows_from_its_stress_function():
    """The constant is A^4 / (4 pi^2 Ip), and the stress 2 T / (A b) at the end of the minor axis."""
    area = math.pi * 5 * 2
    expected = (area**4 / (4 * math.pi**2 * area * (5**2 + 2**2) / 4), area * 2 / 2)
    assert sections.ellipse(5, 2) == sections.ellipse(2, 5) == pytest.approx(expected)


def test_thin_walls_are_the_limits_of_a_strip_and_of_a_tube():
    alpha, beta, _ = saint_venant(1000)
    assert sections.thin_open([(1200, 2), (800, 2)]) == pytest.approx((beta * 2000 * 8, alpha * 2000 * 4), rel=1e-3)
    exact = math.pi * (1001**4 - 999**4) / 32
    closed = sections.thin_closed(math.pi * 500**2, [(math.pi * 1000, 1)])
    assert closed == pytest.approx((exact, exact / 500.5), rel=2e-3)


def test_the_thickest_open_wall_and_the_thinnest_closed_one_are_the_most_stressed():
    assert sections.thin_open([(30, 1), (30, 2)]) == pytest.approx((90, 45))
    assert sections.thin_closed(200, [(40, 2), (20, 1)]) == pytest.approx((4000, 400))


@pytest.mark.parametrize("bore", [-1, 50, 60])
def test_a_tube_needs_a_wall(bore):
    with pytest.raises(ValueError, match="bore"):
        sections.tube(50, bore)


@pytest.mark.parametrize("ratio", [0.9, math.nan])
def test_the_long_side_is_not_the_shorter(ratio):
    with pytest.raises(ValueError, match="at least 1"):
        sections.rectangle_coefficients(ratio)
