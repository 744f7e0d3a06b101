"""Balance four pulleys, size their shaft for strength and stiffness, and find how far each pulley turns."""

import math
from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.shafts.diagrams import TORQUE_IN_KNM, Spans
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8, is_clear_cut
from epura.library.kit.topics import topic
from epura.library.torsion import signed_torques
from epura.library.torsion.shaft_design import figures
from epura.library.torsion.signed_torques import from_the_left, largest_magnitude, mistakes_from_the_left
from epura.library.torsion.signed_torques.variants import load_choices, none_is_slight
from epura.mechanics.shafts import Shaft, Span, solve_shaft
from epura.mechanics.torsion_sections import circle
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

SPANS = range(1, 4)
LOADS = ["M1", "M2", "M3", "M4"]


def solve(w: Work) -> None:
    w.heading(signed_torques.say("torques_heading"))
    w.note(say("balance_note"))
    w.step("M4", from_the_left(LOADS[:3]), "kN*m", ask=say("M4"))
    w.note(signed_torques.say("from_the_left_note"))
    for i in SPANS:
        from_the_last = f"T{i - 1} - M{i}" if i > 1 else "-M1"
        w.step(
            f"T{i}",
            from_the_left(LOADS[:i]),
            "kN*m",
            ask=signed_torques.say("torque", span=i),
            also=[from_the_last, " + ".join(LOADS[i:])],
            mistakes=mistakes_from_the_left(LOADS[:i]),
        )
    on_a_pulley = Mistake("pulley_torque_as_largest", largest_magnitude(*LOADS), say("pulley_torque_as_largest"))
    w.step("T_max", largest_magnitude("T1", "T2", "T3"), "kN*m", symbol=r"T_{\max}", mistakes=[on_a_pulley])

    w.heading(say("diameter_heading"))
    w.note(say("conditions_note"))
    in_degrees = Mistake("degrees_for_radians", "theta_adm * 180 / pi", say("degrees_for_radians"))
    w.step("theta", "theta_adm", "rad/m", symbol=r"[\theta]", mistakes=[in_degrees])
    shafts.diameter_for_strength(w, "d_strength", "T_max", symbol=r"d_\tau", ask=say("d_strength"))
    shafts.diameter_for_stiffness(w, "d_stiffness", "T_max", symbol=r"d_\theta", ask=say("d_stiffness"))
    w.note(shafts.say("take_standard_size"))
    w.size("d", "max(d_strength, d_stiffness)", "mm", ENDING_IN_0_2_5_8, ask=say("d"))
    w.note(say("stress_note"))
    shafts.polar_modulus(w, "Wp", "d", symbol="W_p")
    w.step("tau_max", "T_max / Wp", "MPa", symbol=r"\tau_{\max}", ask=signed_torques.say("tau_max"), signed=False)

    w.heading(signed_torques.say("rotations_heading"))
    w.note(say("rotations_note"))
    shafts.polar_moment(w, "Ip", "d", symbol="I_p", ask=say("Ip"))
    twists = [f"T{i} * l{i} / (G * Ip)" for i in SPANS]
    w.step("phi2", twists[0], "deg", ask=say("phi", pulley=2))
    for i in (3, 4):
        w.step(
            f"phi{i}",
            f"phi{i - 1} + {twists[i - 2]}",
            "deg",
            ask=say("phi", pulley=i),
            also=[" + ".join(twists[: i - 1])],
            mistakes=[signed_torques.mistake("twist_of_one_span", twists[i - 2])],
        )
    Spans("1234", ["l1", "l2", "l3"]).ask_levels(w, TORQUE_IN_KNM, ["T1", "T2", "T3"])
    w.figure(lambda: figures.diagrams_figure(w))


def has_clear_diagrams_and_size(given: Mapping[str, float | str]) -> bool:
    loads = [float(given[name]) for name in LOADS[:3]]
    loads.append(-sum(loads))
    if not none_is_slight(loads, 0.15):
        return False
    shaft = solve_shaft(Shaft([Span(float(given[f"l{i}"]), 1) for i in SPANS], loads))
    torques = [torque for torque, _ in shaft.torques]
    peak, unit = 1e3 * max(map(abs, torques)), circle(1)
    stress, modulus, twist = (float(given[name]) for name in ("tau_adm", "G", "theta_adm"))
    for_strength = (peak / (1e6 * stress * unit.modulus)) ** (1 / 3)
    for_stiffness = (peak / (1e9 * modulus * math.radians(twist) * unit.constant)) ** (1 / 4)
    least = 1e3 * max(for_strength, for_stiffness)
    # From 100 mm on, three figures are too coarse for sizes that are 2 mm apart.
    return (
        none_is_slight(torques, 0.2)
        and none_is_slight(shaft.rotations[1:], 0.2)
        and least < 100
        and is_clear_cut(least, ENDING_IN_0_2_5_8)
    )


PROBLEM = Problem(
    name="shaft-design",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(name, "kN*m", signed_torques.say("torques")) for name in LOADS[:3]),
        *(Given(f"l{i}", "m", signed_torques.say("spans"), above=0) for i in SPANS),
        shafts.ALLOWABLE_STRESS,
        shafts.ALLOWABLE_TWIST,
        shafts.SHEAR_MODULUS,
    ],
    variants=[
        *load_choices(LOADS[:3], 0.4, 3, 0.1),
        *(Choices.between(f"l{i}", 0.4, 1.2, 0.1) for i in SPANS),
        Choices.between("tau_adm", 20, 50, 5),
        Choices("theta_adm", [0.25, 0.4, 0.5, 0.6, 0.8, 1.0]),
    ],
    allows=has_clear_diagrams_and_size,
    solve=solve,
    crux=["T2", "d_strength", "d_stiffness"],
    trap="degrees_for_radians",
    sketch=figures.sketch,
    conventions=[
        *signed_torques.CONVENTIONS,
        signed_torques.say("rotation_convention"),
        shafts.say("from_left_to_right"),
        shafts.say("sizes_0_2_5_8"),
    ],
)
