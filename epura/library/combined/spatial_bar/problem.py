"""A cantilever of three members at right angles in space: its diagrams, its critical section and its diameter."""

import math
from collections.abc import Mapping
from dataclasses import replace

from epura.library.combined.spatial_bar import figures
from epura.library.combined.spatial_bar.figures import BENDING, scheme_of
from epura.library.combined.spatial_bar.scheme import AXES, JOINTS, LENGTHS, MEMBERS, SENSES, SHAPES, Scheme, build
from epura.library.kit import shafts
from epura.library.kit.beams.sums import Term, total
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.diagrams import AXIAL, MOMENT, TORQUE
from epura.library.kit.standard_sizes import ENDING_IN_0_2_5_8
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Segment, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

TORQUE_FACTORS = {"III": 1, "IV": 0.75}
_LATEX = {"F1": "F_1", "F2": "F_2", "q * a": "q a"}
_ENDS: dict[str, list[tuple[str, ...]]] = {
    "AB": [(), ("M_B", "T_BC")],
    "BC": [("M_B",), ("M_C", "T_CD")],
    "CD": [("M_C", "T_BC"), ("M_D1", "M_D2")],
}
"""The bending moments at each member's start and at its end."""
_AXIAL, _TORQUE = replace(AXIAL, ordinates="segments"), replace(TORQUE, unit="kN*m")
_MOMENTS = {
    axis: replace(
        MOMENT,
        name=f"M{axis}",
        symbol=f"M_{axis}",
        extrema=False,
        downwards=False,
        faults={name: MOMENT.faults[name] for name in ("false_jump", "no_curve", "false_curve", "open_end")},
    )
    for axis in AXES
}


def solve(w: Work) -> None:
    scheme = scheme_of(w)
    find_forces(w, scheme)
    ask_diagrams(w, scheme)
    w.figure(lambda: figures.bending_figure(w))
    w.figure(lambda: figures.torque_figure(w))
    size(w, find_critical_member(w))


def find_forces(w: Work, scheme: Scheme) -> None:
    first, second, third = (member.axis for member in scheme.members)
    forces = ["q * a" if load == scheme.spread else scheme.name(load) for load in range(3)]

    def gain(member: int, load: int, share: str = " / 2") -> Term:
        """What a load adds to the moment over the length of a member."""
        is_own = (member, load) == (0, scheme.spread)
        return scheme.moment(member, load), f"q * a**2{share}" if is_own else f"{forces[load]} * {LENGTHS[member]}"

    def running(axis: str, start: str, member: int, load: int) -> str:
        force = "q s^2/2" if (member, load) == (0, scheme.spread) else f"{_LATEX[forces[load]]} s"
        return f"M_{axis}(s) = {total([*[(1, start)] * bool(start), (scheme.moment(member, load), force)])}"

    def moment(name: str, axis: str, terms: list[Term], *also: str, mistakes: tuple[Mistake, ...] = ()) -> None:
        at = name[2:] if name[0] == "T" else name[2]
        symbol, ask = f"T_{{{at}}}" if name[0] == "T" else f"M_{{{axis}{at}}}", say(name[0], at=at, axis=axis)
        w.step(name, total(terms), "kN*m", symbol=symbol, ask=ask, also=also, mistakes=mistakes)

    def member(index: int, *equations: str) -> None:
        w.heading(say("member_heading", member=MEMBERS[index]))
        w.note(say(f"{MEMBERS[index]}_note"))
        w.note(r"$\quad " + r",\qquad ".join(equations) + "$.")
        if index:
            w.step(
                f"N_{MEMBERS[index]}",
                total([(scheme.tension(index), forces[index])]),
                "kN",
                symbol=f"N_{{{MEMBERS[index]}}}",
            )

    def at_the_end(load: int) -> tuple[Mistake, ...]:
        return (mistake("resultant_at_the_end", total([gain(0, load, "")])),) * (load == scheme.spread)

    member(0, running(third, "", 0, 1), running(second, "", 0, 2))
    moment("M_B", third, [gain(0, 1)], mistakes=at_the_end(1))
    w.note(say("turn_note", axis=say(second), member="BC"))
    moment("T_BC", second, [gain(0, 2)], mistakes=at_the_end(2))

    member(1, running(first, "", 1, 2), running(third, f"M_{{{third}B}}", 1, 0))
    moment("M_C", first, [gain(1, 2)])
    w.note(say("turn_note", axis=say(third), member="CD"))
    own_part = mistake("own_member_only", total([gain(1, 0)]))
    moment("T_CD", third, [(1, "M_B"), gain(1, 0)], total([gain(0, 1), gain(1, 0)]), mistakes=(own_part,))

    member(2, running(first, f"M_{{{first}C}}", 2, 1), running(second, "T_{BC}", 2, 0))
    direct = {"M_D1": [gain(1, 2), gain(2, 1)], "M_D2": [gain(0, 2), gain(2, 0)]}
    own_part = mistake("own_member_only", total([gain(2, 1)]))
    moment("M_D1", first, [(1, "M_C"), gain(2, 1)], total(direct["M_D1"]), mistakes=(own_part,))
    forgotten = mistake("torque_not_passed_on", total([gain(2, 0)]))
    moment("M_D2", second, [(1, "T_BC"), gain(2, 0)], total(direct["M_D2"]), mistakes=(forgotten,))
    w.note(say("check_note"))
    for name, axis in (("M_D1", first), ("M_D2", second)):
        w.step(f"balance_{axis}", total([*direct[name], (-1, name)]), "kN*m", symbol=rf"\textstyle\sum M_{axis}")


