"""A truss worked by hand, random ones against anaStruct, and the rules that make them."""

import pytest
from anastruct import SystemElements

from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.library.axial.truss.layouts import LAYOUTS, layout_named
from epura.library.axial.truss.statics import Truss
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import VariantSpace
from tests.plane_frames import steps_of

PRATT = {"layout": "level-pfrp-04", "upper": "1", "lower": "2", "panel": "2", "wind": "right"}
PRATT |= {"a": 4, "h": 3, "F1": 40, "F2": 60, "F3": 16}
HEIGHTS = {
    "gable-rrrff-05": [1, 1.25, 1.5, 1.5, 1.25, 1],
    "hipped-prrff-05": [0, 1, 1.5, 1.5, 1.5, 1],
    "rising-prrr-04": [0, 1, 1.2, 1.4, 1.6],
    "falling-ffff-04": [1.8, 1.6, 1.4, 1.2, 1],
}


def test_a_pratt_truss_by_hand():
    """R_A = (40·12 + 60·8 − 16·3) / 16. The shear is 17, and the chords follow from the moments at 8 and 4 m."""
    steps = steps_of("truss", PRATT)
    expected = {
        "R_A": 57,
        "R_B": 43,
        "N1": -(57 * 8 - 40 * 4 + 16 * 3) / 3,
        "N2": (57 * 4 + 16 * 3) / 3,
        "N3": 17 / 0.6,
    }
    # Bars 4 and 5 are the end diagonal and the hanger, at the joint that has F1 and F3.
    expected |= {"N4": -57 / 0.6, "N5": 0, "A": 34.4 / 3, "dl3": 17 / 0.6 * 5 / (20 * 34.4 / 3)}
    assert {name: steps[name] for name in expected} == pytest.approx(expected)


def test_a_load_beyond_the_truss_is_refused():
    with pytest.raises(EpuraError, match="too few panels"):
        steps_of("truss", PRATT | {"upper": "4"})


def by_anastruct(given):
    truss, system, bars = Truss(given), SystemElements(), {}
    heights, web = truss.layout.heights, given["layout"].split("-")[1]

    def at(post, is_upper):
        return post * given["a"], heights[post] * given["h"] * is_upper

    ends = [(at(i, False), at(i, True)) for i, height in enumerate(heights) if height]
    for i, letter in enumerate(web):
        ends += [(at(i, False), at(i + 1, False)), (at(i, True), at(i + 1, True))]
        ends += [(at(i, letter == "f"), at(i + 1, letter == "r"))] * (letter != "p")
    for pair in ends:
        bars[frozenset(pair)] = system.add_truss_element([list(point) for point in pair])

    def node(*joint):
        return system.find_node_id(list(at(*joint)))

    pin, roller = (node(int(digit), False) for digit in given["layout"][-2:])
    system.add_support_hinged(pin)
    system.add_support_roll(roller)
    loads = {}
    for name, joint, right, up in truss.loads:
        loads[node(*joint)] = loads.get(node(*joint), 0) + given[name] * complex(right, up)
    for place, load in loads.items():
        system.point_load(place, Fx=load.real, Fy=load.imag)
    system.solve()
    found = {f"R_{name}": -system.get_node_results_system(place)["Fy"] for name, place in (("A", pin), ("B", roller))}
    for number, pair in truss.bars.items():
        found[f"N{number}"] = system.get_element_results(bars[frozenset(at(*joint) for joint in pair)])["Nmax"]
    return found


def test_random_trusses_against_anastruct():
    for variant in VariantSpace(find_problem("truss", None)).sample(25):
        steps, expected = steps_of("truss", variant.givens), by_anastruct(variant.givens)
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=1e-4), variant.name
        assert (steps["balance_x"], steps["balance_y"]) == (0, 0)


def test_a_class_of_100_gets_100_different_trusses():
    students = [Student(f"s{n}", "Simulated") for n in range(100)]
    dealt = deal(VariantSpace(find_problem("truss", None)), students, [], "seed").variants.values()
    assert len({layout_named(variant.givens["layout"]) for variant in dealt}) == 100


def test_layouts_keep_their_numbers_and_their_meaning():
    """Issued work relies on these."""
    assert [LAYOUTS[i] for i in (0, 99, 499, 700)] == [
        "level-rrrr-04",
        "gable-rrfp-14",
        "hipped-rrrrr-04",
        "falling-ffffr-15",
    ]
    heights = {name: list(layout_named(name).heights) for name in HEIGHTS}
    assert heights == HEIGHTS
