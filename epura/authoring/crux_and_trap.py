"""Checking that a problem's crux and trap name something, and that the trap costs points."""

from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

from epura.errors import suggestion
from epura.handout.tasks import Task
from epura.handout.traps import trap_shows
from epura.messages import msg
from epura.problem.definition import Solution

_SELDOM = 0.25


@dataclass
class Tally:
    solved: int = 0
    answers: set[str] = field(default_factory=set)
    mistakes: set[str] = field(default_factory=set)
    shown: list[bool] = field(default_factory=list)
    """Whether the trap cost points, in each variant that it was tried on."""

    def merge(self, later: "Tally") -> None:
        self.solved = later.solved
        self.answers |= later.answers
        self.mistakes |= later.mistakes
        self.shown += later.shown


class CruxAndTrap:
    def __init__(self, task: Task, stride: int, tally: Tally, *, tries_trap: bool) -> None:
        """The trap is tried on one variant in `stride`."""
        self._problem, self._tally, self._tries_trap = task.problem, tally, tries_trap
        # The crux and the trap matter only where points follow the work.
        self._task = replace(task, rules=replace(task.rules, weights="work"))
        self._stride = stride
        tally.answers.update(task.problem.asked_for_work)

    @property
    def is_due(self) -> bool:
        """Whether the trap is to be tried on the next variant."""
        return bool(self._problem.trap) and self._tries_trap and self._tally.solved % self._stride == 0

    def add(self, solution: Solution) -> None:
        tally = self._tally
        if self._problem.crux:
            # An assignment that asks only some steps may leave out the crux.
            tally.answers.update(solution.questions if self._problem.asked is None else solution.quantities)
            tally.answers.update(solution.handles)
            tally.answers.update([step.detail.part_of for step in solution.questions.values()])
        if self._problem.trap and self._tries_trap:
            tally.mistakes.update([mistake.name for step in solution.steps for mistake in step.mistakes])
            if self.is_due:
                givens = {name: given.shown for name, given in solution.givens.items()}
                asked = self._task.problem.solution(givens) if self._problem.asked_for_work else solution
                tally.shown.append(trap_shows(self._task, asked))
        tally.solved += 1

    def faults(self) -> list[str]:
        # Givens that an assignment sets may rule out the scheme that has a step.
        if not self._tally.solved or self._problem.fixed:
            return []
        return [
            msg("The crux '{name}' is not a step that is asked. Ask it, or take it out of the crux.", name=pattern)
            for pattern in self._problem.crux
            if not any(fnmatchcase(name, pattern) for name in self._tally.answers)
            and (self._task.rules.diagrams or not pattern.startswith("diagram_"))
        ]

    def notes(self) -> list[str]:
        """A trap that is never met is no fault, as an instructor's own table may have only schemes without it."""
        if not (trap := self._problem.trap) or not self._tally.shown:
            return []
        if trap not in self._tally.mistakes:
            hint = suggestion(trap, sorted(self._tally.mistakes))
            return [msg("The trap '{name}' is not a mistake of any variant. {suggestion}", name=trap, suggestion=hint)]
        if sum(self._tally.shown) >= _SELDOM * len(self._tally.shown):
            return []
        return [
            msg(
                "The trap '{name}' costs points in only {percent}% of the variants. Choose data where it matters more, "
                "or ask the step that it is made in.",
                name=trap,
                percent=100 * sum(self._tally.shown) // len(self._tally.shown),
            )
        ]
