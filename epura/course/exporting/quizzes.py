"""An assignment as questions for a Moodle quiz. They show their solutions, so they avoid what students hold."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from epura.atomic import write_atomically
from epura.course.exporting.formats import MOST_QUIZ_VARIANTS, QUIZ_VARIANTS
from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.issuing import refuse_faulty
from epura.errors import EpuraError
from epura.gradebook.records.issued import issued_assignments, issued_numbers
from epura.handout.tasks import Issued, PersonalTask, Task
from epura.handout.traps import trap_preference
from epura.messages import msg, plural, sentences
from epura.problem.definition import Problem
from epura.problem.steps import Value
from epura.problem.text import plain
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace

_USUAL_LIMIT, _MEGABYTE = 8, 2**20
"""What PHP lets a form hold, unless it is told otherwise."""


def write_quiz(workspace: Workspace, assignment: Assignment, output: Path, count: int | None) -> int:
    """Returns the number of questions. Nothing is recorded, and nobody need have been given anything."""
    from epura.generator.html import Tikz
    from epura.generator.html.moodle.quiz import Quiz

    if not 1 <= (count := QUIZ_VARIANTS if count is None else count) <= MOST_QUIZ_VARIANTS:
        raise EpuraError(msg("Choose from 1 to {most} variants of each task.", most=MOST_QUIZ_VARIANTS))
    assignment.check_may_be_typeset()
    title = plain(assignment.settings.title, workspace.language) or assignment.name
    quiz, held = Quiz(title, workspace.language, Tikz(workspace.folder / "templates")), _held(workspace)
    progress = partial(workspace.progress, msg("Typesetting"))
    for number, (slot, task) in enumerate(assignment.tasks.items(), 1):
        progress(number - 1, len(assignment.tasks))
        try:
            refuse_faulty(workspace, assignment, task, number)
            variants = _variants(workspace, task, number, held, count, f"{assignment.name}/{slot}")
            quiz.add_task([PersonalTask(task, Issued(slot, number, each.name, each.givens, {})) for each in variants])
        except EpuraError as error:
            cause = msg("{path}: in task {number}: {cause}", path=assignment.path, number=number, cause=error)
            raise EpuraError(sentences(cause, msg("{path} was not written.", path=output))) from error
    progress(len(assignment.tasks), len(assignment.tasks))
    if not quiz.questions:
        raise EpuraError(msg("Moodle can mark none of the answers of {assignment}.", assignment=assignment.name))
    write_atomically(output, content := quiz.xml())
    workspace.warnings += quiz.warnings
    if assignment.name not in issued_assignments(workspace.records):
        workspace.warnings.append(
            msg(
                "Nobody has been given {assignment} yet. If you hand it out later, students may get variants whose "
                "solutions are in this quiz. To keep them apart, generate first and export again.",
                assignment=assignment.name,
            )
        )
    if (size := len(content) / _MEGABYTE) > _USUAL_LIMIT:
        workspace.warnings.append(
            msg("The file has {size:.0f} MB. If Moodle refuses so much, export fewer variants.", size=size)
        )
    return quiz.questions


def _held(workspace: Workspace) -> list[Issued]:
    """In every assignment, with numbers that have been replaced."""
    records = workspace.records
    students = (each for name in issued_assignments(records) for each in issued_numbers(records, name).values())
    return [issued for editions in students for edition in editions.values() for issued in edition.values()]


def _variants(
    workspace: Workspace, task: Task, number: int, held: list[Issued], count: int, seed: str
) -> list[Variant]:
    """Spread over the table as a class's would be. Those that students hold are used only if there are no others."""
    problem, names = task.problem, {given.name for given in task.problem.givens}
    # A task may have an id of its own, so the problem is known by its givens.
    held = [each for each in held if each.units.keys() <= names or each.units.keys() >= names]
    taken = {_numbers(problem, each.givens) for each in held}
    # Numbers that went out before the problem gained a given can be told only by their name.
    older = {each.variant for each in held if each.units.keys() < names}
    space = VariantSpace(problem, workspace.language)
    used = [each.variant for each in held]
    seats = [Student(str(seat), "") for seat in range(count * (3 if held else 1))]
    prefer = trap_preference(task) if task.rules.weights == "work" else None
    dealt = deal(space, seats, used, f"{workspace.settings.seed}/quiz/{seed}", by_id=False, prefer=prefer)
    found = list({variant.name: variant for variant in dealt.variants.values()}.values())
    spare = [each for each in found if each.name not in older and _numbers(problem, each.givens) not in taken]
    if not spare:
        workspace.warnings.append(
            msg(
                "Task {number} has no variant to spare, so the quiz holds the answers and solutions of variants that "
                "students have as homework. Do not open it before that work is in.",
                number=number,
            )
        )
    elif len(spare) < min(count, len(found)):
        workspace.warnings.append(
            plural(
                "Task {number} has only {count} variant in the quiz, since students have the others as homework.",
                "Task {number} has only {count} variants in the quiz, since students have the others as homework.",
                len(spare),
                number=number,
            )
        )
    return (spare or found)[:count]


def _numbers(problem: Problem, givens: Mapping[str, Value]) -> tuple[Value | None, ...]:
    """Another order of the options does not make another variant."""
    return tuple(givens.get(given.name) for given in problem.givens if not given.draw or given.listed or given.series)
