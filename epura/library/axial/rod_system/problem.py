"""A rigid bar on a hinge and two rods: the forces from a load, from heating and from a misfit."""

import math
from collections.abc import Mapping

from epura.library.axial.rod_system import figures
from epura.library.axial.rod_system.scheme import LENGTHS, RODS, SCHEMES, Scheme, scheme_named
from epura.library.kit.beams.sums import total
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Rules, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

CAUSES = {"F": "F", "t": "t", "d": r"\delta"}
"""The last letter of a force's name, and of its symbol."""


def solve(w: Work) -> None:
    scheme = scheme_named(w.text("scheme"))
    write_equations(w, scheme)
    find_forces(w, scheme)

    w.heading(say("together_heading"))
    for i in RODS:
        w.step(f"N{i}", " + ".join(f"N{i}_{cause}" for cause in CAUSES), "kN")
        w.step(f"sigma{i}", f"N{i} / A{i}", "MPa", ask=say("sigma", rod=i))
    w.note(say("displacement_note"))
    w.step("dl1", "N1 * c1 + e1", "mm", symbol=r"\Delta l_1", mistakes=[mistake("elastic_part_only", "N1 * c1")])
    w.step("dl2", "N2 * c2 + e2 + delta", "mm", symbol=r"\Delta l_2")
    by_rod = [total([(scheme.stretch(i), f"dl{i} * x_F / r{i}")]) for i in RODS]
    by_stress = total([(scheme.stretch(1), "(sigma1 * l1 / E1 + e1) * x_F / r1")])
    w.step("v", by_rod[0], "mm", symbol="v_K", ask=say("v"), also=[by_rod[0], by_rod[1], by_stress])

    w.heading(say("check_heading"))
    w.note(say("compatibility_check"))
    w.step("v_check", by_rod[1], "mm", symbol="v_K")
    w.note(say("equilibrium_check"))
    moments = total([*((scheme.stretch(i), f"N{i} * r{i}") for i in RODS), (-1, "F * x_F")])
    w.step("balance", moments, "kN*m", symbol=r"\textstyle\sum M_O")


def write_equations(w: Work, scheme: Scheme) -> None:
    w.heading(say("equilibrium_heading"))
    w.figure(lambda: figures.forces_figure(w))
    w.note(say("arms_note"))
    distances = {what: " + ".join(scheme.spans(what)) for what in (*RODS, "F")}
    for i in RODS:
        w.step(f"r{i}", f"({distances[i]}) * sin(theta)" if i == scheme.inclined else distances[i], "m")
    w.step("x_F", distances["F"], "m")
    w.note(say("equilibrium_note"))
    w.note(rf"$\quad\sum M_O = 0:\quad {total((scheme.stretch(i), f'N_{i} r_{i}') for i in RODS)} - F x_F = 0$.")

    w.heading(say("compatibility_heading"))
    w.figure(lambda: figures.displacements_figure(w))
    w.note(say("compatibility_note", rod=scheme.inclined))
    upright = mistake("inclination_left_out", f"({distances[2]}) / ({distances[1]})")
    # Its formula is short, but the work is in the drawing.
    w.step("k", "r2 / r1", ask=say("k"), signed=False, mistakes=[upright], bounds=POSITIVE, rules=Rules(weight=2))
    is_alike = scheme.stretch(1) == scheme.stretch(2)
    w.note(say("alike_note" if is_alike else "unlike_note"))
    w.note(rf"$\quad N_2\lambda_2 + e_2 + \delta = {'' if is_alike else '-'}k\,(N_1\lambda_1 + e_1)$.")
    for i in RODS:
        all_steel = [mistake("all_steel", "l2 / (E1 * A2)")] * (i == 2)
        w.step(f"c{i}", f"l{i} / (E{i} * A{i})", "um/kN", symbol=rf"\lambda_{i}", mistakes=all_steel, bounds=POSITIVE)


