"""The stress, the deflection and the energy of a spring, and the force that closes its coils."""

import math
from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.springs import close_coiled
from epura.library.springs.helical_spring import figures
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

FORCES = [*range(40, 200, 10), *range(200, 500, 20), *range(500, 1250, 50)]


def solve(w: Work) -> None:
    w.heading(say("stress_heading"))
    w.note(close_coiled.say("stress_note"))
    w.figure(figures.cut_figure)
    w.step(
        "T", "F * D / 2", "N*m", ask=say("T"), signed=False, mistakes=[close_coiled.mistake("diameter_as_arm", "F * D")]
    )
    w.step("Wp", "pi * d**3 / 16", "mm^3", symbol="W_p", ask=say("Wp"), bounds=POSITIVE)
    close_coiled.wahl_factor(w)
    w.step(
        "tau",
        "k * T / Wp",
        "MPa",
        symbol=r"\tau_{\max}",
        ask=say("tau"),
        signed=False,
        also=["k * 8 * F * D / (pi * d**3)"],
        mistakes=[close_coiled.mistake("wahl_factor_left_out", "T / Wp")],
    )

    w.heading(say("deflection_heading"))
    w.note(say("stiffness_note"))
    close_coiled.stiffness(w, ask=say("C"))
    from_sizes = "8 * F * D**3 * n / (G * d**4)"
    w.step("deflection", "F / C", "mm", symbol=r"\lambda", ask=say("deflection"), signed=False, also=[from_sizes])
    w.note(say("energy_note"))
    doubled = Mistake("half_left_out", "F * deflection", say("half_left_out"))
    w.step(
        "U",
        "F * deflection / 2",
        "J",
        ask=say("U"),
        also=["F**2 / (2 * C)", f"F * {from_sizes} / 2"],
        mistakes=[doubled],
        bounds=POSITIVE,
    )

    w.heading(say("closing_heading"))
    w.note(say("closing_note"))
    one_gap = Mistake("one_gap_closed", "s", say("one_gap_closed"))
    w.step("deflection_closed", "n * s", "mm", symbol=indexed(r"\lambda_#", "closed_coils"), mistakes=[one_gap])
    also = ["G * d**4 * s / (8 * D**3)", "F * deflection_closed / deflection"]
    w.step(
        "F_closed",
        "C * deflection_closed",
        "N",
        symbol=indexed("F_#", "closed_coils"),
        ask=say("F_closed"),
        signed=False,
        also=also,
    )
    close_coiled.stress(
        w,
        "tau_closed",
        "F_closed",
        symbol=indexed(r"\tau_#", "closed_coils"),
        ask=say("tau_closed"),
        also=["tau * F_closed / F"],
    )
    w.figure(lambda: figures.characteristic(w))


def is_a_sound_spring(given: Mapping[str, float | str]) -> bool:
    """Of a usual index and a small pitch, too short to buckle, open under its load and elastic when closed."""
    force, coil, wire, coils, gap, modulus = (float(given[name]) for name in ("F", "D", "d", "n", "s", "G"))
    closing = 1e3 * modulus * wire**4 * gap / (8 * coil**3)
    return (
        5 <= coil / wire <= 12.5
        and wire + gap <= 0.4 * coil
        and coils * (wire + gap) <= 2.6 * coil
        and 0.35 <= force / closing <= 0.85
        and 150 <= 8 * closing * coil / (math.pi * wire**3) <= 550
    )


PROBLEM = Problem(
    name="helical-spring",
    title=say("title"),
    topic=topic("springs"),
    statement=say("statement"),
    givens=[
        Given("D", "mm", close_coiled.say("mean_diameter"), above=0),
        Given("d", "mm", close_coiled.say("wire_diameter"), above=0),
        Given("n", "", close_coiled.say("coils"), above=0),
        Given("s", "mm", say("gap"), above=0),
        Given("F", "N", say("force"), above=0),
        shafts.SHEAR_MODULUS,
    ],
    variants=[
        Choices.between("D", 30, 70, 2),
        Choices("d", [3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8]),
        Choices.between("n", 6, 14, 1),
        Choices.between("s", 2, 8, 0.5),
        Choices("F", FORCES),
    ],
    allows=is_a_sound_spring,
    solve=solve,
    crux=["tau", "C"],
    trap="wahl_factor_left_out",
    sketch=figures.sketch,
    conventions=[close_coiled.say("method")],
)
