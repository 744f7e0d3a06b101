"""Examples 3 and 4 of the torsion assignment, section 6.3 of the course textbook, and the stiffness method."""

import numpy as np
import pytest

from epura.authoring.catalog import find_problem
from epura.library.springs.spring_system.schemes import SCHEMES
from epura.variants.space import VariantSpace

PROBLEM = find_problem("spring-system", None)
PAIR = {"D1": 80, "d1": 10, "n1": 10, "D2": 160, "d2": 20, "n2": 8, "D3": 100, "d3": 14, "F": 3.5}


def shown(given, *names):
    quantities = PROBLEM.solution(given).quantities
    return [quantities[name].shown for name in names]


# The third spring only passes the load on to the nested pair. With next to no coils it is rigid, which leaves
# one spring on each side of the plate.
@pytest.mark.parametrize("third", [{"scheme": "6", "n3": 8}, {"scheme": "1", "n3": 1e-6}])
def test_two_springs_nested_or_on_both_sides_of_a_plate(third):
    # The source has 240.4 and 150.2 MPa with k rounded to 1.18. In example 4 it also rounds 2/7 to 0.29, and so
    # has 1.02 and 2.48 kN.
    assert shown(PAIR | third, "F1", "F2", "tau1", "tau2") == pytest.approx([1000, 2500, 241.2, 150.8], rel=4e-4)


def test_three_springs_between_two_supports():
    given = {"D1": 300, "d1": 30, "n1": 100, "D2": 300, "d2": 30, "n2": 80, "D3": 100, "d3": 20, "n3": 60}
    given |= {"F": 2, "scheme": "1"}
    # The book rounds the forces to 840 and 1160 N.
    assert shown(given, "F1", "F2", "F3") == pytest.approx([837, 1163, 837], abs=0.5)
    assert shown(given, "tau1", "tau2", "tau3") == pytest.approx([27.1, 37.7, 34.9], abs=0.05)
    # It names spring 3, though its own stresses are 27.2, 37.3 and 35.0 MPa.
    assert shown(given, "critical") == ["2"]
    # The end of spring 3 moves by 840 N / (26.67 N/mm) = 31.5 mm, which it rounds to 3.2 cm.
    assert shown(given, "lambda3") == pytest.approx([31.5], rel=5e-3)


@pytest.mark.parametrize("name", SCHEMES)
def test_each_scheme_against_the_stiffness_method(name):
    scheme, given = SCHEMES[name], PAIR | {"n3": 6, "scheme": name}
    springs = [(i, node) for node, bay in enumerate(scheme.bays) for i in bay]
    rates = {i: 80e3 * given[f"d{i}"] ** 4 / (64 * (given[f"D{i}"] / 2) ** 3 * given[f"n{i}"]) for i, _ in springs}
    nodes, loaded = len(scheme.bays) + 1, len(scheme.left)
    matrix, moves, free = np.zeros((nodes, nodes)), np.zeros(nodes), slice(min(loaded, 1), -1)
    for i, node in springs:
        matrix[node : node + 2, node : node + 2] += rates[i] * np.array([[1, -1], [-1, 1]])
    moves[free] = np.linalg.solve(matrix[free, free], 3500 * np.eye(nodes)[loaded, free])
    expected = {f"F{i}": rates[i] * abs(moves[node + 1] - moves[node]) for i, node in springs} | {"u": moves[loaded]}
    assert shown(given, *expected) == pytest.approx(list(expected.values()))


def test_spring_1_fits_inside_spring_2_in_the_variants_dealt():
    for variant in VariantSpace(PROBLEM).sample(100):
        given = variant.givens
        assert given["D1"] + given["d1"] < given["D2"] - given["d2"]
