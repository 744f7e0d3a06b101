"""Trying a problem on all its variants."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from functools import partial

from epura.authoring.inspection import DRAWN_VARIANTS, Brief, CheckReport, Inspector, findings_in
from epura.authoring.sharing import is_worth_sharing, shared_sample
from epura.errors import EpuraError, suggestion
from epura.handout.tasks import Issued, Task
from epura.messages import msg
from epura.parallel import Crew
from epura.problem.formula import effort
from epura.progress import Progress, silent
from epura.variants.space import Variant, VariantSpace
from epura.variants.table import table_notes

__all__ = ["MOST_VARIANTS", "CheckReport", "check_step_names", "check_task"]
MOST_VARIANTS = 10_000
_MOST_WITH_SERIES, _MOST_EFFORT = 1000, 1_000_000
_LARGEST_RUN = 1250


def check_task(
    task: Task,
    language: str = "en",
    most: int = MOST_VARIANTS,
    progress: Progress = silent,
    crew: Crew | None = None,
    *,
    is_full: bool = True,
) -> CheckReport:
    """A `crew` that can build the task again shares long work. Unless `is_full`, only faults and doubts are sought."""
    problem = task.problem
    report = CheckReport(problem.name)
    try:
        space = VariantSpace(problem, language)
        most = min(most, _affordable(space))
        crew = crew if crew and crew.jobs > 1 and is_worth_sharing(space, most) else None
        variants = shared_sample(task, language, space, most, crew) if crew else space.sample(most)
        variants = variants or [space.named(None)]
        check_step_names(task, variants[:100])
    except EpuraError as error:
        report.faults.append(str(error))
        return report
    report.tried, report.is_sample = len(variants), space.size > most and len(variants) == most
    brief = Brief(task, language, len(variants), is_full)
    inspector, tell = Inspector(brief), partial(progress, msg("Checking {problem}", problem=problem.name))
    start = _inspect_shared(inspector, brief, variants, crew, tell) if crew else 0
    for number, variant in enumerate(variants[start:], start):
        tell(number, len(variants))
        if inspector.has_seen_enough():
            report.tried, report.is_sample = number, True
            break
        inspector.add(number, variant)
    else:
        tell(len(variants), len(variants))
    inspector.conclude(report)
    giveaways = inspector.found.giveaways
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
    report.alike, report.distinguishable = inspector.found.likeness.count()
    return report


def _inspect_shared(
    inspector: Inspector, brief: Brief, variants: Sequence[Variant], crew: Crew, tell: Callable[[int, int], None]
) -> int:
    """How many were inspected. It stops short of a run with a fault, so that faults are always told by one process."""
    numbered = list(enumerate(variants))
    for number, variant in numbered[:DRAWN_VARIANTS]:
        inspector.add(number, variant)
    done = min(len(variants), DRAWN_VARIANTS)
    runs = [] if inspector.has_faults else crew.batches(numbered[done:], _LARGEST_RUN)
    first = done
    with closing(crew.map(partial(findings_in, brief), runs, lambda n, _: tell(first + n, len(variants)))) as outcomes:
        for findings, run in zip(outcomes, runs, strict=True):
            if findings is None or not inspector.take(findings):
                break
            done += len(run)
    return done


def _affordable(space: VariantSpace) -> int:
    """How many variants to try. With series, equations or tables to look values up in, each takes far longer."""
    start = effort.spent()
    variant = space.named(None)
    with suppress(EpuraError):
        space.problem.solution(variant.givens)
    if effort.spent() == start:
        return sys.maxsize
    return max(min(_MOST_WITH_SERIES, _MOST_EFFORT // (effort.spent() - start)), DRAWN_VARIANTS)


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
