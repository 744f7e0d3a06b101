"""The example of the course textbook's section 11.2, and every shape against sectionproperties."""

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import Polygon

import epura
from epura.library.combined.eccentric_column.problem import PROBLEM
from epura.library.combined.eccentric_column.shapes import SHAPES
from epura.mechanics.sections import kern
from epura.variants.space import VariantSpace

EXAMPLE = {"shape": "trapezium", "a": 30, "b": 30, "h": 90, "xF": 15, "yF": 20, "sigma_t": 2, "sigma_c": 20}


def test_the_worked_example():
    answer = {name: amount.value for name, amount in epura.solve("eccentric-column", given=EXAMPLE).answers.items()}
    assert [answer[name] for name in ("yc", "Ix", "Iy", "ax")] == pytest.approx([37.5, 3_341_250, 2_025_000, -25])
    printed = {"ay": 35.4, "F_t": 1000, "F_c": 2800, "F": 1000, "sigma_K": -7.15}
    assert {name: answer[name] for name in printed} == pytest.approx(printed, rel=0.006)


def stresses(section, x, y):
    """At the mesh's nodes, under a unit compressive force at (x, y) from the centroid."""
    return section.calculate_stress(n=-1, mxx=-y, myy=x).get_stress()[0]["sig_zz"]


@pytest.mark.parametrize("variant", VariantSpace(PROBLEM).sample(16), ids=lambda variant: variant.givens["shape"])
def test_forces_and_kern_against_finite_elements(variant):
    given = variant.givens
    answer = {name: step.shown for name, step in PROBLEM.solution(given).questions.items()}
    outline = SHAPES[given["shape"]].outline(given["a"], given["b"], given["h"])
    section = Section(Geometry(Polygon(outline)).create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    (_, yc), (about_x, about_y, _), area = section.get_c(), section.get_ic(), section.get_area()
    per_kn = 10 * stresses(section, given["xF"], given["yF"] - yc)
    forces = [given["sigma_t"] / per_kn.max(), -given["sigma_c"] / per_kn.min()]
    expected = [yc, about_x, about_y, *forces, min(forces) * per_kn.min()]
    assert [answer[name] for name in ("yc", "Ix", "Iy", "F_t", "F_c", "sigma_K")] == pytest.approx(expected)
    corners = kern([(x, y - yc) for x, y in outline], about_x / area, about_y / area)
    for point in [(answer["kern_x"], 0), (0, answer["kern_y"]), *corners]:
        assert stresses(section, *point).max() * area == pytest.approx(0, abs=1e-9)


def test_the_kern_of_a_rectangle_is_its_middle_third():
    corners = kern([(6, 9), (0, 9), (-6, 9), (-6, -9), (6, -9)], 18**2 / 12, 12**2 / 12)
    assert sorted(corners) == [(-2, 0), (0, -3), (0, 3), (2, 0)]
