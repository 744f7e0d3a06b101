"""Find the reactions of a shaft fixed at both ends, size it, and check that its twists close."""

import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.diagrams import TORQUE
from epura.library.kit.shafts.diagrams import ROTATION, STRESS_MAGNITUDE, Spans
from epura.library.kit.shafts.formulas import largest_ratio, signed_sum
from epura.library.kit.shafts.scheme import Scheme
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.fixed_shaft import figures
from epura.library.torsion.fixed_shaft.model import reaction_signs, tube_ratios, twisted
from epura.library.torsion.fixed_shaft.schemes import DEALT, RECTANGLE_HEIGHT, SCHEMES
from epura.mechanics.torsion_sections import rectangle_coefficients
from epura.problem import Choices, Given, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

# A torque below this share of the largest would be mostly rounding error on paper.
_LEAST_TORQUE = 0.1
# I = 0.1 d^4 must leave the first answer most of its tolerance.
_TENTH_FOR_PI_32, _MOST_DRIFT = 0.1 / (math.pi / 32), 0.015


def solve(w: Work) -> None:
    scheme = SCHEMES[w.text("scheme")]
    w.figure(lambda: figures.sketch(w, with_reactions=True))
    find_sections(w, scheme)
    find_torques(w, scheme)
    find_size(w, scheme)
    find_rotations(w, scheme)
    ask_diagrams(w, scheme)
    w.figure(lambda: figures.diagrams(w))
    check_closure(w, scheme)


def find_sections(w: Work, scheme: Scheme) -> None:
    w.heading(say("sections_heading"))
    w.note(say("sections_note"))
    alpha, beta, _ = rectangle_coefficients(w["k1"])
    height, width = RECTANGLE_HEIGHT, f"({RECTANGLE_HEIGHT} / k1)"
    polar = shafts.mistake("polar_moment_of_rectangle", f"{height} * {width} * ({height}**2 + {width}**2) / 12")
    w.step("I_rectangle", f"{beta:g} * {height} * {width}**3", symbol=indexed(r"\bar I_#", "torsion"), mistakes=[polar])
    w.step("W_rectangle", f"{alpha:g} * {height} * {width}**2", symbol=indexed(r"\bar W_#", "torsion"))
    outer, bore = tube_ratios(w.__getitem__)
    tube = f"pi * ({outer}**4 - {bore}**4)"
    for name, formula, symbol, mistake, wrong in [
        ("I_tube", f"{tube} / 32", r"\bar I_p^{\circ}", "axial_moment", f"{tube} / 64"),
        ("W_tube", f"{tube} / (16 * {outer})", r"\bar W_p^{\circ}", "bending_modulus", f"{tube} / (32 * {outer})"),
        ("I_round", "pi / 32", r"\bar I_p", "axial_moment", "pi / 64"),
        ("W_round", "pi / 16", r"\bar W_p", "bending_modulus", "pi / 32"),
    ]:
        w.step(name, formula, symbol=symbol, mistakes=[shafts.mistake(mistake, wrong)])
    w.note(say("flexibility_note"))
    for i, section, length in zip(scheme.numbers, scheme.sections, scheme.lengths, strict=True):
        by_length = shafts.mistake("sections_ignored", length)
        w.step(f"f{i}", f"{length} / I_{section}", "m", symbol=f"f_{{{scheme.span_name(i)}}}", mistakes=[by_length])


def find_torques(w: Work, scheme: Scheme) -> None:
    w.heading(say("reactions_heading"))
    w.note(say("compatibility_note"))
    signs = reaction_signs(scheme, w.__getitem__)
    for end, formula in zip("AB", reactions(scheme, *signs), strict=True):
        w.step(f"M_{end}", formula, "N*m", ask=say("reaction", end=end), signed=False)

    w.heading(say("torques_heading"))
    for i in scheme.numbers:
        span, (formula, *also) = scheme.span_name(i), span_torque(scheme, i, *signs)
        w.step(f"T{i}", formula, "N*m", symbol=f"T_{{{span}}}", ask=say("T", span=span), also=also)


def find_size(w: Work, scheme: Scheme) -> None:
    w.heading(say("size_heading"))
    w.note(say("size_note"))
    spans = list(zip(scheme.numbers, scheme.sections, strict=True))
    stress, twist = (largest_ratio((f"T{i}", f"{kind}_{section}") for i, section in spans) for kind in "WI")
    w.step("d_strength", f"root({stress} / tau_adm, 3)", "mm", symbol=r"d_\tau", ask=say("d_strength"), bounds=POSITIVE)
    w.step("theta", "theta_adm", "rad/m", symbol=indexed(r"[\theta]_#", "radians"))
    w.step(
        "d_stiffness",
        f"root({twist} / (G * theta), 4)",
        "mm",
        symbol=r"d_\theta",
        ask=say("d_stiffness"),
        bounds=POSITIVE,
    )
    w.size("d", "max(d_strength, d_stiffness)", "mm", ENDING_IN_0_2_5_8, ask=say("d"))

    w.heading(say("stress_heading"))
    for i, section in spans:
        span, formula = scheme.span_name(i), f"abs(T{i}) / (W_{section} * d**3)"
        w.step(f"tau{i}", formula, "MPa", symbol=rf"\tau_{{{span}}}", ask=say("tau", span=span), signed=False)


