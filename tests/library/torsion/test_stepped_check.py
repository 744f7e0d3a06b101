"""The example of the torsion lecture.

Its text gives only the first diameter. The second, 50 mm, follows from its remark that spans 2 and 3 are critical
and 32% below the allowable stress. The third is chosen so that the largest torque is not critical, as it says too.
"""

import pytest

import epura

EXAMPLE = {"M1": 1, "M2": -2, "M3": 4, "d1": 60, "d2": 50, "d3": 80, "tau_adm": 60}


def solve(**changes):
    solved = epura.solve("stepped-check", given=EXAMPLE | changes)
    return {name: amount.value for name, amount in solved.answers.items()}


def test_the_example():
    answers = solve()
    assert [answers[f"T{i}"] for i in (1, 3, 5)] == pytest.approx([-1, 1, -3])
    assert [answers[f"tau{i}"] for i in range(1, 6)] == pytest.approx([23.6, 40.7, 40.7, 9.9, 29.8], abs=0.05)
    assert answers["critical"] in ("2", "3")
    assert answers["utilisation"] == pytest.approx(1 - 0.32, abs=0.005)
    assert answers["is_strong"] == "yes"


def test_a_thinner_last_step_becomes_critical_and_fails():
    answers = solve(d3=60)
    assert answers["tau5"] == pytest.approx(3 * 23.6, abs=0.15)
    assert (answers["critical"], answers["is_strong"]) == ("5", "no")
