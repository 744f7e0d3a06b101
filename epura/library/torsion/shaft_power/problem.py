"""From a shaft's measured twist to its torque, its power and its stress."""

import math
from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.library.torsion.shaft_power import figures
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    w.heading(say("torque_heading"))
    w.note(say("torque_note"))
    in_degrees = Mistake("degrees_for_radians", "phi * 180 / pi", say("degrees_for_radians"))
    w.step("phi_rad", "phi", "rad", symbol=r"\varphi", mistakes=[in_degrees])
    shafts.polar_moment(w, "Ip", "d", symbol="I_p", ask=say("Ip"))
    w.step("T", "G * Ip * phi_rad / l", "kN*m", ask=say("T"), signed=False)
    w.figure(lambda: figures.diagrams_figure(w))

    w.heading(say("power_heading"))
    w.note(say("power_note"))
    in_turns = Mistake("turns_for_radians", "n / (2 * pi)", say("turns_for_radians"))
    w.step("omega", "n", "rad/s", ask=say("omega"), mistakes=[shafts.rpm_for_radians("n"), in_turns])
    w.step("P", "T * omega", "kW", ask=say("P"), signed=False)

    w.heading(say("stress_heading"))
    w.note(say("stress_note"))
    w.step(
        "Wp",
        "pi * d**3 / 16",
        "cm^3",
        symbol="W_p",
        ask=say("Wp"),
        also=["2 * Ip / d"],
        mistakes=[shafts.mistake("bending_modulus", "pi * d**3 / 32")],
        bounds=POSITIVE,
    )
    other_stresses = ["T / Wp", "T * d / (2 * Ip)"]
    w.step("tau_max", "T / Wp", "MPa", symbol=r"\tau_{\max}", ask=say("tau_max"), signed=False, also=other_stresses)
    w.figure(lambda: figures.section_figure(w))
    w.note(say("allowable_note"))
    w.step("T_adm", "tau_adm * Wp", "kN*m", symbol="[T]")
    other_powers = ["P * tau_adm / tau_max"] * 2
    w.step("P_adm", "T_adm * omega", "kW", symbol="[P]", ask=say("P_adm"), signed=False, also=other_powers)


def works_at_a_usual_stress(given: Mapping[str, float | str]) -> bool:
    modulus, twist, diameter, length, allowable = (float(given[name]) for name in ("G", "phi", "d", "l", "tau_adm"))
    # GPa times mm over m is MPa.
    stress = modulus * math.radians(twist) * diameter / (2 * length)
    return 0.35 * allowable <= stress <= 0.9 * allowable


PROBLEM = Problem(
    name="shaft-power",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        Given("d", "mm", say("diameter"), above=0),
        Given("l", "m", say("length"), above=0),
        Given("phi", "deg", say("twist"), symbol=r"\varphi", above=0),
        Given("n", "rpm", say("speed"), above=0),
        shafts.ALLOWABLE_STRESS,
        shafts.SHEAR_MODULUS,
    ],
    variants=[
        Choices.between("d", 50, 200, 5),
        Choices.between("l", 1.5, 8, 0.5),
        Choices.between("phi", 0.6, 4.5, 0.1),
        Choices.between("n", 80, 600, 10),
        Choices.between("tau_adm", 40, 80, 5),
    ],
    allows=works_at_a_usual_stress,
    solve=solve,
    crux=["T", "P_adm"],
    trap="degrees_for_radians",
    sketch=figures.sketch,
)
