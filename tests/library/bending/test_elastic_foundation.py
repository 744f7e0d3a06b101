"""The course textbook's example in section 10.5, and a long beam on many springs solved by finite differences."""

import math

import numpy as np
import pytest

from epura.mechanics.beams import BeddedBeam
from tests.plane_frames import one_of_each, steps_of


def test_the_concrete_beam():
    steps = steps_of("elastic-foundation", {"F1": 300, "F2": 400, "c": 3, "b": 1, "h": 0.5, "E": 20, "k1": 200})
    assert (steps["beta"], steps["L"]) == pytest.approx((0.7, 4.5), rel=4e-3)


def test_how_fast_the_deflection_dies_out():
    """The book puts its 4% and 0.2% at half of these distances."""
    beam = BeddedBeam([(0, 1)], bedding=200, decay=0.7)
    shares = [abs(beam.deflection(waves * math.pi / 0.7) / beam.deflection(0)) for waves in (1, 2)]
    assert shares == pytest.approx([0.04, 0.002], rel=0.1)


def on_springs(given, pieces=24, beyond=110):
    """Deflections in mm, moments, and shears between the nodes, from the first column to the second."""
    step, nodes = given["c"] / pieces, pieces + 2 * beyond + 1
    stiffness, spring = 1e6 * given["E"] * given["b"] * given["h"] ** 3 / 12, 1e3 * given["k1"] * given["b"] * step
    curvature = np.diff(np.eye(nodes), 2, axis=0) / step**2
    loads = np.zeros(nodes)
    loads[[beyond, beyond + pieces]] = given["F1"], given["F2"]
    deflections = np.linalg.solve(stiffness * step * curvature.T @ curvature + spring * np.eye(nodes), loads)
    moments = (-stiffness * curvature @ deflections)[beyond - 1 : beyond + pieces]
    return 1e3 * deflections[beyond : beyond + pieces + 1], moments, np.diff(moments) / step


def test_against_a_beam_on_springs():
    for given, steps in one_of_each("elastic-foundation", "c", among=20):
        deflections, moments, shears = on_springs(given)
        expected = {"y1": deflections[0], "y_mid": deflections[12], "y2": deflections[-1]}
        expected |= {"M1": moments[0], "M2": moments[-1], "Q": 1.5 * shears[0] - 0.5 * shears[1]}
        expected |= {"p": given["k1"] * max(deflections[0], deflections[-1])}
        expected |= {"sigma": 6e-3 * max(abs(moments)) / (given["b"] * given["h"] ** 2)}
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=5e-3), given

        drawn = BeddedBeam([(0, given["F1"]), (given["c"], given["F2"])], 1e3 * steps["k"], steps["beta"])
        curves = [1e3 * drawn.deflection(0), drawn.moment(0), drawn.shear(0)]
        assert curves == pytest.approx([expected["y1"], expected["M1"], expected["Q"]], rel=5e-3), given
