"""Mohr's integral by Vereshchagin's rule, as a formula."""

from collections.abc import Mapping

from epura.library.indeterminate.frame.schemes import MEMBERS, Diagram
from epura.library.kit.beams.sums import Term, total


def squared(unit: Diagram) -> str:
    """A unit diagram times itself. On each member it is a rectangle, a triangle or nothing."""
    terms = []
    for member, length in MEMBERS.items():
        if heights := [unit[end][1] for end in (member, member[::-1]) if end in unit]:
            box = f"{length}**3" if heights[0] == length else f"{heights[0]}**2 * {length}"
            terms.append(box if len(heights) > 1 else f"{box} / 3")
    return " + ".join(terms)


def multiplied(unit: Diagram, moments: Mapping[str, str], spread: str | None) -> str:
    """A unit diagram times the one with these end moments, and with a parabola on the member `spread`."""
    terms: list[Term] = []
    for member, length in MEMBERS.items():
        ends = (member, member[::-1])
        if not (high := [end for end in ends if end in unit]):
            continue
        (sign, height), is_triangle = unit[high[0]], len(high) == 1
        area = _times(height, length, 1)
        present = [end for end in ends if end in moments]
        if len(present) > 1:
            both = " + ".join("2 * " * (high == [end]) + moments[end] for end in ends)
            terms.append((sign, f"{area} * ({both}) / {6 if is_triangle else 2}"))
        elif present:
            divisor = (3 if present == high else 6) if is_triangle else 2
            terms.append((sign, f"{area} * {moments[present[0]]} / {divisor}"))
        if member == spread:
            terms.append((sign, f"q * {_times(height, length, 3)} / {24 if is_triangle else 12}"))
    return total(terms)


def _times(height: str, length: str, power: int) -> str:
    power += height == length
    raised = f"{length}**{power}" if power > 1 else length
    return raised if height in (length, "1") else f"{height} * {raised}"