def ask_diagrams(w: Work, scheme: Scheme) -> None:
    for diagram in (_AXIAL, _TORQUE):
        levels = ["0", *(f"{diagram.name}_{member}" for member in MEMBERS[1:])]
        w.diagram(diagram, [Segment(JOINTS[i], JOINTS[i + 1], LENGTHS[i], levels[i], corner=True) for i in range(3)])
    for axis in AXES:
        segments = []
        for (member, about), (start, end) in BENDING.items():
            if scheme.members[about].axis == axis:
                is_curved = member == 0 and about != scheme.spread
                bulge = total([(-scheme.moment(0, scheme.spread), "q * a**2 / 8")]) if is_curved else None
                segments.append(Segment(JOINTS[member], JOINTS[member + 1], LENGTHS[member], start, end, bulge=bulge))
        w.diagram(_MOMENTS[axis], segments)


def find_critical_member(w: Work) -> str:
    w.heading(say("critical_heading"))
    w.note(say("resultant_note"))
    for member, ends in _ENDS.items():
        sections = [names for names in ends if names]
        vectors = [f"sqrt({each[0]}**2 + {each[1]}**2)" if each[1:] else f"abs({each[0]})" for each in sections]
        numbers = [" + ".join(f"abs({name})" for name in each) for each in sections]
        right, added = (f"max({', '.join(each)})" if each[1:] else each[0] for each in (vectors, numbers))
        w.step(f"M_{member}", right, "kN*m", symbol=f"M_{{{member}}}", mistakes=[mistake("moments_added", added)])
    w.note(say("equivalent_note"))
    w.step("M_eq_AB", "M_AB", "kN*m", symbol=say("M_eq_symbol", member="AB"))
    for member in MEMBERS[1:]:
        by_theory = {name: f"sqrt(M_{member}**2 + {_times(k)}T_{member}**2)" for name, k in TORQUE_FACTORS.items()}
        w.step(
            f"M_eq_{member}",
            by_theory.pop(w.text("theory")),
            "kN*m",
            symbol=say("M_eq_symbol", member=member),
            ask=say("M_eq", member=member),
            mistakes=[mistake("other_theory", *by_theory.values())],
            bounds=POSITIVE,
        )
    member = w.largest(*(f"M_eq_{member}" for member in MEMBERS))[-2:]
    start, end = _ENDS[member]
    w.note(say("critical_note", member=member, at=member[w.decide(_more_bent_end, *start, *end)]))
    return member


def _more_bent_end(*moments: float) -> int:
    """The last two moments are at a member's end, and the others at its start."""
    return int(math.hypot(*moments[-2:]) >= math.hypot(*moments[:-2]))


def _times(factor: float) -> str:
    return f"{factor:g} * " * (factor != 1)


