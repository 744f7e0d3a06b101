"""Torsion of a straight shaft of any sections: its reactions, and the torque and the rotation along it.

Applied torques, reactions and rotations are positive when their vectors point to the right. The torque in a section is
positive when it turns anticlockwise seen from outside the cut, so it is the sum of the torques to the right of the cut.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

_BALANCE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Span:
    length: float
    rigidity: float
    """The shear modulus times the torsion constant."""
    distributed: float = 0.0
    """A uniform torque per unit length."""

    def __post_init__(self) -> None:
        if self.length <= 0 or self.rigidity <= 0:
            raise ValueError("A span's length and rigidity must be positive.")


@dataclass(frozen=True)
class Shaft:
    spans: Sequence[Span]
    torques: Sequence[float]
    """The torque applied at each station: the two ends and the joints between the spans, from the left."""

    def __post_init__(self) -> None:
        if not self.spans or len(self.torques) != len(self.spans) + 1:
            raise ValueError("A shaft needs at least one span, and one more torque than it has spans.")

    @property
    def flexibility(self) -> float:
        """The twist from end to end under a unit torque."""
        return sum(span.length / span.rigidity for span in self.spans)

    @property
    def resultant(self) -> float:
        return sum(self.torques) + sum(span.distributed * span.length for span in self.spans)


@dataclass(frozen=True)
class TwistedShaft:
    shaft: Shaft
    left_reaction: float
    right_reaction: float
    torques: Sequence[tuple[float, float]]
    """The torque at the left and at the right end of each span."""
    rotations: Sequence[float]
    """Of each station."""

    @property
    def twists(self) -> list[float]:
        """Of each span: the rotation of its right end relative to its left."""
        return [right - left for left, right in pairwise(self.rotations)]

    def torque_at(self, span: int, distance: float) -> float:
        """At a distance from the left end of a span. Spans are counted from 0."""
        return self.torques[span][0] - self.shaft.spans[span].distributed * distance

    def rotation_at(self, span: int, distance: float) -> float:
        mean_torque = self.torque_at(span, distance / 2)
        return self.rotations[span] + mean_torque * distance / self.shaft.spans[span].rigidity

    def rotation_curves(self, samples: int = 25) -> list[list[float]]:
        """Evenly spaced rotations along each span: two for a straight line, `samples` for a parabola."""
        counts = [samples if span.distributed else 2 for span in self.shaft.spans]
        return [
            [self.rotation_at(i, span.length * j / (count - 1)) for j in range(count)]
            for i, (span, count) in enumerate(zip(self.shaft.spans, counts, strict=True))
        ]


def solve_shaft(shaft: Shaft, *, left_fixed: bool = False, right_fixed: bool = False) -> TwistedShaft:
    """With neither end fixed the torques must balance, and rotations are measured from the left end."""
    if left_fixed and right_fixed:
        return _cantilever(shaft, -_cantilever(shaft, 0.0).rotations[-1] / shaft.flexibility)
    if right_fixed:
        state = _cantilever(shaft, -shaft.resultant)
        rotations = [rotation - state.rotations[-1] for rotation in state.rotations]
        return TwistedShaft(shaft, 0.0, state.right_reaction, state.torques, rotations)
    state = _cantilever(shaft, 0.0)
    if left_fixed:
        return state
    if abs(shaft.resultant) > _BALANCE_TOLERANCE * max(abs(torque) for ends in state.torques for torque in ends):
        raise ValueError("The torques on a shaft with no fixed end must balance.")
    return TwistedShaft(shaft, 0.0, 0.0, state.torques, state.rotations)


def solve_in_parallel(members: Sequence[Shaft], disc_torque: float = 0.0) -> list[TwistedShaft]:
    """Members fixed at the left and joined by a rigid disc at the right, whose torque on each is `right_reaction`."""
    unjoined = [_cantilever(member, 0.0).rotations[-1] for member in members]
    stiffnesses = [1 / member.flexibility for member in members]
    pairs = list(zip(stiffnesses, unjoined, strict=True))
    rotation = (disc_torque + sum(stiffness * own for stiffness, own in pairs)) / sum(stiffnesses)
    return [
        _cantilever(member, stiffness * (rotation - own))
        for member, (stiffness, own) in zip(members, pairs, strict=True)
    ]


def _cantilever(shaft: Shaft, right_reaction: float) -> TwistedShaft:
    """The shaft fixed at the left, with one more torque at its right end."""
    torques: list[tuple[float, float]] = []
    beyond = right_reaction
    for span, applied in zip(reversed(shaft.spans), reversed(shaft.torques), strict=False):
        at_right = beyond + applied
        beyond = at_right + span.distributed * span.length
        torques.insert(0, (beyond, at_right))
    twists = (sum(ends) / 2 * span.length / span.rigidity for span, ends in zip(shaft.spans, torques, strict=True))
    rotations = list(accumulate(twists, initial=0.0))
    return TwistedShaft(shaft, -beyond - shaft.torques[0], right_reaction, torques, rotations)
