"""Joints worked out from closed forms, and a search with conditions (3.6), (3.9) and (3.10) of the course textbook."""

import math
from itertools import count

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace

STRESSES = {"tau_adm": 140, "bearing_adm": 320, "sigma_adm": 160}


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (
            {"joint": "lap", "F": 200, "t1": 10, "t2": 8, "d": 20, "m": 2},
            [43.98, 51.2, 4.547, 3, 106.1, 208.3, 196.25, 200],
        ),
        (
            {"joint": "butt", "F": 400, "t1": 12, "t2": 7, "d": 20, "m": 3},
            [87.96, 76.8, 5.208, 2, 106.1, 277.8, 268.3, 270],
        ),
    ],
    ids=["lap, governed by shear", "butt, governed by bearing"],
)
def test_closed_forms(given, expected):
    answers = epura.solve("riveted-joint", given=given | STRESSES).answers
    assert list(answers) == ["F_shear", "F_bearing", "n_min", "rows", "tau", "sigma_bearing", "b_min", "b"]
    assert [amount.value for amount in answers.values()] == pytest.approx(expected, rel=3e-4)


def is_strong(given, rows, width):
    force, d, rivets = given["F"] * 1e3, given["d"], rows * given["m"]
    covers = 2 if given["joint"] == "butt" else 1
    plates = [(force, given["t1"]), (force / covers, given["t2"])]
    return force / covers / (rivets * math.pi * d**2 / 4) <= given["tau_adm"] and all(
        share <= given["bearing_adm"] * rivets * d * t and share <= given["sigma_adm"] * t * (width - given["m"] * d)
        for share, t in plates
    )


def test_the_design_is_the_smallest_in_which_every_part_is_strong():
    problem = find_problem("riveted-joint", None)
    for variant in VariantSpace(problem).sample(40):
        rows = next(rows for rows in count(1) if is_strong(variant.givens, rows, math.inf))
        width = next(width for width in count(10, 10) if is_strong(variant.givens, rows, width))
        questions = problem.solution(variant.givens).questions
        assert (questions["rows"].shown, questions["b"].shown) == pytest.approx((rows, width))
