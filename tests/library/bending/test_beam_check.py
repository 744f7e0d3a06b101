"""The course textbook's second example on bending (its figure 10.9), and generated beams against anaStruct."""

import numpy as np
import pytest

from tests.generated_structures import Model, cases, compare_statics
from tests.plane_frames import steps_of


def test_the_worked_example():
    given = {"supports": "A:pin C:roller", "loads": "q:BK:down F:D:down M:B:anticlockwise", "section": "K"}
    steps = steps_of("beam-check", given | {"l1": 2, "l2": 2, "l3": 1, "l4": 2, "q": 20, "F": 40, "M": 50})
    printed = {"R1": -10, "R2": 150, "M_max": 130, "W_min": 812, "Wx": 947, "Q_P": 100, "y_P": 18.7, "S_P": 390}
    printed |= {"sigma_P": 128, "tau_P": 25.7, "sigma_eq": 137.5, "y": 18.8}
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=7e-3)
    # The overhang is 3 m long, so its end may move by 15 mm.
    assert steps["I_min"] == pytest.approx(18930 * 18.8 / 15, rel=7e-3)
    assert steps["verdict"] == "strength"


def test_generated_beams_against_anastruct():
    verdicts = set()
    for given, solution in cases("beam-check", 25):
        steps = {step.name: step.shown for step in solution.steps}
        model = Model(given, 2 * steps["Ix"])
        assert len(compare_statics(model, solution)) == 4, given

        # In newtons and millimetres. The point is checked in every section, and the worst must be the key's.
        h, b, t, s, inertia = (steps[name] for name in ("h", "b", "t", "s", "Ix"))
        moments, shears = (np.abs([model.along(bar, letter) for bar in range(4)]).ravel() for letter in "MQ")
        normal, shear = (
            moments * 1e6 * (h / 2 - t) / (inertia * 1e4),
            shears * 1e3 * b * t * (h - t) / (2e4 * inertia * s),
        )
        principal = np.linalg.eigvalsh([[[sigma, tau], [tau, 0]] for sigma, tau in zip(normal, shear, strict=True)])
        least, greatest = max(principal, key=np.ptp)
        deflection = model.movement(model.joints[given["section"]])[1]
        expected = {"sigma1": greatest, "sigma3": least, "sigma_eq": greatest - least, "y": deflection}
        expected["tau"] = 100 * max(shears) * steps["Sx"] / (inertia * s)
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=2e-3), given

        held = [model.points[word[0]][0] for word in given["supports"].split()]
        first, second = min(held), max(held)
        x = model.points[given["section"]][0]
        reach = second - first if first < x < second else 2 * max(first - x, x - second)
        is_strong, is_stiff = greatest - least <= 160, abs(deflection) <= 1000 * reach / 400
        assert steps["verdict"] == [["neither", "stiffness"], ["strength", "both"]][int(is_strong)][int(is_stiff)]
        verdicts.add(steps["verdict"])
    assert len(verdicts) >= 3
