"""A built-up section against its tensor of inertia, and each scheme as it is drawn against sectionproperties."""

import math
import random

import numpy as np
import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import Polygon, union_all

import epura
from epura.library.kit import built_up
from epura.library.sections.section_properties.figures import part_outlines
from epura.library.sections.section_properties.problem import PROBLEM
from epura.library.sections.section_properties.schemes import SCHEMES
from epura.problem import Work
from epura.variants.space import VariantSpace


def test_parallel_axes_give_the_moments_of_the_textbook_section_11_2():
    """A 30 by 90 cm rectangle between two triangles of base 30 cm."""
    w, parts = Work({}), {1: 1, 2: 2}
    for name, value in {"A1": 2700, "A2": 1350}.items():
        w.constant(name, value, "cm^2")
    for name, value in {"y1": 45, "y2": 30, "a1": 7.5, "a2": -7.5, "b1": 0, "b2": 25}.items():
        w.constant(name, value, "cm")
    for name, value in {"Ix1": 1_822_500, "Ix2": 607_500, "Iy1": 202_500, "Iy2": 67_500}.items():
        w.constant(name, value, "cm^4")
    built_up.area(w, parts)
    built_up.centroid(w, parts, "y", ask="")
    for axis, arm in ("xa", "yb"):
        built_up.second_moment(w, parts, axis, arm, symbol="I", ask="")
    assert (w["yc"] * 1e2, w["Ix"] * 1e8, w["Iy"] * 1e8) == pytest.approx((37.5, 3_341_250, 2_025_000))


def test_a_plate_with_a_channel_and_an_angle_by_the_eigenvectors_of_its_tensor():
    """A plate 22 by 1 cm, channel No. 16 and an angle 70x6: the integrals of [[xx, xy], [xy, yy]] of each."""
    areas, places = np.array([22, 18.1, 8.15]), np.array([[11, 0.5], [1.8, 9], [20.06, 2.94]])
    own = np.diag([22**3 / 12, 22 / 12]) + np.diag([63.3, 747]) + np.array([[37.6, 22.1], [22.1, 37.6]])
    area = areas.sum()
    centroid = areas @ places / area
    tensor = own + places.T @ np.diag(areas) @ places - area * np.outer(centroid, centroid)
    (least, greatest), vectors = np.linalg.eigh(tensor)
    alpha = min((math.degrees(math.atan(y / x)) for x, y in vectors.T), key=abs)
    expected = [
        area,
        *centroid,
        tensor[1, 1],
        tensor[0, 0],
        tensor[0, 1],
        alpha,
        greatest,
        least,
        (least / area) ** 0.5,
    ]
    given = {"scheme": "1", "B": 22, "t": 1, "number": "16", "angle": "70x6"}
    answers = epura.solve("section-properties", given=given).answers
    assert [amount.value for amount in answers.values()] == pytest.approx(expected)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_section_that_is_drawn_has_the_properties_that_are_worked_out(scheme):
    """The drawn profiles lack their fillets, which are up to 3% of them."""
    space = VariantSpace(PROBLEM)
    variants = space.walk(range(space.size), random.Random(scheme))
    solution = PROBLEM.solution(next(v for v in variants if v.givens["scheme"] == scheme).givens)
    answer = {name: step.shown for name, step in solution.questions.items()}
    parts = [Polygon(np.round(np.array(part) / 10, 6)) for part in part_outlines(solution.blank())]
    whole = union_all(parts)
    assert whole.geom_type == "Polygon"
    assert whole.area == pytest.approx(sum(part.area for part in parts))
    section = Section(Geometry(whole).create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    expected = [section.get_area(), *section.get_c(), *section.get_ic(), *section.get_ip(), min(section.get_rp())]
    names = ["A", "xc", "yc", "Ix", "Iy", "Ixy", "I_max", "I_min", "i_min"]
    assert [answer[name] for name in names] == pytest.approx(expected, rel=0.025, abs=0.06)
    assert answer["alpha"] == pytest.approx((section.get_phi() + 45) % 90 - 45, abs=0.7)
