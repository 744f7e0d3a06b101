"""The largest load that a stepped cantilever's strength allows, and its twist under that load."""

from collections.abc import Mapping
from dataclasses import replace

from epura.library.kit import shafts
from epura.library.kit.diagrams import TORQUE
from epura.library.kit.shafts.diagrams import Spans
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion import signed_torques
from epura.library.torsion.allowable_torque import figures
from epura.library.torsion.signed_torques import from_the_left, mistakes_from_the_left
from epura.library.torsion.signed_torques.variants import (
    has_a_clear_peak,
    has_usual_shoulders,
    load_choices,
    none_is_slight,
)
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.mechanics.torsion_sections import circle
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

SPANS = range(1, 4)
LOADS = ["m1", "m2", "m3"]
MULTIPLES = replace(TORQUE, unit="", symbol="T/M")


def solve(w: Work) -> None:
    w.heading(signed_torques.say("torques_heading"))
    w.note(signed_torques.say("from_the_left_note"))
    w.note(say("multiples_note"))
    for i in SPANS:
        also, mistakes = [f"t{i - 1} - m{i}"] if i > 1 else [], mistakes_from_the_left(LOADS[:i])
        w.step(f"t{i}", from_the_left(LOADS[:i]), ask=say("t", span=i), also=also, mistakes=mistakes)

    w.heading(say("strength_heading"))
    w.note(say("section_note"))
    at_yield = Mistake("safety_factor_left_out", "tau_y", say("safety_factor_left_out"))
    w.step("tau_adm", "tau_y / n_y", "MPa", symbol=r"[\tau]", ask=shafts.say("allowable_stress"), mistakes=[at_yield])
    for i in SPANS:
        shafts.polar_modulus(w, f"Wp{i}", f"d{i}", symbol=f"W_{{p{i}}}", ask=say("Wp", span=i))
    w.note(say("strength_note"))
    for i in SPANS:
        w.step(
            f"M_adm{i}",
            f"tau_adm * Wp{i} / abs(t{i})",
            "N*m",
            symbol=f"[M]_{i}",
            ask=say("M_span", span=i),
            signed=False,
            mistakes=[Mistake("torque_for_parameter", f"tau_adm * Wp{i}", say("torque_for_parameter"))],
        )
    w.note(say("critical_note"))
    weakest = w.decide(weakest_spans, "M_adm1", "M_adm2", "M_adm3")
    critical = w.choice("critical", weakest, {str(i): str(i) for i in SPANS}, ask=signed_torques.say("critical"))
    w.step(
        "M_adm",
        "min(M_adm1, M_adm2, M_adm3)",
        "N*m",
        symbol="[M]",
        ask=say("M_adm"),
        signed=False,
        also=[f"M_adm{critical}"],
        mistakes=[Mistake("highest_limit_taken", "max(M_adm1, M_adm2, M_adm3)", say("highest_limit_taken"))],
    )

    w.heading(signed_torques.say("rotations_heading"))
    w.note(say("twist_note"))
    for i in SPANS:
        section = f"pi * d{i}**4"
        also, mistakes = [f"Wp{i} * d{i} / 2"], [shafts.mistake("axial_moment", f"{section} / 64")]
        w.step(f"Ip{i}", f"{section} / 32", "cm^4", symbol=f"I_{{p{i}}}", also=also, mistakes=mistakes)
    for i in SPANS:
        w.step(f"phi{i}", f"t{i} * M_adm * l{i} / (G * Ip{i})", "deg", symbol=rf"\Delta\varphi_{i}")
    w.note(say("total_note"))
    unsigned = shafts.mistake("signs_of_twists_ignored", "abs(phi1) + abs(phi2) + abs(phi3)")
    w.step("phi", "abs(phi1 + phi2 + phi3)", "deg", ask=say("phi"), signed=False, mistakes=[unsigned])
    Spans("ABCD", ["l1", "l2", "l3"], "123").ask_levels(w, MULTIPLES, ["t1", "t2", "t3"])
    w.figure(lambda: figures.diagrams_figure(w))


def weakest_spans(*limits: float) -> list[str]:
    least = min(limits) * (1 + 1e-9)
    return [str(i) for i, limit in enumerate(limits, 1) if not limit > least]


def has_one_clearly_critical_span(given: Mapping[str, float | str]) -> bool:
    """And proportions that a designer might choose, and twists that do not nearly cancel."""
    diameters = [float(given[f"d{i}"]) for i in SPANS]
    if not has_usual_shoulders(diameters):
        return False
    sections = [circle(diameter) for diameter in diameters]
    spans = [Span(float(given[f"l{i}"]), section.constant) for i, section in zip(SPANS, sections, strict=True)]
    shaft = solve_shaft(Shaft(spans, [*(float(given[name]) for name in LOADS), 0.0]), right_fixed=True)
    torques = [torque for torque, _ in shaft.torques]
    stresses = [abs(torque) / section.modulus for torque, section in zip(torques, sections, strict=True)]
    return (
        none_is_slight(torques, 0.2)
        and none_is_slight(stresses, 0.25)
        and has_a_clear_peak(stresses)
        and abs(shaft.rotations[0]) > 0.45 * sum(map(abs, shaft.twists))
    )


PROBLEM = Problem(
    name="allowable-torque",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(name, "", say("multiples")) for name in LOADS),
        *(Given(f"d{i}", "mm", signed_torques.say("diameters"), above=0) for i in SPANS),
        *(Given(f"l{i}", "m", signed_torques.say("spans"), above=0) for i in SPANS),
        Given("tau_y", "MPa", say("yield_stress"), symbol=indexed(r"\tau_#", "yield"), above=0),
        Given("n_y", "", say("safety_factor"), symbol="[n]", above=0),
        shafts.SHEAR_MODULUS,
    ],
    variants=[
        *(Choices.between(f"l{i}", 0.2, 0.5, 0.1) for i in SPANS),
        Choices("tau_y", [160, 170, 190, 220, 260, 300, 350]),
        Choices("n_y", [2, 2.2, 2.5, 2.8, 3]),
        *load_choices(LOADS, 0.6, 3, 0.2),
        *(Choices.between(f"d{i}", 26, 64, 2) for i in SPANS),
    ],
    allows=has_one_clearly_critical_span,
    solve=solve,
    crux=["M_adm?"],
    trap="torque_for_parameter",
    sketch=figures.sketch,
    conventions=[*signed_torques.CONVENTIONS, say("spans_convention")],
)
