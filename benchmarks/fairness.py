"""How fairly each library problem is marked, with weights = "work", measured on simulated students.

Usage: python -m benchmarks.fairness [--sheets N] [--jobs N] [--diagrams] [--each] [--show] [PROBLEM]...
Prints a Markdown summary, and exits with 1 if a target is missed. --each prints every problem's figures, and --show the
first sheets that miss. --diagrams takes the problems that have diagrams, with those as answers.
"""

import argparse
import math
import random
import statistics
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import cycle, islice

from benchmarks import slipping, students
from epura.authoring.catalog import find_problem, library_names
from epura.grader.answer_files import Entry
from epura.grader.following import Follower
from epura.grader.marks import Result
from epura.grader.slips.wording import diagnosis_of
from epura.grader.verdicts import follow, mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.handout.traps import trap_shows
from epura.problem.rules import RulesInForce
from epura.problem.steps import Value
from epura.problem.text import plain
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace

# Each measure with the least and the greatest share that meets its target.
TARGETS = {
    "by_hand": (1, 1),
    "slip": (0.99, 1),
    "six_per_cent": (0, 0),
    **dict.fromkeys(("zeros", "ones", "random"), (0, 0.15)),
    "hidden_slip": (0.9, 1),
    "hidden_slip_points": (0.85, 1),
    "two_slips": (0.95, 1),
    "named_truly": (0.9, 1),
    "guessed": (0, 0.55),
    "absurd": (0, 0.35),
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
        if students.is_possible(solution, {name: sheet[name]} if name in sheet else {}):
            lost = _lost(marked(handout, sheet))
            measures.add("slip", lost.keys() == {name}, lost.keys() != {name} and (variant.name, name, lost))
            measures.add("slip_plain", students.plain_rule(solution, sheet) == {name})

        sheet = students.key_sheet(solution)
        sheet[name] = float(sheet[name]) * rng.choice([0.94, 1.06])
        is_accepted = name not in _lost(marked(handout, sheet))
        measures.add("six_per_cent", is_accepted, is_accepted and (variant.name, name))

        fillers = {"zeros": lambda: 0.0, "ones": lambda: 1.0, "random": lambda: round(10 ** rng.uniform(-1, 3), 2)}
        for kind, number in fillers.items():
            straight = {span.shape: "straight" for plot in solution.plots for span in plot.spans if span.shape}
            result = marked(handout, students.filled_with(solution, number, rng) | straight)
            measures.add(kind, _share(result))


def measure_slips(measures: Measures, task: Task, variants: Sequence[Variant], rng: random.Random) -> None:
    for variant in variants:
        handout = handout_for(task, variant)
        solution = handout.tasks[0].worked().solution
        for kind in slipping.KINDS:
            if slipped := slipping.one_slip(kind, solution, rng):
                result = marked(handout, slipped.sheet)
                # The slip may only have led to another choice that is equally right.
                if not (lost := _lost(result)):
                    continue
                measures.add("hidden_slip", len(lost) == 1, len(lost) != 1 and (variant.name, slipped.what, lost))
                measures.add(kind.__name__, len(lost) == 1)
                measures.add("hidden_slip_points", _share(result))
                measures.add(f"{kind.__name__}_points", _share(result))
                measures.add("named", _check_names(measures, handout, slipped))
        sheet = slipping.two_slips(solution, rng)
        # The first slip may leave the second within tolerance, and then there is only one to find.
        if sheet and len(Follower(solution, handout.questions(), sheet).unexplained()) > 1:
            lost = _lost(marked(handout, sheet))
            measures.add("two_slips", len(lost) >= 2, len(lost) < 2 and (variant.name, lost))
        name = rng.choice(students.ordinary_answers(solution))
        sheet = students.by_hand(solution, rng, students.slip_in(name, rng))
        _check_names(measures, handout, slipping.Slipped(sheet, frozenset(), f"{name} miscalculated", {}))
        for kind in ("guessed", "absurd"):
            sheet = slipping.inventing(solution, rng, is_absurd=kind == "absurd")
            result = marked(handout, sheet)
            credited = [
                (mark.question, mark.remark) for mark in result.answers if mark.verdict == "wrong" and mark.points
            ]
            measures.add(kind, _share(result), credited and (variant.name, credited))
        if trap_shows(task, solution):
            measures.add("trapped", _share(marked(handout, students.by_hand(solution, rng, mistake=task.problem.trap))))


def _share(result: Result) -> float:
    return float(result.exact_score / result.exact_most)


def _check_names(measures: Measures, handout: Handout, slipped: slipping.Slipped) -> bool:
    """Whether a slip was named. That an answer is right but for its sign or its power of ten names no slip."""
    worked, is_named = handout.tasks[0].worked(), False
    for finding in follow(worked, slipped.sheet)[1]:
        slip, diagnosis = finding.slip, diagnosis_of(finding, worked.solution, "en")
        if diagnosis.name not in ("one_slip", "sign", "power_of_ten"):
            places = (s.name for s in worked.solution.steps if slip.mistake in s.mistakes)
            claimed = {diagnosis.name, *places} if slip.mistake else {slip.subjects[0]}
            is_named, is_true = True, not claimed.isdisjoint(slipped.quantities)
            if diagnosis.name == "intermediate_value" and not is_true:
                # It says only that a step had this value, which is as true when the slip came before it.
                step = slip.subjects[0]
                is_true = math.isclose(slipped.working.get(step, math.nan), finding.values[step], rel_tol=0.03)
            example = not is_true and (
                handout.tasks[0].issued.variant,
                slipped.what,
                plain(diagnosis.explanation, "en"),
            )
            measures.add("named_truly", is_true, example)
    return is_named


def measure(name: str, sheets: int, slipped: int | None = None, *, diagrams: bool = False) -> Measures:
    """`sheets` of each kind: every variant in turn, or a seeded sample if there are more.

    `slipped` makes fewer of those that hide a slip, which take the longest.
    """
    task = Task(find_problem(name, None), rules=RulesInForce(weights="work", diagrams=diagrams))
    rng, measures = random.Random(name), Measures(name)
    variants = list(islice(cycle(VariantSpace(task.problem).sample(sheets)), sheets))
    measure_marks(measures, task, variants, rng)
    measure_slips(measures, task, variants[:slipped], rng)
    return measures


def _has_diagrams(name: str) -> bool:
    problem = find_problem(name, None)
    return bool(problem.solution(VariantSpace(problem).named(None).givens, diagrams=True).plots)


def _percent(share: float) -> str:
    return f"{100 * share:.1f}".removesuffix(".0")


def _row(name: str, found: Sequence[Measures]) -> str:
    shares = sorted((each.share(name), each.problem) for each in found if name in each.samples)
    least, most = TARGETS.get(name, (0, 1))
    worst = shares[-1] if most < 1 or name == "trapped" else shares[0]
    target = "" if name not in TARGETS else f"{_percent(most)} at most" if most < 1 else f"{_percent(least)} at least"
    missed = ", ".join(f"`{problem}` {_percent(share)}" for share, problem in shares if not least <= share <= most)
    mean = statistics.fmean(share for share, _ in shares)
    return f"| {name} | {target} | {_percent(mean)} | {_percent(worst[0])} `{worst[1]}` | {missed} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=library_names())
    parser.add_argument("--sheets", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--each", action="store_true")
    parser.add_argument("--show", action="store_true")
    parser.add_argument("--diagrams", action="store_true")
    options = parser.parse_args()
    problems = [name for name in options.problems if not options.diagrams or _has_diagrams(name)]
    found = []
    with ProcessPoolExecutor(options.jobs) as pool:
        for measures in pool.map(partial(measure, sheets=options.sheets, diagrams=options.diagrams), problems):
            found.append(measures)
            if options.each:
                print(measures.problem, *(f"{name}={_percent(measures.share(name))}" for name in measures.samples))
            for example in measures.examples if options.show else ():
                print(measures.problem, example, flush=True)
    print("| Measure | Target | Mean of the problems | Worst | Missed by |", "| --- " * 5 + "|", sep="\n")
    for name in dict.fromkeys([*TARGETS, *sorted(name for measures in found for name in measures.samples)]):
        if any(name in measures.samples for measures in found):
            print(_row(name, found))
    return int(any(measures.missed() for measures in found))


if __name__ == "__main__":
    sys.exit(main())
