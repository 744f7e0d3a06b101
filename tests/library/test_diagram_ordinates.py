"""The diagrams that are answers, against other methods: stiffness, anaStruct, free bodies and Hetényi's solution."""

import cmath
import math
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest

from benchmarks.fairness import handout_for, marked
from epura.authoring.catalog import find_problem, library_names
from epura.handout.tasks import Task
from epura.library.indeterminate.continuous_beam.schemes import LAYOUTS
from epura.library.torsion.fixed_shaft.schemes import SCHEMES as FIXED
from epura.library.torsion.shaft_in_tube.schemes import SCHEMES as IN_TUBE
from epura.problem.calculator import Detour
from epura.problem.rules import RulesInForce
from epura.problem.text import plain
from epura.variants.space import VariantSpace
from tests.plane_frames import Chain
from tests.shaft_stiffness import Element, solve_by_stiffness


def cases(name, count=6):
    """The givens and the steps in SI, and the diagrams' spans."""
    problem = find_problem(name, None)
    for variant in VariantSpace(problem).sample(count):
        solution = problem.solution(variant.givens, diagrams=True)
        values = {key: quantity.value for key, quantity in solution.quantities.items()}
        yield values, {plot.diagram.name: plot.spans for plot in solution.plots}


def ends(v, spans):
    return [v[name] for span in spans for name in (span.first, span.last)]


def close(expected, share=1e-6):
    return pytest.approx(list(expected), abs=share * max(map(abs, expected)))


def levels(values):
    return [value for value in values for _ in range(2)]


def joined(values):
    return [value for pair in pairwise(values) for value in pair]


def shaft(lengths, rigidities, torques, fixed):
    elements = [Element(i, i + 1, *pair) for i, pair in enumerate(zip(lengths, rigidities, strict=True))]
    result = solve_by_stiffness(elements, torques, fixed)
    return [torque for torque, _ in result.torques], result.rotations


def polar(outer, bore=0.0):
    return math.pi * (outer**4 - bore**4) / 32


@pytest.mark.parametrize("name", library_names())
def test_a_problem_that_demands_diagrams_has_them(name):
    problem = find_problem(name, None)
    if "diagram" in plain(problem.statement, "en"):
        assert problem.solution(VariantSpace(problem).named(None).givens, diagrams=True).plots


def test_shafts_that_ask_for_the_torque_alone():
    for v, plots in cases("shaft-design"):
        torques, _ = shaft([1] * 3, [1] * 3, {i: v[f"M{i + 1}"] for i in range(3)}, [3])
        assert ends(v, plots["T"]) == close(levels(torques))
    for v, plots in cases("allowable-torque"):
        torques, _ = shaft([1] * 3, [1] * 3, {i: v[f"m{i + 1}"] for i in range(3)}, [3])
        assert ends(v, plots["T"]) == close(levels(torques))


def test_stepped_check():
    for v, plots in cases("stepped-check"):
        torques, _ = shaft([1] * 5, [1] * 5, {0: v["M1"], 2: v["M2"], 4: v["M3"]}, [5])
        assert ends(v, plots["T"]) == close(levels(torques[::2]))
        stresses = [16 * abs(torque) / math.pi / v[f"d{i}"] ** 3 for torque, i in zip(torques, "12233", strict=True)]
        assert ends(v, plots["tau"]) == close(levels(stresses))


def test_zero_twist():
    for v, plots in cases("zero-twist"):
        rigidities = [v["G"] * polar(v["d"] * k) for k in (1, 1, v["k"], v["k"])]
        torques, turns = shaft([v[f"l{i}"] for i in "1234"], rigidities, {i: v[f"M{i}"] for i in (1, 2, 3)}, [0, 4])
        assert ends(v, plots["T"]) == close(levels(torques))
        assert ends(v, plots["phi"]) == close(joined(turns))