def find_rotations(w: Work, scheme: Scheme) -> None:
    w.heading(say("twist_heading"))
    for i in scheme.numbers:
        w.step(f"twist{i}", f"T{i} * f{i} / (G * d**4)", "mrad", symbol=rf"\varphi_{{{scheme.span_name(i)}}}")
    w.note(say("rotations_note"))
    for i, station in enumerate(scheme.stations[1:-1], 1):
        from_a = " + ".join(f"twist{j}" for j in scheme.numbers[:i])
        from_b = " ".join(f"- twist{j}" for j in scheme.numbers[i:])
        from_neighbour = f"phi_{scheme.stations[i - 1]} + twist{i}" if i > 1 else from_a
        w.step(f"phi_{station}", from_a, "deg", ask=say("phi", station=station), also=[from_b, from_neighbour])


def ask_diagrams(w: Work, scheme: Scheme) -> None:
    spans, inner = Spans(scheme.stations, scheme.lengths), (f"phi_{station}" for station in scheme.stations[1:-1])
    spans.ask_levels(w, TORQUE, [f"T{i}" for i in scheme.numbers])
    spans.ask_levels(w, STRESS_MAGNITUDE, [f"tau{i}" for i in scheme.numbers])
    rates = [f"1 / (G * I_{section} * d**4)" for section in scheme.sections]
    spans.ask_rotations(w, ROTATION, ["0", *inner, "0"], TORQUE, rates)


def check_closure(w: Work, scheme: Scheme) -> None:
    w.heading(say("closure_heading"))
    w.note(say("closure_note"))
    twists = list(zip(scheme.numbers, twisted(scheme, w.__getitem__).twists, strict=True))
    positive, negative = ([f"twist{i}" for i, twist in twists if sign * twist >= 0] for sign in (1, -1))
    w.step("positive", " + ".join(positive), "mrad", symbol=r"\varphi_+")
    w.step("negative", f"abs({' + '.join(negative)})", "mrad", symbol=r"\varphi_-")
    w.step("closure", "2 * abs(positive - negative) / (positive + negative)", "%", symbol=r"\delta")
    w.compare("closure", "closure_adm")


@cache
def reactions(scheme: Scheme, sign_at_a: int, sign_at_b: int) -> tuple[str, str]:
    """The magnitude at A from compatibility, and that at B from equilibrium."""

    def reduced_length(station: int) -> str:
        return f"({' + '.join(f'f{i}' for i in scheme.numbers[station:])})"

    turning = ((-sign_at_a * load.sign, f"{load.name} * {reduced_length(load.station)}") for load in scheme.loads)
    others = [*((load.sign, load.name) for load in scheme.loads), (sign_at_a, "M_A")]
    return (
        f"({signed_sum(turning)}) / {reduced_length(0)}",
        signed_sum((-sign_at_b * sign, name) for sign, name in others),
    )


@cache
def span_torque(scheme: Scheme, span: int, sign_at_a: int, sign_at_b: int) -> tuple[str, str, str]:
    """The torque in a span three ways: from the left, from the right, and from the span before."""
    left = [(-sign_at_a, "M_A"), *((-load.sign, load.name) for load in scheme.loads if load.station < span)]
    right = [(sign_at_b, "M_B"), *((load.sign, load.name) for load in scheme.loads if load.station >= span)]
    jump = [(-load.sign, load.name) for load in scheme.loads if load.station == span - 1]
    return signed_sum(left), signed_sum(right), signed_sum([(1, f"T{span - 1}"), *jump] if span > 1 else left)


def suits_paper(given: Mapping[str, float | str]) -> bool:
    if given["k1"] == given["k2"]:
        # A tube without a wall is a fault of the table, which solving reports; refusing it would hide it.
        return True
    scheme = SCHEMES[str(given["scheme"])]
    shaft, by_hand = (twisted(scheme, lambda name: float(given[name]), factor) for factor in (1, _TENTH_FOR_PI_32))
    torques = [abs(torque) for torque, _ in shaft.torques]
    return min(torques) >= _LEAST_TORQUE * max(torques) and math.isclose(
        shaft.left_reaction, by_hand.left_reaction, rel_tol=_MOST_DRIFT
    )


PROBLEM = Problem(
    name="fixed-shaft",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(f"l{i}", "m", say("lengths"), above=0) for i in (1, 2, 3)),
        Given("k1", "", say("ratios"), above=1),
        Given("k2", "", say("ratios"), above=0),
        *(Given(f"M{i}", "N*m", say("torques"), above=0) for i in (1, 2)),
        Given("M3", "N*m", say("torques"), value=500, above=0, listed=False),
        shafts.ALLOWABLE_STRESS,
        shafts.ALLOWABLE_TWIST,
        shafts.SHEAR_MODULUS,
        Given("closure_adm", "%", symbol=r"[\delta]", value=3, above=0, listed=False),
        Given("scheme", label=say("scheme"), options=list(SCHEMES), listed=False),
    ],
    variants=[Table(Path(__file__).with_name("variants.csv")), Choices("scheme", DEALT, prefix="S")],
    allows=suits_paper,
    solve=solve,
    crux=["M_A"],
    trap="sections_ignored",
    sketch=figures.sketch,
    sketch_in_working=True,
    conventions=[
        say("method"),
        shafts.say("from_left_to_right"),
        shafts.say("sign_convention"),
        shafts.say("rotation_convention"),
        shafts.say("sizes_0_2_5_8"),
    ],
)
