"""Weighing each suspected slip against the whole sheet, and keeping those that explain it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from epura.grader.following import Follower
from epura.grader.slips.odds import NEAR, expected, likelihood, size, spread
from epura.grader.slips.slip import Slip
from epura.grader.slips.suspects import Suspects
from epura.grader.slips.trail import Trail
from epura.problem.calculator import Detour
from epura.problem.definition import Trace
from epura.problem.steps import Quantity, Step, Value

_ODDS_TO_BELIEVE = 12
_ODDS_TO_CONFIRM = 100
"""For a slip that explains several answers, and so gives points."""
_SURE_ENOUGH_TO_NAME = 0.8
_MOST_SEARCHES, _MOST_SUSPECTS = 5, 24
_MIX_UPS = ("degrees_for_radians", "radius_for_diameter")
_PLAIN = ("sign", "power_of_ten", *_MIX_UPS)


@dataclass(frozen=True)
class Finding:
    slip: Slip
    answers: Sequence[str]
    """Those that it explains. The first is wrong, and the others are carried."""
    is_sure: bool
    """No other slip would explain them nearly as well."""
    quantities: Mapping[str, Quantity]
    values: Mapping[str, Value]
    """As the student had them."""
    is_absurd: bool = False
    """Its first answer is impossible, as the student should have seen."""


class _Trial(NamedTuple):
    odds: float
    slip: Slip
    trace: Trace
    explained: list[str]


def find_slips(follower: Follower) -> list[Finding]:
    return list(_Search(follower).findings()) if follower.unexplained() else []


class _Search:
    def __init__(self, follower: Follower) -> None:
        self._follower, self._answers = follower, follower.answers
        self._open = [name for name in follower.unexplained() if self._answers[name] not in (0, follower.filler)]
        self._believed: list[Slip] = []
        self._start_from(self._trace([]))

    def findings(self) -> Iterator[Finding]:
        for searches, name in enumerate(list(self._open)):
            step = self._base.asked.get(name) if name in self._open else None
            trials = self._trials(step, is_thorough=searches < _MOST_SEARCHES) if step else []
            if trials and (finding := self._choose(trials)):
                yield finding

    def _start_from(self, trace: Trace) -> None:
        self._base = trace
        self._likelihoods = {name: likelihood(answer, trace.asked.get(name)) for name, answer in self._answers.items()}
        self._mistakes: dict[str, _Trial] = {}

    def _trials(self, step: Step, *, is_thorough: bool) -> list[_Trial]:
        answer = self._answers[step.name]
        if isinstance(answer, str) or isinstance(step.value, str) or math.isnan(step.value):
            return []
        trail = Trail(self._follower.solution, self._base, step, self._answers)
        suspects = Suspects(trail, answer, may_fit=len(self._open) > 1)
        slips = list(suspects.plain())
        if is_thorough and step.kind == "number":
            slips += sorted(suspects.on_the_trail(), key=lambda slip: -slip.chance)[:_MOST_SUSPECTS]
        trials = [self._try(slip, step) for slip in slips]
        for everywhere, *in_places in suspects.declared():
            name = everywhere.mistake.name if everywhere.mistake else ""
            trials.append(self._mistakes.get(name) or self._mistakes.setdefault(name, self._try(everywhere, step)))
            trials += [self._try(slip, step) for slip in in_places if step.name in self._mistakes[name].explained]
        return [trial for trial in trials if step.name in trial.explained]

    def _try(self, slip: Slip, target: Step) -> _Trial:
        """Its odds against no explanation: its own chance, times what it does to the likelihood of each answer."""
        trace = self._trace([slip])
        odds, explained = slip.chance, []
        for name, answer in self._answers.items():
            step, before = trace.asked.get(name), self._base.asked.get(name)
            if step and before and step.value == before.value and step.accepted == before.accepted:
                continue
            gain = likelihood(answer, step) / self._likelihoods[name]
            if name in self._open and step and (self._follower.is_carried(step) or _is_near(answer, step)):
                explained.append(name)
                # Of the answer that it was fitted to, it says only how likely a factor of that size is.
                is_fitted = name == target.name and slip.slope
                odds *= spread(slip.factor) / (slip.slope or 1) / self._likelihoods[name] if is_fitted else gain
            else:
                # An answer that has another explanation, or none, can only speak against this one.
                odds *= min(gain, 1.0)
        is_confirmed = len(explained) > 1 or not slip.slope
        return _Trial(odds if is_confirmed else 0.0, slip, trace, explained)

    def _choose(self, trials: Sequence[_Trial]) -> Finding | None:
        best = max(trials, key=lambda trial: trial.odds)
        rivals = [trial for trial in trials if trial.explained == best.explained]
        least = 1 if best.slip.mistake or best.slip.kind in _PLAIN else _ODDS_TO_BELIEVE
        if sum(trial.odds for trial in rivals) < (_ODDS_TO_CONFIRM if len(best.explained) > 1 else least):
            return None
        named = sum(trial.odds for trial in rivals if _says_the_same(trial.slip, best.slip))
        is_sure = named >= _SURE_ENOUGH_TO_NAME * (1 + sum(trial.odds for trial in trials)) or bool(best.slip.mistake)
        said = best
        if not is_sure:
            # That an answer is right but for its sign or its unit is true, wherever the slip was made.
            plain = [t for t in trials if t.slip.kind in _PLAIN and t.slip.subjects[0] == best.explained[0]]
            plain += [best] * (best.slip.kind in _MIX_UPS)
            said, is_sure = (max(plain, key=lambda trial: trial.odds), True) if plain else (best, False)
        self._believed.append(best.slip)
        self._open = [name for name in self._open if name not in best.explained]
        carried = [name for name in best.explained[1:] if self._follower.is_carried(best.trace.asked[name])]
        quantities = {**self._follower.solution.givens, **{e.name: e for e in said.trace.tape if isinstance(e, Step)}}
        if self._open:
            self._start_from(best.trace)
        return Finding(said.slip, [best.explained[0], *carried], is_sure, quantities, said.trace.values)

    def _trace(self, more: Sequence[Slip]) -> Trace:
        slips, follower = [*self._believed, *more], self._follower
        factors, uses, copies = (_product([getattr(s, part) for s in slips]) for part in ("factors", "uses", "copies"))

        def adopt(step: Step) -> Value:
            value = follower.adopt(step)
            return float(value) / copies[step.name] if step.name in copies and step.name in self._answers else value

        mistakes = {(s.mistake.name, where) for s in slips if s.mistake for where in s.subjects or [""]}
        misread = (lambda quantity: uses.get(quantity.name, 1.0)) if uses else None
        trace = follower.trace(
            Detour(adopt if copies else follower.adopt, misread=misread, factors=factors, mistakes=mistakes)
        )
        for name in copies.keys() & trace.asked.keys():
            step, factor = trace.asked[name], copies[name]
            trace.asked[name] = replace(step, value=float(step.value) * factor, scale=step.scale * abs(factor))
        return trace


def _product(factors: Sequence[Mapping[str, float]]) -> dict[str, float]:
    product: dict[str, float] = {}
    for each in factors:
        product |= {name: product.get(name, 1.0) * factor for name, factor in each.items()}
    return product


def _is_near(answer: Value, step: Step) -> bool:
    is_number = step.kind == "number" and not isinstance(answer, str)
    return is_number and abs(float(answer) - expected(step)) <= NEAR * size(step)


def _says_the_same(slip: Slip, other: Slip) -> bool:
    """Both point to the same quantity, with the same value."""
    if slip.mistake or other.mistake:
        return slip.mistake == other.mistake
    return slip.subjects[0] == other.subjects[0] and math.isclose(slip.factor, other.factor, rel_tol=NEAR, abs_tol=1e-3)
