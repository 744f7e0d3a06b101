"""Whether falling into a problem's trap would cost a student points."""

import math
from collections.abc import Callable

from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.problem.calculator import Detour
from epura.problem.definition import Solution
from epura.problem.steps import SMALL_DIFFERENCE, Step, Value
from epura.variants.space import Variant

_MARGIN = 1.5
"""A miss is clear at this many tolerances, where a student's own rounding cannot undo it."""
_ENOUGH_IN_A_ROW = 120
"""A trap that shows in so many variants running hardly ever hides, and a large class is spared solving them all."""


def trap_shows(task: Task, solution: Solution) -> bool:
    """Whether a student whose only error is the trap gets an answer clearly wrong."""
    trap, key = task.problem.trap, solution.questions
    if not any(mistake.name == trap for step in solution.steps for mistake in step.mistakes):
        return False
    tapes = [solution.tape]
    trapped = solution.retrace(Detour(lambda step: step.value, mistake=trap), tapes)
    answers = {name: step.value for name, step in trapped.items() if name in key}
    missed = [name for name, answer in answers.items() if _is_clear_miss(task, answer, key[name])]
    if not missed:
        return False
    if missed[0] == next(name for name, answer in answers.items() if answer != key[name].value):
        return True
    # An answer that follows rightly from the student's earlier ones is not lost, however far it is from the key.
    followed = solution.retrace(Detour(lambda step: answers.get(step.name, step.value)), tapes)
    return any(name in followed and _is_clear_miss(task, answers[name], followed[name]) for name in missed)


def trap_preference(task: Task) -> Callable[[Variant], bool] | None:
    """What the dealer should prefer so that the trap costs points. None if the problem sets no trap."""

    in_a_row = 0

    def shows(variant: Variant) -> bool:
        nonlocal in_a_row
        if in_a_row < _ENOUGH_IN_A_ROW:
            try:
                in_a_row = in_a_row + 1 if trap_shows(task, task.problem.solution(variant.givens)) else 0
            except EpuraError:
                in_a_row = 0
        return in_a_row > 0

    return shows if task.problem.trap else None


def _is_clear_miss(task: Task, answer: Value, step: Step) -> bool:
    rules = task.rules_for(step)
    if not rules.weight:
        return False
    if isinstance(answer, str):
        return answer not in step.accepted
    expected, factor = float(step.value), step.unit.factor
    answer = step.nearest_turn(answer / factor) * factor if step.detail.modulo else answer
    if not step.signed:
        answer, expected = abs(answer), abs(expected)
    nearer = expected + (answer - expected) / _MARGIN
    return math.isfinite(nearer) and not rules.tolerance.accepts(
        nearer / factor, expected / factor, step.scale * SMALL_DIFFERENCE / factor
    )
