"""The schemes, and what each kind of load does to a simply supported span."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from epura.library.kit.beams.sums import Term, total


class Layout(NamedTuple):
    """A beam with an overhang is clamped at its left end, so that each has two redundant moments."""

    spans: Sequence[str]
    """The load of each span."""
    overhang: Sequence[str] = ()

    @property
    def moments(self) -> dict[int, str]:
        """The name of the moment at each support that has one."""
        return {0: "X1", 1: "X2", 2: "M_overhang"} if self.overhang else {1: "X1", 2: "X2"}

    def moment_at(self, support: int, sign: int = 1) -> list[Term]:
        return [(sign, self.moments[support])] if support in self.moments else []


_LAYOUTS = [Layout(spans, overhang) for overhang in ("qF", "F") for spans in ("Mq", "qM")]
_LAYOUTS += [Layout(spans) for spans in permutations("qFM")]
LAYOUTS = {str(number): layout for number, layout in enumerate(_LAYOUTS, 1)}
POINTS, TIP = {"M": "C", "F": "D"}, "K"
"""The sections at the couple and at the force in a span, and the end of an overhang."""


def end_rotations(load: str, span: str, sense: int) -> tuple[Term, Term]:
    """Times EI, and positive as a sagging span turns them."""
    if load == "M":
        left = f"M * ({span}**2 - 3 * ({span} - a)**2) / (6 * {span})"
        return (-sense, left), (sense, f"M * ({span}**2 - 3 * a**2) / (6 * {span})")
    both = (1, f"q * {span}**3 / 24" if load == "q" else f"F * {span}**2 / 16")
    return both, both


def shear_from_left(layout: Layout, support: int) -> list[Term]:
    """Just to the left of a support, from the reactions and the loads before it."""
    weights = {"q": "q * l{}", "F": "F"}
    loads = [(-1, weights[load].format(i)) for i, load in enumerate(layout.spans[:support], 1) if load in weights]
    return [*((1, f"R{i}") for i in range(support)), *loads]


def moment_from_left(layout: Layout, support: int, sense: int) -> list[Term]:
    """At a support, from the reactions and the loads before it."""
    terms = layout.moment_at(0)
    for i, load in enumerate(layout.spans[:support], 1):
        own = {"q": (-1, f"q * l{i}**2 / 2"), "F": (-1, f"F * l{i} / 2"), "M": (sense, "M")}
        terms += [(1, f"{entering_shear(layout, i)} * l{i}"), own[load]]
    return terms


def entering_shear(layout: Layout, span: int) -> str:
    """At the left end of a span, from the reactions and the loads before it."""
    return f"({total([*shear_from_left(layout, span - 1), (1, f'R{span - 1}')])})"


def end_shears(load: str, span: str, sense: int) -> tuple[Term, Term]:
    if load == "M":
        return (-sense, f"M / {span}"), (-sense, f"M / {span}")
    half = f"q * {span} / 2" if load == "q" else "F / 2"
    return (1, half), (-1, half)
