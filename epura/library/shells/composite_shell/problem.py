"""Find the winding angle and the wall of a composite cylinder, and the wall of a composite sphere."""

import math
from collections.abc import Mapping

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.shells.composite_shell import figures
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)


def solve(w: Work) -> None:
    w.heading(say("membrane_heading"))
    w.note(say("membrane_note"))
    as_sphere = mistake("sphere_for_cylinder", "q * R / (2 * h)")
    w.step("sigma_t", "q * R / h", "MPa", ask=say("sigma_t"), mistakes=[as_sphere])
    no_force = mistake("force_left_out", "q * R / (2 * h)")
    w.step(
        "sigma_x",
        "q * R / (2 * h) + F / (2 * pi * R * h)",
        "MPa",
        ask=say("sigma_x"),
        also=["sigma_t / 2 + F / (2 * pi * R * h)"],
        mistakes=[no_force],
    )

    w.heading(say("winding_heading"))
    w.note(say("winding_note"))
    no_root = mistake("root_left_out", "atan(sigma_t / sigma_x)")
    w.step("phi", "atan(sqrt(sigma_t / sigma_x))", "deg", ask=say("phi"), signed=False, mistakes=[no_root])
    from_angle = ["sigma_t / sin(phi)**2", "sigma_x / cos(phi)**2"]
    w.step("sigma_1", "sigma_x + sigma_t", "MPa", ask=say("sigma_1"), also=["sigma_x + sigma_t", *from_angle])
    w.figure(lambda: figures.element_figure(w))

    w.heading(say("strain_heading"))
    w.note(say("mixture_note"))
    swapped = mistake("fractions_swapped", "E_f * (1 - V_f) + E_m * V_f")
    w.step("E_1", "E_f * V_f + E_m * (1 - V_f)", "GPa", ask=say("E_1"), mistakes=[swapped], bounds=POSITIVE)
    w.step("eps", "sigma_1 / E_1", "percent", symbol=r"\varepsilon", ask=say("eps"))
    w.note(say("is_enough" if w.compare("eps", "eps_adm") else "is_not_enough"))
    w.step("h_min", "h * eps / eps_adm", "mm", symbol=r"h_{\min}", ask=say("h_min"), bounds=POSITIVE)

    w.heading(say("sphere_heading"))
    w.note(say("sphere_note"))
    uniaxial = mistake("poisson_left_out", "3 * q * R / (2 * V_f * E_f * eps_adm)")
    w.step(
        "h_sphere",
        "q * R / (V_f * E_f * eps_adm)",
        "mm",
        symbol=r"h_{\min}^{\circ}",
        ask=say("h_sphere"),
        mistakes=[uniaxial],
        bounds=POSITIVE,
    )


def is_realistic(given: Mapping[str, float | str]) -> bool:
    """A thin wall that is near the one needed, and a force that is comparable with the thrust on an end."""
    q, radius, h, force = (float(given[name]) for name in ("q", "R", "h", "F"))
    force_to_thrust = 1e3 * force / (q * math.pi * radius**2)
    stress = q * radius / h * (3 + force_to_thrust) / 2
    use = stress / (10 * float(given["E_f"]) * float(given["V_f"]) * float(given["eps_adm"]))
    return radius >= 20 * h and 0.2 <= force_to_thrust <= 3 and 0.6 <= use <= 1.4


PROBLEM = Problem(
    name="composite-shell",
    title=say("title"),
    topic=topic("shells"),
    statement=say("statement"),
    givens=[
        Given("q", "MPa", say("loads"), above=0),
        Given("F", "kN", say("loads")),
        Given("R", "mm", say("sizes"), above=0),
        Given("h", "mm", say("sizes"), above=0),
        Given("E_f", "GPa", say("moduli"), above=0, symbol=indexed("E_#", "fibre")),
        Given("E_m", "GPa", say("moduli"), above=0, symbol=indexed("E_#", "matrix")),
        Given("V_f", "", say("fraction"), above=0, below=1, symbol=indexed("V_#", "fibre")),
        Given("eps_adm", "percent", say("allowable_strain"), symbol=r"[\varepsilon]", above=0),
    ],
    variants=[
        Choices.between("q", 2, 10, 0.5),
        Choices.between("F", 200, 3000, 100),
        Choices.between("R", 200, 600, 25),
        Choices.between("h", 4, 14, 1),
        Choices("E_f", [72, 86, 95, 125, 140, 180, 230]),
        Choices("E_m", [3, 3.5, 4]),
        Choices("V_f", [0.55, 0.6, 0.65, 0.7]),
        Choices("eps_adm", [0.3, 0.4, 0.5, 0.6]),
    ],
    allows=is_realistic,
    solve=solve,
    crux=["sigma_x", "E_1", "h_sphere"],
    trap="force_left_out",
    sketch=figures.sketch,
    conventions=[say("cylinder_convention"), say("sphere_convention")],
)
