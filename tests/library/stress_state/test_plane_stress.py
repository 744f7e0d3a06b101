"""The example of the course textbook's topic 7, and the stress tensor's eigenvalues."""

import numpy as np
import pytest

from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

PROBLEM = find_problem("plane-stress", None)


def solved(givens):
    return {step.name: step.shown for step in PROBLEM.solution(givens).steps}


def test_the_textbook_example():
    steps = solved({"sigma_x": -20, "sigma_y": 60, "tau_x": -20, "alpha": 30, "E": 200, "mu": 0.3})
    # The book rounds the radius, 44.72, up to 44.8. It prints 64.8 and -24.8, and its strains and energies follow.
    expected = {"sigma1": 64.72, "sigma2": 0, "sigma3": -24.72, "tau_max": 44.72}
    assert {name: steps[name] for name in expected} == pytest.approx(expected, abs=0.005)
    printed = {"alpha0": -13.25, "alpha_max": 76.75, "eps1": 0.3612, "eps2": -0.06, "eps3": -0.2212, "eps_V": 0.08}
    printed |= {"u": 14.44, "u_V": 0.533, "u_d": 13.91}
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=4e-3)


@pytest.mark.parametrize(("shear", "angle"), [(50, -45), (-50, 45)])
def test_pure_shear(shear, angle):
    steps = solved({"sigma_x": 0, "sigma_y": 0, "tau_x": shear, "alpha": angle, "E": 200, "mu": 0.25})
    found = [steps[name] for name in ("sigma1", "sigma3", "alpha_max", "sigma_alpha", "eps_V", "u")]
    assert found == pytest.approx([50, -50, angle, 50, 0, 50**2 / (2 * 80)])


def test_variants_agree_with_the_tensor():
    for variant in VariantSpace(PROBLEM).sample(150):
        given, steps = variant.givens, solved(variant.givens)
        # A clockwise shear on the right face points down.
        stress = np.array([[given["sigma_x"], -given["tau_x"], 0], [-given["tau_x"], given["sigma_y"], 0], [0, 0, 0]])
        strain = ((1 + given["mu"]) * stress - given["mu"] * np.trace(stress) * np.eye(3)) / given["E"]
        cos, sin = np.cos(np.radians(given["alpha"])), np.sin(np.radians(given["alpha"]))
        traction = stress @ [cos, sin, 0]
        (least, greatest), directions = np.linalg.eigh(stress[:2, :2])
        expected = {
            "sigma_alpha": traction @ [cos, sin, 0],
            "tau_alpha": traction @ [sin, -cos, 0],
            "sigma_max": greatest,
            "sigma_min": least,
            "alpha_max": np.degrees(np.arctan(directions[1, 1] / directions[0, 1])),
            "tau_max": np.ptp(np.linalg.eigvalsh(stress)) / 2,
            "eps1": np.linalg.eigvalsh(strain)[2],
            "eps3": np.linalg.eigvalsh(strain)[0],
            "eps_V": np.trace(strain),
            "u": np.sum(stress * strain) / 2,
        }
        assert {name: steps[name] for name in expected} == pytest.approx(expected)
