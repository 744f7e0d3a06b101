"""Stresses on an inclined plane, principal stresses, strains and energy at a point in plane stress."""

import math
from collections.abc import Mapping
from pathlib import Path

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.stress_state.plane_stress import figures
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

NORMAL_STRESSES = [sign * size for sign in (1, -1) for size in range(10, 121, 10)]
SHEAR_STRESSES = [sign * size for sign in (1, -1) for size in range(15, 61, 5)]
ANGLES = [sign * size for sign in (1, -1) for size in (20, 25, 30, 35, 40, 50, 55, 60, 65, 70)]


def solve(w: Work) -> None:
    inclined_plane(w)
    principal_stresses(w)

    w.heading(say("shear_heading"))
    w.note(say("order_note"))
    ordered = ["sigma_max", "sigma_min"]
    zero_at = w.decide(count_tensile, *ordered)
    ordered.insert(zero_at, "0")
    for i, formula in enumerate(ordered, 1):
        w.step(f"sigma{i}", formula, "MPa")
    in_plane = [] if zero_at == 1 else [mistake("zero_stress_forgotten", "(sigma_max - sigma_min) / 2")]
    w.step(
        "tau_max",
        "(sigma1 - sigma3) / 2",
        "MPa",
        symbol=r"\tau_{\max}",
        ask=say("tau_max"),
        signed=False,
        also=["R"] if zero_at == 1 else [],
        mistakes=in_plane,
    )
    strains(w)


def inclined_plane(w: Work) -> None:
    w.heading(say("inclined_heading"))
    w.note(say("inclined_note"))
    w.step("sigma_c", "(sigma_x + sigma_y) / 2", "MPa", symbol=indexed(r"\sigma_#", "centre"))
    w.step("sigma_d", "(sigma_x - sigma_y) / 2", "MPa", symbol=indexed(r"\sigma_#", "half_difference"))
    for name, formula, signs in [
        ("sigma_alpha", "sigma_c + sigma_d * cos(2 * alpha) {} tau_x * sin(2 * alpha)", "-+"),
        ("tau_alpha", "sigma_d * sin(2 * alpha) {} tau_x * cos(2 * alpha)", "+-"),
    ]:
        right, wrong = map(formula.format, signs)
        mistakes = [mistake("shear_reversed", wrong), mistake("single_angle", right.replace("2 * alpha", "alpha"))]
        w.step(name, right, "MPa", ask=say(name), mistakes=mistakes)
    w.note(say("beta_note"))
    w.step("sigma_beta", "sigma_x + sigma_y - sigma_alpha", "MPa")


def principal_stresses(w: Work) -> None:
    w.heading(say("principal_heading"))
    w.note(say("principal_note"))
    not_halved = mistake("difference_not_halved", "sqrt((sigma_x - sigma_y)**2 + tau_x**2)")
    w.step("R", "sqrt(sigma_d**2 + tau_x**2)", "MPa", mistakes=[not_halved])
    w.step("sigma_max", "sigma_c + R", "MPa", symbol=r"\sigma_{\max}", ask=say("sigma_max"))
    by_invariant = ["sigma_c - R", "sigma_x + sigma_y - sigma_max"]
    w.step("sigma_min", "sigma_c - R", "MPa", symbol=r"\sigma_{\min}", ask=say("sigma_min"), also=by_invariant)
    w.figure(lambda: figures.circle_figure(w))

    w.note(say("direction_note"))
    if w["sigma_x"] == w["sigma_y"]:
        w.constant("alpha0", math.copysign(45, w["tau_x"]), "deg")
    else:
        w.step("alpha0", "atan(-tau_x / sigma_d) / 2", "deg")
    is_greater = w["sigma_x"] > w["sigma_y"]
    w.note(say("along_greater" if is_greater else "along_lesser"))
    across = "alpha0 - pi / 2" if (w["tau_x"] > 0) != is_greater else "alpha0 + pi / 2"
    right, wrong = ("alpha0", across) if is_greater else (across, "alpha0")
    from_principal = ["atan((sigma_x - sigma_max) / tau_x)", "atan(tau_x / (sigma_y - sigma_max))"]
    from_principal.append("atan(tau_x / (sigma_min - sigma_x))")
    w.step(
        "alpha_max",
        right,
        "deg",
        symbol=r"\alpha_{\max}",
        ask=say("alpha_max"),
        also=from_principal if w["tau_x"] else [],
        mistakes=[mistake("other_axis", wrong), mistake("shear_reversed", f"-({right})")],
    )
    w.figure(lambda: figures.elements_figure(w))


