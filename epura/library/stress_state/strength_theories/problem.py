"""Principal and equivalent stresses at a point, and the safety factors of a ductile and a brittle part."""

import math
from collections.abc import Mapping
from pathlib import Path

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.stress_state.strength_theories import figures
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

NORMAL_STRESSES = [sign * size for sign in (1, -1) for size in range(10, 101, 10)]
SQUARES = "(sigma1 - sigma2)**2 + (sigma2 - sigma3)**2 + (sigma3 - sigma1)**2"


def solve(w: Work) -> None:
    principal_stresses(w)

    w.heading(say("classical_heading"))
    w.note(say("brittle_note"))
    w.step("sigma_I", "sigma1", "MPa", symbol=r"\sigma_\mathrm{I}")
    equivalent(w, "II", "sigma1 - mu * (sigma2 + sigma3)", unsigned("sigma1 - mu * (abs(sigma2) + abs(sigma3))"))
    w.note(say("ductile_note"))
    equivalent(w, "III", "sigma1 - sigma3", unsigned("sigma1 - abs(sigma3)"))
    equivalent(w, "IV", f"sqrt(({SQUARES}) / 2)", mistake("half_left_out", f"sqrt({SQUARES})"))

    w.heading(say("general_heading"))
    w.step("chi", "sigma_ut / sigma_uc", mistakes=[mistake("ratio_inverted", "sigma_uc / sigma_ut")])
    equivalent(w, "M", "sigma1 - chi * sigma3", unsigned("sigma1 - chi * abs(sigma3)"))
    equivalent(w, "PL", "chi * sigma_IV + (1 - chi) * sigma1")
    w.figure(lambda: figures.bars_figure(w))

    w.heading(say("safety_heading"))
    safety(w, "steel", "sigma_yield / sigma_IV")
    safety(w, "iron", "sigma_ut / sigma_M", mistake("compressive_strength", "sigma_uc / sigma_M"))


def principal_stresses(w: Work) -> None:
    w.heading(say("principal_heading"))
    w.note(say("principal_note"))
    w.step("sigma_c", "(sigma_x + sigma_y) / 2", "MPa", symbol=indexed(r"\sigma_#", "centre"))
    no_shear = mistake("shear_left_out", "abs(sigma_x - sigma_y) / 2")
    w.step("R", "sqrt(((sigma_x - sigma_y) / 2)**2 + tau**2)", "MPa", mistakes=[no_shear])
    w.step("greater", "sigma_c + R", "MPa", symbol=r"\sigma'")
    w.step("lesser", "sigma_c - R", "MPa", symbol=r"\sigma''")
    w.note(say("order_note"))
    ordered = ["greater", "lesser"]
    ordered.insert(w.decide(count_above, "sigma_z", *ordered), "sigma_z")
    for i, name in enumerate(ordered, 1):
        from_the_sum = [f"sigma_x + sigma_y - sigma{ordered.index('greater') + 1}"] * (name == "lesser")
        w.step(f"sigma{i}", name, "MPa", ask=say(f"sigma{i}"), also=from_the_sum)
    w.figure(lambda: figures.circles_figure(w))


def count_above(level: float, *stresses: float) -> int:
    return sum(stress > level for stress in stresses)


def unsigned(formula: str) -> Mistake:
    return mistake("sign_dropped", formula)


def equivalent(w: Work, theory: str, formula: str, *mistakes: Mistake) -> None:
    name = f"sigma_{theory}"
    symbol = indexed(r"\sigma_#", "pisarenko_lebedev") if theory == "PL" else rf"\sigma_\mathrm{{{theory}}}"
    w.step(name, formula, "MPa", symbol=symbol, ask=say(name), mistakes=mistakes)


def safety(w: Work, material: str, formula: str, *mistakes: Mistake) -> None:
    name = f"n_{material}"
    w.note(say(f"{material}_note"))
    w.step(name, formula, symbol=indexed("n_#", material), ask=say(name), mistakes=mistakes, bounds=POSITIVE)
    w.note(say("is_safe" if w.compare(f"{name}_adm", name) else "is_not_safe"))


def is_clear(given: Mapping[str, float | str]) -> bool:
    """There is both tension and compression, as Mohr's theory needs, and the principal stresses stand apart."""
    x, y, z, shear = (float(given[name]) for name in ("sigma_x", "sigma_y", "sigma_z", "tau"))
    centre, radius = (x + y) / 2, math.hypot((x - y) / 2, shear)
    third, second, first = sorted([centre - radius, centre + radius, z])
    spread = first - third
    return (
        len({x, y, z}) == 3
        and min(first, -third, first - second, second - third) > 0.2 * spread
        and abs(second) > 0.1 * spread
        and min(abs(centre - radius), abs(centre + radius)) > 0.34 * (max(abs(x), abs(y)) + radius) / 2
        and 1.2 < float(given["sigma_yield"]) / spread < 3
        and 2 < float(given["sigma_ut"]) / (first - third / 4) < 5
    )


PROBLEM = Problem(
    name="strength-theories",
    title=say("title"),
    topic=topic("stress_state"),
    statement=say("statement"),
    givens=[
        *(Given(f"sigma_{axis}", "MPa", say("normal_stresses")) for axis in "xyz"),
        Given("tau", "MPa", say("shear_stress")),
        Given("sigma_yield", "MPa", say("yield_stress"), symbol=indexed(r"\sigma_#", "yield_beside_axis_y"), above=0),
        Given("iron", text=True, value="15", listed=False),
        Given("sigma_ut", "MPa", say("ultimate"), symbol=indexed(r"\sigma_#", "strength_in_tension"), above=0),
        Given("sigma_uc", "MPa", say("ultimate"), symbol=indexed(r"\sigma_#", "strength_in_compression"), above=0),
        Given("mu", "", say("poisson"), value=0.25, above=0, below=0.5),
        Given("n_steel_adm", "", say("required"), symbol=indexed("[n_#]", "steel"), value=1.6, above=0),
        Given("n_iron_adm", "", say("required"), symbol=indexed("[n_#]", "iron"), value=3, above=0),
    ],
    variants=[
        Choices("iron", ["15", "18", "21", "24", "28", "32"]),
        Lookup(Path(__file__).with_name("irons.csv"), "iron"),
        Choices("sigma_yield", [220, 240, 260, 280, 320, 360]),
        *(Choices(f"sigma_{axis}", NORMAL_STRESSES) for axis in "xyz"),
        Choices.between("tau", 15, 60, 5),
    ],
    allows=is_clear,
    solve=solve,
    crux=["sigma1", "sigma3"],
    trap="sign_dropped",
    sketch=figures.sketch,
    conventions=[say("order_convention"), say("theories_convention")],
)
