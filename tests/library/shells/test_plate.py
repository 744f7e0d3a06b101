"""Both plates against finite differences."""

import numpy as np
import pytest
from scipy.integrate import trapezoid

import epura

PLATES = {"E": 200, "nu": 0.3, "h": 20, "a": 1.0, "b": 1.5, "q0": 60, "R": 0.5, "q": 80, "edge": "clamped"}
RIGIDITY = 146.52e3


def answers(given):
    return {name: amount.value for name, amount in epura.solve("plate", given=given).answers.items()}


@pytest.mark.parametrize(("a", "b"), [(1.0, 1.5), (1.6, 0.8)])
def test_the_rectangle_matches_finite_differences(a, b):
    cells = 20
    line = (np.eye(cells - 1, k=1) - 2 * np.eye(cells - 1) + np.eye(cells - 1, k=-1)) * cells**2
    along_x, along_y = np.kron(line, np.eye(cells - 1)) / a**2, np.kron(np.eye(cells - 1), line) / b**2
    wave, laplacian = np.sin(np.pi * np.arange(1, cells) / cells), along_x + along_y
    sag = np.linalg.solve(laplacian @ laplacian, 60e3 * np.kron(wave, wave) / RIGIDITY)
    moment_x = max(-RIGIDITY * (along_x + 0.3 * along_y) @ sag)
    moment_y = max(-RIGIDITY * (along_y + 0.3 * along_x) @ sag)
    expected = {"D": RIGIDITY / 1e3, "w_rect": 1e3 * max(sag), "M_x": moment_x, "M_y": moment_y}
    expected["sigma_rect"] = max(moment_x, moment_y) * 10 / (20**3 / 12)
    found = answers(PLATES | {"a": a, "b": b})
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=6e-3)


@pytest.mark.parametrize("edge", ["clamped", "supported"])
def test_the_circle_matches_finite_differences(edge):
    """The slope t obeys t'' + t'/r - t/r² = -Q/D, where Q = q r / 2 balances the load inside the radius r."""
    r, step = np.linspace(0, 0.5, 201, retstep=True)
    first = np.gradient(np.eye(len(r)), step, axis=0, edge_order=2)
    second = (np.eye(len(r), k=1) - 2 * np.eye(len(r)) + np.eye(len(r), k=-1)) / step**2
    # At the centre t/r tends to t'.
    over_r = np.vstack([first[0], np.eye(len(r))[1:] / r[1:, None]])
    system, load = second + over_r @ (first - over_r), -80e3 * r / (2 * RIGIDITY)
    system[[0, -1]], load[[0, -1]] = np.eye(len(r))[[0, -1]], 0
    if edge == "supported":
        system[-1] = (first + 0.3 * over_r)[-1]
    slope = np.linalg.solve(system, load)
    radial, hoop = RIGIDITY * (first + 0.3 * over_r) @ slope, RIGIDITY * (over_r + 0.3 * first) @ slope
    expected = {"w_circle": 1e3 * trapezoid(slope, r), "M_centre": radial[0], "M_hoop": hoop[-1]}
    expected["sigma_circle"] = abs(np.array([radial, hoop])).max() * 10 / (20**3 / 12)
    found = answers(PLATES | {"edge": edge})
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)
