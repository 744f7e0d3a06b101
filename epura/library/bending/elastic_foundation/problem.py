"""A long beam on Winkler's foundation under two columns, by superposing the solution for one force."""

from collections.abc import Mapping

from epura.library.bending.elastic_foundation import figures
from epura.library.bending.elastic_foundation.answers import ask_diagrams
from epura.library.bending.elastic_foundation.influence import alone, influence
from epura.library.kit import beams
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

PAIRS = ((1, 2), (2, 1))


def solve(w: Work) -> None:
    w.heading(say("beam_heading"))
    w.step("I", "b * h**3 / 12", "m^4")
    w.note(say("bedding_note"))
    w.step("k", "k1 * b", "MN/m^2", mistakes=[Mistake("width_left_out", "k1", say("width_left_out"))])
    no_four = Mistake("four_left_out", "root(k / (E * I), 4)", say("four_left_out"))
    w.step("beta", "root(k / (4 * E * I), 4)", "1/m", ask=say("beta"), mistakes=[no_four], bounds=POSITIVE)
    w.note(say("wave_note"))
    w.step("L", "pi / beta", "m", ask=say("L"), bounds=POSITIVE)

    w.heading(say("influence_heading"))
    w.note(say("influence_note"))
    w.step("z", "beta * c")
    for function, halves in (("eta", 2), ("mu", 2), ("zeta", 2), ("eta", 1)):
        influence(w, function, halves)

    w.heading(say("settlement_heading"))
    w.note(say("settlement_note"))
    for own, other in PAIRS:
        formula, *also = settlements(f"(F{own} + F{other} * eta)")
        mistakes = [alone(f"beta * F{own} / (2 * k)")]
        w.step(f"y{own}", formula, "mm", ask=say("y", column=own), also=also, mistakes=mistakes)
    formula, *also = settlements("(F1 + F2) * eta_half")
    w.step("y_mid", formula, "mm", symbol="y_{c/2}", ask=say("y_mid"), also=also)
    w.note(say("pressure_note"))
    w.step("p", "k1 * max(y1, y2)", "kPa", ask=say("p"), signed=False)

    w.heading(beams.say("forces_heading"))
    for own, other in PAIRS:
        formula = f"(F{own} + F{other} * mu) / (4 * beta)"
        w.step(f"M{own}", formula, "kN*m", ask=say("M", column=own), mistakes=[alone(f"F{own} / (4 * beta)")])
    w.note(say("shear_note"))
    w.step("Q", "(-F1 + F2 * zeta) / 2", "kN", symbol="Q_1^{+}", ask=say("Q"), mistakes=[alone("-F1 / 2")])
    ask_diagrams(w)
    w.figure(lambda: figures.diagrams(w))
    w.note(say("stress_note"))
    w.step("sigma", "6 * max(M1, M2) / (b * h**2)", "MPa", symbol=r"\sigma_{\max}", ask=say("sigma"), signed=False)


def settlements(force: str) -> list[str]:
    """Texts write it with the stiffness of the soil or with that of the beam."""
    return [f"beta * {force} / (2 * k)", f"{force} / (8 * beta**3 * E * I)"]


def is_sound(given: Mapping[str, float | str]) -> bool:
    """The columns differ and are near enough to act on each other, the soil bears them and the concrete holds."""
    values = {step.name: float(step.shown) for step in PROBLEM.solution(given).steps}
    return given["F1"] != given["F2"] and 1.0 < values["z"] < 2.2 and values["p"] < 300 and values["sigma"] < 2.8


PROBLEM = Problem(
    name="elastic-foundation",
    title=say("title"),
    topic=topic("bending"),
    statement=say("statement"),
    givens=[
        *(Given(name, "kN", say("forces"), above=0) for name in ("F1", "F2")),
        Given("c", "m", say("spacing"), above=0),
        *(Given(name, "m", say("section"), above=0) for name in "bh"),
        Given("E", "GPa", beams.say("modulus"), above=0),
        Given("k1", "MN/m^3", say("subgrade"), above=0),
    ],
    variants=[
        Choices.between("c", 3, 6, 0.5),
        Choices("b", [0.8, 1.2, 1.4, 1.6]),
        Choices.between("h", 0.6, 1.0, 0.1),
        Choices("E", [24, 27, 30]),
        Choices("k1", [20, 30, 40, 50, 60, 80, 100]),
        Choices.between("F1", 200, 500, 25),
        Choices.between("F2", 200, 500, 25),
    ],
    allows=is_sound,
    solve=solve,
    crux=["y1", "y2", "M1", "M2", "diagram_*"],
    trap="other_column_left_out",
    sketch=figures.sketch,
    conventions=[beams.say("sign_convention"), say("model_convention")],
)
