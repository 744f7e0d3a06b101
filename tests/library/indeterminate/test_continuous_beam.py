"""The course textbook's example in section 12.6, and every scheme against anaStruct."""

from itertools import accumulate

import pytest

from epura.library.indeterminate.continuous_beam.schemes import LAYOUTS
from epura.mechanics.beams import COUPLE, SPREAD, Action, bend
from tests.plane_frames import Chain, one_of_each, steps_of


def test_the_worked_example():
    given = {"scheme": "1", "sense": "anticlockwise", "l1": 3, "l2": 4, "l3": 1, "a": 2, "q": 30, "F": 0, "M": 120}
    printed = {"alpha1": 40, "beta1": 20, "alpha2": 80, "B0": -240, "B1": -540, "X1": -23.2, "X2": -33.6}
    printed |= {"R0": 36.6, "Q1_right": 64.7, "Q2_left": -55.3, "M_before": 50, "M_max": 70, "W_min": 437, "Wx": 472}
    printed |= {"y": 51.4 / 14.16}
    # The book prints 26.4 for the extreme in span 2, but its own 64.7 * 2.16 - 15 * 2.16² - 33.6 is 36.2.
    printed |= {"M_q": 36.1}
    steps = steps_of("continuous-beam", given)
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=4e-3)


def test_the_diagrams_of_the_worked_example():
    beam = bend([Action(COUPLE, 2, -120), Action(SPREAD, 3, -30), Action(SPREAD, 8, 30)], hinges=[3, 7], clamps=[0])
    assert [beam.moment(x) for x in (0, 2, 3, 7)] == pytest.approx([-23.2, -70, -33.6, -15], rel=3e-3)
    assert beam.deflection(5) == pytest.approx(51.4, rel=1e-3)


def test_every_scheme_against_anastruct():
    cases = one_of_each("continuous-beam", "scheme", "sense", among=150)
    assert {given["scheme"] for given, _ in cases} == set(LAYOUTS)
    for given, steps in cases:
        spans, overhang = LAYOUTS[given["scheme"]]
        lengths = []
        for i, load in enumerate(spans, 1):
            first = given["a"] if load == "M" else given[f"l{i}"] / 2
            lengths += [first, given[f"l{i}"] - first]
        lengths += [given["l3"]] * bool(overhang)
        chain = Chain([(x, 0) for x in accumulate(lengths, initial=0)], 2 * steps["Ix"])
        (chain.clamp if overhang else chain.pin)(0)
        for span in range(len(spans)):
            chain.roller(2 * span + 2)
        spread, couple = 2 * spans.index("q"), 2 * spans.index("M")
        for bar in [spread, spread + 1] + [4] * ("q" in overhang):
            chain.spread(bar, -given["q"])
        chain.couple(couple + 1, given)
        chain.force(5 if overhang else 2 * spans.index("F") + 1, given["F"])
        chain.solve()

        moments = [chain.along(bar, "M") for bar in range(len(lengths))]
        expected = {
            "X1": moments[0 if overhang else 2][0],
            "X2": moments[2 if overhang else 4][0],
            **{f"R{i}": chain.reaction(2 * i)[1] for i in range(len(spans) + 1)},
            "M_before": moments[couple][-1],
            "M_q": max(moments[spread] + moments[spread + 1]),
            "M_max": max(abs(value) for bar in moments for value in bar),
            "y": chain.movement(spread + 1)[1],
        }
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=2e-3), given
