"""Formulas put together from signed terms."""

from collections.abc import Iterable

Term = tuple[int, str]
"""A sign, and a product."""


def total(terms: Iterable[Term], sign: int = 1) -> str:
    """The sum times `sign`. It is empty if there are no terms."""
    return " ".join(f"{'+' if each * sign > 0 else '-'} {text}" for each, text in terms).removeprefix("+ ")


def largest(names: Iterable[str]) -> str:
    sizes = [f"abs({name})" for name in dict.fromkeys(names)]
    return f"max({', '.join(sizes)})" if len(sizes) > 1 else sizes[0]


def changes_sign(first: float, last: float) -> bool:
    return first * last < 0
