"""Dealing signed torques, and telling the variants that are fit to set."""

from collections.abc import Sequence
from itertools import pairwise

from epura.problem import Choices


def load_choices(names: Sequence[str], least: float, most: float, step: float) -> list[Choices]:
    """Three loads of either sign. The specimen takes the first value of each, so those differ in size and sense."""
    sizes = [round(i * step, 6) for i in range(round(least / step), round(most / step) + 1)]
    values = sorted([*sizes, *(-size for size in sizes)])
    lighter = [value for value in values if abs(value) < 0.7 * most]
    return [Choices(name, each) for name, each in zip(names, (lighter, values[::-1], values), strict=True)]


def none_is_slight(values: Sequence[float], share: float) -> bool:
    """Whether each is at least this share of the largest in magnitude, and so survives rounding and shows on a plot."""
    return min(map(abs, values)) > share * max(map(abs, values))


def has_usual_shoulders(diameters: Sequence[float]) -> bool:
    return all(1.08 < max(pair) / min(pair) < 1.65 for pair in pairwise(diameters))


def has_a_clear_peak(stresses: Sequence[float]) -> bool:
    *_, second, first = sorted(stresses)
    return first > 1.08 * second
