"""Checking that a diagram agrees with the one that is its slope."""

from collections.abc import Iterator

from epura.messages import msg
from epura.problem.definition import Solution
from epura.problem.diagrams.plot import STRAIGHT

_ROUNDING = 1e-6


def slope_faults(solution: Solution) -> Iterator[str]:
    """Where the slope is straight, a segment must rise by the area under it. Otherwise a parabola is keyed wrongly."""
    values = {name: quantity.value for name, quantity in solution.quantities.items()}
    for plot in solution.plots:
        size = plot.largest(values)
        for span, base, rate in zip(plot.spans, plot.slope.spans if plot.slope else (), plot.rates, strict=False):
            area = rate * (float(values[base.first]) + float(values[base.last])) / 2 * span.length * plot.length_factor
            rise = float(values[span.last]) - float(values[span.first])
            if values.get(base.shape or "", STRAIGHT) == STRAIGHT and abs(rise - area) > _ROUNDING * size:
                yield msg(
                    "Diagram '{name}' goes against its slope on {segment}. Check its ordinates and its rate.",
                    name=plot.diagram.name,
                    segment=span.name,
                )
