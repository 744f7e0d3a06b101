"""The example of the course textbook's topic 8, and the invariants of the stress tensor."""

import numpy as np
import pytest

from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

PROBLEM = find_problem("strength-theories", None)
MATERIALS = {"sigma_yield": 240, "sigma_ut": 130, "sigma_uc": 650}


def answers(givens):
    return {name: step.shown for name, step in PROBLEM.solution(givens).questions.items()}


def test_the_textbook_example():
    # The book takes the ratio of strengths as 0.2, though its allowable stresses, 26 and 140 MPa, give 0.186.
    found = answers({"sigma_x": 16, "sigma_y": -72, "sigma_z": -12, "tau": 0} | MATERIALS)
    printed = {"sigma1": 16, "sigma2": -12, "sigma3": -72, "sigma_II": 37, "sigma_III": 88, "sigma_IV": 77.9}
    printed |= {"sigma_M": 30.4, "sigma_PL": 28.4}
    assert {name: found[name] for name in printed} == pytest.approx(printed, abs=0.05)


@pytest.mark.parametrize("stress", [130, -650])
def test_iron_has_no_reserve_at_its_strength_in_tension_or_in_compression(stress):
    found = answers({"sigma_x": 0, "sigma_y": 0, "sigma_z": stress, "tau": 0} | MATERIALS)
    assert [found["n_iron"], found["sigma_PL"], found["n_steel"]] == pytest.approx([1, 130, 240 / abs(stress)])


def test_variants_agree_with_the_tensor():
    for variant in VariantSpace(PROBLEM).sample(150):
        given, found = variant.givens, answers(variant.givens)
        stress = np.diag([given[f"sigma_{axis}"] for axis in "xyz"])
        stress[0, 1] = stress[1, 0] = given["tau"]
        deviator = stress - np.trace(stress) / 3 * np.eye(3)
        stretches = np.linalg.eigvalsh((1 + given["mu"]) * stress - given["mu"] * np.trace(stress) * np.eye(3))
        assert [found[f"sigma{i}"] for i in (3, 2, 1)] == pytest.approx(np.linalg.eigvalsh(stress))
        assert found["sigma_II"] == pytest.approx(stretches.max())
        assert found["sigma_IV"] == pytest.approx(np.sqrt(1.5 * np.sum(deviator**2)))
