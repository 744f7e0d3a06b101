"""Size a shaft that a gear and a belt pulley bend in two planes and twist."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from epura.library.combined.bending_torsion import figures
from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.diagrams import MOMENT, TORQUE
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Segment, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

TORQUE_TERMS = {"III": "T**2", "IV": "0.75 * T**2"}
SHEAR_FACTORS = {"III": 4, "IV": 3}
TORQUES = replace(TORQUE, signed=False)
MOMENTS = {
    plane: replace(
        MOMENT,
        name=f"M{plane}",
        unit="N*m",
        symbol=say(f"symbol_{plane}", letter="M", at=""),
        ordinates="sections",
        extrema=False,
        note=say("diagrams_convention"),
    )
    for plane in "vh"
}


def solve(w: Work) -> None:
    forces(w)
    is_pulley_overhung = w.text("overhung") == "pulley"
    for plane, gear in (("v", "F_t"), ("h", "F_r")):
        belt = f"F_b{plane}"
        bend(w, plane, *((gear, belt) if is_pulley_overhung else (belt, gear)))

    w.heading(say("critical_heading"))
    w.note(say("resultant_note"))
    for at in "CB":
        w.step(
            f"M_{at}",
            f"sqrt(M_{at}v**2 + M_{at}h**2)",
            "N*m",
            symbol=f"M_{at}",
            ask=say("resultant", at=at),
            signed=False,
            mistakes=[mistake("moments_added", f"abs(M_{at}v) + abs(M_{at}h)")],
        )
    w.figure(lambda: figures.resultant_figure(w))
    moment, theory = w.largest("M_C", "M_B"), w.text("theory")
    w.note(say("critical_note", at=moment[-1]))
    by_theory = {each: f"sqrt({moment}**2 + {term})" for each, term in TORQUE_TERMS.items()}
    formula = by_theory.pop(theory)
    w.step(
        "M_eq",
        formula,
        "N*m",
        ask=say("M_eq"),
        mistakes=[mistake("other_theory", *by_theory.values())],
        bounds=POSITIVE,
        symbol=indexed("M_#", "equivalent"),
    )

    w.heading(say("size_heading"))
    w.note(say("size_note"))
    w.step("sigma_adm", "sigma_yield / n_adm", "MPa", symbol=r"[\sigma]")
    least = "root({} * M_eq / (pi * sigma_adm), 3)"
    polar = mistake("polar_modulus", least.format(16))
    w.step("d_min", least.format(32), "mm", symbol=r"d_{\min}", ask=say("d_min"), mistakes=[polar], bounds=POSITIVE)
    w.size("d", "d_min", "mm", ENDING_IN_0_2_5_8, ask=say("d"))
    w.note(say("stress_note"))
    w.step("W", "pi * d**3 / 32", "cm^3")
    w.step("sigma", f"{moment} / W", "MPa", ask=say("sigma"), signed=False)
    w.step(
        "tau",
        "T / (2 * W)",
        "MPa",
        ask=say("tau"),
        signed=False,
        also=[f"sigma * T / (2 * {moment})"],
        mistakes=[shafts.mistake("bending_modulus", "T / W")],
    )
    w.step(
        "sigma_eq",
        f"sqrt(sigma**2 + {SHEAR_FACTORS[theory]} * tau**2)",
        "MPa",
        symbol=indexed(r"\sigma_#", "equivalent"),
    )
    w.step("safety", "sigma_yield / sigma_eq", symbol=indexed("n_#", "yield"))


def forces(w: Work) -> None:
    w.heading(say("forces_heading"))
    w.step("omega", "n", "rad/s", mistakes=[shafts.rpm_for_radians("n")])
    w.step("T", "P / omega", "N*m", ask=say("T"), signed=False)
    on_diameter = partial(mistake, "diameter_for_radius")
    w.step("F_t", "2 * T / D_g", "kN", symbol="F_t", ask=say("F_t"), signed=False, mistakes=[on_diameter("T / D_g")])
    w.step("F_r", "0.36 * F_t", "kN", symbol="F_r")
    w.step(
        "F_b",
        "k * 2 * T / D_p",
        "kN",
        symbol=indexed("F_#", "belt"),
        ask=say("F_b"),
        signed=False,
        also=["k * F_t * D_g / D_p"],
    )
    w.diagram(TORQUES, [Segment("A", "C", "a", "0"), Segment("C", "D", "b + c", "T")])
    w.note(say("components_note"))
    for plane, right, wrong in (("v", "sin", "cos"), ("h", "cos", "sin")):
        swapped = mistake("sine_for_cosine", f"F_b * {wrong}(theta)")
        w.step(f"F_b{plane}", f"F_b * {right}(theta)", "kN", symbol=say(f"symbol_belt_{plane}"), mistakes=[swapped])


def bend(w: Work, plane: str, at_c: str, at_d: str) -> None:
    """Reactions and moments in one plane, where these two forces act at C and at D."""
    symbol = partial(say, f"symbol_{plane}")
    w.heading(say(f"{plane}_heading"))
    w.note(say("reactions_note", axis=figures.AXES[plane]))
    w.step(f"R_A{plane}", f"({at_c} * b - {at_d} * c) / (a + b)", "kN", symbol=symbol(letter="R", at="A"))
    w.step(f"R_B{plane}", f"({at_c} * a + {at_d} * (a + b + c)) / (a + b)", "kN", symbol=symbol(letter="R", at="B"))
    # As an ordinate of the diagram, it needs its sign.
    signed = w.asks(MOMENTS[plane])
    ask = say("with_sign", moment=say(f"M_C{plane}")) if signed else say(f"M_C{plane}")
    w.step(f"M_C{plane}", f"R_A{plane} * a", "N*m", symbol=symbol(letter="M", at="C"), ask=ask, signed=signed)
    w.step(f"M_B{plane}", f"-{at_d} * c", "N*m", symbol=symbol(letter="M", at="B"))
    moments = ["0", f"M_C{plane}", f"M_B{plane}", "0"]
    w.diagram(MOMENTS[plane], [Segment("ACB"[i], "CBD"[i], "abc"[i], *moments[i : i + 2]) for i in range(3)])
    w.figure(lambda: figures.plane_figure(w, plane, at_c, at_d))


def is_clear(given: Mapping[str, float | str]) -> bool:
    """The wheels suit the shaft, no moment nearly cancels, and neither section nor size is a near thing."""
    numbers = PROBLEM.numbers(given)
    at_c, at_b, torque, least, size = map(numbers.shown().__getitem__, ("M_C", "M_B", "T", "d_min", "d"))
    return (
        all(numbers.cancels_less(name, 2.5) for name in ("M_Cv", "M_Ch"))
        and abs(at_c / at_b - 1) > 0.1
        and max(at_c, at_b) < 2.5 * torque
        and 25 <= size <= min(float(given["D_g"]) / 3.5, 80)
        and ENDING_IN_0_2_5_8.at_least(least * 0.99) == ENDING_IN_0_2_5_8.at_least(least * 1.01)
    )


PROBLEM: Problem = Problem(
    name="bending-torsion",
    title=say("title"),
    topic=topic("combined"),
    statement=say("statement"),
    givens=[
        Given("P", "kW", say("drive"), above=0),
        Given("n", "rpm", say("drive"), above=0),
        *(Given(name, "m", say("lengths"), above=0) for name in "abc"),
        Given("D_g", "mm", say("diameters"), symbol=indexed("D_#", "gear"), above=0),
        Given("D_p", "mm", say("diameters"), symbol=indexed("D_#", "pulley"), above=0),
        Given("k", "", say("belt")),
        Given("theta", "deg", say("belt")),
        Given("sigma_yield", "MPa", say("steel"), symbol=indexed(r"\sigma_#", "yield"), above=0),
        Given("n_adm", "", say("steel"), symbol="[n]", above=0),
        Given("theory", label=say("theory"), options=list(TORQUE_TERMS), listed=False),
        Given("overhung", options=["pulley", "gear"], listed=False),
    ],
    variants=[
        Choices("overhung", ["pulley", "gear"]),
        Choices("theory", list(TORQUE_TERMS)),
        Choices("P", [11, 15, 18.5, 22, 30, 37, 45]),
        Choices("n", [300, 360, 420, 500, 600, 720]),
        Choices("a", [0.15, 0.2, 0.25, 0.3]),
        Choices("b", [0.2, 0.25, 0.3, 0.35]),
        Choices("c", [0.1, 0.12, 0.15]),
        Choices("D_g", [200, 240, 280, 320]),
        Choices("D_p", [355, 400, 450, 500]),
        Choices("k", [2, 2.5, 3]),
        Choices("theta", [40, 50, 60, 120, 135, 150, 210, 225, 240, 300, 320]),
        Choices("sigma_yield", [260, 300, 360]),
        Choices("n_adm", [3, 3.5, 4]),
    ],
    allows=is_clear,
    solve=solve,
    crux=["M_Cv", "M_Ch", "M_B"],
    trap="moments_added",
    sketch=figures.sketch,
    conventions=[say("forces_convention"), say("theories_convention"), shafts.say("sizes_0_2_5_8")],
)
