"""Weighing each suspected slip against the whole sheet, and keeping those that explain it."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from epura.grader.following import Follower
from epura.grader.slips.odds import NEAR, expected, likelihood, size, spread
from epura.grader.slips.slip import Slip
from epura.grader.slips.suspects import Suspects
from epura.grader.slips.trail import Trail
from epura.problem.calculator import Detour, Trace
from epura.problem.steps import Quantity, Step, Value

_ODDS_TO_HINT, _ODDS_TO_BELIEVE = 1.5, 12
_ODDS_TO_CONFIRM = 60
"""For a slip that explains several answers, and so gives points."""
_SURE_ENOUGH_TO_NAME = 0.85
_MOST_SEARCHES, _MOST_FAILURES, _MOST_SUSPECTS = 5, 2, 24
"""A sheet that has more wrong with it gets only the plain and the declared slips tried on the rest."""
_PLAIN = ("sign", "power_of_ten", "degrees_for_radians", "radius_for_diameter")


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
    earns_credit: bool = True
    """Otherwise it is only worth a hint."""


class _Trial(NamedTuple):
    odds: float
    slip: Slip
    trace: Trace
    explained: list[str]


def find_slips(follower: Follower, settled: Collection[str] = ()) -> list[Finding]:
    wrong = [name for name in follower.unexplained() if name not in settled]
    return list(_Search(follower, wrong).findings()) if wrong else []


class _Search:
    def __init__(self, follower: Follower, wrong: Sequence[str]) -> None:
        self._follower, self._answers = follower, follower.answers
        self._open = [name for name in wrong if self._answers[name] != follower.filler]
        self._base = follower.trace(Detour(follower.adopt))
        self._likelihoods: dict[str, float] = {}
        self._mistakes: dict[str, _Trial] = {}

    def findings(self) -> Iterator[Finding]:
        """The strongest explanations first, each of answers that none before it has explained."""
        trials: list[_Trial] = []
        explained, searches, failures = set[str](), 0, 0
        for name in self._open:
            if name not in explained and (step := self._base.asked.get(name)):
                found = self._trials(step, is_thorough=searches < _MOST_SEARCHES and failures < _MOST_FAILURES)
                best = max(found, key=lambda trial: trial.odds, default=None)
                is_believed = best and _is_believed(best, found)
                explained.update(best.explained if best and is_believed else ())
                trials += [trial for trial in found if not any(trial is other for other in trials)]
                searches, failures = searches + 1, failures + (not is_believed)
        while trials:
            best = max(trials, key=lambda trial: trial.odds)
            finding = self._finding(best, [trial for trial in trials if best.explained[0] in trial.explained])
            settled = (
                set(best.explained) if finding and finding.earns_credit else set(finding.answers if finding else ())
            )
            trials = [t for t in trials if settled.isdisjoint(t.explained) and t.explained != best.explained]
            if finding:
                yield finding

    def _trials(self, step: Step, *, is_thorough: bool) -> list[_Trial]:
        answer = self._answers[step.name]
        if isinstance(answer, str) or isinstance(step.value, str) or math.isnan(step.value):
            return []
        suspects = Suspects(Trail(self._base, step, self._answers), answer, self._open)
        trials = [trial for slips in suspects.declared() for trial in self._try_mistake(slips, step)]
        # A zero is what anyone would guess, so only a mistake that the problem knows can explain it.
        if answer:
            trials += [self._try(slip, step) for slip in suspects.plain()]
            is_settled = any(trial.explained == self._open and trial.odds > _ODDS_TO_CONFIRM for trial in trials)
            if is_thorough and step.kind == "number" and not is_settled:
                slips = sorted(suspects.on_the_trail(), key=lambda slip: -slip.chance)[:_MOST_SUSPECTS]
                trials += [self._try(slip, step) for slip in slips]
        return [trial for trial in trials if step.name in trial.explained and trial.odds > 0.01]

    def _try_mistake(self, slips: Sequence[Slip], step: Step) -> list[_Trial]:
        """As made everywhere. If right answers speak against that, then in fewer places, down to this answer alone."""
        everywhere, *fewer = slips
        name = everywhere.mistake.name if everywhere.mistake else ""
        made = self._mistakes.get(name) or self._mistakes.setdefault(name, self._try(everywhere, step))
        if step.name not in made.explained or made.odds > _ODDS_TO_CONFIRM:
            return [made]
        if step.value and step.kind == "number" and made.odds < _ODDS_TO_HINT:
            alone = {step.name: float(made.trace.asked[step.name].value) / float(step.value)}
            fewer.append(replace(everywhere, chance=everywhere.chance / 3, subjects=(step.name,), factors=alone))
        return [made, *(self._try(slip, step) for slip in fewer)]

    def _try(self, slip: Slip, target: Step) -> _Trial:
        follower, solution = self._follower, self._follower.solution
        detour = _detour(slip, follower)
        touched = {*slip.factors, *slip.uses, *slip.copies}
        if slip.mistake and not touched:
            touched = {*slip.subjects} or {s.name for s in self._base.tape if isinstance(s, Step) and s.mistakes}
        if trace := solution.vary(self._base, detour, touched):
            trial, support = self._weigh(slip, trace, target)
            # The problem's own Python may go another way with a changed given, which is slow to find out.
            if support < 1e-6 or touched.isdisjoint(solution.read_givens):
                return trial
        return self._weigh(slip, follower.trace(detour), target)[0]

    def _weigh(self, slip: Slip, trace: Trace, target: Step) -> tuple[_Trial, float]:
        """Its odds against no explanation are its own chance, times what it does to the likelihood of each answer.

        The second value is how far the answers that it does not explain bear it.
        """
        for name in slip.copies.keys() & trace.asked.keys():
            copied, factor = trace.asked[name], slip.copies[name]
            trace.asked[name] = replace(copied, value=float(copied.value) * factor, scale=copied.scale * abs(factor))
        odds, support, explained = slip.chance, 1.0, []
        for name, answer in self._answers.items():
            step, before = trace.asked.get(name), self._base.asked.get(name)
            if step is before or (step and before and (step.value, step.accepted) == (before.value, before.accepted)):
                continue
            if name not in self._likelihoods:
                self._likelihoods[name] = likelihood(answer, before)
            if name in self._open and step and (self._follower.is_carried(step) or _is_near(answer, step)):
                explained.append(name)
                # Of the answer that it was fitted to, it says only how likely a factor of that size is.
                now = (
                    spread(slip.factor) / slip.slope if slip.slope and name == target.name else likelihood(answer, step)
                )
                odds *= now / self._likelihoods[name]
            else:
                # An answer that has another explanation, or none, can only speak against this one.
                support *= min(likelihood(answer, step) / self._likelihoods[name], 1.0)
        is_confirmed = len(explained) > 1 or not slip.slope
        return _Trial(odds * support if is_confirmed else 0.0, slip, trace, explained), support

    def _finding(self, best: _Trial, rivals: Sequence[_Trial]) -> Finding | None:
        """`rivals` are all that explain its first answer."""
        first, total = best.explained[0], 1 + sum(trial.odds for trial in rivals)
        alike = sum(trial.odds for trial in rivals if _says_the_same(trial.slip, best.slip))
        # The mistakes that everyone makes are worth saying even if something else may have happened.
        is_usual = best.slip.mistake or best.slip.kind in _PLAIN[2:]
        said = best if alike >= (0.55 if is_usual else _SURE_ENOUGH_TO_NAME) * total else None
        # That an answer is right but for its sign or its unit is true, wherever the slip was made.
        plain = (t for t in rivals if t.slip.kind in _PLAIN[:2] and t.slip.subjects[0] == first and t.odds > 0.1)
        said = said or max(plain, key=lambda trial: trial.odds, default=None) or _agreed_step(rivals, total)
        slip, trace = (said or best).slip, (said or best).trace
        if _is_believed(best, rivals):
            carried = [name for name in best.explained[1:] if self._follower.is_carried(best.trace.asked[name])]
            return Finding(slip, [first, *carried], said is not None, trace.quantities, trace.values)
        if said and (slip.mistake or slip.kind in _PLAIN) and (said.odds > _ODDS_TO_HINT or slip.kind in _PLAIN[:2]):
            return Finding(slip, [first], True, trace.quantities, trace.values, earns_credit=False)
        return None


def _agreed_step(rivals: Sequence[_Trial], total: float) -> _Trial | None:
    """A step that is not asked and has one wrong value on nearly every account, though they differ on why."""
    for trial in sorted(rivals, key=lambda trial: -trial.odds):
        step = trial.trace.quantities.get(next(iter(trial.slip.factors), ""))
        if isinstance(step, Step) and step.ask is None and len(trial.slip.factors) == 1:
            value = trial.trace.values[step.name]
            agreeing = (t for t in rivals if math.isclose(t.trace.values.get(step.name, 0), value, rel_tol=NEAR))
            if value and sum(each.odds for each in agreeing) >= _SURE_ENOUGH_TO_NAME * total:
                return trial._replace(slip=Slip("other_value", 0.0, (step.name,), factors=trial.slip.factors))
    return None


def _is_believed(best: _Trial, trials: Sequence[_Trial]) -> bool:
    odds = sum(trial.odds for trial in trials if trial.explained == best.explained)
    return odds >= (_ODDS_TO_CONFIRM if len(best.explained) > 1 else _ODDS_TO_BELIEVE)


def _detour(slip: Slip, follower: Follower) -> Detour:
    def adopt(step: Step) -> Value:
        value = follower.adopt(step)
        return (
            float(value) / slip.copies[step.name]
            if step.name in slip.copies and step.name in follower.answers
            else value
        )

    places = () if slip.factors else slip.subjects or [""]
    return Detour(
        adopt if slip.copies else follower.adopt,
        misread=(lambda quantity: slip.uses.get(quantity.name, 1.0)) if slip.uses else None,
        factors=slip.factors,
        mistakes=[(slip.mistake.name, step) for step in places] if slip.mistake else (),
    )


def _is_near(answer: Value, step: Step) -> bool:
    is_number = step.kind == "number" and not isinstance(answer, str)
    return is_number and abs(float(answer) - expected(step)) <= NEAR * size(step)


def _says_the_same(slip: Slip, other: Slip) -> bool:
    """Both point to the same quantity, with the same value."""
    if slip.mistake or other.mistake:
        return bool(slip.mistake and other.mistake and slip.mistake.name == other.mistake.name)
    if slip.kind in _PLAIN[2:]:
        return slip.kind == other.kind
    return slip.subjects[0] == other.subjects[0] and math.isclose(slip.factor, other.factor, rel_tol=NEAR, abs_tol=1e-3)
