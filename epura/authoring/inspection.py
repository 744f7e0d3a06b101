"""Looking for faults in one variant after another."""

import ast
import re
import secrets
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from pathlib import Path
from textwrap import shorten

from epura.authoring.crux_and_trap import CruxAndTrap, Tally
from epura.authoring.diagram_check import slope_faults
from epura.authoring.giveaways import Giveaways
from epura.authoring.known_ways import ABSURD, KnownWays, Way, others_agree
from epura.authoring.temperatures import temperature_notes
from epura.errors import EpuraError, code_fault
from epura.generator.documents import Documents
from epura.grader.likeness import Key, Likeness
from epura.handout.tasks import Cover, Handout, Issued, PersonalTask, Task
from epura.messages import Message, msg, plural, sentences
from epura.parallel import Advance
from epura.problem.definition import Solution
from epura.problem.dimensions import check_dimensions
from epura.problem.elements import WHOLE
from epura.problem.formula import Composite, Formula, parse_formula
from epura.problem.formula.composite import TooLargeError
from epura.problem.formula.effort import spent
from epura.problem.steps import Illustration, Step, Value
from epura.problem.text import as_text
from epura.templates import Templates
from epura.variants.roster import Student
from epura.variants.space import Variant

DRAWN_VARIANTS, _MOST_SPECIMENS = 10, 30
_MOST_FAULTY = 200
_Numbers = tuple[Mapping[str, Value], Mapping[str, float]]
"""Values and scales, by name."""
_SOLVED_IN_FULL, _FEW = 200, 500
"""About so many variants, evenly spread, are solved in full even where their ways are known. Of few, all are."""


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


@dataclass
class Findings:
    """Besides faults. Those of separate runs of variants can be made in separate processes."""

    formulas: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    """The doubts about each step's each formula."""
    steps: dict[str, tuple[str, bool]] = field(default_factory=dict)
    """The unit of each, and whether it is meant never to vary."""
    values: dict[str, set[Value]] = field(default_factory=lambda: defaultdict(set))
    of_diagrams: set[str] = field(default_factory=set)
    remarks: dict[str, None] = field(default_factory=dict)
    specimens: dict[object, Variant] = field(default_factory=dict)
    likeness: Likeness = field(default_factory=Likeness)
    giveaways: Giveaways = field(default_factory=Giveaways)
    tally: Tally = field(default_factory=Tally)


@dataclass(frozen=True)
class Brief:
    task: Task
    language: str
    variants: int
    """How many are tried in all."""
    is_full: bool
    """Otherwise only faults and doubts are wanted."""
    replays: bool = True
    """Whether a variant that goes a known way may be judged by its numbers. That finds faults, but not all of them."""
    token: str = field(default_factory=lambda: secrets.token_hex(8))
    """Tells this check from any other of the same task."""


class _Experience:
    """What a process has learnt in the earlier runs of one check. Their findings have it all."""

    def __init__(self, brief: Brief) -> None:
        self.ways = KnownWays(brief.task.problem) if brief.replays and brief.variants >= _FEW else None
        self.formulas: set[tuple[str, str]] = set()


_experience = lru_cache(maxsize=1)(_Experience)


def findings_in(brief: Brief, numbered: Sequence[tuple[int, Variant]], advance: Advance) -> Findings | None:
    """Of a run of variants, whose documents are left unwritten. None if any is faulty."""
    inspector = Inspector(brief, numbered[0][0], writes=False)
    for done, (number, variant) in enumerate(numbered):
        advance(done)
        inspector.add(number, variant)
        if inspector.has_faults:
            return None
    return inspector.found


