"""How much strength and stiffness a thin-walled tube loses when it is slit."""

import math
from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.thin_walled import figures
from epura.library.torsion.thin_walled.shapes import SHAPES, THICK, Shape
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

_LARGEST_TWIST = math.radians(20)


def solve(w: Work) -> None:
    shape = SHAPES[w.text("shape")]
    w.heading(say("closed_heading"))
    w.note(say("walls_note" if shape.thick_walls else "midline_note"))
    walls = find_walls(w, shape)
    thickest = walls[-1][1]
    w.note(say("closed_note"))
    metal = mistake("area_of_metal", " + ".join(f"{s} * {t}" for s, t in walls))
    w.step("A", shape.area, "cm^2", symbol="A^*", mistakes=[metal])
    mistakes = [mistake("two_left_out", "tau_adm * A * t")]
    if shape.thick_walls:
        mistakes.append(mistake("wrong_wall", f"2 * tau_adm * A * {thickest}"))
    w.step("T_closed", "2 * tau_adm * A * t", "N*m", symbol="[T]", ask=say("T_closed"), mistakes=mistakes)
    round_the_wall = " + ".join(f"{s} / {t}" for s, t in walls)
    w.step(
        "I_closed",
        f"4 * A**2 / ({round_the_wall})",
        "cm^4",
        symbol=indexed("I_#", "torsion"),
        ask=say("I_closed"),
        bounds=POSITIVE,
    )
    w.step("phi_closed", "T_closed * l / (G * I_closed)", "deg", symbol=r"\varphi", ask=say("phi_closed"), signed=False)

    w.heading(say("slit_heading"))
    w.note(say("slit_note"))
    w.figure(lambda: figures.flows(w))
    strips = " + ".join(f"{s} * {t}**3" for s, t in walls)
    bent = mistake("strip_in_bending", f"({strips}) / 12")
    w.step(
        "I_slit",
        f"({strips}) / 3",
        "mm^4",
        symbol=indexed("I'_#", "torsion"),
        ask=say("I_slit"),
        mistakes=[bent],
        bounds=POSITIVE,
    )
    mistakes = [mistake("wrong_wall", "tau_adm * I_slit / t")] if shape.thick_walls else []
    w.step("T_slit", f"tau_adm * I_slit / {thickest}", "N*m", symbol="[T]'", ask=say("T_slit"), mistakes=mistakes)
    w.step("phi_slit", "T_slit * l / (G * I_slit)", "deg", symbol=r"\varphi'", ask=say("phi_slit"), signed=False)

    w.heading(say("ratios_heading"))
    w.note(say("ratios_note"))
    w.step("stress_ratio", "T_closed / T_slit", symbol=r"k_\tau", ask=say("stress_ratio"), bounds=POSITIVE)
    w.step("twist_ratio", "I_closed / I_slit", symbol=r"k_\varphi", ask=say("twist_ratio"), bounds=POSITIVE)


def find_walls(w: Work, shape: Shape) -> list[tuple[str, str]]:
    """The names of each wall's length and thickness, the thinnest first."""
    w.step("s", shape.thin_walls, "mm")
    if not shape.thick_walls:
        return [("s", "t")]
    w.step("s1", shape.thick_walls, "mm")
    w.step("t1", f"{THICK} * t", "mm")
    return [("s", "t"), ("s1", "t1")]


mistake = Mistake.explained_by(say)


def is_thin_and_twists_moderately(given: Mapping[str, float | str]) -> bool:
    """A still thinner wall could buckle before it reached the allowable stress."""
    size, wall, length, stress, modulus = (float(given[name]) for name in ("D", "t", "l", "tau_adm", "G"))
    least = 20 if SHAPES[str(given["shape"])].thick_walls else 15
    return least <= size / wall <= 45 and stress * length / (modulus * wall) <= _LARGEST_TWIST


PROBLEM = Problem(
    name="thin-walled",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        Given("D", "mm", say("size"), above=0),
        Given("t", "mm", say("wall"), above=0),
        Given("l", "m", say("length"), above=0),
        shafts.ALLOWABLE_STRESS,
        shafts.SHEAR_MODULUS,
        Given("shape", label=say("shape"), options=list(SHAPES), listed=False),
    ],
    variants=[
        Choices.between("D", 40, 120, 5),
        Choices("t", [1.5, 2, 2.5, 3, 3.5, 4, 5]),
        Choices.between("l", 0.8, 2, 0.2),
        Choices.between("tau_adm", 40, 80, 5),
        Choices("shape", list(SHAPES), prefix="S"),
    ],
    allows=is_thin_and_twists_moderately,
    solve=solve,
    crux=["T_closed", "I_closed", "I_slit"],
    trap="area_of_metal",
    sketch=figures.sketch,
    conventions=[say("method")],
)
