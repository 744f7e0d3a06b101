"""Formulas that are put together from the spans and the loads of a scheme."""

from collections.abc import Iterable


def signed_sum(terms: Iterable[tuple[int, str]]) -> str:
    """Each term with the sign that stands beside it, as in `M1 - M2`."""
    return " ".join(f"{'+' if sign > 0 else '-'} {term}" for sign, term in terms).removeprefix("+ ")


def largest_ratio(pairs: Iterable[tuple[str, str]]) -> str:
    """The largest of the torques, in magnitude, each over a property of its own section."""
    return f"max({', '.join(f'abs({torque}) / {section}' for torque, section in pairs)})"