class Inspector:
    def __init__(self, brief: Brief, start: int = 0, *, writes: bool = True) -> None:
        self._task, self._is_full, self._stride = brief.task, brief.is_full, brief.variants // _SOLVED_IN_FULL + 1
        self._documents = Documents(Cover("", "", "", "", brief.language), Templates()) if writes else None
        self._faults: dict[str, list[str]] = {}
        """The variants that show each fault."""
        self.found = Findings(tally=Tally(start))
        stride = self._stride if brief.variants >= _FEW else 1
        self._emphasis = CruxAndTrap(brief.task, stride, self.found.tally, tries_trap=brief.is_full)
        self._failed, self._is_too_large = 0, False
        self._experience = _experience(brief)
        self._known = self._experience.ways
        self._keys: dict[Way, Counter[Key]] = {}

    @property
    def has_faults(self) -> bool:
        return bool(self._faults)

    def has_seen_enough(self) -> bool:
        """Work that is refused for its size must not be tried thousands of times."""
        return self._is_too_large or (not self.found.tally.solved and self._failed >= _MOST_FAULTY)

    def add(self, number: int, variant: Variant) -> None:
        is_due = number < DRAWN_VARIANTS or number % self._stride == 0
        if self._known and not (is_due or self._emphasis.is_due) and (known := self._known.vouch_for(variant.givens)):
            self._count_known(*known)
            return
        start = spent()
        if solution := self._inspect(variant):
            # Work that counts as effort has a limit, which only solving enforces.
            is_plain = spent() == start
            if number % self._stride == 0:
                self.found.giveaways.add(solution)
            if self._is_full:
                steps = list(solution.ordinary.values())
                self._keys_of(steps)[_key(steps, _rounded(step.shown for step in steps))] += 1
            self._emphasis.add(solution)
            # Before keys are issued, the slopes of every variant's diagrams are checked.
            if self._known and is_plain and (self._is_full or not solution.plots):
                self._known.learn(solution)

    def _count_known(self, way: Way, answers: Sequence[Value]) -> None:
        self.found.tally.solved += 1
        if self._is_full:
            if way not in self._keys:
                self._keys[way] = self._keys_of(way.answers)
            rounded = _rounded(answers)
            self._keys[way][_key(way.answers, rounded)] += 1
            for step, value in zip(way.answers, rounded, strict=True):
                self.found.values[step.name].add(value)

    def _keys_of(self, steps: Sequence[Step]) -> Counter[Key]:
        return self.found.likeness.keys_of([(step.name, self._task.rules_for(step).tolerance) for step in steps])

    def take(self, later: Findings) -> bool:
        """Counts the next run of variants as inspected, unless one of their documents cannot be written."""
        found = self.found
        new = [look for look in later.specimens if look not in found.specimens][
            : _MOST_SPECIMENS - len(found.specimens)
        ]
        try:
            for look in new:
                self._write_documents(later.specimens[look])
        except Exception:
            return False
        found.specimens |= {look: later.specimens[look] for look in new}
        found.formulas |= {each: doubts for each, doubts in later.formulas.items() if each not in found.formulas}
        found.steps = later.steps | found.steps
        for name, values in later.values.items():
            found.values[name].update(values)
        found.of_diagrams |= later.of_diagrams
        found.remarks |= later.remarks
        found.likeness.merge(later.likeness)
        found.giveaways.merge(later.giveaways)
        found.tally.merge(later.tally)
        return True

    def _inspect(self, variant: Variant) -> Solution | None:
        found = self.found
        try:
            solution = self._task.problem.solution(variant.givens, diagrams=self._task.rules.diagrams)
            for plot in solution.plots:
                found.of_diagrams.update(plot.own)
            quantities = solution.quantities.items()
            numbers = {name: q.value for name, q in quantities}, {name: q.scale for name, q in quantities}
            for step in solution.steps:
                self._inspect_step(step, solution, variant, numbers)
            if self._is_full:
                answers = solution.ordinary
                for name, value in zip(answers, _rounded(step.shown for step in answers.values()), strict=True):
                    found.values[name].add(value)
            for fault in slope_faults(solution):
                self._faults.setdefault(fault, []).append(_described(variant))
            is_new = len(found.specimens) < _MOST_SPECIMENS and (look := _look(solution)) not in found.specimens
            if is_new or self.found.tally.solved < DRAWN_VARIANTS:
                self._write_documents(variant)
            if is_new:
                found.specimens[look] = variant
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
        return solution

    def _inspect_step(self, step: Step, solution: Solution, variant: Variant, numbers: _Numbers) -> None:
        found = self.found
        if step.name not in found.steps:
            found.steps[step.name] = step.unit.text, step.kind == "expression" or bool(step.detail.part_of)
        shown, fault = step.shown, None
        if (
            step.formula
            and step.detail.written is None
            and (identity := (step.name, step.formula.text)) not in self._experience.formulas
        ):
            self._experience.formulas.add(identity)
            doubts = found.formulas[identity] = []
            try:
                for formula in (step.formula, *map(parse_formula, step.also)):
                    check_dimensions(formula, step.unit, solution.quantities)
                doubts += _doubts_of_turns(step, step.formula, solution)
                found.remarks |= dict.fromkeys(temperature_notes(step))
                doubts += _doubts_of_products(step, step.formula, solution)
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
        elif step.ask and not step.bounds and shown and not 1 / ABSURD <= abs(shown) <= ABSURD:
            fault = msg(
                "Step '{step}' is absurdly large or small for its unit. Check the units, or give the step bounds if "
                "it is meant.",
                step=step.name,
            )
        elif step.also and not others_agree(step, *numbers):
            fault = msg(
                "Step '{step}' has a formula under 'also' that gives another value. Correct it.",
                step=step.name,
                setting="also",
            ).on_page("Step '{step}' has another value by one of its other right formulas. Correct that formula.")
        if fault:
            self._faults.setdefault(fault, []).append(_described(variant))

    def _write_documents(self, variant: Variant) -> None:
        if self._documents is None:
            return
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
        found = self.found
        report.doubts += chain.from_iterable(found.formulas.values())
        report.warnings += found.remarks
        report.specimens = list(found.specimens.values())
        for name, values in found.values.items():
            if name in found.of_diagrams:
                continue
            unit, is_fixed = found.steps[name]
            if numbers := [value for value in values if isinstance(value, float)]:
                report.ranges[name] = (min(numbers), max(numbers), unit)
            if len(values) == 1 and self.found.tally.solved > 1 and not is_fixed:
                report.warnings.append(
                    msg("The answer '{name}' never varies: it is always {value}.", name=name, value=next(iter(values)))
                )
        report.faults += self._emphasis.faults()
        report.warnings += self._emphasis.notes()