def test_stepped_cantilever():
    for v, plots in cases("stepped-cantilever"):
        d = v["d"]
        sections = [(v["k_d1"] * d, 0), (v["k_d2"] * d, 0), (d, v["k_d3"] * d)][:: 1 if v["scheme"] == "1" else -1]
        lengths, loads = [v[f"k_l{i}"] * v["l"] for i in "123"], {i: v[f"m{i}"] * v["M"] for i in (1, 2, 3)}
        torques, turns = shaft(lengths, [v["G"] * polar(*each) for each in sections], loads, [0])
        stresses = [torque * each[0] / 2 / polar(*each) for torque, each in zip(torques, sections, strict=True)]
        assert ends(v, plots["T"]) == close(levels(torques))
        assert ends(v, plots["tau"]) == close(levels(stresses))
        assert ends(v, plots["phi"]) == close(joined(turns))


def test_fixed_shaft():
    for v, plots in cases("fixed-shaft"):
        scheme, d = FIXED[v["scheme"]], v["d"]
        loads = {load.station: load.sign * v[load.name] for load in scheme.loads}
        rigidities = [v["G"] * v[f"I_{section}"] * d**4 for section in scheme.sections]
        torques, turns = shaft([v[name] for name in scheme.lengths], rigidities, loads, [0, 4])
        stresses = [abs(torque) / v[f"W_{each}"] / d**3 for torque, each in zip(torques, scheme.sections, strict=True)]
        assert ends(v, plots["T"]) == close(levels(torques))
        assert ends(v, plots["tau"]) == close(levels(stresses))
        assert ends(v, plots["phi"]) == close(joined(turns))


def test_shaft_in_tube():
    nodes = {"shaft": [0, 1, 2, 3], "tube": [0, 4, 5, 3], "disc": [3] * 4}
    for v, plots in cases("shaft-in-tube", 10):
        scheme, d, load = IN_TUBE[v["scheme"]], v["d"], v["M_adm"]
        constants = {"round": polar(d), "square": 0.141 * d**4, "tube": polar(1.8 * d, 1.6 * d)}
        moduli = {"round": polar(d) / (d / 2), "square": 0.208 * d**3, "tube": constants["tube"] / (0.9 * d)}
        members = {"shaft": scheme.sections, "tube": ["tube"] * 3}
        elements = [
            Element(*nodes[member][i : i + 2], v[scheme.lengths[i]], v["G"] * constants[section])
            for member, sections in members.items()
            for i, section in enumerate(sections)
        ]
        loads = {nodes[each.member][each.station]: each.sign * v.get(each.name, 1) * load for each in scheme.loads}
        result = solve_by_stiffness(elements, loads, [0])
        for first, (member, sections) in zip((0, 3), members.items(), strict=True):
            torques = [torque for torque, _ in result.torques[first : first + 3]]
            stresses = [torque / moduli[section] for torque, section in zip(torques, sections, strict=True)]
            assert ends(v, plots[f"T_{member}"]) == close(levels([torque / load for torque in torques]))
            assert ends(v, plots[f"tau_{member}"]) == close(levels(stresses))
            assert ends(v, plots[f"phi_{member}"]) == close(joined([result.rotations[i] for i in nodes[member]]))


def test_bending_torsion():
    for v, plots in cases("bending-torsion", 3):
        torque = v["P"] / v["n"]
        belt, tangential = cmath.rect(v["k"] * 2 * torque / v["D_p"], v["theta"]), 2 * torque / v["D_g"]
        assert ends(v, plots["T"]) == close(levels([0, torque]))
        for plane, forces in (("v", (tangential, belt.imag)), ("h", (0.36 * tangential, belt.real))):
            chain = Chain([(x, 0) for x in accumulate((v[name] for name in "abc"), initial=0)], 1e4)
            chain.pin(0)
            chain.roller(2)
            for joint, force in zip((1, 3) if v["overhung"] == "pulley" else (3, 1), forces, strict=True):
                chain.force(joint, force)
            chain.solve()
            moments = [chain.along(bar, "M")[end] for bar in range(3) for end in (0, -1)]
            assert ends(v, plots[f"M{plane}"]) == close(moments, 1e-4)


def test_a_moment_needs_its_sign_only_where_its_diagram_is_asked():
    problem = find_problem("bending-torsion", None)
    givens = VariantSpace(problem).named(None).givens
    ways = [(problem, False), (replace(problem, asked={"M_Cv"}), True), (problem, True)]
    signs = [each.solution(givens, diagrams=diagrams).questions["M_Cv"].signed for each, diagrams in ways]
    assert signs == [False, False, True]


