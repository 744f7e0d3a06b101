"""Four beams, each with its largest moment and its largest deflection."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scheme:
    is_cantilever: bool
    is_spread: bool
    moment: str
    deflection: str
    """`{load}` stands for a component of the load, and `{inertia}` for the second moment that resists it."""
    deflection_factor: str
    """The deflection over M l² / (E I), where M is the largest moment."""

    def moment_share(self, place: float) -> float:
        """The sagging moment at this fraction of the length, over the largest in magnitude."""
        if self.is_cantilever:
            return -((1 - place) ** (2 if self.is_spread else 1))
        return 4 * place * (1 - place) if self.is_spread else 1 - abs(2 * place - 1)


SCHEMES = {
    "end-force": Scheme(True, False, "F * l", "{load} * l**3 / (3 * E * {inertia})", "1 / 3"),
    "spread-cantilever": Scheme(True, True, "F * l / 2", "{load} * l**3 / (8 * E * {inertia})", "1 / 4"),
    "middle-force": Scheme(False, False, "F * l / 4", "{load} * l**3 / (48 * E * {inertia})", "1 / 12"),
    "spread-span": Scheme(False, True, "F * l / 8", "5 * {load} * l**3 / (384 * E * {inertia})", "5 / 48"),
}
