"""Trying a problem on all its variants."""

import ast
import math
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import shorten

from epura.authoring.crux_and_trap import CruxAndTrap
from epura.authoring.diagram_check import slope_faults
from epura.authoring.giveaways import Giveaways
from epura.authoring.temperatures import temperature_notes
from epura.errors import EpuraError, code_fault, suggestion
from epura.generator.documents import Documents
from epura.grader.likeness import Likeness
from epura.handout.tasks import Cover, Handout, Issued, PersonalTask, Task
from epura.messages import Message, msg, plural, sentences
from epura.problem.definition import Solution
from epura.problem.dimensions import check_dimensions
from epura.problem.elements import WHOLE
from epura.problem.formula import Composite, Formula, effort, parse_formula
from epura.problem.formula.composite import TooLargeError
from epura.problem.steps import Illustration, Step, Value
from epura.problem.text import as_text
from epura.progress import Progress, silent, tracked
from epura.templates import Templates
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace
from epura.variants.table import table_notes

MOST_VARIANTS = 10_000
_MOST_WITH_SERIES, _MOST_EFFORT = 1000, 1_000_000
_DRAWN_VARIANTS, _MOST_SPECIMENS = 10, 30
_MOST_FAULTY = 200
_ABSURD = 1e12
"""An answer this many times its own unit, or as small a part of it, is in the wrong unit or from a wrong formula."""


@dataclass
class CheckReport:
    problem: str
    tried: int = 0
    is_sample: bool = False
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Those of the warnings that `generate` repeats, as they may mean wrong keys or unused rows."""
    alike: int = 0
    """Variants whose every answer is within tolerance of some other variant's."""
    distinguishable: int = 0
    """A number of variants of which no two are alike."""
    ranges: dict[str, tuple[float, float, str]] = field(default_factory=dict)
    """The least and the greatest value of each numeric answer, and its unit."""
    specimens: list[Variant] = field(default_factory=list)
    """Variants whose documents differ in their pictures, words or steps."""
    files: list[Path] = field(default_factory=list)
    """The specimens that were typeset."""


def check_task(task: Task, language: str = "en", most: int = MOST_VARIANTS, progress: Progress = silent) -> CheckReport:
    problem = task.problem
    report = CheckReport(problem.name)
    try:
        space = VariantSpace(problem, language)
        most = min(most, _affordable(space))
        variants = space.sample(most) or [space.named(None)]
        check_step_names(task, variants[:100])
    except EpuraError as error:
        report.faults.append(str(error))
        return report
    report.tried, report.is_sample = len(variants), space.size > most and len(variants) == most
    inspector, likeness = _Inspector(task, language), Likeness()
    emphasis = CruxAndTrap(task, len(variants))
    giveaways, stride = Giveaways(), len(variants) // 200 + 1
    for number, variant in enumerate(tracked(variants, msg("Checking {problem}", problem=problem.name), progress)):
        if inspector.has_seen_enough():
            report.tried, report.is_sample = number, True
            break
        if solution := inspector.inspect(variant):
            if number % stride == 0:
                giveaways.add(solution)
            likeness.add([(step, task.rules_for(step).tolerance) for step in solution.ordinary.values()])
            emphasis.add(solution)
    inspector.conclude(report)
    report.faults += emphasis.faults()
    report.warnings += emphasis.notes()
    report.warnings += table_notes(problem)
    (report.warnings if giveaways.has_one_datum else report.doubts).extend(giveaways.notes())
    if rows := space.rows_without_variants(variants):
        report.doubts.append(
            msg(
                "No student gets these rows of the table of {problem}, as its constraints refuse them: {rows}.",
                problem=problem.name,
                rows=", ".join(rows),
                setting="require",
            )
        )
    report.warnings += report.doubts
    report.alike, report.distinguishable = likeness.count()
    return report


