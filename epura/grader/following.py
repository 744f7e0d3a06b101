"""Follow-through: solving a task again with a student's own values."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cached_property

from epura.answers import kind_of
from epura.handout.tasks import Question
from epura.problem.calculator import Detour, Trace
from epura.problem.definition import Solution
from epura.problem.rounding import significant
from epura.problem.rules import Tolerance
from epura.problem.steps import Quantity, Step, Value

_HAND_FIGURES = 3


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    return kind_of(step).fits(answer, step, tolerance)


def in_si(answer: Value, step: Step) -> Value:
    """An answer as later steps take it. Where only its size is asked, it gets the step's sign."""
    if isinstance(answer, str):
        return answer
    value = answer * step.unit.factor
    return value if step.signed or math.isnan(float(step.value)) else math.copysign(value, float(step.value))


def _is_near_miss(answer: Value, step: Step) -> bool:
    """Within a factor of two, which rounded sums can account for where they nearly cancel."""
    return step.kind == "number" and (
        fits(answer, step, Tolerance(1.0)) and abs(float(answer)) > abs(float(step.shown)) / 2
    )


class Follower:
    """Sorts one student's readable answers to one task into correct, carried and the rest."""

    def __init__(
        self,
        solution: Solution,
        questions: Sequence[Question],
        answers: Mapping[str, Value],
        barren: Collection[str] = (),
    ) -> None:
        """Nothing is carried from the answers in `barren`, nor from those that follow from them."""
        self.solution, self.answers, self._barren = solution, answers, barren
        self._tolerances = {question.step.name: question.rules.tolerance for question in questions}
        self._tapes = [solution.tape]
        self.key: Mapping[str, Step] = self._key_for_own_choices()
        self.correct = {name for name in answers if name in self.key and self._fits(self.key[name])}
        self.carried: set[str] = set()
        self.groundless: set[str] = set()
        """Answers that would be carried, but for `barren`."""
        self.own: Mapping[str, Step] = self.key
        """Each step as it follows from all the student's earlier answers, right or wrong."""
        for route in self._routes():
            self._follow(self._adopt_if_correct, route)
        # The first miss has nothing to be carried from.
        if len(self.answers) - len(self.correct) > 1:
            for route in self._routes():
                for steps in self._follow(self.adopt, route):
                    self.carried |= {name for name in self.unexplained() if self.is_carried(steps.get(name))}

    def _follow(self, adopt: Callable[[Step], Value], route: int) -> list[dict[str, Step]]:
        """Solves with exact arithmetic and, if that nearly explains a three-figure sheet, with the student's own."""
        steps = self.solution.retrace(Detour(adopt, route), self._tapes)
        self.own = self.own if route else steps
        misses = (steps[name] for name in self.unexplained() if name in steps and not self._fits(steps[name]))
        if any(_is_near_miss(self.answers[step.name], step) for step in misses) and self._is_worked_by_hand:
            return [steps, self.solution.retrace(Detour(adopt, route, figures=_HAND_FIGURES), self._tapes)]
        return [steps]

    @cached_property
    def _is_worked_by_hand(self) -> bool:
        numbers = [answer for answer in self.answers.values() if not isinstance(answer, str)]
        return sum(significant(number, _HAND_FIGURES) == number for number in numbers) > max(0.8 * len(numbers), 2)

    def unexplained(self) -> list[str]:
        return [name for name in self.answers if name not in self.correct and name not in self.carried]

    def trace(self, detour: Detour) -> Trace:
        return self.solution.trace(detour, self._tapes[:])

    def _upstream(self, names: Collection[str]) -> list[Quantity]:
        """These steps and all that they are computed from, as far back as the student's own answers."""
        found: dict[str, Quantity] = {}
        waiting = list(names)
        while waiting:
            quantity = self.solution.quantities[waiting.pop()]
            if quantity.name not in found:
                found[quantity.name] = quantity
                if (
                    isinstance(quantity, Step)
                    and quantity.formula
                    and (quantity.name in names or quantity.name not in self.correct)
                ):
                    waiting += quantity.formula.names
        return list(found.values())

    def _routes(self) -> Iterator[int]:
        """The reference method, then each other one for as long as it could explain an answer."""
        route = 0
        while open_answers := self.unexplained():
            if route and not any(isinstance(q, Step) and len(q.also) >= route for q in self._upstream(open_answers)):
                return
            yield route
            route += 1

    def _fits(self, step: Step) -> bool:
        return step.name in self.answers and fits(self.answers[step.name], step, self._tolerances[step.name])

    def is_carried(self, step: Step | None) -> bool:
        return step is not None and self._fits(step) and self.answers[step.name] != self.filler

    @cached_property
    def filler(self) -> Value | None:
        """A number that fills most of the sheet. That 1 follows from 1 and 1 shows no step done."""
        value, count = Counter(self.answers.values()).most_common(1)[0]
        return value if count > max(len(self.answers) / 2, 1 if value in (0, 1) else 3) else None

    def _key_for_own_choices(self) -> Mapping[str, Step]:
        key = self.solution.questions
        if all(
            not isinstance(a, str) or a == key[name].value or a not in key[name].accepted
            for name, a in self.answers.items()
        ):
            return key

        def adopt_choice(step: Step) -> Value:
            return self.answers[step.name] if isinstance(step.value, str) and self._fits(step) else step.value

        return {**key, **self.solution.retrace(Detour(adopt_choice), self._tapes)}

    def _adopt_if_correct(self, step: Step) -> Value:
        if step.name not in self.correct and not self._fits(step):
            return step.value
        self.correct.add(step.name)
        return in_si(self.answers[step.name], step)

    def adopt(self, step: Step) -> Value:
        """The student's own answer, to go on with."""
        if step.name not in self.answers:
            return step.value
        # A wrong zero would make every later product zero too, and so hand out the rest of the sheet.
        is_barren = self.answers[step.name] == 0 or step.name in self._barren
        is_barren = is_barren or bool(self._barren and isinstance(step.value, float) and math.isnan(step.value))
        if is_barren and step.name not in self.correct and not self._fits(step):
            return math.nan
        return in_si(self.answers[step.name], step)