def test_curved_bar():
    angles = np.linspace(0, math.pi / 2, 2001)
    for v, plots in cases("curved-bar"):
        # K is at the top of the ring, which runs clockwise from there. Closing, F points down and P to the left.
        force = (1 if v["sense"] == "closing" else -1) * complex(-v["P"], -v["F"])
        outwards = np.sin(angles) + 1j * np.cos(angles)
        moment = v["R"] * ((1j - outwards).conj() * force).imag
        curves = {"N": (force / (1j * outwards)).real, "Q": -(force / outwards).real, "M": moment}
        for name, curve in curves.items():
            (span,) = plots[name]
            assert ends(v, [span]) == close([curve[0], curve[-1]])
            assert v[span.shape] == ("plus" if curve[1000] > (curve[0] + curve[-1]) / 2 else "minus")
        peak, (span,) = np.argmax(abs(curves["Q"])), plots["Q"]
        assert (v[span.place], v[span.peak]) == pytest.approx((angles[peak], curves["Q"][peak]), rel=4e-3)


def test_elastic_foundation():
    for v, plots in cases("elastic-foundation"):
        bedding, stiffness = v["k1"] * v["b"], v["E"] * v["b"] * v["h"] ** 3 / 12
        root = (bedding / 4 / stiffness) ** 0.25 * (-1 + 1j)
        places = [v["c"] * (i / 2 + side) for i in range(-1, 4) for side in (-1e-9, 1e-9)][1:-1]
        for name, order, factor in (("y", 0, 1), ("M", 2, -stiffness), ("Q", 3, -stiffness)):
            expected = [
                sum(
                    factor
                    * force
                    * root.imag
                    / (2 * bedding)
                    * math.copysign(1, x - at) ** order
                    * ((1 - 1j) * root**order * cmath.exp(root * abs(x - at))).real
                    for at, force in ((0, v["F1"]), (v["c"], v["F2"]))
                )
                for x in places
            ]
            assert ends(v, plots[name]) == close(expected)


def test_continuous_beam():
    by_scheme = {v["scheme"]: (v, plots) for v, plots in cases("continuous-beam", 60)}
    assert set(by_scheme) == set(LAYOUTS)
    for v, plots in by_scheme.values():
        (spans, overhang), lengths, supports, loaded = LAYOUTS[v["scheme"]], [], [], {}
        for i, load in enumerate(spans, 1):
            loaded[load], first = len(lengths), v["a"] if load == "M" else v[f"l{i}"] / 2
            lengths += [v[f"l{i}"]] if load == "q" else [first, v[f"l{i}"] - first]
            supports.append(len(lengths))
        lengths += [v["l3"]] * bool(overhang)
        chain = Chain([(x, 0) for x in accumulate(lengths, initial=0)], 1e7)
        (chain.clamp if overhang else chain.pin)(0)
        for joint in supports:
            chain.roller(joint)
        for bar in [loaded["q"]] + [len(lengths) - 1] * ("q" in overhang):
            chain.spread(bar, -v["q"])
        chain.couple(loaded["M"] + 1, v)
        chain.force(len(lengths) if overhang else loaded["F"] + 1, v["F"])
        chain.solve()
        for name in "QM":
            expected = [chain.along(bar, name)[end] for bar in range(len(lengths)) for end in (0, -1)]
            assert ends(v, plots[name]) == close(expected, 1e-3)
        assert [span.length for span in plots["M"]] == close(lengths)
        assert v[plots["M"][loaded["q"]].peak] == pytest.approx(max(chain.along(loaded["q"], "M")), rel=1e-2)


def test_invented_support_moments_are_not_carried_by_the_shear_that_follows_from_them():
    problem = find_problem("continuous-beam", None)
    task = Task(problem, rules=RulesInForce(diagrams=True))
    handout = handout_for(task, VariantSpace(problem).named(None))
    factors = {"X1": 1.37, "X2": 0.71}
    detour = Detour(lambda step: step.value * factors[step.name] if step.name in factors else step.value)
    steps = handout.tasks[0].worked().solution.retrace(detour)
    sheet = {name: step.shown * factors[name] if name in factors else step.shown for name, step in steps.items()}
    assert {mark.question for mark in marked(handout, sheet).answers if mark.points < mark.most} == {"1.X1", "1.X2"}
