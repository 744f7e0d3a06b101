"""Size a line shaft, rearrange its pulleys rationally, and compare a solid shaft with a tube."""

from collections.abc import Mapping
from functools import cache
from itertools import permutations
from pathlib import Path

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.pulley_shaft import figures
from epura.mechanics.pulleys import rational_layouts
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

FOUR = range(1, 5)
LAYOUTS = ["-".join(layout) for layout in permutations("01234")]


def solve(w: Work) -> None:
    w.heading(say("torques_heading"))
    w.note(say("torques_note"))
    w.step("omega", "n", "rad/s", mistakes=[shafts.rpm_for_radians("n")])
    for i in FOUR:
        w.step(f"M{i}", f"N{i} / omega", "N*m", ask=say("M", pulley=i), signed=False)
    w.note(say("balance_note"))
    w.step("M0", "M1 + M2 + M3 + M4", "N*m", ask=say("M0"), signed=False)

    w.heading(say("given_heading"))
    w.note(say("given_note"))
    torques = [f"T_given{i}" for i in FOUR]
    for i, name in enumerate(torques, 1):
        formula, *also = span_torque(w.text("layout"), i)
        w.step(name, formula, "N*m", symbol=f"T'_{i}", also=also)
    w.figure(lambda: figures.torque_figure(w, w.text("layout"), torques, say("given_figure")))
    driver_as_largest = Mistake("driver_torque_as_largest", "M0", say("driver_torque_as_largest"))
    w.step(
        "T_given",
        largest(torques),
        "N*m",
        symbol=r"T'_{\max}",
        ask=say("T_given"),
        signed=False,
        mistakes=[driver_as_largest],
    )
    w.note(say("conditions_note"))
    w.step("theta", "theta_adm", "rad/m", symbol=indexed(r"[\theta]_#", "radians"))
    shafts.diameter_for_strength(w, "d_given_strength", "T_given", symbol=r"d'_\tau")
    shafts.diameter_for_stiffness(w, "d_given_stiffness", "T_given", symbol=r"d'_\theta")
    w.step(
        "d_given_min",
        "max(d_given_strength, d_given_stiffness)",
        "mm",
        symbol=r"d'_{\min}",
        ask=say("d_given_min"),
        bounds=POSITIVE,
    )
    w.note(shafts.say("take_standard_size"))
    w.size("d_given", "d_given_min", "mm", ENDING_IN_0_2_5_8, symbol="d'", ask=say("d_given"))

    w.heading(say("rational_heading"))
    w.note(say("rational_note"))
    order = w.order("order", w.decide(rational_layouts, "M1", "M2", "M3", "M4"), ask=say("order"))
    for i in FOUR:
        formula, *also = span_torque(order, i)
        w.step(f"T{i}", formula, "N*m", also=also)
    w.figure(lambda: figures.torque_figure(w, order, [f"T{i}" for i in FOUR], say("rational_figure")))
    w.step(
        "T_max",
        largest([f"T{i}" for i in FOUR]),
        "N*m",
        symbol=r"T_{\max}",
        ask=say("T_max"),
        signed=False,
        mistakes=[driver_as_largest],
    )

    w.heading(say("solid_heading"))
    w.note(say("solid_note"))
    shafts.diameter_for_strength(w, "d_strength", "T_max", symbol=r"d_\tau", ask=say("d_strength"))
    shafts.diameter_for_stiffness(w, "d_stiffness", "T_max", symbol=r"d_\theta", ask=say("d_stiffness"))
    w.size("d", "max(d_strength, d_stiffness)", "mm", ENDING_IN_0_2_5_8, ask=say("d"))

    w.heading(say("tube_heading"))
    w.note(say("tube_note"))
    shafts.diameter_for_strength(w, "D_strength", "T_max", bore="c", symbol=r"D_\tau", ask=say("D_strength"))
    shafts.diameter_for_stiffness(w, "D_stiffness", "T_max", bore="c", symbol=r"D_\theta", ask=say("D_stiffness"))
    w.size("D", "max(D_strength, D_stiffness)", "mm", ENDING_IN_0_2_5_8, ask=say("D"))

    w.heading(say("stress_heading"))
    w.note(say("stress_note"))
    shafts.polar_modulus(w, "Wp", "d", symbol="W_p")
    critical = w.largest("T1", "T2", "T3", "T4")
    for i in FOUR:
        also = [f"abs(T{i}) / Wp"] * 2 + ["T_max / Wp"] if critical == f"T{i}" else []
        w.step(f"tau{i}", f"abs(T{i}) / Wp", "MPa", ask=say("tau", span=i), signed=False, also=also)
    w.note(say("sections_note"))
    w.step("tau_solid", "T_max / Wp", "MPa", symbol=r"\tau_{\max}")
    w.step("tau_tube", "16 * T_max / (pi * D**3 * (1 - c**4))", "MPa", symbol=r"\tau_{\max}^{\circ}")
    w.figure(lambda: figures.sections_figure(w))

    w.heading(say("weight_heading"))
    w.note(say("layout_ratio_note"))
    not_squared = Mistake("diameters_for_areas", "d_given / d", say("diameters_for_areas"))
    w.step(
        "layout_ratio",
        "d_given**2 / d**2",
        symbol="k_1",
        ask=say("layout_ratio"),
        mistakes=[not_squared],
        bounds=POSITIVE,
    )
    w.note(say("tube_ratio_note"))
    no_bore = Mistake("bore_left_out", "d**2 / D**2", shafts.say("bore_left_out"))
    w.step(
        "tube_ratio",
        "d**2 / (D**2 * (1 - c**2))",
        symbol="k_2",
        ask=say("tube_ratio"),
        mistakes=[no_bore],
        bounds=POSITIVE,
    )

    w.heading(say("twist_heading"))
    w.note(say("twist_note"))
    shafts.polar_moment(w, "Ip", "d", symbol="I_p")
    for i in FOUR:
        w.step(f"phi{i}", f"T{i} * l{i} / (G * Ip)", "mrad")
    w.note(say("total_twist_note"))
    unsigned = Mistake(
        "signs_of_twists_ignored", " + ".join(f"abs(phi{i})" for i in FOUR), shafts.say("signs_of_twists_ignored")
    )
    w.step("phi", "abs(phi1 + phi2 + phi3 + phi4)", "deg", ask=say("phi"), signed=False, mistakes=[unsigned])
    w.figure(lambda: figures.stress_and_twist_figure(w))


