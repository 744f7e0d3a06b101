"""A solution's numbers alone, many times faster than solving: for `allows` and `check`, which try thousands.

The ways that a problem has gone are kept as a tree that forks at its decisions. Its Python runs only for a new way.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from epura.problem.calculator import Decision, Tape
from epura.problem.formula.chains import Chain, chain_of
from epura.problem.recorder import no_value
from epura.problem.steps import Step, Value

_MOST_WAYS = 4000


class Numbers(NamedTuple):
    steps: Sequence[Step]
    """For their names, units and questions. The values in them are another variant's."""
    values: dict[str, Any]
    """Of the givens and the steps, in SI."""
    scales: dict[str, float]

    def shown(self) -> dict[str, float]:
        """The steps that are numbers, in their units."""
        values = self.values
        return {s.name: values[s.name] / s.unit.factor for s in self.steps if not isinstance(s.value, str)}

    def cancels_less(self, name: str, times: float) -> bool:
        """Whether a step's terms come to less than so many times its value."""
        return bool(self.scales[name] < times * abs(self.values[name]))


class _Parts(NamedTuple):
    values: dict[str, Value]
    """Of the steps that have no formula."""
    scales: dict[str, float]
    runs: Sequence[tuple[Chain | None, Sequence[Step]]]
    """Of plain arithmetic, and of the other steps between them."""


@dataclass(slots=True)
class _Stretch:
    """Steps, up to a decision or to the end."""

    steps: list[Step] = field(default_factory=list)
    decision: Decision | None = None
    forks: list[tuple[object, "_Stretch"]] = field(default_factory=list)
    whole: Sequence[Step] = ()
    """At the end, all the steps of this way."""
    parts: _Parts | None = None

    def divided(self) -> _Parts:
        fixed = [step for step in self.steps if not step.formula]
        runs = ((is_plain, list(run)) for is_plain, run in groupby((s for s in self.steps if s.formula), _is_plain))
        self.parts = _Parts(
            {step.name: step.value for step in fixed},
            {step.name: step.scale for step in fixed},
            [
                (chain_of(tuple((s.name, s.formula) for s in run if s.formula)) if is_plain else None, run)
                for is_plain, run in runs
            ],
        )
        return self.parts


class Replays:
    def __init__(self) -> None:
        self._known: tuple[tuple[str, ...], dict[object, _Stretch]] = (), {}
        """The givens that the problem's Python looks at, and the tree for each set of their values."""
        self._ways = 0

    def numbers(self, values: dict[str, Any], scales: dict[str, float]) -> Numbers | None:
        """Starts from the givens, and adds to them. None if the problem has never gone this way."""
        read, trees = self._known
        stretch = trees.get((tuple(values), *map(values.get, read)))
        while stretch:
            fixed_values, fixed_scales, runs = stretch.parts or stretch.divided()
            if fixed_values:
                values.update(fixed_values)
                scales.update(fixed_scales)
            for chain, steps in runs:
                if not (chain and chain.at_once(values, scales)):
                    _work_out(steps, values, scales)
            if (decision := stretch.decision) is None:
                return Numbers(stretch.whole, values, scales)
            stretch = _fork(stretch, decision.function(*[values[name] for name in decision.names]))
        return None

    def learn(
        self, givens: Mapping[str, Value], read_givens: Collection[str], tape: Tape, steps: Sequence[Step]
    ) -> bool:
        """Whether the way is new, and was kept."""
        read, trees = self._known
        if not set(read).issuperset(read_givens):
            read, trees = tuple({*read, *read_givens}), {}
            self._known, self._ways = (read, trees), 0
        if self._ways >= _MOST_WAYS:
            return False
        # The new way is made whole before it is joined on, since other threads may be walking the tree.
        new = last = _Stretch()
        for entry in tape:
            if isinstance(entry, Decision):
                last.decision, last.forks = entry, [(entry.outcome, _Stretch())]
                last = last.forks[0][1]
            else:
                last.steps.append(entry)
        last.whole = steps
        old = trees.setdefault((tuple(givens), *map(givens.get, read)), new)
        while old is not new and new.decision:
            outcome, new = new.forks[0]
            if (onward := _fork(old, outcome)) is None:
                old.forks.append((outcome, new))
            old = onward or new
        self._ways += old is new
        return old is new


def _is_plain(step: Step) -> bool:
    return step.kind == "number" and step.formula is not None and step.formula.is_plain


def _work_out(steps: Sequence[Step], values: dict[str, Any], scales: dict[str, float]) -> None:
    for step in steps:
        if formula := step.formula:
            value, scale = formula.evaluate(formula.pick(values), formula.pick(scales))
            if step.kind != "number":
                least, value = value, step.rounded_up(value)
                scale = abs(value)
            if isinstance(value, float) and math.isnan(value):
                raise no_value(step, value if step.kind == "number" else least)
            values[step.name], scales[step.name] = value, scale


def _fork(stretch: _Stretch, outcome: object) -> _Stretch | None:
    for known, onward in stretch.forks:
        if known == outcome:
            return onward
    return None
