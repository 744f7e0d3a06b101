"""Forced vibration of a beam and impact on it, with rigid supports and with springs."""

import math
from collections.abc import Mapping

from epura.library.dynamics.vibration_impact import figures
from epura.library.kit import shafts
from epura.library.kit.bounds import AT_LEAST_ONE, POSITIVE
from epura.library.kit.profiles import i_beams
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Words, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

# Each kind of support, with the suffix of its steps' names and the prime on their symbols.
SUPPORTS = {"rigid": ("", ""), "sprung": ("_s", "'")}
# Answers on springs as they follow from those on rigid supports, for a student who reuses a number that is not asked.
FROM_RIGID = {
    "omega_s": ["omega * sqrt(delta / delta_s)"],
    "r_s": ["r * omega / omega_s"],
    "sigma_v_s": ["sigma_v * k_v_s / k_v"],
    "k_i_s": ["1 + sqrt(1 + k_i * (k_i - 2) * delta / delta_s)"],
    "sigma_i_s": ["sigma_i * k_i_s / k_i"],
}


def solve(w: Work) -> None:
    w.heading(say("system_heading"))
    w.step(
        "M",
        "m + mass * l / 2",
        "kg",
        ask=say("M"),
        mistakes=[mistake("whole_beam_mass", "m + mass * l")],
        bounds=POSITIVE,
    )
    w.figure(lambda: figures.unit_figure(w))
    w.note(say("statics_note"))
    for load in "FG":
        w.step(f"sigma_{load}", f"{load} * l / (4 * Wx)", "MPa", symbol=rf"\sigma_{load}")
    w.note(say("loads_note"))
    w.step("Omega", "n", "rad/s", mistakes=[shafts.rpm_for_radians("n")])
    w.step(
        "H_r",
        "fall / (1 + M * g / G)",
        "mm",
        symbol=indexed("H_#", "reduced"),
        mistakes=[mistake("struck_mass_left_out", "fall")],
    )

    w.heading(say("rigid"))
    w.note(say("rigid_note"))
    w.step("delta", "l**3 / (48 * E * Ix)", "mm/kN", ask=say("delta", supports=say("rigid")), bounds=POSITIVE)
    respond(w, "rigid")

    w.heading(say("sprung"))
    w.note(say("sprung_note"))
    w.step(
        "delta_s",
        "delta + 1 / (2 * C)",
        "mm/kN",
        symbol=r"\delta'",
        ask=say("delta", supports=say("sprung")),
        mistakes=[mistake("one_spring", "delta + 1 / C")],
        bounds=POSITIVE,
    )
    respond(w, "sprung")
    w.figure(lambda: figures.resonance_figure(w))

    w.heading(say("strength_heading"))
    w.note(say("strength_note"))
    w.step("sigma0", "(m * g * l / 4 + mass * g * l**2 / 8) / Wx", "MPa")
    for supports, (s, prime) in SUPPORTS.items():
        w.step(f"sigma_max{s}", f"sigma0 + max(sigma_v{s}, sigma_i{s})", "MPa", symbol=rf"\sigma{prime}_{{\max}}")
        w.note(say("is_safe" if w.compare(f"sigma_max{s}", "sigma_adm") else "is_not_safe", supports=say(supports)))


