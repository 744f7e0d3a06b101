"""Deflections, moments and stresses of a rectangular plate by Navier's method, and of a circular plate."""

import math
from collections.abc import Mapping
from pathlib import Path

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.library.shells.plate import figures
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

# A circular plate's deflection, its moment at the centre and its hoop moment at the edge.
EDGES = {
    "clamped": ("q * R**4 / (64 * D)", "(1 + nu) * q * R**2 / 16", "-nu * q * R**2 / 8"),
    "supported": ("(5 + nu) * q * R**4 / (64 * (1 + nu) * D)", "(3 + nu) * q * R**2 / 16", "(1 - nu) * q * R**2 / 8"),
}
MOMENTS = {"x": "q0 * a**2 * (1 + nu * k) / (pi**2 * (1 + k)**2)", "y": "q0 * a**2 * (nu + k) / (pi**2 * (1 + k)**2)"}
MOMENTS_FROM_DEFLECTION = {
    "x": "pi**2 * D * w_rect * (1 + nu * k) / a**2",
    "y": "pi**2 * D * w_rect * (nu + k) / a**2",
}


def solve(w: Work) -> None:
    w.heading(say("D"))
    w.note(say("rigidity_note"))
    as_beam = mistake("beam_rigidity", "E * h**3 / 12")
    w.step("D", "E * h**3 / (12 * (1 - nu**2))", "kN*m", ask=say("D"), mistakes=[as_beam], bounds=POSITIVE)
    solve_rectangle(w)
    solve_circle(w)


def solve_rectangle(w: Work) -> None:
    w.heading(say("rectangular"))
    w.note(say("navier_note"))
    w.step("k", "a**2 / b**2", symbol="(a/b)^2")
    deflection = "q0 * a**4 / (pi**4 * D * (1 + k)**2)"
    w.step("w_rect", deflection, "mm", symbol="w_0", ask=say("w_rect"), signed=False)
    w.note(say("moments_note"))
    for axis, other in (("x", "y"), ("y", "x")):
        w.step(
            f"M_{axis}",
            MOMENTS[axis],
            "N*m/m",
            ask=say("M_axis", axis=axis),
            also=[MOMENTS_FROM_DEFLECTION[axis]],
            mistakes=[mistake("moments_swapped", MOMENTS[other])],
        )
    w.figure(lambda: figures.rectangle_figure(w))
    w.note(say("stress_note"))
    stress = "6 * max(M_x, M_y) / h**2"
    w.step("sigma_rect", stress, "MPa", symbol=r"\sigma_{\max}", ask=say("sigma_rect"), signed=False)


def solve_circle(w: Work) -> None:
    edge = w.text("edge")
    deflection, centre, hoop = EDGES[edge]
    wrong = [[mistake("other_edge", each)] for each in EDGES["supported" if edge == "clamped" else "clamped"]]
    w.heading(say("circular"))
    w.note(say(f"{edge}_note"))
    w.step("w_circle", deflection, "mm", symbol=r"w_{\max}", ask=say("w_circle"), signed=False, mistakes=wrong[0])
    w.step("M_centre", centre, "N*m/m", symbol="M_0", ask=say("M_centre"), mistakes=wrong[1])
    w.step("M_hoop", hoop, "N*m/m", symbol=r"M_\theta(R)", ask=say("M_hoop"), mistakes=wrong[2])
    stress, mistakes = "6 * M_centre / h**2", []
    if edge == "clamped":
        w.step("M_radial", "-q * R**2 / 8", "N*m/m", symbol="M_r(R)")
        stress, mistakes = "6 * abs(M_radial) / h**2", [mistake("centre_for_edge", stress)]
    w.figure(lambda: figures.circle_figure(w))
    w.note(say(f"{edge}_stress_note"))
    w.step(
        "sigma_circle", stress, "MPa", symbol=r"\sigma_{\max}", ask=say("sigma_circle"), signed=False, mistakes=mistakes
    )


def suits_the_theory(given: Mapping[str, float | str]) -> bool:
    """Both plates bend by no more than a fifth of their thickness, and the rectangle is clearly not a square."""
    a, b, radius, nu = (float(given[name]) for name in ("a", "b", "R", "nu"))
    h = float(given["h"]) / 1e3
    rigidity = 1e6 * float(given["E"]) * h**3 / (12 * (1 - nu**2))
    rectangle = float(given["q0"]) / (math.pi**4 * rigidity * (a**-2 + b**-2) ** 2)
    circle = float(given["q"]) * radius**4 / (64 * rigidity) * (1 if given["edge"] == "clamped" else 4.2)
    return 1.2 <= max(a / b, b / a) <= 2.5 and all(0.03 * h <= sag <= 0.2 * h for sag in (rectangle, circle))


PROBLEM = Problem(
    name="plate",
    title=say("title"),
    topic=topic("shells"),
    statement=say("statement"),
    givens=[
        Given("material", text=True, value="steel", listed=False),
        Given("E", "GPa", say("elasticity"), above=0),
        Given("nu", "", say("elasticity"), above=0, below=0.5),
        Given("h", "mm", say("thickness"), above=0),
        Given("a", "m", say("rectangular"), above=0),
        Given("b", "m", say("rectangular"), above=0),
        Given("q0", "kPa", say("rectangular"), above=0),
        Given("R", "m", say("circular"), above=0),
        Given("q", "kPa", say("circular"), above=0),
        Given("edge", options=list(EDGES), listed=False),
    ],
    variants=[
        Choices("material", ["steel", "aluminium", "titanium", "cast-iron"]),
        Lookup(Path(__file__).with_name("materials.csv"), "material"),
        Choices.between("h", 10, 30, 2),
        Choices.between("a", 0.6, 1.6, 0.1),
        Choices.between("b", 0.6, 1.6, 0.1),
        Choices.between("q0", 20, 150, 10),
        Choices.between("R", 0.3, 0.8, 0.05),
        Choices.between("q", 20, 200, 10),
        Choices("edge", list(EDGES)),
    ],
    allows=suits_the_theory,
    solve=solve,
    crux=["w_rect", "M_x", "M_y", "w_circle", "M_centre"],
    trap="beam_rigidity",
    sketch=figures.sketch,
    conventions=[say("convention")],
)
