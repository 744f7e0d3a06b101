"""How fairly each library problem is marked, measured on simulated students.

Usage: python -m benchmarks.fairness [--sheets N] [--show] [PROBLEM]...
Prints a Markdown table, and exits with 1 if a target is missed. --show prints the first sheets that miss one.
"""

import argparse
import random
import statistics
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import cycle, islice

from benchmarks import students
from epura.authoring.catalog import find_problem, library_names
from epura.grader.answer_files import Entry
from epura.grader.marks import Result
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.problem.steps import Value
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace

# Each measure with the least and the greatest share that meets its target.
TARGETS = {
    "by_hand": (1, 1),
    "slip": (0.99, 1),
    "six_per_cent": (0, 0),
    "zeros": (0, 0.15),
    "ones": (0, 0.15),
    "random": (0, 0.15),
}


@dataclass
class Measures:
    problem: str
    samples: dict[str, list[float]] = field(default_factory=dict)
    examples: list[str] = field(default_factory=list)

    def add(self, measure: str, value: float, example: object = None) -> None:
        self.samples.setdefault(measure, []).append(float(value))
        if example and sum(text.startswith(measure) for text in self.examples) < 4:
            self.examples.append(f"{measure}: {example}")

    def share(self, measure: str) -> float:
        return statistics.fmean(self.samples[measure])

    def missed(self) -> list[str]:
        return [m for m, (least, most) in TARGETS.items() if m in self.samples and not least <= self.share(m) <= most]


def handout_for(task: Task, variant: Variant, student: str = "s") -> Handout:
    issued = Issued(task.problem.name, 1, variant.name, variant.givens, {})
    return Handout(Student(student, f"Simulated {student}"), [PersonalTask(task, issued)])


def marked(handout: Handout, sheet: Mapping[str, Value]) -> Result:
    entries = [Entry(f"1.{name}", v if isinstance(v, str) else float(v), "", "") for name, v in sheet.items()]
    return Result(handout.student.id, handout.student.name, mark_sheet(handout, entries, "en")[0])


def _lost(result: Result) -> dict[str, str]:
    lost = (mark for mark in result.answers if mark.points < mark.most and mark.verdict != "blank")
    return {mark.question[2:]: f"{mark.entered} for {mark.key}" for mark in lost}


def measure_marks(measures: Measures, task: Task, variants: Sequence[Variant], rng: random.Random) -> None:
    for variant in variants:
        handout = handout_for(task, variant)
        solution = handout.tasks[0].worked().solution
        sheet = students.by_hand(solution, rng)
        result = marked(handout, sheet)
        is_full = result.exact_score == result.exact_most
        measures.add("by_hand", is_full, not is_full and (variant.name, _lost(result) or "left blanks"))
        measures.add("by_hand_plain", not students.plain_rule(solution, sheet))

        name = rng.choice(students.ordinary_answers(solution))
        sheet = students.by_hand(solution, rng, students.slip_in(name, rng))
        lost = _lost(marked(handout, sheet))
        measures.add("slip", lost.keys() == {name}, lost.keys() != {name} and (variant.name, name, lost))
        measures.add("slip_plain", students.plain_rule(solution, sheet) == {name})

        sheet = students.key_sheet(solution)
        sheet[name] = float(sheet[name]) * rng.choice([0.94, 1.06])
        is_accepted = name not in _lost(marked(handout, sheet))
        measures.add("six_per_cent", is_accepted, is_accepted and (variant.name, name))

        fillers = {"zeros": lambda: 0.0, "ones": lambda: 1.0, "random": lambda: round(10 ** rng.uniform(-1, 3), 2)}
        for kind, number in fillers.items():
            result = marked(handout, students.filled_with(solution, number, rng))
            measures.add(kind, result.exact_score / result.exact_most)


def measure(name: str, sheets: int) -> Measures:
    """`sheets` of each kind: every variant in turn, or a seeded sample if there are more."""
    task, rng, measures = Task(find_problem(name, None)), random.Random(name), Measures(name)
    space = VariantSpace(task.problem)
    measure_marks(measures, task, list(islice(cycle(space.sample(sheets)), sheets)), rng)
    return measures


def _row(measures: Measures) -> str:
    def percent(measure: str) -> str:
        text = f"{100 * measures.share(measure):.2f}".rstrip("0").rstrip(".") if measure in measures.samples else "–"
        return f"**{text}**" if measure in measures.missed() else text

    is_independent = students.independent_student(measures.problem) is not None
    cells = [
        f"`{measures.problem}`" + " †" * is_independent,
        *(f"{percent(kind)} ({percent(f'{kind}_plain')})" for kind in ("by_hand", "slip")),
        percent("six_per_cent"),
        " / ".join(map(percent, ("zeros", "ones", "random"))),
    ]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=library_names())
    parser.add_argument("--sheets", type=int, default=2000)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    print("| Problem | By hand | One slip | 6% accepted | Zeros / ones / random |")
    print("| --- " * 5 + "|")
    run = partial(measure, sheets=options.sheets)
    missed = False
    with ProcessPoolExecutor(options.jobs) as pool:
        for measures in pool.map(run, options.problems):
            print(_row(measures), *(measures.examples if options.show else ()), sep="\n", flush=True)
            missed |= bool(measures.missed())
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
