"""Axial forces, stresses and changes in length of a hanging stepped bar, with its own weight."""

from collections.abc import Mapping
from dataclasses import replace

from epura.library.axial.axial_bar import figures
from epura.library.axial.axial_bar.figures import PARTS
from epura.library.kit.diagrams import AXIAL, DISPLACEMENT, STRESS
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Segment, Work

say = Phrases.beside(__file__)

PRIMES = {"low": "'", "top": "''"}


def solve(w: Work) -> None:
    w.heading(say("weights_heading"))
    for i in PARTS:
        w.step(f"G{i}", f"gamma * A{i} * l{i}", "kN")

    w.heading(say("forces_heading"))
    w.note(say("forces_note"))
    for i in PARTS:
        forces = " + ".join(f"F{k}" for k in PARTS[:i])
        formulas = {"low": f"N{i - 1}_top + F{i}" if i > 1 else "F1", "top": f"N{i}_low + G{i}"}
        for end, formula in formulas.items():
            weights = [f"G{k}" for k in PARTS[: i if end == "top" else i - 1]]
            mistakes = [Mistake("weight_left_out", forces, say("weight_left_out"))]
            if end == "low" and weights:
                mistakes.append(Mistake("nearest_force_only", f"F{i}", say("nearest_force_only")))
            w.step(
                f"N{i}_{end}",
                formula,
                "kN",
                symbol=f"N{PRIMES[end]}_{i}",
                # The force at the free end is only a given copied out.
                ask=say(f"N_{end}", part=i) if weights else None,
                also=[" + ".join([forces, *weights])],
                mistakes=mistakes,
            )

    w.heading(say("stress_heading"))
    w.note(say("stress_note"))
    for i in PARTS:
        for end, primes in PRIMES.items():
            ask, also = say(f"sigma_{end}", part=i), [f"sigma{i}_low + gamma * l{i}"] * (end == "top")
            w.step(f"sigma{i}_{end}", f"N{i}_{end} / A{i}", "MPa", symbol=rf"\sigma{primes}_{i}", ask=ask, also=also)

    w.heading(say("length_heading"))
    w.note(say("length_note"))
    for i in PARTS:
        at_the_end = Mistake("whole_weight_at_the_end", f"N{i}_top * l{i} / (E * A{i})", say("whole_weight_at_the_end"))
        w.step(
            f"dl{i}",
            f"(N{i}_low + N{i}_top) * l{i} / (2 * E * A{i})",
            "mm",
            symbol=rf"\Delta l_{i}",
            ask=say("dl", part=i),
            also=[
                f"(N{i}_low + G{i} / 2) * l{i} / (E * A{i})",
                f"(sigma{i}_low + sigma{i}_top) * l{i} / (2 * E)",
            ],
            mistakes=[at_the_end],
        )
    w.note(say("displacement_note"))
    unsigned = Mistake("signs_ignored", "abs(dl1) + abs(dl2) + abs(dl3)", say("signs_ignored"))
    w.step("u", "dl1 + dl2 + dl3", "mm", ask=say("u"), mistakes=[unsigned])
    ask_diagrams(w)
    w.figure(lambda: figures.diagrams_figure(w))


def ask_diagrams(w: Work) -> None:
    def part(i: int, first: str, last: str, rate: str = "1") -> Segment:
        return Segment(str(i - 1), str(i), f"l{i}", first, last, rate=rate)

    for diagram in (replace(AXIAL, note=say("sections")), STRESS):
        w.diagram(diagram, [part(i, f"{diagram.name}{i}_low", f"{diagram.name}{i}_top") for i in PARTS])
    moves = ["u", "dl2 + dl3", "(dl3)", "0"]
    w.diagram(DISPLACEMENT, [part(i, moves[i - 1], moves[i], rate="-1 / E") for i in PARTS], slope=STRESS)


def is_instructive(given: Mapping[str, float | str]) -> bool:
    """The bar thickens upwards, one force points up, the weight matters, and no answer is lost in rounding."""
    forces, areas, lengths = ([float(given[f"{name}{i}"]) for i in PARTS] for name in "FAl")
    if not (areas[0] < areas[1] < areas[2] and min(forces) < 0 < max(forces)):
        return False
    axial, terms, stretches = 0.0, 0.0, []
    for force, area, length in zip(forces, areas, lengths, strict=True):
        weight = float(given["gamma"]) * area * 1e-4 * length
        bottom, axial, terms = axial + force, axial + force + weight, terms + abs(force) + weight
        if bottom * axial <= 0 or min(abs(bottom), abs(axial)) < 0.34 * terms or weight < 0.08 * abs(axial):
            return False
        stretches.append((bottom + axial) * length / area)
    return abs(sum(stretches)) > 0.4 * sum(map(abs, stretches))


PROBLEM = Problem(
    name="axial-bar",
    title=say("title"),
    topic=topic("axial"),
    statement=say("statement"),
    givens=[
        *(Given(f"F{i}", "kN", say("forces")) for i in PARTS),
        *(Given(f"l{i}", "m", say("lengths"), above=0) for i in PARTS),
        *(Given(f"A{i}", "cm^2", say("areas"), above=0) for i in PARTS),
        Given("gamma", "kN/m^3", say("specific_weight"), value=77, above=0),
        Given("E", "GPa", say("modulus"), value=200, above=0),
    ],
    variants=[
        Choices("F1", [6, 4, 5, 7, 8, 9, 10, 12, -5, -6, -8]),
        Choices("F2", [8, 6, 10, 12, 15, 18, 22, -14, -18, -22, -26, -30]),
        Choices("F3", [-6, -8, -10, -12, -16, 5, 8, 12, 16, 20]),
        *(Choices.between(f"l{i}", 12, 30, 3) for i in PARTS),
        Choices("A1", [6, 8, 10, 12]),
        Choices("A2", [14, 15, 16, 18]),
        Choices("A3", [20, 22, 25, 28]),
    ],
    allows=is_instructive,
    solve=solve,
    crux=["N?_top"],
    trap="weight_left_out",
    sketch=figures.sketch,
    conventions=[say("signs"), say("numbering")],
)
