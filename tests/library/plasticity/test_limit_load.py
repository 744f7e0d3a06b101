"""The ratios of topic 16 of the course textbook, sums over thin strips, and the static theorem of limit analysis."""

import numpy as np
import pytest

import epura

GIVEN = {"sigma_y": 240, "tau_y": 140, "d": 80, "c": 0, "l": 4, "h": 150, "n": 1.6}
GIVEN |= {"scheme": "propped_force", "place": 0.5, "section": "rectangle"}
MIDDLES = (np.arange(2000) + 0.5) / 2000


def answers(**changes):
    return {name: amount.value for name, amount in epura.solve("limit-load", given=GIVEN | changes).answers.items()}


def test_the_ratios_in_the_book():
    found = answers()
    assert found["T_u"] / found["T_y"] == pytest.approx(4 / 3)
    assert found["gain"] == pytest.approx(9 / 8 * 1.5)
    assert answers(scheme="propped_uniform", section="round")["gain"] == pytest.approx(1.46 * 1.7, rel=4e-3)


@pytest.mark.parametrize("bore", [0, 0.5, 0.7])
def test_torques_are_sums_over_thin_rings(bore):
    radii = 40 * (bore + (1 - bore) * MIDDLES)
    torques = 140e-6 * radii * 2 * np.pi * radii * 40 * (1 - bore) / len(radii)
    found = answers(c=bore)
    expected = (sum(torques * radii / 40), sum(torques), sum(torques) / 1.6)
    assert (found["T_y"], found["T_u"], found["T_adm"]) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("section", ["rectangle", "round", "flanged"])
def test_moments_are_sums_over_thin_strips(section):
    y = 75 * MIDDLES
    width = {"rectangle": 75, "round": 2 * np.sqrt(75**2 - y**2), "flanged": np.where(y > 60, 75, 150 / 16)}[section]
    moments = 2 * 240e-6 * y * width * 75 / len(y)
    found = answers(section=section)
    assert (found["M_y"], found["M_u"]) == pytest.approx((sum(moments * y / 75), sum(moments)), rel=1e-4)


@pytest.mark.parametrize("place", [0.3, 0.4, 0.75])
@pytest.mark.parametrize("scheme", ["propped_force", "clamped_force", "propped_uniform", "clamped_uniform"])
def test_loads_follow_from_the_least_energy_and_the_least_peak(scheme, place):
    """Of all moments in equilibrium with a unit load, the elastic have the least energy, the limit the least peak."""
    x = np.linspace(0, 1, 401)
    simple = 4 * (x * (1 - x) / 2 if "uniform" in scheme else np.minimum(x * (1 - place), place * (1 - x)))
    redundant = np.array([1 - x] if "propped" in scheme else [1 - x, x]).T
    weights = np.sqrt(np.where((x > 0) & (x < 1), 1, 0.5))
    elastic = simple - redundant @ np.linalg.lstsq(redundant * weights[:, None], simple * weights, rcond=None)[0]
    # Lowering the peak in the span is best done with equal moments at the clamps.
    trials = simple - np.outer(np.linspace(0, 0.8, 2001), redundant.sum(axis=1))
    found = answers(scheme=scheme, place=place)
    assert found["F_y"] == pytest.approx(found["M_y"] / abs(elastic).max(), rel=1e-4)
    assert found["F_u"] == pytest.approx(found["M_u"] / abs(trials).max(axis=1).min(), rel=1e-3)
    assert found["F_adm"] == pytest.approx(found["F_u"] / 1.6)