def _affordable(space: VariantSpace) -> int:
    """How many variants to try. With series, equations or tables to look values up in, each takes far longer."""
    start = effort.spent()
    variant = space.named(None)
    with suppress(EpuraError):
        space.problem.solution(variant.givens)
    if effort.spent() == start:
        return sys.maxsize
    return max(min(_MOST_WITH_SERIES, _MOST_EFFORT // (effort.spent() - start)), _DRAWN_VARIANTS)


def check_step_names(task: Task, numbers: Iterable[Issued | Variant]) -> None:
    """That each step which an assignment names is there in one of these variants. A misspelt one would do nothing."""
    wanted, known = {*(task.problem.asked or ()), *task.step_rules, *task.problem.reworded}, dict[str, None]()
    for each in numbers:
        if wanted <= known.keys():
            return
        solution = task.problem.solution(each.givens, diagrams=True)
        known |= dict.fromkeys([*(step.name for step in solution.steps), *solution.handles])
    for name in sorted(wanted - known.keys()):
        raise EpuraError(
            msg(
                "{problem} has no step '{name}'. {suggestion}",
                problem=task.problem.name,
                name=name,
                suggestion=suggestion(name, known),
            )
        )


class _Inspector:
    def __init__(self, task: Task, language: str) -> None:
        self._task = task
        self._documents = Documents(Cover("", "", "", "", language), Templates())
        self._faults: dict[str, list[str]] = {}
        """The variants that show each fault."""
        self._formulas: set[tuple[str, str]] = set()
        self._steps: dict[str, Step] = {}
        self._values: dict[str, set[Value]] = {}
        self._notes: list[str] = []
        self._of_diagrams: set[str] = set()
        self._remarks: dict[str, None] = {}
        self._specimens: dict[object, Variant] = {}
        self._solved = self._failed = 0
        self._is_too_large = False

    def has_seen_enough(self) -> bool:
        """Work that is refused for its size must not be tried thousands of times."""
        return self._is_too_large or (not self._solved and self._failed >= _MOST_FAULTY)

    def inspect(self, variant: Variant) -> Solution | None:
        try:
            solution = self._task.problem.solution(variant.givens, diagrams=self._task.rules.diagrams)
            self._of_diagrams.update(name for plot in solution.plots for name in plot.own)
            for step in solution.steps:
                self._inspect_step(step, solution, variant)
            for fault in slope_faults(solution):
                self._faults.setdefault(fault, []).append(_described(variant))
            is_new = len(self._specimens) < _MOST_SPECIMENS and (look := _look(solution)) not in self._specimens
            if is_new or self._solved < _DRAWN_VARIANTS:
                self._write_documents(variant)
            if is_new:
                self._specimens[look] = variant
            if picture := solution.problem.picture:
                solution.problem.picture_for(picture, solution.givens)
        except Exception as error:
            cause = str(error if isinstance(error, EpuraError) else code_fault(error))
            # With the variant's name in it, one fault would be told once for each.
            if isinstance(cause, Message) and cause.fields.keys() == {"problem", "variant", "cause"}:
                cause = str(error.__cause__)
            self._faults.setdefault(cause, []).append(_described(variant))
            self._failed += 1
            self._is_too_large |= isinstance(error, TooLargeError)
            return None
        self._solved += 1
        return solution

    def _inspect_step(self, step: Step, solution: Solution, variant: Variant) -> None:
        self._steps.setdefault(step.name, step)
        shown, fault = step.shown, None
        if (
            step.formula
            and step.detail.written is None
            and (identity := (step.name, step.formula.text)) not in self._formulas
        ):
            self._formulas.add(identity)
            try:
                for formula in (step.formula, *map(parse_formula, step.also)):
                    check_dimensions(formula, step.unit, solution.quantities)
                self._inspect_turns(step, step.formula, solution)
                self._remarks |= dict.fromkeys(temperature_notes(step))
                self._inspect_products(step, step.formula, solution)
                for mistake in step.mistakes:
                    if unknown := set(parse_formula(mistake.formula).names) - solution.quantities.keys():
                        raise EpuraError(
                            msg(
                                "its mistake '{mistake}' uses the unknown name '{name}'.",
                                mistake=mistake.name,
                                name=unknown.pop(),
                            )
                        )
            except EpuraError as error:
                self._faults.setdefault(msg("Step '{step}': {cause}", step=step.name, cause=error), []).append(
                    _described(variant)
                )
        if step.ask:
            self._values.setdefault(step.name, set()).add(shown if isinstance(shown, str) else float(f"{shown:.9g}"))
        if isinstance(shown, str):
            if (
                not step.ask
                and len(step.accepted) > 1
                and any(s.ask for s in solution.steps[solution.steps.index(step) :])
            ):
                fault = msg(
                    "Step '{step}' has several right answers, and later ones may depend on which is chosen. Ask it "
                    "too.",
                    step=step.name,
                )
        elif step.bounds and not step.bounds[0] <= shown <= step.bounds[1]:
            fault = msg(
                "Step '{step}' falls outside its bounds, {low:g} to {high:g}. Narrow the givens.",
                low=step.bounds[0],
                high=step.bounds[1],
                setting="bounds",
                step=step.name,
            )
        elif step.ask and not step.bounds and shown and abs(math.log(abs(shown), _ABSURD)) > 1:
            fault = msg(
                "Step '{step}' is absurdly large or small for its unit. Check the units, or give the step bounds if "
                "it is meant.",
                step=step.name,
            )
        elif step.also and not all(_agrees(text, step, solution) for text in step.also):
            fault = msg(
                "Step '{step}' has a formula under 'also' that gives another value. Correct it.",
                step=step.name,
                setting="also",
            ).on_page("Step '{step}' has another value by one of its other right formulas. Correct that formula.")
        if fault:
            self._faults.setdefault(fault, []).append(_described(variant))

    def _inspect_turns(self, step: Step, formula: Formula, solution: Solution) -> None:
        """Dimensions cannot tell a turn from a radian."""
        units = {solution.quantities[name].unit.text for name in formula.names}
        has_pi = bool(re.search(r"\bpi\b", formula.text))
        if {"rpm", "Hz"} <= units | {step.unit.text} and not has_pi:
            raise EpuraError(
                msg("rpm counts as rad/s, so it is 2 * pi times the same speed in Hz. Put that factor in.")
            )
        if "rpm" in units and has_pi and step.unit.text not in ("Hz", "s") and "Hz" not in units:
            self._notes.append(
                msg("Step '{step}': rpm is already converted to rad/s. Check that pi belongs there.", step=step.name)
            )

    def _inspect_products(self, step: Step, formula: Formula, solution: Solution) -> None:
        def is_square(node: ast.expr) -> bool:
            value = solution.quantities[node.id].value if isinstance(node, ast.Name) and node.id in formula.names else 0
            return isinstance(value, Composite) and len(value.shape) == 2 and len(set(value.shape)) == 1

        for node in ast.walk(formula.tree):
            is_product = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and is_square(node.right)
            if isinstance(node, ast.BinOp) and is_square(node.left) and (is_product or isinstance(node.op, ast.Pow)):
                self._notes.append(
                    msg(
                        "Step '{step}': * and ^ work on each element by itself. For matrices write A @ B, "
                        "matrix_power(A, n) or inverse(A).",
                        step=step.name.removesuffix(WHOLE),
                    )
                )

    def _write_documents(self, variant: Variant) -> None:
        issued = Issued("", 1, variant.name, variant.givens, {})
        handout = Handout(Student("", ""), [PersonalTask(self._task, issued)])
        self._documents.sheet(handout)
        self._documents.solution(handout)

    def conclude(self, report: CheckReport) -> None:
        for cause, variants in self._faults.items():
            more = len(variants) - 1
            where = (
                plural(
                    "In variant {variant}, and {count} more.",
                    "In variant {variant}, and {count} more.",
                    more,
                    variant=variants[0],
                )
                if more
                else msg("In variant {variant}.", variant=variants[0])
            )
            report.faults.append(sentences(cause, where))
        report.doubts += self._notes
        report.warnings += self._remarks
        report.specimens = list(self._specimens.values())
        for name, values in self._values.items():
            if name in self._of_diagrams:
                continue
            if numbers := [value for value in values if isinstance(value, float)]:
                report.ranges[name] = (min(numbers), max(numbers), self._steps[name].unit.text)
            is_fixed = self._steps[name].kind == "expression" or self._steps[name].detail.part_of
            if len(values) == 1 and self._solved > 1 and not is_fixed:
                report.warnings.append(
                    msg("The answer '{name}' never varies: it is always {value}.", name=name, value=next(iter(values)))
                )


def _look(solution: Solution) -> object:
    """What tells the documents of two variants apart, besides their numbers."""
    problem = solution.problem
    picture = problem.picture and problem.picture_for(problem.picture, solution.givens)
    statement = as_text(solution.blank().settled(problem.statement)).wording("en")
    pictures = (entry.source for entry in solution.entries if isinstance(entry, Illustration))
    shown = tuple(problem.picture_for(each, solution.quantities) for each in pictures if isinstance(each, Path))
    return picture, statement, shown, tuple((step.name, step.formula and step.formula.names) for step in solution.steps)


def _agrees(text: str, step: Step, solution: Solution) -> bool:
    formula = parse_formula(text)
    inputs = formula.pick(solution.quantities)
    value, scale = formula.evaluate([each.value for each in inputs], [each.scale for each in inputs])
    return isinstance(value, float) and abs(value - float(step.value)) <= 1e-6 * max(scale, step.scale)


def _described(variant: Variant) -> str:
    givens = (
        f"{name} = {shorten(value, 40) if isinstance(value, str) else format(value, 'g')}"
        for name, value in variant.givens.items()
    )
    return f"{variant.name} ({', '.join(givens)})"
