"""How well copies are traced and honest sheets left alone, measured on simulated classes.

Usage: python -m benchmarks.copies [--classes N] [--class-size N] [--jobs N] [--show] [PROBLEM]...
Prints a Markdown table, and exits with 1 if a target is missed. --show prints the first sheets that count against one.
"""

import argparse
import random
import re
import statistics
import sys
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import combinations, cycle, pairwise
from typing import NamedTuple

from benchmarks import students
from benchmarks.students import Sheet
from epura.authoring.catalog import find_problem, library_names
from epura.errors import EpuraError
from epura.grader.answer_files import Entry
from epura.grader.copies.flags import copy_flags
from epura.grader.copies.sources import key_numbers
from epura.grader.marks import Flag, Result
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.problem import significant
from epura.problem.definition import Solution
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import VariantSpace

# Each measure with its heading, and the least and the greatest share that meets its target.
TARGETS = {
    "plain": ("Plain, flagged", 0.99, 1),
    "unseen": ("Plain, source absent", 0, 1),
    "scaled": ("Scaled", 0.9, 1),
    "jittered": ("Jittered", 0.9, 1),
    "one_task": ("One task of three", 0.9, 1),
    "misnamed": ("Wrong person", 0, 0.001),
    "honest": ("Honest flagged", 0, 0.001),
}
_COPIERS = 1 / 5
_ABSENT_SOURCES = 1 / 6
_HONEST_WAYS = {"right": 7, "slip": 8, "mistake": 4, "misread": 3, "swap": 1, "guess": 1}


@dataclass
class Measures:
    problem: str
    samples: dict[str, list[bool]] = field(default_factory=dict)
    examples: list[str] = field(default_factory=list)

    def add(self, measure: str, value: bool, example: object) -> None:
        self.samples.setdefault(measure, []).append(value)
        is_good = TARGETS[measure][2] == 1
        if value != is_good and sum(text.startswith(measure) for text in self.examples) < 4:
            self.examples.append(f"{measure}: {example}")

    def share(self, measure: str) -> float:
        return statistics.fmean(self.samples[measure])

    def missed(self) -> list[str]:
        return [m for m in self.samples if not TARGETS[m][1] <= self.share(m) <= TARGETS[m][2]]


class Copy(NamedTuple):
    source: str
    disguise: str


class SimulatedClass(NamedTuple):
    handouts: Mapping[str, Handout]
    results: Sequence[Result]
    ways: Mapping[str, str]
    """How each student who does not copy worked the first task."""
    copies: Mapping[str, Copy]


def marked(handout: Handout, sheets: Sequence[Sheet]) -> Result:
    entries = [
        Entry(f"{number}.{name}", value if isinstance(value, str) else float(value), "", "")
        for number, sheet in enumerate(sheets, 1)
        for name, value in sheet.items()
    ]
    return Result(handout.student.id, handout.student.name, mark_sheet(handout, entries, "en")[0])


def honest_sheet(solution: Solution, way: str, rng: random.Random) -> Sheet:
    if way == "slip":
        return students.by_hand(solution, rng, students.slip_in(rng.choice(students.ordinary_answers(solution)), rng))
    if way == "mistake":
        mistakes = sorted({mistake.name for step in solution.steps for mistake in step.mistakes})
        return students.by_hand(solution, rng, None, rng.choice(mistakes) if mistakes else None)
    if way == "guess":
        return _changed(students.key_sheet(solution), solution, iter(lambda: 1.5 ** rng.uniform(-1, 1), None), rng)
    return students.by_hand(solution, rng) if way == "right" else _misread(solution, way == "swap", rng)


def _misread(solution: Solution, swaps: bool, rng: random.Random) -> Sheet:
    """With two givens of one unit swapped, or with one given's sign, power of ten or neighbour taken wrongly."""
    values = {name: given.shown for name, given in solution.givens.items()}
    listed = [given for given in solution.problem.givens if given.listed and not given.is_text]
    if swaps:
        pairs = [(a.name, b.name) for a, b in combinations(listed, 2) if a.unit == b.unit]
        kinds = [[{a: values[b], b: values[a]} for a, b in pairs]]
    else:
        beside = [(a.name, b.name) for pair in pairwise(listed) for a, b in (pair, pair[::-1]) if a.unit == b.unit]
        kinds = [[{g.name: float(values[g.name]) * f} for g in listed for f in each] for each in ([-1], [0.1, 10])]
        kinds.append([{a: values[b]} for a, b in beside])
    for changes in rng.sample(kinds, len(kinds)):
        for change in rng.sample(changes, len(changes)):
            # Numbers that lead nowhere, or out of a table, make a student look again.
            with suppress(EpuraError, ArithmeticError, LookupError, StopIteration, TypeError, ValueError):
                if values | change != values:
                    return students.by_hand(solution.problem.solution(values | change), rng)
    return students.by_hand(solution, rng)


def disguised(sheet: Sheet, solution: Solution, disguise: str, rng: random.Random) -> Sheet:
    """Scaled by 1 to 10% either way; or with each value off by 4 to 8%, or by anything up to 10%."""
    if disguise == "plain":
        return sheet
    if disguise == "scaled":
        return _changed(sheet, solution, cycle([1 + rng.choice([-1, 1]) * rng.uniform(0.01, 0.1)]), rng)
    least, most = rng.choice([(0.04, 0.08), (0, 0.1)])
    return _changed(sheet, solution, iter(lambda: 1 + rng.choice([-1, 1]) * rng.uniform(least, most), None), rng)


