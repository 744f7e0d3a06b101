"""Sections 1.7 to 1.9 of the torsion assignment give no numbers, so Prandtl's stress function is the reference."""

import math

import numpy as np
import pytest

import epura
from epura.library.torsion.noncircular_bar.profiles import RATIOS
from epura.mechanics.rectangle_torsion import stress_along_axis

GIVEN = {"T": 800, "l": 1.5, "b": 30, "m": 2, "b_f": 120, "t_f": 10, "h_w": 200, "t_w": 6, "profile": "tee"}
TORQUE, TWIST_TIMES_CONSTANT = 800e3, math.degrees(800e3 * 1500 / 80e3)
CELLS = 120


def answers(**changes):
    return {name: each.value for name, each in epura.solve("noncircular-bar", given=GIVEN | changes).answers.items()}


def stress_function(width, height):
    """Finite differences for a Laplacian of -2 and zero on the edge, solved in the basis of discrete sines."""
    nodes = np.arange(1, CELLS)
    sines = np.sqrt(2 / CELLS) * np.sin(np.pi * np.outer(nodes, nodes) / CELLS)
    roots = (2 * CELLS * np.sin(np.pi * nodes / (2 * CELLS))) ** 2
    load = sines @ np.full((CELLS - 1, CELLS - 1), 2.0) @ sines
    return np.pad(sines @ (load / np.add.outer(roots / width**2, roots / height**2)) @ sines, 1)


@pytest.mark.parametrize("ratio", RATIOS)
def test_the_rectangle_against_finite_differences(ratio):
    width, height, middle = 30, 30 * ratio, CELLS // 2
    function = stress_function(width, height)
    constant = 2 * function.sum() * width * height / CELLS**2
    across = -np.gradient(function[:, middle], width / CELLS, edge_order=2)[middle:]
    along = -np.gradient(function[middle], height / CELLS, edge_order=2)[middle:]
    found = answers(m=ratio)
    expected = [TORQUE * across[-1] / constant, TORQUE * along[-1] / constant, TWIST_TIMES_CONSTANT / constant]
    assert [found["tau1"], found["tau2"], found["phi_rectangle"]] == pytest.approx(expected, rel=4e-3)
    places = np.linspace(0, 1, middle + 1)[::10]
    assert stress_along_axis(ratio, places) == pytest.approx(across[::10] / across[-1], abs=3e-3)
    assert stress_along_axis(1 / ratio, places) == pytest.approx(along[::10] / along[-1], abs=3e-3)


def test_the_ellipse_against_its_stress_function():
    minor, major = 15, 30
    # The function is a paraboloid over the ellipse; its Laplacian fixes the peak, and the constant is twice its volume.
    peak = 1 / (1 / minor**2 + 1 / major**2)
    constant = peak * math.pi * minor * major
    expected = [*(TORQUE / constant * 2 * peak / axis for axis in (minor, major)), TWIST_TIMES_CONSTANT / constant]
    found = answers()
    assert [found["tau3"], found["tau4"], found["phi_ellipse"]] == pytest.approx(expected)


# A flange has 120 * 10^3 / 3 = 40000 mm^4 and the web 200 * 6^3 / 3 = 14400; the factors are the source's.
@pytest.mark.parametrize(("profile", "constant"), [("i_beam", 113280), ("channel", 105728), ("tee", 62560)])
def test_the_profiles_from_closed_forms(profile, constant):
    found = answers(profile=profile)
    expected = [constant / 1e4, TORQUE * 10 / constant, TORQUE * 6 / constant, TWIST_TIMES_CONSTANT / constant]
    assert [found[name] for name in ("I_profile", "tau5", "tau6", "phi_profile")] == pytest.approx(expected)
