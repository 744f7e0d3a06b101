"""Share a load between springs in series and in parallel, and find the most stressed one."""

from collections.abc import Mapping, Sequence

from epura.library.kit import shafts
from epura.library.kit.topics import topic
from epura.library.springs import close_coiled
from epura.library.springs.spring_system import figures
from epura.library.springs.spring_system.schemes import SCHEMES, SPRINGS, Scheme
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    scheme = SCHEMES[w.text("scheme")]
    find_stiffnesses(w, scheme)
    find_forces(w, scheme)
    w.heading(say("stress_heading"))
    w.note(close_coiled.say("stress_note"))
    for i in SPRINGS:
        close_coiled.wahl_factor(w, i)
        close_coiled.stress(w, f"tau{i}", f"F{i}", i, ask=say("tau", spring=i))
    critical = w.largest(*(f"tau{i}" for i in SPRINGS)).removeprefix("tau")
    w.note(say("critical_note"))
    w.choice("critical", [critical], {i: i for i in SPRINGS}, ask=say("critical"))


def stiffness_of(bays: Sequence[str]) -> str:
    return f"C{''.join(sorted(''.join(bays)))}"


def find_stiffnesses(w: Work, scheme: Scheme) -> None:
    w.heading(say("stiffness_heading"))
    for i in SPRINGS:
        close_coiled.stiffness(w, i, ask=say("C", spring=i))
    if "12" in scheme.bays:
        w.note(say("nested_note"))
        w.step("C12", "C1 + C2", "N/mm")
    for side in scheme.sides:
        if len(side) > 1:
            w.note(say("series_note"))
            added = Mistake("series_as_parallel", " + ".join(f"C{bay}" for bay in side), say("series_as_parallel"))
            w.step(stiffness_of(side), f"1 / ({' + '.join(f'1 / C{bay}' for bay in side)})", "N/mm", mistakes=[added])


def find_forces(w: Work, scheme: Scheme) -> None:
    w.heading(say("forces_heading"))
    w.note(say("two_sides_note" if scheme.left else "one_side_note"))
    sides = [stiffness_of(side) for side in scheme.sides]
    total = " + ".join(sides)
    in_series = Mistake("sides_in_series", " + ".join(f"F / {side}" for side in sides), say("sides_in_series"))
    w.step("u", f"F / ({total})", "mm", ask=say("u"), signed=False, mistakes=[in_series] if scheme.left else [])
    for i in SPRINGS:
        formula, *also = ways_to_force(scheme, i)
        w.step(f"F{i}", formula, "N", ask=say("F", spring=i), signed=False, also=also)
    w.note(say("deflections_note"))
    for i in SPRINGS:
        w.step(f"lambda{i}", f"F{i} / C{i}", "mm")
    w.figure(lambda: figures.diagrams(w))


def ways_to_force(scheme: Scheme, spring: str) -> list[str]:
    """The force in a spring: first as the solution finds it, then in the other ways that its forerunners allow."""
    side = next(side for side in scheme.sides if spring in "".join(side))
    total = " + ".join(map(stiffness_of, scheme.sides))

    def share(stiffness: str) -> list[str]:
        return [f"{stiffness} * u", f"F * {stiffness} / ({total})"]

    known = {bay: " + ".join(f"F{i}" for i in bay) for bay in scheme.bays if max(bay) < spring}
    in_series = [force for bay, force in known.items() if bay in side]
    balancing = [f"F - ({force})" for bay, force in known.items() if bay not in side]
    on_side = [*in_series, *share(stiffness_of(side)), *balancing] if scheme.left else ["F", *in_series]
    if "12" not in side or spring == "3":
        return on_side
    direct = share(f"C{spring}") if scheme.left else [f"F * C{spring} / C12"]
    return direct if spring == "1" else [*direct, "F1 * C2 / C1", *(f"{force} - F1" for force in on_side)]


def works_every_spring(given: Mapping[str, float | str]) -> bool:
    """Each spring has a real share of the load, and one is clearly the most stressed, within what steel bears."""
    quantities = PROBLEM.solution(given).quantities
    least, second, most = sorted(float(quantities[f"tau{i}"].shown) for i in SPRINGS)
    return least >= 40 and 1.1 * second <= most <= 450


PROBLEM = Problem(
    name="spring-system",
    title=say("title"),
    topic=topic("springs"),
    statement=say("statement"),
    givens=[
        *(Given(f"D{i}", "mm", close_coiled.say("mean_diameter"), above=0) for i in SPRINGS),
        *(Given(f"d{i}", "mm", close_coiled.say("wire_diameter"), above=0) for i in SPRINGS),
        *(Given(f"n{i}", "", close_coiled.say("coils"), above=0) for i in SPRINGS),
        Given("F", "kN", say("force"), above=0),
        shafts.SHEAR_MODULUS,
        Given("scheme", label=say("scheme"), options=list(SCHEMES), listed=False),
    ],
    variants=[
        # Spring 1 always fits inside spring 2.
        Choices.between("D1", 60, 80, 10),
        Choices.between("D2", 120, 160, 20),
        Choices.between("D3", 90, 110, 10),
        Choices.between("d1", 8, 12, 2),
        Choices.between("d2", 16, 20, 2),
        Choices.between("d3", 12, 16, 2),
        Choices.between("n1", 8, 12, 2),
        Choices.between("n2", 5, 8, 1),
        Choices.between("n3", 6, 10, 2),
        Choices.between("F", 1.5, 5, 0.5),
        Choices("scheme", list(SCHEMES), prefix="S"),
    ],
    allows=works_every_spring,
    solve=solve,
    crux=["C?", "u"],
    trap="sides_in_series",
    sketch=figures.sketch,
    conventions=[close_coiled.say("method"), say("magnitudes")],
)
