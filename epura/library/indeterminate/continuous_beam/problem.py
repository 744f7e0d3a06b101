"""Find the support moments of a continuous beam, draw its diagrams, choose its I-beam and find a deflection."""

from collections.abc import Mapping

from epura.library.indeterminate.continuous_beam import figures
from epura.library.indeterminate.continuous_beam.schemes import (
    LAYOUTS,
    Layout,
    end_shears,
    entering_shear,
    moment_from_left,
    shear_from_left,
)
from epura.library.indeterminate.continuous_beam.segments import ask_diagrams, write_equations
from epura.library.indeterminate.continuous_beam.support_moments import find_support_moments
from epura.library.kit import beams
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SENSE, SPREAD_LOAD, couple_sign
from epura.library.kit.beams.sums import changes_sign, total
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    layout = LAYOUTS[w.text("scheme")]
    w.figure(lambda: figures.primary_figure(w))
    find_support_moments(w, layout)

    w.heading(say("shears_heading"))
    find_shears(w, layout)
    w.note(say("reactions_note"))
    for i in range(len(layout.spans) + 1):
        jump = [(sign, name) for sign, name in ((1, f"Q{i}_right"), (-1, f"Q{i}_left")) if name in w]
        # The balance of all vertical forces gives a reaction from those before it.
        also = [f"{total(jump[:-1])} - ({total(shear_from_left(layout, i))})"] if len(jump) > 1 else []
        w.step(f"R{i}", total(jump), "kN", ask=beams.say("reaction", at=i) if i < 3 else None, also=also)

    w.heading(say("spans_heading"))
    write_equations(w, layout)
    at_breaks, peaks = find_span_moments(w, layout)
    ask_diagrams(w, layout)
    w.figure(lambda: figures.forces_figure(w))

    w.heading(beams.say("section_heading"))
    i_beam.largest_moment(w, at_breaks, peaks)
    i_beam.choose(w, ["Ix"])

    w.heading(say("deflection_heading"))
    w.note(say("deflection_note"))
    i_beam.stiffness(w)
    i = layout.spans.index("q") + 1
    sag = f"5 * q * l{i}**4 / (384 * EI)"
    ends = total(layout.moment_at(i - 1) + layout.moment_at(i))
    mistakes = [Mistake("spans_taken_apart", sag, say("spans_taken_apart"))]
    w.step("y", f"{sag} + ({ends}) * l{i}**2 / (16 * EI)", "mm", ask=say("y", span=i), mistakes=mistakes)


def find_shears(w: Work, layout: Layout) -> None:
    w.note(say("shears_note"))
    for i, load in enumerate(layout.spans, 1):
        ends = layout.moment_at(i) + layout.moment_at(i - 1, -1)
        tilt = (1, f"({total(ends)}) / l{i}") if len(ends) > 1 else (ends[0][0], f"{ends[0][1]} / l{i}")
        names = ((f"Q{i - 1}_right", f"Q_{i - 1}^{{+}}"), (f"Q{i}_left", f"Q_{i}^{{-}}"))
        for (name, symbol), simple in zip(names, end_shears(load, f"l{i}", couple_sign(w)), strict=True):
            mistakes = [Mistake("spans_taken_apart", total([simple]), say("spans_taken_apart"))]
            w.step(name, total([simple, tilt]), "kN", symbol=symbol, mistakes=mistakes)
    if layout.overhang:
        weight = total((1, "q * l3" if load == "q" else load) for load in layout.overhang)
        w.step("Q2_right", weight, "kN", symbol="Q_2^{+}")


def find_span_moments(w: Work, layout: Layout) -> tuple[list[str], list[str]]:
    """Returns the names of the moments at the breaks of the diagram, and of the extreme between them."""
    at_breaks, peaks = list(layout.moments.values()), []
    for load in sorted(layout.spans, key="qMF".index):
        i = layout.spans.index(load) + 1
        start, shear = layout.moment_at(i - 1), f"Q{i - 1}_right"
        if load == "M":
            w.note(say("couple_note"))
            formula, also = total([*start, (1, f"{shear} * a")]), by_reactions(w, layout, i, "{} * a")
            w.step("M_before", formula, "kN*m", symbol="M_a^{-}", ask=say("M_before"), also=also)
            w.step("M_after", total([(1, "M_before"), (couple_sign(w), "M")]), "kN*m", symbol="M_a^{+}")
            at_breaks += ["M_before", "M_after"]
        elif load == "F":
            w.note(say("force_note"))
            also = by_reactions(w, layout, i, f"{{}} * l{i} / 2")
            w.step("M_F", total([*start, (1, f"{shear} * l{i} / 2")]), "kN*m", also=also)
            at_breaks.append("M_F")
        elif w.decide(changes_sign, shear, f"Q{i}_left"):
            w.note(beams.say("peak_note", part=f"{i - 1}–{i}"))
            w.step("x0", f"{shear} / q", "m")
            also = by_reactions(w, layout, i, "{}**2 / (2 * q)")
            w.step("M_q", total([*start, (1, f"{shear} * x0 / 2")]), "kN*m", ask=say("M_q", span=i), also=also)
            peaks.append("M_q")
    return at_breaks, peaks


def by_reactions(w: Work, layout: Layout, span: int, gain: str) -> list[str]:
    """A moment in a span, from its support moment and from the beam's left end. `gain` has a place for the shear."""
    starts = (layout.moment_at(span - 1), moment_from_left(layout, span - 1, couple_sign(w)))
    return [total([*start, (1, gain.format(entering_shear(layout, span)))]) for start in starts]


def is_sound(given: Mapping[str, float | str]) -> bool:
    layout = LAYOUTS[str(given["scheme"])]
    if bool(layout.overhang) != (float(given["l3"]) < 2):
        return False
    if float(given["a"]) > float(given[f"l{layout.spans.index('M') + 1}"]) - 1:
        return False
    values = i_beam.clear_answers(PROBLEM, given, cancelling=10)
    return values is not None and "M_q" in values


PROBLEM = Problem(
    name="continuous-beam",
    title=say("title"),
    topic=topic("indeterminate"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=list(LAYOUTS), listed=False),
        SENSE,
        *(Given(name, "m", beams.say("lengths"), above=0) for name in ("l1", "l2", "l3", "a")),
        SPREAD_LOAD,
        Given("F", "kN", beams.say("force")),
        COUPLE_LOAD,
        *i_beam.STEEL,
    ],
    tables=[i_beam.table(["Ix"])],
    variants=[
        Choices("scheme", list(LAYOUTS)),
        Choices("sense", SENSE.options),
        Choices.between("l1", 3, 6, 0.5),
        Choices.between("l2", 4, 6, 0.5),
        Choices("l3", [1, 1.2, 1.5, 3, 4, 5]),
        Choices.between("a", 1, 3, 0.5),
        Choices.between("q", 16, 40, 4),
        Choices.between("F", 20, 70, 10),
        Choices.between("M", 40, 120, 10),
    ],
    allows=is_sound,
    solve=solve,
    crux=["X1", "X2"],
    trap="spans_taken_apart",
    sketch=figures.sketch,
    conventions=[beams.say("sign_convention"), beams.say("table_convention")],
)
