"""Safety factors of a shaft at a fillet, against fatigue and against yield."""

import math
from collections.abc import Mapping
from pathlib import Path

from epura.library.dynamics.fatigue import figures
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

STRESSES = ("sigma", "tau")


def solve(w: Work) -> None:
    w.heading(say("cycles_heading"))
    w.note(say("cycles_note"))
    cycle(w, "sigma", "32 * M_max / (pi * d**3)", "16 * M_max / (pi * d**3)")
    cycle(w, "tau", "16 * T_max / (pi * d**3)", "32 * T_max / (pi * d**3)")
    w.figure(lambda: figures.cycles_figure(w))

    w.heading(say("factors_heading"))
    w.note(say("factors_note"))
    for s in STRESSES:
        theoretical = mistake("theoretical_factor", f"alpha_{s}")
        w.step(f"k_{s}", f"1 + q * (alpha_{s} - 1)", symbol=rf"k_\{s}", mistakes=[theoretical])
        w.step(
            f"K_{s}",
            f"k_{s} / (eps * beta)",
            symbol=rf"K_\{s}",
            ask=say("overall", load=say(s)),
            mistakes=[mistake("size_multiplied", f"k_{s} * eps * beta")],
            bounds=POSITIVE,
        )

    w.heading(say("safety_heading"))
    w.note(say("safety_note"))
    for s in STRESSES:
        w.step(
            f"n_{s}",
            f"{s}_e / (K_{s} * {s}_a + psi_{s} * {s}_m)",
            symbol=rf"n_\{s}",
            ask=say("safety", load=say(s)),
            mistakes=[mistake("mean_left_out", f"{s}_e / (K_{s} * {s}_a)")],
            bounds=POSITIVE,
        )
    w.figure(lambda: figures.limit_figure(w))
    w.note(say("combined_note"))
    w.step(
        "n_fatigue", "n_sigma * n_tau / sqrt(n_sigma**2 + n_tau**2)", symbol="n", ask=say("n_fatigue"), bounds=POSITIVE
    )
    w.note(say("yield_note"))
    w.step(
        "n_yield",
        "sigma_y / sqrt(sigma_max**2 + 3 * tau_max**2)",
        symbol=indexed("n_#", "yield_beside_tau"),
        ask=say("n_yield"),
        also=["sigma_y / sqrt((sigma_a + sigma_m)**2 + 3 * (tau_a + tau_m)**2)"] * 2,
        bounds=POSITIVE,
    )
    w.step("n_least", "min(n_fatigue, n_yield)", symbol=r"n_{\min}")
    w.note(say("is_safe" if w.compare("n_adm", "n_least") else "is_not_safe"))


def cycle(w: Work, s: str, largest: str, with_other_modulus: str) -> None:
    """The largest stress, the amplitude and the mean of the stress `s`."""
    load, swapped = say(s), mistake("moduli_swapped", with_other_modulus)
    also = ["sigma_max * T_max / (2 * M_max)"] if s == "tau" else []
    w.step(
        f"{s}_max",
        largest,
        "MPa",
        symbol=rf"\{s}_{{\max}}",
        ask=say("largest", load=load),
        also=also,
        mistakes=[swapped],
    )
    amplitude, mean = f"{s}_max * (1 - r_{s}) / 2", f"{s}_max * (1 + r_{s}) / 2"
    as_range = mistake("range_for_amplitude", f"{s}_max * (1 - r_{s})")
    w.step(f"{s}_a", amplitude, "MPa", ask=say("amplitude", load=load), signed=False, mistakes=[as_range])
    w.step(f"{s}_m", mean, "MPa", ask=say("mean", load=load), also=[mean, f"{s}_max - {s}_a"])


def is_realistic(given: Mapping[str, float | str]) -> bool:
    """Both loads matter, and the shaft is neither hopeless nor idle."""
    modulus = math.pi * float(given["d"]) ** 3 / 32e3
    bending = float(given["M_max"]) / modulus / float(given["sigma_e"])
    torsion = float(given["T_max"]) / (2 * modulus) / float(given["tau_e"])
    is_in_order = float(given["alpha_tau"]) < float(given["alpha_sigma"])
    return is_in_order and 0.2 <= bending <= 0.38 and 0.18 <= torsion <= 0.38


PROBLEM = Problem(
    name="fatigue",
    title=say("title"),
    topic=topic("dynamics"),
    statement=say("statement"),
    givens=[
        Given("d", "mm", say("diameter"), above=0),
        Given("M_max", "N*m", say("moments"), symbol=r"M_{\max}", above=0),
        Given("T_max", "N*m", say("moments"), symbol=r"T_{\max}", above=0),
        *(Given(f"r_{s}", "", say("ratios"), symbol=rf"r_\{s}", above=-1.001, below=1) for s in STRESSES),
        Given("steel", text=True, value="medium", listed=False),
        Given("sigma_y", "MPa", say("yield_stress"), above=0, symbol=indexed(r"\sigma_#", "yield")),
        *(Given(f"{s}_e", "MPa", say("endurance"), symbol=rf"\{s}_{{-1}}", above=0) for s in STRESSES),
        *(Given(f"psi_{s}", "", say("mean_sensitivity"), symbol=rf"\psi_\{s}", below=1) for s in STRESSES),
        *(Given(f"alpha_{s}", "", say("concentration"), symbol=rf"\alpha_\{s}", above=0) for s in STRESSES),
        Given("q", "", say("notch_sensitivity")),
        Given("eps", "", say("size_and_surface"), symbol=r"\varepsilon", above=0),
        Given("beta", "", say("size_and_surface"), above=0),
        Given("n_adm", "", say("required"), symbol="[n]", value=1.5, above=0),
    ],
    variants=[
        Choices("steel", ["mild", "medium", "hardened", "alloy", "high-strength"]),
        Lookup(Path(__file__).with_name("steels.csv"), "steel"),
        Choices("d", [25, 30, 35, 40, 45, 50, 60]),
        Lookup(Path(__file__).with_name("size_factors.csv"), "d"),
        Choices("M_max", [120, 160, 200, 250, 300, 360, 420, 500, 600, 700, 850, 1000, 1200, 1500, 1800]),
        Choices("T_max", [140, 180, 220, 280, 340, 400, 480, 560, 650, 800, 950, 1100, 1400, 1700, 2000]),
        Choices("r_sigma", [-0.6, -0.5, -0.4, -0.3, -0.2, 0.1, 0.2]),
        Choices("r_tau", [-0.5, -0.4, -0.2, 0.1, 0.2, 0.3]),
        Choices.between("alpha_sigma", 1.6, 2.4, 0.2),
        Choices.between("alpha_tau", 1.3, 1.9, 0.2),
        Choices("beta", [0.8, 0.85, 0.9, 0.95]),
    ],
    allows=is_realistic,
    solve=solve,
    crux=["sigma_a", "tau_a", "K_sigma", "K_tau"],
    trap="theoretical_factor",
    sketch=figures.sketch,
    conventions=[say("fatigue_convention"), say("yield_convention")],
)
