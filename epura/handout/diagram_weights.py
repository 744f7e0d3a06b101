"""How a task's points are shared when its diagrams are answers."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from epura.errors import EpuraError
from epura.handout.weights import Outline, efforts, with_crux
from epura.messages import msg
from epura.problem.definition import Solution
from epura.problem.diagrams.plot import STRAIGHT, Plot
from epura.problem.rules import RulesInForce
from epura.problem.steps import Step

_WORKED, _EASY = 5, 1
"""Inside a diagram, the weights of what has to be worked out and of what a guess would give."""
_LEAST_EFFORT = 2.0
"""Of an answer, where a task has nothing but diagrams."""


def shares_with_diagrams(solution: Solution, rules: Mapping[str, RulesInForce]) -> dict[str, Fraction]:
    """Of each question. What has to be worked out on a diagram weighs as an average answer does."""
    plots = [plot for plot in solution.plots if plot.own]
    own = {name for plot in plots for name in plot.own}
    steps = (entry for entry in solution.entries if isinstance(entry, Step))
    outline = tuple((step.name, step.formula, step.ask is not None) for step in steps)
    ordinary = [name for name in solution.questions if name not in own]
    inner = {plot: _weights(plot, solution.questions) for plot in plots}
    # All the diagrams together weigh no more than the other answers.
    cut = min(1.0, len(ordinary) * _WORKED / sum(map(sum, inner.values()))) or 1.0
    wholes = _wholes(
        outline if rules[plots[0].own[0]].weights == "work" else None,
        tuple(solution.problem.crux),
        tuple((name, rules[name].weight) for name in ordinary),
        tuple((plot.diagram.handle, rules[plot.own[0]].weight, sum(inner[plot]) / _WORKED * cut) for plot in plots),
    )
    shares = dict(zip(ordinary, wholes, strict=False))
    for plot, whole in zip(plots, wholes[len(ordinary) :], strict=True):
        shares |= zip(plot.own, _parts(whole, inner[plot]), strict=True)
    return shares


@lru_cache(maxsize=1024)
def _wholes(
    outline: Outline | None,
    crux: tuple[str, ...],
    ordinary: tuple[tuple[str, float], ...],
    diagrams: tuple[tuple[str, float, float], ...],
) -> list[Fraction]:
    """The shares of the ordinary answers, and then of whole diagrams. Without an outline, answers weigh the same."""
    if outline is None:
        bases = [Fraction(1)] * len(ordinary) + [Fraction(size).limit_denominator(100) for _, _, size in diagrams]
    else:
        effort = {name: efforts(outline).get(name, 1.0) for name, _ in ordinary}
        mean = sum(effort.values()) / len(effort) if effort else _LEAST_EFFORT
        bases = list(with_crux(effort | {handle: mean * size for handle, _, size in diagrams}, crux))
    weights = [base * Fraction(str(each[1])) for base, each in zip(bases, (*ordinary, *diagrams), strict=True)]
    if not (total := sum(weights)):
        raise EpuraError(msg("No question has any weight. Ask at least one step, with a weight above 0."))
    return [weight / total for weight in weights]


@lru_cache(maxsize=4096)
def _parts(whole: Fraction, weights: tuple[int, ...]) -> list[Fraction]:
    return [whole * weight / sum(weights) for weight in weights]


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
