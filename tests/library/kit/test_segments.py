"""The course textbook's second example on bending (its figure 10.9), segment by segment."""

import pytest

from epura.library.kit.beams.scheme import Load
from epura.library.kit.beams.segments import beam_of, segments_of, work_segments
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Given, Problem

LOADS = [
    Load(FORCE, "R1", 1, 0),
    Load(FORCE, "R2", 1, 2),
    Load(COUPLE, "M", -1, 1),
    Load(SPREAD, "q", -1, 1, 4),
    Load(FORCE, "F", -1, 3),
]
BEAM = beam_of("ACBKE", "abcd", LOADS, {"R1": "R_A", "R2": "R_B"})


def test_the_equations_are_those_of_the_book():
    first, second, third, fourth = segments_of(BEAM)
    assert [each.origin for each in (first, second, third, fourth)] == list("ACKE")
    assert first.lines == [r"$\qquad 0\le x\le a;\quad$ $Q(x)=R_A;$", r"$\qquad M(x)=R_A\,x.$"]
    assert second.formulas == {"Q": "R1 - q * x", "M": "R1 * (a + x) - M - q * x**2 / 2"}
    assert third.formulas == {"Q": "q * (d + x) + F", "M": "- q * (d + x)**2 / 2 - F * x"}
    assert fourth.formulas == {"Q": "q * x", "M": "- q * x**2 / 2"}


def test_the_ordinates_are_those_of_the_book():
    found = []
    data = {"m": {"a": 2, "b": 2, "c": 1, "d": 2}, "kN": {"R1": -10, "R2": 150, "F": 40}}
    data |= {"kN/m": {"q": 20}, "kN*m": {"M": 50}}
    givens = [Given(name, unit, value=value) for unit, values in data.items() for name, value in values.items()]
    problem = Problem(
        name="example", title="", statement="", givens=givens, solve=lambda w: found.append(work_segments(w, BEAM))
    )
    values = {step.name: step.shown for step in problem.solution({}).steps}
    assert [values[name] for name in found[0].of("Q")] == pytest.approx([-10, -50, 100, 80, 40])
    assert [values[name] for name in found[0].of("M")] == pytest.approx([-20, -70, -130, -40])
