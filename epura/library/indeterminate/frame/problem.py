"""Solve a portal frame by the force method, choose its I-beam, and find a displacement by Mohr's integral."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from epura.library.indeterminate.frame import figures, force_method, mohr
from epura.library.indeterminate.frame.schemes import LAYOUTS, MEMBERS, Layout
from epura.library.indeterminate.frame.statics import by_reactions, end_of, primary_of
from epura.library.kit import beams, structures
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SENSE, SPREAD_LOAD
from epura.library.kit.beams.sums import changes_sign, largest, total
from epura.library.kit.structures.answers import ask_diagrams
from epura.library.kit.structures.figures import reactions_figure
from epura.library.kit.structures.joints import check_joints
from epura.library.kit.structures.reactions import Statics, check_reactions, find_reaction
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Phrases, Problem, Work

say = Phrases.beside(__file__)

# Each member's axial force balances the shear force of its neighbour at a joint.
BALANCING_SHEARS = {"AB": (-1, "BC"), "BC": (-1, "CD"), "CD": (1, "CB")}


def solve(w: Work, *, is_checked: bool = True) -> None:
    """No other answer needs the reactions or the checks, so the search for variants does without them."""
    layout = LAYOUTS[w.text("scheme")]
    loaded = force_method.find_load_moments(w, layout)
    force_method.find_redundant(w, layout, loaded)

    statics = primary_of(w)
    if is_checked:
        find_reactions(w, statics)

    w.heading(say("forces_heading"))
    moments = force_method.find_moments(w, layout, loaded)
    shears = find_shears(w, layout, moments)
    peaks = find_peak(w, layout, moments)
    found = {"M": moments, "Q": shears, "N": find_axial_forces(w, shears)}
    names = {(letter, end_of(end)): name for letter, ends in found.items() for end, name in ends.items()}
    ask_diagrams(w, statics.structure, names, {end_of(layout.spread): ("x0", peak) for peak in peaks})
    w.figure(lambda: figures.forces_figure(w, names))

    if is_checked:
        w.heading(structures.say("joints_heading"))
        symbols = {name: f"M_{{{layout.shared_end(end)}}}" for end, name in moments.items()}
        symbols |= {name: f"{name[0]}_{{{name[2:]}}}" for name in names.values() if name not in symbols}
        check_joints(w, statics.structure, names, symbols)

    w.heading(beams.say("section_heading"))
    i_beam.largest_moment(w, list(moments.values()), peaks)
    i_beam.choose(w, ["Ix", "A"])
    check_stress(w, layout, moments, peaks)

    find_displacement(w, layout, loaded, moments)


def find_reactions(w: Work, statics: Statics) -> None:
    w.heading(structures.say("reactions_heading"))
    w.note(say("reactions_note"))
    w.figure(lambda: reactions_figure(w, statics.structure, figures.SIZE))
    for name in statics.steps:
        find_reaction(w, statics, name, is_asked=w.has_diagrams)
    check_reactions(w, statics)


def record_force(w: Work, letter: str, end: str, formula: str) -> str:
    name = f"{letter}_{end}"
    w.step(name, formula, "kN", symbol=f"{letter}_{{{end}}}", also=by_reactions(w, letter, end, formula))
    return name


def find_shears(w: Work, layout: Layout, moments: Mapping[str, str]) -> dict[str, str]:
    """Returns the name of the shear force at each end that has one."""
    w.note(say("shears_note"))
    names = {}
    for member, length in MEMBERS.items():
        start, end = member, member[::-1]
        rise = [(sign, moments[each]) for sign, each in ((1, end), (-1, start)) if each in moments]
        tilt = [(1, f"({total(rise)}) / {length}")] if rise else []
        if member == layout.spread:
            for sign, each in ((1, start), (-1, end)):
                names[each] = record_force(w, "Q", each, total([*tilt, (sign, f"q * {length} / 2")]))
        elif tilt:
            names[start] = names[end] = record_force(w, "Q", member, total(tilt))
    return names


def find_axial_forces(w: Work, shears: Mapping[str, str]) -> dict[str, str]:
    """Returns the name of the axial force at each end that has one."""
    w.note(say("axial_note"))
    names = {}
    for member, (sign, end) in BALANCING_SHEARS.items():
        if end in shears:
            names[member] = names[member[::-1]] = record_force(w, "N", member, total([(sign, shears[end])]))
    return names


def find_peak(w: Work, layout: Layout, moments: Mapping[str, str]) -> list[str]:
    member = layout.spread
    if not w.decide(changes_sign, f"Q_{member}", f"Q_{member[::-1]}"):
        return []
    w.note(beams.say("peak_note", part=member))
    w.step("x0", f"Q_{member} / q", "m")
    w.step("M_q", (f"{moments[member]} + " if member in moments else "") + f"Q_{member} * x0 / 2", "kN*m")
    return ["M_q"]


def check_stress(w: Work, layout: Layout, moments: Mapping[str, str], peaks: list[str]) -> None:
    w.note(say("stress_note"))
    stresses, overall = [], largest([*moments.values(), *peaks])
    for member in MEMBERS:
        along = [moments[end] for end in (member, member[::-1]) if end in moments] + peaks * (member == layout.spread)
        if along:
            axial = f" + abs(N_{member}) / A" * (f"N_{member}" in w)
            # In the member that bends most, a student puts in the M_max already found.
            also = [f"{largest(along)} / {overall} * M_max / Wx{axial}"]
            w.step(f"sigma_{member}", f"{largest(along)} / Wx{axial}", "MPa", symbol=rf"\sigma_{{{member}}}", also=also)
            stresses.append(f"sigma_{member}")
    w.step("sigma", f"max({', '.join(stresses)})", "MPa", symbol=r"\sigma_{\max}", ask=say("sigma"), signed=False)
    w.note(say("holds" if w.compare("sigma", "sigma_adm") else "fails"))


def find_displacement(w: Work, layout: Layout, loaded: dict[str, str], moments: Mapping[str, str]) -> None:
    if layout.asks_rotation:
        name, joint, letter, units = "rotation", layout.couple, r"\theta", ("kN*m^2", "mrad")
    else:
        name, joint, letter, units = "sway", "C", r"\Delta", ("kN*m^3", "mm")
    w.heading(say("displacement_heading"))
    w.note(say(f"{name}_note", joint=joint))
    w.figure(lambda: figures.probe_figure(w, layout))
    in_parts = {end: f"({total(force_method.superposed(layout, loaded, end))})" for end in moments}
    formula, *also = (mohr.multiplied(layout.probe, ends, layout.spread) for ends in (moments, in_parts))
    w.step("product", formula, units[0], symbol=f"EI{letter}_{joint}", also=also)
    i_beam.stiffness(w)
    w.step("displacement", "product / EI", units[1], symbol=f"{letter}_{joint}", ask=say(name, joint=joint))


def is_sound(given: Mapping[str, float | str]) -> bool:
    values = i_beam.clear_answers(_UNCHECKED, given, cancelling=10)
    if values is None:
        return False
    sway = 0 if LAYOUTS[str(given["scheme"])].asks_rotation else abs(values["displacement"]) / 1000
    return values["sigma"] < 0.99 * float(given["sigma_adm"]) and sway < float(given["h"]) / 100


PROBLEM = Problem(
    name="frame",
    title=say("title"),
    topic=topic("indeterminate"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=list(LAYOUTS), listed=False),
        SENSE,
        *(Given(name, "m", say("sizes"), above=0) for name in "hl"),
        SPREAD_LOAD,
        COUPLE_LOAD,
        *i_beam.STEEL,
    ],
    tables=[i_beam.table(["Ix", "A"])],
    variants=[
        Choices("scheme", list(LAYOUTS)),
        Choices("sense", SENSE.options),
        Choices("h", [2.4, 2.7, 3, 3.3, 3.6, 4]),
        Choices.between("l", 3.5, 6, 0.5),
        Choices.between("q", 10, 40, 2),
        Choices.between("M", 20, 80, 5),
    ],
    allows=is_sound,
    solve=solve,
    crux=["delta11", "Delta1P"],
    trap="parabola_left_out",
    sketch=figures.sketch,
    conventions=[
        say("sign_convention"),
        say("mohr_convention"),
        beams.say("table_convention"),
        say("stress_convention"),
    ],
)
_UNCHECKED = replace(PROBLEM, solve=partial(solve, is_checked=False))
