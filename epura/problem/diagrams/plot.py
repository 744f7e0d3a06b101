"""A diagram of one solution: where its segments lie, and which step holds each of its answers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from epura.problem.diagrams.declaration import Diagram
from epura.problem.figure import Point
from epura.problem.steps import Value
from epura.problem.units import unit

STRAIGHT, PLUS, MINUS = SHAPES = ("straight", "plus", "minus")
"""A segment is straight, or bulges towards the positive or the negative values."""
NO_EXTREMUM = 0.0
"""The place and the value of an extremum that is not there."""
BULGES = {STRAIGHT: 0, PLUS: 1, MINUS: -1}
_PIECES = 12
"""Of a curve, on each side of its middle or of its extremum."""
BULGE_OF_RISE, LEAST_BULGE = 0.14, 0.07
"""A curve with no extremum is drawn to bulge by this share of its rise, or else of the largest ordinate."""


@dataclass(frozen=True, slots=True)
class Span:
    """A segment. From `first` on, the fields name answers, and are None for what the diagram does not ask."""

    name: str
    start: str
    end: str
    position: float
    """Of its start, with all segments laid end to end."""
    length: float
    is_joined: bool
    """It goes on from the one before, in the same member."""
    first: str
    last: str
    shape: str | None = None
    place: str | None = None
    peak: str | None = None

    @property
    def answers(self) -> list[str]:
        return [name for name in (self.first, self.last, self.shape, self.place, self.peak) if name]

    def outline(self, values: Mapping[str, Value], largest: float, bulge: float | None = None) -> list[Point]:
        """As these answers draw it, by shares of its length. It is empty while an ordinate is missing."""
        first, last, place, peak = (values.get(name or "") for name in (self.first, self.last, self.place, self.peak))
        if not (isinstance(first, float) and isinstance(last, float)):
            return []
        side = BULGES.get(str(values.get(self.shape or "")), 0)
        if isinstance(place, float) and isinstance(peak, float) and 0 < place < self.length:
            middle, bulges = (place / self.length, peak), [side * abs(peak - end) / 4 for end in (first, last)]
        elif side:
            bulge = bulge or side * max(BULGE_OF_RISE * abs(last - first), LEAST_BULGE * largest)
            middle, bulges = (0.5, (first + last) / 2 + bulge), [bulge / 4] * 2
        else:
            return [(0.0, first), (1.0, last)]
        return [*_arc((0.0, first), middle, bulges[0]), *_arc(middle, (1.0, last), bulges[1]), (1.0, last)]


def _arc(start: Point, end: Point, bulge: float) -> Iterator[Point]:
    for t in (i / _PIECES for i in range(_PIECES)):
        yield start[0] + (end[0] - start[0]) * t, start[1] + (end[1] - start[1]) * t + 4 * bulge * t * (1 - t)


@dataclass(frozen=True, slots=True, eq=False)
class Plot:
    """Lengths are in the diagram's `length_unit`, and values in its `unit`."""

    diagram: Diagram
    spans: Sequence[Span]
    own: Sequence[str]
    """The answers that are asked for this diagram only. The others are questions without it too."""
    slope: "Plot | None" = None
    rates: Sequence[float] = ()
    """On each span the slope is this times the ordinate of `slope`, in SI."""
    bulges: Sequence[float | None] = ()
    """The true ones, where they are known. Like the key, they are not for the student."""

    @property
    def answers(self) -> list[str]:
        return list(dict.fromkeys(name for span in self.spans for name in span.answers))

    @property
    def length(self) -> float:
        return self.spans[-1].position + self.spans[-1].length

    @property
    def length_factor(self) -> float:
        """Takes a length to SI."""
        return unit(self.diagram.length_unit).factor

    def largest(self, values: Mapping[str, Value]) -> float:
        found = (values.get(name or "") for span in self.spans for name in (span.first, span.last, span.peak))
        return max((abs(value) for value in found if isinstance(value, float) and math.isfinite(value)), default=0.0)

    def keyed(self, task: int) -> "Plot":
        """With the keys of questions in place of the names of steps, and nothing that a student may not see."""

        def key(name: str | None) -> str | None:
            return name and f"{task}.{name}"

        spans = [
            Span(
                *(s.name, s.start, s.end, s.position, s.length, s.is_joined),
                *(f"{task}.{s.first}", f"{task}.{s.last}", key(s.shape), key(s.place), key(s.peak)),
            )
            for s in self.spans
        ]
        return replace(self, spans=spans, own=[f"{task}.{name}" for name in self.own], slope=None, rates=(), bulges=())
