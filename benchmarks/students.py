"""Simulated students. Each returns a sheet: answers by step name, in the units that they are asked in."""

import importlib
import importlib.util
import math
import random
import re
from collections.abc import Callable, Mapping
from contextlib import suppress

from epura.problem import Work, significant
from epura.problem.calculator import Calculator, Detour
from epura.problem.definition import Solution
from epura.problem.formula import Formula, parse_formula
from epura.problem.steps import Quantity, Step, Value

Sheet = dict[str, Value]
Slip = Callable[[str, Value], Value]


def independent_student(problem: str) -> Callable[..., Sheet] | None:
    """The student of benchmarks/by_hand/, who was written without sight of the product's steps."""
    name = f"benchmarks.by_hand.{problem.replace('-', '_')}"
    return importlib.import_module(name).solve_by_hand if importlib.util.find_spec(name) else None


def by_hand(solution: Solution, rng: random.Random, slip: Slip | None = None, mistake: str | None = None) -> Sheet:
    """Three figures at each step, and π = 3.14. A slip is written down and carried on."""
    student = None if mistake or solution.plots else independent_student(solution.problem.name)
    if student:
        sheet = student({name: given.shown for name, given in solution.givens.items()}, rng, slip)
    else:
        sheet = along_the_steps(solution, rng, slip, mistake)
    return _without_gaps(sheet)


def _without_gaps(sheet: Sheet) -> Sheet:
    return {name: value for name, value in sheet.items() if isinstance(value, str) or math.isfinite(value)}


class _PiAsOnPaper(Calculator):
    def evaluate(self, formula: Formula) -> tuple[float, float]:
        return super().evaluate(parse_formula(re.sub(r"\bpi\b", "3.14", formula.text)))


def _work(solution: Solution, detour: Detour) -> Work:
    plotter = solution.plotter and solution.plotter.for_detour()
    return Work(solution.givens, None, detour, solution.problem.asked_for_work, solution.problem.tables, plotter)


def along_the_steps(
    solution: Solution,
    rng: random.Random,
    slip: Slip | None = None,
    mistake: str | None = None,
    factors: Mapping[str, float] | None = None,
) -> Sheet:
    """`factors` are steps that come out wrong, and how many times."""
    sheet: Sheet = {}

    def write_down(step: Step) -> Value:
        value: Value = rng.choice(list(step.accepted)) if step.accepted else step.shown
        if not isinstance(value, str):
            value = significant(value if step.signed else abs(value), 3 if step.kind == "number" else 9)
        sheet[step.name] = value = slip(step.name, value) if slip else value
        if isinstance(value, str):
            return value
        return value * step.unit.factor * (1 if step.signed or float(step.value) >= 0 else -1)

    def rounded(quantity: Quantity) -> float:
        shown = float(quantity.shown)
        # An answer was rounded when it was written down.
        is_unasked = isinstance(quantity, Step) and quantity.kind == "number" and quantity.ask is None
        return significant(shown, 3) / shown if is_unasked and shown and math.isfinite(shown) else 1.0

    detour = Detour(write_down, 0, mistake, rounded, factors=factors or {})
    work = _work(solution, detour)
    work._recorder.calculator = _PiAsOnPaper(solution.givens, detour)
    with suppress(Exception):
        solution.problem.solve(work)
    return _without_gaps({name: v for name, v in sheet.items() if name in solution.questions or not solution.plots})


def working(
    solution: Solution, sheet: Sheet, mistake: str | None = None, factors: Mapping[str, float] | None = None
) -> Mapping[str, Value]:
    """The steps behind a sheet, with its own sizes and choices."""

    def chosen(step: Step) -> Value:
        written = sheet.get(step.name) if step.kind != "number" else None
        return step.value if written is None else written if isinstance(written, str) else written * step.unit.factor

    work = _work(solution, Detour(chosen, 0, mistake, factors=factors or {}))
    with suppress(Exception):
        solution.problem.solve(work)
    return work._recorder.calculator.values


def key_sheet(solution: Solution) -> Sheet:
    steps = solution.questions.values()
    return {s.name: s.shown if s.signed or isinstance(s.shown, str) else abs(s.shown) for s in steps}


def ordinary_answers(solution: Solution) -> list[str]:
    """The numbers that are neither zero nor a small difference of large terms."""
    numbers = (step for step in solution.questions.values() if not isinstance(step.value, str))
    return [step.name for step in numbers if step.value and step.scale <= 3 * abs(float(step.value))]


def slip_in(name: str, rng: random.Random) -> Slip:
    """A slip of 15% to 100%, or of a power of ten, in one answer."""
    factor = rng.choice([rng.uniform(1.15, 2), 1 / rng.uniform(1.18, 2), rng.uniform(1.15, 2), rng.choice([0.1, 10])])
    return lambda step, value: significant(float(value) * factor, 3) if step == name else value


def filled_with(solution: Solution, number: Callable[[], float], rng: random.Random) -> Sheet:
    """Numbers from `number`, and a guess at each choice or order."""
    sheet: Sheet = {}
    for step in solution.questions.values():
        names = [name for name, _ in step.options]
        guess = "-".join(rng.sample(names, len(names))) if step.kind == "order" else rng.choice(names or [""])
        sheet[step.name] = guess if names else number()
    return sheet


def plain_rule(solution: Solution, sheet: Mapping[str, Value]) -> set[str]:
    """The answers that a plain grader refuses: 3% of the key, and exact sizes.

    To be fair to it, any equally good choice is accepted and the key is worked out for that choice.
    """

    def own_choice(step: Step) -> Value:
        return sheet[step.name] if sheet.get(step.name) in step.accepted else step.value

    refused = set()
    for name, step in solution.retrace(Detour(own_choice), [solution.tape]).items():
        answer, key = sheet.get(name), step.shown
        if isinstance(answer, str) or isinstance(key, str):
            refused |= {name} - ({name} if answer in step.accepted else set())
        elif answer is not None:
            answer, key = (answer, key) if step.signed else (abs(answer), abs(key))
            if abs(answer - key) > (0.03 if step.kind == "number" else 1e-9) * abs(key):
                refused.add(name)
    return refused


def is_possible(solution: Solution, sheet: Mapping[str, Value]) -> bool:
    """No answer is outside its physical bounds, as a negative area is, or is a wrong zero."""
    steps = (step for step in solution.questions.values() if step.bounds and step.name in sheet)
    has_no_zero = all(sheet.get(name) != 0 for name in ordinary_answers(solution))
    return has_no_zero and all(step.bounds[0] <= sheet[step.name] <= step.bounds[1] for step in steps)
