"""What a bore saves: in a new design, in a tube of equal strength, and in a shaft that is drilled through."""

from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.standard_sizes import RA40, is_clear_cut
from epura.library.kit.topics import topic
from epura.library.torsion.hollow_shaft import figures
from epura.mechanics.torsion_sections import tube
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    w.heading(say("design_heading"))
    w.note(say("solid_note"))
    shafts.diameter_for_strength(w, "d_min", "T", symbol=r"d_{\min}", ask=say("d_min"))
    w.size("d", "d_min", "mm", RA40, ask=say("d"))
    w.note(say("tube_note"))
    from_solid = "d_min / root(1 - c**4, 3)"
    shafts.diameter_for_strength(w, "D_min", "T", bore="c", symbol=r"D_{\min}", ask=say("D_min"), also=[from_solid])
    w.size("D", "D_min", "mm", RA40, ask=say("D"))
    w.note(say("stress_note"))
    w.step("tau_solid", "16 * T / (pi * d**3)", "MPa", symbol=r"\tau_{\max}")
    w.step("tau_tube", "16 * T / (pi * D**3 * (1 - c**4))", "MPa", symbol=r"\tau_{\max}^{\circ}")
    w.figure(lambda: figures.sections_figure(w))
    w.note(say("weight_note"))
    weight_ratio(w, "weight_a", "D**2 * (1 - c**2)", "d**2", symbol="k")

    w.heading(say("equal_heading"))
    w.note(say("equal_note"))
    mistakes = [
        Mistake("equal_stiffness", "root(1 - (d1 / D1)**4, 4)", say("equal_stiffness")),
        shafts.mistake("bore_cubed", "root(1 - (d1 / D1)**3, 3)"),
    ]
    w.step("c1", "root(1 - (d1 / D1)**3, 4)", mistakes=mistakes)
    w.step("bore", "c1 * D1", "mm", symbol="d_0", ask=say("bore"), bounds=POSITIVE)
    weight_ratio(w, "weight_b", "(D1**2 - bore**2)", "d1**2", symbol="k_1")

    w.heading(say("drilled_heading"))
    w.note(say("drilled_note"))
    mistakes = [
        Mistake("fall_in_modulus", "c2**4", say("fall_in_modulus")),
        shafts.mistake("bore_cubed", "c2**3 / (1 - c2**3)"),
    ]
    w.step(
        "stress_rise",
        "c2**4 / (1 - c2**4)",
        "%",
        symbol=r"\delta_\tau",
        ask=say("stress_rise"),
        mistakes=mistakes,
        bounds=POSITIVE,
    )
    w.step("weight_fall", "c2**2", "%", symbol=r"\delta_A", ask=say("weight_fall"), signed=False)
    w.figure(lambda: figures.replacements_figure(w))
    w.note(say("conclusion"))


def weight_ratio(w: Work, name: str, tube: str, solid: str, *, symbol: str) -> None:
    inverted = Mistake("ratio_inverted", f"{solid} / ({tube})", say("ratio_inverted"))
    w.step(name, f"{tube} / {solid}", symbol=symbol, ask=say(name), mistakes=[inverted], bounds=POSITIVE)


def has_a_practical_wall_and_clear_sizes(given: Mapping[str, float | str]) -> bool:
    if not 1.06 <= float(given["D1"]) / float(given["d1"]) <= 1.25:
        return False
    # N*m over MPa is a thousand cubic millimetres.
    modulus = 1e3 * float(given["T"]) / float(given["tau_adm"])
    return all(is_clear_cut((modulus / tube(1, c).modulus) ** (1 / 3), RA40) for c in (0, float(given["c"])))


PROBLEM = Problem(
    name="hollow-shaft",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        shafts.ALLOWABLE_STRESS,
        Given("T", "N*m", say("torque"), above=0),
        Given("c", "", say("bore_ratio"), above=0, below=1),
        Given("d1", "mm", say("diameters"), above=0),
        Given("D1", "mm", say("diameters"), above=0),
        Given("c2", "", say("drilled_ratio"), above=0, below=1),
    ],
    variants=[
        Choices.between("T", 400, 6000, 100),
        Choices.between("tau_adm", 60, 150, 10),
        Choices("c", [0.8, 0.85, 0.75, 0.7, 0.65, 0.6]),
        Choices.between("d1", 80, 320, 10),
        Choices.between("D1", 90, 380, 5),
        # For each of these, a ratio of stresses rounded to three figures still gives the rise within 3%.
        Choices("c2", [0.55, 0.58, 0.6, 0.62, 0.64, 0.65, 0.66, 0.68, 0.7, 0.72, 0.75]),
    ],
    allows=has_a_practical_wall_and_clear_sizes,
    solve=solve,
    crux=["D_min", "bore", "stress_rise"],
    trap="bore_cubed",
    sketch=figures.sketch,
    conventions=[say("comparison_convention"), say("sizes_convention")],
)
