"""Internal forces in a quarter ring, and its stresses by the theory of bars of large curvature."""

from collections.abc import Mapping

from epura.library.combined.curved_bar import figures
from epura.library.combined.curved_bar.answers import ask_diagrams
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

SENSES = ["closing", "opening"]
EQUATIONS = {
    "closing": r"$$N = P\cos\varphi - F\sin\varphi; \qquad Q = F\cos\varphi + P\sin\varphi; \qquad "
    r"M = R\,[F\sin\varphi + P\,(1 - \cos\varphi)].$$",
    "opening": r"$$N = F\sin\varphi - P\cos\varphi; \qquad Q = -F\cos\varphi - P\sin\varphi; \qquad "
    r"M = -R\,[F\sin\varphi + P\,(1 - \cos\varphi)].$$",
}


def solve(w: Work) -> None:
    is_closing = w.text("sense") == "closing"
    sign = "" if is_closing else "-"

    w.heading(say("forces_heading"))
    w.note(say("forces_note"))
    w.note(EQUATIONS[w.text("sense")])
    w.note(say("section_note"))
    axial = "P * cos(alpha) - F * sin(alpha)" if is_closing else "F * sin(alpha) - P * cos(alpha)"
    w.step("N_C", axial, "kN", ask=say("N_C"))
    wrong_arm = mistake("tangential_arm", f"{sign}R * (F * sin(alpha) + P * cos(alpha))")
    radial_only = mistake("tangential_left_out", f"{sign}R * F * sin(alpha)")
    moment = f"{sign}R * (F * sin(alpha) + P * (1 - cos(alpha)))"
    about_centre = f"R * ({sign}P - N_C)"
    w.step("M_C", moment, "kN*m", ask=say("M_C"), also=[about_centre], mistakes=[wrong_arm, radial_only])
    w.figure(lambda: figures.forces_figure(w))
    w.note(say("critical_note"))
    w.step("N_B", "-F" if is_closing else "F", "kN")
    radial_only = mistake("tangential_left_out", f"{sign}R * F")
    w.step("M_B", f"{sign}R * (F + P)", "kN*m", ask=say("M_B"), mistakes=[radial_only])
    ask_diagrams(w, sign)

    w.heading(say("neutral_heading"))
    w.step("A", "b * h", "cm^2")
    w.step("R_1", "R - h / 2", "mm")
    w.step("R_2", "R + h / 2", "mm")
    w.note(say("neutral_note"))
    w.step("e", "h**2 / (12 * R) * (1 + h**2 / (15 * R**2))", "mm", ask=say("e"), signed=False)

    w.heading(say("stress_heading"))
    w.note(say("stress_note"))
    w.step("sigma_N", "N_B / A", "MPa", ask=say("sigma_N"))
    w.step("y_1", "e - h / 2", "mm")
    w.step("y_2", "e + h / 2", "mm")
    for fibre, side in ((1, "-"), (2, "+")):
        bending = f"M_B * y_{fibre} / (A * e * R_{fibre})"
        mistakes = [mistake("straight_bar", f"sigma_N {side} 6 * M_B / (b * h**2)"), mistake("axial_left_out", bending)]
        w.step(f"sigma_{fibre}", f"sigma_N + {bending}", "MPa", ask=say(f"sigma_{fibre}"), mistakes=mistakes)
    w.figure(lambda: figures.stress_figure(w))


def is_realistic(given: Mapping[str, float | str]) -> bool:
    """Sharply curved, yet not so much that the short formula for the offset is out by more than 1.4%."""
    radial, tangential, radius, b, h = (float(given[name]) for name in ("F", "P", "R", "b", "h"))
    stress = 6e3 * (radial + tangential) * radius / (b * h**2)
    return 2.2 <= radius / h <= 4.5 and 2 <= h / b <= 4 and 0.15 <= tangential / radial <= 0.4 and 70 <= stress <= 200


PROBLEM = Problem(
    name="curved-bar",
    title=say("title"),
    topic=topic("combined"),
    statement=say("statement"),
    givens=[
        Given("F", "kN", say("forces"), above=0),
        Given("P", "kN", say("forces"), above=-1e-9),
        Given("R", "mm", say("radius"), above=0),
        Given("b", "mm", say("section"), above=0),
        Given("h", "mm", say("section"), above=0),
        Given("alpha", "deg", say("angle"), above=0, below=90),
        Given("sense", options=SENSES, listed=False),
    ],
    variants=[
        Choices.between("F", 16, 96, 4),
        Choices.between("P", 4, 30, 2),
        Choices.between("R", 200, 700, 25),
        Choices.between("b", 30, 70, 5),
        Choices.between("h", 80, 200, 10),
        Choices("alpha", [40, 45, 50, 55, 60, 65]),
        Choices("sense", SENSES),
    ],
    allows=is_realistic,
    solve=solve,
    crux=["M_C", "e", "sigma_1"],
    trap="straight_bar",
    sketch=figures.sketch,
    conventions=[say("sign_convention"), say("offset_convention")],
)
