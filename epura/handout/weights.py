"""What each answer weighs when points follow the work."""

import ast
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import lru_cache

from epura.problem.definition import Solution
from epura.problem.formula import Formula

CRUX_SHARE = Fraction(3, 5)
"""Of a task's points, at least. Someone who guesses the crux and applies the rest must not pass."""
METHOD_CREDIT = Fraction(3, 4)
"""Of an answer's points, when it is wrong by a slip that was found."""
_PARTS = 100
"""A task's points are shared in hundredths, so that the sheet can print what each answer is worth."""
_DECIDING = 3
Outline = tuple[tuple[str, Formula | None, bool], ...]
"""Each step's name, its formula, and whether it is asked."""


def work_weights(solution: Solution) -> tuple[Fraction, ...]:
    """For each question in turn."""
    outline = tuple((step.name, step.formula, step.ask is not None) for step in solution.steps)
    return _weights(outline, crux_of(solution))


def crux_of(solution: Solution) -> tuple[str, ...]:
    crux = solution.problem.crux
    return (*crux, *(step.name for step in solution.questions.values() if step.detail.part_of in crux))


@lru_cache(maxsize=1024)
def _weights(outline: Outline, crux_patterns: tuple[str, ...]) -> tuple[Fraction, ...]:
    return with_crux(efforts(outline), crux_patterns)


@lru_cache(maxsize=1024)
def efforts(outline: Outline) -> Mapping[str, float]:
    """An answer weighs the arithmetic between it and the answers before it. A step that several need is shared."""
    formulas = {name: formula for name, formula, _ in outline}
    unasked = {name: formula for name, formula, is_asked in outline if not is_asked}
    needs = {name: list(_needed(name, formula, unasked)) for name, formula, is_asked in outline if is_asked}
    sharers = Counter(name for needed in needs.values() for name in needed)
    # The tenth multiplication of a formula is less work than the first.
    return {
        question: math.sqrt(sum(_operations(formulas[name]) / sharers[name] for name in needed))
        for question, needed in needs.items()
    }


def with_crux(effort: Mapping[str, float], crux_patterns: Sequence[str]) -> tuple[Fraction, ...]:
    crux = [name for name in effort if any(fnmatchcase(name, pattern) for pattern in crux_patterns)]
    of_crux = sum(effort[name] for name in crux)
    rest = sum(effort.values()) - of_crux
    boost = max(float(CRUX_SHARE / (1 - CRUX_SHARE)) * rest / of_crux, 1.0) if crux else 1.0
    weights = [amount * (boost if name in crux else 1.0) for name, amount in effort.items()]
    return tuple(map(Fraction, _in_whole_parts(weights, _PARTS * math.ceil(len(weights) / 50))))


def _needed(question: str, formula: Formula | None, unasked: Mapping[str, Formula | None]) -> Iterator[str]:
    seen, waiting = set(), [formula]
    yield question
    while waiting:
        for name in formula.names if (formula := waiting.pop()) else ():
            if name in unasked and name not in seen:
                seen.add(name)
                waiting.append(unasked[name])
                yield name


@lru_cache(maxsize=8192)
def _operations(formula: Formula | None) -> int:
    """A choice, or a value that is looked up, counts as a short formula."""
    if formula is None:
        return _DECIDING
    return max(sum(isinstance(node, ast.BinOp | ast.Call) for node in ast.walk(formula.tree)), 1)


def _in_whole_parts(weights: list[float], total: int) -> list[int]:
    """By largest remainders, with one part at least for each."""
    exact = [weight / sum(weights) * total for weight in weights]
    parts = [max(math.floor(share), 1) for share in exact]
    while spare := total - sum(parts):
        step = 1 if spare > 0 else -1
        movable = (index for index, count in enumerate(parts) if count + step > 0)
        parts[max(movable, key=lambda index: step * round(exact[index] - parts[index], 9))] += step
    return parts
