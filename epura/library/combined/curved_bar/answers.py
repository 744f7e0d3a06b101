"""The diagrams along the arc as answers."""

from dataclasses import replace

from epura.library.kit import diagrams
from epura.problem import Phrases, Segment, Work

say = Phrases.beside(__file__)

_NOTE = say("diagrams_convention")
# What the kit says of faults holds for straight bars only.
_AXIAL, _SHEAR, _MOMENT = (
    replace(each, extrema=each is diagrams.SHEAR, downwards=False, length_unit="deg", faults={}, note=_NOTE)
    for each in (diagrams.AXIAL, diagrams.SHEAR, diagrams.MOMENT)
)
_BULGE = "(sqrt(2) - 1) / 2"
"""Of a sine or a cosine over a quarter turn."""


def ask_diagrams(w: Work, sign: str) -> None:
    """The arc is one segment: on KC alone, N and M have an inflection and bulge no one way."""
    if not w.has_diagrams:
        return
    peak = ("atan(P / F)", f"{sign}sqrt(F**2 + P**2)") if w.holds("P > 0") else ("0", "0")
    for diagram, first, last, bulge in (
        (_AXIAL, f"{sign}P", "N_B", "(P - F)"),
        (_SHEAR, f"{sign}F", f"{sign}P", "(F + P)"),
        (_MOMENT, "0", "M_B", "(F - P) * R"),
    ):
        w.diagram(diagram, [Segment("K", "B", "pi / 2", first, last, bulge=f"{sign}{bulge} * {_BULGE}", peak=peak)])
