"""What one student was given: their tasks, their numbers, and what each question is worth."""

import hashlib
import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from fractions import Fraction
from functools import cached_property, lru_cache

from epura.errors import EpuraError
from epura.handout.diagram_weights import as_diagrams, points_with_diagrams
from epura.handout.kept_tables import own_tables, with_tables
from epura.handout.policy import Policy
from epura.handout.weights import work_weights
from epura.messages import msg
from epura.problem.definition import Problem, Solution
from epura.problem.diagrams.plot import Plot
from epura.problem.rules import Rules, RulesInForce, Tolerance
from epura.problem.steps import Step, Value
from epura.problem.text import Words
from epura.variants.roster import Student

_WIDE_ENOUGH = 0.005
"""A relative tolerance for which four printed figures do."""


@dataclass(frozen=True, eq=False)
class Task:
    """A task as the assignment sets it for everyone."""

    problem: Problem
    points: Fraction = Fraction(10)
    rules: RulesInForce = field(default_factory=RulesInForce)
    step_rules: Mapping[str, Rules] = field(default_factory=dict)
    refusal: str = ""
    """Why its problem may be marked, but not typeset."""

    def __post_init__(self) -> None:
        if self.rules.weights == "work" and self.problem.asked_for_work:
            object.__setattr__(self, "problem", replace(self.problem, asked_for_work=()))

    def rules_for(self, step: Step) -> RulesInForce:
        return _rules(self, *_ruled_by(step))


@dataclass(frozen=True)
class Issued:
    """The numbers that a student has for one task, as the records keep them."""

    slot: str
    """Which task it is, wherever that moves in the assignment file."""
    number: int
    variant: str
    givens: Mapping[str, Value]
    units: Mapping[str, str]
    questions: tuple[str, ...] | None = None
    """The steps that were asked. None while the numbers are being issued."""
    tables: tuple[str, ...] | None = None
    """The instructor's own reference tables that were in force. None stands for those that are now."""

    @cached_property
    def fingerprint(self) -> str:
        """Workbooks in students' hands carry this, so the recipe must never change."""
        facts = json.dumps([self.slot, self.number, sorted(self.givens.items())])
        return hashlib.sha256(facts.encode()).hexdigest()[:8]


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    step: Step
    rules: RulesInForce
    points: Fraction
    diagram: str = ""
    """The name of the diagram that it is asked for. Its points would tell a student what is trivial there."""
    number: str = ""
    """What the student sees it as: 2.3 is the third of task 2. The answers of one diagram share a number."""


@dataclass(frozen=True, slots=True)
class Worked:
    solution: Solution
    questions: Sequence[Question]
    added: Sequence[str] = ()
    """The keys of questions that the problem gained after it was issued. They are not asked."""


@dataclass(frozen=True)
class PersonalTask:
    task: Task
    issued: Issued
    stand_ins: Mapping[str, Value] = field(default_factory=dict)
    """For givens that the problem gained after it was issued. The student has never seen these values."""

    def worked(self) -> Worked:
        """Solved on demand, since the solutions of a large class would not fit in memory together."""
        issued = self.issued
        givens = {**self.task.problem.fixed, **self.stand_ins, **issued.givens}
        task = self.task if issued.tables is None else _on_tables(self.task, issued.tables)
        try:
            return _worked(task, issued.number, tuple(givens.items()), tuple(issued.units.items()), issued.questions)
        except EpuraError as error:
            raise EpuraError(
                msg(
                    "{problem}, variant {variant}: {cause}",
                    problem=self.task.problem.name,
                    variant=issued.variant,
                    cause=error,
                )
            ) from error

    def diagrams(self) -> list[Plot]:
        """Those that are asked, with the keys of their questions. Nothing in them tells the answers."""
        return [plot.keyed(self.issued.number) for plot in self.worked().solution.plots]

    def unanswerable(self) -> set[str]:
        """The keys of the questions that follow from a stand-in."""
        tainted, worked = set(self.stand_ins), self.worked()
        for step in worked.solution.steps if tainted else ():
            # A choice or a looked-up value does not say what it follows from.
            if not tainted.isdisjoint(step.formula.names) if step.formula else len(tainted) > len(self.stand_ins):
                tainted.add(step.name)
        return {question.key for question in worked.questions if question.step.name in tainted}


@dataclass(frozen=True)
class Handout:
    student: Student
    tasks: Sequence[PersonalTask]
    due: datetime | None = None
    stamped_as: str = ""
    """What workbooks call the student, if not by their id."""
    link: str = ""
    """To their page, if the sheet is to have it."""

    def questions(self) -> list[Question]:
        return [question for task in self.tasks for question in task.worked().questions]

    @property
    def fingerprints(self) -> tuple[str, ...]:
        return tuple(task.issued.fingerprint for task in self.tasks)


@dataclass(frozen=True)
class Cover:
    """What all the documents of an assignment have in common."""

    course: str
    course_tag: str
    assignment: str
    title: Words
    language: str
    stamped_as: str = ""
    """What workbooks call the assignment, if not by its name."""
    policy: Policy = field(default_factory=Policy)


