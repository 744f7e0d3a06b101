"""Noticing that most of a class has one answer, where the problem's variants would give them different ones."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from epura.errors import EpuraError
from epura.messages import all_of, msg, sentences
from epura.problem.definition import Problem
from epura.problem.steps import Value
from epura.variants.space import VariantSpace

_SMALLEST_CLASS = 5
_MOST_STUDENTS, _MOST_VARIANTS = 40, 100
"""Only so many are solved, whatever the size of the class."""
_AT_A_TIME = 10
_MOST_OF_THEM = 2 / 3
_CHANCE = 1e-3


def shared_answer_warnings(space: VariantSpace, givens: Sequence[Mapping[str, Value]], are_ids: bool) -> list[str]:
    """`givens` are each student's. `are_ids` says that a cipher, if the problem has one, comes from the id."""
    if len(givens) < _SMALLEST_CLASS:
        return []
    compared = random.Random(0).sample(givens, min(len(givens), _MOST_STUDENTS))
    commonest = {name: values.most_common(1)[0] for name, values in _answers(space.problem, compared).items()}
    suspects = {name: found for name, found in commonest.items() if found[1] >= _MOST_OF_THEM * len(compared)}
    if not suspects:
        return []
    variants = space.sample(_MOST_VARIANTS)
    usual, shared = Counter[str](), list(suspects)
    # An answer that is common enough among the first few variants needs no more of them solved.
    for start in range(0, len(variants) + 1, _AT_A_TIME):
        found = _answers(space.problem, (variant.givens for variant in variants[start : start + _AT_A_TIME]))
        usual.update({name: found[name][suspects[name][0]] for name in shared})
        shares = {name: _at_most(usual[name], len(variants)) for name in shared}
        if not (
            shared := [name for name in shared if _is_beyond_chance(suspects[name][1], len(compared), shares[name])]
        ):
            break
    if not shared:
        return []
    fact = msg(
        "In {problem}, most or all of the class have the same answer for {answers}, though other variants give others.",
        problem=space.problem.name,
        answers=all_of(shared),
    )
    if not (are_ids and space.cipher_length):
        return [sentences(fact, msg("Look at the variants that the class list sets, and at the problem's table."))]
    advice = msg(
        'Their ciphers come from their ids, which are alike. Write ciphers = "dealt" at the top of the assignment, '
        "and if nothing is handed out yet, generate with --reissue."
    ).on_page(
        'Their ciphers come from their ids, which are alike. Write ciphers = "dealt" at the top of the assignment’s '
        "file, and if nothing is handed out yet, see “New numbers” on the “Hand out” tab."
    )
    return [sentences(fact, advice)]


def _answers(problem: Problem, variants: Iterable[Mapping[str, Value]]) -> dict[str, Counter[str]]:
    answers: dict[str, Counter[str]] = defaultdict(Counter)
    for givens in variants:
        # Whatever cannot be solved is reported where the files are made.
        with suppress(EpuraError):
            for name, step in problem.solution(givens).questions.items():
                answers[name][step.shown if isinstance(step.shown, str) else f"{step.shown:.6g}"] += 1
    return answers


def _at_most(count: int, total: int) -> float:
    """The largest share that a sample with this count leaves likely: Wilson's bound at three deviations."""
    return (count + 4.5 + 3 * math.sqrt(count * (total - count) / max(total, 1) + 2.25)) / (total + 9)


def _is_beyond_chance(count: int, total: int, share: float) -> bool:
    """Whether so many would hardly ever draw an answer that this share of the variants has."""
    tail = sum(math.comb(total, n) * share**n * (1 - share) ** (total - n) for n in range(count, total + 1))
    return tail < _CHANCE