@cache
def span_torque(layout: str, span: int) -> list[str]:
    """The torque in a span, summed three ways: away from the driving pulley, from the left, and from the right."""
    pulleys = layout.split("-")
    from_left = " ".join("- M0" if pulley == "0" else f"+ M{pulley}" for pulley in pulleys[:span])
    from_right = " ".join("+ M0" if pulley == "0" else f"- M{pulley}" for pulley in reversed(pulleys[span:]))
    return [from_right if "0" in pulleys[:span] else from_left, from_left, from_right]


def largest(names: list[str]) -> str:
    return f"max({', '.join(f'abs({name})' for name in names)})"


def needs_rearranging(given: Mapping[str, float | str]) -> bool:
    return given["layout"] not in rational_layouts(*(float(given[f"N{i}"]) for i in FOUR))


PROBLEM = Problem(
    name="pulley-shaft",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(f"N{i}", "kW", say("powers"), above=0) for i in FOUR),
        *(Given(f"l{i}", "m", say("spans"), above=0) for i in FOUR),
        Given("n", "rpm", say("speed"), above=0),
        shafts.ALLOWABLE_STRESS,
        shafts.ALLOWABLE_TWIST,
        shafts.SHEAR_MODULUS,
        Given("c", "", say("bore_ratio"), value=0.8, above=0, below=1),
        Given("layout", label=say("layout"), options=LAYOUTS),
    ],
    variants=[Table(Path(__file__).with_name("variants.csv")), Choices("layout", LAYOUTS, prefix="L")],
    allows=needs_rearranging,
    solve=solve,
    crux=["T_given", "order", "T_max"],
    trap="driver_torque_as_largest",
    sketch=figures.sketch,
    conventions=[shafts.say("sign_convention"), shafts.say("sizes_0_2_5_8"), say("rational_convention")],
)
