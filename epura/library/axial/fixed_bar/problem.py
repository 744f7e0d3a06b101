"""A stepped bar of two metals between rigid walls: built into both, or with a gap that the loads close."""

import operator
from collections.abc import Mapping
from dataclasses import replace

from epura.library.axial.fixed_bar import figures
from epura.library.axial.fixed_bar.figures import PARTS, SECTIONS
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.diagrams import AXIAL, DISPLACEMENT, STRESS
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Segment, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

_AXIAL, _STRESS = (replace(diagram, ordinates="segments") for diagram in (AXIAL, STRESS))
_STRONGEST = {"E_st": 160, "E_cu": 100}
"""The largest stress that is dealt for each metal, in MPa."""


def modulus(part: int, copper: object) -> str:
    return "E_cu" if str(part) == copper else "E_st"


def solve(w: Work) -> None:
    is_held = find_reactions(w)

    w.heading(say("forces_heading"))
    w.note(say("forces_note"))
    w.step("N3", "R_B", "kN")
    w.step("N2", "R_B + F2", "kN", ask=say("N", part=2))
    w.step("N1", "R_B + F2 + F1", "kN", ask=say("N", part=1), also=["N2 + F1"])
    for i in PARTS:
        w.step(f"sigma{i}", f"N{i} / A{i}", "MPa", ask=say("sigma", part=i))

    w.heading(say("displacements_heading"))
    for i in PARTS:
        by_stress = f"sigma{i} * l{i} / {modulus(i, w.text('copper'))}"
        w.step(f"dl{i}", f"N{i} * c{i}", "mm", symbol=rf"\Delta l_{i}", also=[f"N{i} * c{i}", by_stress])
    w.note(say("displacements_note"))
    w.step("u_C", "dl1", "mm", ask=say("u", at="C"))
    also = ["dl1 + dl2", "u_C + dl2", *["gap - dl3"] * is_held]
    w.step("u_D", "u_C + dl2", "mm", ask=say("u", at="D"), also=also, mistakes=[mistake("own_part_only", "dl2")])
    w.note(say("check_note" if is_held else "open_check_note"))
    w.step("u_B", "u_D + dl3", "mm")
    ask_diagrams(w, is_held)
    w.figure(lambda: figures.diagrams_figure(w))


def ask_diagrams(w: Work, is_held: bool) -> None:
    def part(i: int, first: str, last: str | None = None, rate: str = "1") -> Segment:
        return Segment(SECTIONS[i - 1], SECTIONS[i], f"l{i}", first, last, rate=rate)

    for diagram in (_AXIAL, _STRESS):
        w.diagram(diagram, [part(i, f"{diagram.name}{i}") for i in PARTS])
    moves, copper = ["0", "u_C", "u_D", "gap" if is_held else "u_B"], w.text("copper")
    w.diagram(
        DISPLACEMENT, [part(i, moves[i - 1], moves[i], f"1 / {modulus(i, copper)}") for i in PARTS], slope=_STRESS
    )


def find_reactions(w: Work) -> bool:
    """Returns whether the right wall holds the bar."""
    w.heading(say("released_heading"))
    w.note(say("flexibility_note"))
    for i in PARTS:
        own = modulus(i, w.text("copper"))
        all_steel = [mistake("all_steel", f"l{i} / (E_st * A{i})")] * (own == "E_cu")
        w.step(f"c{i}", f"l{i} / ({own} * A{i})", "um/kN", symbol=rf"\lambda_{i}", mistakes=all_steel, bounds=POSITIVE)
    w.note(say("released_note"))
    nearest = mistake("nearest_force_only", "F1 * c1 + F2 * c2")
    w.step("u_free", "(F1 + F2) * c1 + F2 * c2", "mm", symbol="u_0", ask=say("u_free"), mistakes=[nearest])

    w.heading(say("reactions_heading"))
    has_gap = w.decide(bool, "gap")
    is_open = has_gap and w.decide(operator.le, "u_free", "gap")
    if is_open:
        w.note(say("open_note"))
        w.step("R_B", "0", "kN", ask=say("R_B"))
    else:
        w.note(say("closed_note" if has_gap else "held_note"))
        w.note(say("equations_note", end=say("gap_symbol" if has_gap else "zero")))
        by_lengths = "gap / (c1 + c2 + c3) - (F1 * l1 + F2 * (l1 + l2)) / (l1 + l2 + l3)"
        mistakes = [mistake("shared_by_lengths", by_lengths)]
        mistakes += [mistake("gap_left_out", "-u_free / (c1 + c2 + c3)")] * has_gap
        formula = "(gap - u_free) / (c1 + c2 + c3)" if has_gap else "-u_free / (c1 + c2 + c3)"
        w.step("R_B", formula, "kN", ask=say("R_B"), mistakes=mistakes)
    w.step("R_A", "-F1 - F2 - R_B", "kN")
    return not is_open


