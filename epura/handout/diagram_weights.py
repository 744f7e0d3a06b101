"""How a task's points are shared when its diagrams are answers."""

import math
import statistics
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from epura.errors import EpuraError
from epura.handout.weights import Outline, crux_of, efforts, with_crux
from epura.messages import msg
from epura.problem.definition import Solution
from epura.problem.diagrams.plot import STRAIGHT, Plot
from epura.problem.rules import RulesInForce
from epura.problem.steps import Step

_WORKED, _EASY = 5, 1
"""Inside a diagram, the weights of what has to be worked out and of what a guess would give."""


def points_with_diagrams(
    solution: Solution, rules: Mapping[str, RulesInForce], points: Fraction
) -> dict[str, Fraction]:
    """Of each question. What has to be worked out on a diagram weighs as an average answer does."""
    plots = [plot for plot in solution.plots if plot.own]
    names = [*solution.ordinary, *(name for plot in plots for name in plot.own)]
    steps = (entry for entry in solution.entries if isinstance(entry, Step))
    outline = tuple((step.name, step.formula, step.ask is not None) for step in steps)
    shares = _shares(
        outline if rules[names[0]].weights == "work" else None,
        crux_of(solution),
        tuple(solution.ordinary),
        tuple((plot.diagram.handle, _weights(plot, solution.questions)) for plot in plots),
        tuple(rules[name].weight for name in names),
        points,
    )
    return dict(zip(names, shares, strict=True))


@lru_cache(maxsize=1024)
def _shares(
    outline: Outline | None,
    crux: tuple[str, ...],
    ordinary: tuple[str, ...],
    diagrams: tuple[tuple[str, tuple[int, ...]], ...],
    factors: tuple[float, ...],
    points: Fraction,
) -> list[Fraction]:
    """Those of the ordinary answers first. Without an outline, these weigh the same."""
    sizes = {handle: Fraction(sum(inner), _WORKED) for handle, inner in diagrams}
    # All the diagrams together weigh no more than the other answers.
    cut = min(Fraction(1), len(ordinary) / sum(sizes.values(), Fraction())) or Fraction(1)
    if outline is None:
        wholes = [Fraction(1)] * len(ordinary) + [size * cut for size in sizes.values()]
    else:
        effort = {name: efforts(outline).get(name, 1.0) for name in ordinary}
        mean = statistics.fmean(effort.values() or [1.0])
        wholes = list(with_crux(effort | {handle: mean * float(size * cut) for handle, size in sizes.items()}, crux))
    bases = wholes[: len(ordinary)]
    for whole, (_, inner) in zip(wholes[len(ordinary) :], diagrams, strict=True):
        bases += [whole * weight / sum(inner) for weight in inner]
    weights = [base * Fraction(str(factor)) for base, factor in zip(bases, factors, strict=True)]
    if not (total := sum(weights)):
        raise EpuraError(
            msg("No question has any weight. Ask at least one step, with a weight above 0.", setting="ask")
        )
    return [points * weight / total for weight in weights]


def _weights(plot: Plot, steps: Mapping[str, Step]) -> tuple[int, ...]:
    """Zeros, straight lines, absent extrema and repeats of the ordinate before are easy."""
    easy = {name for name in plot.own if steps[name].value in (0, STRAIGHT)}
    ordinates = list(dict.fromkeys(name for span in plot.spans for name in (span.first, span.last)))
    for before, name in pairwise(ordinates):
        if math.isclose(float(steps[before].value), float(steps[name].value)):
            easy.add(name if name in plot.own else before)
    return tuple(_EASY if name in easy else _WORKED for name in plot.own)


def as_diagrams(keys: Sequence[str], solution: Solution, task: int) -> list[str]:
    """These keys, with each diagram named once in place of its answers."""
    handles = {f"{task}.{name}": f"{task}.{plot.diagram.handle}" for plot in solution.plots for name in plot.own}
    return list(dict.fromkeys(handles.get(key, key) for key in keys))
