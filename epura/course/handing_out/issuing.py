"""Giving students their numbers. Numbers that a student has are changed only when that is asked for."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from epura.authoring.catalog import library_names, own_files
from epura.authoring.checking import check_step_names, check_task
from epura.course.folder.assignment import Assignment, renaming_advice
from epura.course.folder.out_files import student_files
from epura.course.folder.own_tables import unknown_tables
from epura.course.folder.terms import REISSUE, gained_givens_advice
from epura.course.folder.workspace import Workspace, refuse_unknown_workbooks
from epura.errors import EpuraError
from epura.gradebook.online.drafts import practised_variants
from epura.gradebook.records.issued import Editions, record_issue
from epura.handout.kept_tables import own_tables
from epura.handout.tasks import Handout, Issued, Task
from epura.handout.traps import trap_preference
from epura.messages import joined, msg, plural, sentences
from epura.variants.deal import Preference, deal
from epura.variants.identity import MADE_UP
from epura.variants.roster import Student
from epura.variants.shared_answers import shared_answer_warnings
from epura.variants.space import Variant, VariantSpace
from epura.variants.table import table_notes


@dataclass(frozen=True)
class Issue:
    handouts: list[Handout]
    served: set[str]
    """The students who got any new numbers."""
    changed: set[str]
    """Those of them who had some before."""
    editions: Mapping[str, int]


def issue_numbers(
    workspace: Workspace, assignment: Assignment, again: Collection[str], jobs: int | None = None
) -> Issue:
    """Gives the roster what it lacks, and the students in `again` a new edition. The caller commits the records."""
    assignment.check_may_be_typeset()
    recorded = workspace.issued_so_far(assignment)
    roster = workspace.roster
    if not recorded:
        workspace.warn_of_lost_assignments()
    warn_of_changed_ids(workspace)
    used = {table.name for task in assignment.tasks.values() for table in task.problem.tables}
    unused = {*workspace.settings.tables, *assignment.settings.tables} - used
    workspace.warnings += unknown_tables(unused, workspace.folder)
    edition = {s.id: max(recorded.get(s.id, [0])) + (s.id in again or s.id not in recorded) for s in roster}
    current = {student.id: dict(recorded.get(student.id, {}).get(edition[student.id], {})) for student in roster}
    numbers = _task_numbers(workspace, assignment, current)
    out = workspace.out(assignment)
    workbooks = (student_files(out, student)[1] for student in roster if student.id not in recorded)
    refuse_unknown_workbooks(next(filter(Path.is_file, workbooks), None))
    held = (workspace.handout(assignment, student.id, current[student.id]) for student in roster)
    if advice := list(gained_givens_advice(assignment, held)):
        raise EpuraError(joined("\n", [*advice, msg("Nothing was issued.")]))
    rows = []
    for position, (slot, task) in enumerate(assignment.tasks.items(), 1):
        lacking = [student for student in roster if slot not in current[student.id]]
        try:
            _warn_of_kept_numbers(workspace, task, slot, current)
            if lacking:
                refuse_faulty(workspace, assignment, task, position, jobs)
                units = {given.name: given.unit for given in task.problem.givens}
                for student, variant in _deal(workspace, assignment, slot, lacking, recorded, current).items():
                    current[student][slot] = Issued(
                        slot, numbers[slot], variant.name, variant.givens, units, tables=own_tables(task.problem)
                    )
                    rows.append((student, edition[student], current[student][slot]))
            check_step_names(
                task,
                (replace(each[slot], givens={**task.problem.fixed, **each[slot].givens}) for each in current.values()),
            )
        except EpuraError as error:
            raise EpuraError(
                msg(
                    "{path}: in task {number}: {cause}\nNothing was issued.",
                    path=assignment.path,
                    number=position,
                    cause=error,
                )
            ) from error
    workspace.records.remember(roster)
    workspace.student_stamps.enter(student.id for student in roster)
    workspace.assignment_stamps.enter([assignment.name])
    if rows:
        workspace.records.set_fact("course_tag", workspace.course_tag)
        workspace.records.set_fact(f"marked/{assignment.name}", "")
        record_issue(workspace.records, assignment.name, rows)
    served = {student for student, _, _ in rows}
    return Issue(
        [workspace.handout(assignment, s.id, current[s.id]) for s in roster], served, served & recorded.keys(), edition
    )


def warn_of_changed_ids(workspace: Workspace) -> None:
    listed, known = {student.id for student in workspace.roster}, {s.id: s for s in workspace.records.students()}
    gone = {student.name: student for student in known.values() if student.id not in listed}
    # With no id to go by, a changed surname shows only in the rest of the name.
    married = {
        (s.group, *s.name.split()[1:]): s for s in gone.values() if MADE_UP in s.accounts and s.name.count(" ") > 1
    }
    for student in workspace.roster:
        former = gone.get(student.name) or married.get((student.group, *student.name.split()[1:]))
        if former and student.id not in known:
            workspace.warnings.append(
                sentences(
                    msg(
                        "{student} is taken as a new student, though {former} has left the roster.",
                        student=student,
                        former=former,
                    ),
                    msg(
                        "If they are one person, run 'epura rename student {old} {new}'.",
                        old=former.id,
                        new=student.id,
                    ).on_page("If they are one person, say so on the “Records” page."),
                )
            )


def _deal(
    workspace: Workspace,
    assignment: Assignment,
    slot: str,
    students: list[Student],
    recorded: Mapping[str, Editions],
    current: Mapping[str, Mapping[str, Issued]],
) -> dict[str, Variant]:
    # Numbers that were replaced stay taken, as their holder has seen them. Only a pinned variant is dealt again.
    taken = [each[slot].variant for editions in recorded.values() for each in editions.values() if slot in each]
    seed = f"{workspace.settings.seed}/{assignment.name}/{slot}/{len(taken)}"
    space = VariantSpace(assignment.tasks[slot].problem, workspace.language)
    by_id = (assignment.settings.ciphers or workspace.settings.ciphers) != "dealt"
    task = assignment.tasks[slot]
    prefer = _unpractised(workspace, task, trap_preference(task) if task.rules.weights == "work" else None)
    held = [each[slot] for each in current.values() if slot in each]
    dealt = deal(space, students, taken, seed, by_id=by_id, held=[each.variant for each in held], prefer=prefer)
    givens = [each.givens for each in held] + [variant.givens for variant in dealt.variants.values()]
    workspace.warnings += table_notes(space.problem) + dealt.warnings + shared_answer_warnings(space, givens, by_id)
    return dealt.variants


def _unpractised(workspace: Workspace, task: Task, prefer: Preference | None) -> Preference | None:
    """A variant that somebody has practised on is dealt only for want of others."""
    if not (workspace.portal and (seen := practised_variants(workspace.portal, task.problem.name))):
        return prefer
    return lambda variant: variant.name not in seen and (prefer is None or prefer(variant))


def _task_numbers(
    workspace: Workspace, assignment: Assignment, current: Mapping[str, Mapping[str, Issued]]
) -> dict[str, int]:
    """A task keeps the number that it was issued under, since workbooks name their questions by it."""
    numbers = {slot: issued.number for student in current.values() for slot, issued in student.items()}
    for slot in sorted(numbers.keys() - assignment.tasks.keys()):
        problem = slot.partition("#")[0]
        twin = msg(
            'If it is the other {problem} task that you removed, give the remaining one id = "{slot}".',
            problem=problem,
            slot=slot,
        )
        workspace.warnings.append(
            sentences(
                msg(
                    "Task {number} ({slot}) was issued, but {path} no longer has it, so it is left out.",
                    number=numbers[slot],
                    slot=slot,
                    path=assignment.path,
                ),
                twin if problem != slot and problem in assignment.tasks else "",
                renaming_advice(slot) if assignment.tasks.keys() - numbers.keys() else "",
            )
        )
    for position, slot in enumerate(assignment.tasks, 1):
        if numbers.setdefault(slot, max(numbers.values(), default=0) + 1) != position:
            workspace.warnings.append(
                msg(
                    "{slot} is task {number} on the sheets, though it is number {position} in {path}, so that "
                    "workbooks already handed out stay valid. --reissue numbers the tasks afresh.",
                    slot=slot,
                    number=numbers[slot],
                    position=position,
                    path=assignment.path,
                ).on_page(
                    "{slot} is task {number} on the sheets, though it is number {position} in {path}, so that "
                    "workbooks already handed out stay valid."
                )
            )
    return numbers


def _warn_of_kept_numbers(
    workspace: Workspace, task: Task, slot: str, current: Mapping[str, Mapping[str, Issued]]
) -> None:
    holders = [(student, current[student.id][slot]) for student in workspace.roster if slot in current[student.id]]
    pinned = [(student, issued) for student, issued in holders if student.variant]
    space = VariantSpace(task.problem, workspace.language) if pinned else None
    for student, issued in pinned:
        held, wanted = (space and space.numbers_named(name) for name in (issued.variant, student.variant))
        if not (held and wanted and held.start in wanted):
            workspace.warnings.append(
                msg(
                    "{student} keeps variant {variant} of {slot}, though the roster says {wanted}. To change it, use "
                    "--reissue-for {id}.",
                    student=student,
                    variant=issued.variant,
                    slot=slot,
                    wanted=student.variant,
                    id=student.id,
                ).on_page(
                    "{student} keeps variant {variant} of {slot}, though the roster says {wanted}. To change it, see "
                    "“New numbers” on the “Hand out” tab."
                )
            )
    kept = {
        "set": sum(any(i.givens.get(n, value) != value for n, value in task.problem.fixed.items()) for _, i in holders)
    }
    kept["tables"] = sum(issued.tables != own_tables(task.problem) for _, issued in holders)
    kept |= dict.fromkeys(_changed_constants(task, [issued for _, issued in holders], workspace.language), len(holders))
    workspace.warnings += [
        sentences(
            plural(
                "{count} student keeps the numbers they have for {slot}, whatever '{setting}' says now.",
                "{count} students keep the numbers they have for {slot}, whatever '{setting}' says now.",
                count,
                slot=slot,
                setting=setting,
            ),
            REISSUE,
        )
        for setting, count in kept.items()
        if count
    ]


def _changed_constants(task: Task, held: Sequence[Issued], language: str) -> Iterator[str]:
    for given in task.problem.givens:
        values = {issued.givens.get(given.name) for issued in held} - {None}
        if given.value is not None and given.name not in task.problem.fixed and len(values) == 1:
            constant = given.checked(given.value)
            # A table may be what sets it, in place of the problem's own value.
            if (
                constant not in values
                and VariantSpace(task.problem, language).named(None).givens.get(given.name) == constant
            ):
                yield given.name


def refuse_faulty(
    workspace: Workspace, assignment: Assignment, task: Task, position: int, jobs: int | None = None
) -> None:
    """The library's own variants are checked by Epura's tests. Anything an instructor changed is checked here."""
    settings = assignment.settings.task[position - 1]
    is_library = settings.problem in library_names() and settings.problem not in own_files(workspace.folder)
    if is_library and not (settings.table or settings.set or settings.ask):
        return
    with workspace.crew(assignment, jobs) as crew:
        report = check_task(task, workspace.language, progress=workspace.progress, crew=crew, is_full=False)
    if report.faults:
        raise EpuraError(joined("\n", [msg("{problem} has faults:", problem=task.problem.name), *report.faults[:5]]))
    workspace.warnings += report.doubts
