"""The diagrams as answers: their ordinates at the columns, midway, and as far beyond each."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from epura.library.bending.elastic_foundation.influence import alone, influence
from epura.library.kit import diagrams
from epura.library.kit.beams.sums import total
from epura.problem import Diagram, Phrases, Segment, Work

say = Phrases.beside(__file__)

SECTIONS = "A1B2C"
_COLUMNS = {"F1": 1, "F2": 3}
_EFFECTS = {
    "y": ("eta", "beta * ({}) / (2 * k)", "mm"),
    "Q": ("zeta", "({}) / 2", "kN"),
    "M": ("mu", "({}) / (4 * beta)", "kN*m"),
}
_NOTE = say("diagrams_convention")
_DEFLECTION = Diagram("y", "mm", say("settlement"), ordinates="sections", shapes=False, downwards=True, note=_NOTE)
_MOMENT = replace(diagrams.MOMENT, ordinates="sections", shapes=False, extrema=False, faults={}, note=_NOTE)
_JUMPS = {fault: words for fault, words in diagrams.SHEAR.faults.items() if fault.endswith("jump")}
_SHEAR = replace(diagrams.SHEAR, shapes=False, faults=_JUMPS, note=_NOTE)


def ask_diagrams(w: Work) -> None:
    if not w.has_diagrams:
        return
    w.note(say("ordinates_note"))
    find = partial(_find, w)
    settlements = [find("y", 0), "y1", "y_mid", "y2", find("y", 4)]
    first, middle = (find("Q", 0), find("Q", 1, "-")), find("Q", 2)
    shears = [first, ("Q", middle), (middle, find("Q", 3, "-")), (find("Q", 3, "+"), find("Q", 4))]
    moments = [find("M", 0), "M1", find("M", 2), "M2", find("M", 4)]
    for diagram, ordinates in ((_DEFLECTION, pairwise(settlements)), (_SHEAR, shears), (_MOMENT, pairwise(moments))):
        parts = zip(pairwise(SECTIONS), ordinates, strict=True)
        w.diagram(diagram, [Segment(*ends, "c / 2", *values) for ends, values in parts])


def _find(w: Work, letter: str, section: int, side: str = "") -> str:
    """An ordinate, as a step. `side` is - or + beside a column."""
    function, pattern, unit = _EFFECTS[letter]
    terms, nearer = [], []
    for force, column in _COLUMNS.items():
        halves, is_right = abs(section - column), section > column or (section == column and side == "+")
        effect = f"{force} * {influence(w, function, halves)}" if halves else force
        terms.append((-1 if letter == "Q" and is_right else 1, effect))
        nearer += terms[-1:] * (halves < 2)
    symbol = f"{letter}_{SECTIONS[section]}" + f"^{{{side}}}" * bool(side)
    name = f"{letter}_{SECTIONS[section]}" + "_right" * (side == "+")
    mistakes = [alone(pattern.format(total(nearer)))] * (len(nearer) == 1)
    w.step(name, pattern.format(total(terms)), unit, symbol=symbol, mistakes=mistakes)
    return name
