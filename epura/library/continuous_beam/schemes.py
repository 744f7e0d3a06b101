"""The schemes, and what each kind of load does to a simply supported span."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from epura.library.bending.sums import Term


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


def end_rotations(load: str, span: str, sense: int) -> tuple[Term, Term]:
    """Times EI, and positive as a sagging span turns them."""
    if load == "M":
        left = f"M * ({span}**2 - 3 * ({span} - a)**2) / (6 * {span})"
        return (-sense, left), (sense, f"M * ({span}**2 - 3 * a**2) / (6 * {span})")
    both = (1, f"q * {span}**3 / 24" if load == "q" else f"F * {span}**2 / 16")
    return both, both


def end_shears(load: str, span: str, sense: int) -> tuple[Term, Term]:
    if load == "M":
        return (-sense, f"M / {span}"), (-sense, f"M / {span}")
    half = f"q * {span} / 2" if load == "q" else "F / 2"
    return (1, half), (-1, half)
