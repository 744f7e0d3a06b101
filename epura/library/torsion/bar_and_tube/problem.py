"""Share a torque between a square bar and a tube that must twist together."""

import math
from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.bar_and_tube import figures
from epura.mechanics.torsion_sections import rectangle_coefficients, square, tube
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

_SQUARE = rectangle_coefficients(1)
# In GPa: aluminium alloy, brass, bronze and copper.
_TUBE_MODULI = [27, 36, 40, 45]


def solve(w: Work) -> None:
    w.heading(say("sections_heading"))
    polar = shafts.mistake("polar_moment_of_rectangle", "b**4 / 6")
    w.step(
        "I1",
        f"{_SQUARE.beta} * b**4",
        "cm^4",
        symbol=indexed("I_#", "torsion"),
        ask=say("I1"),
        mistakes=[polar],
        bounds=POSITIVE,
    )
    w.step("W1", f"{_SQUARE.alpha} * b**3", "cm^3", symbol=indexed("W_#", "torsion"))
    w.step("d", "D - 2 * t", "mm", mistakes=[Mistake("one_wall_taken", "D - t", say("one_wall_taken"))])
    axial = shafts.mistake("axial_moment", "pi * (D**4 - d**4) / 64")
    w.step("I2", "pi * (D**4 - d**4) / 32", "cm^4", symbol="I_p", ask=say("I2"), mistakes=[axial], bounds=POSITIVE)
    w.step("W2", "2 * I2 / D", "cm^3", symbol="W_p", also=["pi * (D**4 - d**4) / (16 * D)"])

    w.heading(say("torques_heading"))
    w.note(say("torques_note"))
    for i, also in ((1, []), (2, ["M - T1"])):
        alike = Mistake("moduli_ignored", f"M * I{i} / (I1 + I2)", say("moduli_ignored"))
        formula = f"M * G{i} * I{i} / (G1 * I1 + G2 * I2)"
        w.step(f"T{i}", formula, "N*m", ask=say(f"T{i}"), signed=False, also=also, mistakes=[alike])

    w.heading(say("stress_heading"))
    w.note(say("stress_note"))
    for i in (1, 2):
        w.step(f"tau{i}", f"T{i} / W{i}", "MPa", ask=say(f"tau{i}"), signed=False)

    w.heading(say("rotation_heading"))
    by_bar, by_tube = (f"T{i} * l / (G{i} * I{i})" for i in (1, 2))
    w.step("phi", by_bar, "deg", ask=say("phi"), signed=False, also=[by_bar, by_tube, "M * l / (G1 * I1 + G2 * I2)"])
    w.note(say("check_note"))
    w.step("phi_tube", by_tube, "deg", symbol=r"\varphi_2")
    w.figure(lambda: figures.diagrams(w))


def fits_and_shares_the_load(given: Mapping[str, float | str]) -> bool:
    """The bar's corners clear the bore, each member takes a real share, and the stresses are working ones."""
    side, outer, wall, torque, steel, other = (float(given[name]) for name in ("b", "D", "t", "M", "G1", "G2"))
    if math.sqrt(2) * side > outer - 2 * wall - 3:
        return False
    bar, casing = square(side), tube(outer, outer - 2 * wall)
    share = steel * bar.constant / (steel * bar.constant + other * casing.constant)
    in_bar, in_tube = 1e3 * torque * share / bar.modulus, 1e3 * torque * (1 - share) / casing.modulus
    # With equal shares, halving the torque would be a right guess.
    return 0.03 <= abs(share - 0.5) <= 0.28 and 25 <= in_bar <= 90 and in_tube <= 55


PROBLEM = Problem(
    name="bar-and-tube",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        Given("b", "mm", say("side"), above=0),
        *(Given(name, "mm", say("tube"), above=0) for name in "Dt"),
        Given("l", "m", say("length"), above=0),
        Given("M", "N*m", say("torque"), above=0),
        Given("G1", "GPa", say("moduli"), value=80, above=0),
        Given("G2", "GPa", say("moduli"), above=0),
    ],
    variants=[
        Choices.between("b", 20, 36, 1),
        Choices.between("D", 42, 70, 2),
        Choices("t", [3, 4, 5]),
        Choices.between("l", 0.4, 1.2, 0.1),
        Choices.between("M", 300, 1500, 50),
        Choices("G2", _TUBE_MODULI),
    ],
    allows=fits_and_shares_the_load,
    solve=solve,
    crux=["I1", "T1"],
    trap="moduli_ignored",
    sketch=figures.sketch,
    conventions=[say("method", alpha=_SQUARE.alpha, beta=_SQUARE.beta)],
)
