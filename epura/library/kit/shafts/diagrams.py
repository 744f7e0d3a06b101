"""A shaft's diagrams as answers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from epura.library.kit import diagrams
from epura.problem import Diagram, Segment, Work

TORQUE_IN_KNM = replace(diagrams.TORQUE, unit="kN*m")
STRESS = replace(diagrams.SHEAR_STRESS, note=diagrams.say("with_sign_of_torque"))
STRESS_MAGNITUDE = replace(diagrams.SHEAR_STRESS, signed=False, note=diagrams.say("as_magnitudes"))
ROTATION = replace(diagrams.TWIST, unit="deg")


class Spans(NamedTuple):
    """From the left."""

    sections: Sequence[str]
    lengths: Sequence[str]
    names: Sequence[str] = ()
    """What the questions call them, if not by their sections."""

    def ask_levels(self, w: Work, diagram: Diagram, levels: Sequence[str]) -> None:
        if w.has_diagrams:
            w.diagram(diagram, self._segments([(level, level) for level in levels], ["1"] * len(levels)))

    def ask_rotations(
        self, w: Work, diagram: Diagram, rotations: Sequence[str], torque: Diagram, rates: Sequence[str]
    ) -> None:
        """`rotations` are those of the sections. A span's twist per unit length is its rate times its torque."""
        if w.has_diagrams:
            w.diagram(diagram, self._segments(list(pairwise(rotations)), rates), slope=torque)

    def _segments(self, ordinates: Sequence[tuple[str, str]], rates: Sequence[str]) -> list[Segment]:
        names = self.names or [""] * len(self.lengths)
        spans = zip(pairwise(self.sections), self.lengths, ordinates, names, rates, strict=True)
        return [Segment(*ends, length, *values, name=name, rate=rate) for ends, length, values, name, rate in spans]
