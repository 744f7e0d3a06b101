"""Share three torques between a shaft and the tube around it, and find the load that they allow."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from epura.library.kit import shafts
from epura.library.kit.shafts.formulas import largest_ratio, signed_sum
from epura.library.kit.shafts.scheme import Load, Scheme
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.shaft_in_tube import figures
from epura.library.torsion.shaft_in_tube.answers import ask_diagrams
from epura.library.torsion.shaft_in_tube.model import reaction_signs, twisted
from epura.library.torsion.shaft_in_tube.schemes import SCHEMES, SPANS, TUBE_BORE, TUBE_DIAMETER
from epura.library.torsion.shaft_in_tube.stretches import PRIMES, stretches
from epura.mechanics.torsion_sections import rectangle_coefficients
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

_SQUARE = rectangle_coefficients(1)
# Smaller values would be mostly rounding on paper. The first two are in M, the last a share of the twists in it.
_LEAST_REACTION, _LEAST_TORQUE, _LEAST_ROTATION = 0.2, 0.02, 0.2


def solve(w: Work) -> None:
    scheme = SCHEMES[w.text("scheme")]
    w.figure(lambda: figures.sketch(w, with_reactions=True))
    find_sections(w)
    find_torques(w, scheme)
    find_load(w, scheme)
    find_rotation(w, scheme)
    ask_diagrams(w, scheme)
    w.figure(lambda: figures.diagrams(w))


def find_sections(w: Work) -> None:
    w.heading(say("sections_heading"))
    w.note(say("sections_note"))
    polar = shafts.mistake("polar_moment_of_rectangle", "d**4 / 6")
    w.step("I_square", f"{_SQUARE.beta} * d**4", "cm^4", symbol=indexed("I'_#", "torsion"), mistakes=[polar])
    w.step("W_square", f"{_SQUARE.alpha} * d**3", "cm^3", symbol=indexed("W'_#", "torsion"))
    shafts.polar_moment(w, "I_round", "d", symbol="I'_p")
    shafts.polar_modulus(w, "W_round", "d", symbol="W'_p")
    moment = f"pi * ({TUBE_DIAMETER}**4 - {TUBE_BORE}**4) * d**4"
    axial = shafts.mistake("axial_moment", f"{moment} / 64")
    w.step("I_tube", f"{moment} / 32", "cm^4", symbol="I''_p", mistakes=[axial])
    bending = shafts.mistake("bending_modulus", f"I_tube / ({TUBE_DIAMETER} * d)")
    w.step("W_tube", f"2 * I_tube / ({TUBE_DIAMETER} * d)", "cm^3", symbol="W''_p", mistakes=[bending])


def find_torques(w: Work, scheme: Scheme) -> None:
    w.heading(say("reactions_heading"))
    w.note(say("flexibility_note"))
    for stretch in stretches(scheme):
        flexibility = f"{stretch.length(scheme)} / (G * I_{stretch.section})"
        w.step(stretch.step("f"), flexibility, "mrad/(N*m)", symbol=stretch.symbol("f"))
    w.note(say("compatibility_note"))
    signs = dict(zip(PRIMES, reaction_signs(scheme, w.__getitem__), strict=True))
    for member, formula in zip(PRIMES, reactions(scheme, *signs.values()), strict=True):
        mistakes = [shafts.mistake("sections_ignored", by_lengths(scheme, formula))] if member == "shaft" else []
        symbol, ask = f"m{PRIMES[member]}", say(f"m_{member}")
        w.step(f"m_{member}", formula, symbol=symbol, ask=ask, signed=False, mistakes=mistakes)
    w.note(say("torques_note"))
    for stretch in stretches(scheme):
        member = stretch.member
        passed = [(-load.sign, load.name) for load in scheme.loads_on(member) if load.station <= stretch.start]
        w.step(stretch.step("t"), signed_sum([(-signs[member], f"m_{member}"), *passed]), symbol=stretch.symbol("t"))


def find_load(w: Work, scheme: Scheme) -> None:
    w.heading(say("load_heading"))
    w.note(say("load_note"))
    stress, twist = (
        largest_ratio((stretch.step("t"), f"{kind}_{stretch.section}") for stretch in stretches(scheme))
        for kind in "WI"
    )
    w.step("M_strength", f"tau_adm / {stress}", "N*m", symbol=r"[M]_\tau", ask=say("M_strength"))
    w.step("theta", "theta_adm", "rad/m", symbol=indexed(r"[\theta]_#", "radians"))
    w.step("M_stiffness", f"G * theta / {twist}", "N*m", symbol=r"[M]_\theta", ask=say("M_stiffness"))
    larger = Mistake("larger_load_taken", "max(M_strength, M_stiffness)", say("larger_load_taken"))
    w.step("M_adm", "min(M_strength, M_stiffness)", "N*m", symbol="[M]", ask=say("M_adm"), mistakes=[larger])


def find_rotation(w: Work, scheme: Scheme) -> None:
    def along(member: str) -> str:
        twists = (f"{each.step('t')} * {each.step('f')}" for each in stretches(scheme, member))
        return f"M_adm * ({' + '.join(twists)})"

    w.heading(say("rotation_heading"))
    w.step("phi", along("tube"), "deg", symbol=r"\varphi_B", ask=say("phi"), also=[along("shaft")])
    w.note(say("check_note"))
    w.step("phi_shaft", along("shaft"), "deg", symbol=r"\varphi'_B")


@cache
def reactions(scheme: Scheme, sign_on_shaft: int, sign_on_tube: int) -> tuple[str, str]:
    """The magnitude on the shaft from compatibility, and that on the tube from equilibrium."""

    def turning(load: Load) -> str:
        """The flexibility of the way from the load to the tube's support, times the load."""
        on_the_way = [
            each.step("f")
            for each in stretches(scheme)
            if (each.member == "shaft" and load.member == "shaft" and each.start >= load.station)
            or (each.member == "tube" and (load.member != "tube" or each.end <= load.station))
        ]
        return f"{load.name} * ({' + '.join(on_the_way)})".removeprefix("1 * ")

    turnings = signed_sum((-sign_on_shaft * load.sign, turning(load)) for load in scheme.loads)
    others = [*((load.sign, load.name) for load in scheme.loads), (sign_on_shaft, "m_shaft")]
    return (
        f"({turnings}) / ({' + '.join(each.step('f') for each in stretches(scheme))})",
        signed_sum((-sign_on_tube * sign, name) for sign, name in others),
    )


