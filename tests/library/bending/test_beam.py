"""The course textbook's examples 1 and 2 of section 10.4, and every scheme against anaStruct."""

from itertools import accumulate

import pytest

from epura.library.bending.beam.schemes import LAYOUTS
from epura.mechanics.beams import COUPLE, FORCE, SPREAD, Action, bend
from tests.plane_frames import Chain, one_of_each, steps_of


def test_the_overhanging_beam():
    given = {"scheme": "1", "sense": "anticlockwise", "a": 2, "b": 2, "c": 1, "d": 2, "q": 20, "F": 40, "M": 50}
    printed = {"R1": -10, "R2": 150, "Q_C": -50, "Q_C_right": 100, "Q_D": 80, "Q_D_right": 40}
    printed |= {"M_B": -20, "M_B_right": -70, "M_C": -130, "M_D": -40, "W_min": 812, "Wx": 947, "Ix": 18930}
    printed |= {"theta": -55 / 37.86, "y": 18.8}
    steps = steps_of("beam", given)
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=4e-3)


def test_the_cantilever():
    loads = [Action(FORCE, 0, -20), Action(SPREAD, 1, 60), Action(SPREAD, 2, -60), Action(COUPLE, 2, 50)]
    beam = bend(loads, hinges=[], clamps=[3])
    assert [beam.shear(x, on_left=True) for x in (1, 2, 3)] == pytest.approx([-20, 40, 40])
    # The book prints -23.4 for the extreme, and +10 for the moment before the couple.
    moments = [beam.moment(x, on_left=True) for x in (1, 4 / 3, 2, 3)]
    assert moments == pytest.approx([-20, -70 / 3, -10, 80])


def test_every_scheme_against_anastruct():
    cases = one_of_each("beam", "scheme", "sense", among=250)
    assert {given["scheme"] for given, _ in cases} == set(LAYOUTS)
    for given, steps in cases:
        layout, at = LAYOUTS[given["scheme"]], "ABCDK".index
        chain = Chain([(x, 0) for x in accumulate((given[name] for name in "abcd"), initial=0)], 2 * steps["Ix"])
        first, *others = map(at, layout.supports)
        (chain.pin if others else chain.clamp)(first)
        for joint in others:
            chain.roller(joint)
        for bar in range(*map(at, layout.spread)):
            chain.spread(bar, -given["q"])
        chain.force(at(layout.force), -layout.force_sign * given["F"])
        chain.couple(at(layout.couple), given)
        chain.solve()

        shears, moments = ([chain.along(bar, letter) for bar in range(4)] for letter in "QM")
        expected = {
            "R1": chain.reaction(first)[1],
            "R2": chain.reaction(others[0])[1] if others else moments[3][-1],
            "Q_B": shears[1][0],
            "Q_D": shears[2][-1],
            "Q_max": max(abs(value) for bar in shears for value in bar),
            **{f"M_{name}": moments[bar][-1] for bar, name in enumerate("BCD")},
            "M_max": max(abs(value) for bar in moments for value in bar),
            "theta": chain.movement(first if others else 0)[2],
            "y": chain.movement(at(layout.deflection))[1],
        }
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=1e-3), given
