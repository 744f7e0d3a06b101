"""The loads at first yield and at collapse of a shaft, and of a statically indeterminate beam."""

from collections.abc import Mapping
from pathlib import Path

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.plasticity.limit_load import figures
from epura.library.plasticity.limit_load.schemes import PROPORTIONS, SCHEMES, SECTIONS
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)


def solve(w: Work) -> None:
    solve_shaft(w)
    solve_section(w)
    solve_beam(w)


def solve_shaft(w: Work) -> None:
    w.heading(say("shaft_heading"))
    w.note(say("shaft_note"))
    w.figure(lambda: figures.shaft_figure(w))
    if w["c"]:
        w.step(
            "T_y",
            "tau_y * pi * d**3 * (1 - c**4) / 16",
            "kN*m",
            ask=say("T_y"),
            signed=False,
            symbol=indexed("T_#", "yield"),
        )
        limit, from_elastic = "tau_y * pi * d**3 * (1 - c**3) / 12", "4 * T_y * (1 - c**3) / (3 * (1 - c**4))"
        mistakes = [mistake("solid_factor", "4 * T_y / 3")]
    else:
        w.step("T_y", "tau_y * pi * d**3 / 16", "kN*m", ask=say("T_y"), signed=False, symbol=indexed("T_#", "yield"))
        limit, from_elastic, mistakes = "tau_y * pi * d**3 / 12", "4 * T_y / 3", []
    w.step(
        "T_u",
        limit,
        "kN*m",
        ask=say("T_u"),
        signed=False,
        also=[from_elastic],
        mistakes=mistakes,
        symbol=indexed("T_#", "ultimate"),
    )
    allowable(w, "T", "kN*m")


def solve_section(w: Work) -> None:
    section = SECTIONS[w.text("section")]
    w.heading(say("section_heading"))
    w.note(say("section_note"))
    w.figure(lambda: figures.section_figure(w))
    for size in section.sizes:
        w.step(size, f"h / {1 / PROPORTIONS[size]:g}", "mm")
    w.step("W", section.elastic, "cm^3")
    w.step("W_u", section.plastic, "cm^3", symbol=indexed("W_#", "plastic"))
    w.step("M_y", "sigma_y * W", "kN*m", ask=say("M_y"), signed=False, symbol=indexed("M_#", "yield"))
    half = mistake("half_section", "sigma_y * W_u / 2")
    w.step(
        "M_u",
        "sigma_y * W_u",
        "kN*m",
        ask=say("M_u"),
        signed=False,
        also=["M_y * W_u / W"],
        mistakes=[half],
        symbol=indexed("M_#", "ultimate"),
    )


def solve_beam(w: Work) -> None:
    scheme = SCHEMES[w.text("scheme")]
    w.heading(say("elastic_heading"))
    w.note(say("elastic_note"))
    if not scheme.is_uniform:
        w.step("a", f"{w['place']:g} * l", "m")
        w.step("b", f"{1 - w['place']:g} * l", "m")
    for section, formula in scheme.elastic.items():
        w.step(f"m_{section}", formula)
    peak = w.largest(*(f"m_{section}" for section in scheme.elastic))
    unclamped = "8 * {} / l" if scheme.is_uniform else "{} * l / (a * b)"
    simple = mistake("simple_beam", unclamped.format("M_y"))
    w.step(
        "F_y",
        f"M_y / ({peak} * l)",
        "kN",
        ask=say("F_y"),
        signed=False,
        mistakes=[simple],
        symbol=indexed("F_#", "yield"),
    )
    w.figure(lambda: figures.elastic_figure(w))

    w.heading(say("limit_heading"))
    w.note(say(w.text("scheme")))
    mistakes = [mistake("first_hinge", f"M_u / ({peak} * l)"), mistake("simple_beam", unclamped.format("M_u"))]
    w.step(
        "F_u", scheme.limit, "kN", ask=say("F_u"), signed=False, mistakes=mistakes, symbol=indexed("F_#", "ultimate")
    )
    w.figure(lambda: figures.limit_figure(w))
    allowable(w, "F", "kN")
    w.note(say("gain_note"))
    w.step("gain", "F_u / F_y", symbol="k", ask=say("gain"), bounds=POSITIVE)


def allowable(w: Work, load: str, unit: str) -> None:
    name, elastic = f"{load}_adm", mistake("from_first_yield", f"{load}_y / n")
    w.step(name, f"{load}_u / n", unit, symbol=f"[{load}]", ask=say(name), signed=False, mistakes=[elastic])


def is_slender(given: Mapping[str, float | str]) -> bool:
    return 18 <= 1e3 * float(given["l"]) / float(given["h"]) <= 36


PROBLEM = Problem(
    name="limit-load",
    title=say("title"),
    topic=topic("plasticity"),
    statement=say("statement"),
    givens=[
        Given("sigma_y", "MPa", say("yield_stresses"), above=0, symbol=indexed(r"\sigma_#", "yield")),
        Given("tau_y", "MPa", say("yield_stresses"), above=0, symbol=indexed(r"\tau_#", "yield")),
        Given("d", "mm", say("shaft_sizes"), above=0),
        Given("c", "", say("shaft_sizes"), above=-1e-9, below=1),
        Given("l", "m", say("beam_sizes"), above=0),
        Given("h", "mm", say("beam_sizes"), above=0),
        Given("n", "", say("safety"), above=0),
        Given("scheme", options=list(SCHEMES), listed=False),
        Given("place", above=0, below=1, listed=False),
        Given("section", options=list(SECTIONS), listed=False),
    ],
    variants=[
        Table(Path(__file__).with_name("beams.csv")),
        Choices("sigma_y", [220, 240, 280, 320, 360]),
        Lookup(Path(__file__).with_name("steels.csv"), "sigma_y"),
        Choices.between("d", 40, 120, 5),
        Choices("c", [0, 0.5, 0.6, 0.7]),
        Choices.between("l", 2, 6, 0.5),
        Choices.between("h", 80, 200, 10),
        Choices("n", [1.5, 1.6, 1.8, 2]),
        Choices("section", list(SECTIONS)),
    ],
    allows=is_slender,
    solve=solve,
    crux=["T_u", "M_u", "F_y", "F_u"],
    trap="first_hinge",
    sketch=figures.sketch,
    conventions=[say("model_convention"), say("load_convention")],
)
