"""The course textbook's section 11.1, and each scheme against the integral of its curvature."""

import math

import numpy as np
import pytest
from scipy.integrate import trapezoid

import epura
from epura.library.combined.oblique_bending.problem import PROBLEM
from epura.variants.space import VariantSpace

STATIONS = np.linspace(0, 1, 2001)
FROM_SUPPORT = np.minimum(STATIONS, 1 - STATIONS)
# The moments from a unit load on a unit length, and from a unit force where the deflection is sought.
MOMENTS = {
    "end-force": (STATIONS, STATIONS),
    "spread-cantilever": (STATIONS**2 / 2, STATIONS),
    "middle-force": (FROM_SUPPORT / 2, FROM_SUPPORT / 2),
    "spread-span": (STATIONS / 2 - STATIONS**2 / 2, FROM_SUPPORT / 2),
}


def test_a_tilt_of_five_degrees_raises_the_stress_in_a_deep_beam_by_35_per_cent():
    """The book rounds 1.345 up."""
    given = {"scheme": "end-force", "F": 3, "l": 2, "alpha": 5, "k": 4, "sigma_adm": 10}
    answers = epura.solve("oblique-bending", given=given).answers
    assert answers["sigma"].value / answers["sigma_plane"].value == pytest.approx(1.35, abs=0.006)


def test_size_stress_and_deflection_by_vectors_and_mohrs_integral():
    variants = VariantSpace(PROBLEM).sample(40)
    assert {variant.givens["scheme"] for variant in variants} == set(MOMENTS)
    for variant in variants:
        given = variant.givens
        answer = {name: step.value for name, step in PROBLEM.solution(given).questions.items()}
        moments, unit_moments = MOMENTS[given["scheme"]]
        tilt, length = math.radians(given["alpha"]), given["l"]
        load = 1e3 * given["F"] * np.array([math.sin(tilt), math.cos(tilt)])
        stresses = {}
        for name, width in (("b_min", answer["b_min"]), ("smaller", answer["b"] - 0.01), ("b", answer["b"])):
            sides = width * np.array([1, given["k"]])
            flexibility = 12 / (sides.prod() * sides**2)
            gradient = load * length * moments.max() * flexibility
            stresses[name] = gradient @ sides / 2
        assert stresses["b_min"] == pytest.approx(1e6 * given["sigma_adm"])
        assert stresses["b"] < stresses["b_min"] < stresses["smaller"]
        assert answer["sigma"] == pytest.approx(stresses["b"])
        assert gradient @ [math.cos(answer["beta"]), -math.sin(answer["beta"])] == pytest.approx(0, abs=1)
        deflection = load * flexibility * length**3 / 1e10 * trapezoid(moments * unit_moments, STATIONS)
        expected = [*deflection, np.linalg.norm(deflection)]
        assert [answer["fx"], answer["fy"], answer["f"]] == pytest.approx(expected, rel=1e-5)