def strains(w: Work) -> None:
    w.heading(say("strains_heading"))
    w.note(say("strains_note"))
    for i, j, k in ("123", "231", "312"):
        w.step(
            f"eps{i}",
            f"(sigma{i} - mu * (sigma{j} + sigma{k})) / E",
            "mm/m",
            ask=None if i == "2" else say(f"eps{i}"),
            mistakes=[mistake("poisson_left_out", f"sigma{i} / E")],
        )
    by_stresses = "(1 - 2 * mu) * (sigma1 + sigma2 + sigma3) / E"
    w.step(
        "eps_V",
        "(1 - 2 * mu) * (sigma_x + sigma_y) / E",
        "mm/m",
        ask=say("eps_V"),
        also=["eps1 + eps2 + eps3", by_stresses],
        mistakes=[mistake("poisson_left_out", "(sigma_x + sigma_y) / E")],
    )
    w.note(say("energy_note"))
    w.step(
        "u",
        "(sigma_max**2 + sigma_min**2 - 2 * mu * sigma_max * sigma_min) / (2 * E)",
        "kJ/m^3",
        ask=say("u"),
        also=["(sigma1 * eps1 + sigma2 * eps2 + sigma3 * eps3) / 2"],
        mistakes=[mistake("poisson_left_out", "(sigma_max**2 + sigma_min**2) / (2 * E)")],
        bounds=POSITIVE,
    )
    w.step("u_V", "(1 - 2 * mu) * (sigma_x + sigma_y)**2 / (6 * E)", "kJ/m^3")
    w.step("u_d", "u - u_V", "kJ/m^3", symbol=indexed("u_#", "distortion"))


def count_tensile(*stresses: float) -> int:
    return sum(stress > 0 for stress in stresses)


def is_clear(given: Mapping[str, float | str]) -> bool:
    """No answer is near zero, and the points of Mohr's circle stand apart from each other and from its axis."""
    x, y, shear, alpha = (float(given[name]) for name in ("sigma_x", "sigma_y", "tau_x", "alpha"))
    centre, radius, start = (x + y) / 2, math.hypot((x - y) / 2, shear), math.atan2(shear, (x - y) / 2)
    end = start + math.radians(2 * alpha)
    stresses = [centre, centre + radius, centre - radius, centre + radius * math.cos(end)]
    return (
        min(map(abs, stresses)) > 0.25 * radius
        and abs(centre) < 2.2 * radius
        and abs(centre) + radius < 150
        and min(abs(math.sin(start)), abs(math.sin(end)), abs(math.cos(start))) > 0.35
    )


PROBLEM = Problem(
    name="plane-stress",
    title=say("title"),
    topic=topic("stress_state"),
    statement=say("statement"),
    givens=[
        Given("sigma_x", "MPa", say("normal_stresses")),
        Given("sigma_y", "MPa", say("normal_stresses")),
        Given("tau_x", "MPa", say("shear_stress")),
        Given("alpha", "deg", say("angle"), above=-90, below=90),
        Given("material", text=True, value="steel", listed=False),
        Given("E", "GPa", say("elastic"), above=0),
        Given("mu", "", say("elastic"), above=0, below=0.5),
    ],
    variants=[
        Choices("material", ["steel", "alloy-steel", "aluminium", "bronze"]),
        Lookup(Path(__file__).with_name("materials.csv"), "material"),
        Choices("sigma_x", NORMAL_STRESSES),
        Choices("sigma_y", NORMAL_STRESSES),
        Choices("tau_x", SHEAR_STRESSES),
        Choices("alpha", ANGLES),
    ],
    allows=is_clear,
    solve=solve,
    crux=["sigma_alpha", "tau_alpha", "sigma_max", "alpha_max"],
    trap="single_angle",
    sketch=figures.sketch,
    conventions=[say("sign_convention"), say("order_convention")],
)
