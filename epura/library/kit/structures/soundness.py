"""Whether a variant is fit to be worked by hand."""

from collections.abc import Iterable, Mapping

from epura.problem import Problem

_CANCELLING_IN_ANSWERS, _CANCELLING_IN_STEPS = 9, 60
_CHECKS = ("balance", "sum")


def clear_values(
    problem: Problem, given: Mapping[str, float | str], small: Iterable[str] = ()
) -> dict[str, float] | None:
    """All its numbers in their units, unless a step is lost in rounding, as its terms come to many times its value.

    The steps that are `small` by their nature are passed over.
    """
    solution, skipped = problem.solution(given), (*_CHECKS, *small)
    for step in solution.steps:
        most = _CANCELLING_IN_ANSWERS if step.ask else _CANCELLING_IN_STEPS
        if step.kind == "number" and not step.name.startswith(skipped) and step.scale >= most * abs(float(step.value)):
            return None
    return {name: shown for name, each in solution.quantities.items() if not isinstance(shown := each.shown, str)}
