"""The textbook's example 5.2, example 5 of the torsion theory notes, and the general solver with both ends fixed."""

import math

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.variants.space import VariantSpace


def solve(**given):
    return {name: amount.value for name, amount in epura.solve("zero-twist", given=given).answers.items()}


def test_the_textbooks_uniform_shaft():
    answers = solve(M1=-1.1, M2=1.5, M3=1.4, l1=1.1, l2=1.5, l3=1.4, l4=1.1, k=1, tau_adm=40)
    assert sum(answers[f"Phi{i}"] for i in (1, 2, 3)) == pytest.approx(8.29)
    torques = [answers[name] for name in ("T1", "T2", "T3", "X")]
    assert torques == pytest.approx([0.175, 1.275, -0.225, -1.625], abs=6e-4)
    # The book takes Wp as 0.2 d^3 and Ip as 0.1 d^4 = 130 cm^4, so it prints 58.8 mm and twists that are 2% low.
    assert answers["d_min"] == pytest.approx(59.2, abs=0.06)
    assert answers["d"] == 60
    rotations = [answers[f"phi_{section}"] * answers["Ip"] / 130 for section in "BCD"]
    assert rotations == pytest.approx([0.11, 0.11 + 1.05, 0.11 + 1.05 - 0.17], abs=0.01)


def test_the_stepped_bar_between_two_walls():
    # One torque at the shoulder, between 0.4 m and 0.6 m whose second moments are as 1 to 4.
    answers = solve(M1=0, M2=1, M3=0, l1=0.2, l2=0.2, l3=0.3, l4=0.3, k=math.sqrt(2))
    assert [answers["X"], answers["T1"]] == pytest.approx([-0.727, 0.273], abs=5e-4)
    rigidity = 80e6 * answers["Ip"] * 1e-8
    assert math.radians(answers["phi_C"]) == pytest.approx(0.1092 / rigidity, rel=2e-3)


def test_the_unknown_torque_is_the_reaction_of_a_second_wall():
    for variant in VariantSpace(find_problem("zero-twist", None)).sample(12):
        given, answers = variant.givens, solve(**variant.givens)
        diameters = [answers["d"] / 1e3 * ratio for ratio in (1, 1, given["k"], given["k"])]
        spans = [Span(given[f"l{i}"], 80e9 * math.pi * d**4 / 32) for i, d in enumerate(diameters, 1)]
        loads = [0, *(1e3 * given[f"M{i}"] for i in (1, 2, 3)), 0]
        shaft = solve_shaft(Shaft(spans, loads), left_fixed=True, right_fixed=True)
        assert 1e3 * answers["X"] == pytest.approx(shaft.right_reaction)
        assert [math.radians(answers[f"phi_{section}"]) for section in "BCD"] == pytest.approx(shaft.rotations[1:4])
        peak = max(16 * abs(torque) / (math.pi * d**3) for (torque, _), d in zip(shaft.torques, diameters, strict=True))
        assert peak * (answers["d"] / answers["d_min"]) ** 3 == pytest.approx(1e6 * given["tau_adm"])
