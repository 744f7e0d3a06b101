"""Practising a task on numbers that nobody was issued. Nothing of it reaches the records."""

import math
import random
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from weakref import WeakKeyDictionary

from epura.course.hosting.answering import Answering, practice_key
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NotThereError, RefusalError
from epura.course.hosting.snapshot import Snapshot
from epura.errors import EpuraError
from epura.handout.tasks import Issued, PersonalTask
from epura.messages import msg
from epura.variants.space import VariantSpace

_POOL, _LEAST_CHOICE = 30, 5
_pools: WeakKeyDictionary[Snapshot, dict[tuple[str, str], dict[str, Issued]]] = WeakKeyDictionary()


def present_practice(homework: Homework, number: int) -> Answering | None:
    """None before the first, and if that variant has been issued to somebody since."""
    own = _practised_task(homework, number)
    for variant in homework.stored.practised(own.issued.slot)[-1:]:
        if issued := _pool(homework, own).get(variant):
            return Answering(homework, _like(own, issued), is_practice=True)
    return None


def next_practice(homework: Homework, number: int) -> None:
    """Among the variants that have the fewest answers in common with their own, the one that they saw least lately."""
    own = _practised_task(homework, number)
    key, shared = _key(own), dict[str, int]()
    for variant, issued in _pool(homework, own).items():
        with suppress(EpuraError):
            other = _key(_like(own, issued))
            same = sum(math.isclose(value, other.get(name, math.nan), rel_tol=0.01) for name, value in key.items())
            if not key or same < len(key):
                shared[variant] = same
    if not shared:
        raise RefusalError(msg("This task has no spare numbers to practise on."))
    most = max(sorted(shared.values())[:_LEAST_CHOICE])
    seen = {variant: place for place, variant in enumerate(homework.stored.practised(own.issued.slot), 1)}
    choice = min(shared, key=lambda variant: (shared[variant] > most, seen.get(variant, 0), shared[variant]))
    task = _like(own, _pool(homework, own)[choice])
    homework.stored.practise(own.issued.slot, choice, own.task.problem.name, practice_key(task))


def _practised_task(homework: Homework, number: int) -> PersonalTask:
    if not homework.terms.practice:
        raise NotThereError(msg("This assignment has no practice."))
    return homework.task(number)


def _like(own: PersonalTask, issued: Issued) -> PersonalTask:
    return PersonalTask(own.task, replace(issued, number=own.issued.number))


def _key(task: PersonalTask) -> Mapping[str, float]:
    steps = (question.step for question in task.worked().questions)
    return {step.name: step.value for step in steps if isinstance(step.value, float) and step.value}


def _pool(homework: Homework, own: PersonalTask) -> dict[str, Issued]:
    """The class shares a few variants, at most half of the spare ones, so that newcomers still get unseen numbers."""
    snapshot, slot, problem = homework.snapshot, own.issued.slot, own.task.problem
    pools = _pools.setdefault(snapshot, {})
    if (homework.name, slot) not in pools:
        space, taken = VariantSpace(problem, homework.cover.language), snapshot.variants_issued(homework.name, slot)
        everything = space.walk(range(space.size), random.Random(f"{snapshot.settings.seed}/practice/{problem.name}"))
        spare = list(
            islice((v for v in everything if not (v.name in taken or snapshot.was_issued(v.givens))), 2 * _POOL)
        )
        units = {given.name: given.unit for given in problem.givens}
        pools[homework.name, slot] = {
            each.name: Issued(slot, 0, each.name, each.givens, units) for each in spare[: math.ceil(len(spare) / 2)]
        }
    return pools[homework.name, slot]
