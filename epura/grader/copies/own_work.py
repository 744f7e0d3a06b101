"""Whether a sheet with many wrong answers is its owner's work all the same, with one thing taken wrongly."""

import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from epura.grader.following import in_si
from epura.grader.marks import Mark, Result
from epura.grader.slips.odds import expected
from epura.handout.tasks import Handout, PersonalTask
from epura.problem.calculator import Detour
from epura.problem.definition import Solution
from epura.problem.steps import Quantity, Step, Value

_WORST_MISS, _USUAL_MISS = 0.03, 0.01
"""Room for the textbook's approximations. A sheet with values changed at random seldom keeps within both."""
_ROUNDS = 7
_LONGEST_STRIDE = 2.5


def marks_by_task(handout: Handout, result: Result) -> Iterator[tuple[PersonalTask, Mapping[str, Mark]]]:
    """Each task's readable answers, by step name."""
    marks: dict[str, dict[str, Mark]] = {}
    for mark in result.answers:
        if mark.value is not None:
            number, _, name = mark.question.partition(".")
            marks.setdefault(number, {})[sys.intern(name)] = mark
    return ((task, marks.get(str(task.issued.number), {})) for task in handout.tasks)


def has_one_cause(task: PersonalTask, marks: Mapping[str, Mark]) -> bool:
    """A common mistake, two givens swapped, or another value of one given or hidden step accounts for every number."""
    named = [mark.cause or mark.diagnosis for mark in marks.values() if mark.is_off]
    if len(named) < 2 or (all(named) and len(set(named)) == 1):
        return True
    solution = task.worked().solution
    sheet = _Sheet(solution, marks)
    inputs = [_inputs(solution, name, marks) for name in sheet.numbers if marks[name].is_off]
    if len(inputs) < 2:
        return True
    everything = [solution.quantities[name] for name in sorted(set().union(*inputs))]
    mistakes = {mistake.name for step in everything if isinstance(step, Step) for mistake in step.mistakes}
    givens = [given for given in everything if given.name in solution.givens and not isinstance(given.value, str)]
    swaps = [
        {a.name: float(b.value), b.name: float(a.value)}
        for a, b in combinations(givens, 2)
        if a.unit.dimension == b.unit.dimension and all(a.name in each or b.name in each for each in inputs)
    ]
    causes = [solution.quantities[name] for name in sorted(set.intersection(*inputs))]
    return (
        any(_is_close(sheet.misses({}, mistake)) for mistake in sorted(mistakes))
        or any(_is_close(sheet.misses(swap)) for swap in swaps)
        or any(_is_close(misses) for cause in causes for misses in sheet.fitting(cause))
    )


def _inputs(solution: Solution, name: str, answered: Mapping[str, Mark]) -> set[str]:
    """The step and what it is computed from, short of the student's other answers."""
    found, waiting = set(), [name]
    while waiting:
        quantity = solution.quantities[waiting.pop()]
        found.add(quantity.name)
        if isinstance(quantity, Step) and quantity.formula:
            waiting += [each for each in quantity.formula.names if each not in answered and each not in found]
    return found


def _is_close(misses: list[float]) -> bool:
    return all(abs(miss) <= _WORST_MISS for miss in misses) and math.hypot(*misses) <= _USUAL_MISS * len(misses) ** 0.5


class _Sheet:
    def __init__(self, solution: Solution, marks: Mapping[str, Mark]) -> None:
        self._solution, self._tapes = solution, [solution.tape]
        self._answers = {name: mark.value for name, mark in marks.items() if mark.value is not None}
        self.numbers = {
            name: value
            for name, value in self._answers.items()
            if not isinstance(value, str) and value and solution.questions[name].kind == "number"
        }

    def misses(self, taken: Mapping[str, float], mistake: str | None = None) -> list[float]:
        """How far each number is from what follows from the earlier ones, with these values in SI taken instead."""
        givens, hidden = dict(self._solution.givens), dict(taken)
        # A given is changed itself, so that the problem's own Python sees it too.
        for name in taken.keys() & givens.keys():
            givens[name] = replace(givens[name], value=hidden.pop(name), scale=abs(taken[name]))

        def misread(quantity: Quantity) -> float:
            return hidden[quantity.name] / float(quantity.value) if quantity.name in hidden and quantity.value else 1

        detour = Detour(self._adopt, mistake=mistake, misread=misread if hidden else None)
        # A tape does not record what that Python made of the givens.
        steps = replace(self._solution, givens=givens).retrace(detour, self._tapes if hidden == taken else None)
        return [_miss(answer, steps[name]) if name in steps else math.nan for name, answer in self.numbers.items()]

    def fitting(self, cause: Quantity) -> Iterator[list[float]]:
        """The misses as the secant method closes in on the best value for this quantity, of either sign."""
        size = 0 if isinstance(cause.value, str) else cause.value or 10 * cause.unit.factor
        for start in (size, -size) if size else ():
            place, stride, misses = 0.0, 0.1, self.misses({cause.name: start})
            for _ in range(_ROUNDS):
                place += stride
                before, misses = misses, self.misses({cause.name: start * math.exp(place)})
                yield misses
                slopes = [(now - then) / stride for now, then in zip(misses, before, strict=True)]
                if not (steepness := sum(slope * slope for slope in slopes)) > 0:
                    break
                stride = -sum(slope * miss for slope, miss in zip(slopes, misses, strict=True)) / steepness
                stride = max(-_LONGEST_STRIDE, min(stride, _LONGEST_STRIDE))
                if abs(stride) < 1e-3:
                    break

    def _adopt(self, step: Step) -> Value:
        return in_si(self._answers[step.name], step) if step.name in self._answers else step.value


def _miss(answer: float, step: Step) -> float:
    """Relative when it is small and logarithmic when it is large, so that powers are fitted in a few rounds."""
    value = expected(step)
    cancelling = abs(step.scale) / step.unit.factor / max(abs(value), 1e-300)
    size = abs(answer) * max(1, min(cancelling / 3, 10))
    return math.asinh((value - answer) / size)