def respond(w: Work, supports: str) -> None:
    """The frequency, and the response to both loads, once the deflection per unit force is known."""
    s, prime = SUPPORTS[supports]

    def ask(name: str, formula: str, unit: str, symbol: Words, **wrong: str) -> None:
        words, mistakes = say(name, supports=say(supports)), [mistake(*each) for each in wrong.items()]
        also = FROM_RIGID.get(name + s, [])
        bounds = AT_LEAST_ONE if name == "k_i" else None
        w.step(
            name + s, formula, unit, symbol=symbol, ask=words, signed=False, also=also, mistakes=mistakes, bounds=bounds
        )

    ask("omega", f"1 / sqrt(M * delta{s})", "rad/s", rf"\omega{prime}", weight_for_mass=f"1 / sqrt(M * g * delta{s})")
    ask("r", f"Omega / omega{s}", "", f"r{prime}")
    w.note(say("near_resonance" if w.decide(is_resonant, f"r{s}") else "off_resonance"))
    ask("k_v", f"1 / abs(1 - r{s}**2)", "", indexed(f"k{prime}_#", "vibration"), ratio_not_squared=f"1 / abs(1 - r{s})")
    ask("sigma_v", f"k_v{s} * sigma_F", "MPa", indexed(rf"\sigma{prime}_#", "vibration"))
    w.note(say("impact_note"))
    w.step(f"Delta{s}", f"G * delta{s}", "mm", symbol=rf"\Delta{prime}_G")
    ask("k_i", f"1 + sqrt(1 + 2 * H_r / Delta{s})", "", indexed(f"k{prime}_#", "impact"))
    ask("sigma_i", f"k_i{s} * sigma_G", "MPa", indexed(rf"\sigma{prime}_#", "impact"))


def is_resonant(ratio: float) -> bool:
    return figures.RESONANCE[0] <= ratio <= figures.RESONANCE[1]


def is_clear(given: Mapping[str, float | str]) -> bool:
    """The force matters. The machine runs well below resonance on rigid supports, and well above it on springs."""
    span, speed = float(given["l"]), float(given["n"]) * math.pi / 30
    mass = float(given["m"]) + float(given["mass"]) * span / 2
    rigid = span**3 / (480 * float(given["E"]) * float(given["Ix"]))
    sprung = rigid + 1 / (2e3 * float(given["C"]))
    is_felt = 250 * float(given["F"]) * span / float(given["Wx"]) > 15
    return is_felt and 0.45 < speed * math.sqrt(mass * rigid) < 0.72 and 2.1 < speed * math.sqrt(mass * sprung) < 3.2


PROBLEM = Problem(
    name="vibration-impact",
    title=say("title"),
    topic=topic("dynamics"),
    statement=say("statement"),
    givens=[
        Given("l", "m", say("span"), above=0),
        Given("number", label=say("profile"), text=True),
        Given("Ix", "cm^4", say("section"), symbol="I_x", above=0),
        Given("Wx", "cm^3", say("section"), symbol="W_x", above=0),
        Given("mass", "kg/m", say("mass"), symbol="m_1", above=0),
        Given("E", "GPa", say("steel"), value=200, above=0),
        Given("sigma_adm", "MPa", say("steel"), symbol=r"[\sigma]", value=120, above=0),
        Given("m", "kg", say("machine")),
        Given("n", "rpm", say("machine"), above=0),
        Given("F", "kN", say("force"), above=0),
        Given("G", "kN", say("fall"), above=0),
        Given("fall", "mm", say("fall"), symbol="H", above=0),
        Given("C", "kN/m", say("spring"), above=0),
        Given("g", "m/s^2", value=9.81, above=0, listed=False),
    ],
    tables=[i_beams.unprinted_table(["Ix", "Wx", "mass"])],
    variants=[
        Choices("F", [3, 4, 5, 6, 7, 8]),
        Choices("G", [0.8, 1, 1.2, 1.5, 2]),
        Choices("fall", [40, 50, 60, 80, 100, 120]),
        Choices("number", ["18", "20", "22", "24", "27", "30"]),
        Lookup(i_beams.NAME, "number"),
        Choices.between("l", 3, 5, 0.5),
        Choices.between("m", 250, 600, 50),
        Choices("n", [480, 580, 720, 960]),
        Choices("C", [100, 120, 150, 200, 250, 300, 400]),
    ],
    allows=is_clear,
    solve=solve,
    crux=["omega", "k_i", "delta_s"],
    trap="struck_mass_left_out",
    sketch=figures.sketch,
    conventions=[say("mass_convention"), say("stress_convention")],
)
