"""Which variants may be dealt."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from epura.authoring.from_toml.options import has_twins
from epura.errors import EpuraError
from epura.problem.conditions import Condition
from epura.problem.definition import Problem
from epura.problem.formula.composite import TooLargeError
from epura.problem.lettering import UnfitVariantError
from epura.problem.steps import Step, Value


def constrained(problem: Problem, conditions: Sequence[Condition], lettered: Sequence[str] = ()) -> Problem:
    """`lettered` are the steps whose options must differ, and must include a right one."""
    if not (conditions or lettered):
        return problem
    return replace(problem, allows=partial(_allows, problem, problem.allows, conditions, lettered))


def _allows(
    problem: Problem,
    earlier: Callable[[Mapping[str, Value]], bool] | None,
    conditions: Sequence[Condition],
    lettered: Sequence[str],
    values: Mapping[str, Value],
) -> bool:
    """A condition on a step with no value refuses the variant. One on something that this variant lacks does not."""
    work, givens, is_solved = problem.work(values), {given.name for given in problem.givens}, True
    on_givens = [each for each in conditions if givens.issuperset(each.names)]
    if not all(work.holds(each.text) for each in on_givens if values.keys() >= set(each.names)):
        return False
    if lettered or len(on_givens) < len(conditions):
        try:
            problem.solve(work)
        except UnfitVariantError:
            return False
        except TooLargeError:
            raise
        except EpuraError:
            is_solved = False
    tables = {table.name for table in problem.tables}
    for each in conditions:
        is_known = all(name.partition(".")[0] in work or name.partition(".")[0] in tables for name in each.names)
        if each not in on_givens and not (work.holds(each.text) if is_known else is_solved):
            return False
    quantities = {name: work.quantity(name) for name in values}
    steps = (work.quantity(name) for name in lettered if name in work)
    return not any(isinstance(step, Step) and has_twins(step, quantities) for step in steps) and (
        not earlier or earlier(values)
    )
