"""The tables of rolled profiles (textbook, appendix 1): each row against itself, and against its own shape."""

import math
from dataclasses import replace

import pytest

from epura.library.kit.profiles import ANGLES, CHANNELS, I_BEAMS, Channel
from epura.library.kit.profiles.outlines import outline, placed

# The book's column of flange widths has slipped in these rows. Its own Iy and Wy give the widths that we use.
MISPRINTED_WIDTHS = {"18a": 90, "20a": 100, "22a": 110, "24": 120, "24a": 115, "27a": 125, "30a": 135}
MISPRINTED_WIDTHS |= {"33": 145, "36": 140}
FLANGED = [*I_BEAMS.values(), *CHANNELS.values()]
EVERY = [*FLANGED, *ANGLES.values()]
STEEL_KG_PER_M_AND_CM2 = 0.785


def modulus_about_y(profile):
    return profile.Iy / (profile.b / 10 - profile.z0 if isinstance(profile, Channel) else profile.b / 20)


def integrals(points):
    """Area, the centroid's x, Ix and Iy of a polygon, in centimetres."""
    points = [(x / 10, y / 10) for x, y in points]
    edges = [(x, y, u, v, x * v - u * y) for (x, y), (u, v) in zip(points, [*points[1:], points[0]], strict=True)]
    area = sum(cross for *_, cross in edges) / 2
    centroid = sum((x + u) * cross for x, _, u, _, cross in edges) / 6 / area
    about_x = sum((y * y + y * v + v * v) * cross for _, y, _, v, cross in edges) / 12
    about_y = sum((x * x + x * u + u * u) * cross for x, _, u, _, cross in edges) / 12
    return area, centroid, about_x, about_y


def test_no_row_is_lost():
    assert (len(I_BEAMS), len(CHANNELS), len(ANGLES)) == (27, 22, 49)


def test_moduli_radii_and_masses_follow_from_the_other_columns():
    for row in EVERY:
        assert (row.ix, row.mass) == pytest.approx(
            (math.sqrt(row.Ix / row.A), row.A * STEEL_KG_PER_M_AND_CM2), rel=0.008
        ), row
    for row in FLANGED:
        expected = (20 * row.Ix / row.h, modulus_about_y(row), math.sqrt(row.Iy / row.A))
        assert (row.Wx, row.Wy, row.iy) == pytest.approx(expected, rel=0.006), row
    for row in ANGLES.values():
        expected = ((row.I_max + row.I_min) / 2, math.sqrt(row.I_min / row.A))
        assert (row.Ix, row.i_min) == pytest.approx(expected, rel=0.008), row


@pytest.mark.parametrize(("number", "printed"), MISPRINTED_WIDTHS.items())
def test_the_flange_widths_printed_in_the_book_contradict_their_rows(number, printed):
    row = I_BEAMS[number]
    assert modulus_about_y(replace(row, b=printed)) != pytest.approx(row.Wy, rel=0.03)


def test_outlines_have_the_tabulated_properties_but_for_their_fillets():
    for row in EVERY:
        area, centroid, about_x, about_y = integrals(outline(row))
        assert (area, about_x) == pytest.approx((row.A, row.Ix), rel=0.03), row
        assert about_y == pytest.approx(getattr(row, "Iy", row.Ix), rel=0.05), row
        assert abs(centroid) < 0.001 * row.b, row


def test_an_outline_is_mirrored_before_it_is_turned():
    assert placed([(1, 0)], (10, 20), 2, turn=90, mirrored=True) == [pytest.approx((10, 18))]
