"""Frames worked by hand, and generated ones against anaStruct."""

import pytest

from epura.errors import EpuraError
from tests.generated_structures import Model, cases, compare_statics
from tests.plane_frames import steps_of

SIZES = {"a": 2, "b": 2, "h1": 1, "h2": 2, "q": 10, "F": 20, "M": 12}
CORNER = {"shape": "A00 B01 C02 D12 E22 ABC CDE", "supports": "A:pin E:roller"}
CORNER |= {"loads": "q:CE:down F:B:right M:D:clockwise"}


def test_a_corner_worked_by_hand():
    # About A, 4 R_E = 40·2 + 20·1 + 12. The column's moment is 20·1 from B up, and at D it is 28·2 - 10·2²/2 less 12.
    steps = steps_of("determinate-frame", SIZES | CORNER)
    expected = {"R1": 28, "R2": -20, "R3": 12, "N1": -12, "M1": 20, "M2": 24, "M3": 36, "M_max": 36, "Mq_CD": 27.2}
    assert {name: steps[name] for name in expected} == pytest.approx(expected)


def test_the_thrust_of_a_three_hinged_portal_is_the_beam_moment_over_the_height():
    portal = {"shape": "A00 B02 C12 D22 E20 AB BCD ED", "supports": "A:pin C:hinge E:pin", "loads": "q:BD:down"}
    steps = steps_of("determinate-frame", SIZES | portal)
    thrust = 10 * 4**2 / 8 / 3
    assert [steps[f"R{number}"] for number in range(1, 5)] == pytest.approx([20, 20, thrust, -thrust])


def test_generated_frames_against_anastruct():
    frames = cases("determinate-frame", 35)
    for word in ("clamp", "hinge", "roller:"):
        assert any(word in given["supports"] for given, _ in frames)
    for given, solution in frames:
        assert len(compare_statics(Model(given), solution)) == 11, given


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ("shape", "A00 B01 C02 D12 E22 ABC DE"),
        ("shape", "A00 B01 C02 D12 E32 ABC CDE"),
        ("shape", "A00 B01 C02 D12 E22 CBA CDE"),
        ("supports", "A:pin Z:roller"),
        ("supports", "A:pin E:pin"),
        ("supports", "A:pin C:roller"),
        ("loads", "q:AE:down"),
        ("loads", "F:B:right F:D:down"),
    ],
)
def test_a_table_that_describes_no_such_frame_is_refused(given, text):
    with pytest.raises(EpuraError, match="Copy a row of the problem's own table"):
        steps_of("determinate-frame", SIZES | CORNER | {given: text})
