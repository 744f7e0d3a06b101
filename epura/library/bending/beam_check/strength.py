"""The stresses at an I-beam's three dangerous points."""

import math

from epura.library.bending.beam_check import figures
from epura.library.kit import structures
from epura.library.kit.beams.segments import Forces
from epura.library.kit.beams.sums import largest
from epura.library.kit.bounds import POSITIVE
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)


def check_strength(w: Work, forces: Forces) -> bool:
    w.heading(say("extremes_heading"))
    w.note(say("normal_note"))
    _stress(w, "sigma", "M_max / Wx", r"\sigma_{\max}")
    holds = [w.compare("sigma", "sigma_adm")]
    w.note(say("shear_note"))
    w.step("Q_max", largest(forces.of("Q")), "kN", symbol=r"Q_{\max}", ask=structures.say("Q_max"), signed=False)
    _stress(w, "tau", "Q_max * Sx / (Ix * s)", r"\tau_{\max}", mistake("flange_width", "Q_max * Sx / (Ix * b)"))
    holds.append(w.compare("tau", "tau_adm"))

    w.heading(say("principal_heading"))
    moment, shears = _dangerous_section(w, forces)
    w.step("Q_P", largest(shears) if shears else "0", "kN", symbol="Q", ask=say("Q_P"), signed=False)
    w.step("y_P", "h / 2 - t", "cm", symbol="y_P", mistakes=[mistake("outer_fibre", "h / 2")])
    w.step("S_P", "b * t * (h - t) / 2", "cm^3", symbol="S_P", mistakes=[mistake("half_section", "Sx")])
    _stress(w, "sigma_P", "M_max * y_P / Ix", r"\sigma_P")
    _stress(w, "tau_P", "Q_P * S_P / (Ix * s)", r"\tau_P", mistake("flange_width", "Q_P * S_P / (Ix * b)"))
    w.note(say("principal_note"))
    radius = "sqrt((sigma_P / 2)**2 + tau_P**2)"
    w.step("sigma1", f"sigma_P / 2 + {radius}", "MPa", ask=say("sigma1"), bounds=POSITIVE)
    w.step("sigma3", f"sigma_P / 2 - {radius}", "MPa", ask=say("sigma3"), bounds=(-math.inf, 0))
    w.figure(lambda: figures.stresses_figure(w, moment, shears))
    w.note(say("equivalent_note"))
    w.step(
        "sigma_eq",
        "sigma1 - sigma3",
        "MPa",
        symbol=say("sigma_eq_symbol"),
        ask=say("sigma_eq"),
        also=["sqrt(sigma_P**2 + 4 * tau_P**2)"],
        mistakes=[mistake("extremes_combined", "sqrt(sigma**2 + 4 * tau**2)")],
        bounds=POSITIVE,
    )
    holds.append(w.compare("sigma_eq", "sigma_adm"))
    w.note(say("strong" if all(holds) else "weak"))
    return all(holds)


def _stress(w: Work, name: str, formula: str, symbol: str, *mistakes: Mistake) -> None:
    w.step(name, formula, "MPa", symbol=symbol, ask=say(name), signed=False, mistakes=mistakes)


def _dangerous_section(w: Work, forces: Forces) -> tuple[str, list[str]]:
    """The step of the largest moment, and those of the shear forces that act together with it."""
    moment = w.largest(*forces.of("M"), *(peak.moment for peak in forces.peaks.values()))
    ends = [end for (_, end), name in forces.names.items() if name == moment]
    w.note(say("section_note", at=ends[0][0]) if ends else say("peak_section_note"))
    return moment, [forces.names["Q", end] for end in ends if ("Q", end) in forces.names]
