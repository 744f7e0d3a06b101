"""The least sag of an iced wire, and the sag to string it with in warmer weather."""

from collections.abc import Mapping
from math import pi
from pathlib import Path

from epura.library.axial.hanging_cable import figures
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

WIRES = ["Cu70", "Cu95", "Cu120", "Cu150", "Cu185", "Al95", "Al120", "Al150", "Al185", "Al240"]


def solve(w: Work) -> None:
    w.heading(say("loads_heading"))
    w.note(say("loads_note"))
    w.step("q1", "gamma * A", "N/m", ask=say("q1"))
    strip = mistake("ice_as_a_strip", "gamma_ice * pi * delta * d")
    w.step(
        "q_ice", "gamma_ice * pi * delta * (d + delta)", "N/m", symbol=r"q_\delta", ask=say("q_ice"), mistakes=[strip]
    )
    w.step("q0", "q1 + q_ice", "N/m", mistakes=[mistake("ice_left_out", "q1")])

    w.heading(say("frost_heading"))
    w.note(say("frost_note"))
    w.figure(figures.half_span_figure)
    w.step("H0", "sigma_adm * A", "kN", ask=say("H0"))
    w.step("f0", "q0 * l**2 / (8 * H0)", "m", ask=say("f0"), also=["q0 * l**2 / (8 * sigma_adm * A)"])
    w.note(say("slack_note"))
    w.step("slack", "8 * f0**2 / (3 * l)", "mm", symbol=r"\Delta s", ask=say("slack"), bounds=POSITIVE)

    w.heading(say("stringing_heading"))
    w.note(say("state_note"))
    w.step(
        "r",
        "f0**2 + 3 * l**2 / 8 * (alpha * dt - H0 / (E * A))",
        "m^2",
        also=[
            "f0**2 + 3 * l**2 / 8 * (alpha * dt - sigma_adm / E)",
            "3 * l / 8 * (slack + alpha * dt * l - H0 * l / (E * A))",
        ],
        mistakes=[mistake("warming_left_out", "f0**2 - 3 * l**2 * H0 / (8 * E * A)")],
    )
    w.step(
        "p",
        "3 * q1 * l**4 / (64 * E * A)",
        "m^3",
        mistakes=[mistake("ice_when_strung", "3 * q0 * l**4 / (64 * E * A)")],
    )
    solve_cubic(w)
    w.note(say("tension_note"))
    w.step(
        "H1", "q1 * l**2 / (8 * f1)", "kN", ask=say("H1"), mistakes=[mistake("ice_when_strung", "q0 * l**2 / (8 * f1)")]
    )
    w.step("sigma1", "H1 / A", "MPa", ask=say("sigma1"))
    w.figure(lambda: figures.sags_figure(w))


def solve_cubic(w: Work) -> None:
    if w.decide(has_three_roots, "r", "p"):
        w.note(say("three_roots"))
        w.step("phi", "acos(sqrt(27 * p**2 / (4 * r**3)))", "deg")
        w.step("f1", "2 * sqrt(r / 3) * cos(phi / 3)", "m", ask=say("f1"))
    else:
        w.note(say("one_root"))
        w.step("u", "root(p / 2 + sqrt(p**2 / 4 - r**3 / 27), 3)", "m")
        w.step("f1", "u + r / (3 * u)", "m", ask=say("f1"))


def has_three_roots(r: float, p: float) -> bool:
    return 27 * p**2 < 4 * r**3


mistake = Mistake.explained_by(say)


def hangs_as_a_real_line(given: Mapping[str, float | str]) -> bool:
    """The sag is usual and the ice governs. The cubic is clear of a double root, where rounding picks the formula."""
    area, span, modulus = float(given["A"]) * 1e-6, float(given["l"]), float(given["E"]) * 1e9
    ice, stress = float(given["delta"]) * 1e-3, float(given["sigma_adm"]) * 1e6
    own = float(given["gamma"]) * 1e3 * area
    iced = own + float(given["gamma_ice"]) * 1e3 * pi * ice * (float(given["d"]) * 1e-3 + ice)
    sag = iced * span**2 / (8 * stress * area)
    r = sag**2 + 3 * span**2 / 8 * (float(given["alpha"]) * float(given["dt"]) - stress / modulus)
    p = 3 * own * span**4 / (64 * modulus * area)
    return 1 / 70 < sag / span < 1 / 25 and r > 0.7 * sag**2 and not 0.7 < 4 * r**3 / (27 * p**2) < 1.4


PROBLEM = Problem(
    name="hanging-cable",
    title=say("title"),
    topic=topic("axial"),
    statement=say("statement"),
    givens=[
        Given("wire", options=WIRES, value="Cu120", listed=False),
        Given("l", "m", say("span"), above=0),
        Given("A", "mm^2", say("section"), above=0),
        Given("d", "mm", say("section"), above=0),
        Given("gamma", "kN/m^3", say("specific_weight"), above=0),
        Given("E", "GPa", say("modulus"), above=0),
        Given("alpha", "1/K", say("expansion"), above=0),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", above=0),
        Given("delta", "mm", say("ice"), above=0),
        Given("gamma_ice", "kN/m^3", say("ice"), symbol=r"\gamma_\delta", value=9, above=0),
        Given("dt", "K", say("warming"), symbol=r"\Delta t", above=0),
    ],
    variants=[
        Choices("wire", WIRES),
        Choices.between("l", 60, 160, 5),
        Choices.between("delta", 6, 20, 1),
        Choices.between("dt", 25, 50, 5),
        Lookup(Path(__file__).with_name("wires.csv"), "wire"),
    ],
    allows=hangs_as_a_real_line,
    solve=solve,
    crux=["f0", "f1"],
    trap="ice_when_strung",
    sketch=figures.sketch,
    conventions=[say("shallow"), say("ice_convention")],
)
