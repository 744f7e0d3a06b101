"""The beams and their sections, as formulas."""

import math
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Scheme:
    """A beam that is clamped at its left end A."""

    is_propped: bool
    """Whether its right end B rests on a roller, in place of a second clamp."""
    is_uniform: bool
    elastic: Mapping[str, str]
    """The magnitudes of the elastic moments over Fl, by section."""
    limit: str
    peak: float = 0.5
    """Where a uniform load gives the largest elastic moment in the span, as a fraction of the span."""
    hinge: float = 0.5
    """Where it forms the hinge in the span."""


@dataclass(frozen=True)
class Section:
    elastic: str
    plastic: str
    sizes: tuple[str, ...] = ()
    """The keys of `PROPORTIONS` that its formulas use."""


SCHEMES = {
    "propped_force": Scheme(
        True,
        False,
        {"A": "a * b * (l + b) / (2 * l**3)", "C": "a**2 * b * (2 * l + b) / (2 * l**4)"},
        "M_u * (2 / a + 1 / b)",
    ),
    "clamped_force": Scheme(
        False,
        False,
        {"A": "a * b**2 / l**3", "B": "a**2 * b / l**3", "C": "2 * a**2 * b**2 / l**4"},
        "2 * M_u * (1 / a + 1 / b)",
    ),
    "propped_uniform": Scheme(
        True, True, {"A": "1 / 8", "C": "9 / 128"}, "(6 + 4 * sqrt(2)) * M_u / l", peak=5 / 8, hinge=2 - math.sqrt(2)
    ),
    "clamped_uniform": Scheme(False, True, {"A": "1 / 12", "B": "1 / 12", "C": "1 / 24"}, "16 * M_u / l"),
}

# A section's width, the thickness of its flanges and that of its web, as fractions of its depth.
PROPORTIONS = {"b_0": 0.5, "t": 0.1, "s": 0.0625}
SECTIONS = {
    "rectangle": Section("b_0 * h**2 / 6", "b_0 * h**2 / 4", ("b_0",)),
    "round": Section("pi * h**3 / 32", "h**3 / 6"),
    "flanged": Section(
        "(b_0 * h**3 - (b_0 - s) * (h - 2 * t)**3) / (6 * h)",
        "b_0 * t * (h - t) + s * (h - 2 * t)**2 / 4",
        ("b_0", "t", "s"),
    ),
}
