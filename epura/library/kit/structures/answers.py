"""A structure's diagrams as answers."""

from collections.abc import Mapping

from epura.library.kit.diagrams import AXIAL, MOMENT, SHEAR
from epura.library.kit.structures.model import Bar, Structure
from epura.library.kit.structures.ordinates import Names
from epura.problem import Segment, Work


def ask_diagrams(w: Work, structure: Structure, names: Names, peaks: Mapping[Bar, tuple[str, str]]) -> None:
    """`peaks` are the steps of the moment's extremes: the distance from the bar's start, and the value."""
    if not w.has_diagrams:
        return
    for diagram in (SHEAR, MOMENT) if structure.is_beam else (AXIAL, SHEAR, MOMENT):
        segments = []
        for bar in structure.bars:
            first, last = (names.get((diagram.name, end), "0") for end in (bar, bar[::-1]))
            peak, corner = peaks.get(bar) if diagram is MOMENT else None, structure.is_corner(bar[0])
            segments.append(Segment(*bar, structure.length(bar), first, last, peak=peak, corner=corner))
        w.diagram(diagram, segments, slope=SHEAR if diagram is MOMENT else None)
