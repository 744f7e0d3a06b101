"""A beam worked by hand, and generated ones against anaStruct."""

import pytest

from epura.errors import EpuraError
from tests.generated_structures import Model, cases, compare_statics
from tests.plane_frames import steps_of

GIVEN = {"l1": 2, "l2": 2, "l3": 1, "l4": 2, "l5": 2, "q": 10, "F": 20, "M": 12}
LOADS = "q:DK:down F:B:down M:E:clockwise"


def test_a_beam_worked_by_hand():
    # DK weighs 40 kN and has the couple, so D takes 20 - 12/4 and K 20 + 12/4. On AD, R_A = (20·2 - 17·1) / 4.
    steps = steps_of("hinged-beam", GIVEN | {"supports": "A:pin C:roller D:hinge K:roller", "loads": LOADS})
    expected = {"V1": 17, "R1": 23, "R2": 5.75, "R3": 31.25, "Q1": -14.25, "Q2": -3, "M1": -17, "M2": 14}
    expected |= {"x_DE": 1.7, "Mq_DE": 14.45, "Q_max": 23, "M_max": 26}
    assert {name: steps[name] for name in expected} == pytest.approx(expected)


def test_generated_beams_against_anastruct():
    beams = cases("hinged-beam", 25)
    assert {given["supports"].count("hinge") for given, _ in beams} == {1, 2}
    assert {"clamp" in given["supports"] for given, _ in beams} == {True, False}
    for given, solution in beams:
        assert len(compare_statics(Model(given), solution)) == 10, given


@pytest.mark.parametrize(
    "supports", ["A:pin D:hinge K:roller", "A:pin B:roller C:roller D:hinge", "A:clamp C:roller D:hinge K:roller"]
)
def test_a_mechanism_or_a_redundant_support_is_refused(supports):
    with pytest.raises(EpuraError, match="do not make a stable, determinate structure"):
        steps_of("hinged-beam", GIVEN | {"supports": supports, "loads": LOADS})
