"""A bar worked by hand, and every shape against PyNite."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D

from epura.authoring.catalog import find_problem
from epura.problem.diagrams.plot import MINUS, PLUS, STRAIGHT
from tests.plane_frames import one_of_each, steps_of

UNIT = dict(zip("xyz", np.eye(3), strict=True))
MEMBERS = ("AB", "BC", "CD")


def test_a_bar_by_hand():
    """From D: F1 = (0, 0, 1) at (−1, 1, −2), qa = (0, 2, 0) at (−½, 1, −2), F2 = (3, 0, 0) at (0, 1, −2)."""
    given = {"shape": "+x-y+z", "senses": "+++", "spread": "BC", "theory": "III"}
    steps = steps_of("spatial-bar", given | {"a": 1, "b": 1, "c": 2, "q": 2, "F1": 1, "F2": 3})
    expected = {"M_D1": 1 + 4, "M_D2": 1 - 6, "T_CD": -1 - 3, "N_CD": -1, "N_BC": 2, "M_eq_CD": math.sqrt(66)}
    expected |= {"d_min": 80.27, "d": 82, "tau": 36.95, "sigma": 130.63 + 0.19}
    assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=2e-4)


def by_pynite(given):
    """The force and the moment that the part nearer to A puts on each member's start and end, in the global axes."""
    model, shape = FEModel3D(), given["shape"]
    model.add_material("steel", 2e8, 8e7, 0.25, 0)
    model.add_section("round", 1e-2, 1e-5, 1e-5, 2e-5)
    directions = [int(f"{shape[i]}1") * UNIT[shape[i + 1]] for i in (0, 2, 4)]
    points = np.cumsum(
        [np.zeros(3), *(given[name] * each for name, each in zip("abc", directions, strict=True))], axis=0
    )
    for name, point in zip("ABCD", points, strict=True):
        model.add_node(name, *point)
    for name in MEMBERS:
        model.add_member(name, *name, "steel", "round")
    model.def_support("D", *[True] * 6)
    for member, sign, axis in zip(MEMBERS, given["senses"], shape[1::2].upper(), strict=True):
        sense = int(f"{sign}1")
        if member == given["spread"]:
            model.add_member_dist_load("AB", f"F{axis}", sense * given["q"], sense * given["q"])
        else:
            model.add_node_load(
                "B" if member == "AB" else "A", f"F{axis}", sense * given["F2" if member == "AB" else "F1"]
            )
    model.analyze_linear(check_stability=False, sparse=False)
    return directions, [model.members[name].F().reshape(4, 3) * [[1], [1], [-1], [-1]] for name in MEMBERS]


def test_every_shape_against_pynite():
    cases = one_of_each("spatial-bar", "shape", among=200)
    assert len(cases) == 24
    for given, steps in cases:
        solution = find_problem("spatial-bar", None).solution(given, diagrams=True)
        drawn = {
            (plot.diagram.name, span.name): [solution.quantities[name].shown for name in (span.first, span.last)]
            for plot in solution.plots
            for span in plot.spans
        }
        expected, sections = {}, []
        for member, direction, (force, start, _, end) in zip(MEMBERS, *by_pynite(given), strict=True):
            expected["N", member] = [-force @ direction] * 2
            for axis, unit in UNIT.items():
                expected["T" if unit @ direction else f"M{axis}", member] = [start @ unit, end @ unit]
            for moment in (start, end):
                torque, bending = abs(moment @ direction), np.linalg.norm(np.cross(moment, direction))
                equivalent = math.sqrt(bending**2 + {"III": 1, "IV": 0.75}[given["theory"]] * torque**2)
                sections.append((equivalent, bending, torque, abs(force @ direction)))
        assert drawn == {key: pytest.approx(values, abs=1e-6) for key, values in expected.items()}, given

        equivalent, bending, torque, axial = max(sections)
        modulus, area = math.pi * steps["d"] ** 3 / 32e6, math.pi * steps["d"] ** 2 / 4e3
        sized = {"d_min": (32e6 * equivalent / (160 * math.pi)) ** (1 / 3), "M_eq_BC": max(sections[2:4])[0]}
        sized |= {"sigma": bending / modulus + axial / area, "tau": torque / (2 * modulus)}
        assert {name: steps[name] for name in sized} == pytest.approx(sized, rel=1e-6), given
        assert steps["sigma_eq"] <= 160


@pytest.mark.parametrize(("senses", "shape"), [("+++", PLUS), ("+-+", MINUS)])
def test_the_parabola_under_the_load(senses, shape):
    """For q along +y, M_z = −qs²/2 lies above its chord."""
    given = {"shape": "+x-y+z", "senses": senses, "spread": "BC", "theory": "III", "a": 1, "b": 1, "c": 2}
    solution = find_problem("spatial-bar", None).solution(given | {"q": 2, "F1": 1, "F2": 3}, diagrams=True)
    shapes = {name: step.value for name, step in solution.questions.items() if name.endswith("shape")}
    assert {name: value for name, value in shapes.items() if value != STRAIGHT} == {"Mz_AB_shape": shape}
