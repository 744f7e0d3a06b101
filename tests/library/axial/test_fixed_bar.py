"""Closed forms, and random variants against PyNite."""

from itertools import accumulate

import pytest
from Pynite import FEModel3D

from tests.plane_frames import one_of_each, steps_of

# All of one stiffness, EA = 200,000 kN.
UNIFORM = {"l1": 1, "l2": 1, "l3": 2, "A1": 10, "A2": 20, "A3": 10, "copper": "2", "F1": 100, "F2": 0}


def picked(steps, expected):
    return {name: steps[name] for name in expected}


@pytest.mark.parametrize(
    ("gap", "expected"),
    [
        (0, {"R_A": -75, "R_B": -25, "N1": 75, "u_C": 0.375, "u_B": 0}),
        (0.3, {"R_A": -90, "R_B": -10, "N1": 90, "u_C": 0.45, "u_B": 0.3}),
        (0.6, {"R_A": -100, "R_B": 0, "N1": 100, "u_C": 0.5, "u_B": 0.5}),
    ],
    ids=["held, by the lever rule", "the gap closes", "the gap stays open"],
)
def test_a_bar_of_one_stiffness(gap, expected):
    assert picked(steps_of("fixed-bar", UNIFORM | {"gap": gap}), expected) == pytest.approx(expected)


def test_a_built_in_end_can_pull_and_a_wall_beyond_a_gap_cannot():
    reactions = [steps_of("fixed-bar", UNIFORM | {"F1": -100, "gap": gap})["R_B"] for gap in (0, 0.1)]
    assert reactions == pytest.approx([25, 0])


def test_random_variants_against_pynite():
    cases = one_of_each("fixed-bar", "copper", "gap", among=150)
    assert len(cases) == 9
    for given, steps in cases:
        model = FEModel3D()
        for name, x in zip("ACDB", accumulate((given[f"l{i}"] for i in (1, 2, 3)), initial=0), strict=True):
            model.add_node(name, x, 0, 0)
            model.def_support(name, name in "AB", *[True] * 5)
        for i, ends in enumerate(("AC", "CD", "DB"), 1):
            model.add_spring(
                ends, *ends, (1e8 if str(i) == given["copper"] else 2e8) * given[f"A{i}"] / 1e4 / given[f"l{i}"]
            )
        model.def_node_disp("B", "DX", given["gap"] / 1e3)
        model.add_node_load("C", "FX", given["F1"])
        model.add_node_load("D", "FX", given["F2"])
        model.analyze_linear(check_stability=False, sparse=False)
        expected = {f"R_{name}": model.nodes[name].RxnFX["Combo 1"] for name in "AB"}
        expected |= {f"u_{name}": 1e3 * model.nodes[name].DX["Combo 1"] for name in "CD"}
        for i, spring in enumerate(model.springs.values(), 1):
            # PyNite's axial force is positive in compression.
            expected[f"sigma{i}"] = -10 * spring.axial() / given[f"A{i}"]
        assert picked(steps, expected) == pytest.approx(expected, rel=1e-6), given
        assert not given["gap"] or expected["R_B"] < 0, given
