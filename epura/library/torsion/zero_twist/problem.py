"""Find the end torque that undoes a cantilever's twist, size the shaft, and close its diagram of rotations."""

from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.shafts.diagrams import ROTATION, TORQUE_IN_KNM, Spans
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8, is_clear_cut
from epura.library.kit.topics import topic
from epura.library.torsion import signed_torques
from epura.library.torsion.signed_torques import largest_magnitude
from epura.library.torsion.signed_torques.variants import load_choices, none_is_slight
from epura.library.torsion.zero_twist import figures
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.mechanics.torsion_sections import circle
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

SPANS = range(1, 5)
LOADS = ["M1", "M2", "M3"]
TWISTS = [f"T{i} * l{i} / (G * {'Ip' if i <= 2 else 'k**4 * Ip'})" for i in SPANS]


def solve(w: Work) -> None:
    w.heading(say("unknown_heading"))
    w.note(say("reduced_note"))
    w.step("a1", "l1", "m")
    w.step("a2", "a1 + l2", "m")
    for i in (3, 4):
        uniform = Mistake("step_ignored", f"a{i - 1} + l{i}", say("step_ignored"))
        w.step(f"a{i}", f"a{i - 1} + l{i} / k**4", "m", mistakes=[uniform])
    w.note(say("alone_note"))
    for i in (1, 2, 3):
        w.step(f"Phi{i}", f"M{i} * a{i}", "kN*m^2", symbol=rf"\Phi_{i}", ask=say("Phi", load=i))
    w.note(say("condition_note"))
    balancing = Mistake("balance_for_twist", "-(M1 + M2 + M3)", say("balance_for_twist"))
    w.step("X", "-(Phi1 + Phi2 + Phi3) / a4", "kN*m", ask=say("X"), mistakes=[balancing])

    w.heading(signed_torques.say("torques_heading"))
    w.note(say("torques_note"))
    w.step("T4", "X", "kN*m")
    for i in (3, 2, 1):
        w.step(
            f"T{i}",
            f"T{i + 1} + M{i}",
            "kN*m",
            ask=signed_torques.say("torque", span=i),
            also=[" + ".join(["X", *LOADS[i - 1 :]])] * 2,
            mistakes=[signed_torques.mistake("nearest_load_only", f"M{i}")],
        )

    w.heading(say("diameter_heading"))
    w.note(say("strength_note"))
    w.step("T_AC", largest_magnitude("T1", "T2"), "kN*m", symbol="T_{AC}")
    w.step("T_CE", largest_magnitude("T3", "T4"), "kN*m", symbol="T_{CE}")
    shafts.diameter_for_strength(w, "d_AC", "T_AC", symbol="d_{AC}")
    shafts.diameter_for_strength(w, "d_CE", "T_CE", symbol="d_{CE}")
    w.step("d_min", "max(d_AC, d_CE / k)", "mm", symbol=r"d_{\min}", ask=say("d_min"), bounds=POSITIVE)
    w.note(shafts.say("take_standard_size"))
    w.size("d", "d_min", "mm", ENDING_IN_0_2_5_8, ask=say("d"))

    w.heading(signed_torques.say("rotations_heading"))
    w.note(say("rotations_note"))
    shafts.polar_moment(w, "Ip", "d", symbol="I_p", ask=say("Ip"))
    for i, section in enumerate("BCD"):
        from_the_wall, from_the_end = " + ".join(TWISTS[: i + 1]), f"-({' + '.join(TWISTS[i + 1 :])})"
        w.step(
            f"phi_{section}",
            f"phi_{'BCD'[i - 1]} + {TWISTS[i]}" if i else TWISTS[0],
            "deg",
            symbol=rf"\varphi_{section}",
            ask=say("phi", section=section),
            also=[from_the_wall, from_the_end],
            mistakes=[signed_torques.mistake("twist_of_one_span", TWISTS[i])] if i else [],
        )
    w.note(say("closure_note"))
    w.step("phi_E", f"phi_D + {TWISTS[3]}", "deg", symbol=r"\varphi_E")
    spans, rates = Spans("ABCDE", [f"l{i}" for i in SPANS]), ["1 / (G * Ip)"] * 2 + ["1 / (G * k**4 * Ip)"] * 2
    spans.ask_levels(w, TORQUE_IN_KNM, [f"T{i}" for i in SPANS])
    spans.ask_rotations(w, ROTATION, ["0", "phi_B", "phi_C", "phi_D", "0"], TORQUE_IN_KNM, rates)
    w.figure(lambda: figures.diagrams_figure(w))


def has_clear_diagrams_and_size(given: Mapping[str, float | str]) -> bool:
    sections = [circle(1 if i <= 2 else float(given["k"])) for i in SPANS]
    spans = [Span(float(given[f"l{i}"]), section.constant) for i, section in zip(SPANS, sections, strict=True)]
    loads = [float(given[name]) for name in LOADS]
    shaft = solve_shaft(Shaft(spans, [0.0, *loads, 0.0]), left_fixed=True, right_fixed=True)
    torques = [torque for torque, _ in shaft.torques]
    peak = max(abs(torque) / section.modulus for torque, section in zip(torques, sections, strict=True))
    # kN*m over MPa is a million cubic millimetres.
    least = 100 * (peak / float(given["tau_adm"])) ** (1 / 3)
    return (
        none_is_slight([*loads, *torques], 0.2)
        and none_is_slight(shaft.rotations[1:-1], 0.25)
        and is_clear_cut(least, ENDING_IN_0_2_5_8)
    )


PROBLEM = Problem(
    name="zero-twist",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(name, "kN*m", signed_torques.say("torques")) for name in LOADS),
        *(Given(f"l{i}", "m", signed_torques.say("spans"), above=0) for i in SPANS),
        Given("k", "", say("diameter_ratio"), above=0),
        shafts.ALLOWABLE_STRESS,
        shafts.SHEAR_MODULUS,
    ],
    variants=[
        *load_choices(LOADS, 0.5, 3, 0.1),
        *(Choices.between(f"l{i}", 0.6, 1.6, 0.1) for i in SPANS),
        Choices("k", [1.1, 1.15, 1.2, 1.25, 1.3]),
        Choices.between("tau_adm", 30, 70, 5),
    ],
    allows=has_clear_diagrams_and_size,
    solve=solve,
    crux=["Phi3", "X"],
    trap="step_ignored",
    sketch=figures.sketch,
    conventions=[
        *signed_torques.CONVENTIONS,
        signed_torques.say("rotation_convention"),
        shafts.say("sizes_0_2_5_8"),
        say("size_convention"),
    ],
)
