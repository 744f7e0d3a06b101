"""The residual strength of a cracked strip, by Griffith's criterion and by Irwin's."""

import math
from collections.abc import Mapping

from epura.library.fracture.crack import figures
from epura.library.fracture.crack.shapes import SHAPES
from epura.library.kit.bounds import AT_LEAST_ONE, POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

INTENSITY = "MPa*m^0.5"


def solve(w: Work) -> None:
    w.heading(say("stress_heading"))
    w.step("sigma", "F / (b * t)", "MPa", ask=say("sigma"))
    by_griffith(w)
    by_irwin(w)
    w.figure(lambda: figures.strength_figure(w))


def by_griffith(w: Work) -> None:
    w.heading(say("griffith_heading"))
    w.note(say("griffith_note"))
    doubled = Mistake("whole_length", "sqrt(2 * E * gamma / (pi * 2 * l))", say("whole_length"))
    w.step(
        "sigma_G", "sqrt(2 * E * gamma / (pi * l))", "MPa", symbol=r"\sigma_G", ask=say("sigma_G"), mistakes=[doubled]
    )
    w.note(say("length_note"))
    w.step(
        "l_G",
        "2 * E * gamma / (pi * sigma**2)",
        "mm",
        symbol="l_G",
        ask=say("l_G"),
        also=["l * (sigma_G / sigma)**2"],
        mistakes=[Mistake("whole_length", "4 * E * gamma / (pi * sigma**2)", say("whole_length"))],
        bounds=POSITIVE,
    )


def by_irwin(w: Work) -> None:
    kind = w.text("crack")
    w.heading(say("irwin_heading"))
    w.note(say("irwin_note"))
    w.step(
        "K_c",
        "sqrt(2 * E * gamma)",
        INTENSITY,
        symbol="K_c",
        ask=say("K_c"),
        also=["sigma_G * sqrt(pi * l)"],
        mistakes=[Mistake("one_face", "sqrt(E * gamma)", say("one_face"))],
        bounds=POSITIVE,
    )
    w.note(say(f"{kind}_note"))
    w.step("ratio", "l / b", symbol=r"\lambda")
    w.step("Y", SHAPES[kind].formula, ask=say("Y"), bounds=AT_LEAST_ONE)
    unbounded = Mistake("edges_left_out", "sigma * sqrt(pi * l)", say("edges_left_out"))
    in_millimetres = Mistake("root_of_millimetres", "Y * sigma * sqrt(pi * l * 1000)", say("root_of_millimetres"))
    mistakes = [unbounded, in_millimetres]
    w.step("K_I", "Y * sigma * sqrt(pi * l)", INTENSITY, symbol="K_I", ask=say("K_I"), mistakes=mistakes)
    w.compare("K_I", "K_c")
    w.note(say("fracture_note"))
    w.step(
        "sigma_c",
        "K_c / (Y * sqrt(pi * l))",
        "MPa",
        symbol=indexed(r"\sigma_#", "critical"),
        ask=say("sigma_c"),
        also=["sigma_G / Y", "sigma * K_c / K_I"],
        mistakes=[Mistake("edges_left_out", "K_c / sqrt(pi * l)", say("edges_left_out"))],
    )
    w.step("n", "sigma_c / sigma", ask=say("n"), also=["sigma_c / sigma", "K_c / K_I", "K_c / K_I"], bounds=POSITIVE)
    w.note(say("yield_note"))
    ligament = "b - 2 * l" if kind == "central" else "b - l"
    w.step("sigma_net", f"sigma_c * b / ({ligament})", "MPa", symbol=indexed(r"\sigma_#", "net"))
    w.compare("sigma_net", "sigma_y")


def breaks_before_it_yields(given: Mapping[str, float | str]) -> bool:
    """And its edges matter, and it is safe under the working force by a usual margin."""
    shape, size, width = SHAPES[str(given["crack"])], float(given["l"]), float(given["b"])
    if not 0.1 <= size / width <= 0.33 or (factor := shape.factor(size / width)) < 1.13:
        return False
    # GPa times kJ/m² is MPa² times m.
    strength = math.sqrt(2 * float(given["E"]) * float(given["gamma"]) / (math.pi * size * 1e-3)) / factor
    safety = strength / (1e3 * float(given["F"]) / (width * float(given["t"])))
    return 1.35 < safety < 3 and strength / (1 - shape.tips * size / width) < 0.6 * float(given["sigma_y"])


PROBLEM = Problem(
    name="crack",
    title=say("title"),
    topic=topic("fracture"),
    statement=say("statement"),
    givens=[
        Given("crack", options=list(SHAPES), listed=False),
        Given("F", "kN", say("force"), above=0),
        Given("b", "mm", say("section"), above=0),
        Given("t", "mm", say("section"), above=0),
        Given("l", "mm", say("size"), above=0),
        Given("gamma", "kJ/m^2", say("energy"), above=0),
        Given("E", "GPa", say("modulus"), value=210, above=0),
        Given("sigma_y", "MPa", say("yield"), symbol=indexed(r"\sigma_#", "yield"), above=0),
    ],
    variants=[
        Choices("crack", list(SHAPES)),
        Choices.between("F", 60, 400, 10),
        Choices.between("b", 160, 400, 20),
        Choices("t", [3, 4, 5, 6]),
        Choices.between("l", 25, 100, 5),
        Choices.between("gamma", 10, 40, 2),
        Choices("sigma_y", [800, 900, 1000, 1100]),
    ],
    allows=breaks_before_it_yields,
    solve=solve,
    crux=["sigma_G", "Y"],
    trap="edges_left_out",
    sketch=figures.sketch,
    conventions=[say("plane_stress"), say("shape_factors")],
)
