"""Where the sections of a bar fall on the page, and its dimension lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from epura.problem import Figure, Pen, Words

WIDTH = 136.0
_NARROWEST_SPAN = 9.0


@dataclass(frozen=True)
class Axis:
    xs: Sequence[float]
    """The ends of the spans, from 0."""
    is_to_scale: bool

    @classmethod
    def of(cls, lengths: Sequence[float], width: float = WIDTH, narrowest: float = _NARROWEST_SPAN) -> "Axis":
        """To scale, unless a span would then be too narrow for its labels."""
        widened: set[int] = set()
        while True:
            rest = sum(length for i, length in enumerate(lengths) if i not in widened)
            scale = (width - narrowest * len(widened)) / rest if rest else 0.0
            narrow = {i for i, length in enumerate(lengths) if length * scale < narrowest}
            if narrow <= widened:
                spans = [narrowest if i in widened else length * scale for i, length in enumerate(lengths)]
                return cls(list(accumulate(spans, initial=0.0)), not widened)
            widened |= narrow

    @property
    def spans(self) -> list[tuple[float, float]]:
        return list(pairwise(self.xs))


def dimension_chain(
    figure: Figure, xs: Sequence[float], y: float, labels: Sequence[tuple[Words, Words]], *, reach: float
) -> None:
    """Dimension lines at height `y`, with a label above and one below each. Extension lines come from `reach`."""
    overshoot = -1.5 if reach > y else 1.5
    for x in xs:
        figure.line((x, reach), (x, y + overshoot), pen=Pen.THIN)
    for (left, right), (above, below) in zip(pairwise(xs), labels, strict=True):
        figure.arrow((left, y), (right, y), both_ends=True)
        if above:
            figure.label(((left + right) / 2, y), above, "above")
        if below:
            figure.label(((left + right) / 2, y - 0.6), below, "below")


def centre_line(figure: Figure, start: tuple[float, float], end: tuple[float, float]) -> None:
    """Dashes and dots."""
    length = math.dist(start, end)
    period = (length + 3) / max(round((length + 3) / 11), 1)
    figure.line(start, end, pen=Pen.THIN, dashes=(max(period - 3, 0.1), 1.2, 0.6, 1.2))