def is_instructive(given: Mapping[str, float | str]) -> bool:
    """The bar is stepped and stays elastic, a gap clearly closes, stiffness matters, and no answer nearly cancels."""
    (l1, l2, l3), areas = ([float(given[f"{name}{i}"]) for i in PARTS] for name in "lA")
    if areas[1] in (areas[0], areas[2]):
        return False
    first, second, gap = (float(given[name]) for name in ("F1", "F2", "gap"))
    moduli = [modulus(i, given["copper"]) for i in PARTS]
    c1, c2, c3 = (10 * x / (float(given[e]) * a) for x, e, a in zip((l1, l2, l3), moduli, areas, strict=True))
    free, whole = first * c1 + second * (c1 + c2), c1 + c2 + c3
    if gap and free < 1.5 * gap:
        return False
    reaction, terms = (gap - free) / whole, (gap + abs(first) * c1 + abs(second) * (c1 + c2)) / whole
    forces = [reaction + second + first, reaction + second, reaction]
    sizes = [terms + abs(second) + abs(first), terms + abs(second), terms]
    by_lengths = gap / whole - (first * l1 + second * (l1 + l2)) / (l1 + l2 + l3)
    return (
        abs(by_lengths - reaction) > 0.12 * abs(reaction)
        and all(size < 6 * abs(force) for size, force in zip(sizes, forces, strict=True))
        and sizes[0] * c1 + sizes[1] * c2 < 8 * abs(forces[0] * c1 + forces[1] * c2)
        and all(10 * abs(force) / a < _STRONGEST[e] for force, a, e in zip(forces, areas, moduli, strict=True))
    )


PROBLEM = Problem(
    name="fixed-bar",
    title=say("title"),
    topic=topic("axial"),
    statement=say("statement"),
    givens=[
        *(Given(f"F{i}", "kN", say("forces")) for i in (1, 2)),
        *(Given(f"l{i}", "m", say("lengths"), above=0) for i in PARTS),
        *(Given(f"A{i}", "cm^2", say("areas"), above=0) for i in PARTS),
        Given("gap", "mm", say("gap"), symbol=r"\Delta", above=-1e-9),
        Given("E_st", "GPa", say("moduli"), symbol=say("E_st"), value=200, above=0),
        Given("E_cu", "GPa", say("moduli"), symbol=say("E_cu"), value=100, above=0),
        Given("copper", options=[str(i) for i in PARTS], listed=False),
    ],
    variants=[
        Choices("copper", ["2", "1", "3"]),
        Choices("gap", [0.1, 0, 0.06]),
        Choices("F1", [140, 60, 80, 100, 170, 200, -50, -120]),
        Choices("F2", [110, 50, 70, 130, 160, 190, -40, -150]),
        Choices("l1", [0.6, 0.8, 1]),
        Choices("l2", [0.5, 0.7, 0.9]),
        Choices("l3", [0.4, 0.6, 0.8]),
        Choices("A1", [16, 12, 25, 32]),
        Choices("A2", [24, 10, 14, 36]),
        Choices("A3", [18, 10, 15, 28]),
    ],
    allows=is_instructive,
    solve=solve,
    crux=["u_free", "R_B"],
    trap="shared_by_lengths",
    sketch=figures.sketch,
    conventions=[say("signs"), say("assumptions")],
)
