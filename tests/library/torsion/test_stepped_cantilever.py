"""Two ciphers of the cipher task from closed forms, and a sample of both schemes against the stiffness method."""

import math
import re

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.library.torsion.stepped_cantilever.problem import say
from epura.problem.text import LANGUAGES
from epura.variants.space import VariantSpace
from tests.shaft_stiffness import Element, solve_by_stiffness

NAMES = ("T1", "T2", "T3", "tau_adm", "d_min", "d", "tau_max", "phi")
# GOST 6636-69. The task's own table omits 53.
RA40 = [24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95, 100]


@pytest.mark.parametrize(
    ("cipher", "expected"),
    [
        ("0000", (1000, 1750, 1250, 80, 50.65, 53, 69.82, 3.311)),
        ("3719", (2600, 1100, 1600, 95, 66.31, 67, 92.11, 2.031)),
    ],
)
def test_ciphers_from_closed_forms(cipher, expected):
    answers = {name: amount.value for name, amount in epura.solve("stepped-cantilever", variant=cipher).answers.items()}
    assert answers == pytest.approx(dict(zip(NAMES, expected, strict=True)), rel=3e-4)


def by_stiffness(given):
    sections = [(given["k_d1"], 0), (given["k_d2"], 0), (1, given["k_d3"])][:: 1 if given["scheme"] == "1" else -1]
    constants = [math.pi * (outer**4 - bore**4) / 32 for outer, bore in sections]
    elements = [Element(i, i + 1, 0.3 * given[f"k_l{i + 1}"], 80e9 * constants[i]) for i in range(3)]
    result = solve_by_stiffness(elements, {i: 500 * given[f"m{i}"] for i in (1, 2, 3)}, [0])
    torques, allowed = [torque for torque, _ in result.torques], given["tau_y"] / 2
    stress = max(abs(torques[i]) * sections[i][0] / 2 / constants[i] for i in range(3)) * 1e3
    least = (stress / allowed) ** (1 / 3)
    size = next(d for d in RA40 if d >= round(least, 1))
    rotation = math.degrees(result.rotations[3] / (size / 1e3) ** 4)
    return dict(zip(NAMES, (*torques, allowed, least, size, stress / size**3, rotation), strict=True))


def test_a_sample_agrees_with_the_stiffness_method():
    problem = find_problem("stepped-cantilever", None)
    variants = VariantSpace(problem).sample(800)
    assert {variant.givens["scheme"] for variant in variants} == {"1", "2"}
    for variant in variants:
        answers = {name: step.shown for name, step in problem.solution(variant.givens).questions.items()}
        assert answers == pytest.approx(by_stiffness(variant.givens), rel=1e-8, abs=1e-8), variant.name


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_sheet_lists_the_standard_sizes(language):
    listed = say("sizes_ra40").wording(language).rpartition(":")[2]
    assert [int(size) for size in re.findall(r"\d+", listed)][: len(RA40)] == RA40