def _rounded(answers: Iterable[Value]) -> list[Value]:
    return [each if isinstance(each, str) else float(f"{each:.9g}") for each in answers]


def _key(steps: Sequence[Step], answers: Sequence[Value]) -> Key:
    pairs = zip(steps, answers, strict=True)
    return tuple([each if step.signed or isinstance(each, str) else abs(each) for step, each in pairs])


def _doubts_of_turns(step: Step, formula: Formula, solution: Solution) -> Iterator[str]:
    """Dimensions cannot tell a turn from a radian."""
    units = {solution.quantities[name].unit.text for name in formula.names}
    has_pi = bool(re.search(r"\bpi\b", formula.text))
    if {"rpm", "Hz"} <= units | {step.unit.text} and not has_pi:
        raise EpuraError(msg("rpm counts as rad/s, so it is 2 * pi times the same speed in Hz. Put that factor in."))
    if "rpm" in units and has_pi and step.unit.text not in ("Hz", "s") and "Hz" not in units:
        yield (msg("Step '{step}': rpm is already converted to rad/s. Check that pi belongs there.", step=step.name))


def _doubts_of_products(step: Step, formula: Formula, solution: Solution) -> Iterator[str]:
    def is_square(node: ast.expr) -> bool:
        value = solution.quantities[node.id].value if isinstance(node, ast.Name) and node.id in formula.names else 0
        return isinstance(value, Composite) and len(value.shape) == 2 and len(set(value.shape)) == 1

    for node in ast.walk(formula.tree):
        is_product = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and is_square(node.right)
        if isinstance(node, ast.BinOp) and is_square(node.left) and (is_product or isinstance(node.op, ast.Pow)):
            yield (
                msg(
                    "Step '{step}': * and ^ work on each element by itself. For matrices write A @ B, "
                    "matrix_power(A, n) or inverse(A).",
                    step=step.name.removesuffix(WHOLE),
                )
            )


def _look(solution: Solution) -> object:
    """What tells the documents of two variants apart, besides their numbers."""
    problem = solution.problem
    picture = problem.picture and problem.picture_for(problem.picture, solution.givens)
    statement = as_text(solution.blank().settled(problem.statement)).wording("en")
    pictures = (entry.source for entry in solution.entries if isinstance(entry, Illustration))
    shown = tuple(problem.picture_for(each, solution.quantities) for each in pictures if isinstance(each, Path))
    return picture, statement, shown, tuple((step.name, step.formula and step.formula.names) for step in solution.steps)


def _described(variant: Variant) -> str:
    givens = (
        f"{name} = {shorten(value, 40) if isinstance(value, str) else format(value, 'g')}"
        for name, value in variant.givens.items()
    )
    return f"{variant.name} ({', '.join(givens)})"
