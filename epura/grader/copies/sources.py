"""What a student could have copied one task from: keys, sheets that were handed in, and sheets that were not."""

import math
import statistics
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Literal

from epura.grader.copies.neighbours import Neighbours, Vector
from epura.grader.copies.notes import Notes
from epura.grader.copies.resemblance import NEAR, shifts_in_reach
from epura.grader.following import in_si
from epura.handout.tasks import PersonalTask
from epura.problem.calculator import Detour
from epura.problem.steps import Step, Value

_CANDIDATES, _ABSENT_CANDIDATES = 6, 3


def key_numbers(task: PersonalTask) -> Vector:
    """Without those of diagrams, which are mostly repeats and zeros, and so no further evidence."""
    return _numbers(task.worked().solution.ordinary.values())


def noted_key(student: str, task: PersonalTask, notes: Notes) -> Vector:
    return notes.recall(student, task, "key", partial(key_numbers, task))


def _numbers(steps: Iterable[Step]) -> dict[str, float]:
    return {s.name: shown if s.signed else abs(shown) for s in steps if isinstance(shown := s.shown, float)}


@dataclass(eq=False)
class Source:
    numbers: Vector
    holders: list[str]
    kind: Literal["key", "sheet", "supposed"] = "key"


class _Index:
    """Built when it is first asked, which in a class with no wrong answer is never."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self.sources, self._neighbours = list(sources), Neighbours()

    def holders_near(self, numbers: Vector, most: int) -> list[str]:
        for source in self.sources[len(self._neighbours) :]:
            self._neighbours.add(source.numbers)
        return [holder for index in self._neighbours.nearest(numbers, most) for holder in self.sources[index].holders]


class Sources:
    def __init__(self, tasks: Mapping[str, PersonalTask], notes: Notes, present: Collection[str]) -> None:
        """`tasks` are by student."""
        self._tasks, self.notes, self.present = tasks, notes, present
        self.key_of: dict[str, Source] = {}
        self.sheet_of: dict[str, Source] = {}
        distinct: dict[tuple[object, ...], Source] = {}
        for student, task in tasks.items():
            key = noted_key(student, task, notes)
            self.key_of[student] = distinct.setdefault(tuple(key.items()), Source(key, []))
            self.key_of[student].holders.append(student)
        self._same_digits: dict[tuple[object, ...], list[str]] = {}
        self.distinct_keys = len(distinct)
        self._index = _Index(distinct.values())
        self._absent = _Index(Source(key.numbers, [s]) for s, key in self.key_of.items() if s not in present)

    @cached_property
    def exact(self) -> set[str]:
        """The answers that are standard sizes, counts or looked up."""
        steps = next(iter(self._tasks.values())).worked().solution.questions.values()
        return {step.name for step in steps if step.kind != "number"}

    def add_sheet(self, student: str, numbers: Vector) -> None:
        self.sheet_of[student] = sheet = Source(numbers, [student], "sheet")
        self._same_digits.setdefault(tuple(numbers.items()), []).append(student)
        key = self.key_of[student].numbers
        # Whatever is near a right sheet is found through its key.
        if any(not math.isclose(value, key.get(name, 0), rel_tol=NEAR) for name, value in numbers.items()):
            self._index.sources.append(sheet)

    def twins(self, numbers: Vector) -> list[str]:
        return self._same_digits.get(tuple(numbers.items()), [])[:_CANDIDATES]

    def classmates_near(self, numbers: Vector) -> list[str]:
        return self._index.holders_near(numbers, _CANDIDATES)

    def absent_near(self, numbers: Vector) -> list[str]:
        return self._absent.holders_near(numbers, _ABSENT_CANDIDATES)

    def supposed(self, absent: str, numbers: Vector) -> list[Source]:
        """Their sheet with each common mistake, and with a slip where `numbers` first leave their key."""
        task, key = self._tasks[absent], self.key_of[absent].numbers
        sheets = list(self.notes.recall(absent, task, "mistaken", partial(_mistaken_sheets, task)))
        shifts = shifts_in_reach(numbers, key)
        disguises = {math.exp(statistics.median_low(shifts.values() or [0])), 0.95, 1.0, 1.05}
        for name in [name for name in key if name in numbers and name not in shifts][:1]:
            for value in (numbers[name] / factor for factor in sorted(disguises)):
                slipped = partial(_slipped_sheet, task, name, value)
                sheets.append(self.notes.recall(absent, task, f"{name} = {value!r}", slipped))
        return [Source(sheet, [absent], "supposed") for sheet in sheets]


def _mistaken_sheets(task: PersonalTask) -> list[Vector]:
    solution = task.worked().solution
    tapes, mistakes = [solution.tape], {mistake.name for step in solution.steps for mistake in step.mistakes}
    detours = (Detour(lambda step: step.value, mistake=mistake) for mistake in sorted(mistakes))
    return [_numbers(solution.retrace(detour, tapes).values()) for detour in detours]


def _slipped_sheet(task: PersonalTask, slip: str, value: float) -> Vector:
    def adopt(step: Step) -> Value:
        return in_si(value, step) if step.name == slip else step.value

    solution = task.worked().solution
    return _numbers(step for step in solution.retrace(Detour(adopt), [solution.tape]).values() if step.name != slip)
