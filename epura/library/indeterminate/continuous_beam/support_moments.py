"""Writing the two three-moment equations, and solving them."""

from epura.library.indeterminate.continuous_beam.schemes import Layout, end_rotations
from epura.library.kit import beams
from epura.library.kit.beams.scheme import couple_sign
from epura.library.kit.beams.sums import total
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)

_OVERHANG_MOMENTS = {"q": "q * l3**2 / 2", "F": "F * l3"}


def find_support_moments(w: Work, layout: Layout) -> None:
    w.heading(say("moments_heading"))
    w.note(say("rotations_note"))
    for i, load in enumerate(layout.spans, 1):
        right, misread = (end_rotations(load, f"l{i}", sense * couple_sign(w)) for sense in (1, -1))
        # The rotation at a hinged end of the beam enters no equation.
        is_needed = (i > 1 or bool(layout.overhang), i < len(layout.spans))
        for end, angle in enumerate(("alpha", "beta")):
            if is_needed[end]:
                mistakes = [Mistake("couple_reversed", total([misread[end]]), beams.say("couple_reversed"))]
                formula, symbol = total([right[end]]), rf"EI\{angle}_{i}"
                w.step(f"{angle}{i}", formula, "kN*m^2", symbol=symbol, mistakes=mistakes if load == "M" else ())
    if layout.overhang:
        _clamped(w, layout)
    else:
        _hinged(w)


def _clamped(w: Work, layout: Layout) -> None:
    w.note(say("overhang_note"))
    w.step("M_overhang", total((-1, _OVERHANG_MOMENTS[load]) for load in layout.overhang), "kN*m", symbol="M_2")
    w.note(say("clamped_equations"))
    w.step("B0", "-6 * alpha1", "kN*m^2")
    left_out = Mistake("overhang_left_out", "-6 * (beta1 + alpha2)", say("overhang_left_out"))
    w.step("B1", "-6 * (beta1 + alpha2) - M_overhang * l2", "kN*m^2", mistakes=[left_out])
    w.note(say("solving_note"))
    _unknown(w, "X1", 0, "(2 * (l1 + l2) * B0 - l1 * B1) / (l1 * (3 * l1 + 4 * l2))")
    _unknown(w, "X2", 1, "(2 * B1 - B0) / (3 * l1 + 4 * l2)", "B0 / l1 - 2 * X1", "(B1 - X1 * l1) / (2 * (l1 + l2))")


def _hinged(w: Work) -> None:
    w.note(say("hinged_equations"))
    for i in (1, 2):
        w.step(f"B{i}", f"-6 * (beta{i} + alpha{i + 1})", "kN*m^2")
    w.note(say("solving_note"))
    w.step("D", "4 * (l1 + l2) * (l2 + l3) - l2**2", "m^2", symbol=r"\Delta")
    _unknown(w, "X1", 1, "(2 * (l2 + l3) * B1 - l2 * B2) / D")
    by_substitution = ["(B1 - 2 * (l1 + l2) * X1) / l2", "(B2 - X1 * l2) / (2 * (l2 + l3))"]
    _unknown(w, "X2", 2, "(2 * (l1 + l2) * B2 - l2 * B1) / D", *by_substitution)


def _unknown(w: Work, name: str, support: int, formula: str, *also: str) -> None:
    w.step(name, formula, "kN*m", symbol=f"M_{support}", ask=say("support_moment", at=support), also=also)
