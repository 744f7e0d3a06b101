"""Trying a problem on all its variants."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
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
_MIXED = 200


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
        variants = _with_neighbours_together(variants) or [space.named(None)]
        check_step_names(task, variants[:100])
    except EpuraError as error:
        report.faults.append(str(error))
        return report
    report.tried, report.is_sample = len(variants), space.size > most and len(variants) == most
    brief = Brief(task, language, len(variants), is_full)
    inspector, tell = Inspector(brief), partial(progress, msg("Checking {problem}", problem=problem.name))
    if not _finds_no_fault(inspector, brief, variants, crew, tell):
        # Faults are told by one process, which solves each variant in full, so their count is always the same.
        inspector = Inspector(replace(brief, replays=False))
        for number, variant in enumerate(variants):
            tell(number, len(variants))
            if inspector.has_seen_enough():
                report.tried, report.is_sample = number, True
                break
            inspector.add(number, variant)
    if report.tried == len(variants):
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


def _with_neighbours_together(variants: list[Variant]) -> list[Variant]:
    """They go the same way, which only one process then has to learn. The first stay mixed, to give the specimens."""
    return variants[:_MIXED] + sorted(variants[_MIXED:], key=lambda variant: variant.number)


def _finds_no_fault(
    inspector: Inspector, brief: Brief, variants: Sequence[Variant], crew: Crew | None, tell: Callable[[int, int], None]
) -> bool:
    numbered = list(enumerate(variants))
    own = DRAWN_VARIANTS if crew else len(variants)
    for number, variant in numbered[:own]:
        tell(number, len(variants))
        inspector.add(number, variant)
        if inspector.has_faults:
            return False
    if crew is None:
        return True
    runs = crew.batches(numbered[own:], len(variants) // 24 + 50)
    made = crew.map(partial(findings_in, brief), runs, lambda n, _: tell(own + n, len(variants)), joins_in=True)
    with closing(made) as outcomes:
        return all(findings is not None and inspector.take(findings) for findings in outcomes)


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
