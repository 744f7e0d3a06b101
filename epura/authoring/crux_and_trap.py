"""Checking that a problem's crux and trap name something, and that the trap costs points."""

from dataclasses import replace
from fnmatch import fnmatchcase

from epura.errors import suggestion
from epura.handout.tasks import Task
from epura.handout.traps import trap_shows
from epura.messages import msg
from epura.problem.definition import Solution

_TRAP_TRIALS = 500
_SELDOM = 0.25


class CruxAndTrap:
    def __init__(self, task: Task, variants: int) -> None:
        self._problem = task.problem
        # The crux and the trap matter only where points follow the work.
        self._task = replace(task, rules=replace(task.rules, weights="work"))
        self._stride = variants // _TRAP_TRIALS + 1
        self._answers = set(task.problem.asked_for_work)
        self._mistakes: set[str] = set()
        self._solved = 0
        self._shown: list[bool] = []

    def add(self, solution: Solution) -> None:
        if self._problem.crux:
            # An assignment that asks only some steps may leave out the crux.
            self._answers.update(solution.questions if self._problem.asked is None else solution.quantities)
            self._answers.update(solution.handles)
            self._answers.update(step.detail.part_of for step in solution.questions.values())
        if self._problem.trap:
            self._mistakes.update(mistake.name for step in solution.steps for mistake in step.mistakes)
            if self._solved % self._stride == 0:
                givens = {name: given.shown for name, given in solution.givens.items()}
                asked = self._task.problem.solution(givens) if self._problem.asked_for_work else solution
                self._shown.append(trap_shows(self._task, asked))
        self._solved += 1

    def faults(self) -> list[str]:
        # Givens that an assignment sets may rule out the scheme that has a step.
        if not self._solved or self._problem.fixed:
            return []
        return [
            msg("The crux '{name}' is not a step that is asked. Ask it, or take it out of the crux.", name=pattern)
            for pattern in self._problem.crux
            if not any(fnmatchcase(name, pattern) for name in self._answers)
            and (self._task.rules.diagrams or not pattern.startswith("diagram_"))
        ]

    def notes(self) -> list[str]:
        """A trap that is never met is no fault, as an instructor's own table may have only schemes without it."""
        if not (trap := self._problem.trap) or not self._shown:
            return []
        if trap not in self._mistakes:
            hint = suggestion(trap, sorted(self._mistakes))
            return [msg("The trap '{name}' is not a mistake of any variant. {suggestion}", name=trap, suggestion=hint)]
        if sum(self._shown) >= _SELDOM * len(self._shown):
            return []
        return [
            msg(
                "The trap '{name}' costs points in only {percent}% of the variants. Choose data where it matters more, "
                "or ask the step that it is made in.",
                name=trap,
                percent=100 * sum(self._shown) // len(self._shown),
            )
        ]
