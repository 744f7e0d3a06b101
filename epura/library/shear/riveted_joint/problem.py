"""The rivets and the width of a lap joint, or of a butt joint with two covers."""

import math
from collections.abc import Mapping

from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.shear.riveted_joint import figures
from epura.problem import Choices, Given, Mistake, Phrases, Problem, SizeSeries, Work

say = Phrases.beside(__file__)

SHEAR_PLANES = {"lap": 1, "butt": 2}
WIDTHS = SizeSeries([10], period=10)


def solve(w: Work) -> None:
    joint = w.text("joint")
    planes, miscounted, opposite = ("", "2 * ", "t2") if joint == "lap" else ("2 * ", "", "2 * t2")

    w.heading(say("rivet_heading"))
    w.note(say(f"{joint}_shear"))
    other_joint = Mistake("shear_planes_miscounted", f"{miscounted}pi * d**2 / 4", say("shear_planes_miscounted"))
    w.step("A_shear", f"{planes}pi * d**2 / 4", "mm^2", symbol=r"A_\tau", mistakes=[other_joint])
    w.step("F_shear", "tau_adm * A_shear", "kN", symbol=r"F_\tau", ask=say("F_shear"))
    w.note(say(f"{joint}_bearing"))
    thicker = Mistake("thicker_plate", f"max(t1, {opposite})", say("thicker_plate"))
    w.step("t_min", f"min(t1, {opposite})", "mm", symbol=r"t_{\min}", mistakes=[thicker])
    w.step("F_bearing", "bearing_adm * d * t_min", "kN", symbol=indexed("F_#", "bearing"), ask=say("F_bearing"))

    w.heading(say("number_heading"))
    w.note(say("number_note"))
    larger = Mistake("larger_force", "F / max(F_shear, F_bearing)", say("larger_force"))
    w.step(
        "n_min", "F / min(F_shear, F_bearing)", symbol=r"n_{\min}", ask=say("n_min"), mistakes=[larger], bounds=POSITIVE
    )
    w.count("rows", "n_min / m", symbol="k", ask=say("rows"))
    w.step("n", "rows * m")
    w.note(say("stress_note"))
    w.step("tau", "F / (n * A_shear)", "MPa", ask=say("tau"), also=["tau_adm * F / (n * F_shear)"])
    w.compare("tau", "tau_adm")
    also = ["bearing_adm * F / (n * F_bearing)"]
    w.step(
        "sigma_bearing",
        "F / (n * d * t_min)",
        "MPa",
        symbol=indexed(r"\sigma_#", "bearing"),
        ask=say("sigma_bearing"),
        also=also,
    )
    w.compare("sigma_bearing", "bearing_adm")

    w.heading(say("width_heading"))
    w.note(say("width_note"))
    no_holes = Mistake("holes_left_out", "F / (sigma_adm * t_min)", say("holes_left_out"))
    w.step(
        "b_min",
        "F / (sigma_adm * t_min) + m * d",
        "mm",
        symbol=r"b_{\min}",
        ask=say("b_min"),
        mistakes=[no_holes],
        bounds=POSITIVE,
    )
    w.size("b", "b_min", "mm", WIDTHS, ask=say("b"))
    w.step("sigma", "F / (t_min * (b - m * d))", "MPa")
    w.compare("sigma", "sigma_adm")
    w.figure(lambda: figures.joint_figure(w))


def is_well_proportioned(given: Mapping[str, float | str]) -> bool:
    """The rivets suit the plates and fit the width, and neither rounding up is a near thing."""
    force, d, t1, t2, per_row = (float(given[name]) for name in ("F", "d", "t1", "t2", "m"))
    planes = SHEAR_PLANES[str(given["joint"])]
    thinner, thicker = sorted((t1, planes * t2))
    if not (1.05 * thinner < thicker < 1.5 * thinner and 1.2 * thinner <= d <= 2.6 * thinner):
        return False
    in_shear = float(given["tau_adm"]) * planes * math.pi * d**2 / 4
    rows = 1e3 * force / min(in_shear, float(given["bearing_adm"]) * d * thinner) / per_row
    width = 1e3 * force / (float(given["sigma_adm"]) * thinner) + per_row * d
    is_clear = 1.04 * math.floor(rows) < rows < 0.96 * math.ceil(rows) and 1 < width % 10 < 9
    return is_clear and 1 < rows < 6 - planes and 3 <= width / (per_row * d) <= 5


PROBLEM = Problem(
    name="riveted-joint",
    title=say("title"),
    topic=topic("shear"),
    statement=say("statement"),
    givens=[
        Given("joint", options=list(SHEAR_PLANES), listed=False),
        Given("F", "kN", say("force"), above=0),
        Given("t1", "mm", say("thicknesses"), above=0),
        Given("t2", "mm", say("thicknesses"), above=0),
        Given("d", "mm", say("diameter"), above=0),
        Given("m", "", say("per_row"), above=0),
        Given("tau_adm", "MPa", say("allowable"), symbol=r"[\tau]", above=0),
        Given("bearing_adm", "MPa", say("allowable"), symbol=indexed(r"[\sigma_#]", "bearing"), above=0),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", above=0),
    ],
    variants=[
        Choices("joint", list(SHEAR_PLANES)),
        Choices.between("F", 100, 600, 10),
        Choices("t1", [8, 9, 10, 12, 14, 16]),
        Choices("t2", [5, 6, 7, 8, 10, 12]),
        Choices("d", [14, 16, 18, 20, 22, 24]),
        Choices("m", [2, 3]),
        Choices.between("tau_adm", 100, 140, 10),
        Choices.between("bearing_adm", 260, 320, 20),
        Choices.between("sigma_adm", 140, 160, 10),
    ],
    allows=is_well_proportioned,
    solve=solve,
    crux=["F_shear", "F_bearing", "b_min"],
    trap="shear_planes_miscounted",
    sketch=figures.sketch,
    conventions=[say("sharing"), say("widths")],
)
