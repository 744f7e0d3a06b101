"""The diagrams as answers: their ordinates at the columns, midway, and as far beyond each."""

from dataclasses import replace
from itertools import pairwise

from epura.library.kit import diagrams
from epura.problem import Diagram, Phrases, Segment, Work

say = Phrases.beside(__file__)

SECTIONS = "A1B2C"
_COLUMNS = {"F1": 1, "F2": 3}
_NOTE = say("diagrams_convention")
_DEFLECTION = Diagram("y", "mm", say("settlement"), ordinates="sections", shapes=False, downwards=True, note=_NOTE)
_MOMENT = replace(diagrams.MOMENT, ordinates="sections", shapes=False, extrema=False, faults={}, note=_NOTE)
_JUMPS = {fault: words for fault, words in diagrams.SHEAR.faults.items() if fault.endswith("jump")}
_SHEAR = replace(diagrams.SHEAR, shapes=False, faults=_JUMPS, note=_NOTE)


def _effect(force: str, section: int, wave: str) -> str:
    halves = abs(section - _COLUMNS[force])
    z = f"{halves} * z / 2"
    return f"{force} * exp(-{z}) * {wave.replace('#', z)}" if halves else force


def _both(section: int, wave: str) -> str:
    return f"({' + '.join(_effect(force, section, wave) for force in _COLUMNS)})"


def _shear(section: int, segment: int) -> str:
    signs = {force: "+" if segment < column else "-" for force, column in _COLUMNS.items()}
    terms = (f"{sign} {_effect(force, section, 'cos(#)')}" for force, sign in signs.items())
    return f"({' '.join(terms).removeprefix('+ ')}) / 2"


_SETTLEMENTS = [f"beta * {_both(i, '(cos(#) + sin(#))')} / (2 * k)" for i in range(5)]
_SETTLEMENTS[1:4] = "y1", "y_mid", "y2"
_MOMENTS = [f"{_both(i, '(cos(#) - sin(#))')} / (4 * beta)" for i in range(5)]
_MOMENTS[1::2] = "M1", "M2"
_SHEARS = [("Q" if i == 1 else _shear(i, i), _shear(i + 1, i)) for i in range(4)]


def ask_diagrams(w: Work) -> None:
    if not w.has_diagrams:
        return
    for diagram, ordinates in ((_DEFLECTION, pairwise(_SETTLEMENTS)), (_SHEAR, _SHEARS), (_MOMENT, pairwise(_MOMENTS))):
        parts = zip(pairwise(SECTIONS), ordinates, strict=True)
        w.diagram(diagram, [Segment(*ends, "c / 2", *values) for ends, values in parts])
