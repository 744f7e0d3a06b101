"""Practising a task on numbers that nobody was issued. Nothing of it reaches the records."""

import math
import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from epura.course.hosting.answering import Answering, practice_key
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NotThereError, RefusalError
from epura.course.hosting.snapshot import Snapshot
from epura.errors import EpuraError
from epura.handout.tasks import Issued, PersonalTask
from epura.messages import msg
from epura.problem.steps import Value
from epura.problem.text import plain
from epura.variants.space import Variant, VariantSpace


class _Spare(NamedTuple):
    issued: Issued
    key: dict[str, Value]


_POOL, _LEAST_CHOICE, _MOST_TRIED = 30, 5, 1000
_pools: WeakKeyDictionary[Snapshot, dict[tuple[str, str], dict[str, _Spare]]] = WeakKeyDictionary()


def present_practice(homework: Homework, number: int) -> Answering | None:
    """None before the first, and if that variant has been issued to somebody since."""
    own = _practised_task(homework, number)
    for variant in homework.stored.practised(own.issued.slot)[-1:]:
        if spare := (pool := _pool(homework, own)).get(variant):
            # An answer that never varies, such as a formula, would be their own one checked for free.
            key = {} if homework.terms.release == "solutions" else _key(own, homework.cover.language)
            lasting = (name for name in key if all(_is_same(key[name], each.key.get(name)) for each in pool.values()))
            unchecked = [f"{number}.{name}" for name in lasting]
            return Answering(homework, _like(own, spare.issued), is_practice=True, unchecked=unchecked)
    return None


def next_practice(homework: Homework, number: int) -> None:
    """Among the variants that have the fewest answers in common with their own, the one that they saw least lately."""
    own = _practised_task(homework, number)
    key, shared = _key(own, homework.cover.language), dict[str, int]()
    for variant, spare in _pool(homework, own).items():
        same = sum(_is_same(value, spare.key.get(name)) for name, value in key.items())
        if not key or same < len(key):
            shared[variant] = same
    if not shared:
        raise RefusalError(msg("This task has no spare numbers to practise on."))
    most = max(sorted(shared.values())[:_LEAST_CHOICE])
    seen = {variant: place for place, variant in enumerate(homework.stored.practised(own.issued.slot), 1)}
    choice = min(shared, key=lambda variant: (shared[variant] > most, seen.get(variant, 0), shared[variant]))
    task = _like(own, _pool(homework, own)[choice].issued)
    homework.stored.practise(own.issued.slot, choice, own.task.problem.name, practice_key(task))


def _practised_task(homework: Homework, number: int) -> PersonalTask:
    if not homework.terms.practice:
        raise NotThereError(msg("This assignment has no practice."))
    return homework.task(number)


def _like(own: PersonalTask, issued: Issued) -> PersonalTask:
    return PersonalTask(own.task, replace(issued, number=own.issued.number))


def _key(task: PersonalTask, language: str) -> dict[str, Value]:
    """A choice goes by its words, since its letter differs between variants. Zeros are left out."""
    key: dict[str, Value] = {}
    for step in (question.step for question in task.worked().questions if not question.diagram):
        words = dict(step.options)
        picked = (plain(words.get(name, name), language) for name in str(step.value).split(", "))
        key[step.name] = ", ".join(sorted(picked)) if isinstance(step.value, str) else step.value
    return {name: value for name, value in key.items() if value}


def _is_same(value: Value, other: Value | None) -> bool:
    if isinstance(value, float) and isinstance(other, float):
        return math.isclose(value, other, rel_tol=0.01)
    return value == other


def _pool(homework: Homework, own: PersonalTask) -> dict[str, _Spare]:
    """The class shares a few variants, at most half of the spare ones, so that newcomers still get unseen numbers."""
    pools, slot = _pools.setdefault(homework.snapshot, {}), own.issued.slot
    if (homework.name, slot) not in pools:
        variants, pool = list(islice(_spare_variants(homework, own), 2 * _POOL)), {}
        units = {given.name: given.unit for given in own.task.problem.givens}
        for variant in variants[: math.ceil(len(variants) / 2)]:
            issued = Issued(slot, own.issued.number, variant.name, variant.givens, units)
            with suppress(EpuraError):
                pool[variant.name] = _Spare(issued, _key(_like(own, issued), homework.cover.language))
        pools[homework.name, slot] = pool
    return pools[homework.name, slot]


def _spare_variants(homework: Homework, own: PersonalTask) -> Iterator[Variant]:
    snapshot, problem = homework.snapshot, own.task.problem
    # Another order of the options is not another variant.
    drawn = {given.name for given in problem.givens if given.draw and not (given.listed or given.series)}
    names = [name for name, value in own.issued.givens.items() if not (name in drawn and isinstance(value, str))]
    seen = {tuple(map(givens.get, names)) for givens in snapshot.givens_issued}
    taken, space = (
        snapshot.variants_issued(homework.name, own.issued.slot),
        VariantSpace(problem, homework.cover.language),
    )
    shuffled = space.walk(range(space.size), random.Random(f"{snapshot.settings.seed}/practice/{problem.name}"))
    for variant in islice(shuffled, _MOST_TRIED + len(seen)):
        if variant.name not in taken and (numbers := tuple(map(variant.givens.get, names))) not in seen:
            seen.add(numbers)
            yield variant