@lru_cache(maxsize=256)
def _on_tables(task: Task, tables: tuple[str, ...]) -> Task:
    return task if tables == own_tables(task.problem) else replace(task, problem=with_tables(task.problem, tables))


@lru_cache(maxsize=1024)
def _worked(
    task: Task,
    number: int,
    givens: tuple[tuple[str, Value], ...],
    units: tuple[tuple[str, str], ...],
    asked: tuple[str, ...] | None,
) -> Worked:
    diagrams = task.rules.diagrams
    solution = task.problem.solution(dict(givens), dict(units), diagrams=diagrams)
    added = [name for name in solution.questions if asked is not None and name not in asked]
    weighty = [f"{number}.{name}" for name in added if task.rules_for(solution.questions[name]).weight]
    if added and diagrams:
        weighty = as_diagrams(weighty, solution, number)
        # Work that went out without diagrams is solved as it was then.
        diagrams = not task.problem.solution(dict(givens), dict(units)).questions.keys() >= set(asked or ())
    if added:
        if not (kept := frozenset(solution.questions.keys() - added)):
            raise EpuraError(
                msg(
                    "None of the questions that were issued ({names}) is asked any more. Ask them again under those "
                    "names, or issue the assignment anew with --reissue.",
                    names=", ".join(asked or ()),
                )
            )
        solution = replace(task.problem, asked=kept).solution(dict(givens), dict(units), diagrams=diagrams)
    if any(plot.own for plot in solution.plots):
        questions = _with_diagrams(task, number, solution)
    else:
        steps = solution.questions.values()
        work = work_weights(solution) if task.rules.weights == "work" else None
        shares = _shares(task, work, tuple(map(_ruled_by, steps)))
        questions = [
            Question(_key(number, step), step, *share, "", f"{number}.{place}")
            for place, (step, share) in enumerate(zip(steps, shares, strict=True), 1)
        ]
    _fit_figures(solution, questions)
    return Worked(solution, questions, weighty)


def _key(number: int, step: Step) -> str:
    # One string for the whole class, whose marks may be a million.
    return sys.intern(f"{number}.{step.name}")


def _with_diagrams(task: Task, number: int, solution: Solution) -> list[Question]:
    """Each diagram's answers come last, along its axis: the solution's order would tell which of them are repeats."""
    homes = {name: plot.diagram for plot in solution.plots for name in plot.own}
    steps = [step for name, step in solution.questions.items() if name not in homes]
    steps += [solution.questions[name] for name in homes]
    in_force = {step.name: task.rules_for(step) for step in steps if step.name not in homes}
    for name, home in homes.items():
        _, _, is_number, own = _ruled_by(solution.questions[name])
        in_force[name] = _rules(task, name, home.handle, is_number, own)
    shares, names = (
        points_with_diagrams(solution, in_force, task.points),
        {name: home.name for name, home in homes.items()},
    )
    items = {step.name: homes[step.name].handle if step.name in homes else step.name for step in steps}
    listed = {each: place for place, each in enumerate(dict.fromkeys(items.values()), 1)}
    return [
        Question(
            _key(number, s),
            s,
            in_force[s.name],
            shares[s.name],
            names.get(s.name, ""),
            f"{number}.{listed[items[s.name]]}",
        )
        for s in steps
    ]


def _ruled_by(step: Step) -> tuple[str, str, bool, Rules | None]:
    return step.name, step.detail.part_of, step.kind in ("number", "constant", "expression"), step.rules


def _fit_figures(solution: Solution, questions: Sequence[Question]) -> None:
    """A printed solution must pass its own marking, so a narrow tolerance gives every step more figures."""
    narrow = (q for q in questions if q.rules.tolerance.relative < _WIDE_ENOUGH and q.step.kind == "number")
    if figures := max((q.rules.tolerance.figures_for(float(q.step.shown)) for q in narrow), default=0):
        for step in (each for each in (*solution.steps, *solution.entries) if isinstance(each, Step)):
            step.detail = replace(step.detail, figures=figures)


@lru_cache(maxsize=256)
def _shares(
    task: Task, work: tuple[Fraction, ...] | None, steps: tuple[tuple[str, str, bool, Rules | None], ...]
) -> list[tuple[RulesInForce, Fraction]]:
    in_force = [_rules(task, *step) for step in steps]
    weights = [Fraction(str(rules.weight)) * (work[place] if work else 1) for place, rules in enumerate(in_force)]
    if not sum(weights):
        raise EpuraError(
            msg("No question has any weight. Ask at least one step, with a weight above 0.", setting="ask")
        )
    return [(rules, task.points * weight / sum(weights)) for rules, weight in zip(in_force, weights, strict=True)]


@lru_cache(maxsize=4096)
def _rules(task: Task, name: str, whole: str, is_number: bool, own: Rules | None) -> RulesInForce:
    """The nearest setting wins, except that sizes, counts and choices always match exactly."""
    exact = None if is_number else Rules(tolerance=Tolerance(), partial=())
    return task.rules.under(own).under(task.step_rules.get(whole)).under(task.step_rules.get(name)).under(exact)
