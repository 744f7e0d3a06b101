"""The deflection of a section, against its limit."""

from epura.library.bending.beam_check import figures, mohr
from epura.library.kit import beams
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.sums import total
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.structures.model import Structure
from epura.library.kit.structures.ordinates import Names
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)

_WAYS_TO_AN_ORDINATE = 3


def check_stiffness(w: Work, beam: Structure, names: Names) -> bool:
    w.heading(say("stiffness_heading"))
    section, first, last = w.text("section"), min(beam.supports), max(beam.supports)
    _find_deflection(w, beam, names, section)
    is_in_span = first <= section <= last
    w.note(say("span_note" if is_in_span else "overhang_note"))
    reach = (
        beam.length((first, last)) if is_in_span else f"2 * {beam.length((section, max(first, min(section, last))))}"
    )
    w.step("f_adm", f"{reach} / n", "mm", symbol="[f]")
    w.step("f", "abs(y)", "mm")
    holds = w.compare("f", "f_adm")
    w.note(say("inertia_note"))
    w.step("I_min", "Ix * f / f_adm", "cm^4", symbol=r"I_{\min}", ask=say("I_min"), bounds=POSITIVE)
    w.note(say("stiff" if holds else "flexible"))
    return holds


def _find_deflection(w: Work, beam: Structure, names: Names, section: str) -> None:
    w.note(say("unit_note", at=section))
    unit = {}
    for at, formula in mohr.unit_moments(beam, section).items():
        unit[at] = f"m_{at}"
        w.step(unit[at], formula, "m", symbol=rf"\overline{{M}}_{at}")
    w.figure(lambda: figures.unit_figure(w, unit))
    w.note(say("mohr_note"))
    products = []
    for bar in beam.bars:
        straight, curved = mohr.multiplied(beam, bar, names, unit)
        if straight or curved:
            part = "".join(bar)
            missed = [Mistake("parabola_left_out", total(straight) or "0", say("parabola_left_out"))] * len(curved)
            w.step(f"J_{part}", total(straight + curved), "kN*m^3", symbol=f"J_{{{part}}}", mistakes=missed)
            products.append(f"J_{part}")
    i_beam.stiffness(w)
    formula = f"({' + '.join(products) or 0}) / EI"
    also = [formula] * _WAYS_TO_AN_ORDINATE + [mohr.by_initial_parameters(beam, section)]
    w.step("y", formula, "mm", symbol=f"y_{section}", ask=beams.say("deflection", at=section), also=also)
    w.figure(lambda: figures.deflection_figure(w))
