"""Both plates against finite differences, and against the coefficients in Timoshenko's Theory of Plates and Shells."""

import numpy as np
import pytest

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


@pytest.mark.parametrize(
    ("edge", "deflection", "centre", "hoop", "stress"),
    [("clamped", 0.171, 0.08125, -0.0375, 0.75), ("supported", 0.696, 0.20625, 0.0875, 1.24)],
)
def test_the_circle_matches_the_tabulated_coefficients(edge, deflection, centre, hoop, stress):
    q, radius, h = 0.08, 500, 20
    expected = {
        "w_circle": deflection * q * radius**4 / (200e3 * h**3),
        "M_centre": centre * q * radius**2,
        "M_hoop": hoop * q * radius**2,
        "sigma_circle": stress * q * radius**2 / h**2,
    }
    found = answers(PLATES | {"edge": edge})
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=3e-3)