def size(w: Work, member: str) -> None:
    w.heading(say("size_heading"))
    w.note(say("size_note"))
    least = f"root({{}} * M_eq_{member} / (pi * sigma_adm), 3)"
    polar = mistake("polar_modulus", least.format(16))
    w.step("d_min", least.format(32), "mm", symbol=r"d_{\min}", ask=say("d_min"), mistakes=[polar], bounds=POSITIVE)
    w.size("d", "d_min", "mm", ENDING_IN_0_2_5_8, ask=say("d"))
    w.note(say("stress_note"))
    w.step("W", "pi * d**3 / 32", "cm^3")
    w.step("A", "pi * d**2 / 4", "cm^2")
    axial, torque = ("", "0") if member == "AB" else (f" + abs(N_{member}) / A", f"abs(T_{member})")
    w.step("sigma", f"M_{member} / W{axial}", "MPa", ask=say("sigma"), signed=False)
    halved = shafts.mistake("bending_modulus", f"{torque} / W")
    w.step("tau", f"{torque} / (2 * W)", "MPa", ask=say("tau"), signed=False, mistakes=[halved])
    factor = 4 * TORQUE_FACTORS[w.text("theory")]
    w.step("sigma_eq", f"sqrt(sigma**2 + {factor:g} * tau**2)", "MPa", symbol=say("sigma_eq_symbol"))
    w.compare("sigma_eq", "sigma_adm")


def is_clear(given: Mapping[str, float | str]) -> bool:
    """No moment nearly cancels, each term matters, and neither the critical section nor the size is a near thing."""
    scheme = build(str(given["shape"]), str(given["senses"]), str(given["spread"]))
    lengths = [float(given[name]) for name in LENGTHS]
    forces = [float(given[scheme.name(i)]) * (lengths[0] if i == scheme.spread else 1) for i in range(3)]

    def gain(member: int, load: int) -> float:
        return (
            scheme.moment(member, load) * forces[load] * lengths[member] / (1 + ((member, load) == (0, scheme.spread)))
        )

    at_b, first_torque, at_c = gain(0, 1), gain(0, 2), gain(1, 2)
    sums = [(at_b, gain(1, 0)), (at_c, gain(2, 1)), (first_torque, gain(2, 0))]
    if not all(abs(one) + abs(other) < min(3 * abs(one + other), 7 * abs(one)) for one, other in sums):
        return False
    last_torque, *at_d = map(sum, sums)
    factor = TORQUE_FACTORS[str(given["theory"])]
    sections = [(math.hypot(at_b, first_torque), 0.0), (math.hypot(at_c, last_torque), first_torque)]
    sections += [(abs(at_b), first_torque), (math.hypot(at_c, first_torque), last_torque)]
    sections.append((math.hypot(*at_d), last_torque))
    *_, runner_up, largest = sorted(math.sqrt(bent**2 + factor * twisted**2) for bent, twisted in sections)
    least = 100 * (32 * largest / (math.pi * float(given["sigma_adm"]))) ** (1 / 3)
    is_clear_cut = ENDING_IN_0_2_5_8.at_least(0.992 * least) == ENDING_IN_0_2_5_8.at_least(1.008 * least)
    return largest > 1.07 * runner_up and is_clear_cut


PROBLEM = Problem(
    name="spatial-bar",
    title=say("title"),
    topic=topic("combined"),
    statement=say("statement"),
    givens=[
        Given("shape", options=SHAPES, listed=False),
        Given("senses", options=SENSES, listed=False),
        Given("spread", options=MEMBERS[1:], listed=False),
        *(Given(name, "m", say("lengths"), above=0) for name in LENGTHS),
        Given("q", "kN/m", say("loads"), above=0),
        *(Given(name, "kN", say("loads"), above=0) for name in ("F1", "F2")),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", value=160, above=0),
        Given("theory", label=say("theory"), options=list(TORQUE_FACTORS)),
    ],
    variants=[
        Choices("shape", SHAPES),
        Choices("senses", SENSES),
        Choices("spread", MEMBERS[1:]),
        Choices("theory", list(TORQUE_FACTORS)),
        Choices("a", [0.8, 0.6, 0.95, 1.1]),
        Choices("b", [0.7, 0.5, 0.85, 1]),
        Choices("c", [0.9, 0.75, 1.2, 1.4]),
        Choices("q", [5, 3, 4, 6, 7, 9]),
        Choices("F1", [2.4, 1.2, 1.8, 3, 4.2]),
        Choices("F2", [3.5, 1.5, 2, 2.7, 4.5, 6]),
    ],
    allows=is_clear,
    solve=solve,
    crux=["T_CD", "M_D?"],
    trap="torque_not_passed_on",
    sketch=figures.sketch,
    conventions=[say("signs"), say("strength"), shafts.say("sizes_0_2_5_8")],
)
