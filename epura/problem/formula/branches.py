"""Leaving of each `if` only the branch that is taken."""

import ast
from collections.abc import Callable
from functools import lru_cache

from epura.problem.formula import Formula, formula_of
from epura.problem.formula.functions import WITH_A_VARIABLE
from epura.problem.formula.syntax import Rewritten, called, names_in, operands, text_of, with_operands


def branch_taken(formula: Formula, holds: Callable[[str], bool | None]) -> Formula:
    """`holds` gives None for a condition on a series, which stays in the formula and is tested for each element."""
    passed = 0
    while fork := _fork(formula, passed):
        test, if_so, if_not = fork
        if (outcome := holds(test)) is None:
            passed += 1
        else:
            formula = if_so if outcome else if_not
    return formula


@lru_cache(maxsize=8192)
def _fork(formula: Formula, passed: int) -> tuple[str, Formula, Formula] | None:
    """The condition of the outermost `if` after so many, and the formula for either outcome."""
    forks = _forks(formula.tree, frozenset())[passed:]
    if not forks:
        return None

    def taking(node: ast.expr, branch: int) -> ast.expr:
        if node is forks[0]:
            return operands(node)[branch]
        return with_operands(node, [taking(each, branch) for each in operands(node)])

    test = Rewritten(text_of(operands(forks[0])[0]))
    return test, formula_of(taking(formula.tree, 1)), formula_of(taking(formula.tree, 2))


def _forks(node: ast.expr, variables: frozenset[str]) -> list[ast.expr]:
    inner = operands(node)
    variables |= frozenset(names_in(inner[1]) if called(node) in WITH_A_VARIABLE else ())
    is_fork = called(node) == "if" and variables.isdisjoint(names_in(inner[0]))
    return [node] * is_fork + [fork for each in inner for fork in _forks(each, variables)]
