"""The schemes, and the bending moments that each force causes in the primary system.

The frame runs A-B-C-D: up the left column, along the girder, and down. A moment is positive when it stretches the
inner fibres, which makes it the anticlockwise moment of all that acts between its section and D.
"""

from collections.abc import Mapping
from typing import NamedTuple

from epura.library.kit.beams.sums import Term

MEMBERS = {"AB": "h", "BC": "l", "CD": "h"}
ENDS = ("AB", "BA", "BC", "CB", "CD", "DC")
"""Each is named by its joint, and then by the far end of its member."""
Diagram = Mapping[str, Term]
"""The moments at the ends where they are not zero."""

_UPWARDS_AT_D: Diagram = dict.fromkeys(("AB", "BA", "BC"), (1, "l"))
_INWARDS_AT_D: Diagram = dict.fromkeys(("BA", "BC", "CB", "CD"), (-1, "h"))
_SPREAD_ON_PINNED: Mapping[str, Diagram] = {
    "AB": dict.fromkeys(("BA", "BC"), (1, "q * h**2 / 2")),
    "BC": {},
    "CD": dict.fromkeys(("BA", "BC"), (-1, "q * h**2")) | dict.fromkeys(("CB", "CD"), (-1, "q * h**2 / 2")),
}
_SPREAD_ON_CLAMPED: Mapping[str, Diagram] = {
    "AB": {"AB": (-1, "q * h**2 / 2")},
    "BC": dict.fromkeys(("AB", "BA", "BC"), (-1, "q * l**2 / 2")),
    "CD": {"AB": (1, "q * h**2 / 2"), **dict.fromkeys(("BA", "BC", "CB", "CD"), (-1, "q * h**2 / 2"))},
}


class Layout(NamedTuple):
    supports: str
    """`pins` at both feet, or a clamp at A and a `vertical` or `horizontal` link at D."""
    spread: str
    couple: str

    @property
    def is_pinned(self) -> bool:
        return self.supports == "pins"

    @property
    def redundant(self) -> Diagram:
        return _UPWARDS_AT_D if self.supports == "vertical" else _INWARDS_AT_D

    @property
    def asks_rotation(self) -> bool:
        """A load on the girder of a symmetric frame causes no sway, so the loaded joint's rotation is asked instead."""
        return self.is_pinned and self.spread == "BC"

    @property
    def probe(self) -> Diagram:
        """From a clockwise unit couple at the loaded joint, or a unit force along the girder, to the right."""
        if self.asks_rotation:
            return self._couple_on_girder(1, "1")
        return dict.fromkeys(("BA", "BC"), (1, "h")) if self.is_pinned else {"AB": (-1, "h")}

    def loads(self, sense: int) -> list[Diagram]:
        if self.is_pinned:
            return [_SPREAD_ON_PINNED[self.spread], self._couple_on_girder(sense, "M")]
        before_couple = ENDS[:2] if self.couple == "B" else ENDS[:4]
        return [_SPREAD_ON_CLAMPED[self.spread], dict.fromkeys(before_couple, (-sense, "M"))]

    def _couple_on_girder(self, sense: int, size: str) -> Diagram:
        return {"BC": (sense, size)} if self.couple == "B" else {"CB": (-sense, size)}

    def shared_end(self, end: str) -> str:
        """The girder's end for the top of a column, unless a couple at the joint makes their moments differ."""
        return end if end[0] == self.couple else {"BA": "BC", "CD": "CB"}.get(end, end)


# With the load on a member that is left out, the answers are small differences of large terms.
_LOADED = {"pins": ("AB", "BC", "CD"), "vertical": ("AB", "CD"), "horizontal": ("AB", "BC")}
_LAYOUTS = [(supports, member, joint) for supports in _LOADED for member in _LOADED[supports] for joint in "CB"]
LAYOUTS = {str(number): Layout(*layout) for number, layout in enumerate(_LAYOUTS, 1)}
