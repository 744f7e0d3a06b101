"""A closed form, and random variants against anaStruct, built from what the sheet's sketch shows."""

import math

import pytest
from anastruct import SystemElements

from epura.authoring.catalog import find_problem
from epura.problem import Work
from epura.problem.figure import Circle, Label
from epura.variants.space import VariantSpace
from tests.plane_frames import steps_of


def test_two_equal_rods_with_equal_arms():
    """Rod 2, at 30° and twice as far out, has rod 1's arm. Both have EA/l = 100 kN/mm, so they share all alike."""
    given = {"scheme": "O12F-aa-2", "F": 20, "a": 1, "b": 1, "c": 1, "theta": 30, "l1": 2, "l2": 2, "A1": 10, "A2": 20}
    steps = steps_of("rod-system", given | {"dt": 50, "delta": -0.4})
    # Copper outgrows steel by 0.4 mm, which makes up for the misfit.
    expected = {"k": 1, "N1_F": 30, "N2_F": 30, "N1_t": 20, "N2_t": -20, "N1_d": -20, "N2_d": 20}
    expected |= {"sigma1": 30, "sigma2": 15, "v": 3 * (0.3 + 1.25)}
    assert {name: steps[name] for name in expected} == pytest.approx(expected)


def as_drawn(problem, given):
    """Each named point's place along the bar in metres, and the direction from the bar along each rod."""
    shapes = problem.sketch(Work(problem.solution(given).givens)).shapes
    labels = {shape.content: shape.at for shape in shapes if isinstance(shape, Label)}
    order = sorted("OBCK", key=lambda name: labels[f"${name}$"][0])
    places = dict(
        zip(order, (0, given["a"], given["a"] + given["b"], given["a"] + given["b"] + given["c"]), strict=True)
    )
    hinges = [shape.centre for shape in shapes if isinstance(shape, Circle)]
    rods = [(hinges[2 * i + 1], hinges[2 * i]) for i in range(2)]
    return places, [
        ((x1 - x0) / math.dist((x0, y0), (x1, y1)), (y1 - y0) / math.dist((x0, y0), (x1, y1)))
        for (x0, y0), (x1, y1) in rods
    ]


def by_anastruct(given, places, directions, force, excesses):
    """A rod that is too long by some excess pushes on the bar as the force that would squeeze it back."""
    system, xs = SystemElements(EA=1e11, EI=1e11), sorted(places.values())
    for i in range(3):
        system.add_element([[xs[i], 0], [xs[i + 1], 0]])
    node = {name: xs.index(x) + 1 for name, x in places.items()}
    system.add_support_hinged(node["O"])
    system.point_load(node["K"], Fy=-force)
    squeezes = []
    for i, name, (dx, dy), excess in zip((1, 2), "BC", directions, excesses, strict=True):
        length, stiffness = given[f"l{i}"], 100 * given[f"E{i}"] * given[f"A{i}"]
        system.add_truss_element([[places[name], 0], [places[name] + length * dx, length * dy]], EA=stiffness)
        system.add_support_hinged(system.id_last_node)
        squeezes.append(stiffness * excess / length)
        system.point_load(node[name], Fx=-squeezes[-1] * dx, Fy=-squeezes[-1] * dy)
    system.solve()
    forces = [system.get_element_results(4 + i)["Nmax"] - squeezes[i] for i in range(2)]
    return forces, -1e3 * system.get_node_displacements(node["K"])["uy"]


def test_random_variants_against_anastruct():
    problem = find_problem("rod-system", None)
    for variant in VariantSpace(problem).sample(12):
        given, expected = variant.givens, {"v": 0, "sigma1": 0, "sigma2": 0}
        heating = [given[f"alpha{i}"] * given[f"l{i}"] * given["dt"] for i in (1, 2)]
        causes = {"F": (given["F"], [0, 0]), "t": (0, heating), "d": (0, [0, given["delta"] / 1e3])}
        for cause, loads in causes.items():
            forces, sinking = by_anastruct(given, *as_drawn(problem, given), *loads)
            expected["v"] += sinking
            for i, force in enumerate(forces, 1):
                expected[f"N{i}_{cause}"] = force
                expected[f"sigma{i}"] += 10 * force / given[f"A{i}"]
        steps = steps_of("rod-system", given)
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=2e-3), given
        assert (steps["v_check"], steps["balance"]) == pytest.approx((steps["v"], 0))
