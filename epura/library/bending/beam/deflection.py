"""The method of initial parameters."""

from dataclasses import replace
from functools import cache

from epura.library.bending.beam.schemes import LAYOUTS, SECTIONS, distance, integrated_moments, split, with_reactions
from epura.library.kit import beams
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import Load, Scheme
from epura.library.kit.beams.sums import total
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)


def find_deflection(w: Work, scheme: Scheme) -> None:
    w.heading(say("deflection_heading"))
    origin = SECTIONS[_origin(scheme)]
    w.note(say("deflection_note", origin=origin))
    if _origin(scheme):
        w.note(say("overhang_note"))
    i_beam.stiffness(w)
    target, support = LAYOUTS[w.text("scheme")].deflection, (scheme.hinges or scheme.clamps)[-1]
    ask_theta, ask_y = say("theta", at=origin), beams.say("deflection", at=target)
    _integral(w, scheme, support, 2)
    if scheme.clamps:
        _integral(w, scheme, support, 1)
        w.note(say("clamp_condition"))
        w.step("theta", "slope_K / EI", "mrad", symbol=r"\theta_A", ask=ask_theta)
        w.step("y", f"Phi_K / EI - theta * {distance(0, support)}", "mm", symbol="y_A", ask=ask_y)
        return
    section, span = SECTIONS.index(target), distance(*scheme.hinges)
    _integral(w, scheme, section, 2)
    w.note(say("hinges_condition"))
    w.step("theta", f"Phi_{SECTIONS[support]} / (EI * {span})", "mrad", symbol=rf"\theta_{origin}", ask=ask_theta)
    turned = f"theta * {distance(_origin(scheme), section)}"
    w.step("y", f"{turned} - Phi_{target} / EI", "mm", symbol=f"y_{target}", ask=ask_y)


def _origin(scheme: Scheme) -> int:
    """From the left support the terms are fewer, and cancel far less, than from the tip of an overhang."""
    return scheme.hinges[0] if scheme.hinges else 0


def _integral(w: Work, scheme: Scheme, section: int, times: int) -> None:
    formula, unended = _formulas(scheme, section, times)
    mistakes = [Mistake("load_not_ended", unended, say("load_not_ended"))] if unended != formula else []
    name, symbol = ("Phi", r"\Phi") if times == 2 else ("slope", r"\Phi'")
    at = SECTIONS[section]
    w.step(f"{name}_{at}", formula, f"kN*m^{times + 1}", symbol=f"{symbol}_{at}", mistakes=mistakes)


@cache
def _formulas(scheme: Scheme, section: int, times: int) -> list[str]:
    """The right one, and the one whose distributed load never ends."""
    loads = with_reactions(scheme)
    if origin := _origin(scheme):
        at = SECTIONS[origin]
        _, beyond = split(loads, origin, origin)
        loads = [Load(COUPLE, f"M_{at}", 1, origin), Load(FORCE, f"Q_{at}", 1, origin), *beyond]
    unended = [replace(load, to=len(SECTIONS)) if load.kind == SPREAD else load for load in loads]
    return [total(integrated_moments(each, section, times)) for each in (loads, unended)]
