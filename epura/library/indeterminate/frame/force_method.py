"""From the primary system to the moments at the ends of the members."""

from collections.abc import Sequence

from epura.library.indeterminate.frame import figures, mohr
from epura.library.indeterminate.frame.schemes import ENDS, Diagram, Layout
from epura.library.indeterminate.frame.statics import by_reactions
from epura.library.kit import beams
from epura.library.kit.beams.scheme import couple_sign
from epura.library.kit.beams.sums import Term, total
from epura.library.kit.bounds import POSITIVE
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)

_ASKED_MOMENTS = 3


def find_load_moments(w: Work, layout: Layout) -> dict[str, str]:
    """Returns the name of the moment at each end that has one."""
    w.heading(say("primary_heading"))
    right, misread = (layout.loads(sense * couple_sign(w)) for sense in (1, -1))
    w.note(say("pinned_note" if layout.is_pinned else "clamped_note"))
    w.note(say("indexes_note"))
    names = {}
    for end in ENDS:
        if _at(end, right):
            shared = layout.shared_end(end)
            names[end] = name = f"P_{shared}"
            if name not in w:
                formula, wrong = (total(_at(shared, loads)) for loads in (right, misread))
                mistakes = [Mistake("couple_reversed", wrong, beams.say("couple_reversed"))] * (wrong != formula)
                w.step(name, formula, "kN*m", symbol=f"M_{{{shared}}}^P", mistakes=mistakes)
    w.figure(lambda: figures.primary_figure(w, layout, names))
    return names


def find_redundant(w: Work, layout: Layout, loaded: dict[str, str]) -> None:
    w.heading(say("canonical_heading"))
    w.note(say("canonical_note"))
    squared = mohr.squared(layout.redundant)
    at_the_peak = Mistake("ordinate_at_the_peak", squared.replace(" / 3", " / 2"), say("ordinate_at_the_peak"))
    w.step(
        "delta11", squared, "m^3", symbol=r"EI\delta_{11}", ask=say("delta11"), mistakes=[at_the_peak], bounds=POSITIVE
    )
    formula, straight = (mohr.multiplied(layout.redundant, loaded, spread) for spread in (layout.spread, None))
    mistakes = [Mistake("parabola_left_out", straight or "0", say("parabola_left_out"))] if straight != formula else []
    w.step("Delta1P", formula, "kN*m^3", symbol=r"EI\Delta_{1P}", ask=say("Delta1P"), mistakes=mistakes)
    sign_lost = Mistake("sign_lost", "Delta1P / delta11", say("sign_lost"))
    w.step("X1", "-Delta1P / delta11", "kN", ask=say("X1"), mistakes=[sign_lost])


def find_moments(w: Work, layout: Layout, loaded: dict[str, str]) -> dict[str, str]:
    """Returns the name of the moment at each end that has one."""
    w.note(say("moments_note"))
    names: dict[str, str] = {}
    for end in ENDS:
        terms = superposed(layout, loaded, end)
        if terms and (shared := layout.shared_end(end)) not in names:
            # They are numbered, so that every scheme has the same questions.
            number = len(set(names.values())) + 1
            names[shared] = f"M{number}"
            ask = say("moment", joint=shared[0], member="".join(sorted(shared))) if number <= _ASKED_MOMENTS else None
            also = by_reactions(w, "M", shared, total(terms))
            w.step(names[shared], total(terms), "kN*m", symbol=f"M_{{{shared}}}", ask=ask, also=also)
        if terms:
            names[end] = names[shared]
    w.note(say("check_note"))
    w.step("check", mohr.multiplied(layout.redundant, names, layout.spread), "kN*m^3", symbol=r"EI\Delta_1")
    return names


def superposed(layout: Layout, loaded: dict[str, str], end: str) -> list[Term]:
    """The moment at an end, from the loads and from the redundant force."""
    terms = [(1, loaded[end])] if end in loaded else []
    return terms + [(sign, f"X1 * {arm}") for sign, arm in _at(end, [layout.redundant])]


def _at(end: str, diagrams: Sequence[Diagram]) -> list[Term]:
    return [diagram[end] for diagram in diagrams if end in diagram]
