"""Answers that no slip could give. Where points follow the work, nothing is carried from them."""

import ast
import math
from collections.abc import Collection, Mapping

from epura.grader.following import Follower
from epura.grader.slips.odds import expected
from epura.problem.definition import Solution
from epura.problem.steps import Step

_FARTHEST = 15
"""How many times too large or too small a slip that was not found can make an answer."""


def absurd_answers(follower: Follower, found: Collection[str]) -> set[str]:
    """`found` are those whose slip is known."""
    absurd = set()
    for name in follower.unexplained():
        answer, step = follower.answers[name], follower.own.get(name)
        if isinstance(answer, str) or step is None or isinstance(step.value, str) or math.isnan(step.value):
            continue
        value, terms = expected(step), step.scale / step.unit.factor
        is_impossible = bool(step.bounds and answer < 0 <= step.bounds[0])
        is_outside = bool(step.bounds and not step.bounds[0] <= answer <= step.bounds[1])
        is_far = abs(answer) > max(_FARTHEST * abs(value), 2 * terms) or abs(answer) < abs(value) / _FARTHEST
        has_no_such_sign = answer * value < 0 and _has_one_sign(step, follower.solution)
        if is_impossible or (name not in found and (is_outside or is_far or has_no_such_sign)):
            absurd.add(name)
    return absurd


def _has_one_sign(step: Step, solution: Solution) -> bool:
    """Whether it is made, without any difference, of quantities that are positive whatever the data."""
    signs = {given.name: given.above >= 0 for given in solution.problem.givens} | {"pi": True}
    for each in solution.steps:
        signs[each.name] = _is_positive(each.formula.tree, signs) if each.formula else each.least > 0
    return signs.get(step.name, False)


def _is_positive(node: ast.expr, signs: Mapping[str, bool]) -> bool:
    match node:
        case ast.Name(id=name):
            return signs.get(name, False)
        case ast.BinOp(op=ast.Pow(), right=ast.Constant(value=2 | 4)):
            return True
        case ast.BinOp(left=left, op=ast.Add() | ast.Mult() | ast.Div() | ast.Pow(), right=right):
            return _is_positive(left, signs) and _is_positive(right, signs)
        case ast.Call(func=ast.Name(id="root" | "min" | "max"), args=arguments):
            return all(_is_positive(argument, signs) for argument in arguments)
        case ast.Call(func=ast.Name(id=name)):
            return name in ("abs", "sqrt", "exp")
    return isinstance(node, ast.Constant)