def find_forces(w: Work, scheme: Scheme) -> None:
    first, second = map(scheme.stretch, RODS)
    alike, divisor = first * second, "(c2 * r1 + k * c1 * r2)"

    def force(rod: int, cause: str, formula: str, *also: str, mistakes: tuple[Mistake, ...] = ()) -> None:
        symbol, ask = f"N_{{{rod}{CAUSES[cause]}}}", say(f"N_{cause}", rod=rod)
        w.step(f"N{rod}_{cause}", formula, "kN", symbol=symbol, ask=ask, also=also, mistakes=mistakes)

    def second_force(cause: str, by_compatibility: str) -> None:
        force(2, cause, total([(-alike, f"N1_{cause} * r1 / r2")]), by_compatibility)

    w.heading(say("load_heading"))
    w.note(say("load_note"))
    force(1, "F", total([(first, f"F * x_F * c2 / {divisor}")]))
    by_equilibrium = f"({total([(second, 'F * x_F'), (-alike, 'N1_F * r1')])}) / r2"
    force(2, "F", total([(alike, "k * N1_F * c1 / c2")]), by_equilibrium)

    w.heading(say("heating_heading"))
    w.note(say("heating_note"))
    for i in RODS:
        w.step(f"e{i}", f"alpha{i} * l{i} * dt", "mm")
    # A rod that could not lengthen at all would take this force.
    walled = mistake("held_rigidly", "-e1 / c1")
    force(1, "t", f"({total([(alike, 'e2'), (-1, 'k * e1')])}) * r2 / {divisor}", mistakes=(walled,))
    second_force("t", f"({total([(alike, 'k * (N1_t * c1 + e1)')])} - e2) / c2")

    w.heading(say("misfit_heading"))
    w.note(say("misfit_note"))
    alone = mistake("one_rod_yields", total([(alike, "delta * r2 / (c2 * r1)")]))
    force(1, "d", total([(alike, f"delta * r2 / {divisor}")]), mistakes=(alone,))
    second_force("d", f"({total([(alike, 'k * N1_d * c1')])} - delta) / c2")


def is_instructive(given: Mapping[str, float | str]) -> bool:
    """The rods stay elastic, each cause matters, and no answer nearly cancels."""
    scheme = scheme_named(str(given["scheme"]))
    value = {name: each for name, each in given.items() if not isinstance(each, str)}
    r1, r2, arm = (sum(value[letter] for letter in scheme.spans(what)) for what in (*RODS, "F"))
    sine = math.sin(math.radians(value["theta"]))
    r1, r2 = (r1 * sine, r2) if scheme.inclined == 1 else (r1, r2 * sine)
    k, sign = r2 / r1, scheme.stretch(1)
    if not 0.3 < k < 3.3 or abs(k - 1) < 0.1:
        return False
    # In kN and mm.
    c1, c2 = (10 * value[f"l{i}"] / (value[f"E{i}"] * value[f"A{i}"]) for i in RODS)
    e1, e2 = (1e3 * value[f"alpha{i}"] * value[f"l{i}"] * value["dt"] for i in RODS)
    alike, divisor = sign * scheme.stretch(2), c2 * r1 + k * c1 * r2
    load = sign * value["F"] * arm * c2 / divisor
    heat, heat_terms = (alike * e2 - k * e1) * r2 / divisor, (e2 + k * e1) * r2 / divisor
    misfit = alike * value["delta"] * r2 / divisor
    rods = [(load, 1.0, value["A1"], 160), (alike * k * load * c1 / c2, -alike / k, value["A2"], 100)]
    for own, share, area, strongest in rods:
        parts = [own, share * heat, share * misfit]
        if not 5 < 10 * max(map(abs, [*parts, sum(parts)])) / area < strongest:
            return False
        if abs(own) + abs(share) * (heat_terms + abs(misfit)) > 4 * abs(sum(parts)):
            return False
    stretch, stretch_terms = (load + heat + misfit) * c1 + e1, (abs(load) + heat_terms + abs(misfit)) * c1 + e1
    return heat_terms < 4 * abs(heat) and stretch_terms < 5 * abs(stretch)


PROBLEM = Problem(
    name="rod-system",
    title=say("title"),
    topic=topic("axial"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=SCHEMES, listed=False),
        Given("F", "kN", say("force"), above=0),
        *(Given(name, "m", say("geometry"), above=0) for name in LENGTHS),
        Given("theta", "deg", say("geometry"), above=0, below=90),
        *(
            given
            for i, modulus, expansion in ((1, 200, 12.5e-6), (2, 100, 16.5e-6))
            for given in (
                Given(f"l{i}", "m", say(f"rod{i}"), above=0),
                Given(f"A{i}", "cm^2", say(f"rod{i}"), above=0),
                Given(f"E{i}", "GPa", say(f"rod{i}"), value=modulus, above=0),
                Given(f"alpha{i}", "1/K", say(f"rod{i}"), value=expansion, above=0),
            )
        ),
        Given("dt", "K", say("heating"), symbol=r"\Delta t"),
        Given("delta", "mm", say("misfit")),
    ],
    variants=[
        Choices("scheme", SCHEMES),
        Choices("F", [60, 40, 80, 110]),
        Choices("a", [1.2, 1.6, 2]),
        Choices("b", [1, 1.5]),
        Choices("c", [0.8, 1.4]),
        Choices("theta", [50, 35, 60]),
        Choices("l1", [1.5, 2.2]),
        Choices("l2", [1.8, 1.3]),
        Choices("A1", [10, 8, 12]),
        Choices("A2", [16, 14, 20]),
        Choices("dt", [30, 20, 45]),
        Choices("delta", [-0.5, -0.8, 0.4, 0.7]),
    ],
    allows=is_instructive,
    solve=solve,
    crux=["k", "N1_?"],
    trap="inclination_left_out",
    sketch=figures.sketch,
    conventions=[say("signs"), say("assumptions")],
)