@cache
def by_lengths(scheme: Scheme, formula: str) -> str:
    """The formula with each stretch's length in place of its flexibility."""
    for stretch in stretches(scheme):
        formula = formula.replace(stretch.step("f"), stretch.length(scheme))
    return formula


def has_no_vanishing_answer(given: Mapping[str, float | str]) -> bool:
    return all(
        abs(member.left_reaction) >= _LEAST_REACTION
        and all(abs(torque) >= _LEAST_TORQUE for torque, _ in member.torques)
        and abs(member.rotations[-1]) >= _LEAST_ROTATION * sum(map(abs, member.twists))
        for member in twisted(SCHEMES[str(given["scheme"])], lambda name: float(given[name]))
    )


PROBLEM = Problem(
    name="shaft-in-tube",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement", outer=TUBE_DIAMETER, bore=TUBE_BORE),
    givens=[
        *(Given(f"l{i}", "m", say("lengths"), above=0) for i in SPANS),
        Given("d", "mm", say("diameter"), above=0),
        *(Given(f"k{i}", "", say("factors"), above=0) for i in (1, 2)),
        shafts.ALLOWABLE_STRESS,
        shafts.ALLOWABLE_TWIST,
        shafts.SHEAR_MODULUS,
        Given("scheme", label=say("scheme"), options=list(SCHEMES), listed=False),
    ],
    variants=[Table(Path(__file__).with_name("variants.csv")), Choices("scheme", list(SCHEMES), prefix="S")],
    allows=has_no_vanishing_answer,
    solve=solve,
    crux=["m_shaft"],
    trap="sections_ignored",
    sketch=figures.sketch,
    sketch_in_working=True,
    conventions=[say("method", alpha=_SQUARE.alpha, beta=_SQUARE.beta), shafts.say("rotation_convention")],
)