def _changed(sheet: Sheet, solution: Solution, factors: Iterable[float], rng: random.Random) -> Sheet:
    """Half of those who do this know to leave standard sizes and counts alone."""
    figures, is_careful = rng.choice([3, 3, 4]), rng.random() < 0.5
    kept = {name for name, step in solution.questions.items() if is_careful and step.kind != "number"}
    return {
        name: value if isinstance(value, str) or name in kept else significant(value * factor, figures)
        for (name, value), factor in zip(sheet.items(), factors, strict=False)
    }


@cache
def _task(name: str) -> tuple[Task, VariantSpace]:
    problem = find_problem(name, None)
    return Task(problem), VariantSpace(problem)


def simulated_class(problems: Sequence[str], size: int, rng: random.Random) -> SimulatedClass:
    """Copiers copy the first task from anyone who does not copy, and work the other tasks as everyone does."""
    roster = [Student(f"s{number}", f"Simulated {number}") for number in range(size)]
    tasks: dict[str, list[PersonalTask]] = {student.id: [] for student in roster}
    for number, name in enumerate(problems, 1):
        task, space = _task(name)
        for student, variant in deal(space, roster, [], str(rng.random())).variants.items():
            tasks[student].append(PersonalTask(task, Issued(name, number, variant.name, variant.givens, {})))
    handouts = {student.id: Handout(student, tasks[student.id]) for student in roster}
    copiers = rng.sample(sorted(handouts), round(size * _COPIERS))
    ways, sheets = {}, {}
    for student, own in tasks.items():
        chosen = rng.choices(list(_HONEST_WAYS), list(_HONEST_WAYS.values()), k=len(own))
        sheets[student] = [honest_sheet(t.worked().solution, way, rng) for t, way in zip(own, chosen, strict=True)]
        if student not in copiers:
            ways[student] = chosen[0]
    lenders = [student for student, way in ways.items() if way != "guess"]
    disguises = cycle(["plain", "scaled", "jittered"])
    copies = {copier: Copy(rng.choice(lenders), next(disguises)) for copier in copiers}
    for copier, (source, disguise) in copies.items():
        sheets[copier][0] = disguised(sheets[source][0], tasks[source][0].worked().solution, disguise, rng)
    absent = {source for source in sorted({c.source for c in copies.values()}) if rng.random() < _ABSENT_SOURCES}
    results = [marked(handouts[student], sheets[student]) for student in handouts if student not in absent]
    return SimulatedClass(handouts, results, ways, copies)


def _named(flags: Iterable[Flag], kind: str) -> set[str]:
    return {student for flag in flags if flag.kind == kind for student in re.findall(r"\((s\d+)\)", flag.detail)}


def measure_class(measures: Measures, simulated: SimulatedClass) -> None:
    handouts, results, ways, copies = simulated
    flags: dict[str, list[Flag]] = {result.id: [] for result in results}
    for student, flag in copy_flags(handouts, results):
        flags[student].append(flag)
    for student in flags.keys() - copies.keys() - {copy.source for copy in copies.values()}:
        measures.add("honest", bool(flags[student]), (student, ways[student], flags[student]))
    for student, (source, disguise) in copies.items():
        theirs = key_numbers(handouts[source].tasks[0])
        ring = {source} | {other for other, copy in copies.items() if copy.source == source}
        named, sharers = _named(flags[student], "other_variant"), _named(flags[student], "shared_errors")
        # "A or B" is right where both hold the source's key.
        bystanders = {other for other in named if key_numbers(handouts[other].tasks[0]) != theirs} | (sharers - ring)
        is_reversed = student in _named(flags.get(source, []), "other_variant")
        example = (student, disguise, "from", source, ways[source], "handed in" * (source in flags), flags[student])
        measures.add("misnamed", bool(bystanders or (named and source not in named)) or is_reversed, example)
        is_traced = source in named | sharers
        if len(handouts[student].tasks) > 1:
            measures.add("one_task", is_traced, example)
        elif disguise != "plain":
            measures.add(disguise, is_traced, example)
        elif source in flags:
            measures.add("plain", bool(flags[student]), example)
        else:
            measures.add("unseen", is_traced, example)


def simulated_classes(name: str, classes: int, size: int = 30) -> Iterable[SimulatedClass]:
    """Every fifth class is set two more problems, drawn from the library."""
    rng, others = random.Random(name), [other for other in library_names() if other != name]
    for number in range(1, classes + 1):
        yield simulated_class([name, *rng.sample(others, 0 if number % 5 else 2)], size, rng)


def measure(name: str, classes: int, size: int = 30) -> Measures:
    measures = Measures(name)
    for simulated in simulated_classes(name, classes, size):
        measure_class(measures, simulated)
    return measures


def row(measures: Measures) -> str:
    def percent(measure: str) -> str:
        text = f"{100 * measures.share(measure):.2f}".rstrip("0").rstrip(".") if measure in measures.samples else "–"
        return f"**{text}**" if measure in measures.missed() else text

    return f"| {' | '.join([measures.problem, *map(percent, TARGETS)])} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=library_names())
    parser.add_argument("--classes", type=int, default=100)
    parser.add_argument("--class-size", type=int, default=30)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    print("| Problem |", " | ".join(heading for heading, _, _ in TARGETS.values()), "|")
    print("| --- " * (len(TARGETS) + 1) + "|")
    missed, total = False, Measures("All")
    with ProcessPoolExecutor(options.jobs) as pool:
        for measures in pool.map(partial(measure, classes=options.classes, size=options.class_size), options.problems):
            print(row(measures), *(measures.examples if options.show else ()), sep="\n", flush=True)
            missed |= bool(measures.missed())
            for name, samples in measures.samples.items():
                total.samples.setdefault(name, []).extend(samples)
    print(row(total))
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
