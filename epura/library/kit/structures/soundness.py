"""Whether a variant is fit to be worked by hand."""

from collections.abc import Mapping

from epura.problem import Problem

_CANCELLING_IN_ANSWERS, _CANCELLING_IN_STEPS = 9, 60
_CHECKS = ("balance", "sum")


def is_clear(problem: Problem, given: Mapping[str, float | str]) -> bool:
    """No answer, reaction or ordinate is lost in rounding: its terms come to only so many times its value."""
    numbers = problem.numbers(given)
    return all(
        numbers.cancels_less(step.name, _CANCELLING_IN_ANSWERS if step.ask else _CANCELLING_IN_STEPS)
        for step in numbers.steps
        if not step.name.startswith(_CHECKS)
    )
